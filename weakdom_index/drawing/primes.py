"""Drawing prime quotients: by proof where the effort allows one, and otherwise by search."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from math import inf

import numpy as np

from ..dag.adjacency import Dag
from ..dag.arrays import Ints, Longs
from ..errors import InputError
from . import bounds
from .budget import Budget, GaveUp, TooLarge, is_past, part_way
from .decomposition.quotient import Quotient, Shape
from .fips.counting import count_fips
from .fips.involved import involved_weight
from .options import Options
from .proofs import sat
from .proofs.plane import draw_in_plane
from .search import search


@dataclass(frozen=True)
class Limits:
    """What an effort may spend on proofs. Solver work is counted in unit propagations."""

    plane_nodes: float
    work_on_one: int
    work_per_node: int
    work_in_all: int


LIMITS = {
    "fast": Limits(128, 0, 0, 0),
    "balanced": Limits(20_000, 1_500_000, 2_000, 100_000_000),
    "thorough": Limits(60_000, 40_000_000, 20_000, 1_000_000_000),
    "exact": Limits(inf, 1_500_000, 2_000, 100_000_000),
}
"""The exact effort starts like the balanced one, so as to have a drawing in hand before it goes on."""

_WORTH_A_PROBE = 512
_PROBE_WORK_PER_NODE = 200
_SEPARATE_SEARCHES = 8


class Pool:
    """Solver work that each quotient adds to and draws on, so that a run of hard ones soon costs little."""

    def __init__(self, effort: str) -> None:
        self._limits = LIMITS[effort]
        self._work = float(self._limits.work_on_one)
        self._to_add = self._limits.work_in_all

    @contextmanager
    def budget(self, size: int, deadline: float | None) -> Iterator[Budget]:
        added = min(self._limits.work_per_node * size, self._to_add)
        self._to_add -= added
        allowed = min(self._work + added, self._limits.work_on_one)
        budget = Budget(allowed, deadline)
        yield budget
        self._work += added - (allowed - budget.work)


def solve(
    quotients: list[Quotient], options: Options, deadline: float | None, pool: Pool, share: float = 1.0
) -> None:
    """Give ranks to every quotient, in two dimensions or more. ``share`` is their part of the effort."""
    limits = LIMITS[options.effort]
    # Some of the time is kept for the search, which is what a large quotient gains most from.
    proofs_end = part_way(deadline, 0.5)
    for shape in dict.fromkeys(quotient.shape for quotient in quotients):
        if shape.size <= limits.plane_nodes and shape.faithful is None and not is_past(proofs_end):
            with suppress(GaveUp):
                try_plane(shape, options.dimensions, proofs_end)
    _prove_within(pool, quotients, options, proofs_end)
    left = [quotient for quotient in quotients if not quotient.proved]
    if options.effort != "exact":
        _search(left, options, deadline, share)
        return
    provable = all(quotient.shape.size <= sat.MOST_NODES for quotient in left)
    hopeless = any(q.shape.size > sat.MOST_NODES and q.shape.forces_a_fip for q in left)
    if hopeless and deadline is None:
        raise _too_large(left[-1])
    _search(left, options if provable else replace(options, effort="thorough"), deadline, share)
    _insist(left, options, deadline)


def try_plane(shape: Shape, dimensions: int, deadline: float | None) -> None:
    """Find out whether a shape has dimension 2. Raises GaveUp."""
    probe = _PROBE_WORK_PER_NODE * shape.size
    if shape.size < _WORTH_A_PROBE or not bounds.forces_a_fip(shape.dag, 2, probe, deadline):
        plane = draw_in_plane(shape.dag, deadline)
        if plane is not None:
            shape.faithful = plane[:, np.arange(dimensions) % 2]
            return
    shape.forces_a_fip = dimensions == 2 and shape.is_prime


def least_cost(quotient: Quotient, objective: str) -> int:
    """The best bound known without further work."""
    if quotient.bound or not quotient.shape.forces_a_fip:
        return quotient.bound
    lightest, second = np.partition(quotient.weights, 1)[:2].tolist()
    return int(lightest + second if objective == "nodes" else lightest * second)


def cost_of(quotient: Quotient, objective: str) -> int | None:
    """What a quotient's ranks cost, or None if that can only be estimated."""
    if quotient.proved:
        return quotient.bound
    assert quotient.ranks is not None
    if objective == "nodes":
        return involved_weight(quotient.shape.dag, quotient.ranks, quotient.weights)
    fips = count_fips(quotient.shape.dag, quotient.ranks, quotient.weights)
    return fips.value if fips.exact else None


