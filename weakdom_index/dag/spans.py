"""Spans: each node's descendants, as ranges of a numbering chosen to make the ranges few.

The numbering is the preorder of a spanning forest, so that a subtree is one span (Agrawal, Borgida and
Jagadish, SIGMOD 1989). A node's spans are the union of its own place and its children's spans.
"""

from dataclasses import dataclass

import numpy as np

from . import spans_cy
from .adjacency import Dag
from .arrays import MAX_COUNT, Bools, Ints, Longs

DEFAULT_BUDGET = 16
"""Spans allowed for each node and each edge of the graph."""

MOST_SPANS = MAX_COUNT // 4


@dataclass(frozen=True, eq=False)
class Spans:
    """Node u owns the rows ``bounds[first[u]:first[u] + count[u]]``: rising, half-open (low, high) ranges.

    If ``position[v]`` lies in one of them, u reaches v. Where ``complete[u]``, the converse holds too, the
    spans cover u itself, and every descendant of u is complete.
    """

    position: Ints
    first: Ints
    count: Ints
    complete: Bools
    bounds: Ints

    def rows(self, nodes: Ints) -> Ints:
        """The spans of some nodes, one node's after another's."""
        count = self.count[nodes]
        shift = self.first[nodes] - (np.cumsum(count) - count)
        return self.bounds[np.repeat(shift, count) + np.arange(count.sum())]  # type: ignore[no-any-return]


def find_spans(
    dag: Dag, budget: float = DEFAULT_BUDGET, sizes: Longs | None = None, may_give_up: bool = False
) -> Spans:
    """Label a DAG with at most ``budget`` spans for each node and edge.

    A node of size k takes k positions from its own on, and each of its spans counts k times. With
    ``may_give_up``, once it is plain that the spans will not fit, only nodes that need few get any.
    """
    count = dag.node_count
    size = np.ones(count, np.int32) if sizes is None else sizes.astype(np.int32)
    allowed = int(min(budget * (int(size.sum()) + dag.edge_count), MOST_SPANS))
    position, first, length = (np.zeros(count, np.int32) for _ in range(3))
    complete = np.empty(count, np.bool_)
    spans_cy.number_forest(*dag.up, dag.order, size, position)
    bounds = spans_cy.merge_spans(
        *dag.down, dag.order, size, position, allowed, may_give_up, first, length, complete.view(np.uint8)
    )
    return Spans(position, first, length, complete, bounds)
