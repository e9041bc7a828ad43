"""Earlier releases' callers, results and checkpoints, on today's library.

Processors round differently, so whatever is sampled anew is compared within its Monte Carlo error.
"""

import csv
import io
import math
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from releases import CHECKPOINTS, COLLINEAR, DEFAULT, HERE, PAIR, RESULTS

ROOT = HERE.parents[1]
NPN = os.environ.get("NPN", str(ROOT / "bin/npn"))
CALLERS = Path(os.environ.get("NPN_CALLERS", ROOT / "build/default/tests/compat"))

NUMBER = re.compile(r"\d+\.\d+")
CANNOT_GO_ON = r"cannot go on: this is its result so far, from \d+ draws"


def rows(text):
    return list(csv.DictReader(io.StringIO(text)))


def same_cell(new, old):
    """Allows for the last of six digits, which another processor may round the other way."""
    try:
        return new == old or math.isclose(float(new), float(old), rel_tol=2e-5)
    except ValueError:
        return False


class Callers(unittest.TestCase):
    def test_each_prints_what_it_did(self):
        sources = sorted(HERE.glob("*/callers/*.c"))
        self.assertEqual(len(sources), 7)
        for source in sources:
            program = source.relative_to(HERE).with_suffix("")
            with self.subTest(str(program)):
                then = source.with_suffix(".out").read_text()
                now = subprocess.check_output([CALLERS / program], cwd=source.parents[1] / "files",
                                              stderr=subprocess.STDOUT, text=True)
                self.assertEqual(NUMBER.sub("#", now), NUMBER.sub("#", then))
                for new, old in zip(NUMBER.findall(now), NUMBER.findall(then)):
                    self.assertAlmostEqual(float(new), float(old), delta=0.15)


class FilesCase(unittest.TestCase):
    def enter(self, release):
        """Works from now on in a fresh copy of a release's files."""
        self.pinned = HERE / release / "files"
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        shutil.copytree(self.pinned, self.folder, dirs_exist_ok=True)

    def npn(self, line, status=0):
        done = subprocess.run([NPN, *line.split(), "--all-pairs"], cwd=self.folder, text=True,
                              capture_output=True, check=False)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def fit(self, flags, status=0):
        return self.npn(f"fit {flags} --stored-draws 16 --threads 1", status)

    def assert_same(self, text, name, but=()):
        """The old fields keep their order and their values; new ones may follow them."""
        then = (self.pinned / name).read_text()
        self.assertRegex(text, "^" + re.escape(then.partition("\n")[0]) + "[,\n]")
        for new, old in zip(rows(text), rows(then), strict=True):
            for field in old.keys() - set(but):
                self.assertTrue(same_cell(new[field], old[field]), (name, field, new, old))

    def assert_close(self, done, name):
        for new, old in zip(rows(done.stdout), rows((self.pinned / name).read_text()), strict=True):
            self.assertAlmostEqual(float(new["probability"]), float(old["probability"]),
                                   delta=0.03 + 6 * float(old["mc_error"]))

    def assert_untouched(self, name):
        self.assertEqual((self.folder / name).read_bytes(), (self.pinned / name).read_bytes())


class EveryRelease(FilesCase):
    def assert_writes_the_tables(self, command, result):
        for name in result.tables.values():
            (self.folder / name).unlink()
        self.npn(" ".join([command, *(f"--{flag} {name}" for flag, name in result.tables.items())]))
        for name in result.tables.values():
            self.assert_same((self.folder / name).read_text(), name, but=result.corrected)

    def test_results_open_whole_and_can_be_saved_again(self):
        for result in RESULTS:
            with self.subTest(result.file, release=result.release):
                self.enter(result.release)
                self.assert_writes_the_tables(f"merge {result.file} --save again.npn", result)
                self.assert_writes_the_tables("show again.npn", result)

    def test_checkpoints_resume(self):
        """Or, where the model has changed, they give the result of their draws, and say so."""
        for run in CHECKPOINTS:
            with self.subTest(run.file, release=run.release):
                self.enter(run.release)
                done = self.fit(f"{run.flags} --checkpoint {run.file}")
                self.assertIn("resuming from", done.stderr)
                self.assertNotIn("begun anew", done.stderr)
                if run.edges_so_far is not None and re.search(CANNOT_GO_ON, done.stderr):
                    # A later release may know that the errors were larger than they were said to be.
                    self.assert_same(done.stdout, run.edges_so_far, but=("mc_error",))
                    self.assert_untouched(run.file)
                else:
                    self.assertNotIn("so far", done.stderr)
                    self.assert_close(done, run.edges)


class FirstRelease(FilesCase):
    def setUp(self):
        self.enter("1.0.0")

    def test_chains_merge_to_the_single_run(self):
        done = self.npn("merge chain2.npn chain1.npn --save merged.npn")
        self.assert_same(done.stdout, "pair.csv", but=("bayes_factor",))
        self.npn("merge pair.npn --save single.npn")
        self.assertEqual((self.folder / "merged.npn").read_bytes(), (self.folder / "single.npn").read_bytes())

    def test_a_finished_checkpoint_gives_its_result(self):
        """Its Monte Carlo errors differ: those of 1.0.0 were too small."""
        done = self.fit(f"{DEFAULT} --checkpoint finished.checkpoint")
        self.assert_same(done.stdout, "default.csv", but=("bayes_factor", "mc_error"))
        for new, old in zip(rows(done.stdout), rows((self.pinned / "default.csv").read_text())):
            now, then = float(new["mc_error"]), float(old["mc_error"])
            self.assertTrue(then <= now <= 2.5**0.5 * then, (now, then))

    def test_a_resumed_chain_merges_with_one_that_was_finished_then(self):
        self.fit(f"{PAIR} --only-chain 1 --checkpoint chain1.checkpoint --save resumed.npn")
        self.assert_close(self.npn("merge resumed.npn chain2.npn"), "pair.csv")

    def test_a_checkpoint_of_other_options_is_still_refused(self):
        done = self.fit(f"{DEFAULT} --seed 2 --checkpoint paused.checkpoint", status=1)
        self.assertIn("other options", done.stderr)

    def test_a_checkpoint_whose_model_has_changed_gives_the_result_so_far(self):
        """Nearly collinear columns now have other curves and pilot scales."""
        done = self.fit(f"{COLLINEAR} --checkpoint collinear.checkpoint")
        self.assertRegex(done.stderr, CANNOT_GO_ON)
        self.assert_close(done, "collinear_edges.csv")
        self.assert_untouched("collinear.checkpoint")
