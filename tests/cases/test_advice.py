"""Each warning's advice is followed, and the graph that comes of it is scored.

Every test spoils a table with a known graph in one way. The flags that the warning prints are then
added as they stand, or the table is changed as its words say. The warning must go, no other may
come, and the graph must be right. NPN_TEST_EFFORT gives the number of tables for each test; with
more than one, their runs have the default length.
"""

import csv
import json
import os
import re
import sys
import tempfile
import unittest
import zlib
from pathlib import Path

import numpy as np
from fits import BRIEF, HERE, advice_in, edges, npn

TABLES = int(os.environ.get("NPN_TEST_EFFORT", "1"))
RUN = ("--chains", "2", "--warmup", "100", "--draws", "100") if TABLES == 1 else ()

# Matthews's correlation. With 21 true edges, one table may have five pairs wrong, and the mean two.
LEAST_SCORE = 0.85 if TABLES == 1 else 0.93

P = 21
NODES = [f"v{j + 1}" for j in range(P)]
RING = np.roll(np.eye(P), 1, axis=1) * np.where(np.arange(P) % 3 == 2, -0.35, 0.35)
TRUTH = {frozenset((NODES[j - 1], NODES[j])) for j in range(P)}

# These say what was done, or what the table cannot show, and advise nothing for its graph.
NOTES = {"partial_run", "old_checkpoint", "covariate", "time_step", "few_subjects", "repeated_measures",
         "unseen_in_group",
         "unseen_pairs", "shallow_counts", "settled"}
FOLLOWED = set()


def ring(n, rng):
    covariance = np.linalg.inv(np.eye(P) - RING - RING.T)
    return rng.normal(size=(n, P)) @ np.linalg.cholesky(covariance).T / np.sqrt(np.diag(covariance))


def items(latent):
    return 1.0 + np.searchsorted([-1.2, -0.4, 0.4, 1.2], latent)


def lagged(shocks, first, second=0):
    rows = shocks.copy()
    for i in range(2, len(rows)):
        rows[i] += first * rows[i - 1] + second * rows[i - 2]
    return rows


def reads(latent, rng):
    return rng.poisson(np.exp(latent + 6 + rng.normal(size=(len(latent), 1))))


def words(numbers):
    return [f"L{number}" for number in numbers]


def table(values, **others):
    return dict(zip(NODES, values.T)) | others


