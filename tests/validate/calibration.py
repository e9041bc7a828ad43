"""Do the default fit's probabilities and intervals mean what they say on the accuracy panel?

Prints the tables of docs/developers/validation.md, and fails if a figure leaves its bounds.
"""

import argparse
import sys
from collections import defaultdict
from ctypes import byref, c_int, c_void_p

import numpy as np
import panel
from library import LIBRARY, Fit, call

LEVEL = 0.9
RATE = 0.1
KIND_CONTINUOUS = 1
SCALE_STANDARD = 0
BINS = [0, 0.01, 0.05, 0.1, 0.3, 0.5, 0.7, 0.9, 0.99, 1]
FACTOR_BINS = [0, 0.1, 1 / 3, 1, 3, 10, np.inf]
MATRIX_BAYES_FACTOR = 2
GROUPS = {
    panel.paper_margin: "the paper's",
    panel.raw_margin: "raw",
    panel.likert_margin: "discrete",
    panel.count_margin: "discrete",
    panel.mixed_margin: "discrete",
}

# What is pooled over the fits, with the bounds of its mean over the whole panel.
BOUNDS = {
    "false discoveries at `--fdr 0.1`": (0.05, 0.13),
    "partial correlations covered: all pairs": (0.9, 1),
    "partial correlations covered: true edges": (0.7, 0.95),
    "partial correlations covered: edges found": (0.85, 0.95),
    "transformations covered: within 1 SD": (0.86, 0.94),
    "transformations covered: 1 to 2 SD": (0.84, 0.94),
    "transformations covered: beyond 2 SD": (0.8, 0.94),
    "fits with a warning": (0, 0.05),
}


class CheckedFit(Fit):
    def edges_at_fdr(self):
        """The two arrays of the edges' ends."""
        graph = c_void_p()
        call("graph_create_by_fdr", self.probabilities(), self.p, RATE, byref(graph))
        ends = np.empty((2, LIBRARY.npn_graph_edge_count(graph)), np.uintp)
        call("graph_edges", graph, *ends, ends.shape[1])
        LIBRARY.npn_graph_destroy(graph)
        return tuple(ends)

    def bayes_factors(self):
        values = np.empty((self.p, self.p))
        call("result_matrix", self.result, c_int(MATRIX_BAYES_FACTOR), values, values.size)
        return values

    def partial_intervals(self):
        ends = np.empty((2, self.p, self.p))
        call("result_partial_intervals", self.result, LEVEL, *ends, self.p**2)
        return ends

    def is_continuous(self, column):
        kind = c_int()
        call("result_column", self.result, column, byref(kind), None, None, None)
        return kind.value == KIND_CONTINUOUS

    def band(self, column, x):
        ends = np.empty((2, len(x)))
        call("result_transform", self.result, column, SCALE_STANDARD, x, len(x), LEVEL, None, *ends)
        return ends


def standardised(design, latent, omega):
    if panel.DESIGNS[design][1] is not panel.paper_margin:
        return latent
    return (latent - np.linspace(1, 2, len(omega))) / np.sqrt(np.diag(np.linalg.inv(omega)))


def band_outcomes(fit, table, scores):
    """Whether each band holds the true latent value, at 40 rows, by distance from the centre."""
    held, distances = [np.empty(0, bool)], [np.empty(0)]
    for column in filter(fit.is_continuous, range(fit.p)):
        rows = np.flatnonzero(~np.isnan(table[:, column]))[:40]
        lower, upper = fit.band(column, table[rows, column])
        truth = scores[rows, column]
        held.append((lower <= truth) & (truth <= upper))
        distances.append(np.digitize(abs(truth), [1, 2]))
    return [np.concatenate(held)[np.concatenate(distances) == zone] for zone in range(3)]


