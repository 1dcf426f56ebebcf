"""The dominance dimension: the fewest dimensions in which a DAG has a drawing with no fip."""

from math import inf
from typing import Any

import numpy as np

from ..dag.arrays import Ints
from ..dag.cycles import condense
from ..dag.graph import GraphLike, as_graph
from ..errors import WeakdomError
from . import bounds
from .budget import Budget, GaveUp, TooLarge, check_time, deadline_after, part_way
from .decomposition.quotient import Shape, distinct_quotients
from .decomposition.tree import LEAF, SERIES, Tree, decompose
from .drawing import Drawing
from .fips.counting import count_fips
from .layout import assemble
from .options import Options
from .primes import try_plane
from .proofs import sat
from .search import search

_SMALL = 30
_PROBE_WORK_PER_NODE = 1_000
_MOST_PROBE_WORK = 20_000_000
_MOST_SEARCHED_DIMENSIONS = 64


class DimensionUndecided(WeakdomError):
    """The dimension was not settled. It is proved to lie from ``lower`` to ``upper``, both included."""

    def __init__(self, lower: int, upper: int, reason: str = "the time ran out; allow more") -> None:
        self.lower = lower
        self.upper = upper
        self._reason = reason
        super().__init__(f"the dominance dimension is from {lower:,} to {upper:,}, and {reason}")

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.lower, self.upper, self._reason)


class _Inquiry:
    """Narrows the dimension of a DAG, which is the largest dimension of any quotient in its tree.

    Invariant: the DAG's dimension is at least ``lower``, and a shape's ``faithful`` ranks are the ones
    with the fewest columns found so far.
    """

    def __init__(self, graph: GraphLike, time_limit: float | None) -> None:
        self.deadline = deadline_after(time_limit)
        self.graph = as_graph(graph)
        self.condensation = condense(self.graph, "error")
        self.tree = decompose(self.condensation.dag, None, self.deadline)
        self.quotients = distinct_quotients(self.tree, None)
        self.shapes = list(dict.fromkeys(quotient.shape for quotient in self.quotients))
        self.lower = 1 if _is_chain(self.tree) or (self.shapes and not self.tree.complete) else 2

    @property
    def upper(self) -> int:
        return max([self.lower, *map(_upper_bound, self.shapes)])

    def undecided(self, cause: GaveUp) -> DimensionUndecided:
        if isinstance(cause, TooLarge):
            reason = "a prime module is too large for a proof; ask about a smaller part of the graph"
            return DimensionUndecided(self.lower, self.upper, reason)
        return DimensionUndecided(self.lower, self.upper)

    def try_planes(self) -> None:
        if self.shapes and not self.tree.complete:
            raise GaveUp
        for shape in self.shapes:
            check_time(self.deadline)
            try:
                try_plane(shape, 2, self.deadline)
            except TooLarge:
                if not self.finds(shape, 2, "fast"):
                    raise
            if shape.faithful is None:
                self.lower = 3

    def above(self, dimensions: int) -> list[Shape]:
        """The shapes that are not yet drawn in so few dimensions."""
        return [shape for shape in self.shapes if shape.faithful is None or _upper_bound(shape) > dimensions]

    def refutes(self, shape: Shape, dimensions: int) -> bool:
        """Whether an obstruction quickly shows that a shape needs more dimensions."""
        work = min(_PROBE_WORK_PER_NODE * shape.size, _MOST_PROBE_WORK)
        found = bounds.forces_a_fip(shape.dag, dimensions, work, self.deadline)
        if found:
            self.lower = max(self.lower, dimensions + 1)
        return found

    def finds(self, shape: Shape, dimensions: int, effort: str) -> bool:
        """Whether the heuristic draws a shape with no fip."""
        check_time(self.deadline)
        ranks = search(shape.dag, None, Options(dimensions, effort), deadline=part_way(self.deadline, 0.5))
        fips = count_fips(shape.dag, ranks)
        if fips.exact and fips.value == 0:
            shape.faithful = ranks
        return shape.faithful is ranks

    def decide(self, shape: Shape, dimensions: int) -> None:
        """Draw a shape with no fip, in three dimensions or more, or else raise ``lower`` above them."""
        if self.refutes(shape, dimensions):
            return
        if shape.size > _SMALL and self.finds(shape, dimensions, "balanced"):
            return
        ranks = sat.find_faithful(shape.dag, dimensions, Budget(inf, self.deadline))
        if ranks is None:
            self.lower = max(self.lower, dimensions + 1)
        else:
            shape.faithful = ranks

    def bracket(self, shape: Shape) -> None:
        """Get cheap bounds first, so that there is something to report if the proof is not finished."""
        while self.refutes(shape, self.lower):
            pass
        dimensions = self.lower
        while dimensions < min(_upper_bound(shape), _MOST_SEARCHED_DIMENSIONS + 1):
            self.finds(shape, dimensions, "fast")
            dimensions *= 2


