## timed/TARGET  make a target, and say how long it took, beside others and on the processor
timed/%: SHELL := bash
timed/%:
	+@TIMEFORMAT='== $*: %0R s, with %0U + %0S s of processor time'; time $(MAKE) $*
