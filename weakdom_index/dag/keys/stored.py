"""Keys as named arrays, for a saved index. This is a stored format: add kinds, and change none.

The kind "int" has one array. ``values``, int64 of shape (n,), holds the keys, strictly rising.

The kinds "str", "bytes", "uuid" and "tagged" have four:

``data``        uint8. The keys' spellings, end to end, in order of id.
``offsets``     int64, (n + 1,). Key i is ``data[offsets[i]:offsets[i + 1]]``.
``slots``       uint32, (m, 2) with n < m <= 2**32. A hash table whose rows are (hash, id). A free row has the
                id 2**32 - 1. A key's row is the first that was free from ``hash * m >> 32`` on, going round
                at the end. At most 1,024 rows in a run are full.
``multiplier``  uint64, (1,). The hash's parameter, M.

A "str" is spelt in UTF-8, lone surrogates included, a "bytes" as itself, and a "uuid" as its 16 bytes, most
significant first. A "tagged" key is one field or, for a tuple, the byte "(" and a field for each item. A
field is a tag, the value's length as a little-endian uint32, and the value. The tags "s", "b" and "u" are for
the three spellings above, and "i" is for an integer: two's complement, little-endian, in the fewest 8-byte
words.

To hash a spelling, pad it with zeros to one or more little-endian 64-bit words. Start with h = length * M.
For each word, h becomes the exclusive or of the two halves of the 128-bit product (h ^ word) * M. The hash is
the upper 32 bits of h * M. All other products are taken modulo 2**64.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..arrays import MAX_COUNT
from . import spelling_cy
from .base import Keys
from .integers import IntegerKeys
from .packed import LONGEST_RUN, PackedKeys, pack_objects

Arrays = Mapping[str, NDArray[Any]]

_INTEGER_ARRAYS = {"values": (np.int64, 1)}
_PACKED_ARRAYS = {
    "data": (np.uint8, 1),
    "offsets": (np.int64, 1),
    "slots": (np.uint32, 2),
    "multiplier": (np.uint64, 1),
}


def keys_to_arrays(keys: Keys) -> tuple[str, dict[str, NDArray[Any]]]:
    """The kind and the arrays. Raises InputError for keys of a type that has no spelling."""
    if isinstance(keys, IntegerKeys):
        return "int", {"values": np.ascontiguousarray(keys.values, np.int64)}
    packed = keys if isinstance(keys, PackedKeys) else pack_objects(keys.to_list())
    arrays: dict[str, NDArray[Any]] = {"data": packed.data, "offsets": packed.offsets, "slots": packed.slots}
    return packed.kind, arrays | {"multiplier": np.array([packed.multiplier], np.uint64)}


def keys_from_arrays(kind: str, arrays: Arrays) -> Keys:
    """Keys that read the arrays in place. Raises ValueError unless the arrays are wholly sound."""
    if kind == "int":
        (values,) = _checked(arrays, _INTEGER_ARRAYS)
        _require(len(values) <= MAX_COUNT and (values[1:] > values[:-1]).all(), "are not in rising order")
        return IntegerKeys(values)
    _require(isinstance(kind, str) and kind in spelling_cy.TAGS, f"are of the unknown kind {kind!r:.40}")
    data, offsets, slots, multiplier = _checked(arrays, _PACKED_ARRAYS)
    count = len(offsets) - 1
    _require(count <= MAX_COUNT and spelling_cy.are_spellings(data, offsets, kind), "are misspelt")
    shaped = count < len(slots) <= 2**32 and slots.shape[1] == 2 and len(multiplier) == 1
    _require(shaped, "have a table of the wrong shape")
    keys = PackedKeys(kind, data, offsets, slots, int(multiplier[0]))
    _require(keys.table.has_short_runs(LONGEST_RUN), "have a damaged table")
    found = keys.find_strings(keys.strings)
    _require(np.array_equal(found, np.arange(count, dtype=np.int32)), "repeat, or do not match their table")
    return keys


def _checked(arrays: Arrays, expected: Mapping[str, tuple[Any, int]]) -> list[NDArray[Any]]:
    _require(set(arrays) == set(expected), f"need exactly the arrays {', '.join(expected)}")
    for name, (dtype, dimensions) in expected.items():
        fits = arrays[name].dtype.newbyteorder("=") == dtype and arrays[name].ndim == dimensions
        _require(fits, f"have an array {name} of the wrong type")
    return [np.require(arrays[name], dtype, ["C", "A"]) for name, (dtype, _) in expected.items()]


def _require(holds: object, fault: str) -> None:
    if not holds:
        raise ValueError(f"the keys {fault}")
