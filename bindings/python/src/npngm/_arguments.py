"""Checks that an argument is of the right type, which C cannot. The library judges its range."""
from collections.abc import Hashable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from difflib import get_close_matches
from numbers import Integral, Real
from typing import Any

import numpy as np
import pandas as pd

from ._library import NO_INDEX
from .errors import ArgumentError


@contextmanager
def blaming(option: str) -> Iterator[None]:
    """Puts the name of an argument before the errors about its value."""
    try:
        yield
    except ArgumentError as error:
        if error.option is None:
            error.args, error.option = (f"{option}: {error}",), option
        raise


def count(value: Any, least: int = 0, most: int = NO_INDEX - 1) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        raise ArgumentError(f"expected a whole number from {least} up, not {value!r}")
    if int(value) > most:
        raise ArgumentError(f"{value} is too large")
    return int(value)


def seed(value: Any) -> int:
    return count(value, most=2**64 - 1)


def number(value: Any) -> float:
    if isinstance(value, bool) or not isinstance(value, Real):
        raise ArgumentError(f"expected a number, not {value!r}")
    return float(value)


def switch(value: Any) -> bool:
    if not isinstance(value, (bool, np.bool_)):
        raise ArgumentError(f"expected True or False, not {value!r}")
    return bool(value)


def choice(value: Any, words: Sequence[str]) -> int:
    """The position of a word. The words stand in the order of the library's enumerators."""
    if not isinstance(value, str) or value not in words:
        raise ArgumentError(f"expected one of {', '.join(map(repr, words))}, not {value!r}")
    return words.index(value)


def listed(value: Any) -> list[Any]:
    """The items of a list, of which a single one may stand alone."""
    if value is None:
        return []
    return list(value) if isinstance(value, Iterable) and not isinstance(value, str) else [value]


def labels(value: Any, columns: "pd.Index[Any]") -> list[Hashable]:
    """One label or a list of them, all of which must be among `columns`."""
    chosen = [value] if isinstance(value, tuple) and value in columns else listed(value)
    for label in chosen:
        if not isinstance(label, Hashable):
            raise ArgumentError(f"expected the names of columns, not {label!r}")
        if label not in columns:
            near = get_close_matches(str(label), [str(column) for column in columns], 1)
            hint = f"; did you mean {near[0]!r}?" if near else ""
            raise ArgumentError(f"there is no column {label!r}{hint}")
    return list(dict.fromkeys(chosen))
