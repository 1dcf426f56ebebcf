"""The hash table of byte strings. stored.py defines its hash and its slots."""

from typing import Any

import cython
from cython.cimports.cpython.unicode import PyUnicode_AsUTF8AndSize
from cython.cimports.libc.string import memcpy
from cython.cimports.weakdom_index.dag.keys.strings_cy import Source, Strings
from cython.cimports.weakdom_index.dag.keys.words import Bytes, Piece, fold, load4, load8
from cython.cimports.weakdom_index.intrinsics import prefetch

from .spelling_cy import spell

Slot = cython.struct(hash=cython.uint, id=cython.int)

BLOCK = cython.declare(cython.Py_ssize_t, 128)  # spelt out where C needs a constant


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def last_word(start: Bytes, length: cython.longlong) -> cython.ulonglong:
    """The last one to eight bytes, padded with zeros. Reads nothing beyond the string."""
    if length >= 8:
        return load8(start + length - 8) >> 8 * (-length & 7)
    if length >= 4:
        return load4(start) | load4(start + length - 4) << 8 * (length - 4)
    if length == 0:
        return 0
    return start[0] | start[length >> 1] << 8 * (length >> 1) | start[length - 1] << 8 * (length - 1)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def hash_of(key: Piece, multiplier: cython.ulonglong) -> cython.uint:
    state: cython.ulonglong = key.length * multiplier
    at: cython.longlong = 0
    while at + 8 < key.length:
        state = fold(state ^ load8(key.start + at), multiplier)
        at += 8
    return fold(state ^ last_word(key.start, key.length), multiplier) * multiplier >> 32


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def are_equal(left: Bytes, right: Bytes, length: cython.longlong) -> cython.bint:
    difference: cython.ulonglong = last_word(left, length) ^ last_word(right, length)
    at: cython.longlong = 0
    while at + 8 < length:
        difference |= load8(left + at) ^ load8(right + at)
        at += 8
    return difference == 0


