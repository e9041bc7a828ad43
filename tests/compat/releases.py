"""The pinned files of each release, and the flags that made them."""

from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent


@dataclass(frozen=True)
class Result:
    """A saved result, and for each flag of npn show the table that its release wrote."""

    release: str
    file: str
    tables: dict
    corrected: tuple = ()  # the fields that a later release rightly gives otherwise


@dataclass(frozen=True)
class Checkpoint:
    """An unfinished run, and the edges that its release found at the end.

    One whose model a later release may change also has the edges of its draws so far.
    """

    release: str
    file: str
    flags: str
    edges: str
    edges_so_far: str = None


DEFAULT = "mixed.csv --chains 2"
PAIR = "mixed.csv --chains 2 --draws 400"
PAPER = "smooth.csv --preset paper --basis-size 5 --warmup 50 --draws 400"
COLLINEAR = "collinear.csv --chains 2 --draws 400"

# Release 1.1.0 gave the Bayes factor a better definition.
RESULTS = [Result("1.0.0", f"{name}.npn", {"output": f"{name}.csv"}, ("bayes_factor",))
           for name in ("default", "paper", "pair")]
CHECKPOINTS = [Checkpoint("1.0.0", "warming.checkpoint", DEFAULT, "default.csv"),
               Checkpoint("1.0.0", "paused.checkpoint", DEFAULT, "default.csv"),
               Checkpoint("1.0.0", "paper.checkpoint", PAPER, "paper.csv")]

# The name of each fit of 1.1.0, its table and terms, and its tables besides those of edges and nodes.
FITS = [("plain", "plain.csv", "imputed precision traces"),
        ("covariates", "covariates.csv --covariates age,site", "effects imputed"),
        ("hidden", "hidden.csv --hidden 2", "loadings row-scores"),
        ("hidden_auto", "hidden.csv --hidden auto", "loadings"),
        ("compositional", "compositional.csv --compositional", "row-scores"),
        ("robust", "robust.csv --robust", "row-scores"),
        ("diary", "diary.csv --subject person --time beep", "temporal between"),
        ("groups", "groups.csv --by arm", "differences")]

for name, flags, tables in FITS:
    RESULTS.append(Result("1.1.0", f"{name}.npn",
                          {table: f"{name}.{table}.csv" for table in ["output", "nodes", *tables.split()]}))
    CHECKPOINTS.append(Checkpoint("1.1.0", f"{name}.checkpoint", f"{flags} --chains 2 --draws 1000",
                                  f"{name}.output.csv", None if name == "plain" else f"{name}.so_far.csv"))
