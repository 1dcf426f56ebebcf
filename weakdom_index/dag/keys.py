"""The two-way mapping between users' keys and the dense ids 0..n-1."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable
from functools import cached_property
from numbers import Real
from typing import Any
from uuid import UUID

import numpy as np

from ..errors import InputError, NodeNotFound
from . import keys_cy
from .arrays import Ints, Longs

_INT64_MIN, _INT64_MAX = -(2**63), 2**63 - 1


class Keys(ABC):
    @abstractmethod
    def __len__(self) -> int: ...

    @abstractmethod
    def find(self, key: object) -> int:
        """The id of a key, or -1."""

    @abstractmethod
    def find_all(self, keys: Any) -> Ints:
        """The id of each key of a list or a one-dimensional array, or -1."""

    @abstractmethod
    def take(self, ids: Ints) -> list[Any]:
        """The key of each id."""

    def to_list(self) -> list[Any]:
        return self.take(np.arange(len(self), dtype=np.int32))

    def id_of(self, key: object) -> int:
        node = self.find(key)
        if node < 0:
            raise NodeNotFound(key)
        return node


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
    def _table(self) -> keys_cy.IntegerTable:
        slots = np.full((2 << (len(self) * 3 // 4).bit_length(), 2), -1, np.int64)
        return keys_cy.IntegerTable(self.values, slots)

    def find(self, key: Any) -> int:
        if type(key) is not int:
            # As in a dict, 1.0 and NumPy's 1 name the node 1.
            if not (isinstance(key, Real) and _INT64_MIN <= float(key) <= _INT64_MAX and key % 1 == 0):
                return -1
            key = int(key)  # type: ignore[call-overload]
        if self.are_ids:
            return key if 0 <= key < len(self.values) else -1
        return self._table.find(key) if _INT64_MIN <= key <= _INT64_MAX else -1

    def find_all(self, keys: Any) -> Ints:
        values = as_integers(keys)
        if values is None:
            return np.fromiter(map(self.find, keys), np.int32, len(keys))
        if self.are_ids:
            return np.where((values >= 0) & (values < len(self)), values, -1).astype(np.int32)
        ids = np.empty(len(values), np.int32)
        self._table.find_all(values, ids)
        return ids

    def take(self, ids: Ints) -> list[Any]:
        return (ids if self.are_ids else self.values[ids]).tolist()  # type: ignore[no-any-return]


class ObjectKeys(Keys):
    """Any hashable keys."""

    def __init__(self, values: list[Any]) -> None:
        self.values = values

    def __reduce__(self) -> tuple[Any, ...]:
        return ObjectKeys, (self.values,)

    def __len__(self) -> int:
        return len(self.values)

    @cached_property
    def ids(self) -> dict[Hashable, int]:
        return dict(zip(self.values, range(len(self.values)), strict=True))

    def find(self, key: object) -> int:
        try:
            return self.ids.get(key, -1)
        except TypeError:
            return -1

    def find_all(self, keys: Any) -> Ints:
        ids = np.empty(len(keys), np.int32)
        try:
            keys_cy.find_objects(self.ids, keys.tolist() if isinstance(keys, np.ndarray) else keys, ids)
        except TypeError:
            return np.fromiter(map(self.find, keys), np.int32, len(keys))
        return ids

    def take(self, ids: Ints) -> list[Any]:
        return keys_cy.take_objects(self.values, np.ascontiguousarray(ids, np.int32))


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


def as_integers(keys: Any) -> Longs | None:
    """The keys as a 64-bit array, when all are plain integers that fit in one."""
    if isinstance(keys, np.ndarray) and keys.dtype.kind in "iu":
        if keys.dtype == np.uint64 and keys.size and keys.max() > _INT64_MAX:
            return None
        return np.ascontiguousarray(keys, np.int64)
    if all(kind is int or issubclass(kind, np.integer) for kind in set(map(type, keys))):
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


class Numbering:
    """Gives ids to keys as they arrive, a batch at a time."""

    def __init__(self) -> None:
        self._known = keys_cy.ObjectTable()

    def __len__(self) -> int:
        return len(self._known.keys)

    def add(self, keys: list[Any]) -> Ints:
        """Provisional ids, in order of first appearance."""
        ids = np.empty(len(keys), np.int32)
        try:
            self._known.number(keys, ids)
        except TypeError as error:
            raise InputError(f"a node must be hashable ({error}); use a number, string or tuple") from None
        return ids

    def finish(self) -> tuple[Keys, Ints]:
        """The keys, and the final id of each provisional one.

        Integers, strings and UUIDs are sorted, so that the order of the edges cannot change a drawing.
        """
        values: list[Any] = list(self._known.keys)
        if (integers := as_integers(values)) is not None:
            return number_integers(integers)
        final = np.arange(len(values), dtype=np.int32)
        if set(map(type, values)) in ({str}, {UUID}, {int}):
            values.sort()
            final[self.add(values)] = final.copy()
        return ObjectKeys(values), final
