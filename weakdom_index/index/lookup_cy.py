"""The query kernel: dominance, then spans, then a pruned breadth-first search.

Nothing here checks an array: labels.py hands over only what it has built or validated.
"""

from typing import Any

import cython
import numpy as np
from cython.cimports.cpython.dict import PyDict_GetItemWithError
from cython.cimports.cpython.long import PyLong_AsLongLongAndOverflow
from cython.cimports.cpython.ref import PyObject
from cython.cimports.weakdom_index.intrinsics import none_greater, prefetch

# 32 aligned bytes, so never split over two cache lines. ``low`` and ``length`` are the node's longest span.
# ``more`` is 0 if that span is all that the node reaches, and otherwise the row of its list in ``lists``.
Label = cython.struct(
    ranks=cython.int[4], position=cython.int, low=cython.int, length=cython.uint, more=cython.int
)
# A list opens with a row that holds its length in ``low`` and whether it is complete in ``high``.
Span = cython.struct(low=cython.int, high=cython.int)
Id = cython.fused_type(cython.int, cython.longlong)

NO = cython.declare(cython.int, 0)
YES = cython.declare(cython.int, 1)
CANDIDATE = cython.declare(cython.int, 2)
BLOCK = cython.declare(cython.int, 256)
AHEAD = cython.declare(cython.int, 24)
CACHED_NODES = cython.declare(cython.uint, 1 << 14)  # prefetching only costs while all labels fit in L2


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


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def in_longest(source: cython.pointer[Label], position: cython.int) -> cython.bint:
    return cython.cast(cython.uint, position - source.low) < source.length


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def ask_list(head: cython.pointer[Span], position: cython.int) -> cython.int:
    """Binary search, with a conditional move for each step."""
    left: cython.int = head.low
    if left == 0:
        return CANDIDATE
    span: cython.pointer[Span] = head + 1
    while left > 1:
        half: cython.int = left >> 1
        span += half if span[half].low <= position else 0
        left -= half
    found: cython.int = (span.low <= position) & (position < span.high)
    return found | (((found | head.high) ^ 1) << 1)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def first_pass(
    labels: cython.pointer[Label],
    limit: cython.ulonglong,
    sources: cython.pointer[cython.const[Id]],
    targets: cython.pointer[cython.const[Id]],
    size: cython.Py_ssize_t,
    far: cython.bint,
    answers: cython.p_uchar,
    rows: cython.p_int,
) -> cython.Py_ssize_t:
    """Answer from the labels alone, with no branch that depends on the data.

    Notes in ``rows`` the pairs that need a list, and returns their number, or -1 for an id out of range.
    """
    open_count: cython.Py_ssize_t = 0
    row: cython.Py_ssize_t
    for row in range(size):
        source: cython.ulonglong = sources[row]
        target: cython.ulonglong = targets[row]
        if source >= limit or target >= limit:
            return -1
        if far:
            prefetch(labels + sources[row + AHEAD])
            prefetch(labels + targets[row + AHEAD])
        above: cython.pointer[Label] = labels + source
        below: cython.int = none_greater(above.ranks, labels[target].ranks)
        sure: cython.int = in_longest(above, labels[target].position)
        rows[open_count] = cython.cast(cython.int, row)
        open_count += below & (sure ^ 1) & (above.more != 0)
        answers[row] = sure  # a span holds only dominated nodes
    return open_count


@cython.final
@cython.cclass
class Scratch:
    """One search's memory. A search clears just the marks that it set."""

    seen: cython.uchar[::1]
    queue: cython.int[::1]
    length: cython.int

    def __init__(self, count: int) -> None:
        self.seen = np.zeros(count, np.uint8)
        self.queue = np.empty(count + 1, np.int32)

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def add(self, node: cython.int) -> cython.void:
        self.seen[node] = 1
        self.queue[self.length] = node
        self.length += 1

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def clear_marks(self) -> cython.void:
        row: cython.int
        for row in range(self.length):
            self.seen[self.queue[row]] = 0


