"""What every kind of keys can do."""

from abc import ABC, abstractmethod
from typing import Any

import numpy as np

from ...errors import NodeNotFound
from ..arrays import Ints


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
