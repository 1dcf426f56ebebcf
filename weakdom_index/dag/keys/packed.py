"""Keys held as bytes in flat arrays, which become Python objects only on the way out."""

import secrets
from typing import Any
from uuid import UUID

import numpy as np
from numpy.typing import NDArray

from ...errors import InputError
from ..arrays import Ints, Longs, is_integer_type
from . import packed_cy, spelling_cy, strings_cy
from .base import Keys
from .columns import Spelled, list_of

LONGEST_RUN = 1024
"""Of full slots. Chance gives about a tenth of this in the largest table."""

_FIRST_MULTIPLIER = 0x9E3779B97F4A7C15
_KINDS: dict[type, str] = {str: "str", np.str_: "str", bytes: "bytes", np.bytes_: "bytes", UUID: "uuid"}


class PackedKeys(Keys):
    """The arrays are those that stored.py describes."""

    def __init__(
        self, kind: str, data: NDArray[np.uint8], offsets: Longs, slots: NDArray[np.uint32], multiplier: int
    ) -> None:
        self.kind, self.data, self.offsets, self.slots, self.multiplier = (
            kind,
            data,
            offsets,
            slots,
            multiplier,
        )
        self.strings = strings_cy.Strings(data, offsets)
        self.table = packed_cy.Table(kind, self.strings, slots, multiplier)
        # Spares each single query two Python frames.
        self.find = self.table.find  # type: ignore[method-assign]

    def __reduce__(self) -> tuple[Any, ...]:
        return PackedKeys, (self.kind, self.data, self.offsets, self.slots, self.multiplier)

    def __len__(self) -> int:
        return len(self.offsets) - 1

    def find(self, key: object) -> int:
        return self.table.find(key)

    def find_values(self, keys: Any) -> Ints:
        data, offsets, absent = spelling_cy.spell_all(list_of(keys), self.kind)
        ids = self.find_strings(strings_cy.Strings(data, offsets))
        ids[absent] = -1
        return ids

    def find_spelled(self, keys: Spelled) -> Ints:
        return self.find_strings(keys.strings) if keys.kind == self.kind else super().find_spelled(keys)

    def find_strings(self, strings: strings_cy.Source) -> Ints:
        ids = np.empty(len(strings), np.int32)
        self.table.find_all(strings, ids)
        return ids

    def take(self, ids: Ints) -> list[Any]:
        return spelling_cy.read_all(self.data, self.offsets, np.ascontiguousarray(ids, np.int32), self.kind)


def free_slots(count: int) -> NDArray[np.uint32]:
    return np.full((2 * count + 1, 2), 2**32 - 1, np.uint32)


def pack_spellings(kind: str, data: NDArray[np.uint8], offsets: Longs) -> PackedKeys:
    """Keys from distinct spellings. Equal input gives equal arrays, unless it was made to collide."""
    multiplier = _FIRST_MULTIPLIER
    while True:
        keys = PackedKeys(kind, data, offsets, free_slots(len(offsets) - 1), multiplier)
        if keys.table.fill(LONGEST_RUN) and keys.table.has_short_runs(LONGEST_RUN):
            return keys
        multiplier = secrets.randbits(64) | 1


def pack_objects(values: list[Any]) -> PackedKeys:
    """Raises InputError for a key that would not come back as it went in."""
    kind = _kind_of(values)
    data, offsets, absent = spelling_cy.spell_all(values, kind)
    if absent.any():
        raise InputError("a part of a key is longer than 4 GB, and cannot be saved; shorten it")
    return pack_spellings(kind, data, offsets)


def _kind_of(values: list[Any]) -> str:
    types = set(map(type, values))
    kinds = {_KINDS.get(each, "tagged") for each in types}
    if tuple in types:
        types = (types - {tuple}) | {type(part) for key in values if type(key) is tuple for part in key}
    if not all(map(_is_plain, types)):
        key = next(key for key in values if not _is_plain_key(key))
        raise InputError(
            f"the key {key!r:.80} cannot be saved; convert the keys to int, str, bytes or UUID, "
            "or to plain tuples of those"
        )
    return kinds.pop() if len(kinds) == 1 else "tagged"


def _is_plain(kind: type) -> bool:
    return kind in _KINDS or is_integer_type(kind)


def _is_plain_key(key: Any) -> bool:
    return all(_is_plain(type(part)) for part in (key if type(key) is tuple else [key]))
