"""Names of columns and groups, and the title, stay text whatever they hold."""

import random
import xml.etree.ElementTree as ET

from pictures import SVG, PageCase, ends, write_csv

LONG = "How often, in the last twelve months, have you felt at ease? (wave 2)"
TWINS = [f"In the last week, {word} has felt hopeless at work" for word in ("partner", "father")]
NAMES = ["</script><b>bold</b>", "<!--<script>", "</title></svg>", "a&amp;b", "\"it's\"", "]]>",
         "{{data}}", "back\\slash", "__proto__", "=1+1", "two\nlines", "体重", "גובה", "😀 é",
         *TWINS, LONG]
TITLE = "</title><b>{{script}} & co"
GROUP = "<b onclick=\"x\">'&'</b>"


class Names(PageCase):
    @classmethod
    def make_report(cls):
        draw = random.Random(2).gauss
        rows = [[shared + draw(0, 1) for _ in NAMES] for shared in (draw(0, 1) for _ in range(60))]
        write_csv(cls.folder / "table.csv", [NAMES, *rows])
        write_csv(cls.folder / "groups.csv", [("name", "group"), *((name, GROUP) for name in NAMES)])
        cls.edges = cls.npn("fit", "table.csv", "--draws", "100", "--threshold", "0", "--raw-names",
                            "--groups", "groups.csv", "--title", TITLE.encode() + b"\xff",
                            "--report", "report.html", "--plot", "plot.svg")

    def test_page_shows_them_as_they_are(self):
        self.assertEqual(self.each("h1, head title"), [TITLE + "\ufffd"] * 2)
        self.assertEqual(ends(self.table()), ends(self.edges))
        self.assertEqual(self.each("#transformations bdi"), NAMES)
        for figure in ("#circle", "#force"):
            self.assertEqual(self.each(f"{figure} .labels text")[:-3], NAMES[:-3])
            self.assertEqual(self.each(f"{figure} .legend text")[0], GROUP)
        self.assertEqual(self.each("b"), [])

    def test_long_names_with_the_same_ends_have_labels_that_differ(self):
        for figure in ("#circle", "#force"):
            partner, father = self.each(f"{figure} .labels text")[-3:-1]
            self.assertRegex(partner, "^In the .*partner.*at work$")
            self.assertRegex(father, "^In the .*father.*at work$")
            self.assertLessEqual(len(partner), 28)

    def test_each_can_be_picked_and_has_its_tooltip(self):
        for place, name in enumerate(NAMES, 1):
            self.find(f"#circle .nodes > g:nth-child({place})").click()
            self.assertEqual(self.each("#tooltip"), [f"{name}\n{GROUP}"])
            self.assertEqual(self.each("#transformations bdi"), [name])

    def test_plot_shows_them_as_they_are(self):
        root = ET.parse(self.folder / "plot.svg").getroot()
        self.assertEqual([title.text for title in root.iter(SVG + "title")],
                         [TITLE + "\ufffd", *NAMES])
        self.assertEqual(root.find(".//*[@class='labels']")[-1].text, LONG[:17] + "…" + LONG[-10:])

    def test_no_label_is_cut_off(self):
        self.open("plot.svg")
        (width, height), = self.each(":root", "[e.width.baseVal.value, e.height.baseVal.value]")
        for box in self.each("text", "e.getBoundingClientRect().toJSON()"):
            self.assertTrue(0 <= box["left"] and box["right"] <= width, box)
            self.assertTrue(0 <= box["top"] and box["bottom"] <= height, box)
