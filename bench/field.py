#!/usr/bin/python3
"""Write the field panel: simulated tables with the structure that real studies have, and known graphs.

usage: field.py OUT_DIR [--reps N] [--seed S] [--only DESIGN ...]

Each replicate is DESIGN.REP.csv and DESIGN.REP.truth.csv, as in panel.py. The columns v1, v2, ... are the
nodes; the others (batch, age, person, time, group) describe the rows. Some designs add

    DESIGN.REP.clean.csv        the same noise without that structure: about the best that can be had
    DESIGN.REP.lagged.csv       the true temporal edges, from a row's column to the next row's
    DESIGN.REP.differences.csv  the pairs whose partial correlation differs between the groups
    DESIGN.REP.truth.G.csv      group G's edges; truth.csv is then their union
"""
import argparse
import zlib
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import panel
from numpy.random import Generator
from panel import Array, Margin


@dataclass
class Study:
    nodes: Array
    omega: Array
    about_rows: dict[str, Any] = field(default_factory=dict)
    clean: Array | None = None
    edge_lists: dict[str, Array] = field(default_factory=dict)
    subject_lags: Array | None = None


Designs = dict[str, tuple[Callable[[int, int, Generator], Study], int, int]]


def noise(omega: Array, n: int, rng: Generator) -> Array:
    sigma = np.linalg.inv(omega)
    rows = rng.normal(size=(n, len(omega))) @ np.linalg.cholesky(sigma).T
    return np.asarray(rows / np.sqrt(np.diag(sigma)))


def measured(latent: Array, rng: Generator, margin: Margin = panel.raw_margin) -> Array:
    scaled = np.clip((latent - latent.mean(0)) / latent.std(0), -7.5, 7.5)
    return np.column_stack([margin(d, column, rng) for d, column in enumerate(scaled.T)])


def shifted(
    omega: Array,
    residual: Array,
    shift: Array,
    rng: Generator,
    about_rows: dict[str, Any],
    margin: Margin = panel.raw_margin,
) -> Study:
    seed = rng.integers(2**32)
    table, clean = (measured(y, np.random.default_rng(seed), margin) for y in (residual + shift, residual))
    return Study(table, omega, about_rows, clean)


def batches(p: int, n: int, rng: Generator, margin: Margin = panel.raw_margin) -> Study:
    """Six batches shift every column, and age moves half of them."""
    omega = panel.random_graph(p, rng)
    batch, age = rng.integers(6, size=n), rng.uniform(20, 80, n).round()
    shift = rng.normal(0, 0.8, (6, p))[batch]
    shift += np.outer((age - 50) / 17, rng.normal(0, 0.7, p) * (rng.random(p) < 0.5))
    about_rows = {"batch": [f"plate {'ABCDEF'[b]}" for b in batch], "age": age}
    return shifted(omega, noise(omega, n, rng), shift, rng, about_rows, margin)


def sites(p: int, n: int, rng: Generator) -> Study:
    """The same for questionnaire items."""
    return batches(p, n, rng, panel.likert_margin)


def hidden(p: int, n: int, rng: Generator) -> Study:
    """Three causes that nobody recorded drive most columns."""
    omega = panel.random_graph(p, rng)
    loadings = rng.normal(size=(3, p)) * [[0.9], [0.6], [0.4]]
    return shifted(omega, noise(omega, n, rng), rng.normal(size=(n, 3)) @ loadings, rng, {})


def wild(p: int, n: int, rng: Generator) -> Study:
    """One row in twenty is four times as far out as it should be."""
    omega = panel.random_graph(p, rng)
    residual = noise(omega, n, rng)
    return shifted(omega, residual, 3 * residual * (rng.random((n, 1)) < 0.05), rng, {})


def reads(p: int, n: int, rng: Generator) -> Study:
    """Sequencing: each row counts shares of the true abundances, to a depth of its own."""
    omega = panel.random_graph(p, rng)
    abundance = np.exp(noise(omega, n, rng) * rng.uniform(0.8, 2, p) + rng.normal(0, 1.5, p))
    depth = np.exp(rng.normal(8.5, 0.8, n)).round().astype(int)
    counts = np.array([rng.multinomial(d, a / a.sum()) for d, a in zip(depth, abundance)])
    clean = rng.poisson(abundance * np.median(depth) / np.median(abundance.sum(1)))
    return Study(counts.astype(float), omega, clean=clean.astype(float))


def dynamics(p: int, rng: Generator) -> Array:
    """Each column remembers itself, and about one other."""
    lag = rng.uniform(0.2, 0.35, (p, p)) * rng.choice([-1, 1], (p, p)) * (rng.random((p, p)) < 1 / p)
    np.fill_diagonal(lag, rng.uniform(0.4, 0.8, p))
    return np.asarray(lag * min(1, 0.92 / np.abs(np.linalg.eigvals(lag)).max()))


def remembered(lag: Array, shocks: Array) -> Array:
    """Run the series through its shocks twice, and keep the second pass, which has forgotten the start."""
    rows = [np.zeros(len(lag))]
    for shock in np.vstack([shocks, shocks]):
        rows.append(rows[-1] @ lag + shock)
    return np.array(rows[-len(shocks):])


