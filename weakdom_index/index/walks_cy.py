"""Kernels that list nodes. None visits a node more than twice, however many paths lead there."""

from typing import Any

import cython
import numpy as np
from cython.cimports.weakdom_index.index.core_cy import (
    CANDIDATE,
    NO,
    YES,
    Core,
    Edges,
    Label,
    Scratch,
    Span,
    borrow,
    clear_marks,
    enqueue,
    verdict,
)
from cython.cimports.weakdom_index.intrinsics import none_greater

ONCE = cython.declare(cython.uchar, 1)
TWICE = cython.declare(cython.uchar, 2)


@cython.cfunc
def hand_back(core: Core, scratch: Scratch) -> Any:
    """The queue's ids, once the walk is over."""
    clear_marks(scratch)
    ids = scratch.arrays[1][: scratch.length].copy()
    core.spare.append(scratch)
    return ids


def complete_spans(core: Core, node: cython.int) -> list | None:
    """The bounds of the node's spans, low and high in turn, or None if the spans leave something out."""
    label: Label = core.labels[node]
    if label.more == 0:
        return [label.low, label.low + label.length]
    head: cython.pointer[cython.const[Span]] = core.lists + label.more
    if not head.high:
        return None
    return [cython.cast(cython.p_int, head + 1)[row] for row in range(2 * head.low)]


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


def flood(
    core: Core,
    upward: cython.bint,
    starts: cython.const[cython.int][::1],
    max_depth: cython.int,
    with_depths: cython.bint = False,
) -> Any:
    """The distinct ``starts``, and then the other ids that they lead to, nearest first. Or ids and depths."""
    edges: Edges = core.up if upward else core.down
    scratch: Scratch = borrow(core)
    seen: cython.p_uchar = scratch.seen
    queue: cython.p_int = scratch.queue
    length: cython.Py_ssize_t = starts.shape[0]
    level_end: cython.Py_ssize_t = length
    done: cython.Py_ssize_t = 0
    depth: cython.int = 0
    edge: cython.int
    row: cython.Py_ssize_t
    with cython.nogil:
        for row in range(length):
            queue[row] = starts[row]
            seen[starts[row]] = 1
        while done < length:
            if done == level_end:
                depth += 1
                level_end = length
            if with_depths:
                scratch.notes[done] = depth
            node: cython.int = queue[done]
            done += 1
            if depth < max_depth:
                for edge in range(edges.start[node], edges.start[node + 1]):
                    other: cython.int = edges.neighbours[edge]
                    queue[length] = other
                    length += seen[other] ^ 1
                    seen[other] = 1
        scratch.length = length
    if with_depths:
        depths = scratch.arrays[2][:length].tolist()
        return hand_back(core, scratch), depths
    return hand_back(core, scratch)


def reached_from_another(
    core: Core,
    upward: cython.bint,
    starts: cython.const[cython.int][::1],
    max_depth: cython.int,
    cycle_is_one: cython.bint,
) -> Any:
    """For each of the distinct starts, whether a different one leads to it. Being on a cycle is not enough.

    A node is queued as itself when it learns of its nearest start, and as its complement when it learns of a
    second. Only the box of the starts is walked.
    """
    edges: Edges = core.up if upward else core.down
    found = np.empty(starts.shape[0], np.bool_)
    answers: cython.uchar[::1] = found.view(np.uint8)
    scratch: Scratch = borrow(core)
    seen: cython.p_uchar = scratch.seen
    origin: cython.p_int = scratch.notes
    corner: Label = core.labels[starts[0]]
    level_end: cython.Py_ssize_t = starts.shape[0]
    done: cython.Py_ssize_t = 0
    edge: cython.int
    row: cython.Py_ssize_t
    with cython.nogil:
        scratch.length = 0
        for row in range(starts.shape[0]):
            ranks: cython.p_int = core.labels[starts[row]].ranks
            for edge in range(4):
                if (ranks[edge] < corner.ranks[edge]) == upward:
                    corner.ranks[edge] = ranks[edge]
            origin[starts[row]] = ranks[0] if cycle_is_one else starts[row]  # only a cycle shares a rank
            enqueue(scratch, starts[row])
        while done < scratch.length and max_depth > 0:
            entry: cython.int = scratch.queue[done]
            node: cython.int = max(entry, ~entry)
            scratch.queue[done] = node
            for edge in range(edges.start[node], edges.start[node + 1]):
                other: cython.int = edges.neighbours[edge]
                if not seen[other]:
                    ranks = core.labels[other].ranks
                    if none_greater(corner.ranks, ranks) if upward else none_greater(ranks, corner.ranks):
                        origin[other] = origin[node]
                        enqueue(scratch, other)
                elif seen[other] == ONCE and (entry < 0 or origin[other] != origin[node]):
                    seen[other] = TWICE
                    scratch.queue[scratch.length] = ~other
                    scratch.length += 1
            done += 1
            if done == level_end:
                max_depth -= 1
                level_end = scratch.length
        for row in range(starts.shape[0]):
            answers[row] = seen[starts[row]] == TWICE
        for row in range(done, scratch.length):
            scratch.queue[row] = max(scratch.queue[row], ~scratch.queue[row])
        clear_marks(scratch)
    core.spare.append(scratch)
    return found


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def head_for(
    core: Core, source: cython.int, target: cython.int, stop_there: cython.bint, scratch: Scratch
) -> cython.bint:
    """Queue what ``source`` reaches and the labels allow to reach ``target``, noting where each came from.

    Returns whether the labels were sure of them all.
    """
    sure: cython.bint = verdict(core, source, target) == YES
    done: cython.Py_ssize_t = 0
    edge: cython.int
    scratch.length = 0
    enqueue(scratch, source)
    while done < scratch.length and not (stop_there and scratch.seen[target]):
        node: cython.int = scratch.queue[done]
        done += 1
        for edge in range(core.down.start[node], core.down.start[node + 1]):
            child: cython.int = core.down.neighbours[edge]
            if not scratch.seen[child]:
                answer: cython.int = verdict(core, child, target)
                if answer != NO:
                    sure &= answer == YES
                    scratch.notes[child] = node
                    enqueue(scratch, child)
    return sure


