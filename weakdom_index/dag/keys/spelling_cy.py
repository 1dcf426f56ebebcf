"""Kernels that spell keys as bytes and read them back. stored.py defines the spellings."""

from numbers import Number
from typing import Any
from uuid import UUID

import cython
import numpy as np
from cython.cimports.cpython.bytearray import PyByteArray_AS_STRING, PyByteArray_Resize
from cython.cimports.cpython.bytes import PyBytes_AS_STRING, PyBytes_FromStringAndSize, PyBytes_GET_SIZE
from cython.cimports.cpython.long import PyLong_AsLongLongAndOverflow
from cython.cimports.cpython.object import PyObject_TypeCheck, PyTypeObject
from cython.cimports.cpython.unicode import PyUnicode_AsUTF8AndSize, PyUnicode_DecodeUTF8
from cython.cimports.libc.string import memcpy
from cython.cimports.weakdom_index.dag.keys.words import Bytes, load4, load8
from cython.cimports.weakdom_index.intrinsics import prefetch

TAGS = {"str": ord("s"), "bytes": ord("b"), "uuid": ord("u"), "tagged": 0}
TEXT = cython.declare(cython.uchar, ord("s"))
BINARY = cython.declare(cython.uchar, ord("b"))
UNIQUE = cython.declare(cython.uchar, ord("u"))
INTEGER = cython.declare(cython.uchar, ord("i"))
TUPLE = cython.declare(cython.uchar, ord("("))
HEAD = cython.declare(cython.Py_ssize_t, 5)  # a field's tag and length
AHEAD = cython.declare(cython.Py_ssize_t, 16)
HIGH_BITS = cython.declare(cython.ulonglong, 0x8080808080808080)
UUID_TYPE = cython.declare(object, UUID)


def whole_number(key: Any) -> Any:
    """The int that a dict would take ``key`` for, as it takes 1.0 and NumPy's 1 for 1, or None."""
    if not isinstance(key, Number | np.bool_):
        return None
    try:
        whole = int(key.real)  # type: ignore[union-attr]
    except (ArithmeticError, TypeError, ValueError):
        return None
    return whole if whole == key and hash(whole) == hash(key) else None


@cython.final
@cython.cclass
class Writer:
    """A growing buffer. Each ``put`` returns the tag of what it wrote, or 0 if that has no spelling."""

    room: bytearray
    size: cython.Py_ssize_t

    def __cinit__(self) -> None:
        self.room = bytearray()

    @cython.cfunc
    @cython.inline
    def claim(self, count: cython.Py_ssize_t) -> cython.p_char:
        if self.size + count >= len(self.room):
            PyByteArray_Resize(self.room, 2 * (self.size + count) + 64)
        self.size += count
        return PyByteArray_AS_STRING(self.room) + self.size - count

    @cython.cfunc
    @cython.exceptval(-1)
    def put_bytes(self, value: object, tag: cython.int) -> cython.int:
        memcpy(self.claim(PyBytes_GET_SIZE(value)), PyBytes_AS_STRING(value), PyBytes_GET_SIZE(value))
        return tag

    @cython.cfunc
    @cython.exceptval(-1)
    def put_text(self, value: object) -> cython.int:
        length: cython.Py_ssize_t = 0
        try:
            text: cython.p_const_char = PyUnicode_AsUTF8AndSize(value, cython.address(length))
        except UnicodeEncodeError:
            return self.put_bytes(str.encode(value, "utf-8", "surrogatepass"), TEXT)  # type: ignore[arg-type]
        memcpy(self.claim(length), text, length)
        return TEXT

    @cython.cfunc
    @cython.exceptval(-1)
    def put_integer(self, value: Any) -> cython.int:
        overflow: cython.int = 0
        small: cython.longlong = PyLong_AsLongLongAndOverflow(value, cython.address(overflow))
        if overflow:
            words = max(value, ~value).bit_length() // 64 + 1
            return self.put_bytes(value.to_bytes(8 * words, "little", signed=True), INTEGER)
        store(self.claim(8), small, 8)
        return INTEGER

    @cython.cfunc
    @cython.exceptval(-1)
    def put_value(self, value: Any) -> cython.int:
        if isinstance(value, str):
            return self.put_text(value)
        if isinstance(value, int):
            return self.put_integer(value)
        if isinstance(value, bytes):
            return self.put_bytes(value, BINARY)
        if PyObject_TypeCheck(value, cython.cast(cython.pointer[PyTypeObject], UUID_TYPE)):
            return self.put_bytes(value.int.to_bytes(16, "big"), UNIQUE)
        if isinstance(value, memoryview) and value.readonly and value.format in "Bbc":
            return self.put_bytes(value.tobytes(), BINARY)
        whole = whole_number(value)
        return 0 if whole is None else self.put_integer(whole)

    @cython.cfunc
    @cython.exceptval(-1)
    def put_field(self, value: object) -> cython.int:
        start: cython.Py_ssize_t = self.size
        self.claim(HEAD)
        tag: cython.int = self.put_value(value)
        length: cython.longlong = self.size - start - HEAD
        store(PyByteArray_AS_STRING(self.room) + start, length << 8 | tag, HEAD)
        return 0 if length >> 32 else tag

    @cython.cfunc
    @cython.exceptval(-1)
    def put_key(self, key: object, kind: cython.int) -> cython.int:
        if kind:
            return kind if self.put_value(key) == kind else 0
        if not isinstance(key, tuple):
            return self.put_field(key)
        self.claim(1)[0] = TUPLE
        for value in key:
            if not self.put_field(value):
                return 0
        return TUPLE