def _prove_within(pool: Pool, quotients: list[Quotient], options: Options, deadline: float | None) -> None:
    for done, quotient in enumerate(quotients):
        if quotient.shape.faithful is not None:
            quotient.settle(quotient.shape.faithful, 0)
        elif LIMITS[options.effort].work_on_one and not is_past(deadline):
            options.progress("proving", done, len(quotients))
            with pool.budget(quotient.shape.size, deadline) as budget, suppress(GaveUp):
                _prove(quotient, options, budget)


def _prove(quotient: Quotient, options: Options, budget: Budget, known_cost: int | None = None) -> None:
    ranks, cost = sat.minimise(quotient.shape.dag, quotient.weights, options, budget, known_cost)
    if ranks is not None:
        quotient.settle(ranks, cost)
    quotient.bound = max(quotient.bound, cost)


def _insist(quotients: list[Quotient], options: Options, deadline: float | None) -> None:
    """Prove each searched quotient optimal, or improve on it, for as long as it takes."""
    # Largest first when there is no limit, so that a hopeless one is reported before hours go on others.
    for done, quotient in enumerate(quotients if deadline is not None else quotients[::-1]):
        if is_past(deadline):
            return
        assert quotient.ranks is not None
        cost = cost_of(quotient, options.objective)

        def tick(done: int = done) -> None:
            options.progress("proving", done, len(quotients))

        tick()
        try:
            if cost is None or cost > least_cost(quotient, options.objective):
                _prove(quotient, options, Budget(inf, deadline, tick), cost)
        except TooLarge:
            if deadline is None:
                raise _too_large(quotient) from None
        except GaveUp:
            return
        if not quotient.proved and cost == least_cost(quotient, options.objective):
            quotient.settle(quotient.ranks, cost)


def _too_large(quotient: Quotient) -> InputError:
    return InputError(
        f"a prime module with {quotient.shape.size:,} children is too large to prove a minimum for; "
        'use effort="thorough" (--effort thorough), or set a time limit'
    )


def _search(quotients: list[Quotient], options: Options, deadline: float | None, share: float) -> None:
    """Search the largest quotients one by one, and all the others in a single call."""
    groups = [[quotient] for quotient in quotients[-_SEPARATE_SEARCHES:]]
    if len(quotients) > _SEPARATE_SEARCHES:
        groups.insert(0, quotients[:-_SEPARATE_SEARCHES])
    total = to_come = sum(quotient.shape.size for quotient in quotients)
    for group in groups:
        size = sum(quotient.shape.size for quotient in group)
        dag, weights = _in_series(group)
        ranks = search(
            dag,
            None if (weights == 1).all() else weights,
            options,
            share=share * size / total,
            deadline=part_way(deadline, size / to_come),
            start=_start_in_series(group),
        )
        to_come -= size
        first = 0
        for quotient in group:
            quotient.ranks = ranks[first : first + quotient.shape.size] - np.int32(first)
            first += quotient.shape.size + 1


def _start_in_series(quotients: list[Quotient]) -> Ints | None:
    """The earlier ranks, in the rows of ``_in_series``. None if most of them are missing."""
    starts = [quotient.start for quotient in quotients if quotient.start is not None]
    if not starts:
        return None
    rows, first = [], 0
    for start in starts:
        ranks = start.argsort(axis=0, kind="stable").argsort(axis=0)
        rows += [np.where(start < 0, -1, first + ranks), np.full((1, start.shape[1]), first + len(start))]
        first += len(start) + 1
    joined = np.concatenate(rows if len(starts) > 1 else rows[:1]).astype(np.int32)
    return joined if 2 * np.count_nonzero(joined[:, 0] < 0) < len(joined) else None


def _in_series(quotients: list[Quotient]) -> tuple[Dag, Longs]:
    """The quotients one after another, with a joint between each two, so that no fip spans two of them."""
    if len(quotients) == 1:
        return quotients[0].shape.dag, quotients[0].weights
    edges: list[Ints] = []
    first = 0
    for quotient in quotients:
        dag = quotient.shape.dag
        edges.append(np.array(dag.down.pairs()) + first)
        if first:
            tops = first + np.flatnonzero(np.diff(dag.up.start) == 0)
            edges.append(np.array([np.full_like(tops, first - 1), tops]))
        bottoms = first + np.flatnonzero(np.diff(dag.down.start) == 0)
        first += dag.node_count + 1
        edges.append(np.array([bottoms, np.full_like(bottoms, first - 1)]))
    weights = np.concatenate([np.append(quotient.weights, 1) for quotient in quotients])
    return Dag.of_edges(first, *np.concatenate(edges, axis=1).astype(np.int32)), weights
