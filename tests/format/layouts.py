"""Readers of saved results that know only docs/developers/format.md."""

import io
from types import SimpleNamespace

import numpy as np

KINDS = [None, "continuous", "censored", "ordinal", "binary"]
MAIN, TEMPORAL, BETWEEN, DIFFERENCES = range(4)


class Fields:
    def __init__(self, contents):
        self.stream = io.BytesIO(contents)

    def take(self, kind, count=1):
        return np.frombuffer(self.stream.read(count * int(kind[1])), "<" + kind)

    def integers(self, count):
        return self.take("u8", count).tolist()

    def integer(self):
        return self.integers(1)[0]

    def column(self):
        found = SimpleNamespace(name=self.stream.read(self.integer())[:-1].decode(), size=0)
        kind, found.logarithm = self.integers(2)
        found.kind, found.range = KINDS[kind], self.take("f8", 2)
        if found.kind in ("continuous", "censored"):
            _, _, found.family = self.integers(3)
            found.map, found.size = self.take("f8", 4), self.integer()
            found.knots = self.take("f8", found.size - 2)
        else:
            found.levels_and_cuts = self.take("f8", 2 * self.integer() + 1)
        found.empty = self.take("u4", self.integer())
        return found

    def text(self):
        return self.stream.read(self.integer())[:-1].decode()

    def labels(self):
        return [self.text() for _ in range(self.integer())]

    def pairs(self, count):
        slots = self.take("u4", count)
        records = self.take("f8", 5 * self.integer()).reshape(-1, 5)
        sums, marked = np.zeros((count, 5)), slots >= 2**31
        sums[~marked, 0] = slots[~marked].view("<f4")
        sums[marked] = records[slots[marked] - 2**31]
        return dict(zip(("probability", "squares", "weighted", "entries", "weights"), sums.T))

    def sections(self):
        while tag := self.stream.read(4).decode():
            yield tag, Fields(self.stream.read(self.integer()))

    def end(self):
        assert self.stream.read() == b""


class Version1(Fields):
    def __init__(self, path):
        self.bytes = path.read_bytes()
        super().__init__(self.bytes)
        self.signature = self.stream.read(8)
        self.version, self.length, _, _, self.n, self.p = self.integers(6)
        self.columns = [self.column() for _ in range(self.p)]
        self.coefficients = sum(column.size for column in self.columns)
        self.seed, planned, self.warmup, _ = self.integers(4)
        self.tolerance, self.settings = self.take("f8")[0], self.integer()
        self.priors = self.take("f8", 9 * self.settings)
        self.edge_prior = self.take("f8", self.integer() * self.p**2)
        self.scores = [(self.integer(), self.take("f8")[0]) for _ in range(self.settings)]
        self.chosen, held = self.integers(2)
        self.pooled = self.sums()
        self.stored = [self.draws() for _ in range(held)]
        self.chains = [(self.integer(), self.sums(), self.draws())
                       for _ in range(self.settings * held * (held < planned))]
        self.checksum = self.stream.read()

    def sums(self):
        p, triangle = self.p, self.p * (self.p + 1) // 2
        empty = sum(len(column.empty) for column in self.columns)
        sizes = {"totals": 4, "probability": triangle, "batches": 2 * triangle, "omega": triangle,
                 "partial": triangle, "theta": self.coefficients, "mu": p, "sigma": p, "strength": p,
                 "cells": 2 * empty, "scatter": p * p * (self.settings > 1)}
        return {name: self.take("f8", size) for name, size in sizes.items()}

    def draws(self):
        traces = []
        for _ in range(self.integers(2)[1]):
            traces.append(self.take("f8", 3))
            entries = self.integer()
            self.take("f4", 3 * self.p + self.coefficients + entries)
            self.take("u2", 2 * entries)
        return np.array(traces)

    def mean(self, name):
        return self.pooled[name] / self.pooled["totals"][0]


