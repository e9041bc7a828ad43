"""Turns a data frame into the library's table: the nodes, and the columns that describe rows."""
import ctypes
import itertools
import os
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from ._arguments import blaming, choice, labels, listed
from ._cells import Scale, column_of, is_ordered, label_of, list_of
from ._library import Handle, c, texts
from ._options import OF_TABLE, Given, parse, several, text_of
from ._spelling import respell
from .errors import ArgumentError, DataError, NpngmError
from .warnings import TableWarning

KINDS = ["auto", "continuous", "censored", "ordinal", "binary", "nominal"]
_ROLES = ("time", "day", "subject", "by", "covariates")
_NAMING = [name for name, option in OF_TABLE.items()  # the options that name columns
           if option.form.startswith(("COLUMN", "LIST")) and name not in ("missing", "levels")]


@dataclass
class Roles:
    """The columns that describe the rows. Only the day may take several."""
    time: list[Hashable]
    day: list[Hashable]
    subject: list[Hashable]
    by: list[Hashable]
    covariates: list[Hashable]
    nominal: list[Hashable]  # the covariates that are categories whatever they hold

    def all(self) -> list[Hashable]:
        return [*self.time, *self.day, *self.subject, *self.by, *self.covariates]


@dataclass
class Legend:
    """What a result needs to speak of its table, and to read new rows in the same way."""
    rows: "pd.Index[Any]"
    columns: "pd.Index[Any]"
    roles: Roles
    scales: dict[Hashable, Scale] = field(default_factory=dict)
    missing: list[object] = field(default_factory=list)


@dataclass
class Table:
    data: Handle
    legend: Legend
    notices: list[TableWarning]


@contextmanager
def labelling(rows: "pd.Index[Any]", columns: "pd.Index[Any]",
              advise_exclusion: bool = False) -> Iterator[None]:
    """Gives the library's errors the labels of the row and the column that they blame."""
    try:
        yield
    except NpngmError as error:
        if isinstance(error.column, int):
            error.column = columns.tolist()[error.column]
            blamed = [label for j, label in enumerate(columns.tolist()) if j in error._blamed]
            error.columns = tuple(blamed)
            if advise_exclusion and error.option is None:
                which = "those columns" if len(blamed) > 1 else "that column"
                error.args = (f"{error}; exclude={blamed!r} leaves {which} out",)
        if isinstance(error.row, int):
            error.row = rows.tolist()[error.row]
            error.args = (f"at index {error.row!r}: {error}",)
        raise


def flat(index: Iterable[Hashable]) -> "pd.Index[Any]":
    """An index of one level, whose labels may be tuples."""
    return pd.Index(list(index), tupleize_cols=False)


def as_frame(table: Any, wanted: Sequence[Any]) -> pd.DataFrame:
    """An array's columns get the labels 0, 1 and so on. Masked cells become empty. Of an
    AnnData's descriptions of its rows, those that are `wanted` become columns."""
    if isinstance(table, (str, bytes, os.PathLike)):
        raise TypeError("expected a data frame or an array; read a file with pandas.read_csv()")
    if hasattr(table, "toarray"):  # SciPy's, whose absent entries are zeros
        table = table.toarray()
    if hasattr(table, "obs") and hasattr(table, "to_df"):  # an AnnData
        named = [name for name in table.obs.columns if name in wanted]
        table = pd.concat([table.to_df(), table.obs[named]], axis="columns")
    if hasattr(table, "to_pandas") and not isinstance(table, pd.DataFrame):
        table = table.to_pandas()
    if isinstance(table, np.ndarray):
        names = table.dtype.names
        if table.ndim != (1 if names else 2):
            raise DataError(f"expected rows and columns, not an array of shape {table.shape}")
        table = table.astype(table.dtype.newbyteorder("="), copy=False)
        if names:
            table = {name: pd.Series(table[name]) for name in names}
    frame = table if isinstance(table, pd.DataFrame) else pd.DataFrame(table)
    if frame.columns.nlevels > 1:
        frame = frame.set_axis(flat(frame.columns), axis="columns")
    if frame.columns.has_duplicates:
        twice = frame.columns[frame.columns.duplicated()][0]
        raise DataError(f"two columns are called {twice!r}")
    return frame


