"""The library as its users get it: installed outside the checkout, and called from each language."""

import math
import os
import shlex
import tempfile
import unittest
from pathlib import Path

from installed import ROOT, install, shell

FLAGS = "$(pkg-config --cflags --libs npngm)"
IO_FLAGS = "$(pkg-config --cflags --libs npngm-io)"
STRICT = "-Wall -Wextra -Wpedantic -Werror"
EXAMPLES = ROOT / "examples"
CHAIN = ["V1 - V2", "V2 - V3", "V3 - V4"]
PASTURE = ["rain - soil", "soil - grass", "grass - sheep"]


class Scratch(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.prefix = self.folder / "prefix"

    def shell(self, script):
        return shell(script, self.folder, self.prefix)

    def assert_edges(self, script, edges):
        self.assertEqual([line.partition(":")[0] for line in self.shell(script).splitlines()], edges)


class InstalledCopy(Scratch):
    def setUp(self):
        super().setUp()
        install(self.prefix)

    def test_pkg_config_alone_serves_c99_and_cpp(self):
        for compiler in ("cc -std=c99", "c++ -std=c++11 -x c++"):
            with self.subTest(compiler):
                message = self.shell(f"{compiler} {STRICT} '{ROOT}/tests/install/constant_column.c' {FLAGS}\n"
                                     "./a.out 2>&1")
                self.assertRegex(message, "column 3 .*constant")

    def test_gslcblas_stays_out(self):
        self.assertNotIn("gslcblas", self.shell("pkg-config --static --libs npngm"))
        dynamic = self.shell("readelf --dynamic prefix/lib/libnpngm.so")
        self.assertIn("[libnpngm.so.1]", dynamic)
        self.assertNotRegex(dynamic, "gslcblas|libcsv|libgomp")

    def test_fit_from_c(self):
        self.assert_edges(f"cc -std=c99 {STRICT} '{EXAMPLES}/fit.c' {FLAGS}\n./a.out", PASTURE)

    def test_from_a_file_to_the_report_in_25_lines(self):
        self.assertLessEqual(len((EXAMPLES / "report.c").read_text().splitlines()), 25)
        page = self.shell(f"cc -std=c99 {STRICT} '{EXAMPLES}/report.c' {IO_FLAGS}\n"
                          "npn simulate --p 4 --n 100 | sed 1s/V3/rainfall/ > table.csv\n./a.out table.csv")
        self.assertRegex(page, "(?is)\\A<!doctype html>.*rainfall.*</html>")

    def test_static_link(self):
        self.shell(f"cc -static '{EXAMPLES}/fit.c' $(pkg-config --static --cflags --libs npngm)")
        self.assert_edges("rm -r prefix\n./a.out", PASTURE)

    def test_stages_agree_with_the_fit(self):
        """The example compares the two itself, and fails if they differ."""
        self.assertTrue(self.shell(f"cc -std=c99 {STRICT} '{EXAMPLES}/stages.c' {FLAGS} -lm\n./a.out"))

    def test_truncated_normal(self):
        means = self.shell(f"cc -std=c99 {STRICT} '{EXAMPLES}/truncated_normal.c' {FLAGS}\n./a.out").split()
        self.assertEqual(len(means), 2)
        for mean in means:
            self.assertAlmostEqual(float(mean), 9 / (4 * math.sqrt(2 * math.pi)), delta=0.02)

    def test_cmake_finds_a_tree_that_was_moved(self):
        self.assert_edges("mv prefix moved\n"
                          f"CXXFLAGS='{STRICT}' cmake -S '{EXAMPLES}/cmake' -B build -DCMAKE_PREFIX_PATH=$PWD/moved >&2\n"
                          "cmake --build build >&2\nbuild/fit\nbuild/stages", CHAIN + CHAIN)

    def test_cpp_handles_and_exceptions(self):
        said = self.shell(f"c++ -std=c++11 {STRICT} '{ROOT}/tests/install/handles.cpp' {FLAGS}\n./a.out")
        self.assertRegex(said, "\\Afreed\n1 2 column 3 .*constant.*\n\\Z")


class Installing(Scratch):
    def test_destdir_and_uninstall(self):
        make = f"make -s -C '{ROOT}' DESTDIR=\"$PWD/a stage\" PREFIX=/opt/npn"
        self.shell(f"{make} install")
        tree = self.folder / "a stage/opt/npn"
        for name in ("bin/npn", "include/npn/npn.h", "lib/libnpngm.a", "lib/libnpngm.so",
                     "lib/libnpngm.so.1", "include/npn/io.h", "lib/libnpngm-io.a", "lib/libnpngm-io.so.1",
                     "share/man/man1/npn.1"):
            self.assertTrue((tree / name).is_file(), name)
        self.assertNotIn("a stage", self.shell("cat a*/opt/npn/lib/pkgconfig/* a*/opt/npn/lib/cmake/*/*"))
        self.assertEqual(self.shell(f"{make} uninstall\nfind . ! -type d"), "")

    @unittest.skipUnless(os.geteuid() == 0, "only root may refresh the loader's cache")
    def test_the_loader_is_refreshed_only_for_its_own_folders(self):
        mock = self.folder / "ldconfig"
        mock.write_text(f"#!/bin/sh\n[ $# = 0 ] && touch '{self.folder}/refreshed'\n"
                        f"echo '{self.folder}/system/lib: (from ld.so.conf:1)'\n")
        mock.chmod(0o755)
        for prefix, refreshed in (("private", False), ("system", True)):
            self.shell(f"make -s -C '{ROOT}' install PREFIX=$PWD/{prefix} LDCONFIG=$PWD/ldconfig")
            self.assertEqual((self.folder / "refreshed").exists(), refreshed)

    def assert_builds_from(self, lib):
        """pkg-config escapes what is special to the shell, as a Makefile's recipe needs."""
        self.assert_edges(f"export PKG_CONFIG_PATH={shlex.quote(f'{lib}/pkgconfig')} LD_LIBRARY_PATH={shlex.quote(str(lib))}\n"
                          f"eval \"cc '{EXAMPLES}/fit.c' {IO_FLAGS}\"\n./a.out", PASTURE)

    def test_pkg_config_finds_a_tree_that_was_moved(self):
        self.shell(f"make -s -C '{ROOT}' install LIBDIR=$PREFIX/lib/deeper\nmv prefix moved")
        self.assert_builds_from(self.folder / "moved/lib/deeper")

    def test_odd_prefixes(self):
        for name in ("a space", "R&D", "a|b", "a#b"):
            with self.subTest(name):
                install(self.folder / name)
                self.assert_builds_from(self.folder / name / "lib")
                self.assertEqual(shell(f"make -s -C '{ROOT}' uninstall\nfind \"$PREFIX\" ! -type d", self.folder,
                                       self.folder / name), "")


@unittest.skipUnless((ROOT / ".git").exists(), "this is not a git checkout")
class FromSource(Scratch):
    """These build the last commit, without optimisation unless CFLAGS is set."""

    def check_source(self):
        self.shell("make -C source CFLAGS=\"${CFLAGS:--O0}\" install\nrm -rf source")
        self.assertIn("readstat", self.shell("readelf --dynamic prefix/bin/npn"))
        self.assert_edges(f"cc '{EXAMPLES}/fit.c' {FLAGS}\n./a.out", PASTURE)
        edges = self.shell("npn simulate --model ar1 --p 4 --n 300 | npn fit - | cut -d, -f1,2")
        self.assertEqual(len(edges.splitlines()), 1 + 3)

    def check_readers_can_be_left_out(self):
        self.shell("make -C source CFLAGS=\"${CFLAGS:--O0}\" WITHOUT='excel readstat biom' bin/npn")
        self.assertNotRegex(self.shell("readelf --dynamic source/bin/npn"), "libzip|expat|readstat|jansson")
        for start, library in (("PK\3\4", "libzip"), ("$FL2", "ReadStat"),
                               ('{"format": "Biological Observation Matrix"}', "Jansson")):
            (self.folder / "table").write_text(start)
            self.assertIn(f"made without {library}", self.shell("! source/bin/npn fit table 2>&1"))

    def test_archive(self):
        self.shell(f"make -C '{ROOT}' dist DISTDIR=$PWD\ntar xf npngm-*.tar.gz\nmv npngm-*/ source")
        self.check_readers_can_be_left_out()
        self.check_source()

    def test_clone_by_url(self):
        self.shell(f"git clone --quiet '{ROOT.as_uri()}' source")
        self.check_source()
