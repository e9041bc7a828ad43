"""What the tests of npn simulate, score and study share."""
import csv
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
NPN = os.environ.get("NPN", str(ROOT / "bin/npn"))


def rows_of(text):
    return list(csv.DictReader(text.splitlines()))


class StudyCase(unittest.TestCase):
    """Runs commands in a folder of the test's own."""

    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def write(self, name, text):
        (self.folder / name).write_text(text)

    def read(self, name):
        return (self.folder / name).read_text()

    def npn(self, words, status=0, stdin=""):
        done = subprocess.run([NPN, *words.split()], input=stdin, capture_output=True, text=True,
                              cwd=self.folder, check=False)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def rows(self, words, stdin=""):
        return rows_of(self.npn(words, stdin=stdin).stdout)

    def refuses(self, words, status, cause):
        done = self.npn(words, status)
        self.assertIn(cause, done.stderr)
        self.assertEqual(done.stdout, "")