def outcomes(design, rep, seed):
    """One fit's probabilities, Bayes factors and true edges, and its outcomes in the order of BOUNDS."""
    table, latent, omega = panel.simulate(design, rep, seed)
    pairs = np.triu_indices(len(omega), 1)
    roots = np.sqrt(np.diag(omega))
    partial = -omega / np.outer(roots, roots)
    edges = omega[pairs] != 0
    fit = CheckedFit(table, threads=1)
    probabilities = fit.probabilities()[pairs]
    lower, upper = fit.partial_intervals()
    held = ((lower <= partial) & (partial <= upper))[pairs]
    return probabilities, fit.bayes_factors()[pairs], edges, [
        omega[fit.edges_at_fdr()] == 0,
        held,
        held[edges],
        held[probabilities > 0.5],
        *band_outcomes(fit, table, standardised(design, latent, omega)),
        [fit.warned],
    ]


def print_table(header, rows):
    for row in [header, ["---"] * len(header), *rows]:
        print("|", " | ".join(row), "|")
    print()


def reliability(probabilities, edges):
    """Prints the table, and gives the bins that miss by 0.05 and three standard errors."""
    places = np.digitize(probabilities, BINS[1:-1])
    rows, misses = [], []
    for place, (low, high) in enumerate(zip(BINS, BINS[1:])):
        inside = places == place
        said, found = probabilities[inside].mean(), edges[inside].mean()
        rows.append([f"{low} to {high}", f"{inside.sum():,}", f"{said:.3f}", f"{found:.3f}"])
        if not abs(found - said) < 0.05 + 3 * np.sqrt(said * (1 - said) / inside.sum()):
            misses.append(f"probabilities from {low} to {high}")
    print_table(["probability", "pairs", "mean", "share that are edges"], rows)
    return misses


def evidence(factors, edges):
    """A factor claims to be that many times as common among edges as among other pairs. Prints the
    table, and gives the class of evidence that is less reliable than it claims."""
    rows = []
    for low, high in zip(FACTOR_BINS, FACTOR_BINS[1:]):
        inside = (low <= factors) & ((factors < high) | (high == np.inf))
        shares = inside[edges].mean(), inside[~edges].mean()
        rows.append([f"{low:.2g} to {high:.2g}", *(f"{share:.4f}" for share in shares),
                     f"{shares[0] / shares[1]:.3g}"])
    print_table(["Bayes factor", "of the edges", "of the other pairs", "ratio"], rows)
    absent, present = factors < 1 / 3, factors > 3
    held = {"absent": 3 * absent[edges].mean() < absent[~edges].mean(),
            "present": present[edges].mean() > 3 * present[~edges].mean()}
    return [f"pairs called {name}" for name in held if not held[name]]


def coverage(pools):
    """Prints the table, and gives the measures that are out of bounds."""
    rows, misses = [], []
    for measure, (low, high) in BOUNDS.items():
        groups = [np.concatenate(pool[measure]) for pool in pools.values()]
        groups.append(np.concatenate(groups))
        rows.append([measure, *(f"{group.mean():.3f}" if group.size else "" for group in groups)])
        if not low <= groups[-1].mean() <= high:
            misses.append(measure)
    print_table(["designs", *pools, "all"], rows)
    return misses


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--reps", type=int, default=3)
    parser.add_argument("--seed", type=int, default=101)
    parser.add_argument("--by-design", action="store_true", help="a column for each design")
    args = parser.parse_args()

    pools = defaultdict(lambda: defaultdict(list))
    pairs = []
    for design, (_, margin, _, _) in panel.DESIGNS.items():
        for rep in range(args.reps):
            *figures, measured = outcomes(design, rep, args.seed)
            pairs.append(figures)
            for measure, values in zip(BOUNDS, measured):
                pools[design if args.by_design else GROUPS[margin]][measure].append(values)
    probabilities, factors, edges = map(np.concatenate, zip(*pairs))
    misses = reliability(probabilities, edges) + evidence(factors, edges) + coverage(pools)
    if misses:
        sys.exit("out of bounds: " + "; ".join(misses))


if __name__ == "__main__":
    main()
