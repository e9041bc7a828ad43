"""Calls into the C library. ctypes releases the interpreter lock for each."""
import ctypes
import weakref
from collections.abc import Callable, Iterable
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import errors
from ._prototypes import POINTER, PROTOTYPES, STATUS
from ._spelling import respell, spell

Array = NDArray[np.float64]
NO_INDEX = ctypes.c_size_t(-1).value


class Paused(Exception):
    """The progress callback stopped a call."""


_ERRORS: dict[int, type[errors.NpngmError]] = {
    1: errors.ArgumentError, 3: errors.OutOfMemoryError, 4: errors.LimitError, 5: errors.DataError,
    6: errors.NumericError, 7: errors.NumericError, 8: errors.NumericError, 9: errors.ThreadError,
    11: errors.StateError, 12: errors.FormatError, 13: errors.VersionError,
    14: errors.MismatchError,
}
_CANCELLED, _FILE = 10, 15
_MOST_COLUMNS = 40000


def _load() -> ctypes.CDLL:
    for suffix in EXTENSION_SUFFIXES:
        path = Path(__file__).with_name("libnpngm" + suffix)
        if path.exists():
            return ctypes.CDLL(str(path), use_errno=True)
    raise ImportError("npngm's C library has not been built; install the package with pip")


LIBRARY = _load()


def encode(text: str) -> bytes:
    if "\0" in text:
        raise errors.ArgumentError(f"{text!r} holds a NUL character")
    return text.encode("utf-8", "backslashreplace")


def decode(text: bytes) -> str:
    return text.decode("utf-8", "replace")


def texts(items: Iterable[str | None]) -> "ctypes.Array[ctypes.c_char_p]":
    encoded = [None if item is None else encode(item) for item in items]
    return (ctypes.c_char_p * len(encoded))(*encoded)


def _failure(status: int) -> Exception:
    """The calling thread's latest failure. Its row and column are still positions."""
    if status == _CANCELLED:
        return Paused()
    cause = ctypes.get_errno()
    message, option = c.error_message(), c.error_option()
    if status == _FILE:
        return OSError(cause, message)
    if option is not None:
        message = respell(message) if f"`{option}" in message else f"{message} ({spell(option)})"
    error = _ERRORS.get(status, errors.NpngmError)(message)
    error.option = option
    error.row, error.column = (
        None if index == NO_INDEX else index for index in (c.error_row(), c.error_column()))
    if error.column is not None:
        error._blamed = frozenset(filter(c.error_blames, range(_MOST_COLUMNS)))
    return error


def _lower(argument: object) -> object:
    if isinstance(argument, np.ndarray):
        return argument.ctypes.data
    return encode(argument) if isinstance(argument, str) else argument


class _Functions:
    """c.NAME() calls npn_NAME(). It takes arrays and str, gives str, and raises for a status."""

    def __getattr__(self, name: str) -> Callable[..., Any]:
        if name not in PROTOTYPES:
            raise AttributeError(name)
        returns, *takes = PROTOTYPES[name]
        function = LIBRARY["npn_" + name]
        function.argtypes = takes
        function.restype = ctypes.c_int if returns is STATUS else returns

        def call(*arguments: object) -> Any:
            value = function(*map(_lower, arguments))
            if returns is STATUS and value != 0:
                raise _failure(value)
            return decode(value) if isinstance(value, bytes) else value

        setattr(self, name, call)
        return call


c = _Functions()


class Handle:
    """An object of the library, made by npn_KIND_create() or another `maker`. It is destroyed with
    the last reference to it or at the end of a `with` block, and keeps alive what it `borrows`."""

    def __init__(self, kind: str, *arguments: object, maker: str | None = None,
                 borrows: object = None) -> None:
        self._as_parameter_ = POINTER()
        self._borrows = borrows
        destroy = getattr(c, f"{kind}_destroy")
        self._destroy = weakref.finalize(self, destroy, self._as_parameter_)
        setattr(self._destroy, "atexit", False)  # a daemon thread may still be using it
        getattr(c, maker or f"{kind}_create")(*arguments, ctypes.byref(self._as_parameter_))

    def __enter__(self) -> "Handle":
        return self

    def __exit__(self, *exception: object) -> None:
        self._destroy()


def to_bytes(kind: str, handle: Handle) -> bytes:
    """A result in the library's saved format."""
    size = getattr(c, f"{kind}_byte_count")(handle)
    buffer = ctypes.create_string_buffer(size)
    getattr(c, f"{kind}_to_bytes")(handle, buffer, size)
    return buffer.raw
