# Other systems, from Debian on x86-64. docs/start/installing.md says what each of these shows.

## check-systems compile every file for Windows and for macOS, without making code
## check-macos   build the libraries and the command for macOS on ARM, and check their symbols
## test-arm      run the tests on 64-bit ARM under QEMU; RUNS=run/unit/test_graph runs some
## test-windows  likewise on Windows under Wine

setup-dev: DEV_PACKAGES += mingw-w64-x86-64-dev

PRODUCT_SOURCES := $(LIB_SOURCES) $(IO_SOURCES) $(CLI_SOURCES)

# The dependencies' headers, without this machine's C library.
FOREIGN_HEADERS := build/foreign-headers
$(FOREIGN_HEADERS): mk/systems.mk | $(SETUP)
	mkdir -p $@
	ln -sf $(addprefix /usr/include/,gsl csv.h expat.h expat_external.h readstat.h zconf.h zip.h \
	    zipconf.h zlib.h jansson.h jansson_config.h utf8proc.h) $(CURDIR)/tests/systems/iconv.h $@

# Programs that Debian 12 lacks come from conda-forge, unless they are at hand.
tool = $(or $(shell command -v $(1)),build/tools/$(1)/bin/$(1))
build/tools/%:
	@command -v micromamba > /dev/null || { echo "Install $(@F), or micromamba to fetch it." >&2; false; }
	micromamba create --yes --quiet --prefix $(abspath $(@D)/..) --channel conda-forge $(@F)$($(@F)_RELEASE)

# Zig is a compiler that carries macOS's headers.
ZIG ?= $(call tool,zig)
zig_RELEASE := =0.15

SYNTAX_FLAGS = -nostdlibinc -std=c11 $(WARNINGS) -Werror -D_GNU_SOURCE -Iinclude -Isrc \
               -I$(BUILD)/generated -idirafter $(FOREIGN_HEADERS)

.PHONY: check-systems check-systems/windows check-systems/macos check-macos test-arm test-windows
check-systems: check-systems/windows check-systems/macos

check-systems/windows: $(ASSETS) $(FOREIGN_HEADERS)
	clang-check $(PRODUCT_SOURCES) -- --target=x86_64-w64-mingw32 $(SYNTAX_FLAGS) -DNPN_BUILDING \
	    -Wno-format -isystem /usr/x86_64-w64-mingw32/include

ifeq ($(wildcard $(ZIG))$(shell command -v micromamba),)
check-systems/macos:
	@echo "SKIPPED: the check for macOS needs zig, or micromamba to fetch it"
else
check-systems/macos: $(ZIG) $(ASSETS) $(FOREIGN_HEADERS)
	clang-check $(PRODUCT_SOURCES) -- --target=arm64-apple-macos11 $(SYNTAX_FLAGS) \
	    -isystem "$$($(ZIG) env | sed -n 's/.*lib_dir.* "\(.*\)",/\1/p')/libc/include/any-macos-any"
endif

