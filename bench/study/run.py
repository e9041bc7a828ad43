#!/usr/bin/python3
"""Run one arm of the simulation study, each fit on one thread, or resume it.

It goes round the nine designs, a replicate at a time, so that each gets an equal count. The round in
which its processor time runs out is the last. Every arm meets the same tables. NPN names another
command than bin/npn, and FIT_FLAGS holds further flags for its fits.
"""
import argparse
import csv
import math
import os
import resource
import subprocess
import tempfile
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

from records import ARMS, DESIGNS, RESULTS, ROOT, Design, Record, append, load

NPN = os.environ.get("NPN", str(ROOT / "bin/npn"))
ONE_THREAD = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
PEER_COLUMNS = "design,rep,method,mcc,seconds,edges,sensitivity,specificity".split(",")

Row = dict[str, str]


def lines_of(*command: object) -> list[str]:
    words = [str(word) for word in command]
    return subprocess.check_output(words, text=True, env=os.environ | ONE_THREAD).splitlines()


def flags(design: Design) -> list[object]:
    return ["--model", design.model, "--p", design.p, "--n", design.n, "--seed", 1]


def run_preset(preset: str, design: Design, rep: int) -> list[Row]:
    extra = os.environ.get("FIT_FLAGS", "").split()
    lines = lines_of(NPN, "study", *flags(design), "--first-rep", rep, "--reps", 1,
                     "--preset", preset, "--threads", 1, *extra)
    return [row | {"method": preset} for row in csv.DictReader(lines)]


def run_peers(methods: tuple[str, ...], design: Design, rep: int) -> list[Row]:
    with tempfile.TemporaryDirectory() as folder:
        stem = f"{folder}/{design.model}.{rep}"
        lines_of(NPN, "simulate", *flags(design), "--rep", rep,
                 "--output", f"{stem}.csv", "--truth", f"{stem}.truth.csv")
        lines = lines_of("Rscript", ROOT / "bench/peers.R", ",".join(methods), f"{stem}.csv")
    return list(csv.DictReader(lines, PEER_COLUMNS))


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def figure(text: str) -> float:
    """The MCC of an empty graph is undefined. It counts as 0, which is what guessing gets."""
    return 0.0 if math.isnan(float(text)) else round(float(text), 4)


def measure(arm: str, rep: int, design: Design) -> list[Record]:
    start = children_seconds()
    ours = arm in ("default", "paper")
    rows = run_preset(arm, design, rep) if ours else run_peers(ARMS[arm], design, rep)
    seconds = round((children_seconds() - start) / len(rows), 2)
    return [
        Record(*design, rep, row["method"], figure(row["sensitivity"]), figure(row["specificity"]),
               figure(row["mcc"]), int(row["edges"]), seconds)
        for row in rows
    ]


def run_arm(arm: str, reps: int, minutes: float, jobs: int | None, results: Path) -> None:
    with ProcessPoolExecutor(jobs) as pool:
        for rep in range(1, reps + 1):
            earlier = load(results, arm)
            if sum(record.cpu_seconds for record in earlier if record.rep < rep) >= 60 * minutes:
                break
            done = {record.design for record in earlier if record.rep == rep}
            left = [design for design in DESIGNS if design not in done]
            for records in pool.map(partial(measure, arm, rep), left):
                append(results, arm, records)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("arm", choices=ARMS)
    parser.add_argument("--reps", type=int, default=100)
    parser.add_argument("--minutes", type=float, default=math.inf,
                        help="processor time, with that of the results at hand (no limit)")
    parser.add_argument("--jobs", type=int, help="fits at a time (one for each core)")
    parser.add_argument("--results", type=Path, default=RESULTS, help="the folder of results")
    run_arm(**vars(parser.parse_args()))


if __name__ == "__main__":
    main()
