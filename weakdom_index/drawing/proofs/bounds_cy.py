"""Kernels that pack obstructions: sets of incomparable pairs of which some must be fips."""

from typing import Any

import cython
import numpy as np

Word = cython.typedef(cython.ulonglong)
Row = cython.typedef(cython.pointer[Word])

MOST_STEPS = cython.declare(cython.int, 4096)
MOST_PAIRS = cython.declare(cython.int, 64)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def has(row: Row, bit: cython.int) -> cython.bint:
    return (row[bit >> 6] >> (bit & 63)) & 1


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def flip(row: Row, bit: cython.int) -> cython.void:
    row[bit >> 6] ^= cython.cast(Word, 1) << (bit & 63)


@cython.final
@cython.cclass
class Packing:
    """Obstructions that share no pair, among some nodes with consecutive topological ids."""

    start: cython.const[cython.int][::1]
    neighbours: cython.const[cython.int][::1]
    weights: cython.const[cython.longlong][::1]
    comparable: Word[:, ::1]
    closed: Word[:, ::1]  # pairs that are comparable or already in an obstruction
    seen: Word[:, ::1]
    queue: cython.int[:, ::1]  # rows of (left token, right token, the row it came from)
    partners: Word[:, ::1]
    count: cython.int
    words: cython.int
    state: Word
    work: cython.longlong

    def __init__(self, start: Any, neighbours: Any, weights: Any, comparable: Any) -> None:
        """``neighbours`` lists each node's parents and children together."""
        self.start, self.neighbours, self.weights = start, neighbours, weights
        self.comparable = comparable
        self.closed = comparable.copy()
        self.seen = np.zeros(comparable.shape, np.uint64)
        self.count, self.words = comparable.shape
        self.queue = np.empty((MOST_STEPS + 1, 3), np.int32)
        self.partners = np.empty((MOST_PAIRS + 2, self.words), np.uint64)
        self.state = 1

    def pack_swaps(self, allowed: cython.longlong) -> int:
        """The cost that further swaps force in two dimensions, found in about ``allowed`` steps."""
        total: cython.longlong = 0
        with cython.nogil:
            self.work = 0
            while self.work < allowed:
                self.work += 8
                left: cython.int = self.below(self.count)
                right: cython.int = self.stroll(left, 2 + self.below(4), 0)
                if self.below(4) == 0:
                    right = self.below(self.count)
                if not has(cython.address(self.closed[left, 0]), right):
                    total += self.find_swap(left, right)
        return total

    def pack_standard_examples(self, dimensions: cython.int, allowed: cython.longlong) -> int:
        """The cost that further standard examples force, found in about ``allowed`` steps."""
        total: cython.longlong = 0
        with cython.nogil:
            self.work = 0
            while self.work < allowed:
                total += self.find_standard_example(dimensions)
        return total

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def below(self, limit: cython.int) -> cython.int:
        multiplier: Word = 6364136223846793005
        self.state = self.state * multiplier + 1
        return cython.cast(cython.int, ((self.state >> 32) * cython.cast(Word, limit)) >> 32)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def stroll(self, node: cython.int, steps: cython.int, upwards: cython.bint) -> cython.int:
        """Try some random edges in turn: any, or only those to parents."""
        while steps > 0 and self.start[node] < self.start[node + 1]:
            degree: cython.int = self.start[node + 1] - self.start[node]
            other: cython.int = self.neighbours[self.start[node] + self.below(degree)]
            if other < node or not upwards:
                node = other
            steps -= 1
        return node

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def claim(self, left: cython.int, right: cython.int) -> cython.longlong:
        if not has(cython.address(self.closed[left, 0]), right):
            flip(cython.address(self.closed[left, 0]), right)
            flip(cython.address(self.closed[right, 0]), left)
        return self.weights[left] * self.weights[right]

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def find_swap(self, left: cython.int, right: cython.int) -> cython.longlong:
        """Search breadth first for a way to swap two tokens, along edges and through open pairs.

        With no fip on the way, the token that starts on the left of the drawing would stay there.
        """
        self.queue[0, 0], self.queue[0, 1], self.queue[0, 2] = left, right, -1
        flip(cython.address(self.seen[left, 0]), right)
        length: cython.int = 1
        done: cython.int = 0
        cost: cython.longlong = 0
        side: cython.int
        step: cython.int
        while done < length < MOST_STEPS and cost == 0:
            for side in range(2):
                first: cython.int = self.start[self.queue[done, side]]
                degree: cython.int = self.start[self.queue[done, side] + 1] - first
                still: cython.int = self.queue[done, 1 - side]
                # A hub would fill the queue, so only a random run of its edges is tried.
                tried: cython.int = min(degree, 8)
                if degree > tried:
                    first += self.below(degree - tried + 1)
                self.work += tried + 1
                for step in range(first, first + tried):
                    moved: cython.int = self.neighbours[step]
                    left, right = (moved, still) if side == 0 else (still, moved)
                    if cost > 0 or length == MOST_STEPS or has(cython.address(self.closed[still, 0]), moved):
                        continue
                    if has(cython.address(self.seen[right, 0]), left):
                        cost = self.claim_cycle(done, right, left, length)
                    elif not has(cython.address(self.seen[left, 0]), right):
                        flip(cython.address(self.seen[left, 0]), right)
                        self.queue[length, 0], self.queue[length, 1], self.queue[length, 2] = (
                            left,
                            right,
                            done,
                        )
                        length += 1
            done += 1
        for step in range(length):
            flip(cython.address(self.seen[self.queue[step, 0], 0]), self.queue[step, 1])
        return cost

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def claim_cycle(
        self, row: cython.int, left: cython.int, right: cython.int, length: cython.int
    ) -> cython.longlong:
        """Claim the pairs from ``row`` and from (left, right) back to where they meet; return the least."""
        other: cython.int = length - 1
        while self.queue[other, 0] != left or self.queue[other, 1] != right:
            other -= 1
        least: cython.longlong = self.claim(left, right)
        while True:
            row, other = max(row, other), min(row, other)
            least = min(least, self.claim(self.queue[row, 0], self.queue[row, 1]))
            if row == other:
                return least
            row = self.queue[row, 2]

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def reached(self, node: cython.int, word: cython.int) -> Word:
        """One word of the set that a node reaches."""
        if word < node >> 6:
            return 0
        if word > node >> 6:
            return self.comparable[node, word]
        return self.comparable[node, word] >> (node & 63) << (node & 63)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def any_of(self, row: cython.int) -> cython.int:
        """A random member of a set of partners, which is not empty."""
        word: cython.int = self.below(self.words)
        bit: cython.int = self.below(64)
        while self.partners[row, word] == 0:
            word = word + 1 if word + 1 < self.words else 0
        while not (self.partners[row, word] >> bit) & 1:
            bit = (bit + 1) & 63
        return 64 * word + bit

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def extend(self, size: cython.int, source: cython.int) -> cython.bint:
        """Add a source if every source keeps a partner. Row ``size`` is what all the sources reach."""
        row: cython.int
        word: cython.int
        for row in range(size + 1):
            self.work += 1 + self.words // 4
            found: Word = 0
            for word in range(self.words):
                wanted: Word = self.reached(source, word) if row < size else ~self.closed[source, word]
                found |= self.partners[row, word] & wanted
            if found == 0:
                return False
        for word in range(self.words):
            self.partners[size + 1, word] = self.partners[size, word] & self.reached(source, word)
            self.partners[size, word] &= ~self.closed[source, word]
            for row in range(size):
                self.partners[row, word] &= self.reached(source, word)
        return True

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def find_standard_example(self, dimensions: cython.int) -> cython.longlong:
        """Grow a set of sources, each of which reaches the partners of all the others but not its own.

        One dimension can put only one partner before its source, so all the other pairs are fips.
        """
        sources = cython.declare(cython.int[64])
        costs = cython.declare(cython.longlong[64])
        size: cython.int = 1
        misses: cython.int = 0
        total: cython.longlong = 0
        word: cython.int
        row: cython.int
        sources[0] = self.below(self.count)
        found: Word = 0
        self.work += 8 + self.words // 4
        for word in range(self.words):
            self.partners[0, word] = ~self.closed[sources[0], word]
            self.partners[1, word] = self.reached(sources[0], word)
        self.partners[0, self.words - 1] &= ~cython.cast(Word, 0) >> (-self.count & 63)
        for word in range(self.words):
            found |= self.partners[0, word]
        while found and misses < 4 * size and size < MOST_PAIRS:
            self.work += 8
            beyond: cython.int = self.any_of(1 if size == 1 else self.below(size))
            sources[size] = self.stroll(beyond, 1 + self.below(4), 1)
            if self.extend(size, sources[size]):
                size += 1
                misses = 0
            else:
                misses += 1
        if size <= dimensions:
            return 0
        for row in range(size):
            cost: cython.longlong = self.claim(sources[row], self.any_of(row))
            word = row
            while word > 0 and costs[word - 1] > cost:
                costs[word] = costs[word - 1]
                word -= 1
            costs[word] = cost
        for row in range(size - dimensions):
            total += costs[row]
        return total
