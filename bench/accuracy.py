#!/usr/bin/python3
"""Fit the panel with the default options, and print each design's accuracy.

The transformation's error is the root-mean-square difference between f(x) and the true latent
values, each column of both standardised. --peers names a table that peers.R wrote for the same seed.
"""
import argparse
import csv
from collections import defaultdict
from pathlib import Path

import numpy as np
from library import Array, Fit
from panel import DESIGNS, DISCRETE, name, simulate

DISCRETE_DESIGNS = [name(*design) for design in DISCRETE]


def standardised(columns: Array) -> Array:
    return np.asarray((columns - columns.mean(0)) / columns.std(0))


def transformation_error(fit: Fit, table: Array, latent: Array) -> float:
    found = np.column_stack([fit.transformed(d, table[:, d]) for d in range(fit.p)])
    return float(np.sqrt(np.mean((standardised(found) - standardised(latent)) ** 2)))


def measure(design: str, rep: int, seed: int) -> list[float]:
    table, latent, omega = simulate(design, rep, seed)
    fit = Fit(table)
    error = np.nan if design in DISCRETE_DESIGNS else transformation_error(fit, table, latent)
    return [fit.mcc(omega), error, fit.draws, fit.seconds, fit.warned]


def best_peers(path: Path) -> dict[str, float]:
    scores: dict[str, dict[str, list[float]]] = defaultdict(lambda: defaultdict(list))
    for row in csv.DictReader(path.read_text().splitlines()):
        scores[row["design"]][row["method"]].append(float(row["mcc"].replace("NA", "0")))
    return {design: max(sum(x) / len(x) for x in by.values()) for design, by in scores.items()}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--reps", type=int, default=3)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--only", nargs="+", choices=DESIGNS, default=list(DESIGNS))
    parser.add_argument("--peers", type=Path)
    args = parser.parse_args()
    peers = best_peers(args.peers) if args.peers else {}
    groups: dict[str, list[float]] = defaultdict(list)

    print(f"{'design':20} {'mcc':>6} {'peer':>6} {'error':>6} {'draws':>6} {'seconds':>8} warned")
    for design in args.only:
        runs = [measure(design, rep, args.seed) for rep in range(args.reps)]
        mcc, error, draws, seconds, warned = np.mean(runs, 0)
        groups["discrete" if design in DISCRETE_DESIGNS else "continuous"].append(mcc)
        peer = peers.get(design, np.nan)
        print(f"{design:20} {mcc:6.3f} {peer:6.3f} {error:6.3f} {draws:6.0f} {seconds:8.3f}", end="")
        print(f" {warned:6.0%}", flush=True)
    for group, values in groups.items():
        print(f"mean MCC of the {len(values)} {group} designs: {np.mean(values):.4f}")


if __name__ == "__main__":
    main()
