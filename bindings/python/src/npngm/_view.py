"""A result with the settings for showing it, and the library's outputs as frames and texts."""
import ctypes
import itertools
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from ._arguments import blaming, choice, count, number, switch
from ._bar import Bar
from ._cells import label_of
from ._library import Array, Handle, c, decode, encode, texts
from ._options import Given, Setters, apply
from ._prototypes import SPELLER
from ._runner import Finder
from ._spelling import spell
from ._table import Legend, flat
from .errors import ArgumentError
from .warnings import NpngmWarning, Severity, class_of

SETTINGS = ("threshold", "fdr", "all_pairs", "level", "scale", "title", "groups", "strongest")

_OUTPUTS = list(itertools.takewhile(bool, map(c.output_name, itertools.count())))
_SEVERITIES: tuple[Severity, ...] = ("notice", "choice", "fault")
_NUMBER, _COUNT, _TEXT, _COLUMN = range(4)

_SETTERS: Setters = {
    "threshold": lambda to, x: c.view_set_threshold(to, number(x)),
    "fdr": lambda to, x: c.view_set_fdr(to, number(x)),
    "all_pairs": lambda to, x: c.view_set_all_pairs(to, switch(x)),
    "level": lambda to, x: c.view_set_level(to, number(x)),
    "scale": lambda to, x: c.view_set_scale(to, choice(x, ["standard", "model"])),
    "title": lambda to, x: c.view_set_title(to, str(x)),
    "strongest": lambda to, x: c.view_set_strongest(to, count(x, 2)),
}


def _write_spelling(_: object, option: bytes, value: bytes | None, text: int, room: int) -> None:
    spelt = encode(spell(decode(option), None if value is None else decode(value)))
    if len(spelt) >= room:
        spelt = encode(spell(decode(option)))[:room - 1]
    ctypes.memmove(text, spelt + b"\0", len(spelt) + 1)


_speller = SPELLER(_write_spelling)


def _node_table(groups: Any, columns: "pd.Index[Any]") -> pd.DataFrame:
    """A row for each column: its group, and any further attributes. Other names are passed over."""
    if isinstance(groups, pd.DataFrame) and groups.shape[1] > 0:
        is_indexed = groups.index.isin(columns).any() and not groups.iloc[:, 0].isin(columns).any()
        table = groups if is_indexed else groups.set_index(groups.columns[0])
    elif isinstance(groups, (Mapping, pd.Series)):
        table = pd.Series(dict(groups), dtype=object).to_frame()
    else:
        raise ArgumentError("expected a mapping, a series or a frame from columns to their groups")
    table = table[table.index.isin(columns)]
    if table.empty and len(groups) > 0:
        raise ArgumentError(f"no fitted column, such as {columns[0]!r}, is given a group")
    if table.index.has_duplicates:
        raise ArgumentError(f"{table.index[table.index.duplicated()][0]!r} is given twice")
    return table.astype(object).reindex(columns)


def _labels_of(values: "pd.Series[Any]") -> list[str | None]:
    return [None if pd.isna(value) else label_of(value) for value in values]


def check_settings(settings: Given, columns: "pd.Index[Any]") -> None:
    """Refuses bad settings while there is no result yet to try them on."""
    if "threshold" in settings and "fdr" in settings:
        raise ArgumentError("give threshold or fdr, not both")
    for name in settings.keys() & {"threshold", "fdr", "level"}:
        with blaming(name):
            value = number(settings[name])
            if not (0 <= value <= 1 if name == "threshold" else 0 < value < 1):
                raise ArgumentError(f"expected a number between 0 and 1, not {value}")
    with blaming("all_pairs"):
        switch(settings.get("all_pairs", False))
    with blaming("scale"):
        choice(settings.get("scale", "standard"), ["standard", "model"])
    with blaming("strongest"):
        count(settings.get("strongest", 2), 2)
    with blaming("groups"):
        _node_table(settings.get("groups", {}), columns)


class View:
    def __init__(self, result: Handle, legend: Legend, settings: Given) -> None:
        self._legend = legend
        self._handle = Handle("view", result, borrows=result)
        c.view_set_speller(self._handle, _speller, None)
        apply(_SETTERS, settings, self._handle)
        given = _node_table(settings.get("groups", {}), legend.columns)
        self.node_groups = _labels_of(given.iloc[:, 0])
        self.node_attributes = given.iloc[:, 1:]
        if "groups" in settings:
            c.view_set_node_groups(self._handle, texts(self.node_groups), len(given))
        for name, values in self.node_attributes.items():
            c.view_add_node_attribute(self._handle, str(name), texts(_labels_of(values)),
                                      len(given))

    def text(self, output: str) -> str:
        with Handle("document", self._handle, _OUTPUTS.index(output)) as document:
            return str(c.document_text(document))

    def frame(self, output: str) -> pd.DataFrame:
        with Handle("listing", self._handle, _OUTPUTS.index(output)) as listing:
            fields = range(c.listing_field_count(listing))
            return pd.DataFrame(dict(self._field(listing, field) for field in fields))

    def find(self, output: str, inputs: tuple[object, ...], work: Handle,
             quiet: bool = False) -> pd.DataFrame:
        """The table of an output that takes more than the result."""
        Finder(self._handle, getattr(c, f"view_add_{output}"), inputs, work).run(Bar(not quiet))
        return self.frame(output)

    def _field(self, listing: Handle, field: int) -> tuple[str, Any]:
        name, kind = ctypes.c_char_p(), ctypes.c_int()
        c.listing_field(listing, field, ctypes.byref(name), ctypes.byref(kind))
        title, size = decode(name.value or b""), c.listing_row_count(listing)
        if kind.value == _TEXT:
            words = (ctypes.c_char_p * size)()
            c.listing_texts(listing, field, words, size)
            return title, np.array([None if word is None else decode(word) for word in words],
                                   object)
        values = np.empty(size)
        c.listing_numbers(listing, field, values, size)
        if kind.value == _NUMBER:
            return title, values
        if kind.value == _COLUMN:
            return title, self._legend.columns.take(values.astype(int))
        if title == "row":
            return title, flat(self._legend.rows.take(values.astype(int) - 1))
        if np.isnan(values).any():
            return title, pd.Series(values).astype("Int64")
        return title, values.astype(bool if title in ("selected", "flagged", "holds") else int)

    def positions(self, layout: str) -> Array:
        """The nodes' x and y."""
        places = np.empty((2, len(self._legend.columns)))
        with blaming("layout"):
            c.view_positions(self._handle, choice(layout, ["circle", "force"]), places[0],
                             places[1], places.shape[1])
        return places.T

    def colours(self) -> list[str]:
        colours = (ctypes.c_char_p * len(self._legend.columns))()
        c.view_colours(self._handle, colours, len(colours))
        return [decode(colour or b"") for colour in colours]


def read_warnings(result: Handle, columns: "pd.Index[Any]") -> list[NpngmWarning]:
    found = []
    for index in range(c.result_warning_count(result)):
        at = c.result_warning_at(result, index)
        message, option = c.warning_message(at), c.warning_option(at)
        if option is not None:
            message += f" ({spell(option, c.warning_value(at))})"
        places = np.empty(c.warning_column_count(at), np.uintp)
        c.warning_columns(at, places, places.size)
        warning = class_of(c.warning_name(c.warning_get_code(at)))(message)
        warning.severity, warning.option = _SEVERITIES[c.warning_severity(at)], option
        warning.columns = tuple(columns.take(places.astype(int)))
        found.append(warning)
    return found
