"""Keys held as Python objects."""

from collections.abc import Hashable
from contextlib import suppress
from enum import Enum
from functools import cached_property
from itertools import chain
from numbers import Number
from typing import Any
from uuid import UUID

import numpy as np

from ...errors import InputError
from ..arrays import Ints
from . import objects_cy
from .base import Keys
from .columns import Spelled, list_of
from .integers import as_integers, number_integers
from .packed import PackedKeys, pack_objects

# Sorting 830,000 strings at once takes 1.2 s. Merging them from runs of this length takes 0.2 s.
_RUN_KEYS = 200_000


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

    @cached_property
    def _packed(self) -> PackedKeys | None:
        """A copy for finding keys in bulk, made when first needed."""
        try:
            return pack_objects(self.values)
        except InputError:
            return None

    def find_spelled(self, keys: Spelled) -> Ints:
        return super().find_spelled(keys) if self._packed is None else self._packed.find_spelled(keys)

    def find_values(self, keys: Any) -> Ints:
        # A dict would run Python code to hash each UUID, and again to compare it.
        if self.values and type(self.values[0]) is UUID and self._packed is not None:
            return self._packed.find_values(keys)
        ids = np.empty(len(keys), np.int32)
        try:
            objects_cy.find_objects(self.ids, list_of(keys), ids)
        except TypeError:
            return np.fromiter(map(self.find, keys), np.int32, len(keys))
        return ids

    def take(self, ids: Ints) -> list[Any]:
        return objects_cy.take_objects(self.values, np.ascontiguousarray(ids, np.int32))


class Numbering:
    """Gives ids to keys as they arrive, a batch at a time."""

    def __init__(self) -> None:
        self._known = objects_cy.ObjectTable()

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

        Integers, strings, UUIDs and tuples are sorted, so that the order of edges cannot change a drawing.
        """
        values: list[Any] = list(self._known.keys)
        if (integers := as_integers(values)) is not None:
            return number_integers(integers)
        final = np.arange(len(values), dtype=np.int32)
        if (ordered := _in_order(values)) is not None:
            values = ordered
            final[self.add(values)] = final.copy()
        return ObjectKeys(values), final


def _in_order(keys: list[Any]) -> list[Any] | None:
    """The keys sorted by value, or None if they are of other types or some cannot be compared."""
    types = set(map(type, keys))
    if types in ({str}, {UUID}, {int}):
        return _sorted(keys)
    if not all(issubclass(kind, tuple) for kind in types):
        return None
    if set(map(type, chain.from_iterable(keys))) <= {int, str, UUID}:
        with suppress(TypeError):  # A place holds several types.
            return _sorted(keys)
    with suppress(TypeError, ValueError, ArithmeticError):
        return sorted(keys, key=_sortable)
    return None


def _sorted(keys: list[Any]) -> list[Any]:
    """In runs, which the last call only merges. No other thread, nor an event loop, runs during a call."""
    runs = [sorted(keys[start : start + _RUN_KEYS]) for start in range(0, len(keys), _RUN_KEYS)]
    return sorted(chain.from_iterable(runs))


def _sortable(key: Any) -> tuple[str, Any]:
    """A key's kind, and what to compare among keys of that kind. Equal keys, as 1 and 1.0, share a kind."""
    if isinstance(key, tuple):
        return "tuple", [_sortable(part) for part in key]
    if isinstance(key, frozenset):
        return "frozenset", sorted(map(_sortable, key))
    for kind in str, bytes, Number:
        if isinstance(key, kind):
            return kind.__name__, key
    return type(key).__qualname__, key.name if isinstance(key, Enum) else key
