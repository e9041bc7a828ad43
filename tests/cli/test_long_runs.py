"""The progress bar, signals, checkpoints and the time limit."""

import os
import pty
import re
import resource
import signal
import termios
import time

from command import CommandTest

ENDLESS = ("fit", "table.csv", "--draws", 10**9, "--threads", 1)

# A shell's background job ignores Ctrl-C, and the command would inherit that.
signal.signal(signal.SIGINT, signal.default_int_handler)


class Terminal(CommandTest):
    def start_on_terminal(self, columns, *words):
        self.screen, errors = pty.openpty()
        self.addCleanup(os.close, self.screen)
        termios.tcsetwinsize(errors, (24, columns))
        process = self.start(*words, stderr=errors)
        os.close(errors)
        return process

    def watch(self, until=None):
        """What the terminal gets up to a phrase, or up to the command's end."""
        seen = ""
        while until is None or until not in seen:
            try:
                seen += os.read(self.screen, 4096).decode()
            except OSError:
                break
        return seen

    def test_bar_gives_the_time_left_and_ctrl_c_wipes_it(self):
        process = self.start_on_terminal(60, *ENDLESS, "--save", "fit.npn")
        seen = self.watch(until="left")
        process.send_signal(signal.SIGINT)
        seen += self.watch()
        self.assertEqual(process.wait(), 1)
        self.assertRegex(seen, r"sampling +\[[#.]+\] +\d+% +\d+ (h|min).* left")
        self.assertRegex(seen, r"\r +\rnpn: interrupted\r\n\Z")
        self.assertLess(max(map(len, re.split("[\r\n]", seen))), 60)
        self.assertEqual(process.stdout.read(), "")
        self.assertEqual(os.listdir(self.folder), ["table.csv"])

    def test_no_bar_when_quiet_or_off_a_terminal(self):
        self.start_on_terminal(80, "fit", "table.csv", "--quiet")
        self.assertEqual(self.watch(), "")
        self.assertNotIn("sampling", self.fit().stderr)


class Checkpoints(CommandTest):
    def checkpoint(self):
        path = self.folder / "run.checkpoint"
        return path.read_bytes() if path.exists() else None

    def stop(self, words, number):
        """Sends the signal once the run has written two new checkpoints. That takes a fifth of a
        second of its time, so the run must need some seconds."""
        last = self.checkpoint()
        process = self.start(*words, "--checkpoint-every", 0.01, "--threads", 1)
        for _ in range(2):
            while (now := self.checkpoint()) == last:
                self.assertIsNone(process.poll(), "the run ended before it could be stopped")
                time.sleep(0.002)
            last = now
        process.send_signal(number)
        output, errors = process.communicate()
        self.assertEqual(output, "")
        return process.returncode, errors

    def survives(self, *words):
        unbroken = self.npn("fit", *words, "--save", "unbroken.npn")
        words = ("fit", *words, "--checkpoint", "run.checkpoint", "--save", "resumed.npn")
        for number in (signal.SIGINT, signal.SIGTERM):
            status, errors = self.stop(words, number)
            self.assertEqual(status, 1)
            self.assertIn("the same command resumes from run.checkpoint", errors)
        self.assertEqual(self.stop(words, signal.SIGKILL)[0], -signal.SIGKILL)
        self.assertFalse((self.folder / "resumed.npn").exists())
        for _ in ("unfinished", "finished"):
            resumed = self.npn(*words)
            self.assertIn("resuming from run.checkpoint", resumed.stderr)
            self.assertEqual(resumed.stdout, unbroken.stdout)
            self.assertEqual(self.bytes("resumed.npn"), self.bytes("unbroken.npn"))

    def test_a_run_of_fixed_length_resumes_to_the_same_bytes(self):
        self.survives("table.csv", "--preset", "paper", "--warmup", 1000, "--draws", 3000)

    def test_a_run_that_stops_by_itself_resumes_to_the_same_bytes(self):
        self.values[::5, 0] = float("nan")
        self.values[:, 3] = self.values[:, 3].round()
        self.write_table("mixed.csv", self.values[:100])
        self.survives("mixed.csv", "--tolerance", 0.0005)

    def test_a_run_out_of_time_warns_and_resumes_to_the_same_bytes(self):
        words = ("fit", "table.csv", "--warmup", 1, "--draws", 30000, "--threads", 1)
        self.npn(*words, "--save", "unbroken.npn")
        words += ("--checkpoint", "run.checkpoint", "--save", "resumed.npn")
        self.refuses(1, [*words, "--time-limit", 1e-9], "being prepared", "--time-limit")
        self.stop(words, signal.SIGTERM)
        for _ in range(2):  # each makes one sweep, so the second is past the warm-up
            process = self.start(*words, "--time-limit", 1e-9)
            output, errors = process.communicate()
            self.assertIn("out of time; the same command resumes from run.checkpoint", errors)
        self.assertEqual(process.returncode, 0)
        self.assertIn("from,to", output)
        self.assertIn("the time limit ended the run", errors)
        self.assertNotIn("time limit", self.npn(*words, "--time-limit", 1e6).stderr)
        self.assertEqual(self.bytes("resumed.npn"), self.bytes("unbroken.npn"))

    def test_a_foreign_checkpoint_is_refused_and_kept(self):
        self.fit("--checkpoint", "run.checkpoint")
        good = self.checkpoint()
        for contents, words, phrase in ((good, ["--seed", 2], "options"), (good, ["--exclude", "f"], "data"),
                                        (good[:-9], [], "cut short"), (b"notes", [], "not a")):
            (self.folder / "run.checkpoint").write_bytes(contents)
            done = self.fit("--checkpoint", "run.checkpoint", *words, status=1)
            self.assertIn(phrase, done.stderr)
            self.assertIn("to start afresh", done.stderr)
            self.assertEqual(self.checkpoint(), contents)

    def test_a_saved_result_is_never_to_be_removed(self):
        self.fit("--save", "fit.npn")
        done = self.fit("--checkpoint", "fit.npn", status=1)
        self.assertIn("not a checkpoint; to start afresh, name another file", done.stderr)
        self.assertNotIn("remove", done.stderr)

    def test_the_run_goes_on_without_its_first_checkpoint(self):
        done = self.fit("--checkpoint", "run.checkpoint",
                        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)))
        self.assertIn("warning: a checkpoint was not written", done.stderr)
        self.assertEqual(done.stdout, self.fit().stdout)
        self.assertEqual(os.listdir(self.folder), ["table.csv"])
