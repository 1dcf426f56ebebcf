"""Kernels that find obstructions: sets of ordered incomparable pairs of which some must be fips."""

from typing import Any

import cython
import numpy as np
from cython.cimports.weakdom_index.drawing.bounds.ledger_cy import (
    DOWN,
    MOST_PAIRS,
    UP,
    Ledger,
    Pair,
    Word,
    has,
)

MOST_SOURCES = cython.declare(cython.const[cython.int], 64)
# What it costs to charge a pair, which usually misses the cache.
CHARGE_WORK = cython.declare(cython.const[cython.int], 24)

Visit = cython.struct(state=cython.int, before=cython.int)


@cython.final
@cython.cclass
class Finder:
    """A search's *state* is twice a node, plus the way in which a walk leaves it."""

    ledger: Ledger
    start: cython.const[cython.int][::1]  # by state
    neighbours: cython.const[cython.int][::1]
    picks: cython.const[cython.int][::1]
    partners: cython.ulonglong[:, ::1]
    marks: cython.uchar[::1]  # bit 2 * side + way is set when that side has queued the state
    queues: cython.int[:, :, ::1]  # for each side, rows of (state, the row that it came from)
    pairs: Pair[256]
    pair_count: cython.int
    words: cython.int
    random: Word
    work: cython.longlong

    def __init__(self, ledger: Ledger, start: Any, neighbours: Any) -> None:
        states = len(start) - 1
        self.ledger, self.start, self.neighbours = ledger, start, neighbours
        self.words = (states // 2 + 63) // 64
        self.partners = np.empty((MOST_SOURCES + 2, self.words), np.uint64)
        self.marks = np.zeros(states // 2, np.uint8)
        self.queues = np.empty((2, states + 1, 2), np.int32)
        self.random = 1

    def pack_standard_examples(self, picks: Any, allowed: cython.longlong, dimensions: cython.int) -> int:
        """The cost that further examples force, in about ``allowed`` steps. ``picks`` lists terminals."""
        total: cython.longlong = 0
        self.picks, self.work = picks, 0
        self.ledger.make_room()
        with cython.nogil:
            while self.work < allowed and self.ledger.has_room():
                total += self.find_standard_example(self.below(2), dimensions)
        return total

    def pack_triples(
        self, picks: Any, allowed: cython.longlong, spread: cython.int, patience: cython.int
    ) -> int:
        """The same for asteroidal triples, each from a run of ``spread`` picks.

        The search for one path ends after ``patience`` steps.
        """
        total: cython.longlong = 0
        corners = cython.declare(cython.int[3])
        corner: cython.int
        self.picks, self.work = picks, 0
        self.ledger.make_room()
        with cython.nogil:
            while self.work < allowed and self.ledger.has_room():
                self.work += 12
                first: cython.int = self.below(self.picks.shape[0] - spread + 1)
                for corner in range(3):
                    corners[corner] = self.picks[first + self.below(spread)]
                total += self.find_triple(corners, patience)
        return total

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def below(self, limit: cython.int) -> cython.int:
        multiplier: Word = 6364136223846793005
        self.random = self.random * multiplier + 1
        return cython.cast(cython.int, ((self.random >> 32) * cython.cast(Word, limit)) >> 32)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def find_triple(self, corners: cython.p_int, patience: cython.int) -> cython.longlong:
        """Join each two of three incomparable nodes by a path that has nothing comparable with the third.

        In the plane one of the three lies between the others, so a node of their path is in a fip with it.
        Ancestors and descendants inherit dominance, so then is a node at which the path turns.
        """
        ways = cython.declare(cython.int[3][2])
        turn: cython.int
        for turn in range(3):
            one: cython.int = corners[turn]
            other: cython.int = corners[(turn + 1) % 3]
            if has(self.ledger.reached(one, DOWN), other) or has(self.ledger.reached(one, UP), other):
                return 0
            if self.ledger.unspent[one] == 0:
                return 0
        # The one in the middle of the numbering is the hardest to get round, so it is tried first.
        for turn in range(1, 3):
            if (corners[0] < corners[turn]) == (corners[turn] < corners[3 - turn]):
                corners[0], corners[turn] = corners[turn], corners[0]
        self.pair_count = 0
        for turn in range(3):
            if not self.join(
                corners[turn], corners[(turn + 1) % 3], corners[(turn + 2) % 3], patience, ways[turn]
            ):
                return 0
        for turn in range(3):
            # The ends of paths are turns too. Where two corners set out the same way, later turns cover them.
            way: cython.int = ways[(turn + 1) % 3][1]
            if self.ledger.by_node:
                self.pairs[turn], self.pair_count = Pair(corners[turn], corners[turn], DOWN), 3
            elif way != ways[turn][0]:
                if not has(self.ledger.open_to(corners[turn], way), corners[(turn + 1) % 3]):
                    return 0
                self.pairs[self.pair_count] = Pair(corners[turn], corners[(turn + 1) % 3], way)
                self.pair_count += 1
        self.work += CHARGE_WORK * self.pair_count
        return self.ledger.charge(self.pairs, self.pair_count, 1)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def join(
        self,
        terminal: cython.int,
        one: cython.int,
        other: cython.int,
        patience: cython.int,
        ways: cython.p_int,
    ) -> cython.bint:
        """Search from both ends for a path that turns only where its pair with the terminal is open.

        Those pairs are added to ``pairs``, and ``ways`` is told how the path leaves each end.
        """
        heads = cython.declare(cython.int[2], [0, 0])
        tails = cython.declare(cython.int[2], [2, 2])
        steps = cython.declare(cython.int[2], [0, 0])
        queues = cython.declare(cython.pointer[Visit][2])
        start: cython.p_const_int = cython.address(self.start[0])
        neighbours: cython.p_const_int = cython.address(self.neighbours[0])
        marks: cython.p_uchar = cython.address(self.marks[0])
        rows: cython.pointer[Word] = self.ledger.reached(terminal, DOWN)  # the other three follow it
        words: cython.int = self.words
        side: cython.int
        edge: cython.int
        node: cython.int
        for side in range(2):
            node = other if side else one
            queues[side] = cython.cast(cython.pointer[Visit], cython.address(self.queues[side, 0, 0]))
            queues[side][0], queues[side][1] = Visit(2 * node + DOWN, -1), Visit(2 * node + UP, -1)
            marks[node] = 3 << 2 * side
        met: cython.bint = False
        while not met and heads[0] < tails[0] and heads[1] < tails[1] and steps[0] + steps[1] < patience:
            # Counting the next node's edges in advance lets the sides meet at a hub without opening it.
            one, other = queues[0][heads[0]].state, queues[1][heads[1]].state
            side = steps[0] + start[one + 1] - start[one] > steps[1] + start[other + 1] - start[other]
            queue: cython.pointer[Visit] = queues[side]
            head: cython.int = heads[side]
            tail: cython.int = tails[side]
            state: cython.int = queue[head].state
            way: cython.int = state & 1
            own: cython.int = 2 * side + way
            barred: cython.pointer[Word] = rows + way * words
            for edge in range(start[state], start[state + 1]):
                node = neighbours[edge]
                mark: cython.int = marks[node]
                fresh: cython.int = 1 & ~(mark >> own | has(barred, node))
                queue[tail] = Visit(2 * node + way, head)
                tail += fresh
                marks[node] = mark | fresh << own
                if mark >> (3 - own) & 1:
                    met = True
                    break
            node = state >> 1
            if not met and has(rows + (2 + way) * words, node) & ~(marks[node] >> (own ^ 1)):
                queue[tail] = Visit(state ^ 1, head)
                tail += 1
                marks[node] |= 1 << (own ^ 1)
                met = marks[node] >> (own ^ 2) & 1
            heads[side], tails[side] = head + 1, tail
            steps[side] += 4 + start[state + 1] - start[state]
        if met:
            edge = tails[1 - side] - 1
            while queues[1 - side][edge].state != queues[side][tails[side] - 1].state ^ 1:
                edge -= 1
            ways[side] = self.trace(terminal, queues[side], tails[side] - 1)
            ways[1 - side] = self.trace(terminal, queues[1 - side], edge)
        for side in range(2):
            for edge in range(tails[side]):
                marks[queues[side][edge].state >> 1] = 0
        self.work += 16 + steps[0] + steps[1]
        return met and self.pair_count < MOST_PAIRS - 3

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def trace(self, terminal: cython.int, queue: cython.pointer[Visit], row: cython.int) -> cython.int:
        """Note the turns on the way back to a side's end, and return the way in which the walk set out."""
        while queue[row].before >= 0:
            before: cython.int = queue[queue[row].before].state
            if before == queue[row].state ^ 1 and self.pair_count < MOST_PAIRS:
                self.pairs[self.pair_count] = Pair(terminal, before >> 1, before & 1)
                self.pair_count += 1
            row = queue[row].before
        return queue[row].state & 1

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
    def terminal_behind(self, node: cython.int, way: cython.int) -> cython.int:
        """A terminal that reaches a node, from a few random picks or a few random edges. Otherwise -1."""
        _attempt: cython.int
        for _attempt in range(8 * self.below(2)):
            self.work += 2
            pick: cython.int = self.picks[self.below(self.picks.shape[0])]
            if has(self.ledger.reached(pick, way), node):
                return pick
        for _attempt in range(1 + self.below(4)):
            state: cython.int = 2 * node + 1 - way
            if self.start[state] < self.start[state + 1]:
                node = self.neighbours[
                    self.start[state] + self.below(self.start[state + 1] - self.start[state])
                ]
        return node if self.ledger.is_terminal(node) else -1

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def extend(self, size: cython.int, source: cython.int, way: cython.int) -> cython.bint:
        """Add a source if every source keeps a partner. Row ``size`` is what all the sources reach."""
        if self.ledger.unspent[source] == 0:
            return False
        reached: cython.pointer[Word] = self.ledger.reached(source, way)
        unpaired: cython.pointer[Word] = self.ledger.open_to(source, way)
        words: cython.int = self.words
        row: cython.int
        word: cython.int
        for row in range(size, -1, -1):
            self.work += 2 + words // 8
            partners: cython.pointer[Word] = cython.address(self.partners[row, 0])
            wanted: cython.pointer[Word] = reached if row < size else unpaired
            found: Word = 0
            for word in range(words):
                found |= partners[word] & wanted[word]
            if found == 0:
                return False
        for row in range(size + 1, -1, -1):
            self.work += 2 + words // 8
            before: cython.pointer[Word] = cython.address(self.partners[min(row, size), 0])
            partners = cython.address(self.partners[row, 0])
            wanted = unpaired if row == size else reached
            for word in range(words):
                partners[word] = before[word] & wanted[word]
        self.pairs[size] = Pair(source, -1, way)
        return True

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def find_standard_example(self, way: cython.int, dimensions: cython.int) -> cython.longlong:
        """Grow a set of sources, each of which reaches the partners of all the others but not its own.

        One dimension can put only one partner before its source, so all the other pairs are fips. Going up,
        everything is mirrored.
        """
        size: cython.int = 0
        misses: cython.int = 0
        row: cython.int
        self.partners[0, :] = ~cython.cast(Word, 0)
        source: cython.int = self.picks[self.below(self.picks.shape[0])]
        while misses <= 4 * size and size < MOST_SOURCES:
            self.work += 8 + self.words // 8
            if size:
                source = self.terminal_behind(self.any_of(1 if size == 1 else self.below(size)), way)
            if source >= 0 and self.extend(size, source, way):
                size += 1
                misses = 0
            else:
                misses += 1
        total: cython.longlong = 0
        while size > dimensions:
            # The same sources serve with other partners, until one has none left and drops out.
            spent: cython.int = -1
            for row in range(size):
                self.pairs[row].node = self.any_of(row)
            total += self.ledger.charge(self.pairs, size, size - dimensions)
            for row in range(size):
                if not self.keeps_a_partner(row):
                    spent = row
            if spent >= 0:
                self.pairs[spent] = self.pairs[size - 1]
                size = self.regroup(size - 1, way) if size > dimensions + 1 else 0
        return total

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def keeps_a_partner(self, row: cython.int) -> cython.bint:
        """Strike off the partner of a pair that was charged, if it can pay no more."""
        pair: Pair = self.pairs[row]
        word: cython.int = pair.node >> 6
        self.work += CHARGE_WORK
        self.partners[row, word] &= self.ledger.open_to(pair.terminal, pair.way)[word]
        if self.ledger.unspent[pair.terminal] == 0 or not self.ledger.has_room():
            return False
        word = 0
        while word < self.words and self.partners[row, word] == 0:
            word += 1
        return word < self.words

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def regroup(self, count: cython.int, way: cython.int) -> cython.int:
        """Start again from the first ``count`` sources, and return how many of them fit."""
        size: cython.int = 0
        row: cython.int
        self.partners[0, :] = ~cython.cast(Word, 0)
        for row in range(count if self.ledger.has_room() else 0):
            size += self.extend(size, self.pairs[row].terminal, way)
        return size
