"""A subgraph is the one that networkx finds, in the database and in memory."""

import random

import networkx as nx
import pytest

import weakdom_index as wd

from ..oracle import assert_subgraphs, random_dag, random_digraph
from .graph_kinds import EVERY_KIND, empty_graph
from .test_key_types import CITEXT_STAND_IN


@pytest.mark.filterwarnings("ignore:Dialect sqlite")
@pytest.mark.parametrize("kind", EVERY_KIND)
def test_before_a_build_after_it_with_changes_pending_and_after_a_catch_up(db, kind):
    stored, keyed = empty_graph(db, kind)
    rng, graph = random.Random(kind), random_dag(3, 20)
    stored.sync(first := keyed(graph))
    assert_subgraphs(stored, first, rng)
    stored.build(effort="fast")
    assert_subgraphs(stored, first, rng)
    snapshot = stored.load()
    graph.remove_edges_from(rng.sample(list(graph.edges), 2))
    graph.add_edge(rng.randrange(20), 20)
    stored.sync(second := keyed(graph))
    for index, expected in (stored, second), (snapshot, first), (snapshot.refresh(), second):
        assert_subgraphs(index, expected, rng)
    stored.catch_up()
    assert_subgraphs(stored, second, rng)


def test_cycles_and_self_loops_are_kept(store):
    graph = random_digraph(1, 15)
    for index in (
        store.create("g", graph, build={"cycles": "condense"}),
        wd.Index.build(graph, cycles="condense"),
    ):
        assert_subgraphs(index, graph, random.Random(0))
        assert index.subgraph([0], max_depth=0).has_edge(0, 0)


def test_no_starts_give_an_empty_graph(store):
    for index in store.create("g", [(1, 2)]), store.create("empty"), wd.Index.build([(1, 2)]):
        assert len(index.subgraph([])) == 0


def test_bad_arguments_are_refused(sqlite):
    for index in sqlite.store.create("g", [("ab", "c")]), wd.Index.build([("ab", "c")]):
        for arguments in ["ab"], [7], [["ab"], False, -1], [[None], False, 1.5]:
            with pytest.raises(wd.InputError):
                index.subgraph(*arguments)
        with pytest.raises(wd.InputError, match="None"):
            index.subgraph([None], missing_ok=True)


def test_keys_that_ignore_case_come_back_in_one_spelling(postgres):
    postgres.run("CREATE SCHEMA ext", CITEXT_STAND_IN, "CREATE TABLE e (s ext.citext, t ext.citext)")
    postgres.run("INSERT INTO e VALUES ('Ann', 'Bob'), ('BOB', 'Cy')")
    stored = postgres.store.attach("g", "e", "s", "t")
    for piece in stored.subgraph(["ANN", "ann"], max_depth=2), stored.subgraph(["cy"], upward=True):
        assert nx.utils.graphs_equal(piece, nx.DiGraph([("Ann", "Bob"), ("Bob", "Cy")]))
