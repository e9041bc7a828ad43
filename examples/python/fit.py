"""Fits a NumPy array through ctypes. The library takes its strides, so Python makes no copy."""

import ctypes
import warnings
from contextlib import ExitStack
from ctypes import POINTER, byref, c_char_p, c_int, c_size_t, c_void_p

import numpy as np
from numpy.typing import NDArray

NPN_MATRIX_PROBABILITY = 0

npn = ctypes.CDLL("libnpngm.so.1")
npn.npn_data_create.argtypes = [c_void_p, c_size_t, c_size_t, c_size_t, c_size_t, POINTER(c_void_p)]
npn.npn_result_matrix.argtypes = [c_void_p, c_int, c_void_p, c_size_t]
npn.npn_error_message.restype = npn.npn_result_warning.restype = c_char_p


def check(status: int) -> None:
    if status != 0:
        raise RuntimeError(npn.npn_error_message().decode())


def edge_probabilities(table: NDArray[np.float64]) -> NDArray[np.float64]:
    """`table` may be in C order, in Fortran order or a slice of either; NaN is an empty cell."""
    if table.ndim != 2 or table.dtype != np.float64:
        raise TypeError("the table must be a two-dimensional array of float64")
    if any(stride < 0 or stride % table.itemsize for stride in table.strides):
        raise ValueError("the strides must be whole elements and not negative: pass table.copy()")
    n, p = table.shape
    row_stride, column_stride = (stride // table.itemsize for stride in table.strides)

    data, result = c_void_p(), c_void_p()
    probabilities = np.empty((p, p))
    with ExitStack() as handles:
        check(npn.npn_data_create(table.ctypes.data, n, p, row_stride, column_stride, byref(data)))
        handles.callback(npn.npn_data_destroy, data)
        check(npn.npn_fit(data, None, byref(result)))
        handles.callback(npn.npn_result_destroy, result)
        check(npn.npn_result_matrix(result, NPN_MATRIX_PROBABILITY, probabilities.ctypes.data, p * p))
        if warning := npn.npn_result_warning(result):
            warnings.warn(warning.decode())
    return probabilities


def main() -> None:
    # Each log-normal column depends on the one before.
    table = np.exp(np.random.default_rng(2).normal(size=(300, 4)).cumsum(axis=1))
    probabilities = edge_probabilities(table)
    for i, j in np.argwhere(np.triu(probabilities) > 0.5):
        print(f"V{i + 1} - V{j + 1}: {probabilities[i, j]:.2f}")


if __name__ == "__main__":
    main()
