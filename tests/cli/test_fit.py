"""npn fit: its graph, its summary and its flags."""

import json
import re
import shlex
import subprocess

import numpy as np

from command import (CHAIN, CORRELATION, DATA, NAMES, SHORT, CommandTest, needs_shared_data,
                     numbers, pairs, records)


class Graph(CommandTest):
    def test_finds_the_chain_with_no_flag(self):
        done = self.npn("fit", "table.csv")
        self.assertTrue(done.stdout.startswith("from,to,probability,partial_correlation,"))
        edges = records(done.stdout)
        self.assertEqual(pairs(edges), CHAIN)
        omega = np.linalg.inv(CORRELATION)
        truth = [-omega[j, j + 1] / np.sqrt(omega[j, j] * omega[j + 1, j + 1]) for j in range(4)]
        partial = numbers(edges, "partial_correlation")
        np.testing.assert_allclose(partial, truth, atol=0.12)
        self.assertTrue(np.all(numbers(edges, "lower") < partial))
        self.assertTrue(np.all(numbers(edges, "upper") > partial))
        for phrase in ("300 rows, 6 columns", "6 continuous", "R-hat", "bulk ESS", "tail ESS",
                       "HMC acceptance", "Monte Carlo error", "4 edges of 15"):
            self.assertIn(phrase, done.stderr)
        self.assertNotIn("warning", done.stderr)

    def test_rules_pick_from_all_pairs(self):
        self.write_table("few.csv", self.values[:30])
        every = records(self.fit("--all-pairs", "--save", "fit.npn", table="few.csv").stdout)
        self.assertEqual(len(pairs(every)), 15)
        for threshold in (0.1, 0.5, 0.9):
            shown = records(self.npn("show", "fit.npn", "--threshold", threshold).stdout)
            self.assertEqual(pairs(shown), pairs(r for r in every if float(r["probability"]) > threshold))
        ranked = sorted(every, key=lambda row: -float(row["probability"]))
        false_share = np.cumsum(1 - numbers(ranked, "probability")) / np.arange(1, 16)
        for rate in (0.05, 0.4):
            shown = records(self.npn("show", "fit.npn", "--fdr", rate, "--all-pairs").stdout)
            self.assertEqual(pairs(row for row in shown if row["selected"] == "1"),
                             pairs(ranked[:np.sum(false_share <= rate)]))

    def test_level_sets_the_intervals(self):
        def widths(level):
            edges = records(self.fit("--level", level).stdout)
            return numbers(edges, "upper") - numbers(edges, "lower")
        np.testing.assert_allclose(widths(0.95) / widths(0.5), 1.96 / 0.674, rtol=0.25)

    def test_seed_alone_decides_the_output(self):
        first = self.fit("--all-pairs", "--threads", 1).stdout
        self.assertEqual(self.fit("--all-pairs", "--threads", 3, "--seed", 1).stdout, first)
        self.assertNotEqual(self.fit("--all-pairs", "--seed", 2).stdout, first)
        with open(self.folder / "table.csv", encoding="utf-8") as table:
            self.assertEqual(self.fit("--all-pairs", table="-", stdin=table).stdout, first)

    def test_locale_changes_nothing(self):
        subprocess.run(["localedef", "-i", "de_DE", "-f", "ISO-8859-1", self.folder / "de_DE"], check=True)
        german = {"LOCPATH": str(self.folder), "LC_ALL": "de_DE"}
        printed = subprocess.run(["/usr/bin/printf", "%.1f", "1"], env=german, capture_output=True, check=True)
        self.assertEqual(printed.stdout, b"1,0")
        for form in ("csv", "json", "graphml", "dot"):
            words = ("--format", form, "--threshold", "0.25")
            there, here = self.fit(*words, env=german), self.fit(*words, env={"LC_ALL": "C"})
            self.assertEqual((there.stdout, there.stderr), (here.stdout, here.stderr))

    def test_quiet_keeps_only_warnings(self):
        self.assertEqual(self.npn("fit", "table.csv", "--quiet").stderr, "")
        capped = self.npn("fit", "table.csv", "--quiet", "--tolerance", 1e-6, "--max-draws", 200)
        self.assertRegex(capped.stderr, r"\Anpn: warning: .* \(--max-draws\)\n\Z")
        self.assertIn("(--draws)", self.fit("--quiet", "--tolerance", 1e-6).stderr)
        self.assertEqual(pairs(records(capped.stdout)), CHAIN)


