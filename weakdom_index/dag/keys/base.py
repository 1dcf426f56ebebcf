"""What every kind of keys can do."""

from abc import ABC, abstractmethod
from typing import Any

import numpy as np

from ...errors import NodeNotFound
from ..arrays import Ints
from .columns import Chunked, Coded, Masked, Spelled

_LOOKUPS_FOR_AN_ITEM = 32
"""Roughly how many keys are found in bulk in the time that one is made into an object and found."""


class Keys(ABC):
    @abstractmethod
    def __len__(self) -> int: ...

    @abstractmethod
    def find(self, key: object) -> int:
        """The id of a key, or -1."""

    def find_all(self, keys: Any) -> Ints:
        """The id of each key of a column, or -1."""
        kind = type(keys)
        if kind is Spelled:
            return self.find_spelled(keys)
        if kind is Coded:
            if _LOOKUPS_FOR_AN_ITEM * len(keys) < len(keys.dictionary):
                return self.find_values(keys.tolist())
            ids: Ints = self.find_all(keys.dictionary).take(keys.codes)
            return ids
        if kind is Masked:
            ids = self.find_all(keys.values)
            ids[keys.nulls] = self.find(keys.null)
            return ids
        if kind is Chunked:
            return np.concatenate([self.find_all(chunk) for chunk in keys.chunks])
        return self.find_values(keys)

    @abstractmethod
    def find_values(self, keys: Any) -> Ints:
        """``find_all`` for a list or a one-dimensional array."""

    def find_spelled(self, keys: Spelled) -> Ints:
        return self.find_values(keys.tolist())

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
