"""What a fit found."""
import ctypes
import html
import warnings
from collections.abc import Hashable, Iterable, Mapping
from pathlib import Path
from typing import Any, Literal, NamedTuple, Union, get_args

import numpy as np
import pandas as pd

from . import _arguments, _charts, _files, _plot
from ._arguments import blaming, choice, count, labels, listed, number, switch
from ._cells import label_of, number_of
from ._files import PathLike
from ._library import Array, Handle, c, to_bytes
from ._new_rows import NewRows, saved_legend
from ._options import Given, create_options
from ._table import Legend, labelling
from ._view import View, check_settings, read_warnings
from .errors import ArgumentError, FormatError, StateError
from .warnings import NpngmWarning

Graph = Literal["edges", "temporal", "between", "differences"]
Plot = Literal["network", "evidence", "intervals", "centrality"]
Names = Union[Hashable, Iterable[Hashable]]
Groups = Union[Mapping[Any, Any], "pd.Series[Any]", pd.DataFrame]

_MATRICES = ["probabilities", "mc_errors", "bayes_factors", "partial_correlations", "precision"]
_PLOTS = {"network": _plot.draw_network, "evidence": _charts.draw_evidence,
          "intervals": _charts.draw_intervals, "centrality": _charts.draw_centrality}
_TRACES = ["edges", "strength", "density"]
_BY_THRESHOLD, _BY_FDR, _ALL_PAIRS = range(3)


def _rule(settings: Given) -> tuple[int, float]:
    if "fdr" in settings:
        return _BY_FDR, number(settings["fdr"])
    return _BY_THRESHOLD, number(settings.get("threshold", 0.5))


class Prediction(NamedTuple):
    """Each frame has the new rows and the fitted columns. Cells that were given are repeated."""
    mean: pd.DataFrame
    median: pd.DataFrame
    lower: pd.DataFrame
    upper: pd.DataFrame


class Report(str):
    """The HTML of a report. A notebook shows it inline."""

    def _repr_html_(self) -> str:
        return (f'<iframe srcdoc="{html.escape(self)}" sandbox="allow-scripts allow-downloads" '
                'title="Report" style="width: 100%; height: 800px; border: 0"></iframe>')

    def __repr__(self) -> str:
        return f"<an HTML report of {len(self)} characters>"