class Model(CommandTest):
    def test_paper_preset_gives_each_setting(self):
        words = ("--preset", "paper", "--warmup", 100)
        done = self.fit(*words, "--format", "json")
        result = json.loads(done.stdout)
        settings = result["settings"]
        self.assertEqual({(s["c0"], s["b0"], s["b1"]) for s in settings},
                         {(0.02, 1, 1), (0.02, 10, 30), (0.005, 1, 1), (0.005, 10, 30)})
        [chosen] = [s for s in settings if s["chosen"]]
        self.assertEqual(chosen["bic"], min(s["bic"] for s in settings))
        self.assertEqual(chosen["edges"], len(result["edges"]))
        self.assertEqual(re.findall(r"(\d+) edges?, BIC (-?[\d.]+)", done.stderr),
                         [(str(s["edges"]), f"{s['bic']:.1f}") for s in settings])
        self.assertIn(" ".join(str(node["basis_size"]) for node in result["nodes"]), done.stderr)

    def test_flags_turn_one_preset_into_the_other(self):
        paper = ("--likelihood working --premap unit --knots even --constraints quartiles --centre "
                 "order-statistics --pilot-scales off --rescaling on --latent-interval 1 --setting "
                 "0.02,1,1 --setting 0.02,10,30 --setting 0.005,1,1 --setting 0.005,10,30")
        words = ("--warmup", 50, "--all-pairs")
        self.assertEqual(self.fit(*words, *paper.split()).stdout,
                         self.fit(*words, "--preset", "paper").stdout)

    def test_each_option_has_its_stated_default_and_an_effect(self):
        usual = self.fit("--all-pairs").stdout
        for flag, default, other in (
                ("warmup", 50, 100), ("stored-draws", 256, 32), ("latent-interval", 2, 1),
                ("basis-size", "4-100", 12), ("spline-prior", "1,0.5,1", "1,0.5,0.01"),
                ("spike", 0, 0.01), ("learned-slab", "5,2,4,0.25", "5,2,4,2"), ("slab", None, "5,1"),
                ("diagonal-penalty", 1, 5), ("density", "1,10", "5,5"), ("pilot-scales", "on", "off")):
            with self.subTest(flag):
                self.assertNotEqual(self.fit("--all-pairs", f"--{flag}={other}").stdout, usual)
                if default is not None:
                    self.assertEqual(self.fit("--all-pairs", f"--{flag}={default}").stdout, usual)

    def test_a_term_refuses_the_flag_that_was_given(self):
        self.write_table("arms.csv", np.column_stack([self.values, np.arange(300) % 2]), [*NAMES, "g"])
        for words, advice in (("--covariates g --rescaling on", "leave it off (--rescaling)"),
                              ("--covariates g --preset paper", "use the default preset (--preset)"),
                              ("--by g --spike 0.02", "a variance of 0, as it has by default (--spike)")):
            self.refuses(1, ["fit", "arms.csv", *words.split()], advice)

    def test_kinds_are_detected_and_can_be_set(self):
        z = self.latent
        self.write_table("mixed.csv", np.column_stack([
            z[:, 0] > 0, np.digitize(z[:, 1], [-1, 0, 1]), np.maximum(z[:, 2], -0.5), z[:, 3:]]))

        def kinds(*words):
            done = self.fit("--nodes", "-", *words, table="mixed.csv")
            return [node["kind"] for node in records(done.stdout)], done.stderr
        found, summary = kinds()
        self.assertEqual(found, ["binary", "ordinal", "censored"] + 3 * ["continuous"])
        self.assertIn("1 censored: c", summary)
        self.assertEqual(kinds("--kind", "ordinal", "--kind", "a,f=auto")[0],
                         ["binary"] + 4 * ["ordinal"] + ["continuous"])
        self.refuses(1, ["fit", "mixed.csv", "--kind", "z=ordinal"], '"z"')
        self.refuses(1, ["fit", "mixed.csv", "--kind", "d=binary"], '"d"')

    def test_prior_edges(self):
        self.write("prior.csv", "from,to,probability\nf,a,in\nb,c,0\nc,f,0.9\n")
        rows = records(self.fit("--prior-edges", "prior.csv", "--all-pairs").stdout)
        found = {(row["from"], row["to"]): row for row in rows}
        self.assertEqual(found["a", "f"]["probability"], "1")
        self.assertEqual((found["b", "c"]["probability"], found["b", "c"]["partial_correlation"]), ("0", "0"))
        probability = float(found["c", "f"]["probability"])
        self.assertAlmostEqual(float(found["c", "f"]["bayes_factor"]) * 9 * (1 - probability),
                               probability, delta=1e-4)
        for text, phrase in (("a,b,1\na,z,1\n", 'line 2: no fitted column is called "z"'),
                             ("a,b,1.5\n", '"1.5"'), ("a,a,1\n", "itself"),
                             ("a,b,1\nb,a,0\n", "already"), ("a,b\n", "three columns")):
            self.write("prior.csv", text)
            self.refuses(1, ["fit", "table.csv", "--prior-edges", "prior.csv"], phrase)


