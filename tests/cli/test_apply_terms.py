"""npn latent, predict and synthesise take the columns that describe new rows by their names."""

import csv
import datetime

import numpy as np

from command import NAMES, CommandTest, latent_rows, numbers, records, table_of

MEMORY, EFFECT, DAYS = 0.6, 1.5, 20
HEADER = [*NAMES, "site", "arm", "who", "date"]


def diary(people, seed):
    """The rows of a table, and their innovations. Levels have variance 1, and site B adds EFFECT."""
    rng = np.random.default_rng(seed)
    innovations = latent_rows(people * DAYS, seed)
    rows = []
    for i, innovation in enumerate(innovations):
        person, day = divmod(i, DAYS)
        if day == 0:
            level, x = rng.normal(size=6), innovation / np.sqrt(1 - MEMORY ** 2)
        else:
            x = MEMORY * x + innovation
        site = rng.integers(2)
        rows.append([*(level + x + EFFECT * site), "AB"[site], "XY"[person % 2], f"p{seed}-{person}",
                     datetime.date(2024, 2, 20) + datetime.timedelta(day)])
    return rows, innovations


class ApplyTerms(CommandTest):
    def write_rows(self, name, rows, header=HEADER):
        with open(self.folder / name, "w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows([header, *rows])

    def setUp(self):
        super().setUp()
        self.write_rows("table.csv", diary(50, seed=1)[0])
        self.fit("--covariates", "site", "--by", "arm", "--subject", "who", "--time", "date", "--save", "fit.npn")
        self.rows, self.innovations = diary(30, seed=2)
        self.write_rows("new.csv", self.rows)

    def test_described_rows_are_predicted_in_any_order(self):
        words = ("--each", "--targets", "f", "--level", 0.9)
        cells = records(self.npn("predict", "fit.npn", "new.csv", *words).stdout)
        observed, median = numbers(cells, "observed"), numbers(cells, "median")
        # The innovation has a standard deviation of 1, and the column one of 1.77.
        self.assertLess(np.std(observed - median), 1.2)
        inside = (numbers(cells, "lower") < observed) & (observed < numbers(cells, "upper"))
        self.assertAlmostEqual(inside.mean(), 0.9, delta=0.04)

        self.write_rows("reversed.csv", [row[::-1] for row in self.rows[::-1]], HEADER[::-1])
        cells = records(self.npn("predict", "fit.npn", "reversed.csv", *words).stdout)
        np.testing.assert_array_equal(numbers(cells, "median")[::-1], median)

        self.write_rows("bare.csv", [row[:6] for row in self.rows], NAMES)
        done = self.npn("predict", "fit.npn", "bare.csv", *words)
        self.assertGreater(np.std(observed - numbers(records(done.stdout), "median")), 1.45)
        self.assertIn('"site"', done.stderr)

        residuals = table_of(self.npn("latent", "fit.npn", "new.csv", "--residuals").stdout)[1]
        self.assertGreater(np.corrcoef(residuals.ravel(), self.innovations.ravel())[0, 1], 0.9)

        self.rows[4][6] = "C"
        self.write_rows("strange.csv", self.rows)
        self.refuses(1, ["predict", "fit.npn", "strange.csv"], "line 6", '"C"', "never saw")

    def test_synthetic_rows_form_a_study(self):
        rows = records(self.npn("synthesise", "fit.npn", "--rows", 4000).stdout)
        self.assertEqual(list(rows[0]), [*NAMES, "arm", "who", "date"])
        self.assertEqual([row["date"] for row in rows], [str(day + 1) for day in range(DAYS)] * 200)
        self.assertEqual([row["arm"] for row in rows], ["X"] * 2000 + ["Y"] * 2000)
        self.assertEqual(len({row["who"] for row in rows}), 200)
        series = np.stack([numbers(rows, name).reshape(200, DAYS) for name in NAMES])
        # A step changes x by a variance of 2 / (1 + MEMORY), and the site by EFFECT² / 2.
        self.assertAlmostEqual(np.var(np.diff(series)), 2 / (1 + MEMORY) + EFFECT ** 2 / 2, delta=0.3)

        self.write_rows("design.csv", [row[6:] for row in self.rows], HEADER[6:])
        drawn = records(self.npn("synthesise", "fit.npn", "design.csv").stdout)
        values = np.column_stack([numbers(drawn, name) for name in NAMES])
        at_b = np.array([row[6] == "B" for row in self.rows])
        self.assertEqual(list(drawn[0]), HEADER)
        self.assertAlmostEqual(values[at_b].mean() - values[~at_b].mean(), EFFECT, delta=0.25)
        self.refuses(2, ["synthesise", "fit.npn", "design.csv", "--rows", 5], "--rows")

    def test_the_order_of_a_series_rows_never_changes_its_fit(self):
        rows = [row for i, row in enumerate(self.rows) if i % 7 != 3]
        rows[5][2] = ""
        words = ("--covariates", "site", "--by", "arm", "--subject", "who", "--time", "date", "--all-pairs")
        self.write_rows("sorted.csv", rows)
        self.write_rows("shuffled.csv", [rows[i] for i in np.random.default_rng(1).permutation(len(rows))])
        self.assertEqual(self.fit(*words, table="shuffled.csv").stdout, self.fit(*words, table="sorted.csv").stdout)
