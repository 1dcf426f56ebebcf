"""Gives ids to the keys of whole columns."""

import secrets
from typing import Any

import numpy as np

from ...errors import InputError
from ..arrays import MAX_COUNT, Ints, inverse
from . import spelling_cy
from .base import Keys
from .columns import Chunked, Spelled, list_of
from .integers import as_integers, number_integers
from .objects import Numbering
from .packed import PackedKeys, free_slots, pack_spellings


def number_columns(*columns: Any) -> tuple[Keys, list[Ints]]:
    """The distinct keys, and the ids of each column's rows.

    Columns of integers, text, bytes or UUIDs with no nulls make no object for each key, and their keys are
    sorted, as ``Numbering`` sorts them.
    """
    chunks = [chunk for column in columns for chunk in _chunks_of(column) if len(chunk)]
    keys, ids = _number_chunks(chunks)
    return keys, np.split(ids, np.cumsum([len(column) for column in columns])[:-1])


def _chunks_of(column: Any) -> list[Any]:
    return column.chunks if isinstance(column, Chunked) else [column]


def _number_chunks(chunks: list[Any]) -> tuple[Keys, Ints]:
    if all(type(chunk) is Spelled for chunk in chunks) and len({chunk.kind for chunk in chunks}) == 1:
        return _number_spelled(chunks)
    integers = [as_integers(chunk) if type(chunk) is np.ndarray else None for chunk in chunks]
    if all(values is not None for values in integers):
        return number_integers(np.concatenate([np.empty(0, np.int64), *integers]))
    numbering = Numbering()
    provisional = np.concatenate([numbering.add(list_of(chunk)) for chunk in chunks])
    keys, final = numbering.finish()
    return keys, final[provisional]


def _number_spelled(chunks: list[Spelled]) -> tuple[Keys, Ints]:
    kind = chunks[0].kind
    seen = PackedKeys(kind, np.empty(0, np.uint8), np.zeros(1, np.int64), free_slots(0), 1)
    ids = [np.empty(len(chunk), np.int32) for chunk in chunks]
    for chunk, out in zip(chunks, ids, strict=True):
        done = 0
        while (done := seen.table.enter(chunk.strings, out, done)) < len(chunk):
            seen = _with_room(seen, len(chunk.strings.item(done)))
    order = seen.strings.sorted_rows()
    data, offsets = seen.strings.take(order)
    if not spelling_cy.are_spellings(data, offsets, kind):
        raise InputError("a key is not valid UTF-8; mend it, or pass the keys as bytes")
    return pack_spellings(kind, data, offsets), inverse(order).take(np.concatenate(ids))


def _with_room(old: PackedKeys, next_length: int) -> PackedKeys:
    """The same keys in larger arrays. Only ``len(strings)`` says how many there are."""
    count = len(old.strings)
    if count == MAX_COUNT:
        raise InputError(f"a graph may have at most {MAX_COUNT:,} nodes and as many edges; split it")
    used, room = int(old.offsets[count]), min(max(3 * count, 256), MAX_COUNT)
    data = np.empty(max(4 * (used + next_length), 8 * room), np.uint8)
    offsets = np.empty(room + 1, np.int64)
    data[:used], offsets[: count + 1] = old.data[:used], old.offsets[: count + 1]
    new = PackedKeys(old.kind, data, offsets, free_slots(room), secrets.randbits(64) | 1)
    new.strings.truncate(count)
    new.table.fill(room)
    return new
