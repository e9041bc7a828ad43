"""The tables, exports and summary of fits with covariates, factors, time and groups."""

import csv
import io
import json
import subprocess
import tempfile
import unittest
import xml.etree.ElementTree as ET
from pathlib import Path

import designs
import igraph
from pictures import NPN, SVG, ends, npn, write_csv

SHORT = ("--chains", "2", "--draws", "150", "--threads", "1")
FIGURES = ["lower", "upper", "bayes_factor", "mc_error", "selected", "evidence"]


class TermCase(unittest.TestCase):
    """One fit for the class, saved as fit.npn."""

    flags: tuple[str, ...] = ()

    @classmethod
    def setUpClass(cls):
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        write_csv(cls.folder / "table.csv", cls.table())
        cls.fitted = cls.run_npn("fit", "table.csv", *SHORT, *cls.flags, "--save", "fit.npn")
        if cls.fitted.returncode != 0:
            raise AssertionError(cls.fitted.stderr)
        cls.edges = list(csv.DictReader(io.StringIO(cls.fitted.stdout)))

    @classmethod
    def run_npn(cls, *words):
        return subprocess.run([NPN, *words], cwd=cls.folder, capture_output=True, encoding="utf-8",
                              check=False)

    def show(self, *words):
        return npn(self.folder, "show", "fit.npn", *words)

    def export(self, form):
        self.show("--output", f"graphs.{form}")
        return self.folder / f"graphs.{form}"

    def check_formats(self, tables):
        """GraphML and DOT hold these tables of edges, in this order."""
        size = len(designs.NAMES)
        whole = igraph.Graph.Read_GraphML(str(self.export("graphml")))
        self.assertEqual(whole.vcount(), len(tables) * size)
        drawn = subprocess.run(["dot", "-Tdot_json", self.export("dot")], capture_output=True,
                               encoding="utf-8", check=True).stdout
        for index, table in enumerate(tables):
            part = whole.induced_subgraph(range(index * size, (index + 1) * size))
            directed = "lag" in table[0]
            edges = [(e["from"], e["to"], float(e["lower"])) for e in table]
            if whole.is_directed() and not directed:
                edges += [(to, start, lower) for start, to, lower in edges]
            self.assertEqual(sorted((e.source_vertex["name"], e.target_vertex["name"], e["lower"])
                                    for e in part.es), sorted(edges))
            self.assertEqual(set(part.vs["graph"]), set(part.es["graph"]))
            self.assertEqual(part.vs[0]["graph"] == "temporal", directed)
            if "group" in table[0]:
                self.assertEqual({*part.vs["group"], *part.es["group"]}, {table[0]["group"]})
            dot, end = json.JSONDecoder().raw_decode(drawn)
            drawn = drawn[end:].lstrip()
            names = [node["name"] for node in dot["objects"]]
            self.assertEqual(dot["directed"], directed)
            self.assertEqual(sorted((names[e["tail"]], names[e["head"]]) for e in dot["edges"]),
                             ends(table))
        self.assertEqual(drawn, "")


