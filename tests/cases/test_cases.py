"""The right outcome of each table in this folder, from the command."""

import random
import re
import tempfile
from pathlib import Path

from fits import BRIEF, HERE, Fit, FitCase, advice_in, edges, npn

DIARY = ("--subject", "id", "--day", "day", "--time", "beep")
AGREEMENT = "Strongly disagree,Disagree,Neutral,Agree,Strongly agree"


class Cases(FitCase):
    def test_the_control(self):
        fit = Fit("items_clean")
        self.assert_right(fit)
        self.assertIn("to be false", fit.messages)

    def test_a_nearly_collinear_chain(self):
        fit = Fit("chain_9999")
        self.assert_right(fit, false=1)
        for pair in fit.truth:
            expected = 0.5**0.5 if pair & {"q1", "q12"} else 0.5
            self.assertAlmostEqual(float(fit.edges[pair]["partial_correlation"]), expected, delta=0.15)

    def test_that_chain_with_a_term(self):
        lines = (HERE / "chain_9999.csv").read_text(encoding="utf-8").splitlines()
        coins = ["coin", *random.Random(1).choices("ab", k=len(lines) - 1)]
        with tempfile.TemporaryDirectory() as folder:
            table = Path(folder) / "table.csv"
            table.write_text("".join(f"{line},{coin}\n" for line, coin in zip(lines, coins)), encoding="utf-8")
            for flags in ["--covariates", "coin"], ["--by", "coin"], ["--exclude", "coin", "--robust"]:
                with self.subTest(flags):
                    found = edges(npn("fit", table, *flags, "--max-draws", "400").stdout)
                    self.assertEqual(found.keys(), edges((HERE / "chain_9999.truth.csv").read_text("utf-8")).keys())

    def assert_alike(self, fit):
        """The data speak against a difference, whose probability is a half beforehand."""
        self.assertLess(float(re.search(r"networks differ with probability ([\d.]+)", fit.messages)[1]), 0.5)
        self.assertNotRegex(fit.messages, r"[1-9]\d* nodes? clearly different")

    def test_groups_far_apart_do_not_differ_on_any_seed(self):
        for seed in "123":
            self.assert_alike(Fit("far_groups", "--by", "grp", "--seed", seed))

    def test_a_question_that_one_group_was_not_asked(self):
        self.assert_alike(Fit("unasked", "--by", "grp"))

    def test_two_phases_of_a_diary(self):
        fit = Fit("diary_two_phases", *DIARY, "--by", "phase")
        self.assert_right(fit, false=1)
        self.assert_alike(fit)

    def test_a_total(self):
        self.assert_warns(Fit("sum_score", *BRIEF), '"total"', "--exclude total")
        self.assert_right(Fit("sum_score", "--exclude", "total"))

    def test_a_code_for_no_answer(self):
        self.assert_warns(Fit("code_999", *BRIEF), "--missing 999")
        self.assert_right(Fit("code_999", "--missing", "999"), false=1)

    def test_a_correlation_matrix(self):
        refused = Fit("corr_matrix30")
        self.assertNotEqual(refused.status, 0)
        self.assertEqual(refused.edges, {})
        self.assertIn("--correlations", refused.messages)
        self.assert_right(Fit("corr_matrix30", "--correlations", "500"), false=1)

    def test_resampled_rows(self):
        self.assert_warns(Fit("rows_resampled", *BRIEF), "2039 of the 2500 rows are copies")

    def test_smooth_series(self):
        self.assert_warns(Fit("fmri_bandpass", *BRIEF), "--time")

    def test_people_in_long_format(self):
        self.assert_warns(Fit("long_format", *BRIEF), "--subject person")
        self.assert_finds(Fit("long_format", "--subject", "person"), false=1)
        self.assert_right(Fit("long_format", "--subject", "person", "--time", "day"), false=1)

    def test_uneven_depth(self):
        self.assert_warns(Fit("otu_depth", *BRIEF), "--compositional")
        self.assert_right(Fit("otu_depth", "--compositional"), false=3, missed=4)

    def test_skipped_items(self):
        self.assert_warns(Fit("skip_zeros", *BRIEF), '"s1" and "s2"', "should be empty")

    def test_a_category_in_numbers(self):
        self.assert_warns(Fit("nominal_codes", *BRIEF), "nominal", "--covariates region")
        fit = Fit("nominal_codes", "--covariates", "region", "--kind", "region=nominal")
        fit.truth = {pair: row for pair, row in fit.truth.items() if "region" not in pair}
        self.assertEqual(len(fit.truth), 9)
        self.assert_right(fit)

    def test_a_code_in_a_covariate(self):
        fit = Fit("age_999", "--covariates", "age", *BRIEF)
        self.assert_warns(fit, '"age"', "--missing 999")
        self.assertEqual(len(fit.warnings), 1)

    def test_stacked_imputations(self):
        for flags in (), ("--exclude", ".id"):
            self.assert_warns(Fit("imputed_stack", *flags, *BRIEF), "near copies", "with its empty cells")

    def test_a_mean_that_was_regressed_out(self):
        for flags in (), ("--exclude", "roi20"):
            fit = Fit("fmri_global_regressed", "--time", "volume", *flags, *BRIEF)
            self.assert_warns(fit, "values from before")
            self.assertEqual([advice_in(line) for line in fit.warnings], [[]])

    def test_selection_on_a_total(self):
        self.assert_warns(Fit("selected_on_total", *BRIEF), "selection", "constraint on the sum")

    def test_taxa_that_a_habitat_lacks(self):
        fit = Fit("habitat_zeros", "--compositional", "--covariates", "habitat", *BRIEF)
        self.assertEqual((fit.status, fit.warnings), (0, []))

    def test_a_daily_cycle(self):
        self.assert_warns(Fit("diary_daily_cycle", *DIARY, *BRIEF), "(--covariates beep, --kind beep=nominal)")

    def test_technical_replicates(self):
        fit = Fit("technical_replicates", "--subject", "sample", *BRIEF)
        self.assertEqual([advice_in(line) for line in fit.warnings], [["--between"]])

    def test_shallow_reads(self):
        fit = Fit("reads_depth1800", "--compositional", *BRIEF)
        # Against the graph that made the table, they are 13% too small.
        self.assertRegex(fit.messages, r"note: the counts are so low .* about 1[0-6]% .* too small")
        self.assertEqual(fit.warnings, [])

    def test_assays_beside_taxa(self):
        fit = Fit("taxa_plus_markers", "--compositional", *BRIEF)
        self.assert_warns(fit, '"marker01"', "and 5 others", "(--composition ")
        advice = advice_in(next(line for line in fit.messages.splitlines() if "(--composition " in line))
        self.assert_right(Fit("taxa_plus_markers", *advice), false=3)

    def test_sampling_weights(self):
        messages = Fit("survey_weights", *BRIEF).messages
        self.assertRegex(messages, r'note: "weight" may hold sampling weights.*\(--weights weight\)')
        self.assert_right(Fit("survey_weights", "--weights", "weight"), false=2)

    def test_other_programs_marks_for_no_answer(self):
        for name in "spss_null", "stata_dot_a":
            with self.subTest(name):
                fit = Fit(name)
                self.assertIn("12 columns, 257 empty cells", fit.messages)
                self.assert_right(fit, false=1)

    def test_answers_in_words(self):
        messages = Fit("likert_words", *BRIEF).messages
        for word in "--levels", *(f'"{level}"' for level in AGREEMENT.split(",")):
            self.assertIn(word, messages)
        self.assert_right(Fit("likert_words", "--levels", AGREEMENT))

    def test_words_at_the_ends_of_a_scale(self):
        messages = Fit("likert_end_labels", *BRIEF).messages
        for word in "--levels", '"Never"', '"Always"':
            self.assertIn(word, messages)
        self.assertNotIn("--missing", messages)
        self.assert_right(Fit("likert_end_labels", "--levels", "Never,2,3,4,Always"))

    def test_three_header_rows(self):
        fit = Fit("three_header_rows")
        self.assertIn("line 2, line 3", fit.messages)
        self.assert_right(fit)

    def assert_names_are_read(self, fit, size):
        self.assertIn(size, fit.messages)
        self.assertLessEqual(fit.truth.keys(), fit.edges.keys())

    def test_numbers_for_names(self):
        self.assert_names_are_read(Fit("numeric_header", "--all-pairs", *BRIEF), "90 rows, 30 columns")

    def test_numbers_for_names_of_rows(self):
        fit = Fit("otu_rows_numeric_ids", "--transpose", "--all-pairs", *BRIEF, suffix="tsv")
        self.assert_names_are_read(fit, "60 rows, 30 columns")
