"""What each pair of nodes can still pay towards a bound. Ids are topological.

Nodes take turns, in rising blocks of ids, as *terminals*, which have a row of bits for each relation with the
other nodes. Every pair that is charged has a terminal at one end. It is *open* while it is incomparable and
some of its cost is unspent. What the rows cannot hold, or a later block must know, goes in a hash table.
"""

from typing import Any

import cython
import numpy as np
from cython.cimports.weakdom_index.drawing.bounds.ledger_cy import DOWN, UP, Pair, Word

# A cost is spent in this many shares: every number up to 12 divides it, and it fits an entry's low 16 bits.
SHARES = cython.declare(cython.const[cython.longlong], 55440)
MULTIPLIER = cython.declare(cython.ulonglong, 0x9E3779B97F4A7C15)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def worth(cost: cython.longlong, shares: cython.longlong) -> cython.longlong:
    """Rounded down, so that the parts of a cost never add up to more than it."""
    return cost // SHARES * shares + cost % SHARES * shares // SHARES


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def transpose(square: cython.pointer[Word]) -> cython.void:
    """Mirror 64 words of 64 bits, by swapping ever smaller quarters."""
    width: cython.int = 32
    mask: Word = 0xFFFFFFFF
    row: cython.int
    while width:
        base: cython.int = 0
        while base < 64:
            for row in range(base, base + width):
                differing: Word = ((square[row] >> width) ^ square[row + width]) & mask
                square[row] ^= differing << width
                square[row + width] ^= differing
            base += 2 * width
        width >>= 1
        mask ^= mask << width


def mark_reached(
    start: cython.const[cython.int][::1],
    sources: cython.const[cython.int][::1],
    falling: cython.bint,
    first: cython.int,
    rows: cython.ulonglong[:, :],
) -> None:
    """Fill a row for each node from ``first`` on with what it reaches. Edges are listed at their far ends."""
    count: cython.int = start.shape[0] - 1
    marks: cython.ulonglong[::1] = np.empty(64 * rows.shape[1], np.uint64)
    group: cython.int
    row: cython.int
    step: cython.int
    edge: cython.int
    word: cython.int
    with cython.nogil:
        for group in range(0, rows.shape[0], 64):
            size: cython.int = min(64, rows.shape[0] - group)
            marks[:] = 0
            for row in range(size):
                marks[first + group + row] = cython.cast(Word, 1) << row
            for step in range(count):
                node: cython.int = count - 1 - step if falling else step
                for edge in range(start[node], start[node + 1]):
                    marks[node] |= marks[sources[edge]]
            for word in range(rows.shape[1]):
                transpose(cython.address(marks[64 * word]))
            for row in range(size):
                for word in range(rows.shape[1]):
                    rows[group + row, word] = marks[64 * word + row]