@cython.cclass
class Lookup:
    """The compiled base of Index, so that ``reaches`` is one C call."""

    labels: cython.pointer[Label]
    lists: cython.pointer[Span]
    ranks: cython.const[cython.int][:, ::1]
    start: cython.const[cython.int][::1]
    children: cython.const[cython.int][::1]
    count: cython.int
    direct_below: cython.ulonglong  # integer keys under this are their own ids
    ids: dict | None
    find: object
    arrays: tuple
    spare: list  # Scratch objects not in use; the GIL guards it, so a fork cannot leave it locked

    def _bind(
        self,
        labels: cython.int[:, ::1],
        lists: cython.int[:, ::1],
        ranks: object,
        down: tuple,
        find: object,
        ids: dict | None,
        keys_are_ids: bool,
    ) -> None:
        self.arrays = (labels, lists)
        self.labels = cython.cast(cython.pointer[Label], cython.address(labels[0, 0]))
        self.lists = cython.cast(cython.pointer[Span], cython.address(lists[0, 0]))
        self.ranks = ranks
        self.start, self.children = down
        self.count = labels.shape[0]
        self.direct_below = self.count if keys_are_ids else 0
        self.find = find
        self.ids = ids
        self.spare = []

    @cython.cfunc
    @cython.final
    @cython.inline
    @cython.exceptval(-2)
    def id_of(self, key: object) -> cython.int:
        if self.ids is not None:
            try:
                found: cython.pointer[PyObject] = PyDict_GetItemWithError(self.ids, key)
            except TypeError:
                return -1
            return -1 if found == cython.NULL else cython.cast(object, found)
        if type(key) is int:
            overflow: cython.int = 0
            value: cython.ulonglong = PyLong_AsLongLongAndOverflow(key, cython.address(overflow))
            if value < self.direct_below:
                return cython.cast(cython.int, value)
        return self.find(key)

    @cython.cfunc
    @cython.final
    def borrow(self) -> Scratch:
        return self.spare.pop() if self.spare else Scratch(self.count)

    @cython.cfunc
    @cython.final
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def dominated(self, source: cython.int, target: cython.int) -> cython.bint:
        dimension: cython.int
        for dimension in range(4, self.ranks.shape[1]):
            if self.ranks[source, dimension] > self.ranks[target, dimension]:
                return False
        return none_greater(self.labels[source].ranks, self.labels[target].ranks)

    @cython.cfunc
    @cython.final
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def verdict(self, source: cython.int, target: cython.int) -> cython.int:
        """Steps 1 and 2. Dimensions past the fourth lie outside the label, so they come last."""
        above: cython.pointer[Label] = self.labels + source
        below: cython.pointer[Label] = self.labels + target
        if not none_greater(above.ranks, below.ranks):
            return NO
        if in_longest(above, below.position):
            return YES
        if above.more == 0:
            return NO
        answer: cython.int = ask_list(self.lists + above.more, below.position)
        if answer != CANDIDATE:
            return answer
        if source == target:
            return YES
        return CANDIDATE if self.dominated(source, target) else NO

    @cython.cfunc
    @cython.final
    @cython.nogil
    @cython.exceptval(check=False)
    def search(self, source: cython.int, target: cython.int, scratch: Scratch) -> cython.bint:
        """Step 3: only candidates enter the queue."""
        scratch.length = 0
        scratch.add(source)
        done: cython.int = 0
        answer: cython.int = NO
        edge: cython.int
        while done < scratch.length and answer != YES:
            node: cython.int = scratch.queue[done]
            done += 1
            for edge in range(self.start[node], self.start[node + 1]):
                child: cython.int = self.children[edge]
                if not scratch.seen[child]:
                    answer = self.verdict(child, target)
                    if answer == YES:
                        break
                    if answer == CANDIDATE:
                        scratch.add(child)
        scratch.clear_marks()
        return answer == YES

    @cython.binding(False)  # a plain method descriptor is the quickest kind to call
    def reaches(self, source: object, target: object, *, missing_ok: cython.bint = False) -> bool:
        """Whether a path leads from ``source`` to ``target``. A node reaches itself.

        An unknown node raises NodeNotFound; with ``missing_ok`` it reaches only itself.
        """
        above: cython.int = self.id_of(source)
        below: cython.int = self.id_of(target)
        if above < 0 or below < 0:
            return self._reaches_missing(source, target, missing_ok)
        answer: cython.int = self.verdict(above, below)
        if answer == CANDIDATE:
            return self._search(above, below)[0]
        return answer == YES

    def _dominated(self, source: cython.int, target: cython.int) -> bool:
        return self.dominated(source, target)

    def _verdict(self, source: cython.int, target: cython.int) -> int:
        return self.verdict(source, target)

    def _search(self, source: cython.int, target: cython.int) -> tuple:
        """The answer, and the number of nodes queued."""
        scratch: Scratch = self.borrow()
        with cython.nogil:
            answer: cython.bint = self.search(source, target, scratch)
        queued: cython.int = scratch.length
        self.spare.append(scratch)
        return answer, queued

    def _decide(
        self, sources: cython.const[Id][::1], targets: cython.const[Id][::1], answers: cython.uchar[::1]
    ) -> int:
        """Write steps 1 and 2's verdicts, and return the number of candidates, or -1 for a bad id."""
        rows = cython.declare(cython.int[256])
        labels: cython.pointer[Label] = self.labels
        lists: cython.pointer[Span] = self.lists
        limit: cython.ulonglong = self.count
        total: cython.Py_ssize_t = answers.shape[0]
        candidates: cython.Py_ssize_t = 0
        base: cython.Py_ssize_t = 0
        row: cython.Py_ssize_t
        with cython.nogil:
            while base < total:
                size: cython.Py_ssize_t = min(BLOCK, total - base)
                far: cython.bint = limit > CACHED_NODES and base + size + AHEAD <= total
                open_count: cython.Py_ssize_t = first_pass(
                    labels,
                    limit,
                    cython.address(sources[base]),
                    cython.address(targets[base]),
                    size,
                    far,
                    cython.address(answers[base]),
                    rows,
                )
                if open_count < 0:
                    with cython.gil:
                        return -1
                if far:
                    for row in range(open_count):
                        prefetch(lists + labels[sources[base + rows[row]]].more)
                for row in range(open_count):
                    pair: cython.Py_ssize_t = base + rows[row]
                    head: cython.pointer[Span] = lists + labels[sources[pair]].more
                    answer: cython.int = ask_list(head, labels[targets[pair]].position)
                    answers[pair] = answer
                    candidates += answer >> 1
                base += BLOCK
        return candidates

    def _settle(
        self,
        sources: cython.const[cython.int][::1],
        targets: cython.const[cython.int][::1],
        answers: cython.uchar[::1],
    ) -> None:
        """Answer the pairs that ``_decide`` left as candidates."""
        scratch: Scratch = self.borrow()
        row: cython.Py_ssize_t
        with cython.nogil:
            for row in range(answers.shape[0]):
                answer: cython.int = self.verdict(sources[row], targets[row])
                answers[row] = (
                    self.search(sources[row], targets[row], scratch) if answer == CANDIDATE else answer
                )
        self.spare.append(scratch)

    def _complete_spans(self, node: cython.int) -> list | None:
        """The bounds of the node's spans, low and high in turn, or None if the spans leave something out."""
        label: cython.pointer[Label] = self.labels + node
        if label.more == 0:
            return [label.low, label.low + label.length]
        head: cython.pointer[Span] = self.lists + label.more
        if not head.high:
            return None
        return [cython.cast(cython.p_int, head + 1)[row] for row in range(2 * head.low)]

    def _flood(self, adjacency: tuple, starts: cython.const[cython.int][::1]) -> Any:
        """The distinct ``starts``, and then the other ids that they lead to."""
        start: cython.const[cython.int][::1] = adjacency[0]
        neighbours: cython.const[cython.int][::1] = adjacency[1]
        scratch: Scratch = self.borrow()
        done: cython.int = 0
        edge: cython.int
        row: cython.int
        with cython.nogil:
            scratch.length = 0
            for row in range(starts.shape[0]):
                scratch.add(starts[row])
            while done < scratch.length:
                node: cython.int = scratch.queue[done]
                done += 1
                for edge in range(start[node], start[node + 1]):
                    other: cython.int = neighbours[edge]
                    scratch.queue[scratch.length] = other
                    scratch.length += scratch.seen[other] ^ 1
                    scratch.seen[other] = 1
            scratch.clear_marks()
        reached = np.array(scratch.queue[: scratch.length])
        self.spare.append(scratch)
        return reached

    def _path(self, source: cython.int, target: cython.int) -> list:
        """The ids on a shortest path, for a pair that has one."""
        scratch: Scratch = self.borrow()
        came_from: cython.int[::1] = np.empty(self.count, np.int32)  # only the rows that it fills are touched
        done: cython.int = 0
        edge: cython.int
        with cython.nogil:
            scratch.length = 0
            scratch.add(source)
            while done < scratch.length and not scratch.seen[target]:
                node: cython.int = scratch.queue[done]
                done += 1
                for edge in range(self.start[node], self.start[node + 1]):
                    child: cython.int = self.children[edge]
                    if not scratch.seen[child] and self.verdict(child, target) != NO:
                        came_from[child] = node
                        scratch.add(child)
            found: cython.bint = scratch.seen[target]
            scratch.clear_marks()
        self.spare.append(scratch)
        if not found:
            raise AssertionError("the labels promise a path that the edges lack")
        path = [target]
        while target != source:
            target = came_from[target]
            path.append(target)
        return path[::-1]