def shortest_path(core: Core, source: cython.int, target: cython.int) -> list:
    """The ids on a shortest path, or none."""
    scratch: Scratch = borrow(core)
    with cython.nogil:
        head_for(core, source, target, True, scratch)
        found: cython.bint = scratch.seen[target]
        clear_marks(scratch)
    path = [target] if found else []
    while found and target != source:
        target = scratch.notes[target]
        path.append(target)
    core.spare.append(scratch)
    return path[::-1]


def between(core: Core, source: cython.int, target: cython.int) -> Any:
    """The ids that ``source`` reaches and that reach ``target``, for a pair with a path."""
    scratch: Scratch = borrow(core)
    kept: cython.p_int = scratch.notes
    length: cython.Py_ssize_t = 1
    done: cython.Py_ssize_t = 0
    edge: cython.int
    with cython.nogil:
        if not head_for(core, source, target, False, scratch):
            # Walk back through what was queued, which drops the candidates that lead nowhere.
            kept[0] = target
            scratch.seen[target] = 0
            while done < length:
                node: cython.int = kept[done]
                done += 1
                for edge in range(core.up.start[node], core.up.start[node + 1]):
                    parent: cython.int = core.up.neighbours[edge]
                    if scratch.seen[parent]:
                        scratch.seen[parent] = 0
                        kept[length] = parent
                        length += 1
            clear_marks(scratch)
            for done in range(length):
                scratch.queue[done] = kept[done]
            scratch.length = length
    return hand_back(core, scratch)


def climb(core: Core, nodes: cython.const[cython.int][::1]) -> tuple:
    """Walk up from the highest of some nodes, and stop at each that the labels show to reach them all.

    Returns the ids met that the labels allow to be common ancestors, which include all the lowest, and
    whether the labels were sure of them.
    """
    scratch: Scratch = borrow(core)
    first: cython.int = nodes[0]
    sure: cython.bint = True
    length: cython.Py_ssize_t = 0
    done: cython.Py_ssize_t = 0
    edge: cython.int
    row: cython.Py_ssize_t
    with cython.nogil:
        for row in range(nodes.shape[0]):
            if core.labels[nodes[row]].ranks[0] < core.labels[first].ranks[0]:
                first = nodes[row]
        scratch.length = 0
        enqueue(scratch, first)
        while done < scratch.length:
            node: cython.int = scratch.queue[done]
            done += 1
            worst: cython.int = YES
            for row in range(nodes.shape[0]):
                answer: cython.int = YES if nodes[row] == first else verdict(core, node, nodes[row])
                if answer != YES:
                    worst = answer
                    if answer == NO:
                        break
            if worst != NO:
                sure &= worst != CANDIDATE
                scratch.notes[length] = node
                length += 1
            for edge in range(core.up.start[node], core.up.start[node + 1]):
                parent: cython.int = core.up.neighbours[edge]
                # Above a common ancestor, only the rest of its cycle can be lowest.
                if not scratch.seen[parent] and (
                    worst != YES or core.labels[parent].ranks[0] == core.labels[node].ranks[0]
                ):
                    enqueue(scratch, parent)
        clear_marks(scratch)
    met = scratch.arrays[2][:length].copy()
    core.spare.append(scratch)
    return met, sure
