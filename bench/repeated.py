#!/usr/bin/python3
"""Fit the study panel's repeated measures, and print each design's figures as means over its tables.

With --diary, compare the spreads of esm_bringmann.csv with those of a mixed model (it needs R's lme4).
"""
import argparse
import json
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path

import field
import numpy as np
import studies
from field import Study
from field_accuracy import NPN, Rows, fit, mcc, pairs, read
from numpy.random import Generator
from panel import Array

Figures = dict[str, float]
CAP = ["--max-draws", "4000"]
DIARY = ["--subject", "person", "--time", "time"]


def run(study: Study, folder: Path, output: str, *flags: str) -> tuple[Rows, Rows, float]:
    """The edges, the table that the flag `output` writes, and the seconds."""
    field.write(folder / "table", study)
    cap = [] if "--draws" in flags else CAP
    edges, _, seconds = fit(folder / "table.csv", *cap, *flags, output, str(folder / "output.csv"))
    return edges, read(folder / "output.csv"), seconds


def numbers(rows: Rows, name: str, p: int) -> Array:
    """A field of the rows of a temporal graph, or of several in turn, as matrices from row to column."""
    values = np.zeros((len(rows) // p**2, p, p))
    for i, row in enumerate(rows):
        values[i // p**2, int(row["from"][1:]) - 1, int(row["to"][1:]) - 1] = float(row[name])
    return values


def score(rows: Rows, truth: Array, directed: bool) -> float:
    p = len(truth)
    true = {(f"v{a + 1}", f"v{b + 1}") for a, b in np.argwhere(truth if directed else np.triu(truth)) if a != b}
    return mcc(pairs([row for row in rows if row["selected"] == "1"]), true, p * (p - 1) // (1 if directed else 2))


def standardiser(lags: Array, omega: Array) -> Array:
    """What standardises a lag: the ratio of two columns' deviations within these subjects."""
    p, sigma = len(omega), np.linalg.inv(omega)
    shocks = sigma / np.sqrt(np.outer(np.diag(sigma), np.diag(sigma)))
    variances = [np.linalg.solve(np.eye(p * p) - np.kron(a.T, a.T), shocks.ravel())[:: p + 1] for a in lags]
    deviations = np.sqrt(np.mean(variances, 0))
    return np.asarray(np.outer(deviations, 1 / deviations))


def covers(rows: Rows, truth: Array) -> Array:
    p = truth.shape[-1]
    return np.asarray((numbers(rows, "lower", p) <= truth) & (truth <= numbers(rows, "upper", p)))


def unlike(rng: Generator, folder: Path) -> Figures:
    study, p = studies.unlike(6, 4000, rng), 6
    assert study.subject_lags is not None
    own = folder / "own.csv"
    _, rows, seconds = run(study, folder, "--temporal", *DIARY, "--all-pairs", "--subject-lags", str(own))
    lag, itself = study.edge_lists["lagged"], np.eye(p, dtype=bool)
    unit = standardiser(study.subject_lags, study.omega)
    ratio = numbers(rows, "spread", p)[0] / (unit * np.where(itself, 0.15, 0.07))
    covered = covers(rows, unit * lag)[0]
    return {
        "own lags covered": covered[itself].mean(),
        "other edges covered": covered[(lag != 0) & ~itself].mean(),
        "subjects' lags covered": covers(read(own), unit * study.subject_lags).mean(),
        "own spread / truth": ratio[itself].mean(),
        "other spread / truth": ratio[~itself].mean(),
        "spreads within a quarter": (np.abs(ratio - 1) <= 0.25).mean(),
        "temporal MCC": score(rows, lag, True),
        "seconds": seconds,
    }


def same(rng: Generator, folder: Path) -> Figures:
    study, figures = studies.unlike(6, 4000, rng, spread=0), {}
    for name, flags in [("own", DIARY), ("shared", [*DIARY, "--shared-lags"])]:
        edges, rows, figures[f"seconds, {name}"] = run(study, folder, "--temporal", *flags)
        figures[f"MCC, {name}"] = score(edges, study.omega, False)
        figures[f"temporal MCC, {name}"] = score(rows, study.edge_lists["lagged"], True)
    return figures


def paired(rng: Generator, folder: Path) -> Figures:
    flags = ["--by", "visit", "--subject", "person"]
    study = studies.paired(12, 1600, rng)
    _, rows, seconds = run(study, folder, "--differences", *flags)
    _, invented, _ = run(studies.paired(12, 1600, rng, removed=0), folder, "--differences", *flags)
    return {"MCC": score(rows, study.edge_lists["differences"], False), "invented": len(invented), "seconds": seconds}


def waves(rng: Generator, folder: Path) -> Figures:
    study = studies.waves(8, 1200, rng)
    _, rows, seconds = run(study, folder, "--temporal", "--subject", "person", "--time", "wave", "--all-pairs")
    errors = np.diag(numbers(rows, "coefficient", 8)[0] - study.edge_lists["lagged"])
    figures = {"bias of own lags": errors.mean(), "their absolute error": np.abs(errors).mean()}
    return {**figures, "temporal MCC": score(rows, study.edge_lists["lagged"], True), "seconds": seconds}


def comparison(study: Study, folder: Path) -> tuple[dict[str, dict[str, float]], int]:
    """The figures of a fit by group, and the number of pairs that differ."""
    field.write(folder / "table", study)
    fit(folder / "table.csv", *CAP, "--by", "group", "--output", str(folder / "fit.json"))
    found = json.loads((folder / "fit.json").read_text())
    return {row["figure"]: row for row in found["figures"]}, len(found["differences"])


def stronger(rng: Generator, folder: Path) -> Figures:
    study = studies.stronger(16, 1000, rng)
    figures, blamed = comparison(study, folder)
    gap, factor = figures["strength_difference"], figures["strength_factor"]
    return {
        "difference covered": gap["lower"] <= -0.25 * np.abs(np.triu(study.omega, 1)).sum() <= gap["upper"],
        "factor covered": factor["lower"] <= 0.75 <= factor["upper"],
        "probability of a factor": figures["strength_factor_probability"]["value"],
        "pairs blamed": blamed,
    }


def alike(rng: Generator, folder: Path) -> Figures:
    figures, blamed = comparison(field.alike(25, 600, rng), folder)
    overall = figures["difference_probability"]["value"]
    return {"probability of differing": overall, "above a half": overall > 0.5, "pairs blamed": blamed}


def cost(rng: Generator, folder: Path) -> Figures:
    """Of a sweep at p = 12, from two lengths of run; and of ten times the subjects."""

    def sweep(study: Study, *flags: str) -> float:
        short, long = (run(study, folder, "--temporal", *DIARY, "--chains", "1", "--draws", draws, *flags)[2]
                       for draws in ("100", "600"))
        return long - short

    few, many = studies.unlike(12, 2000, rng), studies.unlike(12, 20000, rng)
    own = sweep(few)
    return {"own / shared": own / sweep(few, "--shared-lags"), "400 / 40 subjects": sweep(many) / own}


MIXED_MODEL = """
suppressMessages(library(lme4))
rows <- read.csv(commandArgs(TRUE)[1]); y <- as.matrix(read.csv(commandArgs(TRUE)[2])[commandArgs(TRUE)[-(1:2)]])
y[is.na(rows[colnames(y)])] <- NA
x <- apply(y, 2, function(v) v - ave(v, rows$subjno, FUN = function(w) mean(w, na.rm = TRUE)))
x <- scale(x); before <- rbind(NA, x[-nrow(x), ]); before[rows$beepno == 1, ] <- NA
for (j in seq_len(ncol(x))) {
  slopes <- paste0("b", seq_len(ncol(x)), collapse = " + ")
  frame <- setNames(data.frame(x[, j], rows$subjno, before), c("y", "id", paste0("b", seq_len(ncol(x)))))
  model <- suppressMessages(lmer(paste("y ~", slopes, "+ (0 +", slopes, "|| id)"), frame))
  cat(head(as.data.frame(VarCorr(model))$sdcor, ncol(x)), "\\n")
}
"""


def compare_diary(table: Path, folder: Path) -> None:
    """The mixed model sees each cell's mean latent value, so ties weaken its lags a little."""
    items = ["opgewkt_", "onplplez", "pieker", "angstig_", "somber__", "ontspann"]
    result, temporal, latent = (str(folder / name) for name in ("fit.npn", "temporal.csv", "latent.csv"))
    roles = ["--subject", "subjno", "--time", "beepno", "--day", "st_period,dayno", "--columns", ",".join(items)]
    fit(table, *roles, "--chains", "2", "--draws", "300", "--all-pairs", "--temporal", temporal, "--save", result)
    subprocess.run([NPN, "latent", result, str(table), "--output", latent], check=True)
    printed = subprocess.run(["Rscript", "-", str(table), latent, *items], input=MIXED_MODEL,
                             capture_output=True, text=True, check=True).stdout
    theirs = np.array(printed.split(), dtype=float).reshape(len(items), -1).T
    ours, itself = np.zeros_like(theirs), np.eye(len(items), dtype=bool)
    for row in read(Path(temporal)):
        ours[items.index(row["from"]), items.index(row["to"])] = float(row["spread"])
    for name, spreads in [("npn", ours), ("lme4", theirs)]:
        print(f"{name:5} own lags", spreads[itself].round(3), f"others {np.sqrt(np.mean(spreads[~itself] ** 2)):.3f}")


MEASURES: dict[str, Callable[[Generator, Path], Figures]] = {
    measure.__name__: measure for measure in (unlike, same, paired, waves, stronger, alike, cost)
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--reps", type=int, default=10)
    parser.add_argument("--seed", type=int, default=7117)
    parser.add_argument("--only", nargs="*", choices=MEASURES, default=list(MEASURES))
    parser.add_argument("--diary", type=Path, help="the path of esm_bringmann.csv")
    args = parser.parse_args()

    with tempfile.TemporaryDirectory() as folder:
        for name in args.only:
            tables = [MEASURES[name](np.random.default_rng([args.seed, rep]), Path(folder)) for rep in range(args.reps)]
            for figure in tables[0]:
                print(f"{name:10} {figure:26} {np.nanmean([table[figure] for table in tables]):8.3f}", flush=True)
        if args.diary is not None:
            compare_diary(args.diary, Path(folder))


if __name__ == "__main__":
    main()
