"""npn study, and the script that runs an arm of the paper's study."""
import os
import subprocess
import sys

from study_case import NPN, ROOT, StudyCase, rows_of

SMALL = "--model circle --p 8 --n 60"
SHORT = "--warmup 50 --draws 200"


def without_seconds(rows):
    return [{name: text for name, text in row.items() if name != "seconds"} for row in rows]


class Study(StudyCase):
    def test_an_easy_graph_is_found_in_every_replicate(self):
        rows = self.rows("study --model ar1 --p 10 --n 300 --reps 3 --seed 1")
        self.assertEqual([(row["model"], row["p"], row["n"], row["rep"]) for row in rows],
                         [("ar1", "10", "300", rep) for rep in "123"])
        for row in rows:
            self.assertEqual((row["sensitivity"], row["converged"]), ("1", "1"))
            self.assertGreater(float(row["specificity"]), 0.9)
            self.assertGreater(float(row["mcc"]), 0.8)
            self.assertGreater(float(row["seconds"]), 0)

    def test_a_row_is_what_simulate_fit_and_score_give(self):
        table = self.npn(f"simulate {SMALL} --seed 5 --rep 3 --truth truth.csv").stdout
        for preset in ("default", "paper"):
            with self.subTest(preset):
                flags = f"--seed 5 --preset {preset} {SHORT}"
                edges = self.npn(f"fit - --all-pairs {flags}", stdin=table).stdout
                (scores,) = self.rows("score - truth.csv", edges)
                (row,) = self.rows(f"study {SMALL} --first-rep 3 --reps 1 {flags}")
                # The areas may differ: the file's probabilities are rounded, which makes ties.
                for name in scores.keys() - {"roc_area", "precision_recall_area"}:
                    self.assertEqual(row[name], scores[name], name)

    def test_jobs_give_the_rows_of_one_run(self):
        study = f"study --model percent --p 8 --n 40 {SHORT}"
        whole = self.rows(f"{study} --reps 4 --threads 1")
        parts = self.rows(f"{study} --reps 1") + self.rows(f"{study} --first-rep 2 --reps 3")
        self.assertEqual(without_seconds(parts), without_seconds(whole))
        self.assertGreater(len({row["roc_area"] for row in whole}), 1)

    def test_a_run_too_short_is_marked(self):
        done = self.npn(f"study {SMALL} --reps 1 --warmup 0 --draws 16")
        self.assertEqual(rows_of(done.stdout)[0]["converged"], "0")
        self.assertIn("replicate 1: ", done.stderr)

    def test_bad_requests_are_refused(self):
        self.refuses("study --reps 0", 2, "--reps")
        self.refuses("study --preset best", 2, "default")
        self.refuses("study --p 1", 2, "p is 1")
        self.refuses("study --n 3", 1, "replicate 1: ")
        self.refuses("study --chains 2 --draws 20 --only-chain 1", 2, "--first-rep")
        self.refuses(f"study --first-rep {2**63} --reps {2**63}", 2, "last replicate")


class Arm(StudyCase):
    def test_an_arm_resumes_its_round_and_then_keeps_to_its_budget(self):
        earlier = ["model,p,n,rep,method,sensitivity,specificity,mcc,edges,cpu_seconds"] + [
            f"{model},{size},1,default,1,1,1,1,10"
            for model in ("ar1", "circle", "percent") for size in ("25,50", "50,150", "100,500")
            if (model, size) != ("ar1", "25,50")]
        self.write("default.csv", "\n".join([*earlier, ""]))
        subprocess.run([sys.executable, "-B", ROOT / "bench/study/run.py", "default", "--minutes", "1",
                        "--results", self.folder], env=os.environ | {"NPN": NPN}, check=True)
        self.assertEqual(self.read("default.csv").splitlines()[:-1], earlier)
        added = rows_of(self.read("default.csv"))[-1]
        (row,) = self.rows("study --model ar1 --p 25 --n 50 --reps 1")
        for name in ("p", "n", "rep", "sensitivity", "specificity", "mcc", "edges"):
            self.assertAlmostEqual(float(added[name]), float(row[name]), 3, name)