class Result:
    """The posterior of a fit, from fit(), load() or merge(). It never changes.

    The tables have the fields of the command's files. Under `by` they hold the groups in turn,
    with the field "group", and what is not a table takes the `group` as an argument.
    """

    def __init__(self, handle: Handle, legend: Legend, settings: Given,
                 sensitivity: pd.DataFrame | None = None) -> None:
        check_settings(settings, legend.columns)
        self._handle, self._legend, self._settings = handle, legend, dict(settings)
        self._sensitivity = sensitivity

    def view(self, *, threshold: float | None = None, fdr: float | None = None,
             all_pairs: bool | None = None, level: float | None = None,
             scale: Literal["standard", "model"] | None = None, title: str | None = None,
             groups: Groups | None = None, strongest: int | None = None) -> "Result":
        """The same result, shown with other settings. They are those of fit()."""
        changes = {name: value for name, value in locals().items()
                   if value is not None and name != "self"}
        replaced = ("threshold", "fdr") if changes.keys() & {"threshold", "fdr"} else ()
        kept = {name: value for name, value in self._settings.items() if name not in replaced}
        return Result(self._handle, self._legend, {**kept, **changes}, self._sensitivity)

    def _view(self) -> View:
        return View(self._handle, self._legend, self._settings)

    def _group(self, group: object) -> int:
        """The address of a group's view of the result."""
        names = self.group_names
        if group is None and names:
            raise ArgumentError(f"the fit has groups; give one of {names} as group")
        if group is not None and not names:
            raise ArgumentError("group needs a fit with by")
        with blaming("group"):
            return int(c.result_group(self._handle, choice(label_of(group), names) if names else 0))

    # The table and the run

    @property
    def columns(self) -> "pd.Index[Any]":
        """The labels of the nodes."""
        return self._legend.columns

    @property
    def group_names(self) -> list[str]:
        """The groups of `by`, in the order that the differences use; empty without it."""
        groups = range(c.result_group_count(self._handle))
        return [name for g in groups if (name := c.result_group_name(self._handle, g)) is not None]

    @property
    def warnings(self) -> list[NpngmWarning]:
        """What the fit warned of."""
        return read_warnings(self._handle, self.columns)

    def summary(self) -> str:
        """The table, the run, the graph and the warnings, in a few lines."""
        view = self._view()
        return (view.text("summary") + view.text("warnings")).rstrip("\n")

    def __repr__(self) -> str:
        return self.summary()

    # Tables

    def edges(self, *, threshold: float | None = None, fdr: float | None = None,
              all_pairs: bool | None = None, level: float | None = None) -> pd.DataFrame:
        """A row for each edge, with its probability and its partial correlation."""
        shown = self.view(threshold=threshold, fdr=fdr, all_pairs=all_pairs, level=level)
        return shown._view().frame("edges")

    def temporal(self, *, threshold: float | None = None, fdr: float | None = None,
                 all_pairs: bool | None = None, level: float | None = None) -> pd.DataFrame:
        """The directed edges from earlier rows. It needs `time`."""
        shown = self.view(threshold=threshold, fdr=fdr, all_pairs=all_pairs, level=level)
        return shown._view().frame("temporal")

    def between(self, *, threshold: float | None = None, fdr: float | None = None,
                all_pairs: bool | None = None, level: float | None = None) -> pd.DataFrame:
        """The edges among the subjects' own levels. It needs `subject`."""
        shown = self.view(threshold=threshold, fdr=fdr, all_pairs=all_pairs, level=level)
        return shown._view().frame("between")

    def differences(self, *, threshold: float | None = None, fdr: float | None = None,
                    all_pairs: bool | None = None, level: float | None = None) -> pd.DataFrame:
        """The pairs in which the groups differ. It needs `by`."""
        shown = self.view(threshold=threshold, fdr=fdr, all_pairs=all_pairs, level=level)
        return shown._view().frame("differences")

    def temporal_differences(self, *, threshold: float | None = None, fdr: float | None = None,
                             all_pairs: bool | None = None,
                             level: float | None = None) -> pd.DataFrame:
        """The lags in which the groups differ. It needs `by` and `time`."""
        shown = self.view(threshold=threshold, fdr=fdr, all_pairs=all_pairs, level=level)
        return shown._view().frame("temporal_differences")

    def strength_factors(self, *, level: float | None = None) -> pd.DataFrame:
        """The common factor on each group's edges, against the first group's. It needs `by`."""
        return self.view(level=level)._view().frame("strength_factors")

    def difference_probability(self) -> float:
        """The probability that the groups' networks differ at all. It needs `by`."""
        probability = ctypes.c_double()
        c.result_difference_probability(self._handle, ctypes.byref(probability))
        return probability.value

    def nodes(self) -> pd.DataFrame:
        """A row for each column: its kind, its degree, and its centralities with intervals."""
        return self._view().frame("nodes")

    def effects(self) -> pd.DataFrame:
        """The effect of each covariate on each column. It needs `covariates`."""
        return self._view().frame("effects")

    def loadings(self) -> pd.DataFrame:
        """The loading of each column on each hidden factor. It needs `hidden`."""
        return self._view().frame("loadings")

    def row_scores(self) -> pd.DataFrame:
        """Each row's `hidden` scores, `compositional` depth and `robust` weight."""
        return self._view().frame("row_scores")

    def subject_lags(self, *, level: float | None = None) -> pd.DataFrame:
        """Each subject's own lags, with intervals. It needs `subject` and `time`."""
        return self.view(level=level)._view().frame("subject_lags")

    def imputed(self) -> pd.DataFrame:
        """A row for each empty cell, with its mean, median and interval."""
        return self._view().frame("imputed")

    def transformations(self) -> pd.DataFrame:
        """Points on each column's curve to its latent values, with its band."""
        return self._view().frame("transformations")

    def traces(self) -> pd.DataFrame:
        """A row for each stored draw of each chain."""
        return self._view().frame("traces")

    # From a fit to a paper

    def edge_contrasts(self, *, strongest: int | None = None) -> pd.DataFrame:
        """For every two edges, or of the `strongest`, how much stronger the first is."""
        return self.view(strongest=strongest)._view().frame("edge_contrasts")

    def node_contrasts(self, *, strongest: int | None = None) -> pd.DataFrame:
        """For every two nodes, or of the `strongest`, how much stronger the first is."""
        return self.view(strongest=strongest)._view().frame("node_contrasts")

    def communities(self) -> pd.DataFrame:
        """Each node's community, and how sure that is."""
        return self._view().frame("communities")

    def co_membership(self, group: object = None) -> pd.DataFrame:
        """The matrix of how often two nodes share a community."""
        self._group(group)
        p = len(self.columns)
        first = p * self.group_names.index(label_of(group)) if self.group_names else 0
        shares = self._view().frame("co_membership").iloc[first:first + p, 1:p + 1]
        return pd.DataFrame(shares.to_numpy(), self.columns, self.columns)

    def sensitivity(self) -> pd.DataFrame:
        """Each pair under four other priors. It needs `sensitivity`."""
        if self._sensitivity is None:
            raise StateError("the fit tried no other priors; fit its table again with "
                             "sensitivity=True")
        return self._sensitivity.copy()

    def check(self, rows: Any, *, seed: int = 1) -> pd.DataFrame:
        """The pairs and rows that the model fits worst, of the fitted table or of other `rows`."""
        new = NewRows(rows, self._handle, self._legend)
        new.warn_of_absent([])
        with labelling(new.frame.index, self.columns):
            return self._view().find("check", (new.described(),), create_options({"seed": seed}))

    def plan(self, rows: int | Iterable[int], *, replicates: int = 10, seed: int = 1,
             threads: int = 0) -> pd.DataFrame:
        """What a study with each number of `rows` would find, were the selected graph the truth."""
        with blaming("rows"):
            sizes = np.array([count(size, 1) for size in listed(rows)], np.uintp)
        with blaming("replicates"):
            inputs = sizes, sizes.size, count(replicates, 2)
        return self._view().find("plan", inputs, create_options({"seed": seed, "threads": threads}))

    def methods(self) -> str:
        """A paragraph for a paper, with its references."""
        return self._view().text("methods")

    # Matrices

    def _matrix(self, name: str, group: object) -> pd.DataFrame:
        values = np.empty((len(self.columns),) * 2)
        c.result_matrix(self._group(group), _MATRICES.index(name), values, values.size)
        return pd.DataFrame(values, self.columns, self.columns)

    def probabilities(self, group: object = None) -> pd.DataFrame:
        """The probability of each edge."""
        return self._matrix("probabilities", group)

    def partial_correlations(self, group: object = None) -> pd.DataFrame:
        """The posterior means of the partial correlations."""
        return self._matrix("partial_correlations", group)

    def precision(self, group: object = None) -> pd.DataFrame:
        """The posterior mean of the precision matrix, on the model's scale."""
        return self._matrix("precision", group)

    # Draws

    def draws(self, group: object = None, *, precision: bool = False) -> dict[str, Array]:
        """The stored draws of the traces, each by chain and draw, as ArviZ takes them. With
        `precision` there is also that matrix, by chain, draw, row and column."""
        result = self._group(group)
        shape = (c.result_chain_count(result), c.result_stored_count(result))
        draws = {name: np.empty(shape) for name in _TRACES}
        for trace, values in enumerate(draws.values()):
            c.result_trace(result, trace, values, values.size)
        if precision:
            p = len(self.columns)
            matrices = draws["precision"] = np.empty((*shape, p, p))
            for chain, draw in np.ndindex(shape):
                c.result_stored_precision(result, chain, draw, matrices[chain, draw], p * p)
        return draws

    def to_arviz(self, group: object = None, *, precision: bool = False) -> Any:
        """The draws as the posterior of an ArviZ object."""
        import arviz

        draws = self.draws(group, precision=precision)
        names = [str(label) for label in self.columns]
        labelled: dict[str, Any] = {"coords": {"from": names, "to": names},
                                    "dims": {"precision": ["from", "to"]}}
        from_dict: Any = arviz.from_dict
        if arviz.__version__.startswith("0."):
            return from_dict(posterior=draws, **labelled)
        return from_dict({"posterior": draws}, **labelled)

    # Graphs and pictures

    def _edges_of(self, graph: Graph, group: object) -> pd.DataFrame:
        with blaming("graph"):
            choice(graph, ["edges", "temporal", "between", "differences"])
        edges = self.view(all_pairs=False)._view().frame(graph)
        if graph == "differences" and group is None:
            return edges
        self._group(group)
        if "group" not in edges:
            return edges
        return edges[edges["group"] == label_of(group)].drop(columns="group")

    def _node_attributes(self, graph: Graph, group: object) -> list[dict[Hashable, Any]]:
        view = self._view()
        nodes = view.node_attributes
        if graph == "edges":
            nodes = view.frame("nodes").drop(columns="name")
            if self.group_names:
                nodes = nodes[nodes["group"] == label_of(group)]
        return [{name: value for name, value in {**node, "group": own}.items() if pd.notna(value)}
                for node, own in zip(nodes.assign(group=None).to_dict("records"), view.node_groups)]

    def to_networkx(self, graph: Graph = "edges", group: object = None) -> Any:
        """A graph of all the nodes. An edge has its table's fields as attributes, its signed
        `weight` and its `absolute_weight`. The main graph's nodes have their table's fields. The
        temporal graph is directed, with the lag as the key of parallel edges."""
        import networkx

        edges = self._edges_of(graph, group)
        weight = _plot.WEIGHTS[graph]
        network = networkx.MultiDiGraph() if graph == "temporal" else networkx.Graph()
        network.add_nodes_from(zip(self.columns, self._node_attributes(graph, group)))
        for edge in edges.to_dict("records"):
            ends = [edge.pop("from"), edge.pop("to"), *([edge["lag"]] if "lag" in edge else [])]
            edge.update(weight=edge[weight], absolute_weight=abs(edge[weight]))
            network.add_edges_from([(*ends, edge)])
        return network

    def plot(self, graph: Graph = "edges", group: object = None, *, kind: Plot = "network",
             layout: Any = "circle", labels: Any = None, maximum: float | None = None,
             ax: Any = None) -> Any:
        """Draws a figure on matplotlib axes, and returns them: an array of them if it has several
        panels, and `ax` must then have as many. Without `group`, all groups are drawn.

        In the "network", positive edges are blue and negative ones orange; a difference is green or
        purple. Width shows strength, on a scale that all groups share and that ends at `maximum`.
        The other kinds are the "evidence" on each pair, the edges with their "intervals", and each
        node's "centrality". `layout` is "circle", "force", or an x and a y for each column, and
        `labels` is a text for each column; both may also be mappings from the columns."""
        with blaming("kind"):
            choice(kind, get_args(Plot))
        with blaming("graph"):
            choice(graph, ["edges"] if kind == "centrality" else get_args(Graph))
        groups: list[str | None] = [*self.group_names]
        if group is not None:
            self._group(group)
            groups = [label_of(group)]
        view = self.view(all_pairs=False)._view()
        asked = _plot.Request(
            view, self.view(all_pairs=True)._view(), self.columns,
            _plot.read_labels(labels, self.columns), graph,
            groups if groups and graph != "differences" else [None],
            _plot.read_layout(layout, view, self.columns), _plot.read_maximum(maximum), ax)
        panels = _PLOTS[kind](asked)
        if "title" in self._settings:
            entitle = panels[0].set_title if len(panels) == 1 else panels[0].figure.suptitle
            entitle(self._settings["title"])
        return panels[0] if len(panels) == 1 else np.array(panels)

    def report(self, path: PathLike | None = None) -> Report:
        """The report, one HTML page that needs no other file. It is also written to `path`."""
        return Report(self._export("report", path))

    def export(self, format: Literal["csv", "json", "graphml", "dot", "svg"],
               path: PathLike | None = None) -> str:
        """The graph as the command writes it. It is also written to `path`."""
        with blaming("format"):
            choice(format, ["csv", "json", "graphml", "dot", "svg"])
        return self._export({"csv": "edges", "svg": "plot"}.get(format, format), path)

    def _export(self, output: str, path: PathLike | None) -> str:
        text = self._view().text(output)
        if path is not None:
            _files.write(path, text.encode())
        return text

    # New rows

    def predict(self, rows: Any, *, targets: Names | None = None, each: bool = False,
                level: float | None = None) -> Prediction:
        """Predicts the empty cells of new rows from the others.

        The `targets` are taken as empty, whatever they hold. With `each`, every cell of the
        targets, or of all columns, is predicted as if it alone were empty.
        """
        with blaming("targets"):
            chosen = labels(targets, self.columns)
        with blaming("level"):
            level = number(self._settings.get("level", 0.95) if level is None else level)
        new = NewRows(rows, self._handle, self._legend, needs_nodes=not self._legend.roles.all())
        new.warn_of_absent(chosen)
        data = new.described()
        places = np.array([self.columns.get_loc(label) for label in
                           chosen or (self.columns if each else [])], np.uintp)
        figures = np.empty((4, *new.shape))
        with labelling(new.frame.index, self.columns):
            if places.size > 0:
                call = c.result_predict_each if each else c.result_predict_columns
                call(self._handle, data, places, places.size, level, *figures, figures[0].size)
            else:
                c.result_predict_data(self._handle, data, level, *figures, figures[0].size)
        return Prediction(*(pd.DataFrame(each, new.frame.index, self.columns) for each in figures))

    def latent(self, rows: Any) -> pd.DataFrame:
        """Rows on the standard normal scale. Empty cells stay empty."""
        new = NewRows(rows, self._handle, self._legend)
        new.warn_of_absent([])
        latent = np.empty(new.shape)
        with labelling(new.frame.index, self.columns):
            c.result_data_to_latent(self._handle, new.data, latent, latent.size)
        return pd.DataFrame(latent, new.frame.index, self.columns)

    def residuals(self, rows: Any) -> pd.DataFrame:
        """The part of each latent row that the graph describes, without the other terms."""
        new = NewRows(rows, self._handle, self._legend)
        new.warn_of_absent([])
        data, residuals = new.described(), np.empty(new.shape)
        with labelling(new.frame.index, self.columns):
            c.result_residuals(self._handle, data, residuals, residuals.size)
        return pd.DataFrame(residuals, new.frame.index, self.columns)

    def synthesise(self, n: int | None = None, *, like: Any = None, seed: int = 1,
                   selected: bool = False) -> pd.DataFrame:
        """Synthetic rows: `n` in the shape of the fitted study, by default as many as it had, or
        one for each of the rows `like`, at its covariates, group, subject and time. They come from
        the posterior mean, or if `selected` from the selected graph alone."""
        with blaming("selected"):
            rule = _rule(self._settings) if switch(selected) else (_ALL_PAIRS, 0.0)
        with blaming("seed"):
            rng = Handle("rng", _arguments.seed(seed), 0)
        if like is None:
            with blaming("n"):
                rows = c.result_row_count(self._handle) if n is None else count(n, 1)
            return self._synthesise_study(rows, rule, rng)
        if n is not None:
            raise ArgumentError("give n or like, not both")
        new = NewRows(like, self._handle, self._legend, needs_nodes=False)
        data, values = new.described(), np.empty(new.shape)
        with labelling(new.frame.index, self.columns):
            c.result_synthesise_selected(self._handle, *rule, data, 0, rng, values, values.size,
                                         None, None)
        frame = self._with_answers(pd.DataFrame(values, new.frame.index, self.columns))
        for label in self._legend.roles.all():
            if label in new.frame.columns and label not in frame.index.names:
                frame[label] = new.frame[label].array
        return frame

    def _synthesise_study(self, n: int, rule: tuple[int, float], rng: Handle) -> pd.DataFrame:
        values = np.empty((n, len(self.columns)))
        groups, subjects = np.empty((2, n), np.uintp)
        c.result_synthesise_selected(self._handle, *rule, None, n, rng, values, values.size, groups,
                                     subjects)
        frame = self._with_answers(pd.DataFrame(values, columns=self.columns))
        roles = self._legend.roles
        for label in roles.by:
            frame[label] = [self.group_names[group] for group in groups]
        for label in roles.subject:
            frame[label] = subjects.astype(int) + 1
        for label in roles.time:
            frame[label] = frame.groupby([groups, subjects]).cumcount() + 1
        return frame

    def _with_answers(self, frame: pd.DataFrame) -> pd.DataFrame:
        """The frame with ordered categoricals for the columns that came as words."""
        for label, scale in self._legend.scales.items():
            if label in frame and any(number_of(answer) != scale[answer] for answer in scale):
                answers = {value: value for value in frame[label].unique()}
                answers.update({value: answer for answer, value in scale.items()})
                order = [answers[value] for value in sorted(answers)]
                frame[label] = pd.Categorical(frame[label].map(answers), order, ordered=True)
        return frame

    # Keeping

    def save(self, path: PathLike) -> None:
        """Writes the result for load(), the command and the R package."""
        _files.write(path, to_bytes("result", self._handle))

    def __getstate__(self) -> tuple[Any, ...]:
        return to_bytes("result", self._handle), self._legend, self._settings, self._sensitivity

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        """The state of release 1.1 lacks the last item."""
        saved, self._legend, self._settings, self._sensitivity = (*state, None)[:4]
        self._handle = Handle("result", saved, len(saved), maker="result_from_bytes")


def announce(result: Result, quiet: bool = False) -> Result:
    """Issues the result's warnings, at the line that called fit() or merge()."""
    for warning in result.warnings:
        if not (quiet and warning.severity == "notice"):
            warnings.warn(warning, stacklevel=3)
    return result


def load(path: PathLike) -> Result:
    """Opens a result that was saved by this package, the command or the R package. The file keeps
    the columns' labels as texts, and no labels of rows, which are numbered from 0."""
    saved = Path(path).read_bytes()
    try:
        handle = Handle("result", saved, len(saved), maker="result_from_bytes")
    except FormatError as error:
        error.args = (f"{path}: {error}",)
        raise
    return Result(handle, saved_legend(handle), {})


def merge(results: Iterable[Result]) -> Result:
    """Joins the results of fits with `only_chain` into that of the single run."""
    parts = list(results)
    if not parts or not all(isinstance(part, Result) for part in parts):
        raise ArgumentError("expected a list of one or more results")
    handles = (ctypes.c_void_p * len(parts))(*(part._handle._as_parameter_ for part in parts))
    merged = Handle("result", handles, len(parts), maker="result_merge")
    return announce(Result(merged, parts[0]._legend, parts[0]._settings))
