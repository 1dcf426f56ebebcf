"""Columns over the memory of any library that speaks Arrow's C interface. Needs no pyarrow."""

from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from ..arrays import Bools
from . import strings_cy
from .arrow_cy import Chunk, Stream, Type, read_array
from .columns import Coded, Masked, Spelled, joined

_INTEGERS = dict(zip("cCsSiIlL", ["i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8"], strict=True))
_STRINGS = {"u": "str", "U": "str", "vu": "str", "z": "bytes", "Z": "bytes", "vz": "bytes"}


def arrow_column(source: Any, null: object = None) -> Any:
    """A column whose missing values are ``null``, or None if the source has no type that is read in bulk."""
    if hasattr(source, "__arrow_c_stream__"):  # An array in chunks may offer both, and fail as an array.
        stream = Stream(source.__arrow_c_stream__())
        kind, chunks = stream.read_type(), iter(stream.read_chunk, None)
    else:
        kind, chunk = read_array(*source.__arrow_c_array__())
        chunks = iter([chunk])
    return joined([_column(kind, chunk, null) for chunk in chunks]) if _is_readable(kind) else None


def _is_readable(kind: Type) -> bool:
    if kind.extension is not None:
        return bool(kind.extension == b"arrow.uuid" and kind.format == "w:16")
    if kind.dictionary is not None:
        return _is_readable(kind.dictionary)
    return kind.format in _INTEGERS or kind.format in _STRINGS or kind.format.startswith("w:")


def _column(kind: Type, chunk: Chunk, null: object) -> Any:
    if chunk.length == 0:
        return []
    nulls = _nulls(chunk)
    if nulls is not None and nulls.all():
        return [null] * chunk.length
    values: Any
    if kind.format not in _INTEGERS:
        spelling = "uuid" if kind.extension else _STRINGS.get(kind.format, "bytes")
        values = Spelled(spelling, _strings(kind.format, chunk, nulls))
    else:
        values = _buffer(chunk, 1, _INTEGERS[kind.format], chunk.length, chunk.offset)
    if kind.dictionary is not None:
        codes = values if nulls is None else np.where(nulls, 0, values)
        values = Coded(codes, _column(kind.dictionary, chunk.dictionary, null))
    return values if nulls is None else Masked(values, nulls, null)


def _nulls(chunk: Chunk) -> Bools | None:
    if chunk.null_count == 0 or not chunk.addresses[0]:
        return None
    skipped, lead = divmod(chunk.offset, 8)
    valid = _buffer(chunk, 0, np.uint8, (lead + chunk.length + 7) // 8, skipped)
    return np.unpackbits(~valid, count=lead + chunk.length, bitorder="little")[lead:].view(np.bool_)


def _strings(layout: str, chunk: Chunk, nulls: Bools | None) -> strings_cy.Source:
    if layout.startswith("w:"):
        width = int(layout[2:])
        data = _buffer(chunk, 1, np.uint8, width * chunk.length, width * chunk.offset)
        return strings_cy.Strings(data, width * np.arange(chunk.length + 1, dtype=np.int64))
    if layout.startswith("v"):
        views = _buffer(chunk, 1, np.int32, 4 * chunk.length, 4 * chunk.offset).reshape(-1, 4)
        return strings_cy.Views(views, np.array(chunk.addresses[2:-1], np.uintp), nulls)
    offsets = _buffer(chunk, 1, np.int64 if layout.isupper() else np.int32, chunk.length + 1, chunk.offset)
    data = _buffer(chunk, 2, np.uint8, int(offsets[-1]))
    return strings_cy.Strings(data, offsets) if layout.isupper() else strings_cy.ShortStrings(data, offsets)


class _Memory:
    """NumPy keeps this as the base of its array, and so keeps the owner."""

    def __init__(self, owner: object, address: int, dtype: np.dtype[Any], count: int) -> None:
        self.owner = owner
        self.__array_interface__ = {
            "version": 3,
            "data": (address, True),
            "typestr": dtype.str,
            "shape": (count,),
        }


def _buffer(chunk: Chunk, number: int, dtype: DTypeLike, count: int, skipped: int = 0) -> NDArray[Any]:
    item = np.dtype(dtype)
    if count == 0:
        return np.empty(0, item)
    array = np.asarray(_Memory(chunk.owner, chunk.addresses[number] + skipped * item.itemsize, item, count))
    return array if array.flags.aligned else array.copy()
