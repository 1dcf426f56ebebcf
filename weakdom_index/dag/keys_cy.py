"""Kernels that turn keys into ids and back."""

import cython
from cython.cimports.cpython.dict import PyDict_GetItemWithError
from cython.cimports.cpython.ref import PyObject


@cython.cclass
class IntegerTable:
    """An open-addressing hash table from 64-bit keys to their places in an array."""

    slots: cython.longlong[:, ::1]  # rows of (key, id); id -1 marks a free slot
    shift: cython.int
    mask: cython.ulonglong

    def __init__(self, keys: cython.const[cython.longlong][::1], slots: cython.longlong[:, ::1]) -> None:
        """``slots`` is filled with -1, and its length is a power of two above that of ``keys``."""
        self.slots = slots
        self.mask = slots.shape[0] - 1
        self.shift = 64 - int(self.mask).bit_length()
        node: cython.Py_ssize_t
        with cython.nogil:
            for node in range(keys.shape[0]):
                slot: cython.ulonglong = self.slot_of(keys[node])
                self.slots[slot, 0] = keys[node]
                self.slots[slot, 1] = node

    @cython.cfunc
    @cython.final
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def slot_of(self, key: cython.longlong) -> cython.ulonglong:
        golden: cython.ulonglong = 0x9E3779B97F4A7C15
        slot: cython.ulonglong = (cython.cast(cython.ulonglong, key) * golden) >> self.shift
        while self.slots[slot, 1] >= 0 and self.slots[slot, 0] != key:
            slot = (slot + 1) & self.mask
        return slot

    def find(self, key: cython.longlong) -> int:
        return self.slots[self.slot_of(key), 1]

    def find_all(self, keys: cython.const[cython.longlong][::1], ids: cython.int[::1]) -> None:
        row: cython.Py_ssize_t
        with cython.nogil:
            for row in range(keys.shape[0]):
                ids[row] = cython.cast(cython.int, self.slots[self.slot_of(keys[row]), 1])


def find_objects(known: dict, keys: list, ids: cython.int[::1]) -> None:
    """Write each key's id, or -1."""
    row: cython.Py_ssize_t
    for row in range(min(len(keys), ids.shape[0])):
        found: cython.pointer[PyObject] = PyDict_GetItemWithError(known, keys[row])
        ids[row] = -1 if found == cython.NULL else cython.cast(object, found)


def number_objects(known: dict, keys: list, ids: cython.int[::1]) -> None:
    """Write each key's id, giving a key that is not yet in ``known`` the next free one."""
    row: cython.Py_ssize_t
    for row in range(min(len(keys), ids.shape[0])):
        key = keys[row]
        found: cython.pointer[PyObject] = PyDict_GetItemWithError(known, key)
        if found == cython.NULL:
            ids[row] = known[key] = len(known)
        else:
            ids[row] = cython.cast(object, found)


def take_objects(keys: list, ids: cython.const[cython.int][::1]) -> list:
    return [keys[ids[row]] for row in range(ids.shape[0])]
