"""Ranks for a DAG, with what is known of their quality."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from ..dag.adjacency import Dag
from ..dag.arrays import Ints, Longs
from ..progress import silent
from . import bounds, primes
from .budget import deadline_after, is_past, part_way
from .decomposition.quotient import Quotient, Shapes, distinct_quotients, expand
from .decomposition.tree import Tree, decompose
from .fips.counting import FipCount, count_fips, has_fewer_fips
from .fips.involved import involved_weight
from .options import Options
from .tiers import outermost_primes, solve_tree

ALWAYS_COMPLETE = 100_000
"""Up to this many nodes, every effort but "fast" finds the complete tree."""

_EFFORTS_BELOW = {"fast": [], "balanced": ["fast"], "thorough": ["fast", "balanced"], "exact": ["fast"]}
# Edge visits for the transitive reduction: a fixed number, and a number for each node and edge.
_REDUCTION_WORK = {"fast": (50_000, 8), "balanced": (30_000_000, 8), "thorough": (2_000_000_000, 256)}
# Steps of packing for the bound: so many for each node, up to a limit.
_BOUND_WORK = {
    "fast": (2_500, 50_000_000),
    "balanced": (6_000, 100_000_000),
    "thorough": (200_000, 1_500_000_000),
    "exact": (200_000, 1_500_000_000),
}
_BOUND_WORK_PER_SECOND = 100_000_000


@dataclass(frozen=True, eq=False)
class Layout:
    """``ranks`` has a row for each node, and each column is a topological order.

    ``k`` is None when the tree is not known. ``lower_bound`` and ``optimal`` speak of the ``objective``. The
    counts and the bound are worked out on first use; threads that race for them get equal results.
    """

    dag: Dag
    ranks: Ints
    weights: Longs | None
    k: int | None
    tree_is_complete: bool
    _fips: FipCount | None
    _bound: int | Callable[[], int]
    objective: str = "fips"

    @staticmethod
    def of_ranks(
        dag: Dag,
        ranks: Ints,
        weights: Longs | None = None,
        *,
        fips: FipCount | None = None,
        lower_bound: int | None = None,
        k: int | None = None,
        tree_is_complete: bool = False,
        objective: str = "fips",
    ) -> "Layout":
        """Wrap ranks that came from elsewhere, and which must be valid."""
        ranks = np.ascontiguousarray(ranks, np.int32)
        fresh = partial(_fresh_bound, dag, weights, ranks.shape[1], objective)
        bound = fresh if lower_bound is None else lower_bound
        return Layout(dag, ranks, weights, k, tree_is_complete, fips, bound, objective)

    @cached_property
    def fips(self) -> FipCount:
        return count_fips(self.dag, self.ranks, self.weights) if self._fips is None else self._fips

    @cached_property
    def fip_nodes(self) -> int:
        if self._fips is not None and self._fips.high == 0:
            return 0
        return involved_weight(self.dag, self.ranks, self.weights)

    @cached_property
    def lower_bound(self) -> int:
        if not callable(self._bound):
            return self._bound
        if self._cost is not None and (self._cost == 0 or self.ranks.shape[1] == 1):
            return self._cost
        return self._bound()

    def known_so_far(self) -> tuple[FipCount | None, int | None]:
        """The fips and the lower bound, or None for one that has yet to be worked out."""
        bound = vars(self).get("lower_bound", self._bound)
        return vars(self).get("fips", self._fips), None if callable(bound) else bound

    @property
    def optimal(self) -> bool:
        # In one dimension every incomparable pair is a fip, whatever the order.
        return self.ranks.shape[1] == 1 or (self._cost is not None and self._cost == self.lower_bound)

    @property
    def _cost(self) -> int | None:
        """The value of the objective, unless it is only estimated."""
        if self.objective == "nodes":
            return self.fip_nodes
        return self.fips.value if self.fips.exact else None


def lay_out(dag: Dag, options: Options, weights: Longs | None = None, start: Ints | None = None) -> Layout:
    """Draw the quotients of the decomposition tree, and expand them so that each module stays together.

    An effort first does all that the one below it would, goes on from that drawing and keeps the better of
    the two. With a ``start``, as ``carry_over`` takes it, it goes on from there instead.
    """
    deadline = deadline_after(options.time_limit)
    below = _EFFORTS_BELOW[options.effort] if start is None and options.dimensions > 1 else []
    earlier: Layout | None = None
    for effort in [*below, options.effort]:
        if earlier is None or not earlier.tree_is_complete:
            options.progress("decomposing", 0, 0)
            tree = decompose(dag, _reduction_work(dag, effort), part_way(deadline, 0.5))
        if options.dimensions == 1:
            ranks = expand(tree, [], 1)
            return Layout.of_ranks(
                dag, ranks, weights, k=tree.k, tree_is_complete=tree.complete, objective=options.objective
            )
        step = replace(options, effort=effort)
        quotients = solve_tree(tree, weights, step, deadline, start) if len(tree.primes()) else []
        layout = assemble(dag, weights, tree, quotients, options)
        if is_past(deadline) or (tree.complete and all(quotient.proved for quotient in quotients)):
            break
        if earlier and _is_better(earlier, layout):
            layout = replace(layout, ranks=earlier.ranks)
        earlier, start = layout, layout.ranks
    return layout


def _is_better(one: Layout, other: Layout) -> bool:
    """A search can lose what it was given when the tree has changed, or when it compares by a sample."""
    if one.objective == "nodes":
        return one.fip_nodes < other.fip_nodes
    return has_fewer_fips(one.dag, one.ranks, other.ranks, one.weights)


def assemble(
    dag: Dag, weights: Longs | None, tree: Tree, quotients: list[Quotient], options: Options
) -> Layout:
    """The layout of a DAG whose quotients all have ranks."""
    ranks = expand(tree, quotients, options.dimensions)
    proved = sum(quotient.bound * len(quotient.copies) for quotient in quotients if quotient.proved)
    left = [_Unproved.of(quotient, options.objective) for quotient in quotients if not quotient.proved]
    counted = not left and (options.objective == "fips" or proved == 0)
    fips = FipCount(proved, True, proved, proved) if counted else None
    bound = partial(_add_bounds, proved, left, replace(options, progress=silent)) if left else proved
    return Layout(dag, ranks, weights, tree.k, tree.complete, fips, bound, options.objective)


@dataclass(frozen=True, eq=False)
class _Unproved:
    """What a bound needs of a quotient, which is far less than the tree."""

    dag: Dag
    weights: Longs
    copies: int
    bound: int

    @staticmethod
    def of(quotient: Quotient, objective: str) -> "_Unproved":
        bound = primes.least_cost(quotient, objective)
        return _Unproved(quotient.shape.dag, quotient.weights, len(quotient.copies), bound)


def _add_bounds(proved: int, quotients: list[_Unproved], options: Options) -> int:
    """The minimum of a DAG is the sum of its quotients' minima, so their bounds add up too."""
    per_node, in_all = _BOUND_WORK[options.effort]
    if options.time_limit is not None:
        in_all = min(in_all, max(_BOUND_WORK["fast"][1], int(options.time_limit * _BOUND_WORK_PER_SECOND)))
    per_node = min(per_node, in_all // max(sum(quotient.dag.node_count for quotient in quotients), 1) + 1)
    for quotient in quotients:
        work = per_node * quotient.dag.node_count
        forced = bounds.forced_cost(
            quotient.dag, quotient.weights, options.dimensions, work, options.objective
        )
        proved += quotient.copies * max(quotient.bound, forced)
    return proved


def _fresh_bound(dag: Dag, weights: Longs | None, dimensions: int, objective: str) -> int:
    tree = decompose(dag, _reduction_work(dag, "balanced"))
    if objective == "nodes":
        # With no drawing of the inner modules to go by, only the outermost quotients can be counted.
        quotients = Shapes(tree).quotients(outermost_primes(tree), tree.weigh(weights))
    else:
        quotients = distinct_quotients(tree, weights)
    left = [_Unproved.of(quotient, objective) for quotient in quotients]
    return _add_bounds(0, left, Options(dimensions, objective=objective))


def _reduction_work(dag: Dag, effort: str) -> int | None:
    if effort == "exact" or (effort != "fast" and dag.node_count <= ALWAYS_COMPLETE):
        return None
    fixed, each = _REDUCTION_WORK[effort]
    return fixed + each * (dag.node_count + dag.edge_count)
