"""The tables of this folder that ask much of the reader, or that a fit must refuse well."""

import csv
import io
import shlex
import subprocess
import tempfile
import unittest
from pathlib import Path

from fits import BRIEF, HERE, NPN, edges

DIARY = ("--subject", "id", "--day", "day", "--time", "beep")
TAXA = ("--transpose", "--compositional")


def rows_of(text):
    return list(csv.DictReader(io.StringIO(text)))


class Reading(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def npn(self, *words, status=0):
        done = subprocess.run([NPN, *words], capture_output=True, encoding="utf-8", cwd=self.folder,
                              timeout=600, check=False)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def fit(self, name, *flags, status=0):
        return self.npn("fit", HERE / f"{name}.csv", *flags, status=status)

    def advice(self, name, *flags):
        return shlex.split(self.fit(name, *flags, status=1).stderr.rpartition(", add ")[2])

    def assert_finds(self, name, done, false=0):
        truth = edges((HERE / f"{name}.truth.csv").read_text(encoding="utf-8")).keys()
        found = edges(done.stdout).keys()
        self.assertLessEqual(truth, found)
        self.assertLessEqual(len(found - truth), false)
        self.assertNotIn("warning:", done.stderr)

    def test_cells_below_a_detection_limit(self):
        for name in "lod_word", "lod_less_than":
            done = self.fit(name)
            self.assertIn("read as censored", done.stderr)
            self.assert_finds(name, done, false=1)

    def test_non_detects_are_the_same_cells_left_empty(self):
        emptied = self.fit("lod_word", "--missing", "<LOD", "--non-detects", "all", *BRIEF)
        self.assertEqual(emptied.stdout, self.fit("lod_word", *BRIEF).stdout)

    def test_a_checkpoint_knows_the_censored_cells(self):
        flags = ("--checkpoint", "run", *BRIEF)
        first = self.fit("lod_less_than", *flags).stdout
        self.assertEqual(self.fit("lod_less_than", *flags).stdout, first)
        text = (HERE / "lod_less_than.csv").read_text(encoding="utf-8")
        (self.folder / "exact.csv").write_text(text.replace("<", ""), encoding="utf-8")
        self.npn("fit", "exact.csv", *flags, status=1)

    def test_censored_cells_of_new_rows(self):
        self.fit("lod_less_than", "--save", "fit", *BRIEF)
        new = ("predict", "fit", HERE / "lod_less_than.csv", "--fill")
        self.assertLessEqual(float(rows_of(self.npn(*new).stdout)[0]["met03"]), 0.63)
        self.assertEqual(rows_of(self.npn(*new, "--targets", "met15").stdout)[0]["met03"], "<0.63")

    def test_the_censored_kind_points_to_non_detects(self):
        done = self.fit("lod_word", "--missing", "<LOD", "--kind", "censored", *BRIEF)
        self.assertIn("--non-detects met01,", done.stderr)

    def test_waves_side_by_side(self):
        self.assertIn("18 columns look like 6 variables", self.fit("panel_wide", *BRIEF).stderr)

    def test_a_header_in_levels(self):
        done = self.fit("prices_two_headers", "--time", "Date", "--all-pairs", *BRIEF)
        self.assertIn("600 rows, 12 columns", done.stderr)
        self.assertIn(frozenset(("TK01", "TK12")), edges(done.stdout))

    def test_rows_that_were_uploaded_twice(self):
        messages = self.fit("diary_duplicates", "--subject", "id", "--time", "time", status=1).stderr
        self.assertIn("12 such copies", messages)
        self.assertNotIn("--day", messages)

    def test_items_of_a_day_or_a_person(self):
        for name, column in ("diary_day_item", "sleep"), ("diary_person_item", "age"):
            advice = self.advice(name, *DIARY)
            self.assertEqual(advice, ["--covariates", column])
            self.assert_finds(name, self.fit(name, *DIARY, *advice), false=1)

    def test_every_rank_in_one_table(self):
        self.fit("all_ranks", *TAXA, *self.advice("all_ranks", *TAXA), *BRIEF)

    def test_unseen_and_rare_taxa(self):
        self.assertIn("--min-prevalence", self.fit("qiime_unfiltered", *TAXA, status=1).stderr)
        seen = self.fit("qiime_unfiltered", *TAXA, "--min-prevalence", "0", *BRIEF)
        self.assertIn("--min-prevalence 0.1", seen.stderr)
        done = self.fit("qiime_unfiltered", *TAXA, "--min-prevalence", "0.1", *BRIEF)
        self.assertIn("150 rows, 25 columns", done.stderr)
        self.fit("qiime_unfiltered", "--min-prevalence", "10", status=2)

    def test_one_subject_has_an_empty_graph_between_subjects(self):
        self.fit("one_subject", "--subject", "id", "--between", "between.csv", *BRIEF)
        [header] = (self.folder / "between.csv").read_text(encoding="utf-8").splitlines()
        self.assertTrue(header.startswith("from,to,"))

    def test_labels_that_look_like_numbers_are_read_back(self):
        self.fit("groups_01", "--by", "grp", "--save", "fit", *BRIEF)
        self.npn("synthesise", "fit", "--output", "drawn.csv")
        filled = rows_of(self.npn("predict", "fit", "drawn.csv", "--fill", "--raw-names").stdout)
        self.assertEqual({row["grp"] for row in filled}, {"01", "02"})

    def test_a_filled_table_keeps_what_describes_its_rows(self):
        lines = dict.fromkeys((HERE / "diary_duplicates.csv").read_text(encoding="utf-8").splitlines())
        (self.folder / "diary.csv").write_text("\n".join(lines), encoding="utf-8")
        self.npn("fit", "diary.csv", "--subject", "id", "--time", "time", "--save", "fit", *BRIEF)
        filled = rows_of(self.npn("predict", "fit", "diary.csv", "--fill").stdout)
        self.assertEqual(list(filled[0])[-2:], ["id", "time"])
        self.assertEqual([(row["id"], row["time"]) for row in filled],
                         [(row["id"], row["time"]) for row in rows_of("\n".join(lines))])
