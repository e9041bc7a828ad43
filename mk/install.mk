PREFIX ?= /usr/local
BINDIR = $(PREFIX)/bin
LIBDIR = $(PREFIX)/lib
INCLUDEDIR = $(PREFIX)/include
MANDIR = $(PREFIX)/share/man
LDCONFIG ?= ldconfig

LIBRARIES := npngm npngm-io
PACKAGE_FILES := $(LIBRARIES:%=pkgconfig/%.pc) \
                 cmake/npngm/npngmConfig.cmake cmake/npngm/npngmConfigVersion.cmake
for_each_library = $(foreach library,$(LIBRARIES),$(call $(1),$(library)))
BUILT := $(sort $(LIBRARIES:%=lib/lib%.a) $(call for_each_library,linked) $(call for_each_library,loaded) \
                $(call for_each_library,aliases) bin/npn$(EXE))

# The folders reach the shell as variables, so that no character in them is special.
install uninstall: export NPN_BIN = $(DESTDIR)$(BINDIR)
install uninstall: export NPN_LIB = $(DESTDIR)$(LIBDIR)
install uninstall: export NPN_INCLUDE = $(DESTDIR)$(INCLUDEDIR)
install uninstall: export NPN_MAN = $(DESTDIR)$(MANDIR)
install: export NPN_TOP = $(DESTDIR)$(PREFIX)

# gsl.pc would bring gslcblas, so GSL is named directly. Where there is a libquadmath, a static
# libgfortran needs it, and LAPACK's own .pc file does not say so.
STATIC_LIBS = $(shell $(PKG_CONFIG) --libs-only-L gsl) -lgsl $(STATIC_FLAGS) \
              $(shell $(PKG_CONFIG) --static --libs $(BLAS)) \
              $(if $(wildcard $(shell $(CC) -print-file-name=libquadmath.a)),-lquadmath) -lm -pthread

# The package files name no absolute path, so the installed tree may be moved.
way = $$(sh mk/relative-path.sh "$$$(1)" "$$$(2)")
# Where a library's file is, seen from the CMake file, in which ${_npngm_name} is the library.
cmake_path = $(subst bin/,$(call way,NPN_LIB,NPN_BIN)/,$(subst lib/,,$(call $(1),\$${_npngm_name})))
fill = sed -e "s|@LIB_TO_PREFIX@|$(call way,NPN_LIB,NPN_TOP)|" \
           -e "s|@PREFIX_TO_LIB@|$(call way,NPN_TOP,NPN_LIB)|" \
           -e "s|@PREFIX_TO_INCLUDE@|$(call way,NPN_TOP,NPN_INCLUDE)|" \
           -e "s|@LOADED@|$(call cmake_path,loaded)|" -e "s|@LINKED@|$(call cmake_path,linked)|" \
           -e 's| @CALLER_FLAGS@|$(CALLER_FLAGS:%= %)|' \
           -e 's|@VERSION@|$(VERSION)|' -e 's|@MAJOR@|$(MAJOR)|' \
           -e 's|@STATIC_LIBS@|$(strip $(STATIC_LIBS))|' -e 's|@IO_LIBS@|$(strip $(IO_LIBS))|'

# Only a folder that the loader's cache covers is any reason to make that anew.
refresh_loader = $(if $(DESTDIR),,if [ "$$(id -u)" = 0 ] && $(LDCONFIG) -NXv 2>/dev/null | \
    sed -n 's/^\(\/[^:]*\):.*/\1/p' | { while read -r folder; do \
    [ "$$folder" -ef "$$NPN_LIB" ] && exit; done; false; }; then $(LDCONFIG); fi)

## install       install under PREFIX (/usr/local), itself under DESTDIR
## uninstall     remove what install put there
.PHONY: install uninstall dist
install: all
	$(if $(filter /%,$(firstword $(PREFIX))),,$(error PREFIX must be an absolute path))
	install -d "$$NPN_TOP" "$$NPN_INCLUDE/npn/io" "$$NPN_BIN" "$$NPN_MAN/man1" "$$NPN_LIB/pkgconfig" \
	    "$$NPN_LIB/cmake/npngm"
	install -m 644 $(HEADERS) include/npn/npn.hpp include/npn/io.h "$$NPN_INCLUDE/npn"
	install -m 644 $(filter include/npn/io/%,$(IO_HEADERS)) "$$NPN_INCLUDE/npn/io"
	install -m 644 $(addprefix $(OUT),$(filter lib/%,$(filter-out $(call for_each_library,aliases),$(BUILT)))) "$$NPN_LIB"
	$(foreach library,$(LIBRARIES),$(foreach name,$(call aliases,$(library)), \
	    ln -sf $(notdir $(call loaded,$(library))) "$$NPN_LIB/$(notdir $(name))" &&)) true
	install -m 755 $(addprefix $(OUT),$(filter bin/%,$(BUILT))) "$$NPN_BIN"
	install -m 644 docs/npn.1 "$$NPN_MAN/man1"
	@for file in $(PACKAGE_FILES); do \
	    $(fill) "pkgconfig/$${file##*/}.in" > "$$NPN_LIB/$$file" && chmod 644 "$$NPN_LIB/$$file" || exit; \
	done
	$(refresh_loader)

uninstall:
	$(RM) $(patsubst include/%,"$$NPN_INCLUDE/%",$(HEADERS) include/npn/npn.hpp $(IO_HEADERS))
	$(RM) $(patsubst %,"$$NPN_LIB/%",$(notdir $(filter lib/%,$(BUILT))) $(PACKAGE_FILES))
	$(RM) $(patsubst bin/%,"$$NPN_BIN/%",$(filter bin/%,$(BUILT))) "$$NPN_MAN/man1/npn.1"
	$(RM) -d "$$NPN_INCLUDE/npn/io" "$$NPN_INCLUDE/npn" "$$NPN_LIB/cmake/npngm"
	$(refresh_loader)

## dist          pack the last commit as npngm-VERSION.tar.gz, in DISTDIR (.)
DISTDIR ?= .
dist:
	git archive --prefix=npngm-$(VERSION)/ --output="$(DISTDIR)/npngm-$(VERSION).tar.gz" HEAD
