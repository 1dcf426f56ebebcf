"""Drawing prime quotients: by proof where the effort allows one, and otherwise by search."""

from contextlib import suppress
from dataclasses import dataclass, replace
from math import inf

import numpy as np

from ..dag.adjacency import Dag
from ..dag.arrays import Ints, Longs
from ..errors import InputError
from .budget import Budget, GaveUp, TooLarge, is_past, part_way
from .decomposition.quotient import Quotient, Shape
from .fips.counting import count_fips
from .options import Options
from .proofs import bounds, sat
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


def solve(quotients: list[Quotient], options: Options, deadline: float | None) -> None:
    """Give ranks to every quotient, in two dimensions or more."""
    limits = LIMITS[options.effort]
    # Some of the time is kept for the search, which is what a large quotient gains most from.
    proofs_end = part_way(deadline, 0.5)
    for shape in dict.fromkeys(quotient.shape for quotient in quotients):
        if shape.size <= limits.plane_nodes and not is_past(proofs_end):
            with suppress(GaveUp):
                try_plane(shape, options.dimensions, proofs_end)
    _prove_within(limits, quotients, options, proofs_end)
    left = [quotient for quotient in quotients if not quotient.proved]
    if options.effort != "exact":
        _search(left, options, deadline)
        return
    provable = all(quotient.shape.size <= sat.MOST_NODES for quotient in left)
    hopeless = any(q.shape.size > sat.MOST_NODES and q.shape.forces_a_fip for q in left)
    if hopeless and deadline is None:
        raise _too_large(left[-1])
    _search(left, replace(options, effort="balanced" if provable else "thorough"), deadline)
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


def least_cost(quotient: Quotient) -> int:
    """The best bound known without further work."""
    if quotient.bound or not quotient.shape.forces_a_fip:
        return quotient.bound
    lightest, second = np.partition(quotient.weights, 1)[:2].tolist()
    return int(lightest * second)


def _prove_within(
    limits: Limits, quotients: list[Quotient], options: Options, deadline: float | None
) -> None:
    """Each quotient adds to a pool of work and draws on it, so that a run of hard ones soon costs little."""
    pool = float(limits.work_on_one)
    to_add = limits.work_in_all
    for done, quotient in enumerate(quotients):
        shape = quotient.shape
        if shape.faithful is not None:
            quotient.settle(shape.faithful, 0)
        elif limits.work_on_one and not is_past(deadline):
            options.progress("proving", done, len(quotients))
            added = min(limits.work_per_node * shape.size, to_add)
            to_add -= added
            allowed = min(pool + added, limits.work_on_one)
            budget = Budget(allowed, deadline)
            with suppress(GaveUp):
                _prove(quotient, options.dimensions, budget)
            pool += added - (allowed - budget.work)


def _prove(quotient: Quotient, dimensions: int, budget: Budget, known_cost: int | None = None) -> None:
    ranks, cost = sat.minimise(quotient.shape.dag, quotient.weights, dimensions, budget, known_cost)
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
        fips = count_fips(quotient.shape.dag, quotient.ranks, quotient.weights)

        def tick(done: int = done) -> None:
            options.progress("proving", done, len(quotients))

        tick()
        try:
            if not fips.exact or fips.value > least_cost(quotient):
                known_cost = fips.value if fips.exact else None
                _prove(quotient, options.dimensions, Budget(inf, deadline, tick), known_cost)
        except TooLarge:
            if deadline is None:
                raise _too_large(quotient) from None
        except GaveUp:
            return
        if not quotient.proved and fips.exact and fips.value == least_cost(quotient):
            quotient.settle(quotient.ranks, fips.value)


def _too_large(quotient: Quotient) -> InputError:
    return InputError(
        f"a prime module with {quotient.shape.size:,} children is too large to prove a minimum for; "
        'use effort="thorough" (--effort thorough), or set a time limit'
    )


def _search(quotients: list[Quotient], options: Options, deadline: float | None) -> None:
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
            None if weights.max() == 1 else weights,
            options,
            share=size / total,
            deadline=part_way(deadline, size / to_come),
        )
        to_come -= size
        first = 0
        for quotient in group:
            quotient.ranks = ranks[first : first + quotient.shape.size] - np.int32(first)
            first += quotient.shape.size + 1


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
