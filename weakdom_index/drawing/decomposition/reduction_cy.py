"""Kernels that find the edges which longer paths imply."""

import cython
import numpy as np

Word = cython.typedef(cython.ulonglong)

WORDS = cython.declare(cython.int, 4)


def renumber(
    start: cython.const[cython.int][::1],
    parents: cython.const[cython.int][::1],
    order: cython.const[cython.int][::1],
    position: cython.const[cython.int][::1],
    new_start: cython.int[::1],
    new_parents: cython.int[::1],
) -> None:
    """Name each node by its position in ``order``."""
    used: cython.int = 0
    step: cython.int
    edge: cython.int
    with cython.nogil:
        new_start[0] = 0
        for step in range(order.shape[0]):
            for edge in range(start[order[step]], start[order[step] + 1]):
                new_parents[used] = position[parents[edge]]
                used += 1
            new_start[step + 1] = used


def mark_shortcuts(
    start: cython.const[cython.int][::1],
    parents: cython.const[cython.int][::1],
    targets: cython.const[cython.int][::1],
    allowed: cython.longlong,
    rows: Word[:, ::1],
    seen: cython.uchar[::1],
    page_seen: cython.uchar[::1],
    visited: cython.int[::1],
    shortcut: cython.uchar[::1],
) -> tuple[int, bool]:
    """Mark the shortcuts into up to 256 rising ``targets``, by a walk through their ancestors.

    Ids are topological. The first half of a node's row holds the targets that are its children, and the
    second those that it reaches by two edges or more. A page is 64 nodes. ``rows``, ``seen`` and
    ``page_seen`` come zeroed and are left so. Returns the work done and whether the walk was finished;
    the marks are right either way.
    """
    earliest: cython.int = targets[0]
    node: cython.int = targets[targets.shape[0] - 1]
    count: cython.int = 0
    work: cython.longlong = 0
    reached = cython.declare(Word[4])
    column: cython.int
    edge: cython.int
    word: cython.int
    parent: cython.int
    with cython.nogil:
        for column in range(targets.shape[0]):
            for edge in range(start[targets[column]], start[targets[column] + 1]):
                parent = parents[edge]
                rows[parent, column >> 6] |= cython.cast(Word, 1) << (column & 63)
                earliest = min(earliest, parent)
                if not seen[parent]:
                    seen[parent] = page_seen[parent >> 6] = True
                    visited[count] = parent
                    count += 1
        while node > earliest and work <= allowed:
            if not page_seen[node >> 6]:
                node &= ~63
                work += 1
            elif seen[node]:
                if work + start[node + 1] - start[node] > allowed:
                    break
                work += 2
                for word in range(WORDS):
                    reached[word] = rows[node, word] | rows[node, WORDS + word]
                for edge in range(start[node], start[node + 1]):
                    parent = parents[edge]
                    work += 1
                    if parent < earliest or shortcut[edge]:
                        continue
                    for word in range(WORDS):
                        rows[parent, WORDS + word] |= reached[word]
                    if not seen[parent]:
                        seen[parent] = page_seen[parent >> 6] = True
                        visited[count] = parent
                        count += 1
            node -= 1
        for column in range(targets.shape[0]):
            for edge in range(start[targets[column]], start[targets[column] + 1]):
                shortcut[edge] = (rows[parents[edge], WORDS + (column >> 6)] >> (column & 63)) & 1
        for column in range(count):
            parent = visited[column]
            seen[parent] = page_seen[parent >> 6] = False
            for word in range(2 * WORDS):
                rows[parent, word] = 0
    return work, node <= earliest


def mark_long_edges(
    start: cython.const[cython.int][::1], parents: cython.const[cython.int][::1], marked: cython.uchar[::1]
) -> bool:
    """Mark each edge that ends deeper than another from the same source. Ids are topological.

    Returns False as soon as two siblings are seen to differ in their unmarked parents.
    """
    count: cython.int = start.shape[0] - 1
    depth: cython.int[::1] = np.zeros(count, np.int32)
    child_depth: cython.int[::1] = np.full(count, count, np.int32)
    child_sum: cython.longlong[::1] = np.full(count, -1, np.int64)
    alike: cython.bint = True
    node: cython.int
    edge: cython.int
    with cython.nogil:
        for node in range(count):
            for edge in range(start[node], start[node + 1]):
                depth[node] = max(depth[node], depth[parents[edge]] + 1)
            for edge in range(start[node], start[node + 1]):
                child_depth[parents[edge]] = min(child_depth[parents[edge]], depth[node])
        for node in range(count):
            total: cython.longlong = 0
            for edge in range(start[node], start[node + 1]):
                marked[edge] = depth[node] > child_depth[parents[edge]]
                total += 0 if marked[edge] else parents[edge]
            for edge in range(start[node], start[node + 1]):
                if not marked[edge]:
                    alike &= child_sum[parents[edge]] < 0 or child_sum[parents[edge]] == total
                    child_sum[parents[edge]] = total
            if not alike:
                break
    return alike


def drop_marked(
    start: cython.int[::1], parents: cython.int[::1], marked: cython.const[cython.uchar][::1]
) -> int:
    """Close up the lists in place, and return the number of edges left."""
    kept: cython.int = 0
    first: cython.int = 0
    node: cython.int
    edge: cython.int
    with cython.nogil:
        for node in range(1, start.shape[0]):
            for edge in range(first, start[node]):
                parents[kept] = parents[edge]
                kept += not marked[edge]
            first = start[node]
            start[node] = kept
    return kept
