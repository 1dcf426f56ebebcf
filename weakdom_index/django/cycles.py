"""Telling, before anything is saved, whether a guard would refuse it."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import networkx as nx
from django.db import connections, models

from ..errors import GraphNotFound
from .conditions import Question, Reached
from .database import known_graph
from .declaration import Declaration
from .starts import Keys

# Up to this many lookups are cheaper than reading the edges above the changes.
_MOST_LOOKUPS = 50


class Change(NamedTuple):
    """What saving one thing does to the edges."""

    added: Sequence[tuple[Any, Any]]
    replaced: Any = None  # the primary key of the row whose edge goes


def refused(declared: Declaration, alias: str, changes: Sequence[Change]) -> Iterator[int]:
    """The places of the changes that would close a cycle, if they were saved in this order."""
    added = [edge for change in changes for edge in change.added]
    if not added or not _may_close_a_cycle(declared, alias, added):
        return
    rows = _edges_above(declared, alias, {source for source, _ in added})
    graph = nx.MultiDiGraph()
    graph.add_nodes_from(node for edge in added for node in edge)
    graph.add_edges_from((*edge, row, {}) for row, edge in rows.items())
    for place, change in enumerate(changes):
        gone = [(*rows[change.replaced], change.replaced)] if change.replaced in rows else []
        graph.remove_edges_from(gone)
        if any(nx.has_path(graph, target, source) for source, target in change.added):
            yield place
        else:
            graph.add_edges_from((*edge, object(), {}) for edge in change.added)


def _may_close_a_cycle(declared: Declaration, alias: str, added: Sequence[tuple[Any, Any]]) -> bool:
    """In a new cycle, old edges or none lead from the target of a new edge to the source of one."""
    try:
        graph = known_graph(connections[alias], declared.name)
    except GraphNotFound:  # so there is no guard yet
        return False
    sources, targets = map(set, zip(*added, strict=True))
    if len(sources) * len(targets) > _MOST_LOOKUPS:
        return True
    return any(graph.reaches(target, source) for target in targets for source in sources)


def _edges_above(declared: Declaration, alias: str, nodes: set[Any]) -> dict[Any, tuple[Any, Any]]:
    """The edges that lead to the nodes, by the primary keys of their rows."""
    link, upward = declared.link, Question(declared, upward=True, include_self=True, max_depth=None)
    rows = link.edges(alias).filter(Reached(models.F(link.target.attname), Keys(tuple(nodes)), upward))
    found = rows.values_list("pk", link.source.attname, link.target.attname)
    return {row: (source, target) for row, source, target in found if source is not None}
