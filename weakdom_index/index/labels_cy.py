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
    listed: cython.const[cython.uchar][::1],
    labels: cython.int[:, ::1],
    lists: cython.int[:, ::1],
) -> None:
    """Lay out labels, and lists for the ``listed`` nodes. Any other node keeps just its longest span.

    Row 0 of ``lists`` is unused, and row 1 is the empty, incomplete list.
    """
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
            if not listed[node]:
                label.more = count[node] > 1 or not complete[node]
                continue
            label.more = used
            lists[used, 0] = count[node]
            lists[used, 1] = complete[node]
            for row in range(count[node]):
                lists[used + 1 + row, 0] = bounds[first[node] + row, 0]
                lists[used + 1 + row, 1] = bounds[first[node] + row, 1]
            used += 1 + count[node]


def fill_masks(
    down_start: cython.const[cython.int][::1],
    children: cython.const[cython.int][::1],
    up_start: cython.const[cython.int][::1],
    parents: cython.const[cython.int][::1],
    order: cython.const[cython.int][::1],
    places: cython.const[cython.int][::1],
    masks: cython.ulonglong[:, ::1],
    first: cython.int,
    end: cython.int,
) -> None:
    """Fill the words ``first`` to ``end`` of every row: from the parents' rows, and then the children's."""
    count: cython.int = order.shape[0]
    ones: cython.ulonglong = ~cython.cast(cython.ulonglong, 0)
    row: cython.p_ulonglong
    other: cython.p_ulonglong
    step: cython.int
    node: cython.int
    edge: cython.int
    word: cython.int
    with cython.nogil:
        for step in range(count):
            node = order[min(step + 2, count - 1)]
            for edge in range(up_start[node], up_start[node + 1]):
                prefetch(cython.address(places[parents[edge]]))
                prefetch(cython.address(masks[parents[edge], first]))
            node = order[step]
            row = cython.address(masks[node, 0])
            for word in range(first, end):
                row[word] = 0
            if first <= places[node] >> 7 < end:
                row[places[node] >> 7] = cython.cast(cython.ulonglong, places[node] & 1) << (
                    places[node] >> 1 & 63
                )
            for edge in range(up_start[node], up_start[node + 1]):
                other = cython.address(masks[parents[edge], 0])
                for word in range(first, min((places[parents[edge]] >> 7) + 1, end)):
                    row[word] |= other[word]
        for step in range(count - 1, -1, -1):
            node = order[max(step - 2, 0)]
            for edge in range(down_start[node], down_start[node + 1]):
                prefetch(cython.address(places[children[edge]]))
                prefetch(cython.address(masks[children[edge], end - 1]))
            node = order[step]
            row = cython.address(masks[node, 0])
            for edge in range(down_start[node], down_start[node + 1]):
                other = cython.address(masks[children[edge], 0])
                own: cython.int = places[children[edge]] >> 7
                if first <= own < end:
                    row[own] |= other[own] & (ones << (places[children[edge]] >> 1 & 63))
                for word in range(max(own + 1, first), end):
                    row[word] |= other[word]
