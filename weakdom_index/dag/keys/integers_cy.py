"""The hash table of integer keys."""

import cython

GOLDEN = cython.declare(cython.ulonglong, 0x9E3779B97F4A7C15)  # 2 ** 64 over the golden ratio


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
        slot: cython.ulonglong = (cython.cast(cython.ulonglong, key) * GOLDEN) >> self.shift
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