class Version2:
    """Each section is read by the method of its name, which must use it up."""

    def __init__(self, path):
        self.groups, self.subjects, self.warnings = [None], [], []
        self.room = self.between = self.effects = self.lags = 0
        self.tags = []
        for tag, fields in Fields(path.read_bytes()[24:-8]).sections():
            self.tags.append(tag)
            getattr(self, tag.lower())(fields)
            fields.end()

    def orig(self, fields):
        self.release = fields.stream.read(16).rstrip(b"\0").decode()
        self.all_options, self.ending = fields.integers(2)

    def tabl(self, fields):
        _, _, self.n, self.p = fields.integers(4)
        self.columns = []
        for _ in range(self.p):
            column = fields.column()
            column.words = {value: fields.text() for value in fields.take("f8", fields.integer())}
            self.columns.append(column)

    def optn(self, fields):
        _, _, self.settings, _, _, _, self.seed, self.planned, _, _, _, _ = fields.integers(12)
        self.tolerance = fields.take("f8")[0]
        fields.integers(8)
        fields.take("f8", 3 + 9 * self.settings)
        self.hidden, self.compositional, self.robust, _, order = fields.integers(5)
        fields.take("f8", order**2)

    def term(self, fields):
        self.room, self.between, described = fields.integers(3)
        if not described:
            return
        self.roles = [fields.text() for _ in range(4)]
        self.groups = fields.labels() or [None]
        self.group_sizes = fields.integers(len(self.groups))
        self.subjects = fields.labels()
        fields.integers(3 * len(self.subjects))
        count, q = fields.integers(2)
        self.covariates = [(fields.text(), fields.labels(), fields.integer()) for _ in range(count)]
        fields.take("f8", 2 * q + len(self.groups) * (q + q * q))
        self.effects, self.lags = q, fields.integer()
        if self.lags:
            fields.integers(4)
            self.step = fields.take("f8")[0]
        self.row_groups = fields.take("u1", self.n * (len(self.groups) > 1))

    def rept(self, fields):
        self.shared_lags, self.subject_lags, paired = fields.integers(3)
        fields.integers(paired * len(self.subjects))
        self.waves = fields.take("f8", fields.integer())

    def cmpr(self, fields):
        self.compared = fields.integer()

    def warn(self, fields):
        self.warnings = [(fields.integers(2), [fields.text() for _ in range(3)], fields.integers(fields.integer()))
                         for _ in range(fields.integer())]

    def scor(self, fields):
        fields.integers(2 * self.settings)
        self.chosen, self.held = fields.integers(2)

    def read_network(self, fields):
        kind, group = fields.integers(2)
        pairs = self.lags * self.p**2 if kind == TEMPORAL else self.p * (self.p - 1) // 2
        if kind == DIFFERENCES:
            lengths = {"evidence": pairs, "departures": pairs * len(self.groups)}
        else:
            lengths = {"scales": self.p, "strengths": self.p}
        return (kind, group), fields.pairs(pairs) | {name: fields.take("f8", size) for name, size in lengths.items()}

    def read_means(self, fields):
        draws, means = fields.take("f8", 5)[0], {}
        for tag, inner in fields.sections():
            if tag == "NETW":
                name, arrays = self.read_network(inner)
                means[name] = {key: values / draws for key, values in arrays.items()}
                inner.end()
            else:
                means[tag] = np.frombuffer(inner.stream.read(), "<f8") / draws
        return means

    def sums(self, fields):
        self.means = self.read_means(fields)

    def read_traces(self, fields):
        """Gives those of the first network."""
        stored = sum(len(self.means.get(tag, [])) for tag in "MEAN DEVN COEF EFCT LOAD FUSE FSHR FREE LSPR GFAC".split())
        networks = [name for name in self.means if isinstance(name, tuple)]
        traces = []
        for _ in range(fields.integers(2)[1]):
            fields.take("f4", stored)
            for kind, _ in networks:
                traces.append(fields.take("f8", 3))
                fields.take("f4", self.p * (kind != DIFFERENCES))
                entries = fields.integer()
                fields.take("f4", entries)
                fields.take("u2", 2 * entries)
        return np.array(traces[::len(networks)])

    def draw(self, fields):
        self.traces = [self.read_traces(fields) for _ in range(self.held)]

    def chns(self, fields):
        self.chains = []
        for _ in range(self.settings * self.held):
            number, (_, sums) = fields.integer(), next(fields.sections())
            self.chains.append((number, self.read_means(sums), self.read_traces(fields)))
