#!/usr/bin/python3
"""Measure what each of the sampler's extra moves gains, by leaving it out. Run it by `make bench-moves`.

A fit stops when its slowest pairs are precise enough and its totals, such as the number of edges,
have mixed. Their squared errors fall as one over the draws, so fits of one length show what each
would need for the same error. All figures are of the fit without the move over the usual fit: the
draws that the slowest pairs need, those that the totals need, and the processor's time for a draw.
The gain is the first times the last, so a move pays where it is above 1. On an idle machine the figures
are good to about 15%.
"""
import argparse
import csv
import os
import re
import resource
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple

import numpy as np
import panel

ROOT = Path(__file__).resolve().parent.parent
DATA = Path(os.environ.get("NPN_DATA", ROOT.parent / "shared/data"))
CHAINS = 8
SLOWEST = 5  # the pairs whose squared errors are averaged


class Case(NamedTuple):
    table: str  # a design of the panel, or a real table
    flags: str
    draws: int
    moves: str  # each is left out in turn; a+b is two at once


CASES = [
    Case("ar1_p25_n50", "", 1000, "overrelaxation density slab"),
    Case("random_p100_n80", "", 250, "density slab swaps"),
    Case("circle_p25_n50", "", 1500, "overrelaxation twins clusters exchanges visits"),
    Case("circle_p25_n50", "--hidden 1", 1000, "overrelaxation twins"),
    Case("percent_p50_n150", "", 600, "twins clusters exchanges visits"),
    Case("cluster_p300_n60", "", 100, "swaps"),
    Case("percent_p25_n50", "--by half", 400, "overrelaxation slab twins"),
    Case("igg_plates", "--covariates Plate --kind Plate=nominal", 300, "overrelaxation clusters"),
]


class Cost(NamedTuple):
    square: float  # of the slowest pairs' errors
    inverse_size: float  # of the least effective sample of a total
    seconds: float


# Wider than the panel's tables, so that edges are rare enough for swaps.
panel.DESIGNS["cluster_p300_n60"] = (panel.cluster, panel.raw_margin, 300, 60)


def table_of(case: Case, folder: Path) -> Path:
    """A design that is to be compared --by half gets that column, which parts its rows in turn."""
    if case.table not in panel.DESIGNS:
        return DATA / f"{case.table}.csv"
    table, _, omega = panel.simulate(case.table, 0, 2026)
    panel.write(folder / "table", table, omega)
    path = folder / "table.csv"
    if "--by half" in case.flags:
        header, *rows = path.read_text().splitlines()
        path.write_text(f"half,{header}\n" + "".join(f"{'ab'[i % 2]},{row}\n" for i, row in enumerate(rows)))
    return path


def run(command: list[str], without: str, seed: int, draws: int) -> Cost:
    with tempfile.TemporaryDirectory() as folder:
        outputs = {"--output": Path(folder, "edges.csv")}
        if "--by" in command:
            outputs["--differences"] = Path(folder, "differences.csv")
        flags: dict[str, object] = {"--seed": seed, "--draws": draws, "--chains": CHAINS, "--threads": 1,
                                    "--stored-draws": max(draws, 100), **outputs}
        before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
        summary = subprocess.run([*command, "--all-pairs", *(str(word) for flag in flags.items() for word in flag)],
                                 env={**os.environ, "NPN_WITHOUT": without}, check=True, capture_output=True, text=True)
        seconds = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before
        errors = [float(row["mc_error"]) for path in outputs.values()
                  for row in csv.DictReader(path.read_text().splitlines())]
    size = re.search(r"bulk ESS (\d+)", summary.stderr)
    return Cost(float(np.mean(np.sort(errors)[-SLOWEST:] ** 2)), 1 / int(size[1]) if size else np.nan, seconds)


def measure(command: list[str], case: Case, seeds: int) -> None:
    set_up = run(command, "", 1, 4).seconds

    def cost(without: str, count: int) -> Cost:
        mean = Cost(*np.mean([run(command, without, seed + 1, case.draws) for seed in range(count)], 0))
        return mean._replace(seconds=mean.seconds - set_up)

    usual = cost("", 2 * seeds)  # every line rests on it
    for move in case.moves.split():
        pairs, totals, time = np.divide(cost(move, seeds), usual)
        print(f"| {case.table} {case.flags} | {move} | {pairs:.2f} | {totals:.2f} | {time:.2f} | {pairs * time:.2f} |",
              flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("command", help="the npn that is linked with moves.c")
    parser.add_argument("--case", nargs=4, action="append", metavar=("TABLE", "FLAGS", "DRAWS", "MOVES"),
                        help="in place of the usual ones; begin the flags with a space")
    parser.add_argument("--seeds", type=int, default=3)
    arguments = parser.parse_args()
    print("| table | without | pairs | totals | time | gain |\n|---|---|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        for table, flags, draws, moves in arguments.case or CASES:
            case = Case(table, flags.strip(), int(draws), moves)
            path = table_of(case, Path(folder))
            if path.exists():
                measure([arguments.command, "fit", str(path), *flags.split()], case, arguments.seeds)
            else:
                print(f"| {table} | skipped: it is not in NPN_DATA; see docs/reference/real-tables.md |")


if __name__ == "__main__":
    main()
