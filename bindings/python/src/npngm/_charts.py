"""Draws the evidence on each pair, and estimates with their intervals, with matplotlib."""
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from ._plot import TITLES, WEIGHTS, Request, font_size, rows_of

_EVIDENCE = {"absent": "#f5ecd7", "undecided": "#aab2bb", "present": "#1760a5"}
_SERIES = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#000000", "#999999"]
_CENTRALITIES = {"strength": "Strength", "expected_influence": "Expected influence",
                 "closeness": "Closeness", "betweenness": "Betweenness",
                 "explained_variance": "Explained variance", "strength_rank": "Rank by strength",
                 "bridge_strength": "Bridge strength",
                 "bridge_expected_influence": "Bridge influence"}


def _name_ticks(axis: Any, labels: Sequence[str], **style: Any) -> None:
    axis.set_ticks(range(len(labels)), labels, fontsize=font_size(len(labels)), parse_math=False,
                   **style)
    axis.set_tick_params(length=0)


def draw_evidence(asked: Request) -> list[Any]:
    """A matrix for each group, in the order of the circle. Of several lags, a cell has the
    strongest evidence for an edge."""
    from matplotlib.colors import ListedColormap
    from matplotlib.patches import Patch

    pairs = asked.pairs(asked.every)
    order = np.argsort(np.arctan2(*asked.view.positions("circle").T) % (2 * np.pi))
    panels = asked.axes(len(asked.groups), (6.5, 7.6))
    for axes, group in zip(panels, asked.groups):
        cells, key = np.zeros((len(order), len(order))), []
        for rank, (word, colour) in enumerate(_EVIDENCE.items(), 1):
            own = rows_of(pairs[pairs["evidence"] == word], group)
            cells[own["from"], own["to"]] = rank
            key.append(Patch(color=colour, label=f"{len(own)} {word}"))
        if asked.graph == "temporal":
            axes.set_ylabel("From")
        else:
            cells += cells.T
        axes.imshow(cells[np.ix_(order, order)], vmin=0, vmax=3, interpolation="nearest",
                    cmap=ListedColormap(["white", *_EVIDENCE.values()]))
        axes.xaxis.tick_top()
        _name_ticks(axes.xaxis, [asked.labels[j] for j in order], rotation=90)
        _name_ticks(axes.yaxis, [asked.labels[j] for j in order])
        axes.legend(handles=key[::-1], loc="upper center", bbox_to_anchor=(0.5, 0), ncol=3,
                    frameon=False)
        if len(panels) > 1:
            axes.set_title(group, parse_math=False)
    return panels


def _draw_chart(asked: Request, table: pd.DataFrame, figures: dict[str, list[str]]) -> list[Any]:
    """Each figure's title names the fields of its mean, lower and upper. The table's field "item"
    tells its rows apart within a group, and "label" names them. The first figure orders them."""
    first = next(iter(figures.values()))[0]
    items = table.groupby("item").agg({first: "sum", "label": "first"})
    items = items.sort_values(first, ascending=False, kind="stable")
    count = len(asked.groups)
    height = min(1.5 + len(items) * (0.1 + 0.06 * count), 14)
    panels = asked.axes(len(figures), (6.5 if len(figures) == 1 else 1.9, height))
    for axes, (title, fields) in zip(panels, figures.items()):
        axes.axvline(0, color="#59636e", linewidth=0.8)
        for place, group in enumerate(asked.groups):
            own = rows_of(table, group)
            y = items.index.get_indexer(own["item"]) + 0.7 * ((place + 0.5) / count - 0.5)
            colour = _SERIES[place % len(_SERIES)] if count > 1 else "#39424e"
            axes.hlines(y, own[fields[1]].to_numpy(), own[fields[2]].to_numpy(), color=colour)
            axes.plot(own[fields[0]].to_numpy(), y, "o", color=colour, markersize=3, label=group)
        axes.set(xlabel=title, ylim=(max(len(items), 1) - 0.5, -0.5), yticks=[])
        axes.grid(axis="x", color="#e6e9ed")
        axes.set_axisbelow(True)
    _name_ticks(panels[0].yaxis, list(items["label"]))
    if count > 1:
        panels[-1].legend(frameon=False, loc="upper left", bbox_to_anchor=(1, 1))
    return panels


def draw_intervals(asked: Request) -> list[Any]:
    """An edge of any group that is drawn has a mark for each."""
    pairs = asked.pairs(asked.every if len(asked.groups) > 1 else asked.view)
    pairs = pd.concat([rows_of(pairs, group) for group in asked.groups], ignore_index=True)
    keys = ["from", "to", "lag"] if asked.graph == "temporal" else ["from", "to"]
    pairs = pairs.assign(item=pairs.groupby(keys).ngroup())
    pairs = pairs[pairs["item"].isin(pairs["item"][pairs["selected"]])]
    form = "{} → {}, lag {}" if asked.graph == "temporal" else "{} – {}"
    labels = [form.format(asked.labels[start], asked.labels[end], *lag)
              for start, end, *lag in pairs[keys].to_numpy()]
    panels = _draw_chart(asked, pairs.assign(label=labels),
                         {TITLES[WEIGHTS[asked.graph]]: ["weight", "lower", "upper"]})
    if asked.maximum is not None:
        low, high = panels[0].get_xlim()
        panels[0].set_xlim(min(low, -asked.maximum), max(high, asked.maximum))
    return panels


def draw_centrality(asked: Request) -> list[Any]:
    nodes = asked.view.frame("nodes")
    nodes = pd.concat([rows_of(nodes, group) for group in asked.groups], ignore_index=True)
    places = asked.columns.get_indexer(pd.Index(nodes["name"]))
    return _draw_chart(asked, nodes.assign(item=places, label=[asked.labels[j] for j in places]),
                       {title: [field, f"{field}_lower", f"{field}_upper"]
                        for field, title in _CENTRALITIES.items() if field in nodes})
