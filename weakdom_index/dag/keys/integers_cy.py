"""The hash table of integer keys."""

import secrets
from typing import Any

import cython
import numpy as np
from cython.cimports.cpython.long import PyLong_AsLongLongAndOverflow
from cython.cimports.weakdom_index.dag.keys.words import fold
from cython.cimports.weakdom_index.intrinsics import prefetch

from .spelling_cy import whole_number

GOLDEN = cython.declare(cython.ulonglong, 0x9E3779B97F4A7C15)  # 2 ** 64 over the golden ratio
AHEAD = cython.declare(cython.Py_ssize_t, 24)
Slot = cython.struct(key=cython.longlong, id=cython.longlong)  # id -1 marks a free slot


@cython.final
@cython.cclass
class IntegerTable:
    """An open-addressing hash table from distinct 64-bit keys to their places in an array."""

    room: cython.longlong[:, ::1]
    slots: cython.pointer[Slot]
    shift: cython.int
    mask: cython.ulonglong
    secret: cython.ulonglong  # so that no file can hold keys that were chosen to collide

    def __init__(self, keys: cython.const[cython.longlong][::1]) -> None:
        bits = len(keys).bit_length() + 1
        self.room = np.full((1 << int(bits), 2), -1, np.int64)
        self.slots = cython.cast(cython.pointer[Slot], cython.address(self.room[0, 0]))
        self.mask = self.room.shape[0] - 1
        self.shift = 64 - bits
        self.secret = secrets.randbits(64)
        node: cython.Py_ssize_t
        with cython.nogil:
            for node in range(keys.shape[0]):
                prefetch(self.slots + self.home(keys[min(node + AHEAD, keys.shape[0] - 1)]))
                slot: cython.pointer[Slot] = self.slot_of(keys[node])
                slot.key, slot.id = keys[node], node

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def home(self, key: cython.ulonglong) -> cython.ulonglong:
        return fold(key ^ self.secret, GOLDEN) * GOLDEN >> self.shift

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def slot_of(self, key: cython.longlong) -> cython.pointer[Slot]:
        place: cython.ulonglong = self.home(key)
        while self.slots[place].key != key and self.slots[place].id >= 0:
            place = (place + 1) & self.mask
        return self.slots + place

    def find(self, key: Any) -> int:
        if type(key) is not int and (key := whole_number(key)) is None:
            return -1
        overflow: cython.int = 0
        value: cython.longlong = PyLong_AsLongLongAndOverflow(key, cython.address(overflow))
        return -1 if overflow else self.slot_of(value).id

    def find_all(self, keys: cython.const[cython.longlong][::1], ids: cython.int[::1]) -> None:
        row: cython.Py_ssize_t
        with cython.nogil:
            for row in range(keys.shape[0]):
                prefetch(self.slots + self.home(keys[min(row + AHEAD, keys.shape[0] - 1)]))
                ids[row] = cython.cast(cython.int, self.slot_of(keys[row]).id)
