"""Hands the columns of a data frame to the library, which has the rules for reading them."""
import datetime
import unicodedata
from collections.abc import Iterable, Sequence
from decimal import Decimal
from enum import IntEnum
from numbers import Real
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from pandas.api import types

from ._library import Array
from .errors import DataError

Scale = dict[Any, float]  # the value of each answer


class Type(IntEnum):
    NUMBERS = 0
    DURATIONS = 1
    TEXTS = 2
    CATEGORIES = 3
    ORDERED = 4


class Column(NamedTuple):
    type: Type
    values: Array  # the numbers, or each row's place among the words
    cells: Sequence[Any] = ()  # that the words stand for
    words: Sequence[str] = ()


def label_of(cell: object) -> str:
    """A whole number is written as one, also where an empty cell has made its column float."""
    if isinstance(cell, (float, np.floating)) and float(cell).is_integer():
        return str(int(cell))
    if isinstance(cell, datetime.datetime) and cell.time() == datetime.time():
        return cell.date().isoformat()
    return cell.decode(errors="replace") if isinstance(cell, bytes) else str(cell).strip()


def number_of(cell: object) -> float | None:
    if isinstance(cell, (Real, Decimal, np.bool_)):
        return float(cell)
    try:
        return float(cell) if isinstance(cell, str) and "_" not in cell else None
    except ValueError:
        return None


def list_of(items: Iterable[str]) -> str:
    """A line of CSV."""
    return ",".join('"' + item.replace('"', '""') + '"' for item in items)


def is_ordered(dtype: object) -> bool:
    return isinstance(dtype, pd.CategoricalDtype) and bool(dtype.ordered)


def _spelt_alike(words: list[str]) -> list[str]:
    """Words that are the same text in Unicode take its composed spelling, if they differ."""
    composed = [unicodedata.normalize("NFC", word) for word in words]
    return composed if len(set(composed)) < len(set(words)) else words


def _words(cells: Sequence[Any], as_labels: bool) -> list[str]:
    """Midnights alone are dates. Among other times they keep their hour and their zone."""
    timed = not as_labels and any(
        isinstance(cell, datetime.datetime) and cell.time() != datetime.time() for cell in cells)
    return _spelt_alike([str(cell) if timed else label_of(cell) for cell in cells])


def _distinct(series: Any, as_labels: bool) -> Column:
    if isinstance(series.dtype, pd.CategoricalDtype):
        kind = Type.ORDERED if series.cat.ordered else Type.CATEGORIES
        places, cells = series.cat.codes.to_numpy(), series.cat.categories.tolist()
    else:
        kind = Type.TEXTS
        array = series.array if series.dtype.kind in "Mm" else series.values
        try:
            places, cells = pd.factorize(array)
        except TypeError:
            places, cells = pd.factorize(series.map(str, na_action="ignore"))
    return Column(kind, np.where(places < 0, np.nan, places), list(cells),
                  _words(list(cells), as_labels))


def column_of(series: Any, as_labels: bool, as_time: bool) -> Column:
    """With `as_labels` even numbers go as words, so that each keeps all its digits."""
    dtype = series.dtype
    if isinstance(dtype, np.dtype) and dtype.kind in "iuf" and not as_labels:  # for speed
        return Column(Type.NUMBERS, np.asarray(series.values, float))
    if types.is_complex_dtype(dtype):
        raise DataError(f"column {series.name!r} holds complex numbers")
    if as_time and isinstance(dtype, pd.PeriodDtype):
        counts = [np.nan if period is pd.NaT else period.ordinal for period in series]
        return Column(Type.NUMBERS, np.array(counts, float))
    if dtype.kind == "m" and not as_labels:
        seconds = pd.to_timedelta(series.astype(object)).dt.total_seconds()  # Arrow's too
        return Column(Type.DURATIONS, seconds.to_numpy(float, na_value=np.nan))
    if as_labels or types.is_bool_dtype(dtype) or not types.is_numeric_dtype(dtype):
        return _distinct(series, as_labels)
    return Column(Type.NUMBERS, series.to_numpy(float, na_value=np.nan))
