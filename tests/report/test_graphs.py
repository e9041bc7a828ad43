"""The page of a fit with several graphs, terms or warnings, against what the command prints."""

import re

import designs
from pictures import PageCase, ends, interval, number, write_csv
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.select import Select

SHORT = ("--chains", "2", "--draws", "150", "--threads", "1")


class GraphsCase(PageCase):
    @classmethod
    def fit(cls, table, *flags, name="report"):
        write_csv(cls.folder / "table.csv", table)
        return cls.npn("fit", "table.csv", *SHORT, *flags, "--save", f"{name}.npn", "--report",
                       f"{name}.html")

    def drawing(self, place, layout="#circle"):
        return f"{layout} > svg:nth-child({place})"

    def assert_estimates(self, section, rows, field):
        """The section shows these rows' estimates as text, in this order."""
        shown = self.each(f"#{section} .panel .estimate", "e.innerText.trim()")
        prefix = "" if "lower" in rows[0] else field + "_"
        for text, row in zip(shown, rows, strict=True):
            for figure, name in zip(interval(text), (field, prefix + "lower", prefix + "upper")):
                self.assertAlmostEqual(figure, float(row[name]), delta=0.0006)


class Groups(GraphsCase):
    @classmethod
    def make_report(cls):
        cls.edges = cls.fit(designs.arms(), "--by", "arm", "--covariates", "site", "--robust")

    def test_groups_stand_side_by_side_on_one_layout(self):
        self.assertEqual(self.each("#circle .name"),
                         ["arm: control", "arm: treated", "Differences: treated less control"])
        first, second, third = self.each("#circle > svg", "e.getBoundingClientRect().toJSON()")
        self.assertEqual(first["top"], second["top"])
        self.assertLess(first["right"], second["left"])
        self.assertGreater(third["top"], first["bottom"])
        for layout in ("#circle", "#force"):
            self.assertEqual(len(set(self.each(f"{layout} .nodes", "e.innerHTML"))), 1)

    def test_the_table_follows_the_graph_and_the_slider_moves_all(self):
        self.slide_to(3)
        main = self.npn("show", "report.npn", "--threshold", "0.03")
        tables = [*([edge for edge in main if edge["group"] == group] for group in ("control", "treated")),
                  self.npn("show", "report.npn", "--threshold", "0.03", "--differences", "-")]
        for place, table in enumerate(tables, 1):
            self.assertEqual(self.visible_edges(self.drawing(place)), len(table))
            self.find(self.drawing(place) + " .name").click()
            self.assertEqual(sorted((row["from"], row["to"], row["evidence"].partition(",")[0])
                                    for row in self.table()),
                             sorted((row["from"], row["to"], row["evidence"]) for row in table))
        self.assertEqual(self.find("#edges .current [data-key=weight]").text, "Difference")
        self.assertRegex(self.find("#tally").text, f"^{len(tables[2])} difference")

    def test_the_comparison_comes_first_with_both_values(self):
        (printed,) = self.npn("show", "report.npn", "--differences", "-")
        (row,) = self.table("#comparison")
        self.assertEqual(self.each("#comparison th")[:5], ["From", "To", "control", "treated", "Difference"])
        for key, field in (("group0", "partial_correlation_control"),
                           ("group1", "partial_correlation_treated"), ("weight", "difference")):
            self.assertAlmostEqual(number(row[key]), float(printed[field]), delta=0.0006)
        self.assertEqual(row["evidence"], "present")
        self.assertEqual(self.each("main > section", "e.id")[0], "comparison")
        self.assertLess(self.find("#comparison tbody tr").rect["y"], 700)

    def test_a_difference_at_even_odds_is_in_doubt(self):
        # No table would keep a probability at 0.508 through changes to the sampler.
        page = (self.folder / "report.html").read_text(encoding="utf-8")
        page = re.sub(r'(?s)("kind":"differences".*?\[0,1,)[\d.]+', r"\g<1>0.508", page)
        (self.folder / "even.html").write_text(page, encoding="utf-8")
        self.open("even.html")
        (row,) = self.table("#comparison")
        self.assertEqual((row["probability"], row["evidence"]), ("0.508", "present, but in doubt"))

    def test_paper_has_every_group_and_effect(self):
        effects = self.each("#effects .panel .estimate")
        paper = " ".join(self.print_on_a4().split())
        for text in (*effects, "Comparison Differences: treated less control",
                     "Edges arm: control", "Edges arm: treated"):
            self.assertIn(text, paper)

    def test_effects_and_strengths_are_the_printed_ones(self):
        effects = sorted(self.npn("show", "report.npn", "--effects", "-"), key=lambda row: row["column"])
        nodes = self.npn("show", "report.npn", "--nodes", "-")[5:]
        self.assert_estimates("effects", effects, "effect")
        self.assert_estimates("strengths", nodes, "strength_difference")
        self.assertIn("south against north", self.find("#effects thead").text)
        self.find("#effects th.panel button").send_keys(Keys.ENTER)
        self.assertEqual(self.each("#effects td.name")[0], "c")
        self.assertFalse(self.find("#loadings").is_displayed())
        self.assertIn("the networks differ with probability", self.find("#model").text)

    def test_loadings_are_the_printed_ones(self):
        self.fit(designs.factor(), "--hidden", "auto", name="hidden")
        self.open("hidden.html")
        self.assert_estimates("loadings", self.npn("show", "hidden.npn", "--loadings", "-"), "loading")

    def test_a_warning_stands_at_the_top_and_nothing_is_promised(self):
        self.fit(designs.total(), name="warned")
        self.open("warned.html")
        self.assertEqual(self.each("#warnings .fault code")[0], "--exclude '<all>'")
        self.assertLess(self.find("#warnings").rect["y"], self.find("#verdict").rect["y"])
        self.assertNotIn("expected false", self.find("#tally").text)


