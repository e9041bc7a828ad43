"""Running bin/npn in a scratch folder, on tables whose model is known."""

import csv
import io
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parents[2]
NPN = os.environ.get("NPN", str(ROOT / "bin/npn"))
DATA = Path(os.environ.get("NPN_DATA", ROOT.parent / "shared/data"))
needs_shared_data = unittest.skipUnless(DATA.is_dir(), "needs the tables of docs/reference/real-tables.md in NPN_DATA")

NAMES = list("abcdef")
CHAIN = {("a", "b"), ("b", "c"), ("c", "d"), ("d", "e")}
LAG = np.abs(np.subtract.outer(range(5), range(5)))
CORRELATION = np.block([[(-0.6) ** LAG, np.zeros((5, 1))], [np.zeros((1, 5)), np.ones((1, 1))]])
SHORT = ("--chains", 2, "--draws", 200)


def latent_rows(n, seed=1):
    """Standard normal columns: a to e form a chain, and f stands alone."""
    return np.random.default_rng(seed).normal(size=(n, 6)) @ np.linalg.cholesky(CORRELATION).T


def observe(z):
    return np.column_stack([z[:, 0], np.exp(z[:, 1]), 100 + 15 * z[:, 2], np.sinh(z[:, 3]),
                            1 / (1 + np.exp(-z[:, 4])), z[:, 5]])


def records(text):
    return list(csv.DictReader(io.StringIO(text, newline="")))


def numbers(rows, field):
    return np.array([float(row[field]) for row in rows])


def pairs(rows):
    return {(row["from"], row["to"]) for row in rows}


def table_of(text):
    """The names and the values of a CSV table."""
    names, *rows = csv.reader(io.StringIO(text, newline=""))
    return names, np.array(rows, dtype=float)


class CommandTest(unittest.TestCase):
    """Each test has a folder of its own, which holds table.csv."""

    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.latent = latent_rows(300)
        self.values = observe(self.latent)
        self.write_table("table.csv", self.values)

    def write_table(self, name, values, names=NAMES):
        with open(self.folder / name, "w", newline="", encoding="utf-8") as file:
            csv.writer(file, quoting=csv.QUOTE_ALL).writerow(names)
            csv.writer(file).writerows(np.asarray(values).tolist())

    def write(self, name, text):
        (self.folder / name).write_text(text, encoding="utf-8")

    def read(self, name):
        return (self.folder / name).read_text(encoding="utf-8")

    def bytes(self, name):
        return (self.folder / name).read_bytes()

    def start(self, *words, env=None, **options):
        options = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE,
                   "stderr": subprocess.PIPE, **options}
        process = subprocess.Popen(
            [NPN, *map(str, words)], cwd=self.folder, encoding="utf-8",
            env={**os.environ, "TMPDIR": str(self.folder), **(env or {})}, **options)
        self.enterContext(process)
        self.addCleanup(process.kill)
        return process

    def npn(self, *words, status=0, **options):
        process = self.start(*words, **options)
        output, errors = process.communicate(timeout=600)
        self.assertEqual(process.returncode, status, errors)
        return subprocess.CompletedProcess(words, status, output, errors)

    def fit(self, *words, table="table.csv", **options):
        return self.npn("fit", table, *SHORT, *words, **options)

    def refuses(self, status, words, *phrases):
        """The command prints no result, and says each of the phrases."""
        done = self.npn(*words, status=status)
        self.assertEqual(done.stdout, "")
        for phrase in phrases:
            self.assertIn(phrase, done.stderr)
        return done
