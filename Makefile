# make builds the libraries and bin/npn. CC, CPPFLAGS, CFLAGS and LDFLAGS are honoured.
# BLAS names the pkg-config packages that give BLAS and LAPACK, as in BLAS="blas lapack".
# WITHOUT="excel readstat biom" leaves out any of those readers, and the libraries that they need.
# `make help` lists the other targets, whose rules are in mk/.

version_part = $(shell sed -n 's/^.define NPN_VERSION_$(1) \([0-9]*\).*/\1/p' include/npn/status.h)
MAJOR := $(call version_part,MAJOR)
VERSION := $(MAJOR).$(call version_part,MINOR).$(call version_part,PATCH)

CFLAGS ?= -O2 -g
BLAS ?= openblas
PKG_CONFIG ?= pkg-config
# Debian's own, which sees the packages that `make setup-dev` installs.
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)

# VARIANT keeps a build with other flags apart from the ordinary one, in build/VARIANT.
OUT := $(if $(VARIANT),build/$(VARIANT)/,)
BUILD := $(if $(VARIANT),build/$(VARIANT),build/default)

.DEFAULT_GOAL := all
comma := ,
MACHINE := $(shell $(CC) -dumpmachine 2>/dev/null)
SYSTEM ?= $(if $(findstring mingw,$(MACHINE))$(findstring windows,$(MACHINE)),windows,$(if \
               $(findstring apple,$(MACHINE)),macos,elf))
include mk/systems/$(SYSTEM).mk

STATIC := $(OUT)lib/libnpngm.a
SHARED := $(OUT)$(call linked,npngm)
IO_STATIC := $(OUT)lib/libnpngm-io.a
IO_SHARED := $(OUT)$(call linked,npngm-io)
NPN := $(OUT)bin/npn$(EXE)

WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wformat=2 -Wundef -Wvla \
            -Wstrict-prototypes -Wmissing-prototypes $(if $(WERROR),-Werror)
# These are expanded late, so that `make setup` runs before the packages are there.
ALL_CPPFLAGS = -D_GNU_SOURCE -Iinclude -Isrc -I$(BUILD)/generated \
               $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags gsl $(BLAS))) $(CPPFLAGS)
ALL_CFLAGS = -std=c11 -pthread -fPIC -fvisibility=hidden -fno-math-errno $(WARNINGS) \
             $(SYSTEM_CFLAGS) $(CFLAGS)
# An empty GSL_CBLAS_LIB keeps GSL's slow CBLAS from winning over the real one.
LIBS = $(shell $(PKG_CONFIG) --libs $(BLAS)) \
       $(shell $(PKG_CONFIG) --define-variable=GSL_CBLAS_LIB= --libs gsl) -lm -pthread
# What libnpngm-io needs beyond libnpngm.
IO_LIBS = -lcsv $(foreach reader,$(filter-out $(WITHOUT),$(READERS)),$($(reader)_LIBS)) -lutf8proc -lz \
          $(ICONV_LIBS)
COMPILE = $(CC) $(ALL_CPPFLAGS) $(ALL_CFLAGS) -MMD -MP -c $< -o $@

# Whatever needs a package waits for these, so that `make -j setup test` is safe.
SETUP := $(filter setup setup-dev setup-bench,$(MAKECMDGOALS))

READERS := excel readstat biom
excel_LIBS := -lzip -lexpat
excel_SOURCES := src/io/table/workbook/%
readstat_LIBS := -lreadstat
readstat_SOURCES := $(addprefix src/io/table/package/,forms.c package.c sas.c)
biom_LIBS := -ljansson
biom_SOURCES := src/io/table/sparse/biom.c
$(if $(filter-out $(READERS),$(WITHOUT)),$(error WITHOUT takes any of: $(READERS)))
LEFT_OUT := $(foreach reader,$(WITHOUT),$($(reader)_SOURCES))

