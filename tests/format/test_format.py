"""Files that earlier releases saved must keep opening. They are never made anew.

What they hold is read here by docs/developers/format.md alone, and compared with what the command shows.
"""

import csv
import io
import lzma
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

import numpy as np
from numpy.testing import assert_allclose
from scipy import interpolate, stats

from layouts import BETWEEN, DIFFERENCES, MAIN, TEMPORAL, Version1, Version2

HERE = Path(__file__).resolve().parent
NPN = os.environ.get("NPN", str(HERE.parents[1] / "bin/npn"))
WHOLE = HERE / "version1_whole.npn"
CHAINS = [HERE / f"version1_chain{k}.npn" for k in (1, 2)]
STUDY = HERE / "version2_study.npn"  # the second of two chains, with every term


def spline(column, theta, x):
    low, high, s, t = column.map
    r = high - low
    family = [lambda x: x,
              lambda x: np.arcsinh((x - s) / (t * r)),
              lambda x: np.log(x - low + s * r),
              lambda x: -np.log(high + t * r - x),
              lambda x: stats.norm.ppf((x - low + s * r) / ((1 + s + t) * r))][column.family]
    x = np.clip(np.log(x) if column.logarithm else x, low, high)
    u = (family(x) - family(low)) / (family(high) - family(low))
    return interpolate.BSpline(np.r_[0, 0, 0, column.knots, 1, 1, 1], theta, 3)(u)


def npn(*words):
    text = subprocess.run([NPN, *map(str, words), "--quiet"], check=True, capture_output=True).stdout
    return list(csv.DictReader(io.StringIO(text.decode())))


def field(rows, name):
    return np.array([float(row[name]) for row in rows])


def lower_triangle(rows, strict):
    matrix = np.array([list(row.values())[1:] for row in rows], dtype=float)
    return np.tril(matrix, -strict)[np.tril_indices(len(matrix))]


class SavedFiles(unittest.TestCase):
    files = [WHOLE, *CHAINS]

    def test_the_frame_is_as_documented(self):
        for path in self.files:
            saved = Version1(path)
            self.assertEqual((saved.signature, saved.version, saved.length),
                             (b"\x89NPNGM\r\n", 1, len(saved.bytes)))
            self.assertEqual(len(saved.checksum), 8)
            # An xz stream holds the CRC-64 of its contents.
            self.assertIn(saved.checksum, lzma.compress(saved.bytes[:-8], check=lzma.CHECK_CRC64)[-40:])

    def test_matrices(self):
        for path in self.files:
            for flag, name, strict in (("--probabilities", "probability", 1), ("--precision", "omega", 0),
                                       ("--partial-correlations", "partial", 1)):
                assert_allclose(lower_triangle(npn("show", path, flag, "-"), strict),
                                Version1(path).mean(name), rtol=1e-5, atol=1e-6)

    def test_nodes_and_traces(self):
        for path in self.files:
            saved, nodes = Version1(path), npn("show", path, "--nodes", "-")
            self.assertEqual([(row["name"], row["kind"]) for row in nodes],
                             [(column.name, column.kind) for column in saved.columns])
            assert_allclose(field(nodes, "strength"), saved.mean("strength"), rtol=1e-5)
            assert_allclose(field(nodes, "latent_mean"), saved.mean("mu"), rtol=1e-5, atol=1e-6)
            traces = npn("show", path, "--traces", "-")
            assert_allclose([field(traces, name) for name in ("edges", "strength", "density")],
                            np.vstack(saved.stored).T, rtol=1e-5)

    def test_curves(self):
        for path in self.files:
            saved = Version1(path)
            rows = npn("show", path, "--transformations", "-", "--scale", "model")
            ends = np.cumsum([column.size for column in saved.columns])
            for column, theta in zip(saved.columns, np.split(saved.mean("theta"), ends)):
                own = [row for row in rows if row["column"] == column.name]
                if column.size > 0:
                    assert_allclose(field(own, "latent"), spline(column, theta, field(own, "x")), atol=1e-3)
                else:
                    assert_allclose(field(own, "x"), column.levels_and_cuts[:len(own)])

    def test_empty_cells_and_known_edges(self):
        cells = npn("show", WHOLE, "--imputed", "-")
        self.assertEqual({(row["row"], row["column"]) for row in cells},
                         {("4", "heavy"), ("18", "heavy"), ("6", "scale")})
        pairs = {(row["from"], row["to"]): row for row in npn("show", WHOLE, "--all-pairs")}
        self.assertEqual(pairs["skewed", "yes"]["bayes_factor"], "NaN")
        probability = float(pairs["share", "scale"]["probability"])
        assert_allclose(float(pairs["share", "scale"]["bayes_factor"]),
                        probability / (1 - probability) / (0.4 / 0.6), rtol=1e-4)

    def test_saved_chains_still_merge(self):
        with tempfile.TemporaryDirectory() as folder:
            shown = npn("merge", *CHAINS, "--save", Path(folder, "merged.npn"), "--precision", "-")
        pooled = [sum(Version1(path).chains[setting][1]["omega"] for path in CHAINS) / 200
                  for setting in range(2)]
        self.assertEqual(sum(np.allclose(lower_triangle(shown, 0), each, rtol=1e-5) for each in pooled), 1)


