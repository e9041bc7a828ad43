"""Files that earlier releases saved must keep opening. They are never made anew.

What they hold is read here by docs/format.md alone, and compared with what the command shows.
"""

import csv
import io
import lzma
import os
import subprocess
import tempfile
import unittest
from pathlib import Path
from types import SimpleNamespace

import numpy as np
from numpy.testing import assert_allclose
from scipy import interpolate, stats

HERE = Path(__file__).resolve().parent
NPN = os.environ.get("NPN", str(HERE.parents[1] / "bin/npn"))
WHOLE = HERE / "version1_whole.npn"
CHAINS = [HERE / f"version1_chain{k}.npn" for k in (1, 2)]
KINDS = [None, "continuous", "censored", "ordinal", "binary"]


class Version1:
    def __init__(self, path):
        self.bytes = path.read_bytes()
        self.stream = io.BytesIO(self.bytes)
        self.signature = self.stream.read(8)
        self.version, self.length, _, _, self.n, self.p = self.integers(6)
        self.columns = [self.column() for _ in range(self.p)]
        self.coefficients = sum(column.size for column in self.columns)
        self.seed, planned, self.warmup, _ = self.integers(4)
        self.tolerance, self.settings = self.take("f8")[0], self.integer()
        self.priors = self.take("f8", 9 * self.settings)
        self.edge_prior = self.take("f8", self.integer() * self.p**2)
        self.verdicts = [(self.integer(), self.take("f8")[0]) for _ in range(self.settings)]
        self.chosen, held = self.integers(2)
        self.pooled = self.sums()
        self.stored = [self.draws() for _ in range(held)]
        self.chains = [(self.integer(), self.sums(), self.draws())
                       for _ in range(self.settings * held * (held < planned))]
        self.checksum = self.stream.read()

    def take(self, kind, count=1):
        return np.frombuffer(self.stream.read(count * int(kind[1])), "<" + kind)

    def integers(self, count):
        return self.take("u8", count).tolist()

    def integer(self):
        return self.integers(1)[0]

    def column(self):
        found = SimpleNamespace(name=self.stream.read(self.integer())[:-1].decode(), size=0)
        kind, found.logarithm = self.integers(2)
        found.kind, found.range = KINDS[kind], self.take("f8", 2)
        if found.kind in ("continuous", "censored"):
            _, _, found.family = self.integers(3)
            found.map, found.size = self.take("f8", 4), self.integer()
            found.knots = self.take("f8", found.size - 2)
        else:
            found.levels_and_cuts = self.take("f8", 2 * self.integer() + 1)
        found.empty = self.take("u4", self.integer())
        return found

    def sums(self):
        p, triangle = self.p, self.p * (self.p + 1) // 2
        empty = sum(len(column.empty) for column in self.columns)
        sizes = {"totals": 4, "probability": triangle, "batches": 2 * triangle, "omega": triangle,
                 "partial": triangle, "theta": self.coefficients, "mu": p, "sigma": p, "strength": p,
                 "cells": 2 * empty, "scatter": p * p * (self.settings > 1)}
        return {name: self.take("f8", size) for name, size in sizes.items()}

    def draws(self):
        traces = []
        for _ in range(self.integers(2)[1]):
            traces.append(self.take("f8", 3))
            entries = self.integer()
            self.take("f4", 3 * self.p + self.coefficients + entries)
            self.take("u2", 2 * entries)
        return np.array(traces)

    def mean(self, name):
        return self.pooled[name] / self.pooled["totals"][0]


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