def _is_chain(tree: Tree) -> bool:
    return len(tree.kind) == 1 or bool(np.isin(tree.kind, (LEAF, SERIES)).all())


def _upper_bound(shape: Shape) -> int:
    """Without a drawing, Hiraguchi's bound: half the number of nodes."""
    return max(2, shape.size // 2) if shape.faithful is None else int(shape.faithful.shape[1])


def _widened(ranks: Ints | None, dimensions: int) -> Ints:
    assert ranks is not None
    return ranks[:, np.arange(dimensions) % ranks.shape[1]]


def dominance_dimension(graph: GraphLike, *, time_limit: float | None = None) -> int:
    """The fewest topological orders such that u reaches v just when it comes before v in all of them.

    Dimensions 1 and 2 are decided in polynomial time; from 3 up the problem is NP-hard.

    Raises DimensionUndecided, with proved bounds, after ``time_limit`` seconds or when a prime module is
    too large for the solver, and CycleError for a cycle.

    >>> dominance_dimension([(0, 1), (0, 2), (1, 4), (2, 5), (3, 4), (3, 5)])
    3
    """
    inquiry = _Inquiry(graph, Options(time_limit=time_limit).time_limit)
    try:
        inquiry.try_planes()
        for shape in inquiry.above(2):
            if shape.size > _SMALL:
                inquiry.bracket(shape)
        for shape in inquiry.above(2):
            while _upper_bound(shape) > inquiry.lower:
                inquiry.decide(shape, inquiry.lower)
    except GaveUp as cause:
        if inquiry.lower < inquiry.upper:
            raise inquiry.undecided(cause) from None
    return inquiry.lower


def dominance_drawing(
    graph: GraphLike, dimensions: int, *, time_limit: float | None = None
) -> Drawing | None:
    """A drawing with no fip, or None when it is proved that the graph needs more ``dimensions``.

    Raises as ``dominance_dimension`` does.

    >>> chevron = [(0, 1), (0, 2), (1, 4), (2, 5), (3, 4), (3, 5)]
    >>> dominance_drawing(chevron, 2) is None, dominance_drawing(chevron, 3).fips
    (True, 0)
    """
    options = Options(dimensions, time_limit=time_limit)
    inquiry = _Inquiry(graph, options.time_limit)
    try:
        if inquiry.lower <= dimensions:
            inquiry.try_planes()
        for shape in inquiry.above(dimensions):
            if inquiry.lower <= dimensions:
                inquiry.decide(shape, dimensions)
    except GaveUp as cause:
        if inquiry.lower <= dimensions:
            raise inquiry.undecided(cause) from None
    if inquiry.lower > dimensions:
        return None
    for quotient in inquiry.quotients:
        quotient.settle(_widened(quotient.shape.faithful, dimensions), 0)
    layout = assemble(inquiry.condensation.dag, None, inquiry.tree, inquiry.quotients, options)
    return Drawing(inquiry.graph, inquiry.condensation, layout)
