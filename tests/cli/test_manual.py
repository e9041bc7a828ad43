"""The help, the manual page and docs/ speak of the same commands and flags."""

import re
import subprocess
import sys

from command import NPN, ROOT, CommandTest

FLAG = re.compile(r"--[a-z][a-z-]*[a-z]")


class Manual(CommandTest):
    def helps(self):
        commands = re.findall(r"^  (\w+) ", self.npn("--help").stdout, re.MULTILINE)
        self.assertIn("fit", commands)
        return {name: self.npn("help", name).stdout for name in commands}

    def test_help_fits_a_terminal(self):
        for name, text in self.helps().items():
            self.assertTrue(text.startswith(f"Usage: npn {name} "))
            self.assertLessEqual(max(map(len, text.splitlines())), 80, name)
        self.assertRegex(self.npn("--version").stdout, r"\Anpn \d+\.\d+\.\d+\n\Z")

    def test_the_manual_page_is_up_to_date(self):
        page = ROOT / "docs/npn.1"
        written = subprocess.check_output([sys.executable, ROOT / "mk/manual_page.py", NPN, page], encoding="utf-8")
        self.assertTrue(written == page.read_text(encoding="utf-8"), "run make man")
        flags = set(FLAG.findall("".join(self.helps().values()))) | {"--help", "--version"}
        self.assertEqual(set(FLAG.findall(written.replace("\\-", "-"))), flags)

    def test_every_flag_is_documented(self):
        flags = set(FLAG.findall("".join(self.helps().values()))) | {"--help", "--version"}
        docs = "".join(path.read_text(encoding="utf-8") for path in ROOT.glob("docs/*/*.md"))
        self.assertEqual(flags - set(FLAG.findall(docs)), set())
