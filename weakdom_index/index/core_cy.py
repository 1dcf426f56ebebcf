"""The arrays that every query kernel reads, and the memory that a walk writes. See core_cy.pxd.

No kernel checks an array: it is handed only what has been built or validated.
"""

from typing import Any

import cython
import numpy as np
from cython.cimports.weakdom_index.index.core_cy import Edges, Label, Span


@cython.cfunc
def address_of(array: Any) -> cython.p_void:
    if not array.flags.c_contiguous:
        raise AssertionError("a kernel was handed an array with gaps")
    return cython.cast(cython.p_void, cython.cast(cython.size_t, array.ctypes.data))


@cython.cfunc
def edges_of(adjacency: Any) -> Edges:
    return Edges(
        cython.cast(cython.p_int, address_of(adjacency.start)),
        cython.cast(cython.p_int, address_of(adjacency.neighbours)),
    )


class Scratch:
    """One walk's memory. A walk clears just the marks that it set, and leaves other rows untouched."""

    def __init__(self, count: int) -> None:
        self.arrays = np.zeros(count, np.uint8), np.empty(2 * count + 1, np.int32), np.empty(count, np.int32)
        self.seen = cython.cast(cython.p_uchar, address_of(self.arrays[0]))
        self.queue = cython.cast(cython.p_int, address_of(self.arrays[1]))
        self.notes = cython.cast(cython.p_int, address_of(self.arrays[2]))


class Core:
    def __init__(self, packed: Any, digraph: Any) -> None:
        self.arrays = packed, digraph
        self.labels = cython.cast(cython.pointer[Label], address_of(packed.labels))
        self.lists = cython.cast(cython.pointer[Span], address_of(packed.lists))
        self.later_ranks = cython.cast(cython.p_int, address_of(packed.later_ranks))
        self.later_dimensions = packed.later_ranks.shape[1]
        self.masks = cython.cast(cython.p_ulonglong, address_of(packed.landmarks.masks))
        self.places = cython.cast(cython.p_int, address_of(packed.landmarks.places))
        self.mask_words = packed.landmarks.masks.shape[1]
        self.down = edges_of(digraph.down)
        self.up = edges_of(digraph.up)
        self.count = len(packed.labels)
        self.patched = packed.touched > 0
        self.spare: list[Scratch] = []  # not in use; the GIL guards it, so a fork cannot leave it locked
