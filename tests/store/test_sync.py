"""After a sync the stored graph equals the given one, and only the differences were written."""

import random
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from threading import Barrier

import networkx as nx
import pytest
import sqlalchemy as sa
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import weakdom_index as wd
from weakdom_index.drawing.drawing import parts_of
from weakdom_index.store.contents import edges

from ..oracle import assert_pairs, assert_subgraphs, random_dag, random_digraph
from .graph_kinds import EVERY_KIND, empty_graph
from .test_key_types import CITEXT_STAND_IN, make_units


def contents(stored):
    graph = parts_of(stored.load().drawing).graph
    return set(graph.nodes), set(graph.edges)


def assert_sync(stored, before, after):
    new, old = set(after.edges), set(before.edges)
    assert stored.sync(after) == (len(new - old), len(old - new))
    assert contents(stored) == (set(after), new)


def thinned(graph, rng):
    graph = graph.copy()
    graph.remove_edges_from([edge for edge in graph.edges if rng.random() < 0.3])
    graph.remove_nodes_from([node for node in graph if rng.random() < 0.1])
    return graph


@pytest.mark.filterwarnings("ignore:Dialect sqlite")
@pytest.mark.parametrize("kind", EVERY_KIND)
def test_any_graph_becomes_any_other(db, kind):
    stored, keyed = empty_graph(db, kind)
    rng, before, whole = random.Random(kind), nx.DiGraph(), random_dag(0, 14)
    near = [thinned(whole, rng) for _ in range(3)]
    for step, graph in enumerate([nx.DiGraph(), *near, near[-1], near[-1].reverse(), nx.DiGraph(), whole]):
        assert_sync(stored, before, before := keyed(graph))
        if step == 1:
            stored.build(effort="fast")
    assert_pairs(stored, before)
    assert stored.verify() == []


@st.composite
def digraphs(draw):
    """With cycles, self-loops and isolated nodes, on so few keys that two of them overlap."""
    nodes = st.integers(0, 6)
    graph = nx.DiGraph(draw(st.lists(st.tuples(nodes, nodes), max_size=12)))
    graph.add_nodes_from(draw(st.lists(nodes, min_size=1, max_size=3)))
    return graph


def test_a_sync_is_exact_and_so_are_the_subgraphs_around_it(store):
    stored = store.create("g", [], keys="int", build={"cycles": "condense", "effort": "fast"})

    @settings(
        derandomize=True, deadline=None, max_examples=12, database=None, suppress_health_check=[*HealthCheck]
    )
    @given(digraphs(), digraphs())
    def check(before, after):
        rng = random.Random(0)
        stored.sync(before)
        stored.build()
        assert_subgraphs(stored, before, rng)
        assert_sync(stored, before, after)
        assert_subgraphs(stored, after, rng)
        assert_subgraphs(stored.load(), after, rng)
        assert not stored.catch_up().stale
        assert_subgraphs(stored, after, rng)

    check()


def test_only_the_differences_are_written(db):
    graph = random_dag(1, 40)
    stored = db.store.create("g", graph, build={"effort": "fast"})
    assert (stored.sync(graph), stored.status().stale) == ((0, 0), False)
    gone = next(edge for edge in graph.edges if min(map(graph.degree, edge)) > 1)
    graph.remove_edge(*gone)
    graph.add_edge(0, 99)
    assert stored.sync(graph) == (1, 1)
    logged = sorted(db.run("SELECT kind, source, target FROM weakdom_change"), reverse=True)
    assert logged == [("-", *map(str, gone)), ("+", "0", "99")]


def test_isolated_nodes_come_and_go(store):
    stored = store.create("g", nx.DiGraph({1: [2], 3: []}), build={})
    for after in {1: [], 3: [4]}, {3: [], 5: []}, {1: [2]}:
        stored.sync(graph := nx.DiGraph(after))
        assert {node for node in range(6) if node in stored} == set(graph)


def test_a_graph_that_condenses_takes_cycles(store):
    stored, before = store.create("g", [], keys="int", build={"cycles": "condense"}), nx.DiGraph()
    for seed in range(3):
        assert_sync(stored, before, before := random_digraph(seed, 12))
        assert_pairs(stored, before)


@pytest.mark.parametrize("guarded", [False, True])
def test_cycles_are_judged_by_the_end_result(db, guarded):
    stored = db.attach_links([(1, 2), (2, 3)], guard_cycles=guarded)
    stored.build(cycles="condense" if guarded else "error")
    assert stored.sync([(3, 2), (2, 1)]) == (2, 2)
    with pytest.raises(wd.CycleError) as refusal:
        stored.sync([(3, 2), (2, 4), (4, 3)])
    assert sorted(refusal.value.cycle) == [2, 3, 4]
    assert db.run("SELECT * FROM link ORDER BY 1") == [(2, 1), (3, 2)]


@pytest.mark.parametrize(
    "bad", [[(1, "two")], [("a", "b")], [(1, 2**63)], [(1, 2, 3)], [(5, 5)], [(1, None)], "edges.csv", None]
)
def test_bad_input_changes_nothing(sqlite, bad):
    stored = sqlite.store.create("g", [(1, 2)], build={})
    with pytest.raises(wd.InputError):
        stored.sync(bad)
    assert (contents(stored), stored.status().stale) == (({1, 2}, {(1, 2)}), False)


def test_a_failure_midway_changes_nothing(db):
    db.run("CREATE TABLE e (s integer, t integer CHECK (t < 9))", "INSERT INTO e VALUES (1, 2)")
    db.store.attach("g", "e", "s", "t")
    with db.engine.begin() as connection, pytest.raises(wd.StoreError):
        wd.connect(connection)["g"].sync([(1, 3), (1, 9)])
    assert db.run("SELECT * FROM e") == [(1, 2)]


