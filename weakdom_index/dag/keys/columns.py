"""The forms in which users pass many keys."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from ...errors import InputError


def as_column(keys: Iterable[Any], name: str) -> Any:
    """Many keys as a list or a one-dimensional array. Arrays and pandas columns are not copied."""
    if type(keys) is list:
        return keys
    if isinstance(keys, str | bytes) or not isinstance(keys, Iterable):
        raise InputError(f"{name} must be a collection of nodes, not {keys!r}; put a single node in a list")
    if not hasattr(keys, "__array__"):
        return list(keys)
    array = np.asarray(keys)
    if array.ndim != 1:
        raise InputError(f"{name} must have one dimension, not the shape {array.shape}; pass a single column")
    # NumPy would turn dates into numbers, and large integers beside a missing value into rounded floats.
    return array if array.dtype.kind in "iuOU" else list(keys)
