#!/usr/bin/python3
"""Draw the paper's three box plots from the study's results, into docs/."""
from pathlib import Path

import matplotlib  # type: ignore[import]
from matplotlib.axes import Axes  # type: ignore[import]
from matplotlib.figure import Figure  # type: ignore[import]
from matplotlib.patches import Patch  # type: ignore[import]

from records import (LABELS, MODELS, RESULTS, ROOT, SIZES, Design, Record, figures, load_methods,
                     replicates)

METRICS = {
    "sensitivity": "Sensitivity",
    "specificity": "Specificity",
    "mcc": "Matthews correlation",
}
# Okabe and Ito's colours, which colour-blind readers can tell apart.
COLOURS = dict(zip(LABELS, ["#0072b2", "#56b4e9", "#d55e00", "#009e73", "#e69f00", "#cc79a7"]))
FEW = 20  # A box hides too much of fewer values than this, so each is drawn as well.
STYLE = {
    "svg.fonttype": "none",
    "svg.hashsalt": "study",
    "font.size": 9,
    "axes.spines.top": False,
    "axes.spines.right": False,
}


def draw_box(axes: Axes, position: float, values: list[float], colour: str) -> None:
    line = {"color": colour, "linewidth": 1}
    axes.boxplot(values, positions=[position], widths=0.72, patch_artist=True, manage_ticks=False,
                 showcaps=False, whiskerprops=line, medianprops=line | {"linewidth": 2},
                 boxprops={"facecolor": colour + "55", "edgecolor": colour, "linewidth": 1},
                 flierprops={"marker": ".", "markersize": 2.5, "markeredgecolor": colour})
    if len(values) < FEW:
        axes.plot([position] * len(values), values, ".", color=colour, markersize=3.5)


def draw_panel(axes: Axes, methods: dict[str, list[Record]], metric: str, p: int, n: int) -> None:
    pitch = len(methods) + 1
    for group, model in enumerate(MODELS):
        for place, (method, records) in enumerate(methods.items(), 1):
            values = figures(records, Design(model, p, n), metric)
            draw_box(axes, group * pitch + place, values, COLOURS[method])
        if group > 0:
            axes.axvline(group * pitch, color="0.85", linewidth=0.8)
    axes.set_xticks([(group + 0.5) * pitch for group in range(len(MODELS))], MODELS.values())
    axes.set(xlim=(0, len(MODELS) * pitch), title=f"p = {p}, n = {n}", axisbelow=True)
    axes.tick_params(axis="x", length=0)
    axes.grid(axis="y", color="0.93")


def draw(methods: dict[str, list[Record]], metric: str, path: Path) -> None:
    figure = Figure(figsize=(10, 3.7))
    panels = figure.subplots(1, len(SIZES), sharey=True)
    figure.subplots_adjust(left=0.065, right=0.99, top=0.92, bottom=0.17, wspace=0.06)
    for axes, size in zip(panels, SIZES):
        draw_panel(axes, methods, metric, *size)
    panels[0].set_ylabel(METRICS[metric])
    keys = [
        Patch(facecolor=COLOURS[method] + "55", edgecolor=COLOURS[method],
              label=f"{LABELS[method]} ({replicates(records)})")
        for method, records in methods.items()
    ]
    figure.legend(handles=keys, loc="lower center", ncol=len(keys), frameon=False)
    figure.savefig(path, metadata={"Date": None, "Creator": None})


def main() -> None:
    matplotlib.rcParams.update(STYLE)
    methods = load_methods(RESULTS)
    for metric in METRICS:
        draw(methods, metric, ROOT / f"docs/developers/study-{metric}.svg")


if __name__ == "__main__":
    main()
