"""Changing a graph at random, and checking its stored labels against networkx."""

from contextlib import contextmanager, suppress
from itertools import count
from unittest import mock

import networkx as nx
import numpy as np

from weakdom_index.store.builds.reading import read_labels
from weakdom_index.store.contents.record import in_service
from weakdom_index.store.graph import handle_of
from weakdom_index.store.handle import Handle


def build_id(db):
    return db.value("SELECT current_build FROM weakdom_graph WHERE name = 'g'")


def record_of(stored):
    handle = handle_of(stored)
    with handle.database.reading() as connection:
        return in_service(handle, connection)[1]


def patch(db, stored):
    """Catch up, and see that it took no build."""
    before = build_id(db)
    status = stored.catch_up()
    assert build_id(db) == before
    assert not status.stale
    return status


def assert_labels(stored, graph):
    handle = handle_of(stored)
    with handle.database.reading_afresh() as connection:
        labels = read_labels(handle, connection, *in_service(handle, connection))
    keys = handle.codec.decode(labels.texts)
    assert set(keys) == set(graph)
    ranks = dict(zip(keys, labels.ranks, strict=True))
    cycle = {
        node: min(map(repr, nodes)) for nodes in nx.strongly_connected_components(graph) for node in nodes
    }
    for source, target in graph.edges:
        rise = ranks[target] - ranks[source]
        assert (rise == 0).all() if cycle[source] == cycle[target] else (rise > 0).all()
    for way, spans in labels.spans.items():
        at = [keys[node] for node in np.argsort(spans.position)]
        for node, key in enumerate(keys):
            held = {each for low, high in spans.rows(np.array([node])) for each in at[low:high]}
            true = (nx.descendants if way == "down" else nx.ancestors)(graph, key) | {key}
            assert held == true if spans.complete[node] else held <= true


def change(graph, rng, fresh):
    """One action, which makes no cycle and breaks none. ``fresh`` gives new nodes."""
    nodes = sorted(graph)
    loose = [edge for edge in sorted(graph.edges) if not nx.has_path(graph, edge[1], edge[0])]

    def link(source, target):
        if source not in graph or target not in graph or not nx.has_path(graph, target, source):
            graph.add_edge(source, target)

    action = rng.choice(
        ["link", "link", "unlink", "move", "leaf", "root", "splice", "chain", "island", "drop"]
    )
    if action == "link":
        link(*rng.sample(nodes, 2))
    elif action in ("unlink", "move", "splice") and loose:
        graph.remove_edge(*(edge := rng.choice(loose)))
        if action == "move":
            link(rng.choice(nodes), edge[1])
        elif action == "splice":
            nx.add_path(graph, [edge[0], next(fresh), edge[1]])
    elif action in ("leaf", "root"):
        node = next(fresh)
        for other in rng.sample(nodes, rng.randint(1, 3)):
            link(*((other, node) if action == "leaf" else (node, other)))
    elif action == "chain":
        nx.add_path(graph, path := [next(fresh) for _ in range(4)])
        link(rng.choice(nodes), path[0])
        link(path[-1], rng.choice(nodes))
    elif action == "island":
        graph.add_edge(next(fresh), next(fresh))
    elif action == "drop":
        node = rng.choice(nodes)
        if all(edge in loose for edge in graph.edges(node)):
            graph.remove_node(node)


class Killed(BaseException):
    pass


@contextmanager
def killed_at(statement):
    """Whatever is called dies just before its statement of this number, if it gets so far."""
    numbers = count()

    def run(*arguments, **parameters):
        if next(numbers) == statement:
            raise Killed
        return real(*arguments, **parameters)

    real = Handle.run
    with mock.patch.object(Handle, "run", run), suppress(Killed):
        yield
