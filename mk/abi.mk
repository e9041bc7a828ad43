## abi           check both libraries' symbols, each header alone, and the ABI against every baseline
## abi-baseline  record the present ABI as that of this release

ABI_DUMPS := build/abi/npngm.abi build/abi/npngm-io.abi
HEADER_CHECKS := $(patsubst include/%,abi-header/%,$(HEADERS) $(IO_HEADERS))
ABI_CHECKS := abi-exports abi-imports abi-blas abi-tested $(HEADER_CHECKS)

.PHONY: abi abi-baseline abi-libraries $(ABI_CHECKS)

# Handles are opaque, so this build describes no struct. No path is recorded either.
abi-libraries: | $(SETUP)
	$(MAKE) VARIANT=abi WERROR= CC=gcc CFLAGS='-g -femit-struct-debug-detailed=none' build/abi/lib/libnpngm-io.so

$(ABI_DUMPS): build/abi/%.abi: abi-libraries
	abidw --exported-interfaces-only --no-corpus-path --no-comp-dir-path --no-show-locs \
	    --no-architecture --no-elf-needed --no-parameter-names --short-locs --type-id-style hash \
	    --out-file $@ $(@D)/lib/lib$*.so

# A baseline is lib/NAME-RELEASE.abi.
abi: $(ABI_DUMPS) $(ABI_CHECKS)
	for baseline in lib/*.abi; do \
	    name=$${baseline#lib/}; \
	    abidiff --no-added-syms --no-default-suppression $$baseline build/abi/$${name%-*}.abi || exit; \
	done

abi-baseline: $(ABI_DUMPS)
	$(foreach dump,$^,cp $(dump) lib/$(basename $(notdir $(dump)))-$(VERSION).abi &&) true

# The functions that the umbrella headers declare. That of libnpngm-io includes the other.
$(BUILD)/npn.declared $(BUILD)/io.declared: $(BUILD)/%.declared: $(HEADERS) $(IO_HEADERS) | $(SETUP)
	@mkdir -p $(@D)
	$(CC) -E -P -Iinclude include/npn/$*.h | tr '\n;' ' \n' | \
	    sed -n 's/.*visibility("default")))[^(]*\<\(npn_[a-z0-9_]*\)(.*/\1/p' | sort -u > $@

exported = nm --dynamic --defined-only $(1) | awk '$$2 != "A" && NF == 3 { sub(/@.*/, "", $$3); print $$3 }' | sort

# Each library exports the npn_ functions of its headers, all of them and nothing else.
abi-exports: $(SHARED) $(IO_SHARED) $(BUILD)/npn.declared $(BUILD)/io.declared
	$(call exported,$(SHARED)) | diff $(BUILD)/npn.declared -
	$(call exported,$(SHARED) $(IO_SHARED)) | diff $(BUILD)/io.declared -
	! nm --extern-only --defined-only $(LIB_OBJECTS) $(IO_OBJECTS) | awk 'NF == 3' | grep -v ' npn_'
	! ldd -r $(IO_SHARED) | grep undefined

# A guest does not print, exit, install handlers or change what the whole process shares. The core
# moreover touches no file, and allocates only in its arena.
INTRUSIVE := (__)?v?printf(_chk)?|puts|putchar|perror|std(out|err)|_?exit|abort|__assert_fail|$\
    signal|sigaction|setlocale|(set|put)env|s?rand(om)?|fork|chdir|umask|strtok|gsl_set_.*|$\
    openblas_set_.*|fe(set|enable|disable).*
BEYOND_THE_CORE := (__)?v?[fd]printf(_chk)?|fputs|f?putc|f?write|f?open(at)?(64)?|$\
    malloc|calloc|realloc|aligned_alloc|posix_memalign|strn?dup|gsl_.*alloc
imports = nm --undefined-only --print-file-name $(1) | grep -E ' U ($(2))$$'
abi-imports: $(LIB_OBJECTS) $(IO_OBJECTS)
	! $(call imports,$^,$(INTRUSIVE))
	! $(call imports,$(LIB_OBJECTS),$(BEYOND_THE_CORE)) | grep -v '/arena.o: *U calloc'

# BLAS and LAPACK are called only through core/linalg.h.
abi-blas: $(LIB_OBJECTS) $(IO_OBJECTS)
	! $(call imports,$^,cblas_.*|LAPACKE_.*|gsl_(blas|linalg|eigen)_.*|[a-z0-9]*_) | \
	    grep -v '/core/\(linalg\|blas\).o:'

# tests/host calls every function of both.
abi-tested: $(call objects,$(wildcard tests/host/*.c)) $(BUILD)/io.declared
	! nm --undefined-only $(filter %.o,$^) | awk '{ print $$2 }' | sort -u | \
	    comm -23 $(BUILD)/io.declared - | grep .

# The typedef keeps a header of macros alone from making an empty translation unit.
$(HEADER_CHECKS): abi-header/%: | $(SETUP)
	@echo 'typedef int used;' | $(CC) -std=c99 $(WARNINGS) -Werror -fsyntax-only -Iinclude \
	    -include include/$* -x c -
	@echo | $(CXX) -std=c++11 -Wall -Wextra -Wpedantic -Werror -fsyntax-only -Iinclude \
	    -include include/$* -x c++ -
