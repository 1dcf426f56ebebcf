"""Depths, distances, common ancestors and closure rows, in Python, in expressions and in plain SQL."""

import random

import networkx as nx
import pytest
import sqlalchemy as sa

import weakdom_index as wd

from ..index.test_merge_base import assert_merge_bases, history  # noqa: F401
from ..oracle import (
    assert_questions,
    assert_questions_of_unknown,
    lowest_common_ancestors,
    random_dag,
    random_digraph,
)
from .test_restrict import work

pytestmark = pytest.mark.filterwarnings("error::sqlalchemy.exc.SAWarning")


def rows(db, statement, **parameters):
    with db.engine.connect() as connection:
        return sorted(map(tuple, connection.execute(statement, parameters)))


@pytest.mark.parametrize("cyclic", [False, True])
@pytest.mark.parametrize("span_budget", [0, 16])
def test_answers_equal_networkx_before_and_after_builds_and_writes(db, cyclic, span_budget):
    graph, rng = random_digraph(3, 30) if cyclic else random_dag(span_budget, 36, 2), random.Random(0)
    stored = db.store.create("g", graph)
    assert_questions(stored, graph, rng, 2)
    stored.build(effort="fast", cycles="condense", span_budget=span_budget)
    assert_questions(stored, graph, rng, 5)
    assert_questions_of_unknown(stored, 0, 99, "no such")
    for _ in range(2):
        stored.remove_edges([gone := rng.choice(sorted(graph.edges))])
        graph.remove_edge(*gone)
        stored.add_edges([new := (rng.randrange(30), rng.randrange(33))])
        graph.add_edge(*new)
        assert_questions(stored, graph, rng, 4)


def test_lowest_common_ancestors_on_cycles(store):
    graph = nx.DiGraph(
        [(0, 1), (1, 0), (1, 2), (2, 3), (3, 2), (3, 8), (3, 9), (4, 8), (4, 9), (5, 4), (4, 4)]
    )
    stored = store.create("g", graph, build={"cycles": "condense"})
    assert stored.lowest_common_ancestors([8, 9]) == {2, 3, 4}


def test_lowest_common_ancestors_walk_no_history_that_the_labels_settle(db):
    """This fails if the database runs the query that lists.either has not chosen."""
    stored = db.attach_links([(node, node + 1) for node in range(5000)] + [(4990, 6000)])
    merge_base = stored.sql.lowest_common_ancestors([5000, 6000])
    walking = work(db, merge_base)
    stored.build(effort="fast")
    db.run("ANALYZE")
    assert db.column(merge_base) == [4990]
    assert work(db, merge_base) < walking / 20


@pytest.mark.parametrize("built", [False, True])
def test_no_cost_follows_the_number_of_paths(store, built):
    """Each storey has a short way and a long one, so there are also hundreds of lengths of path."""
    storeys = [
        (3 * i + a, 3 * i + b) for i in range(200) for a, b in ((0, 1), (0, 2), (1, 3), (2, 3), (1, 2))
    ]
    stored = store.create("g", storeys, build={"effort": "fast"} if built else None)
    assert (stored.distance(0, 600), stored.descendant_depths(0)[600], stored.ancestor_depths(600)[0]) == (
        400,
    ) * 3
    assert (len(stored.between(0, 600)), stored.count_descendants(0, max_depth=300)) == (601, 450)
    assert stored.lowest_common_ancestors([599, 600]) == {599}


@pytest.fixture(params=["clean", "pending"])
def asked(request, db):
    graph = nx.DiGraph(random_dag(7, 24, 2).edges)
    edges = list(graph.edges)
    stored = db.attach_links(edges[3:] if request.param == "pending" else edges)
    stored.build(effort="fast")
    stored.add_edges(edges)
    return (
        stored,
        graph,
        sorted(
            (u, v, depth)
            for u, found in nx.all_pairs_shortest_path_length(graph)
            for v, depth in found.items()
        ),
    )


