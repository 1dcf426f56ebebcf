"""Labels that stay exact after a few changes, for the price of copying the arrays.

A changed edge alters the ancestors only of its target and of what that reaches: the *touched* nodes. So the
old labels still decide any pair whose target is untouched. A touched node gives up its position, which sends
a query for it to the search, and gets a rank above all the untouched ones, none of which it reaches.
"""

from collections.abc import Hashable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from ...dag import adjacency_cy
from ...dag.adjacency import Digraph
from ...dag.arrays import MAX_COUNT, Ints, aligned_empty
from ...dag.cycles import condense
from ...dag.graph import Graph, digraph_of, graph_of_ids, keys_of
from ...dag.keys import Keys, Numbering
from ...drawing.drawing import Drawing
from ...drawing.layout import lay_out
from ...drawing.options import Options
from .. import walks_cy
from ..core_cy import Core
from ..labels import LABEL_INTS, LABEL_RANKS, POSITION, Deferred, Packed, labels_for
from .keys import PatchedKeys

Edges = Sequence[tuple[Hashable, Hashable]]

_NO_SPANS = -1, 0, 0, 1  # no position, no longest span, and the empty, incomplete list


class Patch(NamedTuple):
    """Removals come first, and those of what is absent are ignored.

    Removing a node removes its edges, and adding an edge adds its ends.
    """

    added_edges: Edges = ()
    removed_edges: Edges = ()
    added_nodes: Sequence[Hashable] = ()
    removed_nodes: Sequence[Hashable] = ()


def apply_patch(graph: Graph, packed: Packed, patch: Patch, span_budget: float) -> tuple[Deferred, Packed]:
    old_keys, old = PatchedKeys.of(keys_of(graph)), digraph_of(graph)
    gone = [node for node in map(old_keys.find, patch.removed_nodes) if node >= 0]
    keys = old_keys.changed(gone, [*patch.added_nodes, *(end for edge in patch.added_edges for end in edge)])
    down, up = (adjacency.grown(keys.id_count) for adjacency in (old.down, old.up))
    added = _ids(keys, patch.added_edges)
    cut = np.array(gone, np.int32)
    removed = np.vstack(
        [_ids(old_keys, patch.removed_edges), down.edges_at(cut), np.fliplr(up.edges_at(cut))]
    )
    digraph = Digraph(down.edited(removed, added), up.edited(np.fliplr(removed), np.fliplr(added)))

    changed = np.vstack([removed[down.holds(removed)], added[~down.holds(added)]])
    earlier = np.flatnonzero(packed.labels[:, POSITION] < 0) if packed.touched else changed[:0, 0]
    fresh = np.arange(old.node_count, keys.id_count)
    starts = np.unique(np.concatenate([changed[:, 1], earlier, fresh])).astype(np.int32)
    graph = Graph(keys if keys.extra or keys.holes else keys.base, digraph)
    deferred = Deferred(
        graph, partial(_redraw, graph, packed.dimensions), partial(labels_for, span_budget=span_budget)
    )
    return deferred, _relabel(packed, digraph, starts)


def _ids(keys: Keys, edges: Edges) -> Ints:
    """A row for each edge whose ends are both known."""
    ids = keys.find_all([end for edge in edges for end in edge]).reshape(-1, 2)
    return ids[(ids >= 0).all(axis=1)]


def _relabel(packed: Packed, digraph: Digraph, starts: Ints) -> Packed:
    count, old_count = digraph.node_count, len(packed.labels)
    labels = aligned_empty((count, LABEL_INTS), np.int32)
    later_ranks = np.empty((count, packed.later_ranks.shape[1]), np.int32)
    labels[:old_count], later_ranks[:old_count] = packed.labels, packed.later_ranks
    packed = packed._replace(labels=labels, later_ranks=later_ranks)
    touched = np.sort(walks_cy.flood(Core(packed, digraph), False, starts, MAX_COUNT))

    local = np.empty(count, np.int32)
    local[touched] = np.arange(len(touched))
    start, children = digraph.down.of_nodes(touched)
    component = np.empty(len(touched), np.int32)
    adjacency_cy.number_components(start, local[children], component)
    ranks = (count + len(touched) - component)[:, None]  # components are numbered children first
    rows = np.empty((len(touched), LABEL_INTS), np.int32)
    rows[:, :LABEL_RANKS], rows[:, POSITION:] = ranks, _NO_SPANS
    labels[touched], later_ranks[touched] = rows, ranks
    return packed._replace(touched=len(touched))


def _redraw(graph: Graph, dimensions: int) -> Drawing:
    """A quick drawing of the changed graph, on ids of its own."""
    old_keys, numbering = PatchedKeys.of(keys_of(graph)), Numbering()
    ids = old_keys.in_use(np.arange(old_keys.id_count, dtype=np.int32))
    numbering.add(old_keys.take(ids))
    new_id = np.empty(old_keys.id_count, np.int32)
    keys, new_id[ids] = numbering.finish()
    sources, targets = digraph_of(graph).down.pairs()
    graph = graph_of_ids(keys, new_id[sources], new_id[targets])
    condensation = condense(graph, "condense")
    return Drawing(
        graph, condensation, lay_out(condensation.dag, Options(dimensions, "fast"), condensation.sizes())
    )
