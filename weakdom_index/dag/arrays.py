"""The arrays that kernels take."""

from math import prod
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

Ints = NDArray[np.int32]
Longs = NDArray[np.int64]
Bools = NDArray[np.bool_]

MAX_COUNT = 2**31 - 2
"""The most nodes, and the most edges, that 32-bit ids and offsets can address."""

CACHE_LINE = 64


def aligned_empty(shape: tuple[int, ...], kind: DTypeLike) -> NDArray[Any]:
    """An array that starts on a cache line."""
    size = prod(shape) * np.dtype(kind).itemsize
    room = np.empty(size + CACHE_LINE, np.uint8)
    skip = -room.ctypes.data % CACHE_LINE
    return room[skip : skip + size].view(kind).reshape(shape)


def aligned(array: NDArray[Any]) -> NDArray[Any]:
    """A copy that starts on a cache line."""
    copy = aligned_empty(array.shape, array.dtype)
    copy[...] = array
    return copy


def inverse(permutation: Ints) -> Ints:
    """Turn ranks into an order, or an order into ranks."""
    result = np.empty(len(permutation), np.int32)
    result[permutation] = np.arange(len(permutation), dtype=np.int32)
    return result


def is_integer_type(kind: type) -> bool:
    """Whether a type is int or one of NumPy's integers, among which NumPy also counts timedelta64."""
    return kind is int or (issubclass(kind, np.integer) and not issubclass(kind, np.timedelta64))
