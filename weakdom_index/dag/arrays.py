"""The arrays that kernels take."""

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int32]
Longs = NDArray[np.int64]
Bools = NDArray[np.bool_]

MAX_COUNT = 2**31 - 2
"""The most nodes, and the most edges, that 32-bit ids and offsets can address."""


def inverse(permutation: Ints) -> Ints:
    """Turn ranks into an order, or an order into ranks."""
    result = np.empty(len(permutation), np.int32)
    result[permutation] = np.arange(len(permutation), dtype=np.int32)
    return result
