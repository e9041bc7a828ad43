"""Do contrasts, bridges, communities, npn check and npn plan mean what they say on simulated tables?

Prints the table of docs/reference/analyses.md, and fails if a figure leaves its bounds.

usage: analyses.py NPN [PART...]
"""

import csv
import io
import subprocess
import sys
import tempfile
from pathlib import Path

import igraph
import numpy as np

NPN = str(Path(sys.argv[1]).resolve())
FOLDER = tempfile.TemporaryDirectory()
rng = np.random.default_rng(2718)


def npn(*words):
    done = subprocess.run([NPN, *map(str, words), "--quiet"], cwd=FOLDER.name, text=True,
                          capture_output=True, check=True)
    return list(csv.DictReader(io.StringIO(done.stdout)))


def precision(chances):
    """Edges of either sign at these `chances`, with partial correlations of about 0.15 to 0.35."""
    p = len(chances)
    weights = np.triu((rng.random((p, p)) < chances) * rng.uniform(0.4, 1, (p, p)), 1)
    weights *= rng.choice([-1, 1], (p, p))
    weights += weights.T
    return weights + (0.5 - np.linalg.eigvalsh(weights)[0]) * np.eye(p)


def partials(omega):
    return np.eye(len(omega)) - omega / np.sqrt(np.outer(np.diag(omega), np.diag(omega)))


def draw(omega, n):
    covariance = np.linalg.inv(omega)
    return rng.multivariate_normal(np.zeros(len(omega)), covariance, n) / np.sqrt(np.diag(covariance))


def fit(latent):
    """Of every four columns one is skewed, one has five points, and one has some empty cells."""
    table = latent.copy()
    table[:, 1::4] = np.exp(table[:, 1::4])
    table[:, 2::4] = np.digitize(table[:, 2::4], [-1.2, -0.4, 0.4, 1.2])
    table[:, 3::4] = np.where(rng.random(table[:, 3::4].shape) < 0.05, np.nan, table[:, 3::4])
    np.savetxt(Path(FOLDER.name, "table.csv"), table, delimiter=",", comments="",
               header=",".join(f"v{j}" for j in range(table.shape[1])))
    return npn("fit", "table.csv", "--threads", 1, "--save", "fit.npn")


def at(row, *fields):
    return tuple(int(row[field][1:]) for field in fields)


def covers(row, truth, prefix=""):
    return float(row[prefix + "lower"]) <= truth <= float(row[prefix + "upper"])


def intervals():
    p, sets = 10, np.arange(10) < 5
    Path(FOLDER.name, "sets.csv").write_text("".join(f"v{j},{sets[j]}\n" for j in range(p)))
    edges, nodes, strengths, influences = [], [], [], []
    for _ in range(200):
        omega = precision(np.full((p, p), 0.3))
        fit(draw(omega, 500))
        truth = partials(omega)
        size, across = abs(truth), truth * (sets[:, None] != sets)
        edges += [covers(row, size[at(row, "first_from", "first_to")]
                         - size[at(row, "second_from", "second_to")])
                  for row in npn("show", "fit.npn", "--edge-contrasts", "-")]
        nodes += [covers(row, size[at(row, "first")].sum() - size[at(row, "second")].sum())
                  for row in npn("show", "fit.npn", "--node-contrasts", "-")]
        for j, row in enumerate(npn("show", "fit.npn", "--groups", "sets.csv", "--nodes", "-")):
            strengths.append(covers(row, abs(across[j]).sum(), "bridge_strength_"))
            influences.append(covers(row, across[j].sum(), "bridge_expected_influence_"))
    for name, hits in [("edge contrasts", edges), ("node contrasts", nodes),
                       ("bridge strengths", strengths), ("bridge expected influences", influences)]:
        yield f"95% intervals that cover: {name}", np.mean(hits), 0.9, 1


def communities():
    blocks = np.arange(32) // 8
    planted = np.where(blocks[:, None] == blocks, 0.6, 0.02)
    indices, sure = [], {"planted": [], "none": []}
    for _ in range(20):
        for name, chances in [("planted", planted), ("none", np.full_like(planted, planted.mean()))]:
            fit(draw(precision(chances), 800))
            rows = npn("show", "fit.npn", "--communities", "-")
            sure[name] += [float(row["probability"]) > 0.8 for row in rows]
            if name == "planted":
                found = [int(row["community"]) for row in rows]
                indices.append(igraph.compare_communities(found, blocks.tolist(), "adjusted_rand"))
    yield "Adjusted Rand index of planted blocks", np.mean(indices), 0.9, 1
    yield "Nodes above probability 0.8, with blocks", np.mean(sure["planted"]), 0.8, 1
    yield "Nodes above probability 0.8, without blocks", np.mean(sure["none"]), 0, 0.01


def flagged(latent):
    fit(latent)
    return [row for row in npn("check", "fit.npn", "table.csv") if row["flagged"] == "1"]


def checks():
    alarms, found = [], []
    for _ in range(100):
        latent = draw(precision(np.full((10, 10), 0.3)), 300)
        alarms.append(bool(flagged(latent)))
        latent[:, 8] = 0.5 * latent[:, 0] ** 2 + rng.normal(size=300)
        found.append(any((row["check"], row["from"], row["to"]) == ("u_shape", "v0", "v8")
                         for row in flagged(latent)))
    yield "Tables in which a U-shaped pair is flagged", np.mean(found), 0.9, 1
    yield "Tables that fit the model and are flagged", np.mean(alarms), 0, 0.1


def plans():
    sizes, gaps = [100, 250, 600], []
    for _ in range(6):
        omega = precision(np.full((15, 15), 0.2))
        fit(draw(omega, 500))
        planned = npn("plan", "fit.npn", "--rows", ",".join(map(str, sizes)), "--threads", 1)
        edges = np.count_nonzero(np.triu(omega, 1))
        for size, row in zip(sizes, planned):
            fresh = [sum(omega[at(edge, "from", "to")] != 0 for edge in fit(draw(omega, size))) / edges
                     for _ in range(10)]
            gaps.append(abs(float(row["sensitivity"]) - np.mean(fresh)))
    yield "Planned sensitivity less that of fresh tables: the mean size", np.mean(gaps), 0, 0.1
    yield "The same: the largest", max(gaps), 0, 0.1


def main():
    passed = True
    for part in [intervals, communities, checks, plans]:
        if sys.argv[2:] and part.__name__ not in sys.argv[2:]:
            continue
        for name, value, least, most in part():
            print(f"| {name} | {value:.3f} |" + ("" if least <= value <= most else " MISSED"), flush=True)
            passed &= least <= value <= most
    return not passed


if __name__ == "__main__":
    sys.exit(main())
