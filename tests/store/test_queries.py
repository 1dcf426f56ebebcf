import random
from uuid import UUID

import networkx as nx
import numpy as np
import pytest
import sqlalchemy as sa

import weakdom_index as wd

from ..oracle import assert_answers, assert_sql, closure, random_dag, random_digraph

ODD_TEXT = [
    "",
    " ",
    "007",
    "7",
    "a'b",
    'a"b',
    "a\\b",
    "\\N",
    "a\tb",
    "a\nb",
    "%s",
    ":x",
    "é",
    "É",
    "😀",
    "NULL",
    "{a,b}",
]
KEYS = {
    "int": lambda node: (node - 8) * 2**58,
    "text": lambda node: ODD_TEXT[node] if node < len(ODD_TEXT) else f"n{node}",
    "uuid": lambda node: UUID(int=node * 0x9E3779B97F4A7C15F39CC0605CEDC835 % 2**128),
}


def check(db, stored, graph):
    assert_answers(stored, graph)
    assert_answers(stored.load(), graph)
    with db.engine.connect() as connection:
        assert_sql(stored, connection, graph, random.Random(0))
    assert stored.verify() == []


@pytest.mark.parametrize("keys", KEYS)
def test_keys_come_back_as_they_went_in_before_and_after_a_build(db, keys):
    graph = nx.relabel_nodes(random_dag(1, 22), KEYS[keys])
    stored = db.store.create("g", graph)
    check(db, stored, graph)
    stored.build(effort="fast")
    assert db.store["g"].keys == keys
    check(db, db.store["g"], graph)


@pytest.mark.parametrize(("dimensions", "span_budget"), [(1, 0), (2, 0), (2, 0.5), (3, 1), (8, 0), (8, 16)])
def test_any_dimensions_and_span_budget(db, dimensions, span_budget):
    graph = random_dag(dimensions, 36, 2)
    stored = db.store.create("g", graph)
    stored.build(dimensions, "fast", span_budget=span_budget)
    check(db, stored, graph)


@pytest.mark.parametrize("span_budget", [0, 0.6, 16])
def test_condensed_cycles(db, span_budget):
    graph = random_digraph(3, 30)
    stored = db.store.create("g", graph)
    with pytest.raises(wd.CycleError, match="condense"):
        stored.build()
    stored.build(effort="fast", cycles="condense", span_budget=span_budget)
    check(db, stored, graph)


def test_start_on_a_cycle_is_listed_only_if_another_start_leads_to_it(store):
    stored = store.create("g", [(1, 2), (2, 1), (3, 4)], build={"cycles": "condense"})
    assert stored.descendants_of_any([1, 3]) == {2, 4}
    assert stored.descendants_of_any([1, 2]) == {1, 2}


def test_graphs_do_not_see_each_other(store):
    store.create("a", [(1, 2)], build={})
    store.create("b", [(2, 1)], build={})
    assert list(store) == ["a", "b"]
    assert (store["a"].reaches(1, 2), store["b"].reaches(1, 2)) == (True, False)


def test_empty_graph_takes_the_type_of_its_first_node(store):
    stored, other = store.create("g"), store["g"]
    assert stored.build().nodes == 0
    assert len(stored.load()) == 0
    stored.add_edges([(1, 2)])
    assert other.descendants(1) == {2}


@pytest.mark.parametrize("built", [False, True])
@pytest.mark.parametrize("unknown", [9, "1", 2**70, None, 1.5])
def test_unknown_node(store, built, unknown):
    stored = store.create("g", [(1, 2)], build={} if built else None)
    assert unknown not in stored
    for ask in (
        stored.descendants,
        stored.count_ancestors,
        lambda node: stored.reaches_many([1, 1], [2, node]),
    ):
        with pytest.raises(wd.NodeNotFound) as caught:
            ask(unknown)
        assert caught.value.node == unknown
    assert stored.reaches(unknown, unknown, missing_ok=True)
    assert not stored.reaches(1, unknown, missing_ok=True)
    assert stored.path(unknown, unknown, missing_ok=True) == [unknown]
    assert stored.descendants_of_any([1, unknown], include_self=True, missing_ok=True) == {1, 2, unknown}


