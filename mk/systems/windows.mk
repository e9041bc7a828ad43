# Shared libraries on Windows, with MinGW-w64; see elf.mk. A DLL lies beside the programs.

linked = lib/lib$(1).dll.a
loaded = bin/lib$(1)-$(MAJOR).dll
aliases =

shared_flags = -shared -Wl,--out-implib,$(OUT)lib/lib$(1).dll.a

EXE := .exe
ICONV_LIBS := -liconv
# gcc checks formats against Microsoft's printf, although MinGW's own is used, and takes
# MinGW's isnan() for a conversion.
SYSTEM_CFLAGS := -DNPN_BUILDING -D_FILE_OFFSET_BITS=64 -Wno-format -Wno-float-conversion

# gcc does not align the stack for wide vectors on Windows.
ifeq ($(findstring clang,$(shell $(CC) --version)),)
$(BUILD)/src/core/kernels/%.o: ALL_CFLAGS += -Wa,-muse-unaligned-vector-move
endif

WINDRES ?= windres
MANIFEST := $(BUILD)/manifest.o
$(MANIFEST): src/cli/system/npn.manifest
	@mkdir -p $(@D)
	echo '1 24 "$<"' | $(WINDRES) -O coff -o $@
