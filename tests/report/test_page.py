"""The report's controls and figures, against what the command prints for the same fit."""

import io
import math
import random
import re
import xml.etree.ElementTree as ET
from statistics import NormalDist

import cairosvg
from PIL import Image
from selenium.webdriver import ActionChains
from selenium.webdriver.support.select import Select
from selenium.webdriver.support.wait import WebDriverWait

from pictures import PageCase, ends, interval, number, write_csv

NAMES = [f"x{j}" for j in range(1, 13)]
ODD_FIRST = NAMES[::2] + NAMES[1::2]


def chain_table(rows):
    """Each latent column leans on the one before, with either sign. x1 is log-normal, and x12 has
    the four levels 1, 2, 3 and 10."""
    draw = random.Random(1).gauss
    for _ in range(rows):
        row = [draw(0, 1)]
        for weight in (0.6, -0.5, 0.3, 0.15, -0.7, 0.2, 0.12, -0.4, 0.5, -0.18, 0.6):
            row.append(weight * row[-1] + math.sqrt(1 - weight**2) * draw(0, 1))
        yield [math.exp(row[0]), *row[1:-1], (1, 2, 3, 10)[sum(row[-1] > cut for cut in (-1, 0, 1))]]


class Page(PageCase):
    @classmethod
    def make_report(cls):
        write_csv(cls.folder / "table.csv", [NAMES, *chain_table(300)])
        write_csv(cls.folder / "groups.csv",
                  [("name", "group"), *((name, "Alpha") for name in NAMES[::2]),
                   *((name, "Beta") for name in NAMES[1:-1:2])])
        cls.edges = cls.npn("fit", "table.csv", "--groups", "groups.csv", "--level", "0.8",
                            "--save", "fit.npn", "--report", "report.html")

    def test_table_has_the_printed_edges_and_intervals(self):
        rows = {(row["from"], row["to"]): row for row in self.table()}
        self.assertEqual(sorted(rows), ends(self.edges))
        self.assertGreater(len(rows), 5)
        for edge in self.edges:
            for key, printed in (("probability", "probability"), ("weight", "partial_correlation"),
                                 ("lower", "lower"), ("upper", "upper")):
                self.assertAlmostEqual(number(rows[edge["from"], edge["to"]][key]),
                                       float(edge[printed]), delta=0.0006)
        self.assertIn("80% credible", self.find("#edges .note").text)

    def test_slider_gives_the_graphs_of_the_threshold_flag(self):
        counts = set()
        for percent in (1, 7, 50, 99, 100):
            expected = self.npn("show", "fit.npn", "--threshold", str(percent / 100))
            self.slide_to(percent)
            self.assertEqual(self.find("#threshold-value").text, f"{percent / 100:.2f}")
            self.assertEqual(ends(self.table()), ends(expected))
            self.assertEqual(self.visible_edges(), len(expected))
            self.assertRegex(self.find("#tally").text, f"^{len(expected)} edge")
            counts.add(len(expected))
        self.assertGreater(len(counts), 3)
        self.find("#reset").click()
        self.assertEqual(ends(self.table()), ends(self.edges))

    def test_opens_at_the_graph_of_a_false_discovery_rate(self):
        expected = self.npn("show", "fit.npn", "--fdr", "0.25", "--report", "fdr.html")
        self.open("fdr.html")
        self.assertGreater(len(expected), len(self.edges))
        self.assertEqual(ends(self.table()), ends(expected))
        share = sum(1 - float(edge["probability"]) for edge in expected) / len(expected)
        shown = self.find("#tally").text.split(", ")[1].partition("%")[0]
        self.assertAlmostEqual(float(shown), 100 * share, delta=0.1)

    def test_each_heading_sorts_both_ways(self):
        self.slide_to(1)
        for key in ("from", "to", "probability", "weight", "lower", "upper", "strength"):
            directions = set()
            for _ in range(2):
                self.find(f"th[data-key={key}] button").click()
                direction = self.find(f"th[data-key={key}]").get_attribute("aria-sort")
                values = [abs(number(row["weight"])) if key == "strength"
                          else number(row[key].lstrip("x")) for row in self.table()]
                self.assertEqual(values, sorted(values, reverse=direction == "descending"), key)
                directions.add(direction)
            self.assertEqual(directions, {"ascending", "descending"})

    def test_force_layout_follows_the_slider_and_draws_neighbours_together(self):
        self.slide_to(99)
        self.find("#show-force").click()
        self.assertFalse(self.find("#circle").is_displayed())
        self.assertEqual(self.visible_edges("#force"), len(self.table()))
        centres = self.each("#force .nodes > g", "(({x, y}) => [x, y])(e.getBBox())")
        place = dict(zip(NAMES, centres))
        joined = [math.dist(place[a], place[b]) for a, b in ends(self.edges)]
        every = [math.dist(a, b) for k, a in enumerate(centres) for b in centres[:k]]
        self.assertLess(sum(joined) / len(joined), 0.6 * sum(every) / len(every))
        self.assertGreater(min(every), 15)

    def test_clicking_a_node_picks_out_its_edges(self):
        node = self.find("#circle .nodes > g:first-child")
        node.click()
        own = [edge for edge in self.edges if edge["from"] == "x1"]
        self.assertEqual(ends(self.table()), ends(own))
        self.assertEqual(self.each("#transformations bdi"), ["x1"])
        self.assertEqual(len(self.each("#circle .edges [opacity]")), len(self.edges) - len(own))
        self.find("#circle .nodes > g:first-child").click()
        self.assertEqual(ends(self.table()), ends(self.edges))

    def test_search_finds_a_name_a_group_or_a_part(self):
        for text, found in (("x1", ["x1"]), ("Alpha", NAMES[::2]),
                            ("X1", ["x1", "x11", "x10", "x12"]), ("none such", [])):
            self.search(text)
            self.assertEqual(self.each("#transformations bdi"), found)
        self.assertEqual(self.find("#found").text, "No match for “none”, “such”.")

    def test_search_takes_stray_spaces_and_several_names(self):
        for text, found, words in (("x1 ", ["x1"], "1 column found."),
                                   ("x1, y", ["x1"], "No match for “y”. 1 column found."),
                                   ("x1, x2", ["x1", "x2"],
                                    "2 columns found. x1 – x2: probability 1.000, present.")):
            self.search(text)
            self.assertEqual(self.each("#transformations bdi"), found)
            self.assertEqual(self.find("#found").text, words)

    def test_pairs_of_each_evidence_are_counted_listed_and_found(self):
        pairs = self.npn("show", "fit.npn", "--all-pairs")
        for evidence in ("present", "undecided", "absent"):
            printed = [pair for pair in pairs if pair["evidence"] == evidence]
            button = self.find(f"[data-list={evidence}]")
            button.click()
            self.assertEqual(button.text.lower(), f"{evidence} {len(printed)}")
            self.assertEqual(ends(self.table()), ends(printed))
        self.search("x9")
        own = [pair for pair in printed if "x9" in (pair["from"], pair["to"])]
        self.assertGreater(len(own), 3)
        self.assertEqual((ends(self.table()), button.text), (ends(own), f"Absent {len(own)}"))
        self.search(f"{own[0]['from']}, {own[0]['to']}")
        self.assertIn("absent", self.find("#found").text)

    def test_centralities_have_their_intervals_and_sort(self):
        nodes = {node["name"]: node
                 for node in self.npn("show", "fit.npn", "--level", "0.8", "--nodes", "-")}
        titles = ["Strength", "Expected influence", "Closeness", "Betweenness", "Explained variance"]
        self.assertEqual(self.each("#centralities th button"), ["Column", *titles])
        for title in titles:
            if title != "Strength":
                self.find(f"#centralities [data-key='{title}'] button").click()
            shown = {row["name"]: interval(row[title]) for row in self.table("#centralities")}
            field = title.lower().replace(" ", "_")
            self.assertEqual(shown.keys(), nodes.keys())
            for name, figures in shown.items():
                for figure, end in zip(figures, ("", "_lower", "_upper")):
                    self.assertAlmostEqual(figure, float(nodes[name][field + end]),
                                           delta=0.051 if title == "Betweenness" else 0.0006)
            means = [mean for mean, _, _ in shown.values()]
            self.assertEqual(means, sorted(means, reverse=True))

    def test_ranks_bridges_communities_and_methods_are_the_printed_ones(self):
        nodes = self.npn("show", "fit.npn", "--level", "0.8", "--groups", "groups.csv", "--nodes", "-",
                         "--methods", "methods.txt")
        nodes.sort(key=lambda node: float(node["strength_rank"]))
        for row, node in zip(self.table("#ranks"), nodes, strict=True):
            self.assertAlmostEqual(interval(row["Rank by strength"])[2],
                                   float(node["strength_rank_upper"]), delta=0.051)
            if node["group"]:
                self.assertAlmostEqual(interval(row["Bridge strength"])[0],
                                       float(node["bridge_strength"]), delta=0.0006)
        shown = {row["name"]: row for row in self.table("#communities")}
        for node in self.npn("show", "fit.npn", "--communities", "-"):
            self.assertEqual(shown[node["name"]]["community0"], node["community"])
            self.assertAlmostEqual(number(shown[node["name"]]["probability0"]),
                                   float(node["probability"]), delta=0.0006)
        self.assertEqual(self.each("#methods .prose"),
                         [(self.folder / "methods.txt").read_text(encoding="utf-8")])

    def test_a_contrast_reads_both_ways(self):
        for noun, endings in (("edge", ("_from", "_to")), ("node", ("",))):
            row = self.npn("show", "fit.npn", "--level", "0.8", f"--{noun}-contrasts", "-")[-2]
            names = [" – ".join(row[side + end] for end in endings) for side in ("first", "second")]
            share, mean, lower, upper = (float(row[field])
                                         for field in ("probability", "difference", "lower", "upper"))
            for order, expected in ((names, (share, mean, lower, upper)),
                                    (names[::-1], (1 - share, -mean, -upper, -lower))):
                for side, name in zip(("First", "Second"), order):
                    Select(self.find(f"[aria-label='{side} {noun}']")).select_by_visible_text(name)
                (answer,) = self.each(f"#contrasts .{noun} output")
                for shown, value in zip(re.findall(r"−?\d\.\d+", answer), expected, strict=True):
                    self.assertAlmostEqual(number(shown), value, delta=0.0006)

    def test_paper_has_every_row_and_column(self):
        self.slide_to(1)
        rows, nodes = self.table(), self.table("#centralities")
        self.assertGreater(len(rows), 20)
        paper = " ".join(self.print_on_a4().split())
        for row in rows:
            self.assertIn(" ".join(filter(None, row.values())), paper)
        for node in nodes:
            for cell in node.values():
                self.assertIn(cell, paper)
        self.assertEqual(len(self.each("#edges tbody tr")), 20)

    def test_a_faded_edge_does_not_take_the_pointer(self):
        self.slide_to(1)
        self.search("x5")
        self.find("#circle")
        hits = self.each("#circle .edges path:not([display], [opacity])", """
            Array.from({ length: 200 }, (_, k) => {
              const { x, y } = e.getPointAtLength(e.getTotalLength() * k / 200)
                .matrixTransform(e.getScreenCTM());
              const under = document.elementFromPoint(x, y);
              under.dispatchEvent(new PointerEvent("pointermove", { bubbles: true }));
              return under.matches("path") ? document.querySelector("#tooltip").textContent : null;
            })""")
        pairs = {text.partition("\n")[0] for path in hits for text in path if text}
        self.assertEqual(pairs, {f"{a} – {b}" for a, b in ends(self.table())})

    def labels_in_sight(self):
        (frame,) = self.each("#circle > svg", "e.getBoundingClientRect().toJSON()")
        boxes = self.each("#circle .labels text", "e.getBoundingClientRect().toJSON()")
        return [name for name, box in zip(NAMES, boxes)
                if frame["left"] <= box["left"] and box["right"] <= frame["right"]
                and frame["top"] <= box["top"] and box["bottom"] <= frame["bottom"]]

    def test_zooming_the_circle_keeps_a_label_and_dragging_it_picks_nothing(self):
        for _ in range(4):
            self.find("#zoom-in").click()
        (name,) = self.labels_in_sight()
        self.find("#circle")
        label = self.browser.find_element("xpath", f"//*[@id='circle']//*[@class='labels']/*[.='{name}']")
        ActionChains(self.browser).drag_and_drop_by_offset(label, 10, 10).perform()
        self.assertEqual(self.each("#search", "e.value + getSelection()"), [""])
        ActionChains(self.browser).click().perform()
        self.assertEqual(self.each("#search", "e.value"), [name])

    def test_zooming_at_a_node_keeps_its_label(self):
        node = self.find("#circle .nodes > g:nth-child(5)")
        for _ in range(2):
            ActionChains(self.browser).double_click(node).perform()
        self.assertEqual(self.labels_in_sight(), ["x5"])

    def test_zooms_and_pans_within_the_drawing(self):
        def window():
            return self.each("#circle .scene", "e.getAttribute('viewBox').split(' ').map(Number)")[0]

        whole = window()
        self.find("#zoom-in").click()
        zoomed = window()
        self.assertLess(zoomed[2], 0.7 * whole[2])
        ActionChains(self.browser).drag_and_drop_by_offset(self.find("#circle"), 40, 0).perform()
        self.assertLess(window()[0], zoomed[0] - 10)
        self.find("#zoom-out").click()
        self.find("#zoom-out").click()
        for now, before in zip(window(), whole):
            self.assertAlmostEqual(now, before, delta=0.01)

    def test_saves_the_drawing_as_it_stands(self):
        self.slide_to(7)
        self.find("#show-force").click()
        self.find("#save").click()
        saved = self.folder / "network.svg"
        WebDriverWait(self.browser, 60).until(lambda _: saved.exists() and saved.stat().st_size)
        paths = ET.parse(saved).find(".//*[@class='edges']")
        self.assertEqual(len(paths), len(self.table()))
        self.assertNotIn("C", paths[0].get("d"))
        self.assertEqual(ET.parse(saved).find(".//*[@class='rule']").text,
                         "Pairs with a probability above 0.07.")

        # CairoSVG knows no paint-order. Each label must still put its dark ink on the page.
        def ink(root):
            picture = Image.open(io.BytesIO(cairosvg.svg2png(ET.tostring(root), scale=2)))
            return sum(picture.convert("L").histogram()[:64])

        root = ET.parse(saved).getroot()
        labelled = ink(root)
        root.find(".//*[@class='labels']").clear()
        self.assertGreater(labelled - ink(root), 100 * len(NAMES))

    def test_heat_map_has_each_probability_in_its_cell(self):
        printed = {frozenset((pair["from"], pair["to"])): float(pair["probability"])
                   for pair in self.npn("show", "fit.npn", "--all-pairs")}
        cells = self.heat_map()
        names = [tuple(text.split(" – ")) for text in cells]
        self.assertEqual(names, [(a, b) for a in ODD_FIRST for b in ODD_FIRST if a != b])
        shades = []
        for pair, (text, red) in zip(names, cells.values()):
            self.assertAlmostEqual(float(text.split()[-1]), printed[frozenset(pair)], delta=0.0051)
            shades.append((printed[frozenset(pair)], red))
        reds = [red for _, red in sorted(shades)]
        self.assertEqual(reds, sorted(reds, reverse=True))
        self.assertGreater(reds[0] - reds[-1], 200)

    def read_chart(self, place, selector):
        """The points of a transformation's shape, read off its chart by the labelled ticks."""
        chart = f"#transformations figure:nth-child({place})"

        def axis(anchor, coordinate):
            (a, at_a), *_, (b, at_b) = self.each(
                f"{chart} [text-anchor={anchor}]", f"[e.textContent, +e.getAttribute('{coordinate}')]")
            return lambda at: number(a) + (number(b) - number(a)) * (at - at_a) / (at_b - at_a)

        x, y = axis("middle", "x"), axis("end", "y")
        shapes = self.each(f"{chart} {selector}", "e.points ? [...e.points].map(({x, y}) => [x, y])"
                           " : [[e.cx.baseVal.value, e.cy.baseVal.value]]")
        return [(x(across), y(up)) for shape in shapes for across, up in shape]

    def test_log_normal_column_shows_the_logarithm_within_a_band(self):
        curve, band = self.read_chart(1, ".curve"), self.read_chart(1, ".band")
        central = [(x, y) for x, y in curve if 0.5 < x < 6]
        self.assertGreater(len(central), 5)
        for x, y in central:
            self.assertAlmostEqual(y, math.log(x), delta=0.3)
        for (_, y), (_, lower), (_, upper) in zip(curve, band, reversed(band)):
            self.assertTrue(lower < y < upper)

    def test_ordinal_column_shows_its_levels(self):
        levels = self.read_chart(12, ".point")
        self.assertEqual([round(x) for x, _ in levels], [1, 2, 3, 10])
        normal = NormalDist()
        self.assertAlmostEqual(levels[-1][1], normal.pdf(1) / normal.cdf(-1), delta=0.2)

    def test_axis_labels_stay_apart_in_any_unit(self):
        units = ((0, 1e-200), (0, 1e300), (1.7e12, 1), (1, 1e-5), (20000, 4000))
        write_csv(self.folder / "units.csv", [NAMES[:5], *(
            [origin + unit * value for (origin, unit), value in zip(units, row[1:])]
            for row in chain_table(50))])
        self.npn("fit", "units.csv", "--draws", "20", "--report", "units.html")
        self.open("units.html")
        for place, (origin, unit) in enumerate(units, 1):
            labels = self.each(f"#transformations figure:nth-child({place}) [text-anchor=middle]",
                               "[e.textContent, e.getBBox().x, e.getBBox().width]")
            self.assertTrue(labels)
            for text, _, _ in labels:
                self.assertLess(abs(number(text) - origin), 5 * unit)
            for (_, left, width), (_, following, _) in zip(labels, labels[1:]):
                self.assertLess(left + width, following)

    def test_verdict_and_traces(self):
        self.assertRegex(self.find("#verdict").text, "^The chains converged")
        self.assertEqual(len(self.each(".trace")), 3 * 4)
        self.npn("fit", "table.csv", "--chains", "2", "--draws", "20", "--tolerance", "0.0001",
                 "--report", "short.html")
        self.open("short.html")
        self.assertRegex(self.find("#verdict.warning").text, "^Convergence is not confirmed.*more draws")
        self.assertEqual(self.each(".trace", "e.points.length"), [20] * 3 * 2)

    def test_legend_names_the_groups(self):
        self.assertEqual(self.each("#circle .legend text")[:3], ["Alpha", "Beta", "no group"])

    def test_needs_no_other_file(self):
        self.assertEqual(self.each("[src], [href], link, iframe"), [])
        self.assertEqual(self.browser.execute_script(
            "return performance.getEntriesByType('resource').length"), 0)

    def test_names_stay_beside_the_intervals_on_a_phone(self):
        self.use_phone()
        self.assertEqual(self.each("html", "e.scrollWidth - e.clientWidth"), [0])
        row = "#edges tbody tr:first-child"
        self.each(f"{row} .interval", "e.scrollIntoView({ block: 'center', inline: 'end' })")
        start, end, mark = self.each(f"{row} :is(.name, svg)", "e.getBoundingClientRect().toJSON()")
        sides = [0, *(round(box[side]) for box in (start, end, mark) for side in ("left", "right")), 390]
        self.assertEqual(sides, sorted(sides))
