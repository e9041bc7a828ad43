# Each tests/*/test_*.c is one Check program; `make run/unit/test_graph` runs one.

TEST_SOURCES := $(sort $(wildcard tests/*/test_*.c))
TEST_RUNS := $(patsubst tests/%.c,run/%,$(TEST_SOURCES))
TEST_SUPPORT := $(BUILD)/tests/support.a
CLI_ARCHIVE := $(BUILD)/cli.a

$(BUILD)/tests/%.o: ALL_CPPFLAGS += -Itests

$(TEST_SUPPORT): $(call objects,$(wildcard tests/support/*.c))
$(CLI_ARCHIVE): $(filter-out %/main.o,$(CLI_OBJECTS))
$(TEST_SUPPORT) $(CLI_ARCHIVE):
	$(RM) $@
	$(AR) rcs $@ $^

$(patsubst %.c,$(BUILD)/%,$(TEST_SOURCES)): %: %.o $(TEST_SUPPORT) $(CLI_ARCHIVE) $(STATIC)
	$(CC) $(CFLAGS) $(LDFLAGS) $(TEST_LDFLAGS) $^ $(shell $(PKG_CONFIG) --libs check) \
	    $(CLI_LIBS) $(LIBS) -o $@

.PHONY: test $(TEST_RUNS)
$(TEST_RUNS): run/%: $(BUILD)/tests/%
	OPENBLAS_NUM_THREADS=1 $<

test: $(TEST_RUNS)
