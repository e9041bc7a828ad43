## dist-r        write the R source package, npngm_VERSION.tar.gz, to DISTDIR (.)
## install-r     install the R package, without its vignette
## check-r-package  lint the R package, and run R CMD check, with its tests, on its source package
# R CMD build compiles the package to run the vignette, so it needs knitr and markdown.

setup-dev: DEV_PACKAGES += r-cran-knitr r-cran-markdown r-cran-lintr r-cran-tinytest r-cran-coda \
                           r-cran-igraph r-cran-qgraph r-cran-utf8 r-cran-psych r-cran-survival

R_PACKAGE := build/r
R_SOURCE := $(R_PACKAGE)/npngm_$(VERSION).tar.gz
R_CHECKED := $(R_PACKAGE)/npngm.Rcheck

# R runs a make of its own, which must not inherit this one's jobs and variables.
R_CMD = MAKEFLAGS= LC_ALL=C.UTF-8 R_PROFILE_USER="$(abspath bindings/r/offline.Rprofile)" R CMD

$(R_SOURCE): bindings/bundle.py $(shell find -H bindings/r include src -type f) | $(SETUP)
	@Rscript -e 'lacking <- setdiff(c("knitr", "markdown"), .packages(all.available = TRUE))' \
	    -e 'if (length(lacking)) stop("the vignette needs install.packages(", deparse(lacking), "); make install-r does without it", call. = FALSE)'
	$(RM) -r $(R_PACKAGE)
	PYTHONPATH=bindings $(PYTHON) -B bindings/r/assemble.py $(R_PACKAGE)/npngm
	cd $(R_PACKAGE) && $(R_CMD) build npngm

.PHONY: install-r dist-r check-r-package lint-r-package test-r-package bench-r
dist-r: $(R_SOURCE)
	mkdir -p "$(DISTDIR)"
	cp $< "$(DISTDIR)"

install-r: | $(SETUP)
	$(RM) -r build/r-install
	PYTHONPATH=bindings $(PYTHON) -B bindings/r/assemble.py build/r-install/npngm
	MAKEFLAGS=--jobs=$$(getconf _NPROCESSORS_ONLN) R CMD INSTALL build/r-install/npngm

check-r-package: test-r-package lint-r-package

# `make check-r-package R_CHECK_FLAGS=--as-cran` adds CRAN's checks, but for those that need a network.
# They need checkbashisms, of the package devscripts, and qpdf.
OFFLINE := _R_CHECK_CRAN_INCOMING_REMOTE_=false _R_CHECK_SYSTEM_CLOCK_=false

# It fails on a warning too, and leaves the package installed for the linter and the benchmark.
$(R_CHECKED)/passed: $(R_SOURCE) $(NPN)
	cd $(R_PACKAGE) && NPN="$(abspath $(NPN))" $(OFFLINE) $(R_CMD) check $(R_CHECK_FLAGS) --no-manual $(<F)
	! grep '^Status:.*WARNING' $(@D)/00check.log
	touch $@

test-r-package test-python/docs: $(R_CHECKED)/passed

R_GLUE := $(wildcard bindings/r/npngm/src/*.c)
R_GLUE_FLAGS = -Iinclude $(patsubst -I%,-isystem %,$(shell R CMD config --cppflags)) -std=c11 \
               $(WARNINGS) -Werror

lint-r-package: $(R_CHECKED)/passed
	clang-format --dry-run --Werror $(R_GLUE) bindings/r/npngm/src/*.h
	gcc $(R_GLUE_FLAGS) -fsyntax-only $(R_GLUE)
	clang-tidy --quiet $(R_GLUE) -- $(R_GLUE_FLAGS) -fno-caret-diagnostics
	MYPYPATH=bindings $(PYTHON) -m mypy --strict --cache-dir=build/mypy-r bindings/r/assemble.py
	R_LIBS=$(R_CHECKED) Rscript -e 'found <- lintr::lint_dir("bindings/r")' \
	    -e 'print(found); quit(status = length(found) > 0)'

## bench-r       measure what a fit through the R package costs over one in C
bench-r: $(R_CHECKED)/passed $(SHARED)
	OPENBLAS_NUM_THREADS=1 R_LIBS=$(abspath $(R_CHECKED)) $(PYTHON) -B bench/r_overhead.py