class Groups(TermCase):
    flags = ("--by", "arm", "--covariates", "site", "--robust")
    table = staticmethod(designs.arms)

    def of(self, group, table):
        return [row for row in table if row["group"] == group]

    def test_each_group_has_its_graph(self):
        self.assertEqual(list(self.edges[0])[4:], [*FIGURES, "group"])
        self.assertEqual(ends(self.of("control", self.edges)), [("a", "b"), ("c", "d"), ("d", "e")])
        self.assertEqual(ends(self.of("treated", self.edges)), [("c", "d"), ("d", "e")])
        shown = self.run_npn("show", "fit.npn")
        self.assertEqual(shown.stdout, self.fitted.stdout)
        self.assertTrue(self.fitted.stderr.endswith(shown.stderr))

    def test_differences_follow_the_rules_of_the_graph(self):
        (pair,) = self.show("--differences", "-")
        self.assertEqual(list(pair)[:10], ["from", "to", "probability", "difference", *FIGURES])
        self.assertEqual((pair["from"], pair["to"], pair["evidence"]), ("a", "b", "present"))
        self.assertAlmostEqual(float(pair["difference"]), -0.7, delta=0.15)
        self.assertAlmostEqual(float(pair["partial_correlation_treated"]) -
                               float(pair["partial_correlation_control"]),
                               float(pair["difference"]), delta=1e-4)
        every = self.show("--differences", "-", "--all-pairs", "--fdr", "0.55")
        chosen = [1 - float(row["probability"]) for row in every if row["selected"] == "1"]
        self.assertEqual((len(every), len(chosen)), (10, 2))
        self.assertLessEqual(sum(chosen) / len(chosen), 0.55)

    def test_effects_name_their_level_and_find_the_shift(self):
        effects = self.show("--effects", "-")
        self.assertEqual(len(effects), 10)
        for row in effects:
            self.assertEqual((row["covariate"], row["level"], row["reference"]),
                             ("site", "south", "north"))
            # A shift of 1 in a column whose variance is then 1.25.
            self.assertAlmostEqual(float(row["effect"]), 0.89 * (row["column"] == "c"), delta=0.45)

    def test_the_wild_row_has_the_least_weight(self):
        scores = self.show("--row-scores", "-")
        self.assertEqual(list(scores[0]), ["row", "weight", "group"])
        self.assertEqual([row["group"] for row in scores], ["control"] * 200 + ["treated"] * 200)
        self.assertEqual(min(scores, key=lambda row: float(row["weight"]))["row"], "7")
        self.assertRegex(self.fitted.stderr, r"Robust    control: .* degrees of freedom.*more: 7\b")

    def test_nodes_keep_both_kinds_of_group_apart(self):
        write_csv(self.folder / "groups.csv", [(name, "left") for name in designs.NAMES])
        nodes = self.show("--nodes", "-", "--groups", "groups.csv")
        self.assertEqual({row["node_group"] for row in nodes}, {"left"})
        for first, second in zip(self.of("control", nodes), self.of("treated", nodes), strict=True):
            self.assertEqual(first["strength_difference"], "NaN")
            self.assertAlmostEqual(float(second["strength_difference"]),
                                   float(second["strength"]) - float(first["strength"]), delta=0.02)

    def test_matrices_are_stacked(self):
        matrix = self.show("--partial-correlations", "-")
        self.assertEqual([row[""] for row in matrix], designs.NAMES * 2)
        for edge in self.edges:
            row = self.of(edge["group"], matrix)[designs.NAMES.index(edge["from"])]
            self.assertEqual(row[edge["to"]], edge["partial_correlation"])

    def test_summary_says_how_it_was_fitted_and_what_differs(self):
        for line in (r"Fitted    by release [\d.]+, with --covariates site --by arm --robust",
                     r"Groups    2 by arm: control \(200 rows\), treated \(200 rows\)",
                     r"Graph     control: 3 edges of 10", r"          treated: 2 edges of 10",
                     r"Differ    1 pair of 10", r"Overall   the networks differ with probability (1|0.99)",
                     r"Strength  treated less control: -0\.\d+ overall.* 2 nodes clearly different: a, b$"):
            self.assertRegex(self.fitted.stderr, "(?m)^" + line)

    def test_every_format_has_all_graphs(self):
        differences = self.show("--differences", "-")
        self.check_formats([self.of("control", self.edges), self.of("treated", self.edges), differences])
        whole = json.loads(self.export("json").read_text())
        self.assertEqual([(e["from"], e["to"], e["group"]) for e in whole["edges"]],
                         [(e["from"], e["to"], e["group"]) for e in self.edges])
        self.assertEqual(ends(whole["differences"]), ends(differences))
        self.assertEqual(whole["options"], {"covariates": "site", "by": "arm", "robust": True})
        figures = {(row["figure"], row["group"]): row["value"] for row in whole["figures"]}
        self.assertGreater(figures["difference_probability", None], 0.99)
        self.assertAlmostEqual(figures["strength_difference", "treated"], -0.7, delta=0.25)

    def test_an_output_that_the_fit_lacks_is_refused_before_any_work(self):
        for words in (("show", "fit.npn"), ("fit", "table.csv", *self.flags)):
            for flag, needed in (("--temporal", "--time"), ("--between", "--subject"),
                                 ("--loadings", "--hidden")):
                done = self.run_npn(*words, flag, "file.csv")
                self.assertEqual((done.returncode, done.stdout), (2, ""))
                self.assertIn(f"{flag} needs a fit with {needed}", done.stderr)
                self.assertFalse((self.folder / "file.csv").exists())


