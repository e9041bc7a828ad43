"""Predicts each column of a table from the others on held-out rows, beside linear regression.

Prints the Markdown tables behind docs/reference/prediction.md. The table must be complete. Regression on
logarithms joins in where it is also positive.
"""

import argparse
import csv
import functools
import io
import shlex
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy import stats  # type: ignore[import]

Array = NDArray[np.float64]
Method = Callable[[Array, Array], Array]
NPN = Path(__file__).resolve().parents[1] / "bin/npn"
LEVEL = 0.9
# Each method gives a 4 × n × p array of these.
ESTIMATES = ("mean", "median", "lower", "upper")


def by_npn(flags: str, train: Array, test: Array) -> Array:
    with tempfile.TemporaryDirectory() as folder:
        header = ",".join(f"V{j + 1}" for j in range(train.shape[1]))
        for name, rows in (("train.csv", train), ("test.csv", test)):
            np.savetxt(Path(folder) / name, rows, delimiter=",", header=header, comments="")
        subprocess.run([NPN, "fit", "train.csv", "--quiet", "--save", "fit.npn", *shlex.split(flags)],
                       cwd=folder, stdout=subprocess.DEVNULL, check=True)
        done = subprocess.run([NPN, "predict", "fit.npn", "test.csv", "--each", "--level", str(LEVEL)],
                              cwd=folder, stdout=subprocess.PIPE, text=True, check=True)
    cells = list(csv.DictReader(io.StringIO(done.stdout)))
    return np.array([[float(cell[name]) for cell in cells] for name in ESTIMATES]).reshape(4, *test.shape)


def regress(train: Array, test: Array, column: int) -> tuple[Array, Array, Array]:
    """Least squares: the predictions, the half-widths of their t intervals, and the residuals."""
    x, new = (np.column_stack([np.ones(len(rows)), np.delete(rows, column, axis=1)])
              for rows in (train, test))
    inverse = np.linalg.pinv(x)
    slopes = inverse @ train[:, column]
    residuals = train[:, column] - x @ slopes
    freedom = x.shape[0] - x.shape[1]
    variance = residuals @ residuals / freedom * (1 + ((new @ inverse) ** 2).sum(axis=1))
    return new @ slopes, stats.t.ppf((1 + LEVEL) / 2, freedom) * np.sqrt(variance), residuals


def by_regression(train: Array, test: Array) -> Array:
    fits = (regress(train, test, j) for j in range(train.shape[1]))
    return np.stack([[centre, centre, centre - half, centre + half] for centre, half, _ in fits], axis=2)


def by_regression_on_logs(train: Array, test: Array) -> Array:
    """The mean is Duan's smearing estimate."""
    fits = (regress(np.log(train), np.log(test), j) for j in range(train.shape[1]))
    logs = [[centre + np.log(np.exp(residuals).mean()), centre, centre - half, centre + half]
            for centre, half, residuals in fits]
    return np.asarray(np.exp(np.stack(logs, axis=2)))


def held_out(method: Method, table: Array, parts: list[NDArray[np.bool_]]) -> Array:
    """The estimates for the rows of each part in turn, from fits to all other rows."""
    return np.concatenate([method(table[~part], table[part]) for part in parts], axis=1)


def scores(estimates: Array, table: Array) -> dict[str, Array]:
    """Each score for each column. Errors are relative to those of ignoring the other columns."""
    def interval_score(lower: Array, upper: Array) -> Array:
        miss = np.maximum(lower - table, 0) + np.maximum(table - upper, 0)
        return np.asarray((upper - lower + 2 / (1 - LEVEL) * miss).mean(axis=0))

    mean, median, lower, upper = estimates
    low, middle, high = np.quantile(table, [(1 - LEVEL) / 2, 0.5, (1 + LEVEL) / 2], axis=0)
    return {
        "absolute error": np.abs(median - table).mean(axis=0) / np.abs(middle - table).mean(axis=0),
        "root-mean-square error": np.sqrt(((mean - table) ** 2).mean(axis=0)) / table.std(axis=0),
        "interval score": interval_score(lower, upper) / interval_score(low, high),
        "coverage": ((lower <= table) & (table <= upper)).mean(axis=0),
    }


def print_table(corner: str, methods: list[str], rows: dict[str, list[float]]) -> None:
    print(f"| {corner} | {' | '.join(methods)} |\n|---|{'---:|' * len(methods)}")
    for name, values in rows.items():
        print(f"| {name} | {' | '.join(f'{value:.3f}' for value in values)} |")
    print()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("table", type=Path)
    parser.add_argument("--folds", type=int, default=10)
    parser.add_argument("--parts", type=int, help="hold out only so many of the folds")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--also", action="append", default=[], metavar="FLAGS",
                        help="a further npn fit, such as --also='--hidden auto'")
    parser.add_argument("--common", default="", metavar="FLAGS", help="flags of every npn fit")
    parser.add_argument("--brief", action="store_true", help="print no table of the columns")
    args = parser.parse_args()
    names, *rows = csv.reader(args.table.read_text().splitlines())
    table = np.array(rows, dtype=float)
    folds = np.random.default_rng(args.seed).permutation(len(table)) % args.folds
    parts = [folds == fold for fold in range(args.folds)][:args.parts]

    methods: dict[str, Method] = {
        f"npn {flags}".strip(): functools.partial(by_npn, f"{args.common} {flags}") for flags in ["", *args.also]}
    methods["linear"] = by_regression
    if table.min() > 0:
        methods["log-linear"] = by_regression_on_logs
    truth = np.concatenate([table[part] for part in parts])
    results = [scores(held_out(method, table, parts), truth) for method in methods.values()]

    print_table("mean over the columns", list(methods),
                {score: [r[score].mean() for r in results] for score in results[0]})
    for score in () if args.brief else ("absolute error", "root-mean-square error"):
        print_table(score, list(methods), {name: [r[score][j] for r in results] for j, name in enumerate(names)})


if __name__ == "__main__":
    main()
