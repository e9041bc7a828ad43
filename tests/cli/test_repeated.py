"""Diaries of people who differ, paired visits, and panels of a few waves, from the fit to new rows."""

import csv
import json

import numpy as np

from command import NAMES, CommandTest, numbers, records

NODES = list("abc")
DIARY = ("--subject", "who", "--time", "when")


def series(rng, lags, length):
    """Stationary rows of a subject whose columns each remember only themselves."""
    rows = [rng.normal(size=3) / np.sqrt(1 - lags ** 2)]
    while len(rows) < length:
        rows.append(lags * rows[-1] + rng.normal(size=3))
    return np.array(rows)


def own(rows):
    return [row for row in rows if row["from"] == row["to"]]


def values(rows):
    return np.column_stack([numbers(rows, name) for name in NODES])


class Repeated(CommandTest):
    def write_people(self, people, name="table.csv", label="p"):
        """`people` holds each one's rows, which the column "when" numbers."""
        with open(self.folder / name, "w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows([[*NODES, "who", "when"], *(
                [*row, f"{label}{s}", t + 1] for s, rows in enumerate(people) for t, row in enumerate(rows))])

    def test_people_have_lags_of_their_own(self):
        rng = np.random.default_rng(1)
        lags = np.column_stack([np.tile([-0.3, 0.7], 15), np.full((30, 2), 0.3)])
        self.write_people([series(rng, lag, 60) + rng.normal(size=3) for lag in lags])
        done = self.fit(*DIARY, "--save", "fit.npn", "--subject-lags", "own.csv", "--temporal", "lags.csv")
        self.assertIn("lags of their own", done.stderr)
        first = own(records(self.read("lags.csv")))[0]
        self.assertAlmostEqual(float(first["spread"]), 0.5, delta=0.125)
        self.assertTrue(float(first["lower"]) < 0.2 < float(first["upper"]))
        rows = own(records(self.read("own.csv")))
        self.assertEqual([row["subject"] for row in rows[::3]], [f"p{s}" for s in range(30)])
        inside = (numbers(rows, "lower") < lags.ravel()) & (lags.ravel() < numbers(rows, "upper"))
        self.assertGreater(inside.mean(), 0.88)
        self.assertLess(np.abs(numbers(rows, "coefficient") - lags.ravel()).mean(), 0.1)
        self.assertEqual(self.npn("show", "fit.npn", "--subject-lags", "-").stdout, self.read("own.csv"))

        # With the mean lag, the errors' deviation would be 1.17.
        cells = records(self.npn("predict", "fit.npn", "table.csv", "--each", "--targets", "a").stdout)
        self.assertLess(np.std(numbers(cells, "observed") - numbers(cells, "median")), 1.07)

        def memories(*words):
            first = values(records(self.npn("synthesise", "fit.npn", *words).stdout))[:, 0].reshape(30, 60)
            return np.array([np.corrcoef(x[1:], x[:-1])[0, 1] for x in first])

        self.assertGreater(np.corrcoef(memories("table.csv"), lags[:, 0])[0, 1], 0.85)
        self.assertGreater(memories().std(), 0.25)

    def test_lags_can_be_shared(self):
        rng = np.random.default_rng(2)
        self.write_people([series(rng, 0.4, 20) for _ in range(12)])
        self.fit(*DIARY, "--shared-lags", "--temporal", "lags.csv", "--subject-lags", "own.csv", "--save", "fit.npn")
        self.assertNotIn("spread", self.read("lags.csv"))
        self.assertEqual(self.read("own.csv").split(), ["subject,from,to,coefficient,lower,upper,lag"])
        self.assertIn("shared_lags", self.npn("show", "fit.npn", "--format", "json").stdout)
        self.refuses(2, ["fit", "table.csv", "--subject", "who", "--subject-lags", "own.csv"], "--time")

    def test_strengths_follow_the_arrows(self):
        rng = np.random.default_rng(3)
        rows = rng.normal(size=(1000, 3))
        rows[1:, 1] = 0.6 * rows[:-1, 0] + 0.8 * rows[1:, 1]
        self.write_people(rows.reshape(20, 50, 3))
        nodes = records(self.fit(*DIARY, "--nodes", "-").stdout)
        np.testing.assert_allclose(numbers(nodes, "out_strength"), [0.6, 0, 0], atol=0.08)
        np.testing.assert_allclose(numbers(nodes, "in_strength"), [0, 0.6, 0], atol=0.08)

    def test_two_waves_have_means_and_no_levels(self):
        rng = np.random.default_rng(4)
        self.write_people([series(rng, 0.5, 2) - [[0], [1]] for _ in range(600)])
        done = self.fit(*DIARY, "--temporal", "-", "--save", "fit.npn")
        np.testing.assert_allclose(numbers(own(records(done.stdout)), "coefficient"), 0.5, atol=0.1)
        self.assertIn("cannot tell a lasting level", done.stderr)
        self.assertNotIn("Effects", done.stderr)
        for table in [], ["table.csv"]:
            rows = records(self.npn("synthesise", "fit.npn", *table).stdout)
            self.assertEqual([row["when"] for row in rows[:4]], ["1", "2", "1", "2"])
            np.testing.assert_allclose((values(rows)[::2] - values(rows)[1::2]).mean(0), 1, atol=0.2)

    def test_a_covariate_with_two_values_has_their_contrast(self):
        rng = np.random.default_rng(7)
        dose, age = 10 + 5 * (rng.random(2000) < 0.3), rng.normal(size=2000)
        rows = np.sqrt(1 - 0.3 * 0.7) * rng.normal(size=(2000, len(NODES))) + (dose[:, None] == 15)
        self.write_table("table.csv", np.column_stack([rows, dose, age]), [*NODES, "dose", "age"])
        self.fit("--covariates", "dose,age", "--save", "fit.npn")
        contrasts = numbers(records(self.npn("show", "fit.npn", "--effects", "-").stdout), "contrast")
        np.testing.assert_allclose(contrasts[:len(NODES)], 1, atol=0.12)
        self.assertTrue(np.isnan(contrasts[len(NODES):]).all())

    def test_a_covariate_of_the_waves_keeps_its_effect(self):
        rng = np.random.default_rng(5)
        rows = np.vstack([series(rng, 0.3, 4) + np.arange(4)[:, None] for _ in range(100)])
        index = np.arange(400)
        self.write_table("table.csv", np.column_stack([rows, index // 4, index % 4, index % 4]),
                         [*NODES, "who", "when", "trend"])
        done = self.fit(*DIARY, "--covariates", "trend", "--effects", "-")
        self.assertNotIn("waves", done.stderr)
        effects = records(done.stdout)
        self.assertLess((numbers(effects, "upper") - numbers(effects, "lower")).max(), 0.25)

    def test_paired_visits_keep_the_levels_out_of_their_graphs(self):
        rng = np.random.default_rng(6)
        link = lambda j, k: np.linalg.cholesky(np.eye(3) + 0.7 * np.isin(np.arange(9), [3 * j + k, 3 * k + j]).reshape(3, 3)).T
        levels = rng.normal(size=(500, 3)) @ link(0, 1)
        people = np.stack([levels + rng.normal(size=(500, 3)), levels + rng.normal(size=(500, 3)) @ link(1, 2)], 1)
        self.write_people(people)
        done = self.fit("--subject", "who", "--by", "when", "--between", "between.csv", "--save", "fit.npn")
        edges = lambda text: {(row["from"], row["to"], row["group"]) for row in records(text)}
        self.assertEqual(edges(done.stdout), {("b", "c", "2")})
        self.assertEqual(edges(self.read("between.csv")), {("a", "b", "1"), ("a", "b", "2")})
        self.assertIn("500 of the 500 subjects have rows in several groups", done.stderr)

        self.write_people(people, "new.csv", label="new")
        for table in [], ["new.csv"]:
            rows = records(self.npn("synthesise", "fit.npn", *table).stdout)
            self.assertEqual(rows[0]["who"], rows[1]["who"])
            self.assertAlmostEqual(np.corrcoef(*values(rows)[:, 0].reshape(500, 2).T)[0, 1], 0.5, delta=0.15)
        self.npn("predict", "fit.npn", "table.csv", "--each", "--targets", "a")

    def test_the_phases_differ_in_one_lag(self):
        rng = np.random.default_rng(7)
        phases = np.array([[0.5, 0.3, 0.3], [0.1, 0.3, 0.3]])
        people = [np.vstack([series(rng, lags, 30) for lags in phases]) + rng.normal(size=3) for _ in range(30)]
        index = np.arange(1800)
        self.write_table("table.csv", np.column_stack([np.vstack(people), index // 60, index % 30, index // 30 % 2]),
                         [*NODES, "who", "when", "phase"])
        self.fit(*DIARY, "--by", "phase", "--save", "fit.npn")
        for rule in [], ["--fdr", 0.05]:
            (row,) = records(self.npn("show", "fit.npn", "--temporal-differences", "-", *rule).stdout)
            self.assertEqual((row["from"], row["to"], row["lag"]), ("a", "a", "1"))
        self.assertTrue(float(row["lower"]) < -0.4 < float(row["upper"]) < float(row["lower"]) + 0.25)
        self.assertAlmostEqual(float(row["coefficient_1"]) - float(row["coefficient_0"]), float(row["difference"]), 4)
        self.assertEqual(len(records(self.npn("show", "fit.npn", "--temporal-differences", "-", "--all-pairs").stdout)), 9)

    def test_one_group_is_weaker_throughout(self):
        rng, ring = np.random.default_rng(8), np.roll(np.eye(6), 1, 0) + np.roll(np.eye(6), -1, 0)
        rows = [rng.multivariate_normal(np.zeros(6), np.linalg.inv(np.eye(6) - r * ring), 1500) for r in (0.4, 0.28)]
        self.write_table("table.csv", np.column_stack([np.vstack(rows), np.arange(3000) // 1500]), [*NAMES, "arm"])
        found = json.loads(self.fit("--by", "arm", "--format", "json", "--strength-factors", "factors.csv").stdout)
        figures = {row["figure"]: row for row in found["figures"]}
        self.assertTrue(0.6 < figures["strength_factor"]["lower"] < 0.7 < figures["strength_factor"]["upper"] < 0.8)
        self.assertGreater(figures["strength_factor_probability"]["value"], 0.99)
        self.assertGreater(figures["difference_probability"]["value"], 0.99)
        self.assertEqual(found["differences"], [])
        (row,) = records(self.read("factors.csv"))
        self.assertEqual((row["group"], float(row["factor"])), ("1", figures["strength_factor"]["value"]))
