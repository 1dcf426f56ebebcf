"""Which Spark columns can hold which keys."""

from typing import Any
from uuid import UUID

import numpy as np
from pyspark.sql import Column, DataFrame, functions, types

from ..dag.keys import IntegerKeys, Keys, PackedKeys
from ..errors import InputError
from .batches import KeyType

_NULL = types.NullType()
_SPARK_TYPES = {
    "int": types.LongType(),
    "str": types.StringType(),
    "uuid": types.StringType(),
    "bytes": types.BinaryType(),
}
_PYTHON_TYPES = {"int": (int, np.integer), "str": (str,), "uuid": (UUID,), "bytes": (bytes,)}


def spark_type(key_type: KeyType) -> types.DataType:
    if isinstance(key_type, str):
        return _SPARK_TYPES[key_type]
    return types.StructType([types.StructField(f"_{n}", spark_type(t)) for n, t in enumerate(key_type, 1)])


def type_of_columns(frame: DataFrame, *names: str) -> KeyType:
    """The type of key that the first column holds which is more than a literal NULL."""
    held = [_held(frame, name) for name in names]
    name, first = next(((n, t) for n, t in zip(names, held, strict=True) if t != _NULL), (names[0], _NULL))
    key_type = _key_type(first)
    if key_type is None:
        raise InputError(
            f"the column {name!r} is {first.simpleString()}, which cannot hold keys; cast it to an integer, "
            "to binary or to a string with the default collation"
        )
    return key_type


def key_column(frame: DataFrame, name: str, key_type: KeyType) -> Column:
    """The column in the one Spark type that executors read such keys from. A tuple with a NULL is NULL."""
    held, wanted = _held(frame, name), spark_type(key_type)
    if held != _NULL and _key_type(held) != _key_type(wanted):
        raise InputError(
            f"the column {name!r} is {held.simpleString()}, but its keys must be {wanted.simpleString()}; "
            "cast it"
        )
    column = functions.col(name).cast(wanted)
    if isinstance(wanted, types.StructType):
        for field in wanted.names:
            column = functions.when(functions.col(name).cast(wanted)[field].isNotNull(), column)
    return column


def type_of_keys(keys: Keys) -> KeyType | None:
    """None for a graph with no nodes, which suits any column."""
    if len(keys) == 0:
        return None
    if isinstance(keys, IntegerKeys):
        return "int"
    if isinstance(keys, PackedKeys) and keys.kind in _SPARK_TYPES:
        return keys.kind
    found = {tuple(map(_name_of, key)) if type(key) is tuple else _name_of(key) for key in keys.to_list()}
    key_type = found.pop()
    if found or not key_type or (isinstance(key_type, tuple) and not all(key_type)):
        raise InputError(
            "no Spark column can hold this index's keys; they must all be 64-bit integers, all strings, "
            "all bytes, all UUIDs, or all tuples of one shape"
        )
    return key_type


def _held(frame: DataFrame, name: str) -> types.DataType:
    if not isinstance(name, str):
        raise InputError(f"name one column with a string, not with {name!r}")
    return frame.select(name).schema[0].dataType


def _key_type(held: types.DataType) -> KeyType | None:
    if isinstance(held, types.IntegralType):
        return "int"
    if isinstance(held, types.StructType):
        fields: list[Any] = [_key_type(field.dataType) for field in held]
        return tuple(fields) if fields and all(isinstance(field, str) for field in fields) else None
    # Under another collation, Spark would take keys for equal that we tell apart.
    return "str" if held == types.StringType() else "bytes" if held == types.BinaryType() else None


def _name_of(value: Any) -> str:
    if isinstance(value, int | np.integer) and not -(2**63) <= value < 2**63:
        return ""
    return next((name for name, kinds in _PYTHON_TYPES.items() if isinstance(value, kinds)), "")
