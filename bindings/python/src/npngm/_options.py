"""The arguments of fit() as the library's options, whose names, ranges and conflicts it knows."""
import itertools
from collections.abc import Callable, Iterable, Mapping
from difflib import get_close_matches
from numbers import Integral, Real
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ._arguments import blaming, labels, listed
from ._cells import label_of
from ._library import Handle, c, texts
from .errors import ArgumentError

Given = Mapping[str, Any]  # without the arguments that are None
Setters = Mapping[str, Callable[[Any, Any], object]]


class Option(NamedTuple):
    name: str
    section: str
    form: str
    default: str
    help: str


def _list_options(text: Callable[[int, int], str]) -> dict[str, Option]:
    rows = itertools.takewhile(lambda row: text(row, 0), itertools.count())
    options = [Option(*(text(row, part) for part in range(5))) for row in rows]
    return {option.name: option for option in options
            if option.section not in ("", "How the file is laid out")}


OF_FIT, OF_TABLE = _list_options(c.option_text), _list_options(c.table_option_text)


def refuse_unknown(names: Iterable[str], known: Iterable[str]) -> None:
    for name in sorted({*names} - {*known}):
        near = get_close_matches(name, known, 1)
        raise ArgumentError(f"there is no argument {name}"
                            + (f"; did you mean {near[0]}?" if near else ""))


def text_of(value: Any) -> str:
    """A value as the command line would have it."""
    if isinstance(value, (bool, np.bool_)):
        return "on" if value else "off"
    if isinstance(value, Real) and not isinstance(value, Integral):
        return repr(float(value))
    if isinstance(value, Mapping):
        return "\n".join(f"{name}={label_of(each)}" for name, each in value.items())
    if isinstance(value, Iterable) and not isinstance(value, str):
        return ",".join(map(text_of, value))
    return str(value)


def several(value: Any) -> list[Any]:
    """The lists in a list of lists, of which a single one may stand alone."""
    items = listed(value)
    alone = items and (isinstance(items[0], str) or not isinstance(items[0], Iterable))
    return [items] if alone else items


def parse(kind: str, pairs: list[tuple[str, Any]]) -> Handle:
    return Handle(kind, texts(name for name, _ in pairs), texts(text for _, text in pairs),
                  len(pairs), maker=f"{kind}_parse")


def create_options(given: Given) -> Handle:
    pairs = [(name, text_of(value) if name in OF_FIT else None)
             for name, value in given.items() if name != "setting"]
    return parse("options",
                 pairs + [("setting", text_of(each)) for each in several(given.get("setting"))])


def apply(setters: Setters, given: Given, target: object) -> None:
    for name, setter in setters.items():
        if name in given:
            with blaming(name):
                setter(target, given[name])


def set_prior_edges(options: Handle, pairs: Any, columns: "pd.Index[Any]") -> None:
    if isinstance(pairs, pd.DataFrame):
        pairs = pairs.iloc[:, :3].itertuples(index=False, name=None)
    elif isinstance(pairs, Mapping):
        pairs = [(*listed(ends), probability) for ends, probability in pairs.items()]
    prior = np.full((len(columns), len(columns)), np.nan)
    for entry in map(listed, listed(pairs)):
        if len(entry) != 3:
            raise ArgumentError(f"expected two columns and a probability, not {entry!r}")
        ends, value = labels(entry[:2], columns), entry[2]
        if len(ends) == 1:
            raise ArgumentError(f"{ends[0]!r} is paired with itself")
        probability = pd.to_numeric({"in": 1, "out": 0}.get(str(value), value), errors="coerce")
        if not 0 <= probability <= 1:
            raise ArgumentError(f'{value!r} is not "in", "out" or a probability from 0 to 1')
        i, j = map(columns.get_loc, ends)
        if not np.isnan(prior[i, j]) and prior[i, j] != probability:
            raise ArgumentError(f"{ends[0]!r} and {ends[1]!r} have two probabilities")
        prior[i, j] = prior[j, i] = probability
    c.options_set_edge_prior(options, prior, len(columns))
