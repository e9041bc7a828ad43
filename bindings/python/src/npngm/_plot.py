"""Draws the library's figures with matplotlib: what they share, and the network itself."""
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from . import _arguments
from ._arguments import blaming, listed, number
from ._library import Array
from ._view import View
from .errors import ArgumentError

WEIGHTS = {"edges": "partial_correlation", "temporal": "coefficient",
           "between": "partial_correlation", "differences": "difference"}
TITLES = {"partial_correlation": "Partial correlation", "coefficient": "Lag coefficient",
          "difference": "Difference"}


@dataclass
class Request:
    """What to draw. `groups` are those of the rows; it is [None] if the graph has none."""
    view: View
    every: View  # the same, with all pairs
    columns: "pd.Index[Any]"
    labels: list[str]
    graph: str
    groups: list[str | None]
    places: Array
    maximum: float | None
    ax: Any

    def pairs(self, view: View) -> pd.DataFrame:
        """The pairs of all groups but own lags, with their `weight`, and their ends by position."""
        pairs = view.frame(self.graph)
        ends = {end: self.columns.get_indexer(pd.Index(pairs[end])) for end in ("from", "to")}
        pairs = pairs.assign(weight=pairs[WEIGHTS[self.graph]], **ends)
        return pairs[pairs["from"] != pairs["to"]]

    def axes(self, count: int, size: tuple[float, float]) -> list[Any]:
        """The caller's axes, or new ones of that size each, side by side."""
        if self.ax is None:
            from matplotlib import pyplot
            figure = pyplot.figure(figsize=(size[0] * count, size[1]), layout="constrained")
            return list(figure.subplots(1, count, squeeze=False)[0])
        given = list(np.ravel(self.ax))
        if len(given) != count:
            raise ArgumentError(f"ax: this figure needs {count} axes, not {len(given)}")
        return given


def rows_of(table: pd.DataFrame, group: str | None) -> pd.DataFrame:
    return table if group is None else table[table["group"] == group]


def font_size(rows: int) -> float:
    return min(9, max(3, 450 / max(rows, 1)))


def read_labels(given: Any, columns: "pd.Index[Any]") -> list[str]:
    with blaming("labels"):
        if isinstance(given, (Mapping, pd.Series)):
            _arguments.labels(list(given.keys()), columns)
            return [str(given.get(column, column)) for column in columns]
        if given is not None and len(listed(given)) != len(columns):
            raise ArgumentError(f"expected {len(columns)} labels, or a mapping from columns")
        return [str(label) for label in (columns if given is None else listed(given))]


def read_maximum(given: Any) -> float | None:
    with blaming("maximum"):
        if given is not None and not 0.01 <= number(given) <= 2:
            raise ArgumentError(f"expected a number from 0.01 to 2, not {given}")
    return None if given is None else float(given)


def read_layout(given: Any, view: View, columns: "pd.Index[Any]") -> Array:
    """The nodes' places. The caller's own keep their shape, within the square from −1 to 1."""
    if isinstance(given, str):
        return view.positions(given)
    if isinstance(given, Mapping):
        given = [given.get(column, (np.nan, np.nan)) for column in columns]
    elif isinstance(given, pd.DataFrame) and columns.isin(given.index).all():
        given = given.loc[columns]
    try:
        places = np.array(given, float)
    except (TypeError, ValueError):
        places = np.empty(0)
    if places.shape != (len(columns), 2) or not np.isfinite(places).all():
        raise ArgumentError("layout: expected 'circle', 'force', or an x and a y for each column")
    if np.abs(places).max() > 1:
        places -= (places.max(axis=0) + places.min(axis=0)) / 2
        places /= np.abs(places).max() or 1
    return places


def _stroke(weight: float, maximum: float, graph: str) -> dict[str, Any]:
    from matplotlib.colors import to_rgba

    signs = ("#3d9a50", "#762a83") if graph == "differences" else ("#1760a5", "#e8710a")
    share = abs(weight) / maximum
    return {"color": to_rgba(signs[int(weight < 0)], min(0.9, 0.3 + share)),
            "linewidth": 4 * (0.08 + 0.92 * share)}


def _draw_edges(axes: Any, asked: Request, edges: pd.DataFrame, maximum: float, gap: float) -> None:
    from matplotlib.collections import LineCollection
    from matplotlib.patches import FancyArrowPatch

    lines = asked.places[edges[["from", "to"]].to_numpy()]
    strokes = [_stroke(weight, maximum, asked.graph) for weight in edges["weight"]]
    if asked.graph != "temporal":
        axes.add_collection(LineCollection(
            list(lines), colors=[each["color"] for each in strokes],
            linewidths=[each["linewidth"] for each in strokes], zorder=1))
        return
    for line, stroke, lag in zip(lines, strokes, edges["lag"]):
        axes.add_patch(FancyArrowPatch(
            *line, arrowstyle="-|>", mutation_scale=12, shrinkA=gap, shrinkB=gap,
            connectionstyle=f"arc3,rad={0.12 * lag}", zorder=1, **stroke))


def _draw_nodes(axes: Any, asked: Request, radius: float) -> None:
    colours, groups, places = asked.view.colours(), asked.view.node_groups, asked.places
    for group in dict.fromkeys(groups):
        members = [j for j, each in enumerate(groups) if each == group]
        axes.scatter(*places[members].T, s=4 * radius ** 2, color=colours[members[0]], zorder=2,
                     edgecolors="white", label=group)
    circular = np.allclose(np.hypot(*places.T), 1)
    for label, place in zip(asked.labels, places):
        angle = np.degrees(np.arctan2(place[1], place[0])) if circular else 0
        left = abs(angle) > 90
        offset = (radius + 3) * np.exp(1j * np.radians(angle))
        axes.annotate(label, place, (offset.real, offset.imag), textcoords="offset points",
                      rotation=angle + 180 * left, rotation_mode="anchor", parse_math=False,
                      ha="right" if left else "left", va="center", fontsize=font_size(len(places)))


def _draw_scale(axes: Any, graph: str, maximum: float) -> None:
    from matplotlib.legend import Legend
    from matplotlib.lines import Line2D

    weak = min(0.1, maximum / 2)
    samples = (-maximum, -weak, weak, maximum)
    axes.add_artist(Legend(
        axes, [Line2D([], [], **_stroke(weight, maximum, graph)) for weight in samples],
        [f"{weight:+.2f}".replace("-", "−") for weight in samples], title=TITLES[WEIGHTS[graph]],
        loc="lower center", ncol=4, frameon=False, fontsize=8, title_fontsize=8))


def draw_network(asked: Request) -> list[Any]:
    """All groups set the scale, whichever are drawn, so that separate plots can be compared."""
    edges = asked.pairs(asked.view)
    strongest = np.abs(edges["weight"].to_numpy()).max(initial=0.1)
    maximum = asked.maximum or float(np.ceil(10 * strongest) / 10)
    radius = min(5.5, 32 / len(asked.columns) ** 0.5)
    panels = asked.axes(len(asked.groups), (6.5, 7))
    for axes, group in zip(panels, asked.groups):
        _draw_edges(axes, asked, rows_of(edges, group), maximum, radius + 1)
        _draw_nodes(axes, asked, radius)
        _draw_scale(axes, asked.graph, maximum)
        axes.set(xlim=(-1.35, 1.35), ylim=(-1.6, 1.35), aspect="equal")
        axes.set_axis_off()
        if len(panels) > 1:
            axes.set_title(group, parse_math=False)
    if any(asked.view.node_groups):
        panels[-1].legend(frameon=False, loc="upper left", bbox_to_anchor=(1, 1))
    return panels
