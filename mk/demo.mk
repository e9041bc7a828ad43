## demo          simulate a table, fit it, score the graph and write its report; or fit DATA=file.csv
DEMO := $(BUILD)/demo

# Every core, unless make was told how many.
ALL_CORES = $(if $(filter -j% --jobserver%,$(MAKEFLAGS)),,--jobs=$(shell getconf _NPROCESSORS_ONLN))

# It builds by a make of its own, and so waits for the other goals.
.PHONY: demo
demo: | $(filter-out demo clean,$(MAKECMDGOALS))
	@$(MAKE) -s --question $(NPN) || echo "Building $(NPN), which takes about a minute."
	@$(MAKE) -s --no-print-directory $(ALL_CORES) $(NPN)
	@mkdir -p $(DEMO)
ifdef DATA
	@$(NPN) fit "$$DATA" --output $(DEMO)/edges.csv --report $(DEMO)/report.html
else
	@$(NPN) simulate --model circle --p 25 --n 200 --truth $(DEMO)/truth.csv > $(DEMO)/table.csv
	@$(NPN) fit $(DEMO)/table.csv --all-pairs --output $(DEMO)/edges.csv --report $(DEMO)/report.html
	@echo; echo "Against the true graph:"
	@$(NPN) score $(DEMO)/edges.csv $(DEMO)/truth.csv
endif
	@echo; echo "The edges are in $(DEMO)/edges.csv."
	@echo "Open the report in a browser: $(abspath $(DEMO))/report.html"

## examples      build the C examples into build/default/examples
EXAMPLES := $(patsubst %.c,$(BUILD)/%,$(wildcard examples/*.c))

.PHONY: examples
examples: $(EXAMPLES)
$(EXAMPLES): %: %.o $(IO_STATIC) $(STATIC)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(IO_LIBS) $(LIBS) -o $@
