"""Kernels that check a file's arrays, so that no other kernel need check them."""

import cython
import numpy as np
from cython.cimports.weakdom_index.index.core_cy import Label, Span
from cython.cimports.weakdom_index.intrinsics import none_greater, prefetch

AHEAD = cython.declare(cython.Py_ssize_t, 32)
GOLDEN = cython.declare(cython.ulonglong, 0x9E3779B97F4A7C15)  # 2 ** 64 over the golden ratio


def digest_edges(
    start: cython.const[cython.int][::1], neighbours: cython.const[cython.int][::1], upward: cython.bint
) -> int | None:
    """A sum over the edges that is the same from either end, or None unless the arrays are an Adjacency."""
    count: cython.Py_ssize_t = start.shape[0] - 1
    sound: cython.bint = start[0] == 0 and start[count] == neighbours.shape[0]
    total: cython.ulonglong = 0
    node: cython.Py_ssize_t
    edge: cython.int
    with cython.nogil:
        for node in range(count):
            sound &= start[node] <= start[node + 1]
        for node in range(count if sound else 0):
            previous: cython.int = -1
            for edge in range(start[node], start[node + 1]):
                sound &= neighbours[edge] > previous
                previous = neighbours[edge]
                own: cython.ulonglong = node
                far: cython.ulonglong = previous
                mixed: cython.ulonglong = (far << 32 | own if upward else own << 32 | far) * GOLDEN
                total += (mixed ^ mixed >> 32) * GOLDEN
            sound &= previous < count
    return total if sound else None


def edges_rise(
    labels: cython.const[cython.int][:, ::1],
    start: cython.const[cython.int][::1],
    children: cython.const[cython.int][::1],
) -> bool:
    """Whether no edge of a sound Adjacency leads to a lower rank in any of a label's dimensions."""
    rows: cython.pointer[Label] = cython.cast(cython.pointer[Label], cython.address(labels[0, 0]))
    sound: cython.bint = True
    node: cython.Py_ssize_t
    edge: cython.Py_ssize_t
    with cython.nogil:
        for node in range(labels.shape[0]):
            for edge in range(start[node], start[node + 1]):
                prefetch(rows + children[min(edge + AHEAD, children.shape[0] - 1)])
                sound &= none_greater(rows[node].ranks, rows[children[edge]].ranks)
    return sound


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def is_list(head: cython.pointer[Span], room: cython.Py_ssize_t, count: cython.int) -> cython.bint:
    if room < 1 or not 0 < head.low < room or not 0 <= head.high <= 1:
        return False
    bounds: cython.p_int = cython.cast(cython.p_int, head + 1)
    last: cython.Py_ssize_t = 2 * cython.cast(cython.Py_ssize_t, head.low) - 1
    falls: cython.int = 0
    row: cython.Py_ssize_t
    for row in range(last):
        falls |= bounds[row] > bounds[row + 1]
    return not falls and bounds[0] >= 0 and bounds[last] <= count


def are_labels(labels: cython.const[cython.int][:, ::1], lists: cython.const[cython.int][:, ::1]) -> bool:
    """Whether the positions are a permutation, the spans lie among them, and the lists follow in turn."""
    rows: cython.pointer[Label] = cython.cast(cython.pointer[Label], cython.address(labels[0, 0]))
    spans: cython.pointer[Span] = cython.cast(cython.pointer[Span], cython.address(lists[0, 0]))
    count: cython.int = labels.shape[0]
    taken: cython.uchar[::1] = np.zeros(count, np.uint8)
    used: cython.Py_ssize_t = 2
    sound: cython.bint = lists.shape[0] >= used and spans[1].low == spans[1].high == 0
    node: cython.int = 0
    with cython.nogil:
        while sound and node < count:
            label: Label = rows[node]
            node += 1
            sound = 0 <= label.position < count and not taken[label.position] and 0 <= label.low <= count
            if sound:
                taken[label.position] = 1
                sound = label.length <= cython.cast(cython.uint, count - label.low)
            if sound and not 0 <= label.more <= 1:
                sound = label.more == used and is_list(spans + used, lists.shape[0] - used, count)
                used += 1 + spans[used].low if sound else 0
    return sound and used == lists.shape[0]