@cython.final
@cython.cclass
class Table:
    """Finds keys among byte strings. Its caller has built or validated every array."""

    keys: Strings
    kind: str
    room: cython.const[cython.uint][:, ::1]
    data: Bytes
    offsets: cython.pointer[cython.const[cython.longlong]]
    slots: cython.pointer[Slot]
    size: cython.ulonglong
    multiplier: cython.ulonglong
    is_text: cython.bint

    def __init__(self, kind: str, keys: Strings, slots: Any, multiplier: int) -> None:
        self.kind, self.keys, self.room, self.multiplier = kind, keys, slots, multiplier
        self.data, self.offsets = cython.address(keys.data[0]), cython.address(keys.offsets[0])
        self.slots = cython.cast(cython.pointer[Slot], cython.address(self.room[0, 0]))
        self.size = len(slots)
        self.is_text = kind == "str"

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def home(self, hashed: cython.uint) -> cython.pointer[Slot]:
        return self.slots + (hashed * self.size >> 32)

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def after(self, slot: cython.pointer[Slot]) -> cython.pointer[Slot]:
        return self.slots if slot + 1 == self.slots + self.size else slot + 1

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def match(self, slot: cython.pointer[Slot], hashed: cython.uint) -> cython.pointer[Slot]:
        """The first slot from this one on that is free or has the hash."""
        while slot.hash != hashed and slot.id >= 0:
            slot = self.after(slot)
        return slot

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def settle(self, slot: cython.pointer[Slot], key: Piece) -> cython.pointer[Slot]:
        """From a ``match``, the slot that holds the key, or the free one that would."""
        while slot.id >= 0:
            start: cython.longlong = self.offsets[slot.id]
            if self.offsets[slot.id + 1] - start == key.length and are_equal(
                self.data + start, key.start, key.length
            ):
                break
            slot = self.match(self.after(slot), slot.hash)
        return slot

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def hash_block(
        self, keys: Source, first: cython.Py_ssize_t, pieces: cython.pointer[Piece], hashes: cython.p_uint
    ) -> cython.Py_ssize_t:
        """Hash the next keys, and start to fetch their slots. Returns how many there are."""
        size: cython.Py_ssize_t = min(BLOCK, keys.count - first)
        keys.fetch(first, size, pieces)
        row: cython.Py_ssize_t
        for row in range(size):
            hashes[row] = hash_of(pieces[row], self.multiplier)
            prefetch(self.home(hashes[row]))
        return size

    def fill(self, most_probes: cython.Py_ssize_t) -> bool:
        """Enter the keys into writable, free slots. Gives up if one needs too many probes."""
        pieces = cython.declare(Piece[128])
        hashes = cython.declare(cython.uint[128])
        row: cython.Py_ssize_t
        first: cython.Py_ssize_t
        for first in range(0, self.keys.count, 128):
            size: cython.Py_ssize_t = self.hash_block(self.keys, first, pieces, hashes)
            for row in range(size):
                slot: cython.pointer[Slot] = self.home(hashes[row])
                probes: cython.Py_ssize_t = 0
                while slot.id >= 0:
                    slot = self.after(slot)
                    probes += 1
                if probes > most_probes:
                    return False
                slot.hash, slot.id = hashes[row], cython.cast(cython.int, first + row)
        return True

    def has_short_runs(self, longest: cython.Py_ssize_t) -> bool:
        """Whether there is an id in range for each key, and no longer run of full slots. One must be free."""
        run: cython.Py_ssize_t = 0
        worst: cython.Py_ssize_t = 0
        full: cython.Py_ssize_t = 0
        place: cython.ulonglong
        for place in range(self.size):
            node: cython.int = self.slots[place].id
            if node < -1 or node >= self.keys.count:
                return False
            full += node >= 0
            run = (run + 1) * (node >= 0)
            worst = max(worst, run)
        if full != self.keys.count:
            return False
        place = 0
        while self.slots[place].id >= 0:  # the last run goes on at the start
            place += 1
            run += 1
        return max(worst, run) <= longest

    def find(self, key: object) -> int:
        piece = cython.declare(Piece)
        length: cython.Py_ssize_t = -1
        if self.is_text and isinstance(key, str):
            try:
                piece.start = cython.cast(Bytes, PyUnicode_AsUTF8AndSize(key, cython.address(length)))
            except UnicodeEncodeError:
                length = -1
        if length < 0:
            spelling: bytes | None = spell(key, self.kind)
            if spelling is None:
                return -1
            piece.start, length = spelling, len(spelling)
        piece.length = length
        hashed: cython.uint = hash_of(piece, self.multiplier)
        return self.settle(self.match(self.home(hashed), hashed), piece).id

    def find_all(self, keys: Source, ids: cython.int[::1]) -> None:
        """Write each key's id, or -1. A key needs three far reads; a block of keys overlaps them."""
        pieces = cython.declare(Piece[128])
        hashes = cython.declare(cython.uint[128])
        found = cython.declare(cython.pointer[Slot][128])
        row: cython.Py_ssize_t
        first: cython.Py_ssize_t
        with cython.nogil:
            for first in range(0, keys.count, 128):
                size: cython.Py_ssize_t = self.hash_block(keys, first, pieces, hashes)
                for row in range(size):
                    found[row] = self.match(self.home(hashes[row]), hashes[row])
                    prefetch(self.offsets + found[row].id)
                for row in range(size):
                    prefetch(self.data + self.offsets[max(found[row].id, 0)])
                for row in range(size):
                    ids[first + row] = self.settle(found[row], pieces[row]).id

    def enter(self, keys: Source, ids: cython.int[::1], first: cython.Py_ssize_t) -> int:
        """Write ids from row ``first`` on, adding new keys to writable arrays. Returns where it stops."""
        pieces = cython.declare(Piece[128])
        hashes = cython.declare(cython.uint[128])
        ends = cython.cast(cython.p_longlong, self.offsets)
        row: cython.Py_ssize_t
        while first < keys.count:
            size: cython.Py_ssize_t = self.hash_block(keys, first, pieces, hashes)
            for row in range(size):
                prefetch(self.offsets + self.match(self.home(hashes[row]), hashes[row]).id)
            for row in range(size):
                slot: cython.pointer[Slot] = self.match(self.home(hashes[row]), hashes[row])
                slot = self.settle(slot, pieces[row])
                if slot.id < 0:
                    node: cython.Py_ssize_t = self.keys.count
                    end: cython.longlong = ends[node] + pieces[row].length
                    if node + 1 == self.keys.offsets.shape[0] or end > self.keys.data.shape[0]:
                        return first + row
                    memcpy(
                        cython.cast(cython.p_uchar, self.data) + ends[node],
                        pieces[row].start,
                        end - ends[node],
                    )
                    ends[node + 1] = end
                    slot.hash, slot.id = hashes[row], cython.cast(cython.int, node)
                    self.keys.count += 1
                ids[first + row] = slot.id
            first += size
        return first
