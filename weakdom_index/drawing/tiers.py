"""The order in which a tree's prime modules are drawn.

Fips add up over the quotients, so all are drawn at once. Involved nodes do not: a node in a fip inside a
child costs nothing more when the child is in a fip too. So there the inner modules go first, a tier at a
time, and a child weighs what is still clear of fips in it.
"""

import numpy as np

from ..dag.arrays import Ints, Longs
from . import primes
from .budget import part_way
from .decomposition.quotient import Quotient, Shapes
from .decomposition.tree import PRIME, Tree
from .options import Options


def solve_tree(
    tree: Tree, weights: Longs | None, options: Options, deadline: float | None, start: Ints | None
) -> list[Quotient]:
    """Quotients with ranks, for all the prime modules."""
    shapes, pool, whole = Shapes(tree), primes.Pool(options.effort), tree.weigh(weights)
    lifted = None if start is None else tree.lift(start)
    nesting = _Nesting(tree) if options.objective == "nodes" else None
    tiers = [tree.primes()] if nesting is None else nesting.tiers()
    clear = whole.copy()
    sizes = [int((tree.first_child[tier + 1] - tree.first_child[tier]).sum()) for tier in tiers]
    total = to_come = sum(sizes)
    solved = []
    for tier, size in zip(tiers, sizes, strict=True):
        quotients = shapes.quotients(tier, clear)
        if lifted is not None:
            for quotient in quotients:
                quotient.start = lifted[quotient.copies[0] :][: quotient.shape.size]
        primes.solve(quotients, options, part_way(deadline, size / to_come), pool, size / total)
        to_come -= size
        solved += quotients
        if nesting is not None and to_come:
            nesting.pass_up(quotients, whole, clear)
    return solved


def outermost_primes(tree: Tree) -> Ints:
    modules = tree.primes()
    return np.compress(_Nesting(tree).holder[modules] == 0, modules)


class _Nesting:
    """``holder`` gives, for each module, the smallest child of a prime module that holds it, or the root."""

    def __init__(self, tree: Tree) -> None:
        self._tree = tree
        modules = tree.plain_sequence()
        self._parent = np.append(np.int32(0), np.repeat(modules, np.diff(tree.first_child)))
        self.holder: Ints = np.where(tree.kind[self._parent] == PRIME, modules, self._parent)
        while not np.array_equal(further := self.holder[self.holder], self.holder):
            self.holder = further

    def tiers(self) -> list[Ints]:
        """The prime modules, each in the tier after the last that has a module inside it."""
        modules = self._tree.primes()
        height = dict.fromkeys(modules.tolist(), 0)
        inner = modules[self.holder[modules] > 0][::-1]
        for module, outer in zip(inner.tolist(), self._parent[self.holder[inner]].tolist(), strict=True):
            height[outer] = max(height[outer], height[module] + 1)
        heights = np.array(list(height.values()))
        return np.split(modules[heights.argsort(kind="stable")], np.cumsum(np.bincount(heights))[:-1])

    def pass_up(self, quotients: list[Quotient], whole: Longs, clear: Longs) -> None:
        """Take the weight that is involved within these modules from the children that hold them."""
        for quotient in quotients:
            cost = primes.cost_of(quotient, "nodes")
            assert cost is not None
            for first in quotient.copies:
                module = self._parent[first]
                clear[self.holder[module]] -= whole[module] - quotient.weights.sum() + cost
