"""The analyses of a fit, against the truth and igraph."""

import itertools

import igraph
import numpy as np

from command import CORRELATION, NAMES, CommandTest, numbers, records, table_of

PRECISION = np.linalg.inv(CORRELATION)
PARTIALS = np.eye(6) - PRECISION / np.sqrt(np.outer(*[np.diag(PRECISION)] * 2))
GROUPS = "name,set,wording,kind\na,left,first,x\nb,left,,y\nc,right,third,z\nd,right,,\nextra,left,,\n"


class Analyses(CommandTest):
    def setUp(self):
        super().setUp()
        self.edges = records(self.fit("--save", "fit.npn").stdout)
        self.write("groups.csv", GROUPS)

    def show(self, flag, *words):
        return records(self.npn("show", "fit.npn", flag, "-", *words).stdout)

    def test_contrasts_are_differences_of_strengths(self):
        size = {(row["from"], row["to"]): abs(float(row["partial_correlation"])) for row in self.edges}
        rows = self.show("--edge-contrasts")
        ends = [((row["first_from"], row["first_to"]), (row["second_from"], row["second_to"]))
                for row in rows]
        self.assertEqual(ends, list(itertools.combinations(size, 2)))
        np.testing.assert_allclose(numbers(rows, "difference"),
                                   [size[one] - size[other] for one, other in ends], atol=0.01)

        rows = {(row["first"], row["second"]): row for row in self.show("--node-contrasts")}
        self.assertEqual(list(rows), list(itertools.combinations(NAMES, 2)))
        self.assertLess(float(rows["a", "b"]["upper"]), 0)
        self.assertEqual([rows["a", "b"]["probability"], rows["a", "f"]["probability"]], ["0", "1"])
        strongest = self.show("--node-contrasts", "--strongest", 3)
        self.assertEqual([row["first"] + row["second"] for row in strongest], ["bc", "bd", "cd"])
        self.assertEqual(self.show("--edge-contrasts", "--threshold", 1), [])

    def test_a_list_that_is_too_long_is_refused_with_its_remedy(self):
        self.write_table("wide.csv", np.random.default_rng(1).normal(size=(40, 33)),
                         [f"v{j}" for j in range(33)])
        self.npn("fit", "wide.csv", "--chains", 1, "--draws", 20, "--save", "fit.npn")
        self.refuses(1, ["show", "fit.npn", "--threshold", 0, "--edge-contrasts", "-"],
                     "528 edges", "--strongest")
        self.assertEqual(len(self.show("--edge-contrasts", "--threshold", 0, "--strongest", 9)), 36)
        self.refuses(2, ["show", "fit.npn", "--strongest", 1], "at least 2")

    def test_ranks_bridges_and_attributes_end_the_nodes(self):
        nodes = self.show("--nodes", "--groups", "groups.csv")
        np.testing.assert_allclose(numbers(nodes, "strength_rank"), [4.5, 2, 2, 2, 4.5, 6], atol=1)
        self.assertEqual(nodes[5]["strength_rank_lower"], "6")
        bridges = np.array([0, PARTIALS[1, 2], PARTIALS[1, 2], 0, np.nan, np.nan])
        np.testing.assert_allclose(numbers(nodes, "bridge_expected_influence"), bridges, atol=0.1)
        np.testing.assert_allclose(numbers(nodes, "bridge_strength"), abs(bridges), atol=0.1)
        self.assertEqual(list(nodes[0].items())[-2:], [("wording", "first"), ("node_kind", "x")])

    def test_the_group_keeps_its_place_among_the_fields(self):
        self.write_table("two.csv", np.column_stack([self.values, np.arange(300) % 2]), [*NAMES, "arm"])
        fields = list(records(self.fit("--by", "arm", "--nodes", "-", table="two.csv").stdout)[0])
        self.assertEqual(fields[-5:-2], ["explained_variance_upper", "group", "strength_rank"])

    def test_igraph_gets_the_figures_and_the_same_modularity(self):
        self.npn("show", "fit.npn", "--groups", "groups.csv", "--output", "graph.graphml")
        graph = igraph.Graph.Read_GraphML(str(self.folder / "graph.graphml"))
        self.assertEqual(graph.es["absolute_weight"], [-r for r in graph.es["partial_correlation"]])
        self.assertEqual(graph.vs["wording"][2], "third")
        self.assertEqual(graph.vs["betweenness"], list(numbers(self.show("--nodes"), "betweenness")))

        rows = self.show("--communities")
        found = [int(row["community"]) - 1 for row in rows]
        self.assertAlmostEqual(float(rows[0]["modularity"]),
                               graph.modularity(found, "absolute_weight"), 5)
        best = max(graph.modularity(list(labels), "absolute_weight")
                   for labels in itertools.product(range(3), repeat=6))
        self.assertAlmostEqual(float(rows[0]["modularity"]), best, 5)
        shares = self.show("--co-membership")
        self.assertEqual([shares[0]["b"], shares[0]["e"]], ["1", "0"])

    def test_the_methods_say_what_was_done(self):
        self.write_table("aged.csv", np.column_stack([self.values, np.arange(300)]), [*NAMES, "age"])
        done = self.fit("--covariates", "age", "--robust", "--hidden", 1, "--seed", 7, "--fdr", 0.1,
                        "--slab", "5,0.64", "--methods", "-", table="aged.csv")
        paragraph, blank, *references = done.stdout.splitlines()
        for words in ["6 variables from 300 observations", "adjusted for age", "2 Markov chains of 200",
                      "seed 7", "false edges is at most 0.1", "R-hat", "up to 1 hidden factor,"]:
            self.assertIn(words, paragraph)
        for text in paragraph, done.stderr:  # a t slab of variance 0.64 / (5 - 1)
            self.assertIn("a typical edge has a partial correlation of 0.4", text)
        self.assertEqual((blank, len(references)), ("", 3))
        for reference in references:
            self.assertIn(reference.partition(",")[0], paragraph)

    def test_the_check_names_a_u_shaped_pair(self):
        done = self.npn("check", "fit.npn", "table.csv")
        self.assertEqual({row["flagged"] for row in records(done.stdout)}, {"0"})
        self.assertIn("nothing is flagged", done.stderr)

        self.values[:, 5] += self.latent[:, 1] ** 2
        self.values[8] = [5, 1e-3, 200, -99, 0.999, -9]
        self.write_table("table.csv", self.values)
        self.fit("--save", "fit.npn")
        done = self.npn("check", "fit.npn", "table.csv")
        worst = next(row for row in records(done.stdout) if row["from"])
        self.assertEqual([worst[field] for field in ("check", "from", "to", "flagged")],
                         ["u_shape", "b", "f", "1"])
        self.assertIn("not monotone: b and f", done.stderr)
        self.assertIn("more extreme than expected: 9", done.stderr)

    def test_a_plan_has_a_row_for_each_size(self):
        plan = ("plan", "fit.npn", "--replicates", 3)
        small, large = records(self.npn(*plan, "--rows", "12,400").stdout)
        self.assertEqual((small["rows"], large["sensitivity"]), ("12", "1"))
        self.assertLess(float(small["sensitivity"]), 0.7)
        self.assertEqual(records(self.npn(*plan, "--rows", 12).stdout), [small])
        self.refuses(2, plan, "--rows 200,500")
        self.refuses(2, [*plan, "--rows", "50,,9"], "whole numbers")
        self.refuses(1, [*plan, "--rows", 50, "--threshold", 1], "no edge", "--threshold")

    def test_a_conclusion_holds_if_every_prior_gives_it(self):
        done = self.fit("--sensitivity", "-")
        rows = records(done.stdout)
        self.assertEqual(list(numbers(rows, "probability")),
                         list(numbers(self.show("--output", "--all-pairs"), "probability")))
        for row in rows:
            verdicts = {word for field, word in row.items() if field.startswith("evidence")}
            self.assertEqual(row["holds"] == "1", verdicts in ({"present"}, {"absent"}))
        self.assertEqual({row["holds"] for row in rows}, {"0", "1"})
        self.assertIn("4 of 4 present pairs", done.stderr)
        self.refuses(2, ["show", "fit.npn", "--sensitivity", "-"], "npn fit")

    def test_rows_come_from_the_selected_graph(self):
        for words, expected in [(["--selected"], -0.6), (["--fdr", 0.01], -0.6), (["--threshold", 1], 0)]:
            _, rows = table_of(self.npn("synthesise", "fit.npn", "--rows", 3000, *words).stdout)
            self.assertAlmostEqual(np.corrcoef(rows[:, 0], np.log(rows[:, 1]))[0, 1], expected, delta=0.1)


