#!/usr/bin/python3
"""Time fits with groups, lags, compositions and hidden factors beside those of another build.

The two commands take turns on one thread, at a tolerance of 0.03, and the times are the processor's.
The real tables are in the folder NPN_DATA. Run it with OPENBLAS_NUM_THREADS=1.
"""
import argparse
import json
import os
import resource
import subprocess
from pathlib import Path
from statistics import geometric_mean
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
DATA = Path(os.environ.get("NPN_DATA", ROOT.parent / "shared/data"))
TOLERANCE = 0.03

FLAGS = {
    "adhd": "--by group",
    "esm_single": "--columns 3-14 --time beep --day day",
    "panel3": "--subject id --time wave",
    "amgut_counts": "--compositional",
    "sp500_returns": "--hidden auto",
    "brca": "--by subtype",
    "igg_plates": "--compositional --covariates Plate",
}


class Timing(NamedTuple):
    draws: int
    seconds: float
    within_tolerance: bool

    def __str__(self) -> str:
        return f"{self.draws:7} {self.seconds:8.1f}{' ' if self.within_tolerance else '+'}"


def spent() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def time_fit(npn: str, table: Path, flags: list[str]) -> Timing:
    start = spent()
    done = subprocess.run([npn, "fit", str(table), *flags, "--tolerance", str(TOLERANCE), "--threads", "1",
                           "--format", "json", "--quiet"], capture_output=True, text=True, check=False)
    if done.returncode != 0:
        raise SystemExit(f"{npn} on {table.name}: {done.stderr}")
    result = json.loads(done.stdout)
    error = result["diagnostics"]["mc_error"]
    return Timing(result["draws"], spent() - start, error is not None and error <= TOLERANCE)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("other", help="the other build's command")
    parser.add_argument("--only", nargs="+", choices=FLAGS, default=list(FLAGS))
    parser.add_argument("--seed", default="1")
    parser.add_argument("--time-limit", default="240", help="for each fit, in seconds")
    arguments = parser.parse_args()
    ratios = []
    print(f"{'table':15} {'draws':>7} {'seconds':>8}  {'other':>7} {'seconds':>8}  {'faster':>8}")
    for name in arguments.only:
        table = DATA.parent / "cases/panel3.csv" if name == "panel3" else DATA / f"{name}.csv"
        if not table.exists():
            print(f"skipped: there is no {table}; see docs/reference/real-tables.md")
            continue
        flags = [*FLAGS[name].split(), "--seed", arguments.seed, "--time-limit", arguments.time_limit]
        own, other = (time_fit(npn, table, flags) for npn in (str(ROOT / "bin/npn"), arguments.other))
        ratios.append(other.seconds / own.seconds)
        print(f"{name:15} {own} {other} {ratios[-1]:7.2f}x", flush=True)
    if ratios:
        print(f"{'geometric mean':51} {geometric_mean(ratios):7.2f}x")
        print("+ marks a fit that stopped short of the tolerance.")


if __name__ == "__main__":
    main()
