"""Kernels for listings that need neither labels nor a search's scratch memory."""

from typing import Any

import cython
import numpy as np


def spanned(bounds: list, by_position: cython.const[cython.int][::1], left_out: cython.int) -> Any:
    """The ids within some spans, but for one."""
    total: cython.Py_ssize_t = sum(bounds[1::2]) - sum(bounds[::2])
    ids = np.empty(total, np.int32)
    room: cython.int[::1] = ids
    row: cython.Py_ssize_t
    position: cython.int
    total = 0
    for row in range(0, len(bounds), 2):
        for position in range(bounds[row], bounds[row + 1]):
            room[total] = by_position[position]
            total += by_position[position] != left_out
    return ids[:total]


def reached_from_another(
    start: cython.const[cython.int][::1],
    neighbours: cython.const[cython.int][::1],
    starts: cython.const[cython.int][::1],
    reached: cython.const[cython.int][::1],
) -> Any:
    """The starts that a different start leads to. On a cycle, being reached is not enough for that.

    Each reached node learns of one start that leads to it, or that there are several: two visits at most.
    """
    nobody: cython.int = -1
    several: cython.int = -2
    origin: cython.int[::1] = np.empty(start.shape[0], np.int32)  # only reached rows are touched
    queue: cython.int[::1] = np.empty(2 * reached.shape[0], np.int32)
    length: cython.Py_ssize_t = starts.shape[0]
    done: cython.Py_ssize_t = 0
    row: cython.int
    with cython.nogil:
        for row in range(reached.shape[0]):
            origin[reached[row]] = nobody
        for row in range(starts.shape[0]):
            origin[starts[row]] = queue[row] = starts[row]
        while done < length:
            node: cython.int = queue[done]
            done += 1
            for row in range(start[node], start[node + 1]):
                other: cython.int = neighbours[row]
                if origin[other] != several and origin[other] != origin[node]:
                    origin[other] = origin[node] if origin[other] == nobody else several
                    queue[length] = other
                    length += 1
    return np.asarray(starts)[np.asarray(origin)[np.asarray(starts)] == several]
