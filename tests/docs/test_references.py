"""What the manual points to is there."""

import re
import unittest

from installed import ROOT

PAGES = [*ROOT.glob("README.md"), *sorted(ROOT.glob("docs/*/*.md"))]


class References(unittest.TestCase):
    def test_every_link_leads_to_a_file(self):
        for page in PAGES:
            for target in re.findall(r"\]\((?!\w+:)([^)#]+)", page.read_text(encoding="utf-8")):
                with self.subTest(page=page.name, target=target):
                    self.assertTrue((page.parent / target).exists())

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
