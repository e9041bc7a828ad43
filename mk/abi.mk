## abi           check the exported symbols, each header alone, and the ABI against the baseline
## abi-baseline  record the present ABI as the baseline

ABI_BASELINE := lib/npngm.abi
ABI := $(BUILD)/npngm.abi
HEADER_CHECKS := $(HEADERS:include/%=abi-header/%)

# Handles are opaque, so only the types that the public headers define are recorded, and no path.
$(ABI): $(SHARED)
	abidw --headers-dir include/npn --drop-private-types --exported-interfaces-only \
	    --no-corpus-path --no-comp-dir-path --no-show-locs --no-architecture --no-elf-needed \
	    --no-parameter-names --short-locs --type-id-style hash --out-file $@ $<
	@grep -q '<function-decl' $@ || { echo "$< has no debugging information: build with -g"; exit 1; }

.PHONY: abi abi-baseline abi-symbols $(HEADER_CHECKS)
abi: $(ABI) abi-symbols $(HEADER_CHECKS)
	abidiff --no-added-syms --no-default-suppression $(ABI_BASELINE) $(ABI)

abi-baseline: $(ABI)
	cp $< $(ABI_BASELINE)

# The library exports the npn_ functions of its headers, all of them and nothing else.
abi-symbols: $(SHARED)
	$(CC) -E -P -Iinclude $(HEADERS) | grep -o '\<npn_[a-z0-9_]*([^*]' | sed 's/(.*//' | \
	    sort -u > $(BUILD)/declared.txt
	nm --dynamic --defined-only $< | awk '$$2 != "A" { sub(/@.*/, "", $$3); print $$3 }' | \
	    sort | diff $(BUILD)/declared.txt -

# The typedef keeps a header of macros alone from making an empty translation unit.
$(HEADER_CHECKS): abi-header/%: | $(SETUP)
	@echo 'typedef int used;' | $(CC) -std=c99 $(WARNINGS) -Werror -fsyntax-only -Iinclude \
	    -include include/$* -x c -
	@echo | $(CXX) -std=c++11 -Wall -Wextra -Wpedantic -Werror -fsyntax-only -Iinclude \
	    -include include/$* -x c++ -
