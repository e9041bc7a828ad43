# The Check tests and the fuzzers, each in a build of its own under build/.

## sanitize      run the Check tests under ASan with UBSan, and those with threads under TSan
ADDRESS_FLAGS := -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer \
                 -DNPN_ASSERTIONS
# The same run counts lines for `make coverage`. Atomic counters would slow the kernels tenfold, and
# whether a line ran needs no exact count.
COUNTING_FLAGS := --coverage -fprofile-update=single

# A sanitizer makes gcc warn of its own code. Its programs are large, and gold links them faster.
INSTRUMENTED := WERROR= LDFLAGS=-fuse-ld=gold

# Optimising what hardly runs takes longer than it saves. Without AVX-512 its kernels never run.
ifneq ($(findstring -fsanitize,$(CFLAGS)),)
$(CLI_OBJECTS) $(if $(filter thread,$(VARIANT)),$(IO_OBJECTS)): override CFLAGS += -O0
ifeq ($(shell grep -sc avx512dq /proc/cpuinfo),0)
$(BUILD)/src/core/kernels/avx512.o: override CFLAGS = -O0
endif
endif

.PHONY: sanitize sanitize-address sanitize-thread
sanitize: sanitize-address sanitize-thread

sanitize-address: export ASAN_OPTIONS := allocator_may_return_null=1
sanitize-address: export LSAN_OPTIONS := suppressions=$(CURDIR)/mk/leaks.supp:print_suppressions=0
sanitize-address: | $(SETUP)
	$(if $(wildcard build/address),find build/address -name '*.gcda' -delete)
	$(MAKE) VARIANT=address CC=gcc CFLAGS='-O1 -g1 $(ADDRESS_FLAGS) $(COUNTING_FLAGS)' \
	    $(INSTRUMENTED) test

# The programs that run the library on several threads. The others would only be slow.
THREADED_RUNS := $(addprefix run/,unit/test_parallel unit/test_kernels host/test_threads \
    host/test_cancellation host/test_blas model/test_fit_keeping model/test_fit_terms_keeping \
    model/test_fit_steps)

sanitize-thread: export TSAN_OPTIONS := halt_on_error=1:allocator_may_return_null=1
sanitize-thread: | $(SETUP)
	$(MAKE) VARIANT=thread CC=gcc CFLAGS='-O2 -g1 -fsanitize=thread -DNPN_ASSERTIONS' \
	    $(INSTRUMENTED) $(THREADED_RUNS)

## coverage      run the Check tests, and require 90% of the library's lines
.PHONY: coverage
coverage: sanitize-address
	gcovr --root . --filter src/ --exclude src/cli/ --gcov-ignore-parse-errors \
	    --fail-under-line 90 build/address/src

## fuzz          run each tests/fuzz/fuzz_*.c under libFuzzer for FUZZ_SECONDS (600)
# The corpus, and any input that fails, stay in build/fuzz. `make fuzz/table` runs one.
FUZZ_SECONDS ?= 600
# For a run of seconds, optimising would take longer than it saves.
FUZZ_LEVEL ?= -O1
FUZZERS := $(patsubst tests/fuzz/fuzz_%.c,%,$(wildcard tests/fuzz/fuzz_*.c))
FUZZ_PROGRAMS := $(FUZZERS:%=build/fuzz/tests/fuzz/fuzz_%)

.PHONY: fuzz fuzz-programs $(FUZZERS:%=fuzz/%)
fuzz: $(FUZZERS:%=fuzz/%)

fuzz-programs: | $(SETUP)
	$(MAKE) VARIANT=fuzz CC=clang CFLAGS='$(FUZZ_LEVEL) -g1 -fsanitize=fuzzer-no-link $(ADDRESS_FLAGS)' \
	    WERROR= TESTED_SOURCES='$$(LIB_SOURCES) $$(IO_SOURCES)' $(FUZZ_PROGRAMS)

$(FUZZ_PROGRAMS): %: %.o $(BUILD)/tests/support/samples.o $(BUILD)/tests/tested.a
	$(CC) $(CFLAGS) -fsanitize=fuzzer $(LDFLAGS) $^ $(IO_LIBS) $(LIBS) -o $@

$(FUZZERS:%=fuzz/%): fuzz/%: fuzz-programs
	@mkdir -p build/fuzz/corpus/$*
	OPENBLAS_NUM_THREADS=1 build/fuzz/tests/fuzz/fuzz_$* -max_total_time=$(FUZZ_SECONDS) \
	    -max_len=16384 -timeout=60 -verbosity=0 -print_funcs=0 -print_final_stats=1 \
	    -artifact_prefix=build/fuzz/$*- -dict=tests/fuzz/fuzz_$*.dict build/fuzz/corpus/$*
