#!/usr/bin/python3
"""Time a sweep of the precision sampler beside that of another build, such as the last release.

The two take turns on the same scatter matrix, on one thread, and the times are the processor's.
Run it with OPENBLAS_NUM_THREADS=1.
"""
import argparse
import ctypes
import time
from ctypes import byref, c_int, c_uint64, c_void_p
from functools import partial
from statistics import median

import numpy as np
from library import LIBRARY, Array, call, load
from panel import random_graph

EDGES = c_int(2)  # NPN_STATE_EDGES


def from_factors(n: int, p: int, factors: int) -> Array:
    """Factors of falling strength join all columns."""
    rng = np.random.default_rng(p)
    loadings = rng.normal(size=(factors, p)) / np.arange(1, factors + 1)[:, None] ** 0.5
    return np.asarray(rng.normal(size=(n, factors)) @ loadings + 1.1 * rng.normal(size=(n, p)))


def dense() -> Array:
    """As in a table of gene expression."""
    return from_factors(650, 600, 300)


def short() -> Array:
    """As in a table of metabolites, with far fewer rows than columns."""
    return from_factors(300, 1500, 30)


def wide() -> Array:
    """Three edges a node."""
    n, p = 1000, 3000
    rng = np.random.default_rng(p)
    return np.asarray(rng.normal(size=(n, p)) @ np.linalg.cholesky(np.linalg.inv(random_graph(p, rng))).T)


class Chain:
    """The sampler with its default prior, from its usual start."""

    def __init__(self, library: ctypes.CDLL, table: Array):
        n, self.p = table.shape
        self.call = partial(call, library=library)
        prior, self.sampler, self.rng = c_void_p(), c_void_p(), c_void_p()
        self.call("prior_create", byref(prior))
        self.call("rng_create", c_uint64(1), c_uint64(0), byref(self.rng))
        self.call("precision_create", self.p, prior, byref(self.sampler))
        library.npn_prior_destroy(prior)
        self.call("precision_set_scatter", self.sampler, n * np.corrcoef(table.T), self.p, n - 1)
        self.call("precision_set_pilot_scales", self.sampler)
        self.call("precision_start", self.sampler, self.rng)

    def sweep_seconds(self) -> float:
        start = time.process_time()
        self.call("precision_sweep", self.sampler, self.rng)
        return time.process_time() - start

    def edges_a_node(self) -> float:
        edges = np.empty((self.p, self.p))
        self.call("precision_state", self.sampler, EDGES, edges, edges.size)
        return float(edges.sum() / self.p)


def compare(table: Array, other: ctypes.CDLL, warmup: int, sweeps: int) -> None:
    chains = Chain(LIBRARY, table), Chain(other, table)
    rounds = [[chain.sweep_seconds() for chain in chains] for _ in range(warmup + sweeps)][warmup:]
    own, others = (f"{1000 * median(seconds):.0f} ms with {chain.edges_a_node():.1f} edges a node"
                   for chain, seconds in zip(chains, zip(*rounds)))
    print(f"p = {table.shape[1]}: a sweep takes {own}, and the other build's {others}: "
          f"{median(old / new for new, old in rounds):.2f} times as fast", flush=True)


def main() -> None:
    tables = {table.__name__: table for table in (dense, short, wide)}
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("other", help="the other build's library file")
    parser.add_argument("--only", nargs="+", choices=tables, default=list(tables))
    parser.add_argument("--warmup", type=int, default=20)
    parser.add_argument("--sweeps", type=int, default=10)
    arguments = parser.parse_args()
    for name in arguments.only:
        compare(tables[name](), load(arguments.other), arguments.warmup, arguments.sweeps)


if __name__ == "__main__":
    main()
