# Programs written against each earlier release, built with its headers and run on today's shared
# libraries. `make test-python/compat` runs them, and opens those releases' files.

PINNED_CALLERS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/compat/*/callers/*.c))

$(PINNED_CALLERS): $(BUILD)/%: %.c $(SHARED) $(IO_SHARED)
	@mkdir -p $(@D)
	$(CC) -std=c99 -I$(<D)/../include $(CFLAGS) $(LDFLAGS) $< $(IO_SHARED) $(SHARED) -lm \
	    -Wl,-rpath,$(abspath $(dir $(SHARED))) -o $@

test-python/compat: $(PINNED_CALLERS)
test-python/compat: export NPN_CALLERS := $(abspath $(BUILD)/tests/compat)
