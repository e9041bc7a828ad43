# Builds and tests on the three systems, and makes a wheel on each.
name: systems
on: [push, pull_request, workflow_dispatch]
permissions:
  contents: read

jobs:
  linux:
    strategy:
      fail-fast: false
      matrix:
        runner: [ubuntu-24.04, ubuntu-24.04-arm]
    runs-on: ${{ matrix.runner }}
    container: debian:12
    steps:
      - run: apt-get update && apt-get install --yes git make python3-venv patchelf
      - uses: actions/checkout@v4
      - run: make -j4 setup all test
      - run: |
          python3 -m venv /opt/tools
          /opt/tools/bin/pip install auditwheel build setuptools wheel
          make wheel PYTHON=/opt/tools/bin/python AUDITWHEEL=/opt/tools/bin/auditwheel
      - uses: actions/upload-artifact@v4
        with:
          name: wheel-${{ matrix.runner }}
          path: dist/*.whl

  macos:
    runs-on: macos-14
    env:
      CPPFLAGS: -I/opt/homebrew/include
      LDFLAGS: -L/opt/homebrew/lib -L/opt/homebrew/opt/openblas/lib
      PKG_CONFIG_PATH: /opt/homebrew/opt/openblas/lib/pkgconfig
      MACOSX_DEPLOYMENT_TARGET: "14.0"
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: brew install make pkgconf gsl openblas libcsv libzip jansson utf8proc check
      - run: gmake -j3 WITHOUT=readstat all test demo
      - run: |
          pip install build delocate
          python -m build --wheel --outdir build/wheel
          delocate-wheel --wheel-dir dist build/wheel/*.whl
      - uses: actions/upload-artifact@v4
        with:
          name: wheel-macos
          path: dist/*.whl

  windows:
    runs-on: windows-2022
    defaults:
      run:
        shell: msys2 {0}
    steps:
      - run: git config --global core.autocrlf false
        shell: bash
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - uses: msys2/setup-msys2@v2
        with:
          msystem: UCRT64
          path-type: inherit
          install: make
          pacboy: gcc:p pkgconf:p gsl:p openblas:p libcsv:p libzip:p expat:p jansson:p libutf8proc:p libiconv:p check:p
      - run: make -j4 CC=gcc WITHOUT=readstat all test demo
      - run: |
          python -m pip install build delvewheel
          python -m build --wheel --outdir build/wheel
          python -m delvewheel repair --wheel-dir dist build/wheel/*.whl
      - uses: actions/upload-artifact@v4
        with:
          name: wheel-windows
          path: dist/*.whl
