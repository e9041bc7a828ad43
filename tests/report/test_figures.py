"""The figures of evidence, edges and centralities, read back against the command's tables."""

import re
import xml.etree.ElementTree as ET

import cairosvg
import designs
import test_terms
from pictures import SVG, number, write_csv


def parts(element, name):
    return element.findall(f".//*[@class='{name}']")


def texts(element):
    return [text.text for text in element.iter(SVG + "text")]


def read_panel(panel):
    """For each series, the (mean, lower, upper) of each row, read off the labelled ticks."""
    ticks = [(float(tick.get("x")), number(tick.text))
             for tick in parts(panel, "axis")[0].iter(SVG + "text")]
    (left, low), (right, high) = ticks[0], ticks[-1]

    def value(x):
        return low + (high - low) * (float(x) - left) / (right - left)

    return [[(value(dot.get("cx")), *map(value, re.match(r"M(\S+) .*H(\S+)", line.get("d")).groups()))
             for line, dot in zip(series[::2], series[1::2])] for series in parts(panel, "series")]


class FigureCase(test_terms.TermCase):
    def draw(self, flag, *words):
        self.show(flag, "figure.svg", *words)
        cairosvg.svg2png(url=str(self.folder / "figure.svg"))
        return ET.parse(self.folder / "figure.svg").getroot()

    def assert_marks(self, marks, rows, fields):
        for mark, row in zip(marks, rows, strict=True):
            for drawn, field in zip(mark, fields):
                self.assertAlmostEqual(drawn, float(row[field]), delta=0.005)

    def assert_evidence(self, root, tables):
        for drawing, table in zip(root.findall(SVG + "g"), tables, strict=True):
            names = texts(parts(drawing, "labels")[0])
            for evidence in ("present", "undecided", "absent"):
                runs = re.findall(r"M(\d+) (\d+)H(\d+)", parts(drawing, evidence)[0].get("d"))
                cells = {(names[int(row)], names[column])
                         for start, row, end in runs for column in range(int(start), int(end))}
                pairs = {(row["from"], row["to"]) for row in table
                         if row["evidence"] == evidence and row["from"] != row["to"]}
                mirrored = set() if "lag" in table[0] else {pair[::-1] for pair in pairs}
                self.assertEqual(cells, pairs | mirrored)
                self.assertIn(f"{len(pairs)} {evidence}", texts(drawing))


class Groups(FigureCase):
    flags = ("--by", "arm", "--covariates", "site", "--robust")
    table = staticmethod(designs.arms)
    groups = ("control", "treated")

    def test_evidence_has_a_matrix_for_each_group_and_their_differences(self):
        write_csv(self.folder / "groups.csv", zip(designs.NAMES, "yxyxy"))
        pairs = self.show("--all-pairs")
        self.assert_evidence(self.draw("--evidence-plot", "--groups", "groups.csv"), [
            *([pair for pair in pairs if pair["group"] == group] for group in self.groups),
            self.show("--all-pairs", "--differences", "-")])

    def test_an_edge_of_one_group_has_the_intervals_of_both(self):
        root = self.draw("--edge-plot", "--level", "0.8")
        edges, differences = parts(root, "chart")
        labels = texts(parts(edges, "labels")[0])
        self.assertEqual(labels, ["c – d", "a – b", "d – e"])
        pairs = {(f"{pair['from']} – {pair['to']}", pair["group"]): pair
                 for pair in self.show("--all-pairs", "--level", "0.8")}
        for group, marks in zip(self.groups, read_panel(edges), strict=True):
            self.assert_marks(marks, [pairs[label, group] for label in labels],
                              ("partial_correlation", "lower", "upper"))
        self.assert_marks(read_panel(differences)[0], self.show("--differences", "-", "--level", "0.8"),
                          ("difference", "lower", "upper"))
        self.assertEqual(texts(parts(root, "legend")[0]), [
            "arm: control", "arm: treated",
            "Means and 80% credible intervals. Pairs with a probability above 0.5."])

    def test_centralities_are_the_printed_ones_by_falling_strength(self):
        root = self.draw("--centrality-plot")
        labels = texts(parts(root, "labels")[0])
        nodes = {(node["name"], node["group"]): node for node in self.show("--nodes", "-")}
        strengths = [sum(float(nodes[name, group]["strength"]) for group in self.groups) for name in labels]
        self.assertEqual((sorted(labels), strengths), (designs.NAMES, sorted(strengths, reverse=True)))
        self.assertEqual(len(parts(root, "panel")), 6)
        for panel in parts(root, "panel"):
            field = texts(panel)[0].lower().replace(" ", "_").replace("rank_by_strength", "strength_rank")
            for group, marks in zip(self.groups, read_panel(panel), strict=True):
                self.assert_marks(marks, [nodes[name, group] for name in labels],
                                  (field, field + "_lower", field + "_upper"))

    def test_plot_takes_labels_a_layout_and_a_maximum(self):
        write_csv(self.folder / "labels.csv", [("name", "label"), ("b", "Sleep & rest")])
        root = self.draw("--plot", "--labels", "labels.csv", "--layout", "force", "--maximum", "1",
                         "--fdr", "0.05")
        self.assertEqual(texts(parts(root, "labels")[0]), ["a", "Sleep & rest", "c", "d", "e"])
        self.assertNotIn("C", parts(root, "edges")[0][0].get("d"))
        for legend in parts(root, "legend"):
            self.assertEqual(texts(legend)[-2:], ["+1.00", "Pairs chosen for a false discovery rate of 5%."])

    def test_what_cannot_be_drawn_is_refused(self):
        write_csv(self.folder / "labels.csv", [("z", "Last")])
        for words, message in ((("--edge-plot", "edges.png"), "--edge-plot writes SVG"),
                               (("--maximum", "0"), "a number from 0.01 to 2"),
                               (("--labels", "labels.csv"), "and then a label")):
            done = self.run_npn("show", "fit.npn", *words)
            self.assertNotEqual(done.returncode, 0)
            self.assertIn(message, done.stderr)

    def test_no_edge_leaves_the_axes(self):
        root = self.draw("--edge-plot", "--threshold", "1")
        self.assertEqual([read_panel(panel) for panel in parts(root, "panel")], [[[], []], [[]]])


class Diary(FigureCase):
    flags = ("--time", "day", "--subject", "person")
    table = staticmethod(designs.diary)

    def test_each_graph_is_drawn_without_the_own_lags(self):
        tables = [self.show("--all-pairs", flag, "-") for flag in ("--output", "--temporal", "--between")]
        self.assert_evidence(self.draw("--evidence-plot"), tables)
        charts = parts(self.draw("--edge-plot"), "chart")
        self.assertEqual([texts(parts(chart, "labels")[0]) for chart in charts],
                         [["d – e"], ["a → c"], ["b – e"]])
        arrow = [row for row in tables[1] if (row["from"], row["to"]) == ("a", "c")]
        self.assert_marks(read_panel(charts[1])[0], arrow, ("coefficient", "lower", "upper"))