def test_closure_rows(db, asked):
    stored, graph, closure = asked
    sql, some = stored.sql, sorted(graph)[:5]
    top, bottom, _ = max(closure, key=lambda row: row[2])
    link = sa.table("link", sa.column("parent"), sa.column("child"))
    parents = sa.select(link.c.parent).where(link.c.child == bottom)
    for sources, these in (None, graph), (top, [top]), (some, some), (parents, list(graph.pred[bottom])):
        for targets, those in (None, graph), (bottom, [bottom]), ([top, bottom], [top, bottom]):
            wanted = [row for row in closure if row[0] in these and row[1] in those]
            assert rows(db, sql.closure(sources, targets)) == [row[:2] for row in wanted]
            assert rows(db, sql.closure(sources, targets, True, 2)) == [row for row in wanted if row[2] <= 2]
    assert rows(db, sql.closure(depth=True)) == closure
    assert rows(db, sql.closure(max_depth=1)) == [row[:2] for row in closure if row[2] <= 1]
    assert rows(db, sql.closure([98, None])) == [(98, 98)]
    pairs = sql.closure(some).subquery()
    totals = (
        sa.select(pairs.c.source, sa.func.count())
        .join(link, link.c.parent == pairs.c.target)
        .group_by(pairs.c.source)
    )
    counts = {u: sum(graph.out_degree(v) for v in nx.descendants(graph, u) | {u}) for u in some}
    assert rows(db, totals) == [(u, count) for u, count in counts.items() if count]


def test_expressions_and_printed_statements(db, asked):
    stored, graph, closure = asked
    top, bottom, distance = max(closure, key=lambda row: row[2])
    other = next(node for node in nx.descendants(graph, top) if not nx.has_path(graph, node, bottom))
    common, lowest = lowest_common_ancestors(graph, [other, bottom])
    sql, printed, near = stored.sql, stored.sql.statements(), stored.sql.statements(max_depth=1)
    between = {v for u, v, _ in closure if u == top and nx.has_path(graph, v, bottom)}
    for select, name, source, expected in [
        (sa.select(sql.distance(top, bottom)), "distance", top, [distance]),
        (sa.select(sql.distance(other, bottom)), "distance", other, [None]),
        (sql.between(top, bottom), "between", top, between),
        (sql.common_ancestors([other, bottom]), "common_ancestors", other, common),
        (sql.lowest_common_ancestors([other, bottom]), "lowest_common_ancestors", other, lowest),
        (sql.roots(), "roots", top, [node for node in graph if not graph.in_degree(node)]),
        (sql.leaves(), "leaves", top, [node for node in graph if not graph.out_degree(node)]),
    ]:
        plain = rows(db, sa.text(printed[name]), source=source, target=bottom)
        assert rows(db, select) == plain == sorted((node,) for node in expected), name
    ends = {"source": top, "target": bottom}
    children = sorted((node,) for node in graph.succ[top])
    assert (
        rows(db, sql.descendants(top, max_depth=1))
        == rows(db, sa.text(near["descendants"]), **ends)
        == children
    )
    assert rows(db, sql.descendants([top], max_depth=sa.bindparam("deep")), deep=1) == children
    assert rows(db, sa.text(printed["closure"]), **ends) == [row for row in closure if row[0] == top]
    depths = [(u, depth) for u, v, depth in closure if v == bottom and depth]
    assert rows(db, sa.text(printed["ancestor_depths"]), **ends) == depths
    whole = "SELECT * FROM weakdom_closure('g', depths => true)" if db.postgres else printed["closure"]
    assert [
        tuple(map(int, row))
        for row in rows(db, sa.text(f"SELECT count(*), sum(depth) FROM ({whole}) c"), source=None)
    ] == [(len(closure), sum(row[2] for row in closure))]


def test_negative_depth_is_refused(sqlite):
    with pytest.raises(wd.InputError, match="max_depth"):
        sqlite.store.create("g", [(1, 2)]).sql.descendants(1, max_depth=-1)


@pytest.mark.slow
def test_lowest_common_ancestors_are_gits_merge_bases(store, history):  # noqa: F811
    edges, bases = history
    stored = store.create("g", edges[40:], build={"effort": "fast"})
    stored.add_edges(edges[:40])
    assert_merge_bases(stored, bases)
    stored.build()
    assert_merge_bases(stored, bases)