class SecondVersion(unittest.TestCase):
    def setUp(self):
        self.saved = Version2(STUDY)
        self.again = Path(self.enterContext(tempfile.TemporaryDirectory()), "again.npn")

    def test_it_is_written_as_it_was(self):
        npn("merge", STUDY, "--save", self.again)
        self.assertEqual(self.again.read_bytes(), STUDY.read_bytes())

    def test_it_says_how_it_was_fitted(self):
        saved = self.saved
        self.assertEqual(saved.tags, "ORIG TABL OPTN TERM WARN SCOR SUMS DRAW CHNS".split())
        self.assertEqual((saved.release, saved.all_options, saved.ending), ("1.1.0", 1, 0))
        self.assertEqual((saved.n, saved.p, saved.hidden, saved.robust, saved.lags), (240, 4, 2, 1, 1))
        self.assertEqual((saved.roles, saved.groups), (["arm", "person", "", "visit"], ["x", "y"]))
        self.assertEqual(saved.covariates, [("dose", [], 0), ("site", ["N", "S", "W"], 0)])
        self.assertEqual([chain[0] for chain in saved.chains], [1])
        self.assertTrue(any("192 pairs" in texts[0] for _, texts, _ in saved.warnings))

    def test_networks(self):
        for kind, flag, weight in ((MAIN, "--output", "partial_correlation"), (TEMPORAL, "--temporal", "coefficient"),
                                   (BETWEEN, "--between", "partial_correlation"), (DIFFERENCES, "--differences", None)):
            rows = npn("show", STUDY, "--all-pairs", flag, "-")
            self.assertEqual(len(rows), {TEMPORAL: 32, DIFFERENCES: 6}.get(kind, 12))
            for row in rows:
                k, j = ("abcd".index(row[end]) for end in ("from", "to"))
                pair = 4 * k + j if kind == TEMPORAL else j * (j - 1) // 2 + k
                means = self.saved.means[kind, "xy".index(row.get("group", "x"))]
                assert_allclose(float(row["probability"]), means["probability"][pair], rtol=1e-5)
                if weight:
                    assert_allclose(float(row[weight]), means["weights"][pair], rtol=1e-5)

    def test_quantities_and_traces(self):
        means = self.saved.means
        effects = means["EFCT"].reshape(2, 4, 4)[:, 1:] / means["DEVN"]
        assert_allclose(field(npn("show", STUDY, "--effects", "-"), "effect"), effects.ravel(), rtol=1e-5)
        rows = npn("show", STUDY, "--row-scores", "-")
        assert_allclose([field(rows, "weight"), field(rows, "depth")], [means["RWGT"], means["RDEP"]], rtol=1e-5)
        self.assertEqual(["xy".index(row["group"]) for row in rows], self.saved.row_groups.tolist())
        traces = [row for row in npn("show", STUDY, "--traces", "-") if row["group"] == "x"]
        assert_allclose(field(traces, "density"), self.saved.traces[0][:, 2], rtol=1e-5)

    def test_the_first_version_loses_nothing_in_it(self):
        npn("merge", WHOLE, "--save", self.again)
        old, new = Version1(WHOLE), Version2(self.again)
        below = np.not_equal(*np.tril_indices(old.p))
        self.assertEqual(new.release, "1.0.0")
        for name, then in (("probability", "probability"), ("entries", "omega"), ("weights", "partial")):
            self.assertEqual(new.means[MAIN, 0][name].tolist(), old.mean(then)[below].tolist())
        self.assertEqual(np.r_[new.means["CELL"], new.means["CSQR"]].tolist(), old.mean("cells").tolist())
        self.assertEqual(np.array(new.traces).tolist(), np.array(old.stored).tolist())
