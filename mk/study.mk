## study         rerun an arm of the paper's study (ARM=default) and redraw docs/developers/paper-study.md
# The default runs the paper's 100 replicates; the other arms get half an hour of processor time.
# A few percent tables would run to the usual cap and take most of the time; FIT_FLAGS= lets them.
ARM ?= default
FIT_FLAGS ?= $(if $(filter default,$(ARM)),--max-draws 5000)

.PHONY: study study-page
study: $(NPN)
	$(RM) bench/study/results/$(ARM).csv
	NPN=$(abspath $(NPN)) FIT_FLAGS='$(FIT_FLAGS)' $(PYTHON) -B bench/study/run.py $(ARM) \
	    $(if $(filter default,$(ARM)),,--minutes 30)
	@$(MAKE) -s study-page

## study-page    redraw the plots and tables of docs/developers/paper-study.md from the results at hand
study-page:
	$(PYTHON) -B bench/study/plots.py
	$(PYTHON) -B bench/study/tables.py
