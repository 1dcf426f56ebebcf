"""Kernels that lay labels out."""

import cython
from cython.cimports.weakdom_index.index.core_cy import Label
from cython.cimports.weakdom_index.intrinsics import prefetch

AHEAD = cython.declare(cython.int, 24)


def pack(
    ranks: cython.const[cython.int][:, ::1],
    position: cython.const[cython.int][::1],
    first: cython.const[cython.int][::1],
    count: cython.const[cython.int][::1],
    complete: cython.const[cython.uchar][::1],
    bounds: cython.const[cython.int][:, ::1],
    labels: cython.int[:, ::1],
    lists: cython.int[:, ::1],
) -> None:
    """Lay out labels and lists. Row 0 of ``lists`` is unused, and row 1 is the empty, incomplete list."""
    used: cython.int = 2
    node: cython.int
    row: cython.int
    with cython.nogil:
        lists[:2, :] = 0
        for node in range(position.shape[0]):
            label: cython.pointer[Label] = cython.cast(cython.pointer[Label], cython.address(labels[node, 0]))
            prefetch(cython.address(bounds[first[min(node + AHEAD, position.shape[0] - 1)], 0]))
            for row in range(4):
                label.ranks[row] = ranks[node, min(row, ranks.shape[1] - 1)]
            label.position = position[node]
            label.low = 0
            label.length = 0
            for row in range(first[node], first[node] + count[node]):
                length: cython.uint = bounds[row, 1] - bounds[row, 0]
                if length > label.length:
                    label.low = bounds[row, 0]
                    label.length = length
            if count[node] <= 1:
                label.more = not complete[node]
                continue
            label.more = used
            lists[used, 0] = count[node]
            lists[used, 1] = complete[node]
            for row in range(count[node]):
                lists[used + 1 + row, 0] = bounds[first[node] + row, 0]
                lists[used + 1 + row, 1] = bounds[first[node] + row, 1]
            used += 1 + count[node]
