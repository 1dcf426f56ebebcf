"""The forms in which users pass many keys."""

import sys
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager
from inspect import getattr_static
from typing import Any

import numpy as np

from ...errors import InputError, reworded
from .arrow import arrow_column
from .columns import Coded, Masked

_BUILT_IN = (list, tuple, set, frozenset, range)


def as_column(keys: Iterable[Any], name: str) -> Any:
    """Many keys as a list, a one-dimensional array or a Column. Arrays and columns are not copied."""
    if type(keys) in _BUILT_IN:
        return keys if type(keys) is list else list(keys)
    if isinstance(keys, np.ndarray):
        return _array_column(keys, name)
    if has_columns(keys):
        raise InputError(
            f"{name} must be a single column, not a whole {type(keys).__name__}; pass one of its columns"
        )
    if (column := _library_column(keys, name)) is not None:
        return column
    if isinstance(keys, str | bytes) or not isinstance(keys, Iterable):
        raise InputError(
            f"{name} must be a collection of nodes, not {briefly(keys)}; put a single node in a list"
        )
    if not hasattr(keys, "__array__"):
        return list(keys)
    array = np.asarray(keys)
    # NumPy would turn a library's dates into its own, and large integers beside a null into rounded floats.
    return _array_column(array, name) if array.dtype.kind in "iuOU" or array.ndim != 1 else list(keys)


def has_columns(value: object) -> bool:
    """Whether something is a table of any library. Nothing is called, since a lazy table would run."""
    if type(value) in _BUILT_IN or isinstance(value, Iterator):  # A cursor gives rows, whatever else it has.
        return False
    columns = getattr_static(value, "columns", None)
    return columns is not None and not callable(columns)


def is_instance(value: object, module: str, name: str) -> bool:
    """Like isinstance, without importing a module that the caller cannot have used."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def briefly(value: object) -> str:
    """A value as a message shows it: by its type, if it would take more than part of a line."""
    text = repr(value)
    return text if len(text) <= 80 and "\n" not in text else f"a {type(value).__name__}"


def converting(what: str) -> AbstractContextManager[None]:
    """Wraps calls that ask another library for its data. Each library has errors of its own."""

    def unreadable(error: Exception) -> InputError:
        cause = str(error).partition("\n")[0][:200] or type(error).__name__
        return InputError(f"{what} could not be read ({cause}); mend that, and pass it again")

    return reworded(unreadable)


def _array_column(array: Any, name: str) -> Any:
    if array.ndim != 1:
        raise InputError(f"{name} must have one dimension, not the shape {array.shape}; pass a single column")
    plain = np.asarray(array)
    # The items of other kinds stay NumPy's own, since tolist would turn some dates into integers.
    values = plain if plain.dtype.kind in "iuOUSb" else list(plain)
    if type(array) is not np.ndarray and np.ma.is_masked(array):
        return Masked(values, np.ma.getmaskarray(array), None)
    return values


def _library_column(keys: Any, name: str) -> Any:
    """The keys as their library holds them, or else as it lists them. None if they are of no such library."""
    pandas, polars = sys.modules.get("pandas"), sys.modules.get("polars")
    if pandas and isinstance(keys, pandas.Series | pandas.Index | pandas.api.extensions.ExtensionArray):
        return _pandas_column(pandas, keys, name)
    if polars and isinstance(keys, polars.Series) and keys.dtype == polars.Object:
        return keys.to_list()  # its Arrow form holds the objects' addresses
    if not speaks_arrow(keys):
        return None
    with converting(name):
        if (column := arrow_column(keys)) is not None:
            return column
        for method in "to_pylist", "to_list":  # Iterating over Arrow would give wrappers, not values.
            if hasattr(keys, method):
                return getattr(keys, method)()
    raise InputError(f"{name} must be a single column of integers or text; select one, or cast it")


def speaks_arrow(value: object) -> bool:
    return hasattr(value, "__arrow_c_stream__") or hasattr(value, "__arrow_c_array__")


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
