"""The transitive reduction, in linear memory and within a budget of work."""

import numpy as np

from ...dag.adjacency import Adjacency, Dag
from ...dag.arrays import inverse
from ..budget import is_past
from . import reduction_cy

_BLOCK = 256
_THRIFT = 8


def reduce_edges(dag: Dag, work: int | None, deadline: float | None) -> tuple[Adjacency, bool]:
    """Each node's parents without *shortcuts*, the edges that a longer path implies.

    Nodes are named by their positions in ``dag.order``, and the lists are not sorted. When ``work`` edge
    visits (None: any number) or the time run out, some shortcuts may be left, and the flag is false.
    """
    count = dag.node_count
    start, parents = np.empty_like(dag.up.start), np.empty_like(dag.up.neighbours)
    reduction_cy.renumber(*dag.up, dag.order, inverse(dag.order), start, parents)

    targets = np.flatnonzero(np.diff(start) > 1).astype(np.int32)
    scratch = (
        np.zeros((count, 2 * _BLOCK // 64), np.uint64),
        np.zeros(count, np.uint8),
        np.zeros(count // 64 + 1, np.uint8),
        np.empty(count, np.int32),
    )
    shortcut = np.zeros(len(parents), np.uint8)
    left = budget = 2**62 if work is None else work
    complete = True
    blocks = range(0, len(targets), _BLOCK)
    for done, first in enumerate(blocks):
        if is_past(deadline):
            complete = False
            break
        allowed = left // (len(blocks) - done)
        if not complete:
            # Most shortcuts are short, and with completeness lost the far ones are not worth the walk.
            allowed = min(allowed, budget // (_THRIFT * len(blocks)))
        block = targets[first : first + _BLOCK]
        spent, finished = reduction_cy.mark_shortcuts(start, parents, block, allowed, *scratch, shortcut)
        left -= spent
        complete &= finished
    return Adjacency(start, parents[: reduction_cy.drop_marked(start, parents, shortcut)]), complete


def guess_series_parallel(up: Adjacency) -> Adjacency | None:
    """What the reduction is if the order is series-parallel, or None if it plainly is not.

    In such an order a node's nearest descendants all lie at one depth (Valdes, Tarjan and Lawler).
    """
    long = np.empty(len(up.neighbours), np.uint8)
    if not reduction_cy.mark_long_edges(*up, long):
        return None
    start, parents = up.start.copy(), up.neighbours.copy()
    return Adjacency(start, parents[: reduction_cy.drop_marked(start, parents, long)])
