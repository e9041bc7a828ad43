"""The report of a thousand columns."""

from selenium.webdriver import ActionChains

from pictures import PageCase, ends


class Large(PageCase):
    @classmethod
    def make_report(cls):
        cls.npn("simulate", "--model", "ar1", "--margin", "identity", "--p", "1000", "--n", "100",
                "--output", "table.csv")
        cls.edges = cls.npn("fit", "table.csv", "--chains", "1", "--warmup", "4", "--draws", "16",
                            "--save", "fit.npn", "--report", "report.html")

    def test_file_and_document_stay_small(self):
        self.assertLess((self.folder / "report.html").stat().st_size, 3e6)
        self.assertLess(len(self.each("*", "0")), 20000)

    def test_both_layouts_hold_the_graph(self):
        self.assertGreater(len(self.edges), 500)
        self.assertEqual(self.visible_edges(), len(self.edges))
        self.find("#show-force").click()
        self.assertEqual(self.visible_edges("#force"), len(self.edges))

    def test_search_reaches_any_column(self):
        self.find("#search").send_keys("V987")
        self.assertEqual(self.each("#transformations bdi"), ["V987"])
        own = [edge for edge in self.edges if "V987" in (edge["from"], edge["to"])]
        self.assertEqual(ends(self.table()), ends(own))

    def test_zooming_keeps_the_sought_node_in_sight(self):
        def in_sight(column):
            (node,), (frame,) = (self.each(part, "e.getBoundingClientRect().toJSON()") for part in (
                f"#circle .nodes > g:nth-child({column})", "#circle > svg"))
            return all(frame[low] < node[low] < frame[high]
                       for low, high in (("left", "right"), ("top", "bottom")))

        self.find("#search").send_keys("V987")
        for _ in range(3):
            self.find("#zoom-in").click()
        self.assertEqual((in_sight(987), in_sight(500)), (True, False))
        self.find("#reset").click()
        self.find("#search").send_keys("V500")
        self.assertEqual((in_sight(987), in_sight(500)), (False, True))

    def test_says_when_it_holds_fewer_pairs_than_asked_for(self):
        count = len(self.npn("show", "fit.npn", "--threshold", "0.01"))
        self.slide_to(1)
        self.assertEqual(self.find("#tally").text,
                         f"{count:,} edges; this page holds the {self.visible_edges():,} most probable")

    def test_heat_map_enlarges_a_part(self):
        canvas = self.find("#heatmap canvas")

        def pair_at(x, y):
            ActionChains(self.browser).move_to_element_with_offset(canvas, x, y).perform()
            return [int(name[1:]) for name in self.find("#tooltip").text.split("\n")[0].split(" – ")]

        self.assertGreater(pair_at(200, -100)[1] - pair_at(100, -100)[1], 100)
        clicked = pair_at(100, -100)
        ActionChains(self.browser).click().perform()
        for before, after in zip(clicked, pair_at(20, 20)):
            self.assertAlmostEqual(before, after, delta=3)
        self.assertLess(pair_at(200, -100)[1] - pair_at(100, -100)[1], 10)
