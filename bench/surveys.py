#!/usr/bin/python3
"""Fit the study panel's surveys and assays, and print each design's means over its tables.

"covered" is the share of the true edges that their 95% intervals hold, and "warned" the share of fits
with a warning. "cost" is the time of a sweep over that of the clean table with a complete covariate.
"""
import argparse
import dataclasses
import tempfile
from pathlib import Path

import field
import numpy as np
import studies
from field import Study
from field_accuracy import fit
from repeated import score

FLAGS = {
    "patchy": "--covariates income",
    "survey": "--weights weight",
    "faint": "--non-detects all",
    "kingdoms": "--composition 1-20 --composition 21-40",
}


def sweep_seconds(table: Path, flags: list[str]) -> float:
    short, long = (fit(table, *flags, "--chains", "2", "--draws", draws)[2] for draws in ("100", "3000"))
    return long - short


def cost(study: Study, flags: list[str], folder: Path) -> float:
    seconds = sweep_seconds(folder / "table.csv", flags)
    age = np.random.default_rng(1).normal(size=len(study.nodes)).round(3)
    assert study.clean is not None
    field.write(folder / "complete", dataclasses.replace(study, nodes=study.clean, about_rows={"age": age}))
    return seconds / sweep_seconds(folder / "complete.csv", ["--covariates", "age"])


def measure(study: Study, flags: list[str], folder: Path) -> list[float]:
    field.write(folder / "table", study)
    rows, summary, _ = fit(folder / "table.csv", *flags, "--all-pairs", "--max-draws", "4000")
    partial = -study.omega / np.sqrt(np.outer(np.diag(study.omega), np.diag(study.omega)))
    truths = [partial[int(row["from"][1:]) - 1, int(row["to"][1:]) - 1] for row in rows]
    covered = [float(row["lower"]) <= truth <= float(row["upper"]) for row, truth in zip(rows, truths) if truth]
    return [score(rows, study.omega, False), float(np.mean(covered)), "warning:" in summary.lower()]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--reps", type=int, default=10)
    parser.add_argument("--seed", type=int, default=7117)
    parser.add_argument("--only", nargs="+", choices=FLAGS, default=list(FLAGS))
    args = parser.parse_args()

    print(f"{'design':10}", *(f"{name:>8}" for name in ("mcc", "covered", "warned", "cost")))
    for name in args.only:
        design, flags = next(key for key in studies.DESIGNS if key.startswith(name)), FLAGS[name].split()
        tables = [field.simulate(design, rep, args.seed, studies.DESIGNS) for rep in range(args.reps)]
        with tempfile.TemporaryDirectory() as folder:
            means = np.mean([measure(study, flags, Path(folder)) for study in tables], 0)
            figures = [*means, cost(tables[-1], flags, Path(folder))]
        print(f"{name:10}", *(f"{value:8.3f}" for value in figures), flush=True)


if __name__ == "__main__":
    main()
