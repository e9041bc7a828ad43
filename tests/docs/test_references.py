"""What the manual points to is there."""

import re
import unittest

from installed import ROOT

PAGES = [*ROOT.glob("README.md"), *sorted(ROOT.glob("docs/*/*.md"))]


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)", page.read_text(encoding="utf-8"))
    return [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]


class References(unittest.TestCase):
    def test_every_link_leads_to_its_file_and_heading(self):
        for page in PAGES:
            for target, anchor in re.findall(r"\]\((?!\w+:)([^)#]*)#?([^)]*)", page.read_text(encoding="utf-8")):
                with self.subTest(page=page.name, target=target, anchor=anchor):
                    path = page.parent / target if target else page
                    self.assertTrue(path.exists())
                    if anchor:
                        self.assertIn(anchor, anchors(path))

    def test_the_readme_lists_every_page(self):
        readme = (ROOT / "README.md").read_text(encoding="utf-8")
        self.assertEqual([page for page in PAGES[1:] if f"({page.relative_to(ROOT)})" not in readme], [])

    def test_all_conclusions_have_their_page(self):
        """Those of a page that was renamed would no longer run."""
        stems = {path.stem for path in ROOT.glob("tests/docs/conclusions/*")}
        self.assertEqual(stems - {page.stem for page in PAGES}, set())

    def test_every_guarantee_has_its_test(self):
        """A row that names no file continues the file of the row above."""
        text = (ROOT / "docs/developers/guarantees.md").read_text(encoding="utf-8")
        rows = re.findall(r"(?m)^\|[^|\n]*\| (?:`(\S+)` )?\| (`.*`) \|$", text)
        self.assertGreater(len(rows), 30)
        path = None
        for file, names in rows:
            path = ROOT / "tests" / file if file else path
            for name in re.findall(r"\w+", names):
                with self.subTest(file=path.name, test=name):
                    self.assertTrue(re.search(rf"\b{name}[()]", path.read_text(encoding="utf-8")))
