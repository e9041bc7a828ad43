## check-python-package  lint and type-check the Python package, build it, and test the wheel
# The wheel is built from the source package, so this also shows that the latter is whole.

setup-dev: DEV_PACKAGES += flake8 python3-build python3-setuptools python3-wheel python3-pytest \
                           python3-pandas python3-sklearn python3-networkx

PYTHON_PACKAGE := build/python
PYTHON_CHECKS := bindings/python/checks.cfg

## wheel         build a wheel for Linux that carries GSL and OpenBLAS, in dist/
AUDITWHEEL ?= $(call tool,auditwheel)
.PHONY: wheel
wheel: $(PYTHON_PACKAGE)/site/npngm/py.typed
	$(MAKE) $(AUDITWHEEL)
	PATH="$(abspath $(dir $(AUDITWHEEL))):$$PATH" $(AUDITWHEEL) repair --wheel-dir dist $(PYTHON_PACKAGE)/*.whl

.PHONY: check-python-package lint-python-package test-python-package
check-python-package: lint-python-package test-python-package

lint-python-package: | $(SETUP)
	$(PYTHON) -m flake8 --jobs 1 --config $(PYTHON_CHECKS) setup.py bindings/bundle.py bindings/python
	$(PYTHON) -m mypy --config-file $(PYTHON_CHECKS) --cache-dir=build/mypy-package \
	    bindings/bundle.py bindings/python/build_library.py bindings/python/src/npngm

$(PYTHON_PACKAGE)/site/npngm/py.typed: pyproject.toml setup.py bindings/bundle.py \
        $(wildcard bindings/python/*.py bindings/python/src/npngm/*.py) \
        $(shell find -H include src -type f) | $(SETUP)
	$(RM) -r $(PYTHON_PACKAGE) bindings/python/src/*.egg-info
	mkdir -p $(PYTHON_PACKAGE)
	$(PYTHON) -B -m build --no-isolation --outdir $(PYTHON_PACKAGE) > $(PYTHON_PACKAGE)/log 2>&1 || \
	    { tail -n 40 $(PYTHON_PACKAGE)/log | cut -c -400; false; }
	$(PYTHON) -m zipfile --extract $(PYTHON_PACKAGE)/*.whl $(PYTHON_PACKAGE)/site

test-python/docs: $(PYTHON_PACKAGE)/site/npngm/py.typed

WITH_PYTHON_PACKAGE = PYTHONPATH=$(abspath $(PYTHON_PACKAGE)/site) $(PYTHON) -B

test-python-package: $(PYTHON_PACKAGE)/site/npngm/py.typed $(NPN)
	NPN=$(abspath $(NPN)) $(WITH_PYTHON_PACKAGE) -m pytest -q -p no:cacheprovider bindings/python/tests

## bench-python  measure what a fit through the Python package costs over one in C
.PHONY: bench-python
bench-python: $(PYTHON_PACKAGE)/site/npngm/py.typed $(SHARED)
	OPENBLAS_NUM_THREADS=1 $(WITH_PYTHON_PACKAGE) bench/python_overhead.py