@cython.cfunc
@cython.inline
@cython.exceptval(check=False)
def store(place: cython.p_char, value: cython.ulonglong, count: cython.Py_ssize_t) -> cython.void:
    byte: cython.Py_ssize_t
    for byte in range(count):
        place[byte] = cython.cast(cython.char, value >> 8 * byte)


def spell(key: object, kind: str) -> Any:
    """The key's bytes, or None if it can equal no key of this kind."""
    writer: Writer = Writer.__new__(Writer)
    if not writer.put_key(key, TAGS[kind]):
        return None
    return PyBytes_FromStringAndSize(PyByteArray_AS_STRING(writer.room), writer.size)


@cython.boundscheck(True)
def spell_all(keys: list, kind: str) -> tuple:
    """The data and offsets of the keys' bytes, and a flag for each key that has none."""
    tag: cython.int = TAGS[kind]
    count: cython.Py_ssize_t = len(keys)
    offsets, absent = np.zeros(count + 1, np.int64), np.zeros(count, np.bool_)
    ends: cython.longlong[::1] = offsets
    writer: Writer = Writer.__new__(Writer)
    row: cython.Py_ssize_t
    for row in range(count):
        if row + AHEAD < len(keys):
            with cython.boundscheck(False):
                prefetch(cython.cast(cython.p_void, keys[row + AHEAD]))
                prefetch(cython.cast(cython.p_char, cython.cast(cython.p_void, keys[row + AHEAD])) + 56)
        if not writer.put_key(keys[row], tag):
            writer.size = ends[row]
            absent[row] = True
        ends[row + 1] = writer.size
    PyByteArray_Resize(writer.room, writer.size)
    return np.frombuffer(writer.room, np.uint8), offsets, absent


@cython.cfunc
def read_value(start: Bytes, length: cython.Py_ssize_t, tag: cython.int) -> object:
    if tag == TEXT:
        try:
            return PyUnicode_DecodeUTF8(cython.cast(cython.p_char, start), length, "surrogatepass")
        except UnicodeDecodeError:  # a column may hold anything, above all under a null
            return PyUnicode_DecodeUTF8(cython.cast(cython.p_char, start), length, "surrogateescape")
    if tag == INTEGER and length == 8:
        return cython.cast(cython.longlong, load8(start))
    raw = PyBytes_FromStringAndSize(cython.cast(cython.p_char, start), length)
    if tag == INTEGER:
        return int.from_bytes(raw, "little", signed=True)
    return UUID_TYPE(bytes=raw) if tag == UNIQUE else raw


