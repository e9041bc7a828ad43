# Shared libraries on macOS; see elf.mk.

linked = lib/lib$(1).dylib
loaded = lib/lib$(1).$(MAJOR).dylib
aliases = lib/lib$(1).dylib

shared_flags = -dynamiclib -install_name @rpath/lib$(1).$(MAJOR).dylib -Wl,-rpath,@loader_path \
               -compatibility_version $(MAJOR).0 -current_version $(VERSION)

# Newer clangs warn of every enumerated constant in a sum of doubles.
SYSTEM_CFLAGS := -Wno-enum-float-conversion
ICONV_LIBS := -liconv
CALLER_FLAGS := -Wl,-rpath,$${libdir}
