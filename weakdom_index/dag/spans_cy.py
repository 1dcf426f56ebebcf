"""Kernels that number a spanning forest and merge spans."""

from typing import Any

import cython
import numpy as np
from cython.cimports.weakdom_index.intrinsics import prefetch

Span = cython.struct(low=cython.int, high=cython.int)

# When the budget runs short, every node still to come is left this many spans, if there is room for that.
RESERVE = cython.declare(cython.longlong, 8)
# Spans are given up when, at the rate of the last stretch, the rest would need this many times what is left.
HOPELESS = cython.declare(cython.double, 4)


def number_forest(
    up_start: cython.const[cython.int][::1],
    parents: cython.const[cython.int][::1],
    order: cython.const[cython.int][::1],
    size: cython.const[cython.int][::1],
    position: cython.int[::1],
) -> None:
    """Hang each node under the parent that seems to have most ancestors, and number in preorder."""
    count: cython.int = order.shape[0]
    above: cython.double[::1] = np.empty(count)
    holder: cython.int[::1] = np.empty(count, np.int32)
    extent: cython.int[::1] = np.array(size)
    free: cython.int = 0
    step: cython.int
    edge: cython.int
    node: cython.int
    with cython.nogil:
        for step in range(count):
            node = order[step]
            most: cython.double = 0
            holder[node] = -1
            for edge in range(up_start[node], up_start[node + 1]):
                if above[parents[edge]] > most:
                    most = above[parents[edge]]
                    holder[node] = parents[edge]
            above[node] = most + 1 + up_start[node + 1] - up_start[node]
        for step in range(count - 1, -1, -1):
            node = order[step]
            if holder[node] >= 0:
                extent[holder[node]] += extent[node]
        # From here on, a placed node's extent is the first free position of its subtree.
        for step in range(count):
            node = order[step]
            if holder[node] < 0:
                position[node] = free
                free += extent[node]
            else:
                position[node] = extent[holder[node]]
                extent[holder[node]] += extent[node]
            extent[node] = position[node] + size[node]


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def unite(
    left: cython.pointer[Span],
    middle: cython.pointer[Span],
    end: cython.pointer[Span],
    out: cython.pointer[Span],
) -> cython.Py_ssize_t:
    """Write the union of the runs left..middle, which is not empty, and middle..end. Returns its length."""
    right: cython.pointer[Span] = middle
    last: cython.Py_ssize_t = 0
    span: Span
    out[0] = right[0] if right < end and right.low < left.low else left[0]
    while left < middle or right < end:
        if right == end or (left < middle and left.low <= right.low):
            span = left[0]
            left += 1
        else:
            span = right[0]
            right += 1
        if span.low > out[last].high:
            last += 1
            out[last] = span
        else:
            out[last].high = max(out[last].high, span.high)
    return last + 1


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def keep_longest(spans: cython.pointer[Span], count: cython.int, wanted: cython.int) -> cython.int:
    """Move the ``wanted`` longest spans to the front, in order."""
    # Invariant: more than ``wanted`` spans are longer than ``short``, and no more than that exceed ``long``.
    short: cython.int = 0
    long: cython.int = spans[count - 1].high - spans[0].low
    spare: cython.int = wanted
    kept: cython.int = 0
    row: cython.int
    while long - short > 1:
        length: cython.int = short + (long - short) // 2
        longer: cython.int = 0
        for row in range(count):
            longer += spans[row].high - spans[row].low > length
        if longer > wanted:
            short = length
        else:
            long = length
            spare = wanted - longer
    for row in range(count):
        length = spans[row].high - spans[row].low
        if length > long or (length == long and spare > 0):
            spare -= length == long
            spans[kept] = spans[row]
            kept += 1
    return kept


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def as_spans(rows: cython.int[:, ::1]) -> cython.pointer[Span]:
    return cython.cast(cython.pointer[Span], cython.address(rows[0, 0]))


