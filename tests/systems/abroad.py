"""The command of a build for another system, run by its emulator, beside this machine's.

NPN is the emulator and the command, and NPN_NATIVE this machine's command.
"""

import csv
import io
import math
import os
import shlex
import signal
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

FOREIGN, NATIVE = shlex.split(os.environ["NPN"]), [os.environ["NPN_NATIVE"]]
FIT = "fit données_表.csv --kind V1=ordinal --all-pairs --threads 2 --chains 2 --quiet"


class Abroad(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        header, *lines = self.npn(NATIVE, "simulate --model ar1 --p 5 --n 100").decode().splitlines()
        rows = [[str(i % 3), *line.split(",")[1:]] for i, line in enumerate(lines)]
        text = "\n".join([header.replace("V2", "größe"), *map(",".join, rows), ""])
        (self.folder / "données_表.csv").write_text(text, encoding="utf-8")

    def npn(self, command, line, given=b"", status=0):
        done = subprocess.run([*command, *line.split()], cwd=self.folder, input=given, capture_output=True)
        self.assertEqual(done.returncode, status, done.stderr)
        return done.stdout if status == 0 else done.stderr

    def assert_agree(self, first, second, errors):
        ours, theirs = (list(csv.DictReader(io.StringIO(text.decode()))) for text in (first, second))
        self.assertEqual(len(ours), 10)
        for a, b in zip(ours, theirs, strict=True):
            self.assertEqual((a["from"], a["to"]), (b["from"], b["to"]))
            error = math.hypot(float(a["mc_error"]), float(b["mc_error"]))
            self.assertAlmostEqual(float(a["probability"]), float(b["probability"]), delta=errors * error + 1e-5)

    def test_fits_agree_and_each_opens_the_others_result(self):
        native = self.npn(NATIVE, f"{FIT} --draws 300 --save native.npn")
        foreign = self.npn(FOREIGN, f"{FIT} --draws 300 --save étranger.npn")
        self.assert_agree(native, foreign, errors=4)
        self.assert_agree(self.npn(NATIVE, "show étranger.npn --all-pairs"), foreign, errors=0)
        saved = (self.folder / "native.npn").read_bytes()
        self.assert_agree(self.npn(FOREIGN, "show - --all-pairs", given=saved), native, errors=0)
        self.assertIn("größe".encode(), foreign)
        self.assertNotIn(b"\r", foreign)

    def test_a_file_is_replaced_but_never_an_input(self):
        (self.folder / "edges.csv").write_text("old")
        self.npn(FOREIGN, f"{FIT} --draws 20 --output edges.csv")
        self.assertTrue((self.folder / "edges.csv").read_text(encoding="utf-8").startswith("from,to,"))
        self.assertEqual(sorted(os.listdir(self.folder)), ["données_表.csv", "edges.csv"])
        self.assertIn(b"cannot both be", self.npn(FOREIGN, f"{FIT} --output ./données_表.csv", status=2))

    def test_ctrl_c_saves_the_checkpoint(self):
        checkpoint = self.folder / "run.checkpoint"
        line = f"{FIT} --draws 100000000 --checkpoint run.checkpoint"
        with subprocess.Popen([*FOREIGN, *line.split()], cwd=self.folder, stdin=subprocess.DEVNULL,
                              stderr=subprocess.PIPE,
                              preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as run:
            self.addCleanup(run.kill)
            while run.poll() is None and not checkpoint.exists():
                time.sleep(0.1)
            begun = checkpoint.read_bytes()
            time.sleep(3)
            run.send_signal(signal.SIGINT)
            self.assertIn(b"the same command resumes", run.communicate(timeout=300)[1])
        self.assertNotEqual(checkpoint.read_bytes(), begun)


if __name__ == "__main__":
    unittest.main()