def with_index(frame: pd.DataFrame, wanted: Sequence[Any]) -> pd.DataFrame:
    """The frame with those levels of its index that are `wanted` as further columns."""
    names = [name for name in frame.index.names
             if isinstance(name, str) and name in wanted and name not in frame.columns]
    if not names:
        return frame
    return frame.assign(**{name: frame.index.get_level_values(name) for name in names})


def _find_kinds(kind: Any, columns: "pd.Index[Any]") -> dict[Hashable, str]:
    """The kinds that are given to columns by name."""
    named = isinstance(kind, Mapping)
    with blaming("kind"):
        for word in kind.values() if named else [kind]:
            choice(word, KINDS if named else KINDS[:-1])
        return {label: kind[label] for label in labels(list(kind), columns)} if named else {}


def _find_columns(given: Given, columns: "pd.Index[Any]") -> dict[str, list[Hashable]]:
    """The columns that each option names."""
    named = {}
    for option in _NAMING:
        with blaming(option):
            value = given.get(option)
            if option == "composition":
                value = [label for each in several(value) for label in each]
            every = option == "non_detects" and listed(value) == ["all"] and "all" not in columns
            named[option] = [] if every else labels(value, columns)
            if len(named[option]) > 1 and OF_TABLE[option].form == "COLUMN":
                raise ArgumentError("expected one column")
    return named


def read_columns(frame: pd.DataFrame, legend: Legend, levels: Mapping[Any, Any],
                 pairs: list[tuple[str, str]], result: Handle | None = None
                 ) -> tuple[Handle, dict[Hashable, Scale]]:
    """The library's table of the legend's columns, and the scales that it has put them on. A
    column's `levels` are a list of answers or a scale, and the `pairs` are the reader's options."""
    roles, names = legend.roles, legend.columns.tolist()
    if legend.missing:
        pairs = [*pairs, ("missing", list_of(map(label_of, legend.missing)))]
    options = parse("table_options", pairs)
    c.table_options_set_result(options, result)
    labelled = {*roles.subject, *roles.by, *roles.day, *roles.nominal} - {*roles.time}
    cells = []
    with Handle("columns", len(frame), len(names)) as columns:
        for j, label in enumerate(names):
            column = column_of(frame[label], label in labelled, label in roles.time)
            c.columns_set(columns, j, str(label), column.type, np.ascontiguousarray(column.values),
                          texts(column.words), len(column.words))
            cells.append(dict(zip(column.words, column.cells)))
            if label in levels:
                own = levels[label]
                values = np.array([*own.values()], float) if isinstance(own, dict) else None
                c.columns_set_levels(columns, j, texts(map(label_of, own)), values, len(own))
        with labelling(frame.index, legend.columns):
            table = Handle("table", columns, options, maker="table_read_columns")

    scales: dict[Hashable, Scale] = {}
    place, value = ctypes.c_size_t(), ctypes.c_double()
    for k in itertools.count():
        if (word := c.table_answer(table, k, ctypes.byref(place), ctypes.byref(value))) is None:
            break
        scales.setdefault(names[place.value], {})[cells[place.value].get(word, word)] = value.value
    return table, scales


def _table_options(given: Given, named: Mapping[str, list[Hashable]]) -> list[tuple[str, str]]:
    pairs = [(option, str(found[0]) if OF_TABLE[option].form == "COLUMN"
              else list_of(map(str, found)))
             for option, found in named.items()
             if found and option not in ("columns", "exclude", "composition")]
    pairs += [("composition", list_of(map(str, each)))
              for each in several(given.get("composition"))]
    if not isinstance(given.get("levels"), Mapping):
        pairs += [("levels", list_of(map(label_of, each))) for each in several(given.get("levels"))]
    others = [(option, text_of(given[option])) for option in OF_TABLE
              if option in given and not named.get(option) and option not in ("missing", "levels")]
    return pairs + [(option, text) for option, text in others if text]


