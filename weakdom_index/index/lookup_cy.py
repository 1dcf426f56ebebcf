"""The query kernel: dominance, then spans and landmarks, then a search."""

from typing import Any

import cython
from cython.cimports.cpython.dict import PyDict_GetItemWithError
from cython.cimports.cpython.long import PyLong_AsLongLongAndOverflow
from cython.cimports.cpython.ref import PyObject
from cython.cimports.weakdom_index.index.core_cy import (
    CANDIDATE,
    YES,
    Core,
    Label,
    Scratch,
    Span,
    ask_list,
    borrow,
    dominated,
    in_longest,
    joined_midway,
    mask_verdict,
    middle_bit,
    span_verdict,
    verdict,
)
from cython.cimports.weakdom_index.index.search_cy import search
from cython.cimports.weakdom_index.intrinsics import none_greater, prefetch

Id = cython.fused_type(cython.int, cython.longlong)

BLOCK = cython.declare(cython.int, 256)
AHEAD = cython.declare(cython.int, 24)
MASKS_AHEAD = cython.declare(cython.int, 8)
CACHED_NODES = cython.declare(cython.uint, 1 << 14)  # prefetching only costs while all labels fit in L2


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


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def mask_pass(
    core: Core,
    sources: cython.pointer[cython.const[Id]],
    targets: cython.pointer[cython.const[Id]],
    answers: cython.p_uchar,
    rows: cython.p_int,
    size: cython.Py_ssize_t,
) -> cython.Py_ssize_t:
    """Ask the landmarks about some rows, and return how many stay candidates.

    One cache line of each mask settles most pairs, so whole masks are fetched only for the rest.
    """
    left: cython.Py_ssize_t = 0
    row: cython.Py_ssize_t
    word: cython.Py_ssize_t
    pair: cython.int
    for row in range(size):
        prefetch(core.places + sources[rows[row]])
        prefetch(core.places + targets[rows[row]])
    for row in range(-MASKS_AHEAD, size):
        if row + MASKS_AHEAD < size:
            pair = rows[row + MASKS_AHEAD]
            word = middle_bit(core, sources[pair], targets[pair]) >> 6
            prefetch(core.masks + sources[pair] * core.mask_words + word)
            prefetch(core.masks + targets[pair] * core.mask_words + word)
        if row >= 0:
            pair = rows[left] = rows[row]
            answers[pair] = YES
            left += not joined_midway(core, sources[pair], targets[pair])
    candidates: cython.Py_ssize_t = 0
    for row in range(left):
        pair = rows[min(row + 1, left - 1)]
        for word in range(0, core.mask_words, 8):
            prefetch(core.masks + sources[pair] * core.mask_words + word)
            prefetch(core.masks + targets[pair] * core.mask_words + word)
        pair = rows[row]
        answers[pair] = mask_verdict(core, sources[pair], targets[pair])
        candidates += answers[pair] >> 1
    return candidates


@cython.cclass
class Lookup(Core):  # type: ignore[misc]
    """The compiled base of Index, so that ``reaches`` is one C call."""

    direct_below: cython.ulonglong  # integer keys under this are their own ids
    ids: dict | None
    find: object

    def __init__(self, packed: Any, digraph: Any, find: object, ids: dict | None, keys_are_ids: bool) -> None:
        Core.__init__(self, packed, digraph)
        self.direct_below = self.count if keys_are_ids else 0
        self.find = find
        self.ids = ids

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

    @cython.binding(False)  # a plain method descriptor is the quickest kind to call
    def reaches(self, source: object, target: object, *, missing_ok: cython.bint = False) -> bool:
        """Whether a path leads from ``source`` to ``target``. A node reaches itself.

        An unknown node raises NodeNotFound; with ``missing_ok`` it reaches only itself.
        """
        above: cython.int = self.id_of(source)
        below: cython.int = self.id_of(target)
        if above < 0 or below < 0:
            return self._reaches_missing(source, target, missing_ok)
        answer: cython.int = verdict(self, above, below)
        if answer == CANDIDATE:
            return self._search(above, below)[0]
        return answer == YES

    def _dominated(self, source: cython.int, target: cython.int) -> bool:
        return dominated(self, source, target)

    def _verdict(self, source: cython.int, target: cython.int) -> int:
        return verdict(self, source, target)

    def _search(self, source: cython.int, target: cython.int) -> tuple:
        """The answer, and the number of nodes met."""
        scratch: Scratch = borrow(self)
        with cython.nogil:
            answer: cython.bint = search(self, source, target, scratch)
        queued: cython.int = scratch.length
        self.spare.append(scratch)
        return answer, queued

    def _decide(
        self, sources: cython.const[Id][::1], targets: cython.const[Id][::1], answers: cython.uchar[::1]
    ) -> int:
        """Write steps 1 and 2's verdicts, and return the number of candidates, or -1 for a bad id."""
        rows = cython.declare(cython.int[256])
        labels: cython.pointer[Label] = self.labels
        lists: cython.pointer[cython.const[Span]] = self.lists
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
                unsure: cython.Py_ssize_t = 0
                for row in range(open_count):
                    pair: cython.Py_ssize_t = base + rows[row]
                    head: cython.pointer[cython.const[Span]] = lists + labels[sources[pair]].more
                    answer: cython.int = ask_list(head, labels[targets[pair]].position)
                    answers[pair] = answer
                    rows[unsure] = rows[row]
                    unsure += (answer >> 1) & (labels[targets[pair]].position >= 0)
                if self.mask_words:
                    unsure = mask_pass(
                        self,
                        cython.address(sources[base]),
                        cython.address(targets[base]),
                        cython.address(answers[base]),
                        rows,
                        unsure,
                    )
                candidates += unsure
                for pair in range(base, base + size if self.patched else base):
                    if labels[targets[pair]].position < 0:
                        answers[pair] = CANDIDATE
                        candidates += 1
                base += BLOCK
        return candidates

    def _settle(
        self,
        sources: cython.const[cython.int][::1],
        targets: cython.const[cython.int][::1],
        answers: cython.uchar[::1],
    ) -> None:
        """Answer the pairs that ``_decide`` left as candidates."""
        scratch: Scratch = borrow(self)
        row: cython.Py_ssize_t
        with cython.nogil:
            for row in range(answers.shape[0]):
                answer: cython.int = span_verdict(self, sources[row], targets[row])
                answers[row] = (
                    search(self, sources[row], targets[row], scratch) if answer == CANDIDATE else answer
                )
        self.spare.append(scratch)
