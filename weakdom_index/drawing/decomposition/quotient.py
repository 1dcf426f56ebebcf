"""The quotients of prime modules: one weighted node for each child."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from ...dag.adjacency import Adjacency, Dag, Digraph
from ...dag.arrays import Ints, Longs
from .tree import Tree


@dataclass(eq=False)
class Shape:
    """A quotient without its weights. Ids are topological.

    ``faithful`` holds ranks with no fip, which suit any weights, once some are found; ``forces_a_fip`` is
    set when it is proved that there are none.
    """

    links: Digraph
    first: int
    size: int
    is_prime: bool  # for certain: the tree is complete
    faithful: Ints | None = None
    forces_a_fip: bool = False

    @cached_property
    def dag(self) -> Dag:
        down, up = self._cut(self.links.down), self._cut(self.links.up)
        return Dag(down, up, np.arange(self.size, dtype=np.int32))

    def _cut(self, lists: Adjacency) -> Adjacency:
        start = lists.start[self.first : self.first + self.size + 1]
        return Adjacency(start - start[0], lists.neighbours[start[0] : start[-1]] - np.int32(self.first))


@dataclass(eq=False)
class Quotient:
    """A weighted quotient, the first child of each module that has it, and what is known of it so far.

    Under the nodes objective a weight is what a fip at that child would add, which may be 0. ``start`` holds
    ranks from an earlier drawing, as ``carry_over`` takes them.
    """

    shape: Shape
    weights: Longs
    copies: list[int] = field(default_factory=list)
    start: Ints | None = None
    ranks: Ints | None = None
    bound: int = 0
    proved: bool = False

    def settle(self, ranks: Ints, cost: int) -> None:
        """Record ranks that are proved to cost the least."""
        self.ranks, self.bound, self.proved = ranks, cost, True
        if cost > 0:
            self.shape.forces_a_fip = True
        elif self.weights.all():
            self.shape.faithful = ranks


class Shapes:
    """The shapes of a tree's prime modules. Equal ones are shared."""

    def __init__(self, tree: Tree) -> None:
        self._tree = tree
        self._degrees = np.diff(tree.links.down.start)
        self._lengths = tree.links.down.neighbours - tree.links.down.pairs()[0]
        self._known: dict[tuple[bytes, bytes], Shape] = {}

    def quotients(self, primes: Ints, totals: Longs) -> list[Quotient]:
        """The distinct quotients of some prime modules, smallest first. ``totals`` weighs each module."""
        tree, start = self._tree, self._tree.links.down.start
        firsts, ends = tree.first_child[primes], tree.first_child[primes + 1]
        quotients: dict[tuple[Shape, bytes], Quotient] = {}
        for first, end, low, high in np.column_stack([firsts, ends, start[firsts], start[ends]]).tolist():
            outline = self._degrees[first:end].tobytes(), self._lengths[low:high].tobytes()
            if outline not in self._known:
                self._known[outline] = Shape(tree.links, first, end - first, tree.complete)
            key = self._known[outline], totals[first:end].tobytes()
            if key not in quotients:
                quotients[key] = Quotient(key[0], totals[first:end].copy())
            quotients[key].copies.append(first)
        return sorted(quotients.values(), key=lambda quotient: quotient.shape.size)


def distinct_quotients(tree: Tree, weights: Longs | None) -> list[Quotient]:
    """The quotients of all of a tree's prime modules."""
    primes = tree.primes()
    return Shapes(tree).quotients(primes, tree.weigh(weights)) if len(primes) else []


def expand(tree: Tree, quotients: list[Quotient], dimensions: int) -> Ints:
    """The ranks of the whole DAG, once every quotient has its own."""
    sequences = np.tile(tree.plain_sequence(), (dimensions, 1))
    if quotients:
        firsts = np.array([first for quotient in quotients for first in quotient.copies], np.int32)
        sizes = np.array([quotient.shape.size for quotient in quotients for _ in quotient.copies])
        local = np.concatenate(
            [np.asarray(quotient.ranks) for quotient in quotients for _ in quotient.copies]
        )
        first = np.repeat(firsts, sizes)
        child = first + np.arange(len(first)) - np.repeat(np.cumsum(sizes) - sizes, sizes)
        for sequence, column in zip(sequences, local.T, strict=True):
            sequence[first + column] = child
    return tree.expand(sequences)