def test_explain_names_the_step(store):
    stored = store.create("g", [(1, 2), (2, 3)], build={})
    assert [stored.explain(3, 1).step, stored.explain(1, 3).step] == ["dominance", "spans"]
    stored.build(span_budget=0)
    assert stored.explain(1, 3) == wd.Explanation(True, "search", 2)
    stored.add_edges([(3, 4)])
    assert stored.explain(1, 3).step == "changes"


def test_search_has_no_depth_limit(store):
    stored = store.create("g", nx.path_graph(5000, nx.DiGraph), build={"span_budget": 0, "effort": "fast"})
    assert stored.reaches(0, 4999)
    assert stored.count_ancestors(4999) == 4999


def test_search_visits_a_node_once(store):
    diamonds = [(3 * i + a, 3 * i + b) for i in range(60) for a, b in ((0, 1), (0, 2), (1, 3), (2, 3))]
    stored = store.create("g", diamonds, build={"span_budget": 0, "effort": "fast"})
    assert stored.explain(0, 180) == wd.Explanation(True, "search", 180)


def test_many_pairs_take_few_statements(db):
    graph = random_dag(0, 50)
    db.store.create("g", graph, build={"effort": "fast"})
    stored, statements = wd.connect(db.engine)["g"], []
    sa.event.listen(db.engine, "before_cursor_execute", lambda *arguments: statements.append(arguments[2]))
    sources, targets = np.random.default_rng(0).integers(50, size=(2, 100_000))
    below = closure(graph)
    assert stored.reaches_many(sources, targets).tolist() == [
        v in below[u] for u, v in zip(sources, targets, strict=True)
    ]
    assert len(statements) == 2


def test_coordinates_are_plain_columns_equal_to_those_in_memory(db):
    graph = random_dag(5, 40)
    db.store.create("g", graph).build(2, "fast", seed=3)
    rows = db.run("SELECT node, x0, x1 FROM weakdom_coordinates WHERE graph = 'g'")
    assert {int(node): (x, y) for node, x, y in rows} == dict(wd.draw(graph, 2, "fast", 3).coordinates)


@pytest.mark.parametrize("dimensions", [1, 4])
def test_long_paths_past_removed_edges(store, dimensions):
    """Too deep for a small cone, and with removed edges between most pairs, as in a commit history."""
    rng = random.Random(dimensions)
    graph = nx.DiGraph((node, node + step) for node in range(150) for step in (1, rng.randint(2, 5)))
    stored = store.create("g", graph, build={"dimensions": dimensions, "effort": "fast"})
    for _ in range(3):
        gone = rng.sample(sorted(graph.edges), 12)
        stored.remove_edges(gone)
        graph.remove_edges_from(gone)
        sources, targets = (rng.choices(sorted(graph), k=150) for _ in range(2))
        expected = [nx.has_path(graph, u, v) for u, v in zip(sources, targets, strict=True)]
        assert stored.reaches_many(sources, targets).tolist() == expected


def test_coordinates_decide_before_any_span_is_read(db):
    """The spans are made to say that all nodes reach each other, which only a coordinate can deny."""
    stored = db.store.create("g", [(node, node + 1) for node in range(40)], build={})
    for way in ("down", "up"):
        spans = f"{way}_spans = '{{[0, 2147483647)}}'"
        longest = f"{way}_high = 2147483647, {way}_length = 2147483647"
        db.run(f"UPDATE weakdom_label SET {spans if db.postgres else longest}")
    assert (stored.reaches(3, 30), stored.reaches(30, 3)) == (True, False)
    assert db.column(sa.select(stored.sql.reaches(30, 3))) == [False]