def merge_spans(
    start: cython.const[cython.int][::1],
    children: cython.const[cython.int][::1],
    order: cython.const[cython.int][::1],
    size: cython.const[cython.int][::1],
    position: cython.const[cython.int][::1],
    allowed: cython.longlong,
    may_give_up: cython.bint,
    first: cython.int[::1],
    length: cython.int[::1],
    complete: cython.uchar[::1],
) -> Any:
    """Fill ``first``, ``length`` and ``complete``, children first, and return the rows that they index."""
    count: cython.int = order.shape[0]
    to_come: cython.longlong = np.sum(size, dtype=np.int64)
    reserve: cython.longlong = min(RESERVE, allowed // max(to_come, 1))
    bounds = np.empty((2 * count + 1, 2), np.int32)
    scratch = np.empty((1024, 2), np.int32)
    capacity: cython.Py_ssize_t = len(bounds)
    room: cython.Py_ssize_t = len(scratch) // 2
    kept: cython.pointer[Span] = as_spans(bounds)
    work: cython.pointer[Span] = as_spans(scratch)
    cuts: cython.longlong[::1] = np.empty(np.diff(start).max(initial=0) + 3, np.int64)
    stretch: cython.int = max(count // 64, 1024)
    allowed_before: cython.longlong = allowed
    given_up: cython.bint = False
    used: cython.int = 0
    step: cython.int
    edge: cython.int
    row: cython.int
    with cython.nogil:
        for step in range(count - 1, -1, -1):
            # Each of these reads what the one before it fetched a few steps ago.
            node: cython.int = order[max(step - 16, 0)]
            prefetch(cython.address(start[node]))
            prefetch(cython.address(position[node]))
            prefetch(cython.address(size[node]))
            prefetch(cython.address(children[start[order[max(step - 12, 0)]]]))
            node = order[max(step - 8, 0)]
            for edge in range(start[node], start[node + 1]):
                prefetch(cython.address(first[children[edge]]))
                prefetch(cython.address(length[children[edge]]))
                prefetch(cython.address(complete[children[edge]]))
            node = order[max(step - 4, 0)]
            for edge in range(start[node], start[node + 1]):
                prefetch(kept + first[children[edge]])

            node = order[step]
            total: cython.Py_ssize_t = 1
            whole: cython.bint = True
            for edge in range(start[node], start[node + 1]):
                total += length[children[edge]]
                whole &= complete[children[edge]]
            if may_give_up and (count - step) % stretch == 0:
                rate: cython.double = cython.cast(cython.double, allowed_before - allowed) / stretch
                given_up |= rate * step > HOPELESS * allowed
                allowed_before = allowed
            if given_up and (not whole or total > 4 * RESERVE):
                to_come -= size[node]
                first[node] = length[node] = complete[node] = 0
                continue
            if total > room:
                with cython.gil:
                    room = 2 * total
                    scratch = np.empty((2 * room, 2), np.int32)
                    work = as_spans(scratch)

            # Lay the node and its children out as sorted runs, then unite neighbours until one is left.
            runs: cython.pointer[Span] = work
            spare: cython.pointer[Span] = work + room
            runs[0].low = position[node]
            runs[0].high = position[node] + size[node]
            cuts[0] = 0
            cuts[1] = 1
            run_count: cython.int = 1
            for edge in range(start[node], start[node + 1]):
                child: cython.int = children[edge]
                for row in range(length[child]):
                    runs[cuts[run_count] + row] = kept[first[child] + row]
                cuts[run_count + 1] = cuts[run_count] + length[child]
                run_count += length[child] > 0
            while run_count > 1:
                cuts[run_count + 1] = cuts[run_count]
                total = 0
                run_count = (run_count + 1) // 2
                for row in range(run_count):
                    united: cython.Py_ssize_t = unite(
                        runs + cuts[2 * row],
                        runs + cuts[2 * row + 1],
                        runs + cuts[2 * row + 2],
                        spare + total,
                    )
                    cuts[row] = total
                    total += united
                cuts[run_count] = total
                runs, spare = spare, runs

            found: cython.int = cython.cast(cython.int, cuts[1])
            to_come -= size[node]
            share: cython.longlong = (allowed - reserve * to_come) // size[node]
            if found > share:
                whole = False
            if not whole:
                share = min(share, max(reserve, allowed // (to_come + size[node])))
                if found > share:
                    found = keep_longest(runs, found, cython.cast(cython.int, share))
            allowed -= cython.cast(cython.longlong, found) * size[node]
            if used + found > capacity:
                with cython.gil:
                    capacity = 2 * (capacity + found)
                    bounds.resize((capacity, 2), refcheck=False)
                    kept = as_spans(bounds)
            for row in range(found):
                kept[used + row] = runs[row]
            first[node] = used
            length[node] = found
            complete[node] = whole
            used += found
    bounds.resize((used, 2), refcheck=False)
    return bounds