class ThreeGroups(TermCase):
    flags = ("--by", "arm", "--covariates", "site", "--robust")
    labels = ('a "<b>', "b & c", "c,d")

    @classmethod
    def table(cls):
        return designs.arms(cls.labels)

    def test_says_which_group_departs_whatever_it_is_called(self):
        (pair,) = self.show("--differences", "-")
        self.assertEqual([round(float(pair["departs_" + label])) for label in self.labels], [0, 0, 1])
        first, second = (float(pair["partial_correlation_" + pair[field]])
                         for field in ("first_group", "second_group"))
        self.assertAlmostEqual(float(pair["difference"]), second - first, 5)
        self.check_formats([*([edge for edge in self.edges if edge["group"] == label]
                              for label in self.labels), [pair]])
        self.show("--plot", "plot.svg")
        names = ET.parse(self.folder / "plot.svg").findall(f".//{SVG}text[@class='name']")
        self.assertEqual([name.text for name in names],
                         [*("arm: " + label for label in self.labels), "Differences among the groups"])


class Diary(TermCase):
    flags = ("--time", "day", "--subject", "person")
    table = staticmethod(designs.diary)

    def test_three_graphs(self):
        temporal, between = self.show("--temporal", "-"), self.show("--between", "-")
        self.assertEqual(list(temporal[0]), ["from", "to", "probability", "coefficient", *FIGURES, "lag",
                                             "spread", "spread_lower", "spread_upper"])
        self.assertEqual(ends(self.edges), [("d", "e")])
        self.assertEqual(ends(temporal), sorted([("a", "c"), *zip(designs.NAMES, designs.NAMES)]))
        self.assertEqual([float(e["coefficient"]) < 0 for e in temporal],
                         [e["from"] != e["to"] for e in temporal])
        self.assertEqual(ends(between), [("b", "e")])
        self.assertEqual(len(self.show("--temporal", "-", "--all-pairs")), 25)
        self.check_formats([self.edges, temporal, between])
        whole = json.loads(self.export("json").read_text())
        self.assertEqual((ends(whole["temporal"]), ends(whole["between"])), (ends(temporal), ends(between)))

    def test_summary_gives_the_step_and_the_pairs(self):
        for line in ("Subjects  40 by person, with 12.0 rows each", "Between   1 edge of 10 possible",
                     "Time      one step of day is 1; 440 pairs of rows, 1 lag",
                     "Temporal  1 edge between different columns, of 20 possible"):
            self.assertIn(line, self.fitted.stderr)

    def test_too_few_subjects_leave_only_the_header(self):
        write_csv(self.folder / "few.csv", designs.diary()[:37])
        done = self.run_npn("fit", "few.csv", *SHORT, *self.flags, "--between", "-")
        self.assertEqual((done.returncode, done.stdout.count("\n")), (0, 1))
        self.assertRegex(done.stderr, "npn: note: .*subjects")


class Factor(TermCase):
    flags = ("--hidden", "auto")
    table = staticmethod(designs.factor)

    def test_loadings_and_scores_find_the_cause(self):
        loadings = self.show("--loadings", "-")
        self.assertEqual({row["factor"] for row in loadings}, {"1"})
        for j, row in enumerate(loadings):
            self.assertAlmostEqual(abs(float(row["loading"])), 0.5**0.5 * (j < 8), delta=0.2)
        sign = 1 if float(loadings[0]["loading"]) > 0 else -1
        for score, values in zip(self.show("--row-scores", "-"), designs.factor()[1:], strict=True):
            self.assertAlmostEqual(sign * float(score["factor_1"]), sum(values[:8]) / 9, delta=0.6)
        # Eight of twelve columns owe it half their variance.
        self.assertRegex(self.fitted.stderr, r"Hidden    1\.\d factors used.* explain (2[7-9]|3\d)% of")


class Warned(TermCase):
    table = staticmethod(designs.total)

    def test_names_the_flag_and_promises_nothing(self):
        self.assertRegex(self.fitted.stderr, r"(?m)^npn: warning: .*\(--exclude '<all>'\)$")
        self.assertNotIn("to be false", self.fitted.stderr)
        self.assertIn("--exclude", self.run_npn("show", "fit.npn", "--quiet").stderr)
        warning = json.loads(self.export("json").read_text())["warnings"][0]
        self.assertEqual([warning[key] for key in ("code", "severity", "option", "value")],
                         ["total", "fault", "exclude", "<all>"])
        self.assertIn("<all>", warning["columns"])
