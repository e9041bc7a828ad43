"""Saved results: npn show and npn merge."""

import os
import struct
import subprocess

from command import NPN, CommandTest

FILES = ("output", "nodes", "probabilities", "partial-correlations", "precision", "imputed",
         "transformations", "traces", "report", "plot", "save")


class Show(CommandTest):
    def test_gives_every_output_of_the_fit(self):
        def words(prefix):
            return ["--title=T", "--fdr=0.2", *(f"--{name}={prefix}.{name}" for name in FILES)]
        self.values[::7, 1] = float("nan")
        self.write_table("table.csv", self.values)
        fitted, shown = self.fit(*words("fit")), self.npn("show", "fit.save", *words("show"))
        self.assertEqual(shown.stderr, fitted.stderr)
        for name in FILES:
            self.assertEqual(self.bytes(f"show.{name}"), self.bytes(f"fit.{name}"), name)

    def test_reads_a_pipe(self):
        fit = self.start("fit", "table.csv", "--quiet", "--save", "-")
        self.assertEqual(self.npn("show", "-", stdin=fit.stdout).stdout, self.npn("fit", "table.csv").stdout)

    def test_refuses_what_is_not_a_whole_result(self):
        self.fit("--save", "fit.npn", "--checkpoint", "run.checkpoint")
        good = self.bytes("fit.npn")
        middle = len(good) // 2
        for contents, phrase in (
                (b"", "cut short"), (good[:20], "cut short"), (good[:-1], "cut short"),
                (good + b"\n", "damaged"),
                (good[:middle] + bytes([good[middle] ^ 1]) + good[middle + 1:], "damaged"),
                (good[:8] + struct.pack("<Q", 1000) + good[16:], "later release"),
                (self.bytes("table.csv"), "not a"), (self.bytes("run.checkpoint"), "not a")):
            (self.folder / "bad.npn").write_bytes(contents)
            for words in (["show", "bad.npn"], ["merge", "fit.npn", "bad.npn"], ["synthesise", "bad.npn"]):
                self.refuses(1, words, "bad.npn", phrase)


class Merge(CommandTest):
    def chain(self, k, name, *words, **options):
        self.npn("fit", options.get("table", "table.csv"), "--chains", 3, "--draws", 100,
                 "--only-chain", k, "--save", name, *words)

    def test_chains_under_gnu_parallel_give_the_single_run(self):
        self.values[::9, 2] = float("nan")
        self.values[:, 3] = self.values[:, 3].round()
        self.write_table("mixed.csv", self.values)
        for words in (["mixed.csv"], ["table.csv", "--preset", "paper", "--warmup", "50"]):
            fit = ["fit", *words, "--chains", "3", "--draws", "150", "--seed", "7"]
            subprocess.run(["parallel", "--will-cite", "--quote", NPN, *fit, "--only-chain", "{}",
                            "--save", "{}.npn", ":::", "1", "2", "3"], cwd=self.folder, check=True,
                           env={**os.environ, "HOME": str(self.folder)}, capture_output=True)
            single = self.npn(*fit, "--save", "single.npn")
            merged = self.npn("merge", "3.npn", "1.npn", "2.npn", "--save", "merged.npn")
            self.assertEqual(self.bytes("merged.npn"), self.bytes("single.npn"))
            self.assertEqual((merged.stdout, merged.stderr), (single.stdout, single.stderr))
            part = self.npn("merge", "1.npn", "3.npn", "--save", "part.npn", "--quiet")
            self.assertIn("2 of its run's 3 chains", part.stderr)
            self.npn("merge", "2.npn", "part.npn", "--save", "stepwise.npn")
            self.assertEqual(self.bytes("stepwise.npn"), self.bytes("single.npn"))

    def test_names_the_file_of_another_run(self):
        self.chain(1, "1.npn")
        self.chain(2, "2.npn")
        self.chain(1, "again.npn")
        self.chain(3, "seed.npn", "--seed", 2)
        self.chain(3, "prior.npn", "--density", "1,2")
        self.values[0, 0] += 1e-9
        self.write_table("other.csv", self.values)
        self.chain(3, "data.npn", table="other.csv")
        for name, phrase in (("again", "chain 1"), ("seed", "options"), ("prior", "options"), ("data", "data")):
            done = self.refuses(1, ["merge", "1.npn", f"{name}.npn", "2.npn", "--save", "all.npn"],
                                f"{name}.npn does not go with 1.npn")
            self.assertIn(phrase, done.stderr.partition("with 1.npn")[2])
        self.assertFalse((self.folder / "all.npn").exists())
