"""Keys that are 64-bit integers."""

from functools import cached_property
from typing import Any

import numpy as np

from ..arrays import Ints, Longs, is_integer_type
from . import integers_cy
from .base import Keys
from .columns import Spelled
from .spelling_cy import whole_number

_INT64_MAX = 2**63 - 1


class IntegerKeys(Keys):
    """Rising 64-bit integers, which become Python objects only on the way out."""

    def __init__(self, values: Longs) -> None:
        self.values = values
        self.are_ids = len(values) == 0 or bool(values[0] == 0 and values[-1] == len(values) - 1)

    def __reduce__(self) -> tuple[Any, ...]:
        return IntegerKeys, (self.values,)

    def __len__(self) -> int:
        return len(self.values)

    @cached_property
    def _table(self) -> integers_cy.IntegerTable:
        return integers_cy.IntegerTable(self.values)

    def find(self, key: Any) -> int:
        if not self.are_ids:
            return self._table.find(key)
        whole = key if type(key) is int else whole_number(key)
        return whole if whole is not None and 0 <= whole < len(self.values) else -1

    def find_values(self, keys: Any) -> Ints:
        values = as_integers(keys)
        if values is None:
            return np.fromiter(map(self.find, keys), np.int32, len(keys))
        if self.are_ids:
            return np.where((values >= 0) & (values < len(self)), values, -1).astype(np.int32)
        ids = np.empty(len(values), np.int32)
        self._table.find_all(values, ids)
        return ids

    def find_spelled(self, keys: Spelled) -> Ints:
        return np.full(len(keys), -1, np.int32)

    def take(self, ids: Ints) -> list[Any]:
        return (ids if self.are_ids else self.values[ids]).tolist()  # type: ignore[no-any-return]


def as_integers(keys: Any) -> Longs | None:
    """The keys as a 64-bit array, when all are plain integers that fit in one."""
    if isinstance(keys, np.ndarray) and keys.dtype.kind in "iu":
        if keys.dtype.kind == "u" and keys.dtype.itemsize == 8 and keys.size and keys.max() > _INT64_MAX:
            return None
        return np.ascontiguousarray(keys, np.int64)
    if all(map(is_integer_type, set(map(type, keys)))):
        try:
            return np.fromiter(keys, np.int64, len(keys))
        except OverflowError:
            return None
    return None


def number_integers(values: Longs) -> tuple[IntegerKeys, Ints]:
    """The distinct values as keys, and the id of each value."""
    if len(values) and values.min() >= 0 and (top := int(values.max())) < 4 * len(values):
        present = np.zeros(top + 1, np.bool_)
        present[values] = True
        keys = IntegerKeys(np.flatnonzero(present).astype(np.int64, copy=False))
        if keys.are_ids:
            return keys, values.astype(np.int32)
        return keys, (np.cumsum(present, dtype=np.int32) - 1)[values]
    distinct, ids = np.unique(values, return_inverse=True)
    return IntegerKeys(distinct), ids.astype(np.int32)
