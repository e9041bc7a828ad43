## timed/TARGET  make a target, and say how long it took, beside others and on the processor
timed/%: SHELL := bash
timed/%:
	+@TIMEFORMAT='== $*: %0R s, with %0U + %0S s of processor time'; time $(MAKE) $*

# Each has a make of its own, and two of those must not build one package at once.
timed/test-python: timed/check-r-package timed/check-python-package
