"""The SVG plot, read back by an XML parser."""

import random
import tempfile
import unittest
import xml.etree.ElementTree as ET
from pathlib import Path

from pictures import SVG, drawn_edges, ends, npn, write_csv


class Plot(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        npn(cls.folder, "simulate", "--model", "random", "--p", "40", "--n", "200",
            "--output", "table.csv")
        npn(cls.folder, "fit", "table.csv", "--draws", "100", "--save", "fit.npn")

    def draw(self, *arguments):
        edges = npn(self.folder, *arguments, "--plot", "plot.svg")
        return edges, ET.parse(self.folder / "plot.svg").getroot()

    def test_edges_join_their_nodes_and_show_sign_and_strength(self):
        edges, root = self.draw("show", "fit.npn")
        drawn = drawn_edges(root)
        self.assertEqual(ends(drawn), ends(edges))
        partial = {(edge["from"], edge["to"]): float(edge["partial_correlation"]) for edge in edges}
        legend = root.find(".//*[@class='legend']")
        key = {(text.text[0] == "+", path.get("stroke"))
               for path, text in zip(legend[1::2], legend[2::2])}
        self.assertEqual(len({colour for _, colour in key}), 2)
        self.assertEqual({(partial[edge["from"], edge["to"]] > 0, edge["stroke"]) for edge in drawn},
                         key)
        drawn.sort(key=lambda edge: abs(partial[edge["from"], edge["to"]]))
        widths = [float(edge["stroke-width"]) for edge in drawn]
        self.assertEqual(widths, sorted(widths))
        self.assertGreater(widths[-1], 1.5 * widths[0])

    def test_thirty_six_groups_look_different_and_match_their_legend(self):
        group_of = [f"set {j % 36 + 1}" for j in range(40)]
        write_csv(self.folder / "groups.csv",
                  [("name", "group"), *((f"V{j + 1}", group) for j, group in enumerate(group_of))])
        edges, root = self.draw("show", "fit.npn", "--groups", "groups.csv")
        self.assertEqual(ends(drawn_edges(root)), ends(edges))

        def look(symbol):
            corners = [corner.split(",")[0] for corner in symbol.get("points", "").split()]
            return symbol.get("fill"), len(corners), len(set(corners))

        legend = root.find(".//*[@class='legend']")
        key = {text.text: look(holder[0])
               for holder, text in zip(legend.findall(SVG + "g"), legend.findall(SVG + "text"))}
        self.assertEqual(list(key), group_of[:36])
        self.assertEqual(len(set(key.values())), 36)
        self.assertEqual([look(node[1]) for node in root.find(".//*[@class='nodes']")],
                         [key[group] for group in group_of])

    def test_two_columns_without_an_edge(self):
        draw = random.Random(3).random
        write_csv(self.folder / "two.csv", [("a", "b"), *((draw(), draw()) for _ in range(50))])
        _, root = self.draw("fit", "two.csv", "--threshold", "1", "--report", "two.html")
        self.assertEqual(drawn_edges(root), [])
        self.assertEqual([text.text for text in root.find(".//*[@class='labels']")], ["a", "b"])
        self.assertNotRegex((self.folder / "two.html").read_text(encoding="utf-8"), r"\b(nan|inf)\b")
