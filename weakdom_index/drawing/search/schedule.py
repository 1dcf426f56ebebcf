"""How a phase of the search gets through its work.

A unit of work is about what descent spends on one node in one dimension.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from time import monotonic

from ...dag.adjacency import Dag
from ...progress import Progress, silent

CALL_WORK = 400
"""What it costs to set up a kernel's arrays and call it."""


def step_work(dag: Dag) -> int:
    """The work of one step of descent in one dimension."""
    return CALL_WORK + dag.node_count + dag.edge_count // 4


@dataclass
class Schedule:
    """Iterating gives the fraction that is done, until ``spend`` has used up the work.

    Under a deadline the fraction keeps up with the clock too, so that an annealing ends cold.
    """

    work: float
    deadline: float | None = None
    phase: str = ""
    progress: Progress = silent
    spent: float = 0

    def __iter__(self) -> Iterator[float]:
        began = now = monotonic()
        while self.spent < self.work and (self.deadline is None or now < self.deadline):
            late = 0 if self.deadline is None else (now - began) / (self.deadline - began)
            fraction = max(self.spent / self.work, late)
            self.progress(self.phase, int(1000 * fraction), 1000)
            yield fraction
            now = monotonic()

    def spend(self, work: float) -> None:
        self.spent += work


def between(ends: tuple[float, float], fraction: float) -> float:
    """Geometric interpolation."""
    return float(ends[0] * (ends[1] / ends[0]) ** fraction)
