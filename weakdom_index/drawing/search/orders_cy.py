"""Kernels that make one topological order."""

import cython
import numpy as np
from cython.cimports.weakdom_index.intrinsics import lowest_bit

LEVELS = cython.declare(cython.int, 6)  # 64 ** 6 exceeds any node count


def depth_first(
    start: cython.const[cython.int][::1],
    children: cython.const[cython.int][::1],
    roots: cython.const[cython.int][::1],
    ranks: cython.int[::1],
) -> None:
    """Rank by reverse postorder, taking roots in the order given and children by rising id."""
    count: cython.int = ranks.shape[0]
    next_edge: cython.int[::1] = np.array(start)
    path: cython.int[::1] = np.empty(count, np.int32)
    row: cython.int
    with cython.nogil:
        ranks[:] = -1
        for row in range(roots.shape[0]):
            depth: cython.int = 0
            path[0] = roots[row]
            while depth >= 0:
                node: cython.int = path[depth]
                if next_edge[node] == start[node + 1]:
                    count -= 1
                    ranks[node] = count
                    depth -= 1
                else:
                    child: cython.int = children[next_edge[node]]
                    next_edge[node] += 1
                    if ranks[child] < 0:
                        depth += 1
                        path[depth] = child


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def push(levels: cython.pointer[cython.p_ulonglong], depth: cython.int, value: cython.int) -> cython.void:
    level: cython.int
    for level in range(depth):
        levels[level][value >> 6] |= cython.cast(cython.ulonglong, 1) << (value & 63)
        value >>= 6


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def pop_least(levels: cython.pointer[cython.p_ulonglong], depth: cython.int) -> cython.int:
    least: cython.int = 0
    level: cython.int
    for level in range(depth - 1, -1, -1):
        least = least << 6 | lowest_bit(levels[level][least])
    word: cython.int = least
    for level in range(depth):
        word >>= 6
        levels[level][word] &= levels[level][word] - 1
        if levels[level][word]:
            break
    return least


def greedy(
    start: cython.const[cython.int][::1],
    children: cython.const[cython.int][::1],
    parent_start: cython.const[cython.int][::1],
    wish: cython.const[cython.int][::1],
    ranks: cython.int[::1],
) -> None:
    """Kahn's algorithm, always taking the ready node that comes first in the permutation ``wish``."""
    count: cython.int = ranks.shape[0]
    wisher: cython.int[::1] = np.empty(count, np.int32)
    waiting: cython.int[::1] = np.empty(count, np.int32)
    # The ready set is a tree of bits, 64 to a word: a bit is set where its word below is not empty.
    words: cython.ulonglong[::1] = np.zeros(count // 63 + 2 * LEVELS, np.uint64)
    levels = cython.declare(cython.p_ulonglong[6])
    levels[0] = cython.address(words[0])
    depth: cython.int = 1
    width: cython.int = (count >> 6) + 1
    node: cython.int
    rank: cython.int
    edge: cython.int
    with cython.nogil:
        while width > 1:
            levels[depth] = levels[depth - 1] + width
            width = (width + 63) >> 6
            depth += 1
        for node in range(count):
            wisher[wish[node]] = node
            waiting[node] = parent_start[node + 1] - parent_start[node]
            if waiting[node] == 0:
                push(levels, depth, wish[node])
        for rank in range(count):
            node = wisher[pop_least(levels, depth)]
            ranks[node] = rank
            for edge in range(start[node], start[node + 1]):
                waiting[children[edge]] -= 1
                if waiting[children[edge]] == 0:
                    push(levels, depth, wish[children[edge]])


def raise_to_neighbours(
    start: cython.const[cython.int][::1],
    neighbours: cython.const[cython.int][::1],
    nodes: cython.const[cython.int][::1],
    values: cython.int[::1],
) -> None:
    """Raise the value of each of ``nodes`` in turn to the greatest of its neighbours'."""
    row: cython.Py_ssize_t
    edge: cython.int
    with cython.nogil:
        for row in range(nodes.shape[0]):
            node: cython.int = nodes[row]
            for edge in range(start[node], start[node + 1]):
                values[node] = max(values[node], values[neighbours[edge]])


def rank_by(
    values: cython.int[::1], ties: cython.const[cython.int][::1], end: cython.int, order: cython.int[::1]
) -> None:
    """Replace values below ``end`` by their ranks, and fill ``order``. Equals come as in ``ties``."""
    before: cython.int[::1] = np.zeros(end + 1, np.int32)
    row: cython.Py_ssize_t
    with cython.nogil:
        for row in range(values.shape[0]):
            before[values[row] + 1] += 1
        for row in range(end):
            before[row + 1] += before[row]
        for row in range(ties.shape[0]):
            node: cython.int = ties[row]
            rank: cython.int = before[values[node]]
            before[values[node]] += 1
            values[node], order[rank] = rank, node
