# make builds the libraries and bin/npn. CC, CPPFLAGS, CFLAGS and LDFLAGS are honoured.
# BLAS names the pkg-config packages that give BLAS and LAPACK, as in BLAS="blas lapack".
# `make help` lists the other targets, whose rules are in mk/.

version_part = $(shell sed -n 's/^.define NPN_VERSION_$(1) \([0-9]*\).*/\1/p' include/npn/status.h)
MAJOR := $(call version_part,MAJOR)
VERSION := $(MAJOR).$(call version_part,MINOR).$(call version_part,PATCH)

CFLAGS ?= -O2 -g
BLAS ?= openblas
PKG_CONFIG ?= pkg-config
# Debian's own, which sees the packages that `make setup-dev` installs.
PYTHON ?= /usr/bin/python3

# VARIANT keeps a build with other flags apart from the ordinary one, in build/VARIANT.
OUT := $(if $(VARIANT),build/$(VARIANT)/,)
BUILD := $(if $(VARIANT),build/$(VARIANT),build/default)
STATIC := $(OUT)lib/libnpngm.a
SHARED := $(OUT)lib/libnpngm.so
IO_STATIC := $(OUT)lib/libnpngm-io.a
IO_SHARED := $(OUT)lib/libnpngm-io.so
NPN := $(OUT)bin/npn

WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wformat=2 -Wundef -Wvla \
            -Wstrict-prototypes -Wmissing-prototypes
# These are expanded late, so that `make setup` runs before the packages are there.
ALL_CPPFLAGS = -D_GNU_SOURCE -Iinclude -Isrc -I$(BUILD)/generated \
               $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags gsl $(BLAS))) $(CPPFLAGS)
ALL_CFLAGS = -std=c11 -pthread -fPIC -fvisibility=hidden -fno-math-errno $(WARNINGS) $(CFLAGS)
# An empty GSL_CBLAS_LIB keeps GSL's slow CBLAS from winning over the real one.
LIBS = $(shell $(PKG_CONFIG) --libs $(BLAS)) \
       $(shell $(PKG_CONFIG) --define-variable=GSL_CBLAS_LIB= --libs gsl) -lm -pthread
# What libnpngm-io needs beyond libnpngm.
IO_LIBS = -lcsv -lzip -lexpat -lreadstat -ljansson -lutf8proc -lz
COMPILE = $(CC) $(ALL_CPPFLAGS) $(ALL_CFLAGS) -MMD -MP -c $< -o $@

# Whatever needs a package waits for these, so that `make -j setup test` is safe.
SETUP := $(filter setup setup-dev setup-bench,$(MAKECMDGOALS))

sources = $(sort $(shell find -H $(1) -name '*.c' 2>/dev/null))
objects = $(patsubst %.c,$(BUILD)/%.o,$(1))
CLI_SOURCES := $(call sources,src/cli)
IO_SOURCES := $(call sources,src/io)
LIB_SOURCES := $(filter-out $(CLI_SOURCES) $(IO_SOURCES),$(call sources,src))
CLI_OBJECTS := $(call objects,$(CLI_SOURCES))
IO_OBJECTS := $(call objects,$(IO_SOURCES))
LIB_OBJECTS := $(call objects,$(LIB_SOURCES))
IO_HEADERS := include/npn/io.h $(sort $(wildcard include/npn/io/*.h))
HEADERS := $(filter-out $(IO_HEADERS),$(sort $(wildcard include/npn/*.h)))

.PHONY: all clean help
.DELETE_ON_ERROR:
.SECONDARY:
all: $(STATIC) $(SHARED) $(IO_STATIC) $(IO_SHARED) $(NPN)

include $(sort $(wildcard mk/*.mk))

$(BUILD)/%.o: %.c | $(SETUP)
	@mkdir -p $(@D)
	$(COMPILE)

$(STATIC): $(LIB_OBJECTS)
$(IO_STATIC): $(IO_OBJECTS)
$(STATIC) $(IO_STATIC):
	@mkdir -p $(@D)
	$(RM) $@
	$(AR) rcs $@ $^

LINK_SHARED = $(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-soname,$(@F:.$(VERSION)=.$(MAJOR)) \
              -Wl,--version-script=$(filter %.map,$^) $(filter-out %.map,$^) -o $@

$(SHARED).$(VERSION): $(LIB_OBJECTS) lib/npngm.map
	@mkdir -p $(@D)
	$(LINK_SHARED) $(LIBS)

# It has its own hidden copy of the arena and the argument checks, and looks for libnpngm beside
# itself, wherever the two are put.
$(IO_SHARED).$(VERSION): $(IO_OBJECTS) $(call objects,src/core/arena.c src/core/error.c) \
                         $(SHARED) lib/npngm-io.map
	$(LINK_SHARED) -Wl,-rpath,'$$ORIGIN' $(IO_LIBS) -lm -pthread

$(SHARED) $(IO_SHARED): %: %.$(VERSION)
	ln -sf $(<F) $@.$(MAJOR)
	ln -sf $(<F) $@

$(NPN): $(CLI_OBJECTS) $(IO_STATIC) $(STATIC)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(IO_LIBS) $(LIBS) -o $@

help:
	@sed -n 's/^## //p' Makefile mk/*.mk | sort

## clean         remove all that was built
clean:
	$(RM) -r build bin lib/libnpngm*

-include $(shell find $(BUILD) -name '*.d' 2>/dev/null)
