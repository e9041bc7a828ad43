"""Writes the simulated assay of docs/guides/counts-and-assays.md to standard output.

Six proteins are measured in 300 samples on four plates. The true graph is the chain
TNF - IL1b - IL6 - CRP, and IL4 - IL13. Each plate scales all its readings, and the lowest
quarter of IL1b and of IL4 lie under the detection limit and are left empty.
"""

import sys

import numpy as np
import pandas as pd  # type: ignore[import]

SAMPLES = 300
PLATE_SHIFTS = {"A": -0.9, "B": 0.5, "C": -0.4, "D": 1.0}
PARENTS = {"TNF": None, "IL1b": "TNF", "IL6": "IL1b", "CRP": "IL6", "IL4": None, "IL13": "IL4"}

rng = np.random.default_rng(1)
logs = pd.DataFrame()
for protein, parent in PARENTS.items():
    noise = rng.normal(size=SAMPLES)
    logs[protein] = noise if parent is None else 0.6 * logs[parent] + 0.8 * noise

plate = pd.Series(rng.choice(list(PLATE_SHIFTS), SAMPLES))
assay = 10 * np.exp(logs.add(plate.map(PLATE_SHIFTS), axis="index"))
for protein in ("IL1b", "IL4"):
    assay[protein] = assay[protein].where(assay[protein] > assay[protein].quantile(0.25))
assay.assign(plate=plate).to_csv(sys.stdout, index=False, float_format="%.4g")
