"""A stored graph of each kind, for tests that must hold on all of them."""

from uuid import UUID

import networkx as nx
import sqlalchemy as sa

from .test_key_types import KINDS, ODD

OWN_KEYS = {
    "own int": lambda n: n * 7 - 30,
    "own text": lambda n: f"{ODD[n % len(ODD)]}{n // len(ODD) or ''}",
    "own uuid": lambda n: UUID(int=n * 0xABCDEF),
}
TABLE_KEYS = {"int": ([sa.Integer], int), "uuid": ([sa.Uuid], OWN_KEYS["own uuid"]), **KINDS}
EVERY_KIND = [*OWN_KEYS, *TABLE_KEYS]


def empty_graph(db, kind):
    """The graph g, and a function that gives a networkx graph of whole numbers its kind of keys."""
    if kind in OWN_KEYS:
        return db.store.create("g"), lambda graph: nx.relabel_nodes(graph, OWN_KEYS[kind])
    types, key = TABLE_KEYS[kind]
    ends = [tuple(sa.Column(f"{end}{place}", each) for place, each in enumerate(types)) for end in "st"]
    table = sa.Table("e", sa.MetaData(), *ends[0], *ends[1], sa.Index("i", *ends[0]), sa.Index("j", *ends[1]))
    table.create(db.engine)
    return db.store.attach("g", table, *ends), lambda graph: nx.relabel_nodes(nx.DiGraph(graph.edges), key)
