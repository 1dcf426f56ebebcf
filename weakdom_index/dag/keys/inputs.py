"""The forms in which users pass many keys."""

import sys
from collections.abc import Iterable
from typing import Any

import numpy as np

from ...errors import InputError
from .arrow import arrow_column
from .columns import Coded, Masked


def as_column(keys: Iterable[Any], name: str) -> Any:
    """Many keys as a list, a one-dimensional array or a Column. Arrays and columns are not copied."""
    if type(keys) is list:
        return keys
    if type(keys) is not np.ndarray and (column := _library_column(keys, name)) is not None:
        return column
    if isinstance(keys, str | bytes) or not isinstance(keys, Iterable):
        raise InputError(f"{name} must be a collection of nodes, not {keys!r}; put a single node in a list")
    if not hasattr(keys, "__array__"):
        return list(keys)
    array = np.asarray(keys)
    if array.ndim != 1:
        raise InputError(f"{name} must have one dimension, not the shape {array.shape}; pass a single column")
    if hasattr(keys, "to_pylist"):  # iterating over Arrow gives wrappers, not values
        return keys.to_pylist()
    # NumPy would turn dates into numbers, and large integers beside a missing value into rounded floats.
    return array if array.dtype.kind in "iuOU" else list(keys)


def _library_column(keys: Any, name: str) -> Any:
    """The keys in the form in which their library holds them, or None."""
    pandas, polars = sys.modules.get("pandas"), sys.modules.get("polars")
    if pandas and isinstance(keys, pandas.Series | pandas.Index | pandas.api.extensions.ExtensionArray):
        return _pandas_column(pandas, keys, name)
    if polars and isinstance(keys, polars.Series) and keys.dtype == polars.Object:
        return keys.to_list()  # its Arrow form holds the objects' addresses
    if len(getattr(keys, "shape", ())) > 1:  # a frame would be converted just to be refused
        return None
    return arrow_column(keys)


def _pandas_column(pandas: Any, keys: Any, name: str) -> Any:
    """Asked for Arrow, pandas would need pyarrow, and would convert what it does not hold so."""
    if isinstance(keys.dtype, np.dtype):
        return None
    array = getattr(keys, "array", keys)
    if isinstance(array, pandas.arrays.ArrowExtensionArray):
        return arrow_column(array.__arrow_array__(), array.dtype.na_value)
    if isinstance(array, pandas.arrays.IntegerArray):
        values = array.to_numpy(array.dtype.numpy_dtype, na_value=0)
    elif isinstance(array, pandas.Categorical) and len(array.categories):
        values = Coded(array.codes, as_column(array.categories, name))
    else:
        return None
    nulls = array.isna()
    return Masked(values, nulls, array[nulls.argmax()]) if nulls.any() else values
