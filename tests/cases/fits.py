"""Runs the command on a table, and reads what it lists and says."""

import csv
import io
import os
import re
import shlex
import subprocess
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
NPN = os.environ.get("NPN", str(HERE.parents[1] / "bin/npn"))
BRIEF = ("--chains", "2", "--draws", "20")  # where only the messages matter


def edges(text):
    return {frozenset((row["from"], row["to"])): row for row in csv.DictReader(io.StringIO(text))}


def npn(*arguments):
    return subprocess.run([NPN, *map(str, arguments)], capture_output=True, encoding="utf-8",
                          timeout=600, check=False)


def advice_in(line):
    """The flags that end a warning, as a user would type them."""
    found = re.search(r"\((--[^()]*)\)$", line)
    return shlex.split(found[1].replace(", --", " --")) if found else []


class Fit:
    """Of the table NAME of this folder, whose true edges are in NAME.truth.csv."""

    def __init__(self, name, *flags, suffix="csv"):
        done = npn("fit", HERE / f"{name}.{suffix}", *flags)
        self.status, self.messages = done.returncode, done.stderr
        self.edges = edges(done.stdout)
        truth = HERE / f"{name}.truth.csv"
        self.truth = edges(truth.read_text(encoding="utf-8")) if truth.exists() else None
        self.warnings = [line for line in done.stderr.splitlines()
                         if "warning:" in line and "draws" not in line]


class FitCase(unittest.TestCase):
    def assert_finds(self, fit, false=0, missed=0):
        self.assertEqual(fit.status, 0, fit.messages)
        # Within three tolerances of a half, the seed decides whether a pair is listed.
        clear = {pair for pair, row in fit.edges.items() if float(row["probability"]) > 0.59}
        self.assertLessEqual(len(clear - fit.truth.keys()), false, clear)
        self.assertLessEqual(len(fit.truth.keys() - fit.edges.keys()), missed, fit.edges.keys())

    def assert_right(self, fit, **errors):
        self.assert_finds(fit, **errors)
        self.assertEqual(fit.warnings, [])

    def assert_warns(self, fit, *phrases):
        self.assertEqual(fit.status, 0, fit.messages)
        self.assertTrue(any(all(p in line for p in phrases) for line in fit.warnings), fit.messages)
        self.assertNotIn("to be false", fit.messages)
