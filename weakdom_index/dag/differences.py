"""What one graph has and another lacks."""

from typing import NamedTuple

import numpy as np

from .arrays import Ints
from .graph import Graph, digraph_of, keys_of


class Difference(NamedTuple):
    """In the ids of the graph that has them."""

    edges: Ints  # rows of source and target
    nodes: Ints
    isolated: Ints  # the nodes that have no edge, and in the other graph have one or are missing


def difference(graph: Graph, other: Graph) -> Difference:
    ours, theirs = digraph_of(graph), digraph_of(other)
    their_id = keys_of(other).find_all(graph.nodes)
    edges = np.column_stack(ours.down.pairs())
    as_theirs = their_id[edges]
    is_shared = (as_theirs[:, 0] >= 0) & (as_theirs[:, 1] >= 0)
    is_shared[is_shared] = theirs.down.holds(as_theirs[is_shared])
    is_isolated_there = np.append(theirs.are_isolated(), False)[their_id]
    nodes = np.arange(ours.node_count, dtype=np.int32)
    return Difference(edges[~is_shared], nodes[their_id < 0], nodes[ours.are_isolated() & ~is_isolated_there])
