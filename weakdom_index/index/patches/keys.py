"""Keys that have gained and lost a few, without renumbering the rest."""

from collections.abc import Hashable, Iterable
from typing import Any

import numpy as np

from ...dag.arrays import Ints
from ...dag.keys import Keys
from ...dag.keys.columns import item_of


class PatchedKeys(Keys):
    """New keys take the ids after those of the ``base``. A removed key leaves a hole, until it comes back."""

    def __init__(self, base: Keys, extra: dict[Hashable, int], holes: frozenset[int]) -> None:
        self.base, self.extra, self.holes = base, extra, holes
        self.id_count = len(base) + len(extra)
        self._extra_keys = list(extra)
        self._holes = np.array(sorted(holes), np.int32)

    @staticmethod
    def of(keys: Keys) -> "PatchedKeys":
        return keys if isinstance(keys, PatchedKeys) else PatchedKeys(keys, {}, frozenset())

    def changed(self, removed: Iterable[int], added: Iterable[Hashable]) -> "PatchedKeys":
        extra, holes = dict(self.extra), {*self.holes, *removed}
        for key in added:
            node = self.base.find(key)
            holes.discard(node if node >= 0 else extra.setdefault(key, len(self.base) + len(extra)))
        return PatchedKeys(self.base, extra, frozenset(holes))

    def __len__(self) -> int:
        return self.id_count - len(self.holes)

    def find(self, key: object) -> int:
        node = self.base.find(key)
        if node < 0:
            node = self._find_extra(key)
        return -1 if node in self.holes else node

    def _find_extra(self, key: object) -> int:
        try:
            return self.extra.get(key, -1)
        except TypeError:
            return -1

    def find_all(self, keys: Any) -> Ints:
        ids = self.base.find_all(keys)
        rows = np.flatnonzero(ids < 0)
        ids[rows] = [self._find_extra(item_of(keys, row)) for row in rows.tolist()]
        ids[np.isin(ids, self._holes)] = -1
        return ids

    find_values = find_all

    def take(self, ids: Ints) -> list[Any]:
        new = ids >= len(self.base)
        if not new.any():
            return self.base.take(ids)
        keys = self.base.take(np.where(new, 0, ids)) if len(self.base) else [None] * len(ids)
        for row, node in zip(np.flatnonzero(new).tolist(), ids[new].tolist(), strict=True):
            keys[row] = self._extra_keys[node - len(self.base)]
        return keys

    def in_use(self, ids: Ints) -> Ints:
        """Those of some ids that are not holes."""
        return ids[~np.isin(ids, self._holes)]

    def to_list(self) -> list[Any]:
        return self.take(self.in_use(np.arange(self.id_count, dtype=np.int32)))
