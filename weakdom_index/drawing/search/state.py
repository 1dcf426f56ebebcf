"""The drawing that a search works on."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from ...dag.adjacency import Dag
from ...dag.arrays import Ints, Longs
from ..fips.counting import count_fips, dominated_pairs, estimate_fips

SAMPLE = 1 << 15
"""Drawings of more nodes than this are compared on a sample of them."""

SMALLEST_THREADED = 1500


@dataclass(eq=False)
class State:
    """``rows`` holds one dimension's ranks in each row.

    The kernels push in one direction only. To push in the other, a state is turned upside down.
    """

    dag: Dag
    weights: Longs
    rows: Ints
    rng: np.random.Generator
    threads: int | None
    upside_down: bool = False

    def __post_init__(self) -> None:
        if self.dag.node_count < SMALLEST_THREADED:
            self.threads = 1

    def toss(self) -> None:
        """Turn over, or not, at random."""
        if self.rng.integers(2):
            self._turn_over()

    def ranks(self) -> Ints:
        """The drawing the right way up, with a row for each node."""
        if self.upside_down:
            self._turn_over()
        return np.ascontiguousarray(self.rows.T)

    def branch(self, threads: int | None = None) -> "State":
        """A copy with random numbers of its own."""
        return replace(self, rows=self.rows.copy(), rng=self.rng.spawn(1)[0], threads=threads or self.threads)

    def _turn_over(self) -> None:
        self.dag = self.dag.reversed()
        np.subtract(self.dag.node_count - 1, self.rows, out=self.rows)
        self.upside_down = not self.upside_down


def fip_gauge(first: State) -> Callable[[State], float]:
    """Gives the fips of any finished state of one graph, by counting only its dominated pairs.

    Beyond ``SAMPLE`` nodes the figure is an estimate, which may be negative. An estimate is never 0.
    """
    nodes, weights, unit = np.arange(len(first.weights)), first.weights, 1.0
    fips = (count_fips if len(nodes) <= SAMPLE else estimate_fips)(first.dag, first.ranks(), weights)
    if len(nodes) > SAMPLE:
        unit = weights.sum() / SAMPLE
        marks = (np.arange(SAMPLE) + 0.5) * unit
        nodes, weights = np.unique(np.searchsorted(np.cumsum(weights), marks), return_counts=True)

    def dominated(state: State) -> int:
        rows = state.rows[:, nodes].argsort().argsort()
        return dominated_pairs(np.ascontiguousarray(rows.T, np.int32), weights)

    base, offset = dominated(first), fips.value + (0 if fips.exact else 0.5)
    return cache(lambda state: offset + unit**2 * (dominated(state) - base))
