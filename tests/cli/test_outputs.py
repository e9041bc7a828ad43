"""The files that are made of a result, read back by other programs."""

import csv
import io
import json
import os
import re
import resource
import signal
import subprocess
from xml.etree import ElementTree

import igraph
import numpy as np

from command import CHAIN, NAMES, SHORT, CommandTest, numbers, pairs, records

AWKWARD = ['=SUM(A1)', 'SEPT2', 'a "b", c', "<b>R&D</b>", "größe\\n;", "1e5"]


def refuse_constant(word):
    raise ValueError(f"{word} is not JSON")


class Formats(CommandTest):
    def setUp(self):
        super().setUp()
        self.write_table("awkward.csv", self.values, AWKWARD)
        done = self.fit("--save", "fit.npn", "--raw-names", "--header", table="awkward.csv")
        self.edges = records(done.stdout)
        self.assertEqual(pairs(self.edges), set(zip(AWKWARD[:4], AWKWARD[1:5])))

    def show(self, *words):
        return self.npn("show", "fit.npn", *words).stdout

    def test_names_stay_text_in_a_spreadsheet(self):
        guarded = ["'=SUM(A1)", "'SEPT2", *AWKWARD[2:5], "'1e5"]
        self.assertEqual(pairs(records(self.show())), set(zip(guarded[:4], guarded[1:5])))
        self.assertEqual([node["name"] for node in records(self.show("--nodes", "-"))], guarded)
        self.assertEqual(list(records(self.show("--precision", "-"))[0]), ["", *guarded])

    def test_guarded_names_are_read_back(self):
        self.write("prior.csv", self.show())
        again = self.fit("--prior-edges", "prior.csv", "--raw-names", "--header", table="awkward.csv")
        self.assertEqual(pairs(records(again.stdout)), pairs(self.edges))
        self.npn("synthesise", "fit.npn", "--output", "new.csv")
        latent = self.npn("latent", "fit.npn", "new.csv").stdout
        self.assertNotIn("NaN", latent)

    def test_json(self):
        result = json.loads(self.show("--format", "json"), parse_constant=refuse_constant)
        self.assertEqual([node["name"] for node in result["nodes"]], AWKWARD)
        self.assertEqual([list(edge) for edge in result["edges"]], [list(row) for row in self.edges])
        self.assertEqual(pairs(result["edges"]), pairs(self.edges))
        np.testing.assert_array_equal(numbers(result["edges"], "lower"), numbers(self.edges, "lower"))
        self.assertEqual((result["rows"], result["chains"], result["draws"]), (300, 2, 200))
        self.assertEqual(json.loads(self.show("--format", "json", "--threshold", 1))["edges"], [])

    def test_igraph_reads_graphml(self):
        self.show("--output", "graph.graphml")
        graph = igraph.Graph.Read_GraphML(str(self.folder / "graph.graphml"))
        self.assertFalse(graph.is_directed())
        self.assertEqual(graph.vs["name"], AWKWARD)
        self.assertEqual(graph.get_edgelist(), [(0, 1), (1, 2), (2, 3), (3, 4)])
        self.assertEqual(graph.vs["degree"], graph.degree())
        for field in ("probability", "partial_correlation", "bayes_factor"):
            np.testing.assert_array_equal(graph.es[field], numbers(self.edges, field))

    def test_graphviz_draws_dot(self):
        done = subprocess.run(["dot", "-Tjson"], input=self.show("--format", "dot"),
                              capture_output=True, encoding="utf-8", check=True)
        self.assertEqual(done.stderr, "")
        graph = json.loads(done.stdout)
        drawn = [step["text"] for node in graph["objects"] for step in node["_ldraw_"] if "text" in step]
        self.assertEqual(drawn, AWKWARD)
        self.assertEqual([(e["tail"], e["head"]) for e in graph["edges"]], [(0, 1), (1, 2), (2, 3), (3, 4)])
        self.assertEqual({e["style"] for e in graph["edges"]}, {"dashed"})
        np.testing.assert_array_equal(numbers(graph["edges"], "upper"), numbers(self.edges, "upper"))


