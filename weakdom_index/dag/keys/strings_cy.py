"""The layouts in which many byte strings lie in memory. strings_cy.pxd declares what other kernels use."""

from typing import Any

import cython
import numpy as np
from cython.cimports.cpython.bytes import PyBytes_FromStringAndSize
from cython.cimports.libc.stdlib import qsort
from cython.cimports.libc.string import memcmp, memcpy
from cython.cimports.weakdom_index.dag.keys.words import Bytes, Piece
from cython.cimports.weakdom_index.intrinsics import prefetch

Entry = cython.struct(piece=Piece, row=cython.longlong)

INLINE = cython.declare(cython.int, 12)  # a view holds a string of up to this length itself


class Source:
    def __len__(self) -> int:
        return self.count

    def fetch(
        self, first: cython.Py_ssize_t, size: cython.Py_ssize_t, out: cython.pointer[Piece]
    ) -> cython.void:
        """Say where each of ``size`` strings is."""

    def truncate(self, count: cython.Py_ssize_t) -> None:
        self.count = min(count, len(self))

    def item(self, row: cython.Py_ssize_t) -> bytes:
        piece = cython.declare(Piece)
        self.fetch(row, 1, cython.address(piece))
        return PyBytes_FromStringAndSize(cython.cast(cython.p_char, piece.start), piece.length)

    def take(self, rows: cython.const[cython.int][::1]) -> tuple[Any, Any]:
        """The data and the offsets of a copy of some rows."""
        piece = cython.declare(Piece)
        offsets = np.zeros(rows.shape[0] + 1, np.int64)
        ends: cython.longlong[::1] = offsets
        at: cython.Py_ssize_t
        for at in range(rows.shape[0]):
            self.fetch(rows[at], 1, cython.address(piece))
            ends[at + 1] = ends[at] + piece.length
        data = np.empty(ends[rows.shape[0]], np.uint8)
        out: cython.uchar[::1] = data
        for at in range(rows.shape[0]):
            self.fetch(rows[at], 1, cython.address(piece))
            memcpy(cython.address(out[ends[at]]), piece.start, piece.length)
        return data, offsets

    def sorted_rows(self) -> Any:
        """The rows in the order of their bytes, which for UTF-8 is Python's order of strings."""
        room = np.empty((self.count, 3), np.int64)
        view: cython.longlong[:, ::1] = room
        entries = cython.cast(cython.pointer[Entry], cython.address(view[0, 0]))
        row: cython.Py_ssize_t
        with cython.nogil:
            for row in range(self.count):
                self.fetch(row, 1, cython.address(entries[row].piece))
                entries[row].row = row
            qsort(entries, self.count, cython.sizeof(Entry), compare)
        return room[:, 2].astype(np.int32)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def compare(one: cython.p_const_void, other: cython.p_const_void) -> cython.int:
    left: Piece = cython.cast(cython.pointer[Entry], one).piece
    right: Piece = cython.cast(cython.pointer[Entry], other).piece
    order: cython.int = memcmp(left.start, right.start, min(left.length, right.length))
    return order if order else (left.length > right.length) - (left.length < right.length)


class Strings(Source):
    """Cut by 64-bit offsets."""

    def __init__(self, data: Any, offsets: Any) -> None:
        self.data, self.offsets, self.count = data, offsets, len(offsets) - 1

    def fetch(
        self, first: cython.Py_ssize_t, size: cython.Py_ssize_t, out: cython.pointer[Piece]
    ) -> cython.void:
        row: cython.Py_ssize_t
        for row in range(size):
            out[row].start = cython.address(self.data[0]) + self.offsets[first + row]
            out[row].length = self.offsets[first + row + 1] - self.offsets[first + row]


@cython.cclass
class ShortStrings(Source):
    """Cut by 32-bit offsets."""

    data: cython.const[cython.uchar][::1]
    offsets: cython.const[cython.int][::1]

    def __init__(self, data: Any, offsets: Any) -> None:
        self.data, self.offsets, self.count = data, offsets, len(offsets) - 1

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def fetch(
        self, first: cython.Py_ssize_t, size: cython.Py_ssize_t, out: cython.pointer[Piece]
    ) -> cython.void:
        row: cython.Py_ssize_t
        for row in range(size):
            out[row].start = cython.address(self.data[0]) + self.offsets[first + row]
            out[row].length = self.offsets[first + row + 1] - self.offsets[first + row]


@cython.cclass
class Views(Source):
    """Arrow's views: a length, and then the string or else its prefix, buffer and offset.

    The view of a null may hold anything, so it reads as an empty string.
    """

    views: cython.const[cython.int][:, ::1]
    buffers: cython.const[cython.size_t][::1]
    nulls: cython.const[cython.uchar][::1]
    has_nulls: cython.bint

    def __init__(self, views: Any, buffers: Any, nulls: Any) -> None:
        self.views, self.buffers, self.count = views, buffers, len(views)
        if nulls is not None:
            self.nulls, self.has_nulls = nulls.view(np.uint8), True

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def fetch(
        self, first: cython.Py_ssize_t, size: cython.Py_ssize_t, out: cython.pointer[Piece]
    ) -> cython.void:
        row: cython.Py_ssize_t
        for row in range(size):
            view: cython.p_const_int = cython.address(self.views[first + row, 0])
            out[row].length = 0 if self.has_nulls and self.nulls[first + row] else view[0]
            if out[row].length <= INLINE:
                out[row].start = cython.cast(Bytes, view + 1)
            else:
                out[row].start = cython.cast(Bytes, self.buffers[view[2]]) + view[3]
                prefetch(out[row].start)
