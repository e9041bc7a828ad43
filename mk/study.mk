## study         rerun an arm of the paper's study (ARM=default) and redraw docs/study.md
# The default runs the paper's 100 replicates; the other arms get half an hour of processor time.
ARM ?= default

.PHONY: study study-page
study: $(NPN)
	$(RM) bench/study/results/$(ARM).csv
	NPN=$(abspath $(NPN)) $(PYTHON) -B bench/study/run.py $(ARM) \
	    $(if $(filter default,$(ARM)),,--minutes 30)
	@$(MAKE) -s study-page

## study-page    redraw the plots and tables of docs/study.md from the results at hand
study-page:
	$(PYTHON) -B bench/study/plots.py
	$(PYTHON) -B bench/study/tables.py