class Columns(CommandTest):
    def test_choosing_columns_equals_a_smaller_file(self):
        self.write_table("part.csv", self.values[:, [0, 1, 3]], "abd")
        expected = self.fit("--all-pairs", table="part.csv").stdout
        for words in ("--columns a,b,d", "--exclude c --exclude 5-6", "--columns 1-4 --exclude c"):
            self.assertEqual(self.fit("--all-pairs", *words.split()).stdout, expected)

    def test_a_refused_column_comes_with_the_flag_that_leaves_it_out(self):
        expected = self.fit().stdout
        faults = {"constant": np.ones(300), "it's empty": np.full(300, np.nan),
                  'a twin, "b"': np.log(self.values[:, 1]), "--inf": np.r_[np.inf, np.arange(299.0)]}
        for name, column in faults.items():
            with self.subTest(name):
                self.write_table("bad.csv", np.column_stack([self.values, column]), [*NAMES, name])
                advice = self.refuses(1, ["fit", "bad.csv"], name).stderr.partition(", add ")[2]
                self.assertEqual(self.fit(*shlex.split(advice), table="bad.csv").stdout, expected)

    def test_one_refusal_lists_every_constant_column(self):
        extra = [np.ones(300), np.full(300, np.nan), np.r_[np.nan, np.zeros(299)]]
        self.write_table("bad.csv", np.column_stack([self.values, *extra]), [*NAMES, "x", "y, z", "w"])
        advice = self.refuses(1, ["fit", "bad.csv"], '"x"', '"y, z"', '"w"').stderr.partition(", add ")[2]
        self.assertEqual(self.fit(*shlex.split(advice), table="bad.csv").stdout, self.fit().stdout)

    def test_refusals_name_the_cause(self):
        self.refuses(1, ["fit", "absent.csv"], "absent.csv", "No such file")
        self.refuses(1, ["fit", "table.csv", "--columns", "a"], "two columns")
        self.refuses(1, ["fit", "table.csv", "--log"], '"a"', "no logarithm")
        self.refuses(1, ["fit", "table.csv", "--memory-limit", "1K"], "memory", "--memory-limit")
        self.values[7, 2] = np.nan
        self.write_table("gap.csv", self.values)
        self.refuses(1, ["fit", "gap.csv", "--preset", "paper"], '"c"', "empty")

    def test_a_fit_past_the_machine_is_refused(self):
        self.write_table("wide.csv", np.random.default_rng(1).normal(size=(5, 30000)).round(3),
                         [f"g{j}" for j in range(30000)])
        self.refuses(1, ["fit", "wide.csv", "--chains", 1024], "30000 columns need about", "TiB")

    @needs_shared_data
    def test_isoprenoid_as_published(self):
        slip = self.npn("fit", DATA / "isoprenoid_as_published.txt", "--warmup", 0, "--draws", 4)
        self.assertIn("add --transpose", slip.stderr)
        published = self.fit("--transpose", "--names-from", "Genename",
                             table=DATA / "isoprenoid_as_published.txt").stdout
        self.assertGreater(len(records(published)), 30)
        self.assertEqual(published.replace("DXPS2(cla1)", "DXPS2"),
                         self.fit(table=DATA / "isoprenoid.csv").stdout)


class Usage(CommandTest):
    def test_bad_usage_ends_with_2(self):
        for words, phrase in (
                ("", "Usage"), ("fit", "needs TABLE"), ("table.csv", "npn fit table.csv"),
                ("synthesize", "did you mean synthesise"), ("fit table.csv more", '"more"'),
                ("show fit.npn --seed 1", "unknown flag --seed")):
            with self.subTest(words):
                self.refuses(2, words.split(), phrase)
        for words, phrase in (
                ("--treshold=1", "did you mean --threshold"), ("--seed", "needs a value"),
                ("--seed -1", '"-1"'), ("--chains 0", "at least 1"), ("--chains 9999", "--chains"),
                ("--threshold 2", "0 to 1"), ("--fdr 0.1 --threshold 0.5", "not both"),
                ("--format xml", "csv|json"), ("--log=yes", "no value"), ("--kind a=ranked", "ordinal"),
                ("--density 1", "A,B"), ("--density 1,-1", "--density"), ("--basis-size 2", "--basis-size"),
                ("--only-chain 1", "--draws"), ("--chains 2 --draws 9 --only-chain 3", "past"),
                ("--draws 9 --max-draws 9", "--draws 0"), ("--checkpoint-every 5", "needs --checkpoint"),
                ("--plot network.png", "SVG"), ("--report report.pdf", "HTML"),
                ("--nodes - --output -", "standard output"), ("--memory-limit lots", "512M"),
                ("--time-limit 0", "above 0"),
                ("--hidden some", "auto or a whole number"), ("--hidden 999", "at most 256"),
                ("--lags 2", "needs --time"), ("--lags 0", "at least 1")):
            with self.subTest(words):
                self.refuses(2, ["fit", "table.csv", *words.split()], phrase)

    def test_flags_go_anywhere(self):
        self.assertEqual(self.npn("fit", *SHORT, "--", "table.csv").stdout, self.fit().stdout)
