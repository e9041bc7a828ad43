# Debian 12 packages. Only the missing ones are installed.

PACKAGES := gcc libc6-dev pkgconf libgsl-dev libopenblas-dev liblapacke-dev libcsv-dev \
            zlib1g-dev libzip-dev libexpat1-dev libreadstat-dev libjansson-dev libutf8proc-dev \
            check locales
DEV_PACKAGES := clang clang-format clang-tidy clang-tools libclang-rt-dev mypy abigail-tools gcovr doxygen \
                g++ cmake git libgfortran-12-dev r-base-core python3-numpy python3-scipy \
                python3-matplotlib python3-igraph graphviz parallel strace \
                chromium chromium-driver python3-selenium python3-cairosvg poppler-utils

## setup         install what building and `make test` need
## setup-dev     install what all the other checks need as well
## setup-bench   install the peers and what else the benchmarks and the study need
.PHONY: setup setup-dev setup-bench
setup:
	@sh mk/install-packages.sh $(PACKAGES)
setup-dev: | $(filter setup,$(SETUP))
	@sh mk/install-packages.sh $(PACKAGES) $(DEV_PACKAGES)
setup-bench:
	@sh mk/install-packages.sh $(PACKAGES) python3-numpy python3-scipy python3-matplotlib time \
	    r-cran-bdgraph r-cran-huge r-cran-qgraph