# There is no GSL or BLAS for macOS here, so their symbols are left to be found at run time.
check-macos: $(ZIG) $(FOREIGN_HEADERS)
	sh mk/install-packages.sh llvm-14
	$(MAKE) VARIANT=macos SYSTEM=macos CC="$(abspath $(ZIG)) cc -target aarch64-macos" AR="$(abspath $(ZIG)) ar" \
	    CFLAGS='-O0 -fno-sanitize=undefined' CPPFLAGS='-idirafter $(FOREIGN_HEADERS)' \
	    PKG_CONFIG=true LIBS= IO_LIBS= LDFLAGS='-Wl,-undefined,dynamic_lookup' all
	llvm-nm-14 -m --undefined-only build/macos/lib/*.$(MAJOR).dylib build/macos/bin/npn > build/macos/undefined
	grep -q ' _dgemm_$$' build/macos/undefined
	! grep external build/macos/undefined | grep -Ev '\(from lib(System|npngm)\)$$' | \
	    grep -Ev ' _((gsl|csv|json|utf8proc|zip|XML|readstat)_.*|inflate.*|iconv.*|d[a-z]+_)$$'

RUNS ?= test
FOREIGN_CFLAGS ?= -O2
test-arm test-windows: $(NPN)
test-arm test-windows: export NPN_NATIVE := $(abspath $(NPN))

build/arm/root/ready:
	sh mk/install-packages.sh gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user
	mkdir -p build/arm/sources $(@D)
	cd build/arm/sources && sh $(CURDIR)/tests/systems/apt.sh arm64 install --download-only --yes \
	    --no-install-recommends libopenblas-pthread-dev check $(filter lib%-dev zlib%,$(filter-out libopenblas-dev liblapacke-dev,$(PACKAGES)))
	for package in build/arm/sources/apt/archives/*.deb; do dpkg-deb --extract $$package $(@D) || exit; done
	find $(@D) -lname '/*' -exec sh -c 'ln -sfn "$(ARM_ROOT)$$(readlink "$$0")" "$$0"' {} ';'
	ln -sf openblas-pthread/libopenblas.so.0 $(@D)/usr/lib/aarch64-linux-gnu
	touch $@

ARM_ROOT := $(CURDIR)/build/arm/root
ARM_LIBS := $(ARM_ROOT)/usr/lib/aarch64-linux-gnu
test-arm: export PKG_CONFIG_SYSROOT_DIR := $(ARM_ROOT)
test-arm: export PKG_CONFIG_LIBDIR := $(ARM_LIBS)/pkgconfig:$(ARM_LIBS)/openblas-pthread/pkgconfig
test-arm: build/arm/root/ready
	$(MAKE) VARIANT=arm CC='aarch64-linux-gnu-gcc --sysroot=$(ARM_ROOT)' AR=aarch64-linux-gnu-ar \
	    CFLAGS='$(FOREIGN_CFLAGS)' EMULATOR='qemu-aarch64 -L $(ARM_ROOT)' all $(RUNS) test-abroad

WINDOWS_LIBRARIES := $(patsubst %,build/windows/sources/%.done,check expat gsl lapack libcsv libzip r-base utf8proc)
build/windows/tools:
	sh mk/install-packages.sh gcc-mingw-w64-x86-64-posix gfortran-mingw-w64-x86-64-posix \
	    libz-mingw-w64-dev wine wine64 cmake dpkg-dev
	mkdir -p $(@D)/sources
	cd $(@D)/sources && sh $(CURDIR)/tests/systems/apt.sh amd64 update
	touch $@
$(WINDOWS_LIBRARIES): build/windows/sources/%.done: | build/windows/tools
	cd $(@D) && MAKEFLAGS= sh $(CURDIR)/tests/systems/windows-library.sh $* $(CURDIR)/build/windows/prefix \
	    > $*.log 2>&1 || { tail $*.log; false; }
	touch $@

MINGW := x86_64-w64-mingw32
test-windows: export WINEPREFIX := $(CURDIR)/build/windows/wine
test-windows: export WINEDEBUG := -all
test-windows: export WINEPATH = /usr/$(MINGW)/lib;$(dir $(shell $(MINGW)-gcc-posix -print-libgcc-file-name))
test-windows: $(WINDOWS_LIBRARIES)
	$(MAKE) VARIANT=windows CC=$(MINGW)-gcc-posix AR=$(MINGW)-ar WINDRES=$(MINGW)-windres CFLAGS='$(FOREIGN_CFLAGS)' \
	    WITHOUT='readstat biom' PKG_CONFIG=true CPPFLAGS='-isystem build/windows/prefix/include -DZIP_STATIC -DUTF8PROC_STATIC' \
	    LDFLAGS=-Lbuild/windows/prefix/lib LIBS='-lgsl -llapack -lgslcblas -lgfortran -pthread' \
	    CHECK_LIBS=-l:libcheck.a EMULATOR=wine all $(RUNS) test-abroad

# The command of a build for another system, beside this machine's.
.PHONY: test-abroad
test-abroad: $(NPN)
	NPN="$(EMULATOR) $(abspath $(NPN))" OPENBLAS_NUM_THREADS=1 $(PYTHON) -B tests/systems/abroad.py
