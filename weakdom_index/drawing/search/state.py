"""The drawing that a search works on."""

from dataclasses import dataclass, replace

import numpy as np

from ...dag.adjacency import Dag
from ...dag.arrays import Ints, Longs
from ..fips.counting import dominated_pairs

SAMPLE = 1 << 15
"""Drawings of more nodes than this are compared on a sample of them."""

_SMALLEST_THREADED = 1500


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
        if self.dag.node_count < _SMALLEST_THREADED:
            self.threads = 1

    def cost(self) -> int:
        """The fips, plus a constant of the graph. It is the same either way up."""
        rows, weights = self.rows, self.weights
        if len(weights) > SAMPLE:
            marks = (np.arange(SAMPLE) + 0.5) * (weights.sum() / SAMPLE)
            nodes, weights = np.unique(np.searchsorted(np.cumsum(weights), marks), return_counts=True)
            rows = rows[:, nodes].argsort().argsort().astype(np.int32)
        return dominated_pairs(np.ascontiguousarray(rows.T), weights)

    def toss(self) -> None:
        """Turn over, or not, at random."""
        if self.rng.integers(2):
            self._turn_over()

    def ranks(self) -> Ints:
        """The drawing the right way up, with a row for each node."""
        if self.upside_down:
            self._turn_over()
        return np.ascontiguousarray(self.rows.T)

    def branch(self, threads: int | None) -> "State":
        """A copy with random numbers of its own."""
        return replace(self, rows=self.rows.copy(), rng=self.rng.spawn(1)[0], threads=threads)

    def _turn_over(self) -> None:
        self.dag = self.dag.reversed()
        np.subtract(self.dag.node_count - 1, self.rows, out=self.rows)
        self.upside_down = not self.upside_down