sources = $(sort $(shell find -H $(1) -name '*.c' 2>/dev/null))
objects = $(patsubst %.c,$(BUILD)/%.o,$(1))
CLI_SOURCES := $(call sources,src/cli)
IO_SOURCES := $(filter-out $(LEFT_OUT),$(call sources,src/io))
LIB_SOURCES := $(filter-out src/cli/% src/io/%,$(call sources,src))
CLI_OBJECTS := $(call objects,$(CLI_SOURCES))
IO_OBJECTS := $(call objects,$(IO_SOURCES))
LIB_OBJECTS := $(call objects,$(LIB_SOURCES))
IO_HEADERS := include/npn/io.h $(sort $(wildcard include/npn/io/*.h))
HEADERS := $(filter-out $(IO_HEADERS),$(sort $(wildcard include/npn/*.h)))

.PHONY: all clean help
.DELETE_ON_ERROR:
.SECONDARY:
all: $(STATIC) $(SHARED) $(IO_STATIC) $(IO_SHARED) $(NPN) \
     $(addprefix $(OUT),$(call loaded,npngm) $(call loaded,npngm-io))

include $(sort $(wildcard mk/*.mk))

# With large pages a compiler spends less time in the kernel.
$(BUILD)/%.o: export GLIBC_TUNABLES := glibc.malloc.hugetlb=1
$(BUILD)/%.o: %.c | $(SETUP)
	@mkdir -p $(@D)
	$(COMPILE)

# The file that chooses a reader is compiled again whenever WITHOUT changes.
READER_CHOICE := $(BUILD)/without
$(BUILD)/src/io/table/sheet/source.o: ALL_CPPFLAGS += $(WITHOUT:%=-DNPN_WITHOUT_%)
$(BUILD)/src/io/table/sheet/source.o: $(READER_CHOICE)
$(READER_CHOICE):
	@mkdir -p $(@D) && echo $(WITHOUT) > $@
ifneq ($(shell cat $(READER_CHOICE) 2>/dev/null),$(strip $(WITHOUT)))
.PHONY: $(READER_CHOICE)
endif

$(STATIC): $(LIB_OBJECTS)
$(IO_STATIC): $(IO_OBJECTS)
$(STATIC) $(IO_STATIC):
	@mkdir -p $(@D)
	$(RM) $@
	$(AR) rcs $@ $^

# $(call link_shared,name) and then the libraries. It makes the other names too.
link_shared = mkdir -p $(@D) $(OUT)lib $(foreach name,$(call aliases,$(1)),&& ln -sf $(@F) $(OUT)$(name)) && \
              $(CC) $(CFLAGS) $(LDFLAGS) $(call shared_flags,$(1)) $(filter-out %.map,$^) -o $@

$(OUT)$(call loaded,npngm): $(LIB_OBJECTS) lib/npngm.map
	$(call link_shared,npngm) $(LIBS)

# It has its own hidden copy of what src/io/base/base.h borrows.
BORROWED := $(call objects,$(addprefix src/core/,arena.c error.c system.c word_order.c))
$(OUT)$(call loaded,npngm-io): $(IO_OBJECTS) $(BORROWED) $(SHARED) lib/npngm-io.map
	$(call link_shared,npngm-io) $(IO_LIBS) -lm -pthread

$(SHARED): $(OUT)$(call loaded,npngm) ;
$(IO_SHARED): $(OUT)$(call loaded,npngm-io) ;

$(NPN): $(CLI_OBJECTS) $(MANIFEST) $(IO_STATIC) $(STATIC)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(IO_LIBS) $(LIBS) -o $@

help:
	@sed -n 's/^## //p' Makefile mk/*.mk | sort

## clean         remove all that was built
clean:
	$(RM) -r build bin lib/libnpngm*

-include $(shell find $(addprefix $(BUILD)/,src tests examples bench) -name '*.d' 2>/dev/null)
