## bench         measure accuracy, and speed beside the peers, for about an hour and a half
# docs/reference/performance.md has the method and the figures. The parts run in turn, on an idle machine.

.PHONY: bench
bench: export OPENBLAS_NUM_THREADS = 1
bench: $(SHARED) $(NPN) | $(SETUP)
	$(PYTHON) -B bench/accuracy.py --seed 2026 --record bench/peer-scores.csv
	$(PYTHON) -B bench/field_accuracy.py
	$(PYTHON) -B bench/series.py
	$(PYTHON) -B bench/checks.py rates
	$(PYTHON) -B bench/checks.py cost
	$(PYTHON) -B bench/speed.py paper --threads 2
	$(PYTHON) -B bench/speed.py panel
	$(PYTHON) -B bench/errors.py
	$(PYTHON) -B bench/scale.py

## bench-moves   measure what each of the sampler's extra moves gains, for about six minutes
$(BUILD)/bench/moves: $(BUILD)/bench/moves.o $(CLI_OBJECTS) $(IO_STATIC) $(STATIC)
	$(CC) $(CFLAGS) $(LDFLAGS) -Wl,--wrap=npn_precision_set_moves $^ $(IO_LIBS) $(LIBS) -o $@

.PHONY: bench-moves
bench-moves: $(BUILD)/bench/moves
	OPENBLAS_NUM_THREADS=1 $(PYTHON) -B bench/moves.py $<