@cython.cfunc
def read_key(start: Bytes, length: cython.Py_ssize_t, kind: cython.int) -> object:
    if kind:
        return read_value(start, length, kind)
    if start[0] != TUPLE:
        return read_value(start + HEAD, length - HEAD, start[0])
    values = []
    at: cython.Py_ssize_t = 1
    while at < length:
        size: cython.Py_ssize_t = load4(start + at + 1)
        values.append(read_value(start + at + HEAD, size, start[at]))
        at += HEAD + size
    return tuple(values)


def read(spelling: bytes, kind: str) -> Any:
    return read_key(spelling, len(spelling), TAGS[kind])


def read_all(
    data: cython.const[cython.uchar][::1],
    offsets: cython.const[cython.longlong][::1],
    ids: cython.const[cython.int][::1],
    kind: str,
) -> list:
    tag: cython.int = TAGS[kind]
    base: Bytes = cython.address(data[0])
    return [
        read_key(base + offsets[ids[row]], offsets[ids[row] + 1] - offsets[ids[row]], tag)
        for row in range(ids.shape[0])
    ]


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def is_text(start: Bytes, length: cython.Py_ssize_t) -> cython.bint:
    """Whether the bytes are UTF-8, surrogates allowed."""
    at: cython.Py_ssize_t = 0
    while at < length:
        if at + 8 <= length and not load8(start + at) & HIGH_BITS:
            at += 8
            continue
        lead: cython.int = start[at]
        at += 1
        if lead < 0x80:
            continue
        end: cython.Py_ssize_t = at + 1 + (lead >= 0xE0) + (lead >= 0xF0)
        if lead < 0xC2 or lead > 0xF4 or end > length:
            return False
        opening: cython.int = lead << 8 | start[at]
        if 0xE000 <= opening < 0xE0A0 or 0xF000 <= opening < 0xF090 or opening >= 0xF490:
            return False  # longer than need be, or past the last code point
        while at < end:
            if start[at] >> 6 != 2:
                return False
            at += 1
    return True


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def is_value(start: Bytes, length: cython.Py_ssize_t, tag: cython.int) -> cython.bint:
    if tag == TEXT:
        return is_text(start, length)
    if tag != INTEGER:
        return tag == BINARY or (tag == UNIQUE and length == 16)
    if length <= 8 or length % 8:
        return length == 8
    sign: cython.longlong = -1 if start[length - 9] >> 7 else 0
    return cython.cast(cython.longlong, load8(start + length - 8)) != sign


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def is_tagged(start: Bytes, length: cython.Py_ssize_t) -> cython.bint:
    many: cython.bint = length > 0 and start[0] == TUPLE
    at: cython.Py_ssize_t = 1 if many else 0
    fields: cython.Py_ssize_t = 0
    while at + HEAD <= length:
        size: cython.longlong = load4(start + at + 1)
        if size > length - at - HEAD or not is_value(start + at + HEAD, size, start[at]):
            return False
        at += HEAD + size
        fields += 1
    return at == length and (many or fields == 1)


def are_spellings(
    data: cython.const[cython.uchar][::1], offsets: cython.const[cython.longlong][::1], kind: str
) -> bool:
    """Whether the offsets cut all of the data into spellings of this kind."""
    tag: cython.int = TAGS[kind]
    count: cython.Py_ssize_t = offsets.shape[0] - 1
    if count < 0 or offsets[0] != 0 or offsets[count] != data.shape[0]:
        return False
    if tag == TEXT and np.asarray(data).max(initial=0) < 0x80:
        tag = BINARY  # ASCII may be cut anywhere
    row: cython.Py_ssize_t
    for row in range(count):
        if not offsets[row] <= offsets[row + 1] <= data.shape[0]:
            return False
        start: Bytes = cython.address(data[0]) + offsets[row]
        length: cython.Py_ssize_t = offsets[row + 1] - offsets[row]
        if not (is_value(start, length, tag) if tag else is_tagged(start, length)):
            return False
    return True
