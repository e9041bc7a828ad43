"""Reads new rows for a fitted model."""
import csv
import ctypes
import dataclasses
import warnings
from collections.abc import Hashable
from typing import Any

import pandas as pd

from ._cells import Scale
from ._library import Handle, c, decode
from ._table import Legend, Roles, as_frame, flat, read_columns, with_index
from .errors import DataError
from .warnings import TableWarning


def _warn_of(words: str, columns: list[Hashable]) -> None:
    more = f" and {len(columns) - 8} more" if len(columns) > 8 else ""
    warning = TableWarning(f"{words}: {', '.join(map(repr, columns[:8]))}{more}")
    warning.columns = tuple(columns)
    if columns:
        warnings.warn(warning, stacklevel=4)


def _saved_scale(result: Handle, column: int) -> Scale:
    scale: Scale = {}
    value, name = ctypes.c_double(), ctypes.c_char_p()
    for level in range(c.result_level_count(result, column)):
        c.result_level(result, column, level, ctypes.byref(value), ctypes.byref(name))
        scale[value.value if name.value is None else decode(name.value)] = value.value
    return scale if any(isinstance(answer, str) for answer in scale) else {}


def saved_legend(result: Handle) -> Legend:
    """As much of the legend as a saved result holds. Its rows are numbered from 0."""
    names = [c.result_column_name(result, j) for j in range(c.result_column_count(result))]
    time, day, subject, by = (
        [] if (name := c.result_role_name(result, role)) is None else [name] for role in range(4))
    is_category = {c.result_effect_covariate(result, e): c.result_effect_level(result, e)
                   for e in range(c.result_effect_count(result))}
    roles = Roles(time, [name for names in csv.reader(day) for name in names], subject, by,
                  list(is_category), [name for name, level in is_category.items() if level])
    scales = {name: _saved_scale(result, j) for j, name in enumerate(names)}
    return Legend(pd.RangeIndex(c.result_row_count(result)), pd.Index(names), roles,
                  {name: scale for name, scale in scales.items() if scale})


class NewRows:
    """A frame's columns are matched by label, and those of an array by position. A series is
    one row."""

    def __init__(self, rows: Any, result: Handle, legend: Legend, needs_nodes: bool = True) -> None:
        frame = as_frame(rows.to_frame().T if isinstance(rows, pd.Series) else rows,
                         legend.roles.all())
        nodes = legend.columns.tolist()
        known = {str(label): label for label in [*nodes, *legend.roles.all()]}
        if isinstance(frame.columns, pd.RangeIndex) and not isinstance(rows, pd.DataFrame):
            if frame.shape[1] == len(nodes):
                frame = frame.set_axis(legend.columns, axis="columns")
            elif not known.keys() <= set(map(str, frame.columns)):  # nor like the fitted array
                raise DataError(f"the rows have {frame.shape[1]} columns, and the fit {len(nodes)}")
        frame = frame.set_axis(flat(known.get(str(label), label) for label in frame.columns),
                               axis="columns")
        self.frame = with_index(frame, legend.roles.all())
        self.absent = [label for label in nodes if label not in self.frame.columns]
        if needs_nodes and len(self.absent) == len(nodes):
            raise DataError(f"the rows have none of the fitted columns, such as {nodes[0]!r}")

        roles = legend.roles
        self._unknown = [label for label in roles.all() if label not in self.frame.columns]
        undated = roles.day if {*roles.time, *roles.day} & {*self._unknown} else []
        passed = flat(label for label in known.values() if label not in (*self._unknown, *undated))
        table, _ = read_columns(self.frame.reindex(columns=passed),
                                dataclasses.replace(legend, columns=passed), legend.scales, [],
                                result)
        with table:
            self.data = Handle("data", table, maker="table_create_data")
        self.shape = (len(frame), len(nodes))

    def warn_of_absent(self, expected: list[Hashable]) -> None:
        _warn_of("taken as empty, since the rows lack them",
                 [label for label in self.absent if label not in expected])

    def described(self) -> Handle:
        """The rows with whatever they have of the columns that described the fitted ones."""
        _warn_of("taken as unknown, since the rows lack them", self._unknown)
        return self.data
