"""Kernels that turn Python objects into ids and back."""

import cython
import numpy as np
from cython.cimports.cpython.dict import PyDict_GetItemWithError
from cython.cimports.cpython.object import Py_EQ, PyObject_RichCompareBool
from cython.cimports.cpython.ref import PyObject
from cython.cimports.weakdom_index.intrinsics import prefetch

GOLDEN = cython.declare(cython.ulonglong, 0x9E3779B97F4A7C15)  # 2 ** 64 over the golden ratio
# ``key`` is NULL in a free slot, and otherwise borrowed from the table's list.
Slot = cython.struct(hash=cython.uint, id=cython.int, key=cython.pointer[PyObject])


def find_objects(known: dict, keys: list, ids: cython.int[::1]) -> None:
    """Write each key's id, or -1."""
    row: cython.Py_ssize_t
    for row in range(min(len(keys), ids.shape[0])):
        found: cython.pointer[PyObject] = PyDict_GetItemWithError(known, keys[row])
        ids[row] = -1 if found == cython.NULL else cython.cast(object, found)


@cython.final
@cython.cclass
class ObjectTable:
    """Numbers keys in order of arrival, telling them apart as a dict does.

    A large dict waits on memory three times for each key. This table fetches for a block of keys at once.
    """

    keys = cython.declare(list, visibility="readonly")
    room: cython.longlong[:, ::1]
    slots: cython.pointer[Slot]
    shift: cython.int

    def __init__(self) -> None:
        self.keys = []
        self.resize(8)

    @cython.cfunc
    def resize(self, bits: cython.int) -> object:
        old_room = self.room if self.slots else None  # keeps the old slots alive
        old: cython.pointer[Slot] = self.slots
        self.room = np.zeros((2 ** int(bits), 2), np.int64)
        self.slots = cython.cast(cython.pointer[Slot], cython.address(self.room[0, 0]))
        self.shift = 32 - bits
        row: cython.Py_ssize_t
        for row in range(0 if old_room is None else len(old_room)):
            if old[row].key:
                place: cython.uint = old[row].hash >> self.shift
                while self.slots[place].key:
                    place = self.after(place)
                self.slots[place] = old[row]
        return None

    @cython.cfunc
    @cython.inline
    @cython.exceptval(check=False)
    def after(self, place: cython.uint) -> cython.uint:
        return (place + 1) << self.shift >> self.shift

    @cython.cfunc
    @cython.inline
    @cython.exceptval(check=False)
    def next_match(self, place: cython.uint, hashed: cython.uint) -> cython.uint:
        """The first slot from ``place`` on that is free or has this hash."""
        while self.slots[place].key and self.slots[place].hash != hashed:
            place = self.after(place)
        return place

    @cython.boundscheck(True)
    def number(self, keys: list, ids: cython.int[::1]) -> None:
        """Write each key's id, giving a new key the next free one."""
        hashes = cython.declare(cython.uint[64])
        base: cython.Py_ssize_t
        row: cython.Py_ssize_t
        for base in range(0, ids.shape[0], 64):
            size: cython.Py_ssize_t = min(64, ids.shape[0] - base)
            if 2 * (len(self.keys) + size) > self.room.shape[0]:
                self.resize(33 - self.shift)
            for row in range(size):
                hashes[row] = (cython.cast(cython.ulonglong, hash(keys[base + row])) * GOLDEN) >> 32
                prefetch(self.slots + (hashes[row] >> self.shift))
            for row in range(size):
                place: cython.uint = self.next_match(hashes[row] >> self.shift, hashes[row])
                prefetch(self.slots[place].key)
                prefetch(cython.cast(cython.p_char, self.slots[place].key) + 48)  # a string's first bytes
            for row in range(size):
                key = keys[base + row]
                place = self.next_match(hashes[row] >> self.shift, hashes[row])
                while self.slots[place].key and not self.holds(place, key):
                    place = self.next_match(self.after(place), hashes[row])
                if not self.slots[place].key:
                    self.keys.append(key)
                    self.slots[place].hash = hashes[row]
                    self.slots[place].id = len(self.keys) - 1
                    self.slots[place].key = cython.cast(cython.pointer[PyObject], key)
                ids[base + row] = self.slots[place].id

    @cython.cfunc
    @cython.inline
    @cython.exceptval(-1)
    def holds(self, place: cython.uint, key: object) -> cython.int:
        held = cython.cast(object, self.slots[place].key)
        return held is key or (hash(held) == hash(key) and PyObject_RichCompareBool(held, key, Py_EQ))


def take_objects(keys: list, ids: cython.const[cython.int][::1]) -> list:
    return [keys[ids[row]] for row in range(ids.shape[0])]