def _rows_of_nodes(matrix: pd.DataFrame, candidates: Sequence[Hashable]) -> pd.DataFrame:
    """A node's row is the one with its label, or else the one at its place among the numbers."""
    numbers = matrix.select_dtypes("number").columns
    nodes = numbers[numbers.isin(candidates)]
    order = matrix.index if matrix.index.is_unique and nodes.isin(matrix.index).all() else numbers
    return matrix.iloc[order.get_indexer(nodes)] if len(order) == len(matrix) else matrix


def _set_kinds(data: Handle, frame: pd.DataFrame, nodes: list[Hashable], kind: Any,
               is_working: bool) -> None:
    """The working likelihood takes even an ordered column as continuous."""
    if isinstance(kind, Mapping):
        kinds = kind
    else:
        kinds = {} if kind == "auto" else dict.fromkeys(nodes, kind)
    if strays := [label for label in kinds if label not in nodes and kinds[label] != "nominal"]:
        raise ArgumentError(f"kind: {strays[0]!r} is no node")
    dtypes = dict(zip(frame.columns, frame.dtypes))
    for j, label in enumerate(nodes):
        usual = "ordinal" if is_ordered(dtypes[label]) and not is_working else "auto"
        c.data_set_kind(data, j, KINDS.index(kinds.get(label, usual)))


def _notices(table: Handle, aside: Sequence[Hashable]) -> list[TableWarning]:
    notices = [TableWarning(respell(c.table_notice(table, k)))
               for k in range(c.table_notice_count(table))]
    for notice in notices:
        notice.columns = tuple(aside) if str(notice).startswith("set aside") else ()
    return notices


def read_table(source: Any, given: Given, is_working: bool) -> Table:
    describing = [label for option in _NAMING if option not in ("columns", "exclude", "composition")
                  for label in listed(given.get(option))]
    frame = with_index(as_frame(source, describing), describing)
    kinds = _find_kinds(given.get("kind", "auto"), frame.columns)
    named = _find_columns(given, frame.columns)
    roles = Roles(**{role: named[role] for role in _ROLES},
                  nominal=[label for label in kinds if kinds[label] == "nominal"])
    levels = given["levels"] if isinstance(given.get("levels"), Mapping) else {}
    with blaming("levels"):
        levels = {label: listed(levels[label]) for label in labels(list(levels), frame.columns)}

    # The library is given the candidates for nodes, and then what else the options name. It sets
    # aside no column that is asked for by its name.
    left_out = {*named["exclude"], *named["weights"], *roles.all()}
    chosen = {*named["columns"]} if "columns" in given else {*frame.columns}
    candidates = [label for label in frame.columns if label in chosen and label not in left_out]
    others = [label for option in named.keys() - {"exclude", "columns"} for label in named[option]]
    wanted = [label for label in candidates if "columns" in given or label in kinds]
    if "correlations" in given:
        frame = _rows_of_nodes(frame, candidates)
    pairs = _table_options(given, named)
    if candidates:
        pairs.append(("columns", f"1-{len(candidates)},{list_of(map(str, wanted))}"))
    if roles.nominal:
        pairs.append(("nominal", list_of(map(str, roles.nominal))))
    passed = flat(dict.fromkeys([*candidates, *roles.all(), *roles.nominal, *others]))
    legend = Legend(frame.index, passed, roles, {}, listed(given.get("missing")))
    table, legend.scales = read_columns(frame, legend, levels, pairs)

    with table:
        names = {c.table_column_name(table, j) for j in range(c.table_column_count(table))}
        nodes = [label for label in candidates if str(label) in names]
        notices = _notices(table, [label for label in candidates if str(label) not in names])
        if len(nodes) < 2:
            raise DataError("; ".join([f"a graph needs two columns of numbers, not {len(nodes)}",
                                       *map(str, notices)]))
        data = Handle("data", table, maker="table_create_data")
    _set_kinds(data, frame, nodes, given.get("kind", "auto"), is_working)
    legend.columns = frame.columns[frame.columns.isin(nodes)]
    return Table(data, legend, notices)
