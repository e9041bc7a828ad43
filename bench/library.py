"""The part of libnpngm that the benchmarks call, through ctypes. NPNGM names another library file."""
import ctypes
import os
import time
from ctypes import byref, c_char_p, c_double, c_int, c_size_t, c_void_p
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Edges = NDArray[np.bool_]

ROOT = Path(__file__).resolve().parent.parent


def load(path: str | Path) -> ctypes.CDLL:
    library = ctypes.CDLL(str(path))
    library.npn_error_message.restype = c_char_p
    library.npn_result_warning.restype = c_char_p
    library.npn_result_draw_count.restype = c_size_t
    library.npn_options_transform.restype = c_void_p
    return library


LIBRARY = load(os.environ.get("NPNGM", ROOT / "lib/libnpngm.so"))


def call(name: str, *arguments: object, library: ctypes.CDLL = LIBRARY) -> None:
    """Call npn_NAME. An int is a size_t, a float a double, and an array its address."""

    def convert(value: object) -> object:
        if isinstance(value, np.ndarray):
            return c_void_p(value.ctypes.data)
        if isinstance(value, int):
            return c_size_t(value)
        return c_double(value) if isinstance(value, float) else value

    if getattr(library, f"npn_{name}")(*map(convert, arguments)) != 0:
        raise RuntimeError(library.npn_error_message().decode())


def shared_table(name: str, skipped: int = 0) -> Array | None:
    """A real table from the folder NPN_DATA, without its first `skipped` columns; None, with a
    notice, where it is absent."""
    path = Path(os.environ.get("NPN_DATA", ROOT.parent / "shared/data"), f"{name}.csv")
    if not path.exists():
        print(f"skipped: {name}.csv is not in NPN_DATA; see docs/reference/real-tables.md")
        return None
    return np.asarray(np.genfromtxt(path, delimiter=",", skip_header=1)[:, skipped:])


class Fit:
    """A timed fit. Each keyword is an option, as npn_options_set_KEYWORD takes it."""

    library = LIBRARY

    def __init__(self, table: Array, paper: bool = False, log: bool = False, **chosen: float):
        n, self.p = table.shape
        data, options, self.result = c_void_p(), c_void_p(), c_void_p()
        self.call("options_create", c_int(paper), byref(options))
        transform = c_void_p(self.library.npn_options_transform(options))
        self.call("transform_options_set_logarithm", transform, c_int(log))
        for name, value in chosen.items():
            self.call(f"options_set_{name}", options, value)

        start = time.perf_counter()
        self.call("data_create", table, n, self.p, *(step // 8 for step in table.strides), byref(data))
        self.call("fit", data, options, byref(self.result))
        self.seconds = time.perf_counter() - start

        self.library.npn_data_destroy(data)
        self.library.npn_options_destroy(options)
        self.draws: int = self.library.npn_result_draw_count(self.result)
        self.warned = self.library.npn_result_warning(self.result) is not None

    def __del__(self) -> None:
        self.library.npn_result_destroy(self.result)

    def call(self, name: str, *arguments: object) -> None:
        call(name, *arguments, library=self.library)

    def matrix(self, kind: int) -> Array:
        values = np.empty((self.p, self.p))
        self.call("result_matrix", self.result, c_int(kind), values, values.size)
        return values

    def probabilities(self) -> Array:
        return self.matrix(0)

    def errors(self) -> Array:
        return self.matrix(1)

    def transformed(self, column: int, x: Array) -> Array:
        x, mean = np.ascontiguousarray(x), np.empty(len(x))
        self.call("result_transform", self.result, column, c_int(0), x, len(x), 0.9, mean, None, None)
        return mean

    def mcc(self, omega: Array | Edges) -> float:
        pairs = ~np.tri(self.p, dtype=bool)
        found = self.probabilities()[pairs] > 0.5
        return float(np.corrcoef(found, omega[pairs] != 0)[0, 1]) if found.any() else 0.0


def fit_by(path: str) -> type[Fit]:
    """The like of Fit for another build's library file."""

    class OtherFit(Fit):
        library = load(path)

    return OtherFit