class References(CommandTest):
    def setUp(self):
        super().setUp()
        self.values[:150, 0] = self.latent[:150, 5] + self.latent[150:, 0] / 9
        self.values[::3, 2] += 30
        self.write_table("table.csv", [[*row, "pre" if i < 150 else "post", ("c", "a", "<=b")[i % 3]]
                                       for i, row in enumerate(self.values[:, :5])],
                         [*NAMES[:5], "visit", "site"])

    def test_the_others_are_compared_with_the_reference(self):
        terms = ("--by", "visit", "--covariates", "site", "--differences", "pairs.csv", "--effects", "-")
        self.fit(*terms)
        self.assertGreater(float(records(self.read("pairs.csv"))[0]["difference"]), 0.3)
        done = self.fit(*terms, "--reference", "visit=pre", "--reference", "site=a",
                        "--reference", "site=c", "--save", "fit.npn")
        self.assertLess(float(records(self.read("pairs.csv"))[0]["difference"]), -0.3)
        self.assertIn("post less pre", done.stderr)
        effects = [row for row in records(done.stdout) if row["column"] == "c"]
        self.assertEqual([(row["level"], row["reference"]) for row in effects], [("<=b", "c"), ("a", "c")] * 2)
        shift = 30 / np.sqrt(15 ** 2 + 30 ** 2 * 2 / 9)  # in deviations of the whole column
        self.assertAlmostEqual(numbers(effects, "effect").mean(), -shift, delta=0.25)

        # The saved order still matches new rows to their own groups and levels.
        rows = records(self.npn("latent", "fit.npn", "table.csv", "--residuals").stdout)
        self.assertAlmostEqual(numbers(rows, "c")[::3].mean(), 0, delta=0.1)
        self.assertAlmostEqual(numbers(rows, "c")[1::3].mean(), 0, delta=0.1)

    def test_a_reference_that_is_none_is_refused(self):
        for reference, words in [("visit=mid", '"mid"'), ("a=1", "neither the groups"), ("pre", "NAME=LEVEL")]:
            self.refuses(1, ["fit", "table.csv", "--by", "visit", "--reference", reference],
                         words, "--reference")