def test_a_refused_first_sync_leaves_the_key_type_open(store):
    stored = store.create("g")
    with pytest.raises(wd.CycleError):
        stored.sync([(1, 1)])
    assert (stored.sync([("a", "b")]), stored.keys) == ((1, 0), "text")


def test_progress_is_reported_for_each_batch(store, monkeypatch):
    stored, reports = store.create("g", [(0, 1)]), []
    monkeypatch.setattr(edges, "BATCH", 2)
    assert stored.sync([(1, 2), (2, 3), (3, 4)], progress=lambda *report: reports.append(report)) == (3, 1)
    assert reports[0] == ("reading edges", 0, 0)
    assert reports[-3:] == [("removing edges", 0, 1), ("adding edges", 0, 3), ("adding edges", 2, 3)]
    assert stored.descendants(1) == {2, 3, 4}


@pytest.mark.parametrize("guarded", [False, True])
def test_rows_that_are_nodes_are_relinked_and_never_deleted(db, guarded, monkeypatch):
    monkeypatch.setattr(edges, "BATCH", 1)
    db.run("CREATE TABLE e (id integer PRIMARY KEY, up integer REFERENCES e, name text)")
    db.run("INSERT INTO e VALUES (1, NULL, 'a'), (2, 1, 'b'), (3, 2, 'c'), (4, 1, 'd')")
    stored = db.store.attach("g", "e", "up", "id", guard_cycles=guarded)
    assert stored.sync([(1, 6), (6, 5), (5, 3), (3, 2)]) == (4, 3)
    rows = [(1, None, "a"), (2, 3, "b"), (3, 5, "c"), (4, None, "d"), (5, 6, None), (6, 1, None)]
    with pytest.raises(wd.InputError, match="holds one edge"):
        stored.sync([(1, 2), (3, 2)])
    assert db.run("SELECT * FROM e ORDER BY id") == rows


def test_rows_outside_the_filter_stay_and_soft_deletes_are_kept(db):
    db.run("CREATE TABLE e (s integer, t integer, kind text, active boolean, PRIMARY KEY (s, t, kind))")
    db.run("INSERT INTO e VALUES (1, 2, 'a', true), (2, 3, 'a', false), (1, 2, 'b', true)")
    stored = db.store.attach("g", "e", "s", "t", where={"kind": "a", "active": True}, soft_delete=True)
    assert stored.sync([(2, 3)]) == (1, 1)
    assert db.run("SELECT * FROM e ORDER BY 3, 1") == [(1, 2, "a", 0), (2, 3, "a", 1), (1, 2, "b", 1)]


def test_tables_that_we_may_not_write_are_refused(db):
    db.run("CREATE TABLE e (s integer, t integer, name text)", "INSERT INTO e VALUES (1, 2, 'x')")
    with pytest.raises(wd.InputError, match="more than an edge"):
        db.store.attach("g", "e", "s", "t").sync([(2, 3)])
    with pytest.raises(wd.InputError, match="write to those tables"):
        db.store.attach("h", [wd.Link("e", "s", "t"), wd.Link("e", "t", "s")]).sync([])
    assert db.run("SELECT * FROM e") == [(1, 2, "x")]


def test_ignored_self_loops_are_no_edges(db):
    stored = db.attach_links([(1, 1), (1, 2)], self_loops="ignore")
    assert stored.sync([(Decimal(1), 2), (2, 2)]) == (0, 0)


def test_all_tenants_are_synced(db):
    stored = make_units(db, "NULL")
    assert stored.sync([(("a", 1), ("a", 2)), (("a", 1), ("a", 3))]) == (1, 3)
    assert contents(stored)[1] == {(("a", 1), ("a", 2)), (("a", 1), ("a", 3))}


def test_spellings_of_one_key_are_one_node(postgres):
    postgres.run("CREATE SCHEMA ext", CITEXT_STAND_IN)
    postgres.run("CREATE TABLE e (s ext.citext, t ext.citext)", "INSERT INTO e VALUES ('Ann', 'Bob')")
    postgres.run("CREATE TABLE c (s char(4), t char(4))", "INSERT INTO c VALUES ('a', 'b')")
    stored = postgres.store.attach("g", "e", "s", "t")
    assert stored.sync([("ANN", "Bob"), ("ann", "Bob"), ("Bob", "Cy")]) == (1, 0)
    assert postgres.run("SELECT s::text, t::text FROM e ORDER BY 1") == [("Ann", "Bob"), ("Bob", "Cy")]
    with pytest.raises(wd.CycleError):
        stored.sync([("Ann", "Bob"), ("BOB", "ANN")])
    assert postgres.store.attach("h", "c", "s", "t").sync([("a ", "b"), ("a", "b  ")]) == (0, 0)


def test_two_syncs_at_once_leave_one_of_the_graphs(db):
    stored, start = db.store.create("g", [(0, 1)]), Barrier(2)
    graphs = [set(random_dag(seed, 200).edges) for seed in (1, 2)]

    def sync(graph):
        start.wait()
        stored.sync(list(graph))

    with ThreadPoolExecutor(2) as threads:
        list(threads.map(sync, graphs))
    assert contents(stored)[1] in graphs


def test_a_role_that_sees_only_some_rows_is_refused(postgres):
    postgres.attach_links([(1, 2)])
    postgres.run("ALTER TABLE link ENABLE ROW LEVEL SECURITY")
    engine = postgres.role("GRANT ALL ON ALL TABLES IN SCHEMA public TO {}")
    with pytest.raises(wd.StoreError, match="cannot read every row"):
        wd.connect(engine)["g"].sync([(1, 2)])
    assert postgres.column(sa.text("SELECT child FROM link")) == [2]