@cython.final
@cython.cclass
class Ledger:
    """With ``by_node``, a pair's terminal pays in its place, out of its own weight."""

    def __init__(self, weights: Any, by_node: bool, most_slots: int) -> None:
        self.weights, self.by_node, self.most_slots = weights, by_node, most_slots
        self.unspent = weights.copy()
        self.entries = np.zeros(1 << 14, np.uint64)
        self.used = 0

    def begin_block(self, first: cython.int, rows: Any) -> None:
        """A terminal has four rows: what it reaches each way, itself included, and then what is open."""
        self.first, self.rows = first, rows
        count: Word = self.weights.shape[0]
        slot: cython.Py_ssize_t
        with cython.nogil:
            for slot in range(self.entries.shape[0] if self.used else 0):
                if self.entries[slot] & 0xFFFF == SHARES:
                    self.close((self.entries[slot] >> 16) // count, (self.entries[slot] >> 16) % count)

    def make_room(self) -> None:
        """Double the table if it is half full and may still grow."""
        old: cython.ulonglong[::1] = self.entries
        slot: cython.Py_ssize_t
        if 2 * self.used >= old.shape[0] and old.shape[0] < self.most_slots:
            self.entries = np.zeros(2 * old.shape[0], np.uint64)
            with cython.nogil:
                for slot in range(old.shape[0]):
                    if old[slot]:
                        self.entry(old[slot] >> 16)[0] = old[slot]

    def has_room(self) -> cython.bint:
        """Whether another obstruction can be charged."""
        return 4 * self.used < 3 * self.entries.shape[0]

    def is_terminal(self, node: cython.int) -> cython.bint:
        return 0 <= node - self.first < self.rows.shape[0]

    def reached(self, terminal: cython.int, way: cython.int) -> cython.pointer[Word]:
        return cython.address(self.rows[terminal - self.first, way, 0])

    def open_to(self, terminal: cython.int, way: cython.int) -> cython.pointer[Word]:
        return cython.address(self.rows[terminal - self.first, 2 + way, 0])

    def charge(self, pairs: cython.pointer[Pair], count: cython.int, forced: cython.int) -> cython.longlong:
        """Count an obstruction: ``forced`` of these open pairs are fips. Returns the least that they pay."""
        amounts = cython.declare(cython.longlong[256])
        rising = cython.declare(cython.longlong[256])
        total: cython.longlong = 0
        row: cython.int
        for row in range(count):
            amounts[row] = self.left(pairs[row])
            place: cython.int = row
            while place > 0 and rising[place - 1] > amounts[row]:
                rising[place] = rising[place - 1]
                place -= 1
            rising[place] = amounts[row]
        for row in range(forced):
            total += rising[row]
        for row in range(count if total else 0):
            self.spend(pairs[row], min(amounts[row], rising[forced - 1]))
        return total

    def key_of(self, pair: Pair) -> Word:
        if pair.way == DOWN:
            return cython.cast(Word, pair.terminal) * self.weights.shape[0] + pair.node
        return cython.cast(Word, pair.node) * self.weights.shape[0] + pair.terminal

    def entry(self, key: Word) -> cython.pointer[Word]:
        """The slot that has a key, or else the empty one that is to have it."""
        mask: Word = self.entries.shape[0] - 1
        slot: Word = (key * MULTIPLIER >> 32) & mask
        while self.entries[slot] and self.entries[slot] >> 16 != key:
            slot = (slot + 1) & mask
        return cython.address(self.entries[slot])

    def left(self, pair: Pair) -> cython.longlong:
        if self.by_node:
            return self.unspent[pair.terminal]
        cost: cython.longlong = self.weights[pair.terminal] * self.weights[pair.node]
        return 1 if cost == 1 else worth(cost, SHARES - (self.entry(self.key_of(pair))[0] & 0xFFFF))

    def spend(self, pair: Pair, amount: cython.longlong) -> cython.void:
        if self.by_node:
            self.unspent[pair.terminal] -= amount
            return
        cost: cython.longlong = self.weights[pair.terminal] * self.weights[pair.node]
        waits: cython.bint = pair.node >= self.first + self.rows.shape[0]
        if cost > 1 or waits:
            slot: cython.pointer[Word] = self.entry(self.key_of(pair))
            shares: cython.longlong = cython.cast(cython.longlong, 1.0 * amount / cost * SHARES)
            while worth(cost, shares) < amount:
                shares += 1
            shares += slot[0] & 0xFFFF
            if shares < SHARES and worth(cost, SHARES - shares) > 0:
                self.used += slot[0] == 0
                slot[0] = self.key_of(pair) << 16 | shares
                return
            if waits:
                self.used += slot[0] == 0
                slot[0] = self.key_of(pair) << 16 | SHARES
        if pair.way == DOWN:
            self.close(pair.terminal, pair.node)
        else:
            self.close(pair.node, pair.terminal)

    def close(self, source: cython.int, target: cython.int) -> cython.void:
        if self.is_terminal(source):
            self.open_to(source, DOWN)[target >> 6] &= ~(cython.cast(Word, 1) << (target & 63))
        if self.is_terminal(target):
            self.open_to(target, UP)[source >> 6] &= ~(cython.cast(Word, 1) << (source & 63))
