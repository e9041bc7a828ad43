## lint          check the format, clang-tidy, both compilers' warnings, and Python's types
# The compilers run through the ordinary rule for objects, so that each file gets its own flags and
# is checked again only when it changes. `make lint ONLY=src/spline` checks a part.

ONLY ?= include src tests bench examples mk
# The steps that the static analyser may take in each function. This is clang's own default.
TIDY_STEPS ?= 225000
linted = $(filter-out tests/compat/1.%,$(sort $(shell find -H $(wildcard $(ONLY)) $(1))))
LINT_OBJECTS = $(call objects,$(call linted,-name '*.c'))

# clang-tidy gives clang's own warnings too. It writes no list of headers, so the preprocessor does.
ifeq ($(VARIANT),lint-clang)
COMPILE = gcc $(ALL_CPPFLAGS) -MM -MP -MT $@ -MF $(@:.o=.d) $< && \
          clang-tidy --quiet $< -- $(ALL_CPPFLAGS) $(ALL_CFLAGS) -fno-caret-diagnostics \
              -Xclang -analyzer-config -Xclang max-nodes=$(TIDY_STEPS) && touch $@
endif
ifneq ($(filter lint-%,$(VARIANT)),)
lint-objects: $(LINT_OBJECTS)
$(BUILD)/src/%.o: ALL_CFLAGS += $(OPTIMISED)
endif

.PHONY: lint lint-format lint-gcc lint-clang lint-python lint-objects
lint: lint-format lint-python lint-gcc lint-clang

lint-format: | $(SETUP)
	@clang-format --dry-run --Werror $(call linted,-name '*.[ch]' -o -name '*.[ch]pp') </dev/null

# Some of gcc's warnings come only from its optimiser. With WERROR=1 the ordinary build has checked
# them already.
ifdef WERROR
lint-gcc: $(LINT_OBJECTS)
else
lint-gcc: | $(SETUP)
	@$(MAKE) -s VARIANT=$@ CC=gcc CFLAGS=-Werror OPTIMISED=-O2 lint-objects
endif

lint-clang: | $(SETUP)
	@$(MAKE) -s VARIANT=$@ CC=clang CFLAGS=-Werror lint-objects

lint-python: | $(SETUP)
	$(foreach folder,$(sort $(dir $(filter-out tests/%,$(call linted,-name '*.py')))), \
	    $(PYTHON) -m mypy --strict --cache-dir=build/mypy $(folder)*.py &&) true

## layers        check that src/'s folders depend one way, and read no field of each other's structs
.PHONY: layers
layers: $(LIB_OBJECTS) $(IO_OBJECTS) $(CLI_OBJECTS)
	@$(PYTHON) -B mk/layers.py $(BUILD) $(ALL_CPPFLAGS) -std=c11

## docs          write the API reference to build/api; fails on an undocumented symbol
.PHONY: docs
docs: | $(SETUP)
	@mkdir -p build
	NPN_VERSION=$(VERSION) doxygen docs/Doxyfile

## man           bring the flags in docs/npn.1 up to date with npn --help
.PHONY: man
man: $(NPN)
	$(PYTHON) -B mk/manual_page.py $(NPN) docs/npn.1 > $(BUILD)/npn.1
	cp $(BUILD)/npn.1 docs/npn.1