def score(listed):
    """Over the pairs of the true nodes, but an edge to any other column counts as false."""
    found, false, missed = len(listed & TRUTH), len(listed - TRUTH), len(TRUTH - listed)
    absent = max(P * (P - 1) // 2 - len(TRUTH) - false, 0)
    margins = (found + false) * (found + missed) * (absent + false) * (absent + missed)
    return (found * absent - false * missed) / margins**0.5 if margins > 0 else 0


class Study:
    """A table in a folder, with the flags given so far and what the latest fit said."""

    def __init__(self, folder, code, rng):
        self.folder, self.code, self.rng = Path(folder), code, rng
        self.flags, self.advice, self.messages, self.warnings, self.graph = [], [], "", {}, set()
        self.spoilt_graph = set()

    def run(self, *arguments):
        done = npn(*arguments, "--save", self.folder / "fit.npn")
        assert done.returncode == 0, done.stderr
        self.messages, self.graph = done.stderr, set(edges(done.stdout))
        shown = json.loads(self.show("--format", "json"))
        self.warnings = {warning["code"]: warning for warning in shown["warnings"]}

    def show(self, *flags):
        return npn("show", self.folder / "fit.npn", *flags).stdout

    def fit(self, columns=None, *flags, run=RUN):
        if columns is not None:
            with open(self.folder / "table.csv", "w", encoding="utf-8", newline="") as file:
                csv.writer(file).writerows([columns, *zip(*columns.values())])
        self.flags += flags
        self.run("fit", self.folder / "table.csv", *self.flags, *run)

    def warns(self, *phrases):
        assert self.code in self.warnings, self.messages
        line = next(line for line in self.messages.splitlines() if self.warnings[self.code]["message"] in line)
        assert all(phrase in line for phrase in phrases), line
        self.advice, self.spoilt_graph = advice_in(line), self.graph

    def spoilt(self, columns, *flags, saying=""):
        self.fit(columns, *flags, run=BRIEF)
        self.warns(saying)

    def follow(self):
        assert self.advice, self.messages
        self.fit(None, *self.advice)


def follows(code, staying=False):
    """Makes a test of a function that leaves a study with the advice followed."""
    FOLLOWED.add(code)

    def decorate(scenario):
        def test(self):
            spoilt, scores = [], []
            for replicate in range(TABLES):
                rng = np.random.default_rng([zlib.crc32(scenario.__name__.encode()), replicate])
                with tempfile.TemporaryDirectory() as folder:
                    study = Study(folder, code, rng)
                    scenario(self, study, rng)
                left = study.warnings.keys() - NOTES - ({"convergence"} - {code})
                self.assertEqual(left, {code} if staying else set(), study.messages)
                spoilt.append(score(study.spoilt_graph))
                scores.append(score(study.graph))
            if TABLES > 1:
                print(f"{scenario.__name__:45} from {np.mean(spoilt):.2f} to {np.mean(scores):.2f}", file=sys.stderr)
            self.assertGreaterEqual(np.mean(scores), LEAST_SCORE, scores)
        return test
    return decorate


class Rows(unittest.TestCase):
    @follows("memory")
    def test_a_series(self, study, rng):
        study.spoilt(table(lagged(ring(400, rng), 0.8), t=range(400)))
        study.follow()

    @follows("clustered_rows")
    def test_subjects(self, study, rng):
        who = np.arange(480) // 12
        study.spoilt(table(ring(480, rng) + rng.normal(size=(40, P))[who], who=words(who)))
        study.follow()

    @follows("batch")
    def test_batches_in_words(self, study, rng):
        batch = rng.integers(4, size=400)
        study.spoilt(table(ring(400, rng) + rng.normal(size=(4, P))[batch], batch=words(batch)))
        study.follow()

    @follows("batch")
    def test_batches_in_numbers(self, study, rng):
        batch = rng.integers(5, size=400)
        study.spoilt(table(ring(400, rng) + rng.normal(size=(5, P))[batch], batch=batch))
        study.follow()

    @follows("batch")
    def test_batches_as_a_straight_line(self, study, rng):
        batch = rng.integers(5, size=400)
        study.spoilt(table(ring(400, rng) + rng.normal(size=(5, P))[batch], batch=batch), "--covariates", "batch")
        study.follow()

    @follows("copied_rows")
    def test_copies(self, study, rng):
        rows = ring(500, rng)[rng.integers(500, size=1000)]
        study.spoilt(table(rows), saying="keep one of each")
        study.fit(table(rng.permutation(np.unique(rows, axis=0))))

    @follows("copied_rows")
    def test_imputations(self, study, rng):
        answers, empty = items(ring(600, rng)), rng.random((600, P)) < 0.15
        stack = np.vstack([np.where(empty, rng.permuted(answers, axis=0), answers) for _ in range(5)])
        study.spoilt(table(stack), saying="with its empty cells")
        study.fit(table(np.where(empty, np.nan, answers)))

    @follows("wild_rows")
    def test_outliers(self, study, rng):
        study.spoilt(table(ring(500, rng) / np.sqrt(rng.chisquare(3, (500, 1)))))
        study.follow()

    @follows("replicates", staying=True)
    def test_replicates(self, study, rng):
        sample = np.arange(900) // 3
        study.spoilt(table(ring(300, rng)[sample] + rng.normal(0, 0.3, (900, P)), sample=words(sample)),
                     "--subject", "sample")
        study.fit()
        study.graph = set(edges(study.show(*study.advice, "-")))

    @follows("sampling_weights")
    def test_sampling_weights(self, study, rng):
        people = ring(4000, rng)
        chance = np.where(((people[:, 0:3] > 0.5) & (people[:, 6:9] > 0.5)).any(1), 1, 0.2)
        drawn = rng.random(4000) < chance
        people, weight = people[drawn], 100 / chance[drawn]
        study.spoilt(table(people, weight=weight))
        study.follow()


class CommonCauses(unittest.TestCase):
    @follows("hidden_causes")
    def test_a_hidden_cause(self, study, rng):
        study.spoilt(table(ring(1000, rng) + rng.normal(size=(1000, 1)) * rng.uniform(0.8, 1.2, P)))
        study.follow()

    @follows("factor_room")
    def test_too_little_room(self, study, rng):
        study.fit(table(ring(1000, rng) + rng.normal(size=(1000, 1)) * rng.uniform(0.8, 1.2, P)), "--hidden", "1")
        study.warns()
        study.flags.clear()
        study.follow()

    @follows("constrained_sum")
    def test_selection(self, study, rng):
        people = items(ring(4000, rng))
        study.spoilt(table(people[people.sum(1) > 3.2 * P]), saying="rows from before the selection")
        study.fit(table(people[:1000]))

    @follows("uneven_depth")
    def test_reads(self, study, rng):
        study.spoilt(table(reads(ring(500, rng), rng)))
        study.follow()

    @follows("partial_depth")
    def test_reads_beside_assays(self, study, rng):
        latent = ring(800, rng)
        study.spoilt(table(np.hstack([reads(latent[:, :16], rng), np.exp(latent[:, 16:])])), "--compositional",
                     saying="name the columns that share it")
        study.follow()

    @follows("partial_depth")
    def test_shares_beside_assays(self, study, rng):
        amounts = np.exp(ring(500, rng))
        study.spoilt(table(amounts / amounts.sum(1, keepdims=True), assay=np.exp(rng.normal(size=500))),
                     "--compositional")
        study.follow()


class Columns(unittest.TestCase):
    @follows("constant_sum")
    def test_shares(self, study, rng):
        amounts = np.exp(ring(500, rng))
        study.spoilt(table(amounts / amounts.sum(1, keepdims=True)))
        study.follow()

    @follows("constant_sum")
    def test_centred_rows(self, study, rng):
        values = ring(400, rng)
        study.spoilt(table(values - values.mean(1, keepdims=True)), saying="values from before")
        self.assertEqual(study.advice, [])
        study.fit(table(values))

    @follows("constant_sum")
    def test_three_parts_of_a_day(self, study, rng):
        sleep, work, rest = 24 * rng.dirichlet([8, 8, 8], 400).T
        study.spoilt(table(ring(400, rng), sleep=sleep, work=work, rest=rest), saying="do not read the edges")
        study.follow()
        study.graph -= {frozenset(("sleep", "work"))}

    @follows("total")
    def test_a_total(self, study, rng):
        answers = items(ring(600, rng))
        study.spoilt(table(answers, total=answers.sum(1)))
        study.follow()

    @follows("dummies")
    def test_dummies(self, study, rng):
        site = rng.integers(4, size=400)
        dummies = {f"site{k}": 1 * (site == k) for k in range(4)}
        study.spoilt(table(ring(400, rng) + rng.normal(size=(4, P))[site], **dummies))
        study.follow()

    @follows("missing_code")
    def test_a_code(self, study, rng):
        study.spoilt(table(np.where(rng.random((600, P)) < rng.beta(0.3, 4, (600, 1)), 999, items(ring(600, rng)))))
        study.follow()

    @follows("missing_code")
    def test_a_code_in_a_covariate(self, study, rng):
        age = rng.integers(20, 80, 400)
        study.spoilt(table(ring(400, rng) + age[:, None] / 20, age=np.where(np.arange(400) < 4, 999, age)),
                     "--covariates", "age")
        study.follow()

    @follows("skipped_items")
    def test_skipped_items(self, study, rng):
        answers = items(ring(1500, rng)) - 1
        answers[:, 0] = answers[:, 0] >= 2
        skipped = np.outer(answers[:, 0] == 0, np.arange(P) >= 6)
        study.spoilt(table(np.where(skipped, 0, answers)), saying="should be empty")
        study.fit(table(np.where(skipped, np.nan, answers)))

    @follows("identifier")
    def test_an_identifier(self, study, rng):
        study.spoilt(table(ring(400, rng), number=rng.permutation(400)))
        study.follow()

    @follows("rare_columns")
    def test_rare_taxa(self, study, rng):
        rare = {f"rare{k}": rng.permutation([3, 7] + [0] * 398) for k in range(3)}
        study.spoilt(table(rng.poisson(np.exp(ring(400, rng) + 4)), **rare))
        study.follow()

    @follows("empty_not_censored")
    def test_non_detects(self, study, rng):
        values = ring(400, rng)
        study.spoilt(table(np.where(values < -0.4, np.nan, np.exp(values))), "--kind", "censored")
        study.follow()

    @follows("collinearity")
    def test_a_column_twice(self, study, rng):
        values = ring(400, rng)
        study.fit(table(values, again=np.sinh(values[:, 0] + rng.normal(0, 0.005, 400))))
        study.warns("keep one of each")
        study.fit(None, *study.advice, "again")


class Series(unittest.TestCase):
    @follows("trend")
    def test_a_trend(self, study, rng):
        values = lagged(ring(400, rng), 0.3) + np.outer(np.arange(400) / 100, rng.uniform(0.7, 1.3, P))
        study.spoilt(table(values, t=range(400)), "--time", "t", saying="a covariate that counts the time")
        study.fit(None, *study.advice, "t")

    @follows("not_stationary")
    def test_a_random_walk(self, study, rng):
        walk = ring(500, rng).cumsum(0)
        study.spoilt(table(walk, t=range(500)), "--time", "t", saying="fit the changes")
        study.fit(table(np.diff(walk, axis=0), t=range(499)))

    @follows("leftover_memory")
    def test_a_second_lag(self, study, rng):
        study.spoilt(table(lagged(ring(500, rng), 0.1, 0.6), t=range(500)), "--time", "t")
        study.follow()

    @follows("cycle")
    def test_the_time_of_day(self, study, rng):
        day, beep = np.divmod(np.arange(600), 6)
        values = lagged(ring(600, rng), 0.3) + np.outer(np.sin(beep * np.pi / 5), rng.uniform(1.5, 2.5, P))
        study.spoilt(table(values, day=day, beep=beep), "--day", "day", "--time", "beep")
        study.follow()

    @follows("cycle")
    def test_a_cycle_that_no_column_names(self, study, rng):
        t = np.arange(560)
        values = lagged(ring(560, rng), 0.3) + np.outer(t % 7 >= 5, rng.uniform(1, 2, P))
        study.spoilt(table(values, t=t), "--time", "t", saying="a cycle of 7 steps")
        study.fit(table(values, t=t, weekday=words(t % 7)), *study.advice, "weekday")

    @follows("wide_waves")
    def test_waves_side_by_side(self, study, rng):
        waves = ring(600, rng).reshape(150, 4, P) + 0.7 * rng.normal(size=(150, 1, P))
        wide = {f"{node}.{2020 + k}": waves[:, k, j] for k in range(4) for j, node in enumerate(NODES)}
        study.spoilt(wide, saying="reshape the table")
        who, wave = np.divmod(np.arange(600), 4)
        study.fit(table(waves.reshape(600, P), who=words(who), wave=wave), "--subject", "who", *study.advice, "wave")


class Runs(unittest.TestCase):
    @follows("convergence")
    def test_too_few_draws(self, study, rng):
        study.fit(table(ring(300, rng)), run=("--max-draws", "5"))
        study.warns("--max-draws")
        study.fit(None, *study.advice, "100000", run=())

    @follows("time_limit")
    def test_too_little_time(self, study, rng):
        study.fit(table(ring(400, rng)), run=("--warmup", "20", "--draws", "100000000", "--time-limit", "2"))
        study.warns("--time-limit")
        study.fit(None, *study.advice, "600")

    @follows("missing_chains")
    def test_one_chain_of_two(self, study, rng):
        columns, parts = table(ring(400, rng)), []
        for chain in "12":
            study.fit(columns, run=("--chains", "2", "--draws", "200", "--only-chain", chain))
            study.warns("merge")
            parts.append((study.folder / "fit.npn").rename(study.folder / f"{chain}.npn"))
        study.run("merge", *parts)

    def test_no_code_is_passed_over(self):
        header = (HERE.parents[1] / "include/npn/warnings.h").read_text(encoding="utf-8")
        codes = {name.lower() for name in re.findall(r"NPN_WARNING_(\w+) = \d", header)}
        self.assertEqual(codes, FOLLOWED | NOTES)


class Summaries(unittest.TestCase):
    def setUp(self):
        self.rng = np.random.default_rng(1)
        self.study = Study(self.enterContext(tempfile.TemporaryDirectory()), None, self.rng)

    def test_a_choice_keeps_the_share_of_false_edges(self):
        self.study.fit(table(ring(1000, self.rng) + self.rng.normal(size=(1000, 1))), run=BRIEF)
        self.assertIn("hidden_causes", self.study.warnings)
        self.assertRegex(self.study.messages, r"expect [\d.]+ to be false")

    def test_a_short_run_marks_its_verdict_on_the_groups(self):
        self.study.fit(table(ring(200, self.rng), arm=words(np.arange(200) % 2)), "--by", "arm",
                       run=("--chains", "2", "--draws", "5"))
        self.assertRegex(self.study.messages, r"differ with probability [\d.]+, but the run has not converged")

    def test_a_robust_fit_of_a_questionnaire_says_whom_it_discounts(self):
        latent = ring(200, self.rng)
        self.study.fit(table(items(latent)), "--robust", run=BRIEF)
        self.assertIn("the ends of the scale", self.study.messages)
        self.study.fit(table(latent), run=BRIEF)
        self.assertNotIn("the ends of the scale", self.study.messages)