def series(p: int, n: int, rng: Generator) -> Study:
    """One subject over time."""
    omega, lag = panel.random_graph(p, rng), dynamics(p, rng)
    shocks = noise(omega, n, rng)
    study = shifted(omega, shocks, remembered(lag, shocks) - shocks, rng, {"time": np.arange(1, n + 1)})
    study.edge_lists["lagged"] = lag
    return study


def diary(p: int, n: int, rng: Generator) -> Study:
    """People with levels of their own answer five-point items 40 times, and miss a sixth of the prompts."""
    omega, lag = panel.random_graph(p, rng), dynamics(p, rng)
    shocks, person = noise(omega, n, rng), np.arange(n) // 40
    levels = rng.normal(0, 0.8, (n // 40, p)) + np.outer(rng.normal(size=n // 40), rng.normal(0, 0.8, p))
    latent = np.vstack([remembered(lag, block) for block in np.split(shocks, n // 40)]) + levels[person]
    study = shifted(omega, shocks, latent - shocks, rng, {}, panel.likert_margin)
    assert study.clean is not None
    kept = rng.random(n) > 1 / 6
    about_rows = {"person": [f"P{k + 1}" for k in person[kept]], "time": (np.arange(n) % 40 + 1)[kept]}
    return Study(study.nodes[kept], omega, about_rows, study.clean[kept], {"lagged": lag})


def groups(p: int, n: int, rng: Generator, changes: int = 8, margin: Margin = panel.raw_margin) -> Study:
    """Two groups, 60% and 40% of the rows, with means of their own. Each lacks some of the other's edges."""
    while True:
        union = panel.weighted(rng.random((p, p)) < 3.5 / p, rng)
        union /= union[0, 0]
        first, second = union.copy(), union.copy()
        for k, (a, b) in enumerate(rng.permutation(np.argwhere(np.triu(union, 1)))[:changes]):
            omega = (first, second)[k % 2]
            omega[a, b] = omega[b, a] = 0
        if min(np.linalg.eigvalsh(first)[0], np.linalg.eigvalsh(second)[0]) > 0.03:
            break
    sizes = (n * 3 // 5, n - n * 3 // 5)
    latent = np.vstack([noise(first, sizes[0], rng), noise(second, sizes[1], rng) + rng.normal(0, 0.4, p)])
    lists: dict[str, Array] = {
        "differences": np.triu(first - second), "truth.a": np.triu(first, 1), "truth.b": np.triu(second, 1)
    }
    return Study(measured(latent, rng, margin), union, {"group": np.repeat(["a", "b"], sizes)}, None, lists)


def arms(p: int, n: int, rng: Generator) -> Study:
    """The same for questionnaire items."""
    return groups(p, n, rng, margin=panel.likert_margin)


def alike(p: int, n: int, rng: Generator) -> Study:
    """Two groups that differ in their means alone."""
    return groups(p, n, rng, changes=0)


SIZES: list[tuple[Callable[[int, int, Generator], Study], int, int]] = [
    (batches, 40, 200), (sites, 20, 600), (hidden, 40, 300), (hidden, 100, 200), (wild, 60, 300),
    (reads, 20, 300), (reads, 80, 300), (series, 20, 300), (diary, 12, 2000),
    (groups, 25, 600), (arms, 20, 1500), (alike, 25, 600),
]
DESIGNS = {f"{make.__name__}_p{p}_n{n}": (make, p, n) for make, p, n in SIZES}


def simulate(design: str, rep: int, seed: int, designs: Designs = DESIGNS) -> Study:
    make, p, n = designs[design]
    return make(p, n, np.random.default_rng([seed, zlib.crc32(design.encode()), rep]))


def cell(value: float) -> str:
    return "" if np.isnan(value) else f"{value:.12g}"


def write_table(path: str, nodes: Array, about_rows: dict[str, Any]) -> None:
    header = [*about_rows, *(f"v{d + 1}" for d in range(nodes.shape[1]))]
    rows = [[*(str(c[i]) for c in about_rows.values()), *map(cell, row)] for i, row in enumerate(nodes)]
    Path(path).write_text("".join(",".join(row) + "\n" for row in [header, *rows]))


def write(stem: Path, study: Study) -> None:
    write_table(f"{stem}.csv", study.nodes, study.about_rows)
    if study.clean is not None:
        write_table(f"{stem}.clean.csv", study.clean, {})
    for name, matrix in {"truth": np.triu(study.omega, 1), **study.edge_lists}.items():
        edges = [f"v{a + 1},v{b + 1}\n" for a, b in np.argwhere(matrix)]
        Path(f"{stem}.{name}.csv").write_text("from,to\n" + "".join(edges))


def main(designs: Designs, about: str) -> None:
    parser = argparse.ArgumentParser(description=about.splitlines()[0])
    parser.add_argument("out", type=Path)
    parser.add_argument("--reps", type=int, default=10)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--only", nargs="+", choices=designs, default=list(designs))
    args = parser.parse_args()
    args.out.mkdir(parents=True, exist_ok=True)
    for design in args.only:
        for rep in range(args.reps):
            write(args.out / f"{design}.{rep}", simulate(design, rep, args.seed, designs))


if __name__ == "__main__":
    main(DESIGNS, __doc__)
