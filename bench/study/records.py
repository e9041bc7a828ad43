"""The study's designs, and the files that hold its results."""
import csv
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]
RESULTS = ROOT / "bench/study/results"
MODELS = {"ar1": "AR(1)", "circle": "circle", "percent": "percent"}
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
LABELS = {
    "default": "default",
    "paper": "paper preset",
    "bdgraph_copula": "BDgraph",
    "huge_stars": "StARS",
    "huge_ric": "RIC",
    "huge_ebic": "EBIC",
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


def load_methods(results: Path) -> dict[str, list[Record]]:
    """The records of each method that has any, in the order of LABELS."""
    records = [record for arm in ARMS for record in load(results, arm)]
    groups = {method: [r for r in records if r.method == method] for method in LABELS}
    return {method: group for method, group in groups.items() if group}


def figures(records: list[Record], design: Design, metric: str) -> list[float]:
    return [getattr(record, metric) for record in records if record.design == design]


def replicates(records: list[Record]) -> str:
    """The count for each design: a range if the arm was stopped within a round."""
    counts = [len(figures(records, design, "mcc")) for design in DESIGNS]
    return f"{min(counts)}" if min(counts) == max(counts) else f"{min(counts)}–{max(counts)}"


def append(results: Path, arm: str, records: list[Record]) -> None:
    results.mkdir(parents=True, exist_ok=True)
    with open(results / f"{arm}.csv", "a") as file:
        writer = csv.writer(file, lineterminator="\n")
        if file.tell() == 0:
            writer.writerow(Record._fields)
        writer.writerows(records)