class Diary(GraphsCase):
    @classmethod
    def make_report(cls):
        cls.fit(designs.diary(), "--time", "day", "--subject", "person")

    def test_the_arrow_ends_at_the_later_column(self):
        self.assertEqual(self.each("#circle .name"), ["At the same moment", "Over time", "Between subjects"])
        for layout in ("#circle", "#force"):
            drawing = self.drawing(2, layout)
            nodes = self.each(f"{drawing} .nodes circle", "[e.cx.baseVal.value, e.cy.baseVal.value]")
            places = dict(zip(designs.NAMES, (complex(*node) for node in nodes)))
            paths = self.each(f"{drawing} .edges path:not([display])", "e.getAttribute('d')")
            (arrow,) = [path for path in paths if "L" in path]
            self.assertEqual(len(paths), 1 + len(designs.NAMES))
            tail = complex(*map(float, arrow[1:].partition("C")[0].split()))
            tip = complex(*map(float, arrow.partition("L")[2].split()[:2]))
            self.assertEqual([min(places, key=lambda name: abs(places[name] - end)) for end in (tail, tip)],
                             ["a", "c"])

    def test_own_lags_stand_apart_from_the_edges(self):
        Select(self.find("#graph")).select_by_visible_text("Over time")
        self.assertEqual(ends(self.table()), [("a", "c")])
        self.assertRegex(self.find("#tally").text, "^1 edge")
        self.assertEqual(self.each("#edges .current .pager span"), ["1–1 of 1"])
        printed = self.npn("show", "report.npn", "--temporal", "-")
        self.assert_estimates("own-lags", [row for row in printed if row["from"] == row["to"]],
                              "coefficient")

    def test_dynamics_have_the_strengths_and_the_spreads(self):
        def renamed(rows, field):
            return [{"value": row[field], "lower": row[field + "_lower"], "upper": row[field + "_upper"]} for row in rows]

        nodes = self.npn("show", "report.npn", "--nodes", "-")
        own = [row for row in self.npn("show", "report.npn", "--temporal", "-") if row["from"] == row["to"]]
        panels = renamed(nodes, "in_strength"), renamed(nodes, "out_strength"), renamed(own, "spread")
        self.assert_estimates("dynamics", [cell for row in zip(*panels) for cell in row], "value")

    def test_the_heat_map_keeps_direction_and_evidence(self):
        Select(self.find("#graph")).select_by_visible_text("Over time")
        self.find("#show-evidence").click()
        reds = {}
        cells = self.heat_map()
        for pair in self.npn("show", "report.npn", "--temporal", "-", "--all-pairs"):
            if pair["from"] == pair["to"]:
                continue
            words, red = cells[f"{pair['from']} → {pair['to']}"]
            self.assertEqual(words.partition(",")[0], pair["evidence"])
            self.assertAlmostEqual(float(words.split()[-1]), float(pair["probability"]), delta=0.0051)
            self.assertEqual(reds.setdefault(pair["evidence"], red), red)
        self.assertEqual(len(set(reds.values())), len(reds))
