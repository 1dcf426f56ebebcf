"""What every kind of keys can do."""

from abc import ABC, abstractmethod
from typing import Any

import numpy as np

from ...errors import NodeNotFound
from ..arrays import Ints
from .columns import Column, Spelled


class Keys(ABC):
    @abstractmethod
    def __len__(self) -> int: ...

    @abstractmethod
    def find(self, key: object) -> int:
        """The id of a key, or -1."""

    def find_all(self, keys: Any) -> Ints:
        """The id of each key of a column, or -1."""
        return keys.ids_in(self) if isinstance(keys, Column) else self.find_values(keys)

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
