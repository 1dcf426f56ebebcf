"""A file's rows as arrays of ids, which can be checked and mended before they become a graph."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...dag.arrays import Ints
from ...dag.keys import IntegerKeys, Keys, Numbering

EMPTY = -1
"""The id of an empty cell. As an index it picks the spare last entry of a table by id."""

SOURCE, TARGET = 0, 1

Mask = NDArray[np.bool_]


@dataclass(frozen=True, eq=False)
class Edges:
    """The sources and the targets of the rows, in file order and with repeats."""

    keys: Keys
    ends: tuple[Ints, Ints]

    @staticmethod
    def numbered(numbering: Numbering, sources: Ints, targets: Ints) -> "Edges":
        """From the provisional ids of a numbering."""
        keys, final = numbering.finish()
        final = np.append(final, np.int32(EMPTY))
        return Edges(keys, (final[sources], final[targets]))

    @cached_property
    def whole(self) -> Mask:
        """The rows with both ends."""
        return (self.ends[SOURCE] != EMPTY) & (self.ends[TARGET] != EMPTY)  # type: ignore[no-any-return]

    @cached_property
    def objects(self) -> list[Any]:
        """The keys, unless all are integers."""
        return [] if isinstance(self.keys, IntegerKeys) else self.keys.to_list()

    def occurs(self, end: int) -> Mask:
        """By id, whether a key occurs at that end of some row."""
        found = np.zeros(len(self.keys) + 1, np.bool_)
        found[self.ends[end]] = True
        return found[:-1]

    def keys_where(self, mask: Mask) -> list[Any]:
        return self.keys.take(np.flatnonzero(mask).astype(np.int32))

    def renamed(self, names: Mapping[Any, Any]) -> "Edges":
        """With some keys replaced. Two may become one, and None leaves a cell empty."""
        if not names:
            return self
        numbering = Numbering()
        ids = number(numbering, [names.get(key, key) for key in self.keys.to_list()], gaps=True)
        ids = np.append(ids, np.int32(EMPTY))
        return Edges.numbered(numbering, ids[self.ends[SOURCE]], ids[self.ends[TARGET]])


def number(numbering: Numbering, keys: list[Any], gaps: bool) -> Ints:
    """Provisional ids. With ``gaps``, a key may be None."""
    if not gaps:
        return numbering.add(keys)
    ids = np.full(len(keys), EMPTY, np.int32)
    ids[np.array([key is not None for key in keys], np.bool_)] = numbering.add(
        [key for key in keys if key is not None]
    )
    return ids
