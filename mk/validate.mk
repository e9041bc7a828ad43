# The evidence that the samplers are right; docs/developers/validation.md has the method and the figures.

# Errors are planted from outside, by wrapping the library's calls as it is linked.
wrapping = $(foreach symbol,$(1),-Wl,--wrap=$(symbol))
$(BUILD)/tests/model/test_precision_exact: TEST_LDFLAGS = $(call wrapping,npn_regression_log_density \
    npn_draw_gamma npn_draw_gammas npn_draw_gamma_above npn_draw_normal)
$(BUILD)/tests/model/test_groups_exact: TEST_LDFLAGS = \
    $(call wrapping,npn_pattern_share npn_twins_try npn_groups_draw_column)
$(BUILD)/tests/model/test_transform_exact: TEST_LDFLAGS = \
    $(call wrapping,npn_design_log_jacobian npn_draw_uniform npn_kernels)
$(BUILD)/tests/model/test_joint_exact: TEST_LDFLAGS = $(call wrapping,npn_precision_take_table)
$(BUILD)/tests/model/test_fit_keeping: TEST_LDFLAGS = $(call wrapping,clock_gettime)

## validate      run the samplers' tests at length, measure calibration, and follow each warning's advice
VALIDATE_EFFORT ?= 10
VALIDATE_REPS ?= 2
.PHONY: validate validate-samplers validate-panel validate-advice
validate: validate-samplers validate-panel validate-advice

validate-samplers: export NPN_TEST_EFFORT = $(VALIDATE_EFFORT)
validate-samplers: $(filter run/model/%,$(TEST_RUNS))

validate-panel: $(SHARED)
	NPNGM=$(abspath $(SHARED)) OPENBLAS_NUM_THREADS=1 PYTHONPATH=bench \
	    $(PYTHON) -B tests/validate/calibration.py --reps $(VALIDATE_REPS)

## validate-analyses  measure contrasts, communities, npn check and npn plan on simulated tables
.PHONY: validate-analyses
validate-analyses: $(NPN)
	OPENBLAS_NUM_THREADS=1 $(PYTHON) -B tests/validate/analyses.py $(NPN)

validate-advice: $(NPN)
	NPN=$(abspath $(NPN)) NPN_TEST_EFFORT=$(VALIDATE_EFFORT) OPENBLAS_NUM_THREADS=1 \
	    $(PYTHON) -B -m unittest discover -s tests/cases -p test_advice.py
