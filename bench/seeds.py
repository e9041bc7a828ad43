#!/usr/bin/python3
"""Judge the stated Monte Carlo errors by the spread over seeds and orders of the rows.

Each table is fitted on several seeds, with its rows shuffled each time. The figure is the standard
deviation of the probabilities over their stated error, as a ratio of root mean squares over the
pairs in doubt, in every network. It is 1 if each seed samples the same posterior and the errors are honest.
"""
import argparse
import os
import random
import tempfile
from collections import defaultdict
from pathlib import Path

import field
import numpy as np
from field_accuracy import FLAGS, fit, read

DATA = Path(os.environ.get("NPN_DATA", Path(__file__).resolve().parents[2] / "shared/data"))
TERMS = ["batches_p40_n200", "hidden_p40_n300", "wild_p60_n300", "reads_p20_n300", "series_p20_n300",
         "diary_p12_n2000", "groups_p25_n600"]
REAL = {"igg_plates": "--exclude Plate", "sachs_pooled": ""}


def judge(lines: list[str], flags: str, seeds: int, folder: Path) -> tuple[float, int]:
    """The ratio, and the number of pairs that it rests on."""
    table, other = folder / "shuffled.csv", folder / "other.csv"
    found = defaultdict(list)
    for seed in range(1, seeds + 1):
        table.write_text("\n".join([lines[0], *random.Random(seed).sample(lines[1:], len(lines) - 1)]) + "\n")
        edges, _, _ = fit(table, "--all-pairs", "--seed", str(seed), *flags.format(other=other).split())
        for network, rows in enumerate([edges, read(other) if "{other}" in flags else []]):
            for row in rows:
                pair = (network, row["from"], row["to"], row.get("group"))
                found[pair].append((float(row["probability"]), float(row["mc_error"])))
    probabilities, errors = np.array(list(found.values())).transpose(2, 0, 1)
    doubtful = np.abs(probabilities.mean(1) - 0.5) < 0.45
    spread, stated = probabilities[doubtful].var(1, ddof=1).mean(), (errors[doubtful] ** 2).mean()
    return float(np.sqrt(spread / stated)), int(doubtful.sum())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--only", nargs="+", default=[*TERMS, *REAL], help="designs of the field panel, or real tables")
    parser.add_argument("--seeds", type=int, default=10)
    parser.add_argument("--draws", type=int, nargs="+", default=[0, 2000], help="0 for the default length")
    arguments = parser.parse_args()

    print(f"{'table':18}", *(f"{draws or 'default':>8} {'pairs':>6}" for draws in arguments.draws))
    for name in arguments.only:
        with tempfile.TemporaryDirectory() as temporary:
            folder = Path(temporary)
            source = DATA / f"{name}.csv" if name in REAL else folder / "table.csv"
            if name not in REAL:
                field.write(folder / "table", field.simulate(name, 0, 7117))
            if not source.exists():
                print(f"skipped: {name}.csv is not in NPN_DATA; see docs/reference/real-tables.md")
                continue
            flags = REAL[name] if name in REAL else FLAGS[name.split("_")[0]]
            judged = [judge(source.read_text().splitlines(), flags + (f" --draws {draws}" if draws else ""),
                            arguments.seeds, folder) for draws in arguments.draws]
        print(f"{name:18}", *(f"{ratio:8.2f} {pairs:6}" for ratio, pairs in judged), flush=True)


if __name__ == "__main__":
    main()