class Parts(CommandTest):
    def matrix(self, name):
        header, *rows = csv.reader(io.StringIO(self.read(name)))
        self.assertEqual(header, ["", *NAMES])
        self.assertEqual([row[0] for row in rows], NAMES)
        values = np.array([row[1:] for row in rows], dtype=float)
        np.testing.assert_array_equal(values, values.T)
        return values

    def test_matrices_and_nodes_agree_with_the_pairs(self):
        rows = records(self.fit("--all-pairs", "--probabilities", "p.csv", "--partial-correlations",
                                "r.csv", "--precision", "omega.csv", "--nodes", "nodes.csv").stdout)
        above = np.triu_indices(6, 1)
        partial, omega = self.matrix("r.csv"), self.matrix("omega.csv")
        np.testing.assert_array_equal(self.matrix("p.csv")[above], numbers(rows, "probability"))
        np.testing.assert_array_equal(partial[above], numbers(rows, "partial_correlation"))
        scale = np.sqrt(np.diag(omega))
        np.testing.assert_allclose(-(omega / np.outer(scale, scale))[above], partial[above], atol=0.01)
        nodes = records(self.read("nodes.csv"))
        strength = numbers(nodes, "strength")
        np.testing.assert_array_equal(numbers(nodes, "degree"), [1, 2, 2, 2, 1, 0])
        np.testing.assert_allclose(strength, np.abs(partial).sum(axis=0) - 1, atol=0.03)
        self.assertTrue(np.all((numbers(nodes, "strength_lower") < strength)[:5]))
        self.assertTrue(np.all((numbers(nodes, "strength_upper") > strength)[:5]))

    def test_transformations(self):
        self.values[:, 5] = np.digitize(self.latent[:, 5], [-2, 0, 0.1, 1])
        self.write_table("table.csv", self.values)
        rows = records(self.fit("--transformations", "-").stdout)
        curves = {name: [row for row in rows if row["column"] == name] for name in NAMES}
        x, latent = numbers(curves["b"], "x"), numbers(curves["b"], "latent")
        np.testing.assert_allclose(x[[0, -1]], [self.values[:, 1].min(), self.values[:, 1].max()])
        self.assertTrue(np.all(np.diff(latent) > 0))
        self.assertLess(np.abs(latent - np.log(x))[np.abs(latent) < 1.5].max(), 0.25)
        self.assertTrue(np.all(numbers(rows, "lower") <= numbers(rows, "upper")))
        np.testing.assert_array_equal(numbers(curves["f"], "x"), range(5))

    def test_imputed_cells_cover_the_removed_values(self):
        removed = np.random.default_rng(2).random(self.values.shape) < 0.1
        self.write_table("gaps.csv", np.where(removed, np.nan, self.values))
        done = self.fit("--imputed", "-", "--level", 0.8, table="gaps.csv")
        cells = records(done.stdout)
        places = [(int(cell["row"]) - 1, NAMES.index(cell["column"])) for cell in cells]
        self.assertEqual(sorted(places), list(zip(*np.nonzero(removed))))
        truth = np.array([self.values[place] for place in places])
        covered = (numbers(cells, "lower") <= truth) & (truth <= numbers(cells, "upper"))
        self.assertAlmostEqual(covered.mean(), 0.8, delta=0.09)
        self.assertIn(f"{removed.sum()} empty cells", done.stderr)
        self.assertEqual(records(self.fit("--imputed", "-").stdout), [])

    def test_traces_average_to_the_probabilities(self):
        rows = records(self.fit("--all-pairs", "--traces", "traces.csv").stdout)
        traces = records(self.read("traces.csv"))
        self.assertEqual({row["chain"] for row in traces}, {"1", "2"})
        self.assertAlmostEqual(numbers(traces, "edges").mean(), numbers(rows, "probability").sum(), delta=0.3)

    def test_groups_reach_the_nodes_and_the_pictures(self):
        self.write("groups.csv", "name,group\na,Early ones\nb,Early ones\nc,Late ones\nz,Others\n")
        done = self.fit("--groups", "groups.csv", "--nodes", "-", "--report", "report.html",
                        "--plot", "plot.svg", "--title", "A chain of five")
        self.assertEqual([node["group"] for node in records(done.stdout)],
                         ["Early ones", "Early ones", "Late ones", "", "", ""])
        self.assertIn('"d" and 2 more are in no group', done.stderr)
        self.assertIn("Late ones", "".join(ElementTree.fromstring(self.read("plot.svg")).itertext()))
        self.assertIn("A chain of five", self.read("report.html"))
        for text, phrase in (("x,1\ny,2\n", "no row has the name"), ("a,x\na,y\n", "already")):
            self.write("groups.csv", text)
            self.refuses(1, ["fit", "table.csv", "--groups", "groups.csv"], phrase)


class Failures(CommandTest):
    def test_paths_are_checked_before_the_table_is_read(self):
        for flag in ("--output", "--save", "--report", "--nodes", "--checkpoint"):
            self.refuses(1, ["fit", "absent.csv", flag, "nowhere/file"], "cannot write nowhere/file")
        self.refuses(1, ["fit", "absent.csv", "--save", "."], "directory")
        self.refuses(2, ["fit", "table.csv", "--output", "./table.csv"], "the table and --output")
        self.refuses(2, ["fit", "table.csv", "--save", "x", "--checkpoint", "x"], "cannot both")
        self.assertEqual(os.listdir(self.folder), ["table.csv"])

    def test_a_failed_write_loses_neither_the_other_outputs_nor_the_fit(self):
        self.fit("--save", "expected.npn")
        for flag in ("--save", "--nodes", "--output"):
            with self.subTest(flag):
                done = self.fit(flag, "/dev/full", "--precision", f"omega{flag}", status=1)
                self.assertIn("cannot write /dev/full: No space left", done.stderr)
                self.assertEqual(len(records(self.read(f"omega{flag}"))), 6)
                [rescued] = re.findall(r"npn show (\S+)", done.stderr)
                self.assertEqual(self.bytes(rescued), self.bytes("expected.npn"))

    def test_a_cut_write_leaves_the_older_file(self):
        self.write("fit.npn", "older")
        done = self.fit("--save", "fit.npn", status=1,
                        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (999, 999)))
        self.assertIn("cannot write fit.npn", done.stderr)
        self.assertEqual(pairs(records(done.stdout)), CHAIN)
        self.assertEqual(self.read("fit.npn"), "older")
        self.assertEqual(sorted(os.listdir(self.folder)), ["fit.npn", "table.csv"])

    def test_a_reader_that_leaves_costs_no_file(self):
        reading, writing = os.pipe()
        os.close(reading)
        self.addCleanup(os.close, writing)
        done = self.npn("fit", "table.csv", *SHORT, "--save", "fit.npn", "--nodes", "nodes.csv",
                        stdout=writing, status=-signal.SIGPIPE)
        self.assertIn("4 edges", done.stderr)
        self.assertEqual(self.npn("show", "fit.npn", "--nodes", "-").stdout, self.read("nodes.csv"))
