PREFIX ?= /usr/local
BINDIR = $(PREFIX)/bin
LIBDIR = $(PREFIX)/lib
INCLUDEDIR = $(PREFIX)/include
MANDIR = $(PREFIX)/share/man
LDCONFIG ?= ldconfig

CMAKE_FILES := npngmConfig.cmake npngmConfigVersion.cmake
INSTALLED_LIBS := libnpngm.a libnpngm.so libnpngm.so.$(MAJOR) libnpngm.so.$(VERSION) \
                  pkgconfig/npngm.pc $(CMAKE_FILES:%=cmake/npngm/%)

# gsl.pc would bring gslcblas, so GSL is named directly. Where there is a libquadmath, a static
# libgfortran needs it, and LAPACK's own .pc file does not say so.
STATIC_LIBS = $(shell $(PKG_CONFIG) --libs-only-L gsl) -lgsl \
              $(shell $(PKG_CONFIG) --static --libs $(BLAS)) \
              $(if $(wildcard $(shell $(CC) -print-file-name=libquadmath.a)),-lquadmath) -lm -pthread

# $(call install_filled,template's name,folder)
install_filled = sed -e 's|@PREFIX@|$(PREFIX)|' -e 's|@LIBDIR@|$(LIBDIR)|' \
    -e 's|@INCLUDEDIR@|$(INCLUDEDIR)|' -e 's|@VERSION@|$(VERSION)|' -e 's|@MAJOR@|$(MAJOR)|' \
    -e 's|@STATIC_LIBS@|$(strip $(STATIC_LIBS))|' pkgconfig/$(1).in > "$(DESTDIR)$(2)/$(1)" && \
    chmod 644 "$(DESTDIR)$(2)/$(1)"
refresh_loader = $(if $(DESTDIR),,[ "$$(id -u)" != 0 ] || $(LDCONFIG))

## install       install under PREFIX (/usr/local), itself under DESTDIR
## uninstall     remove what install put there
.PHONY: install uninstall dist
install: all
	$(if $(filter /%,$(PREFIX)),,$(error PREFIX must be an absolute path))
	install -D -m 644 -t "$(DESTDIR)$(INCLUDEDIR)/npn" $(HEADERS)
	install -D -m 644 -t "$(DESTDIR)$(LIBDIR)" $(STATIC) $(SHARED).$(VERSION)
	ln -sf libnpngm.so.$(VERSION) "$(DESTDIR)$(LIBDIR)/libnpngm.so.$(MAJOR)"
	ln -sf libnpngm.so.$(VERSION) "$(DESTDIR)$(LIBDIR)/libnpngm.so"
	install -D -m 755 -t "$(DESTDIR)$(BINDIR)" $(NPN)
	install -D -m 644 -t "$(DESTDIR)$(MANDIR)/man1" docs/npn.1
	install -d "$(DESTDIR)$(LIBDIR)/pkgconfig" "$(DESTDIR)$(LIBDIR)/cmake/npngm"
	@$(call install_filled,npngm.pc,$(LIBDIR)/pkgconfig)
	@$(foreach name,$(CMAKE_FILES),$(call install_filled,$(name),$(LIBDIR)/cmake/npngm) &&) true
	$(refresh_loader)

uninstall:
	$(RM) $(patsubst include/%,"$(DESTDIR)$(INCLUDEDIR)/%",$(HEADERS))
	$(RM) $(INSTALLED_LIBS:%="$(DESTDIR)$(LIBDIR)/%")
	$(RM) "$(DESTDIR)$(BINDIR)/npn" "$(DESTDIR)$(MANDIR)/man1/npn.1"
	$(RM) -d "$(DESTDIR)$(INCLUDEDIR)/npn" "$(DESTDIR)$(LIBDIR)/cmake/npngm"
	$(refresh_loader)

## dist          pack the last commit as npngm-VERSION.tar.gz, in DISTDIR (.)
DISTDIR ?= .
dist:
	git archive --prefix=npngm-$(VERSION)/ --output="$(DISTDIR)/npngm-$(VERSION).tar.gz" HEAD
