"""The study's designs, and the files that hold its results."""
import csv
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]
RESULTS = ROOT / "bench/study/results"
MODELS = ("ar1", "circle", "percent")
SIZES = ((25, 50), (50, 150), (100, 500))


class Design(NamedTuple):
    model: str
    p: int
    n: int


DESIGNS = [Design(model, p, n) for p, n in SIZES for model in MODELS]

# An arm is a group of methods that share one budget and one file.
ARMS = {
    "default": ("default",),
    "paper": ("paper",),
    "bdgraph": ("bdgraph_copula",),
    "huge": ("huge_stars", "huge_ric", "huge_ebic"),
}


class Record(NamedTuple):
    """One method on one table. An arm's processor time is split evenly among its methods."""

    model: str
    p: int
    n: int
    rep: int
    method: str
    sensitivity: float
    specificity: float
    mcc: float
    edges: int
    cpu_seconds: float

    @property
    def design(self) -> Design:
        return Design(self.model, self.p, self.n)


def load(results: Path, arm: str) -> list[Record]:
    path = results / f"{arm}.csv"
    if not path.exists():
        return []
    kinds = Record.__annotations__
    rows = csv.DictReader(path.read_text().splitlines())
    return [Record(**{name: kinds[name](text) for name, text in row.items()}) for row in rows]


def append(results: Path, arm: str, records: list[Record]) -> None:
    results.mkdir(parents=True, exist_ok=True)
    with open(results / f"{arm}.csv", "a") as file:
        writer = csv.writer(file, lineterminator="\n")
        if file.tell() == 0:
            writer.writerow(Record._fields)
        writer.writerows(records)
