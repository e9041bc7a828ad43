# Each tests/*/test_*.c is one Check program; `make run/unit/test_graph` runs one.

# The tests that need Linux's processes, locales or linker, or every reader, run only where they can.
NEEDS_ALL := -e '__wrap_\|setlocale\|memstream\|<unistd\|<signal\|<sys/\|<dlfcn' \
             -e 'specimens\.h\|tables\.h\|"host/'
UNFIT_TESTS := $(if $(filter-out elf,$(SYSTEM))$(WITHOUT),$(shell grep -l $(NEEDS_ALL) tests/*/*.c))
test_files = $(filter-out $(UNFIT_TESTS),$(sort $(wildcard $(1))))

TEST_SOURCES := $(call test_files,tests/*/test_*.c)
TEST_RUNS := $(patsubst tests/%.c,run/%,$(TEST_SOURCES))
TEST_SUPPORT := $(BUILD)/tests/support.a
HOST_SUPPORT := $(filter-out $(TEST_SOURCES),$(call test_files,tests/host/*.c))

# The tests link all of src/ with its assertions on. An instrumented build has them throughout; the
# ordinary one compiles a second copy of just those files that assert something.
TESTED := $(BUILD)/tests/tested.a
TESTED_SOURCES := $(filter-out src/cli/main.c,$(LIB_SOURCES) $(IO_SOURCES) $(CLI_SOURCES))
ASSERTING := $(if $(filter -DNPN_ASSERTIONS,$(CFLAGS)),,$(shell grep -l _ASSERT $(TESTED_SOURCES)))

$(BUILD)/%.asserting.o: %.c $(BUILD)/%.o
	$(COMPILE) -DNPN_ASSERTIONS

$(BUILD)/tests/%.o: ALL_CPPFLAGS += -Itests

$(TEST_SUPPORT): $(call objects,$(call test_files,tests/support/*.c) $(HOST_SUPPORT))
$(TESTED): $(call objects,$(filter-out $(ASSERTING),$(TESTED_SOURCES))) \
           $(ASSERTING:%.c=$(BUILD)/%.asserting.o)
$(TEST_SUPPORT) $(TESTED):
	@mkdir -p $(@D)
	$(RM) $@
	$(AR) rcs $@ $^

CHECK_LIBS = $(shell $(PKG_CONFIG) --libs check)
$(patsubst %.c,$(BUILD)/%$(EXE),$(TEST_SOURCES)): %$(EXE): %.o $(TEST_SUPPORT) $(TESTED)
	$(CC) $(CFLAGS) $(LDFLAGS) $(TEST_LDFLAGS) $^ $(CHECK_LIBS) $(IO_LIBS) $(LIBS) -o $@

# These tests stand between the library and the system, to make it fail.
$(BUILD)/tests/host/test_%_calls: TEST_LDFLAGS = -Wl,--wrap=calloc,--wrap=free,--wrap=pthread_create
$(BUILD)/tests/host/test_cancellation: TEST_LDFLAGS = -Wl,--wrap=npn_watch_poll

$(BUILD)/tests/host/test_loading: TEST_LDFLAGS = -Wl,--as-needed
run/host/test_loading: $(SHARED)
run/host/test_loading: export NPN_LIBRARY := $(abspath $(SHARED))

# A locale with a decimal comma, for the tests that tables and options ignore it.
LOCALES := build/locales
$(LOCALES)/tr_TR.ISO-8859-9/LC_NUMERIC: | $(SETUP)
	@mkdir -p $(LOCALES)
	localedef -i tr_TR -f ISO-8859-9 $(@D)
run/table/test_table_forms run/unit/test_options: $(LOCALES)/tr_TR.ISO-8859-9/LC_NUMERIC
run/table/test_table_forms run/unit/test_options: export LOCPATH := $(abspath $(LOCALES))

## test          run the Check tests
.PHONY: test $(TEST_RUNS)
test: $(TEST_RUNS)
	$(if $(UNFIT_TESTS),@echo "SKIPPED in this build:" $(basename $(filter test_%,$(notdir $(UNFIT_TESTS)))))
$(TEST_RUNS): run/%: $(BUILD)/tests/%$(EXE)
	OPENBLAS_NUM_THREADS=1 $(EMULATOR) $<

## test-python   test the command, the report, the installed copy and the manual's snippets
# Each folder with test_*.py is one unittest run; `make test-python/cli` makes one.
PYTHON_RUNS := $(patsubst tests/%/,test-python/%,$(sort $(dir $(wildcard tests/*/test_*.py))))
.PHONY: test-python $(PYTHON_RUNS)
test-python: $(PYTHON_RUNS)
$(PYTHON_RUNS): test-python/%: $(NPN)
	NPN=$(abspath $(NPN)) OPENBLAS_NUM_THREADS=1 PYTHONPATH=tests/support \
	    $(PYTHON) -B -m unittest discover -s tests/$*
test-python/docs test-python/install: all

## test-slurm    run examples/slurm on a Slurm of one node, for some minutes; needs root
.PHONY: test-slurm
test-slurm: $(NPN)
	@sh mk/install-packages.sh slurm-wlm munge iproute2
	PATH="$(abspath $(dir $(NPN))):$$PATH" OPENBLAS_NUM_THREADS=1 \
	    sh tests/slurm/cluster.sh sh "$(abspath tests/slurm/recipe.sh)"
