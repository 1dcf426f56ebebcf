"""Queries while changes are pending: they stay exact, and keep to the labels for all that is untouched."""

import random
import sqlite3
import threading
from contextlib import closing

import networkx as nx
import pytest
import sqlalchemy as sa

import weakdom_index as wd

from .test_restrict import work

NODES = 700


def hierarchy(rng, second_parents=0.0, nodes=NODES):
    graph = nx.DiGraph((rng.randrange(node), node) for node in range(1, nodes))
    graph.add_edges_from(
        (rng.randrange(node), node) for node in range(1, nodes) if rng.random() < second_parents
    )
    return graph


def history(rng):
    return nx.DiGraph((max(0, node - rng.randint(1, 9)), node) for node in 2 * list(range(1, NODES // 2)))


FAMILIES = {
    "tree": hierarchy,
    "near-tree": lambda rng: hierarchy(rng, 0.2),
    "upside down": lambda rng: hierarchy(rng, 0.2).reverse(),
    "history": history,
}


def change(db, graph, rng):
    """A new sink, a new source, a removal, or an edge that may close a cycle."""
    old, other, new = *rng.sample(sorted(graph), 2), max(graph) + 1
    if rng.random() < 0.3:
        edge = rng.choice(sorted(graph.edges))
        db.run("DELETE FROM link WHERE parent = {} AND child = {}".format(*edge))
        graph.remove_edge(*edge)
        graph.remove_nodes_from([node for node in edge if not graph.degree(node)])
    else:
        db.insert("link", [edge := rng.choice([(old, new), (new, old), (old, other)])])
        graph.add_edge(*edge)


@pytest.mark.parametrize("family", FAMILIES)
def test_large_listings_and_lookups_stay_exact(db, family):
    rng = random.Random(family)
    graph = FAMILIES[family](rng)
    stored = db.attach_links(graph.edges)
    stored.build(effort="fast")
    for changes in (1, 3, 8, 40):
        for _ in range(changes):
            change(db, graph, rng)
        nodes = sorted(graph)
        for node in [*nodes[:4], *nodes[-2:], *rng.sample(nodes, 4)]:
            assert sorted(db.column(stored.sql.descendants(node))) == sorted(nx.descendants(graph, node))
            assert sorted(db.column(stored.sql.ancestors(node))) == sorted(nx.ancestors(graph, node))
        for starts in (nodes[1:3], [nodes[0], nodes[-1]], rng.sample(nodes[:30], 5)):
            for listing, oracle in (
                (stored.sql.descendants, nx.descendants),
                (stored.sql.ancestors, nx.ancestors),
            ):
                union = set().union(*(oracle(graph, start) for start in starts))
                assert sorted(db.column(listing(starts))) == sorted(union)
                assert sorted(db.column(listing(starts, include_self=True))) == sorted(union | set(starts))
        for end in rng.sample(nodes[:20], 2):
            below, above = nx.descendants(graph, end) | {end}, nx.ancestors(graph, end) | {end}
            assert stored.reaches_many([end] * len(nodes), nodes).tolist() == [
                node in below for node in nodes
            ]
            assert stored.reaches_many(nodes, [end] * len(nodes)).tolist() == [
                node in above for node in nodes
            ]
    assert stored.verify() == []


@pytest.mark.parametrize("upside_down", [False, True])
def test_untouched_nodes_are_answered_by_the_labels(db, upside_down):
    """An edge that goes behind the log's back shows which answers did not come from a walk."""
    graph = nx.DiGraph((node // 2, node) for node in range(2, 1024))
    way = (lambda *edge: edge[::-1]) if upside_down else (lambda *edge: edge)
    stored = db.attach_links([way(*edge) for edge in graph.edges])
    stored.build(effort="fast")
    db.run(
        "DELETE FROM link WHERE parent + child = 6",
        "DELETE FROM weakdom_change",
        "DELETE FROM weakdom_touched",
    )
    db.insert("link", [way(600 + leaf, 2000 + leaf) for leaf in range(20)])
    stored.remove_edges([way(50, 100)])
    stored.add_edges([way(70, 100)])
    assert stored.reaches(*way(2, 8))
    assert stored.reaches(*way(2, 549))
    assert not stored.reaches(*way(3, 801))
    assert (stored.count_ancestors if upside_down else stored.count_descendants)(1) == 1022 + 20


@pytest.mark.parametrize(("family", "ways"), [("tree", "down"), ("upside down", "up"), ("history", "both")])
def test_spans_are_stored_only_for_long_walks(db, family, ways):
    db.store.create("g", FAMILIES[family](random.Random(0)), build={"effort": "fast"})
    assert db.value("SELECT ways FROM weakdom_build") == ways
    if family == "tree" and not db.postgres:
        assert db.value("SELECT count(*) FROM weakdom_span") == 0


def test_sqlite_does_no_more_work_as_the_log_and_the_graph_grow(sqlite):
    graph = hierarchy(random.Random(0), nodes=6000)
    stored = sqlite.attach_links(graph.edges)
    stored.build(effort="fast")
    small = next(node for node in graph if len(nx.descendants(graph, node)) == 5)
    statements = stored.sql.statements()

    def steps():
        with closing(sqlite3.connect(sa.make_url(sqlite.url).database)) as plain:
            plain.execute("SELECT * FROM link LIMIT 1")
            counted = []
            plain.set_progress_handler(lambda: counted.append(1), 1)
            for name in ("reaches", "descendants", "ancestors"):
                plain.execute(statements[name], {"source": small, "target": 5999}).fetchall()
        return len(counted)

    clean = steps()
    sqlite.insert("link", [(5999 - leaf % 50, 7000 + leaf) for leaf in range(3000)])
    sqlite.run("ANALYZE")
    assert steps() < 1.3 * clean


def test_long_walks_are_guided_and_short_ones_are_plain(db):
    """The changes touch both ends of a pair across a long chain, and of one across a short ladder."""
    graph = nx.DiGraph((node, node + 1) for node in range(6000))
    graph.add_edges_from((node, node + step) for node in range(7000, 7300) for step in (1, 2, 3))
    stored = db.attach_links(graph.edges)
    long, short = (sa.select(stored.sql.reaches(*pair)) for pair in ((10, 5990), (7000, 7300)))
    walking = work(db, long), work(db, short)
    stored.build(effort="fast")
    added = [(20, 9000), (9001, 5980), (7290, 9002), (9003, 7010)]
    stored.add_edges(added)
    assert work(db, long) < walking[0] / 10
    assert work(db, short) < 3 * walking[1] / 2
    stored.remove_edges([(5995, 5996)])
    graph.add_edges_from(added)
    graph.remove_edge(5995, 5996)
    ends = [0, 10, 20, 21, 3000, 5980, 5995, 5996, 6000, 7000, 7300, 9000, 9001]
    pairs = [(u, v) for u in ends for v in ends]
    assert list(stored.reaches_many(*zip(*pairs, strict=True))) == [
        nx.has_path(graph, *pair) for pair in pairs
    ]


def test_a_build_is_due_when_lookups_suffer(db):
    stored = db.attach_links([(node // 2, node) for node in range(2, 4096)])
    built = stored.build(effort="fast")
    db.insert("link", [(3000 + leaf, 5000 + leaf) for leaf in range(400)])
    status = stored.build(if_due=True)
    assert (status.rebuild_due, status.seconds, status.touched_share) == (False, built.seconds, 400 / 4495)
    stored.move(2, 3)
    assert (stored.status().rebuild_due, stored.status().touched_share) == (True, (2047 + 401) / 4496)
    assert stored.build(if_due=True).pending == 0
    db.insert("link", [(4095 + (step and 6000 + step), 4095 + 6001 + step) for step in range(300)])
    assert stored.status().rebuild_due  # few nodes, but each walk is long


def test_changes_made_during_a_build_are_marked_in_it(db):
    stored = db.attach_links([(node // 2, node) for node in range(2, 64)])
    stored.build()

    def write(phase, *_):
        if phase == "going into service":
            db.run("UPDATE link SET parent = 3 WHERE child = 8")

    status = stored.build(progress=write)
    assert (status.pending, status.rebuild_due, stored.verify()) == (2, False, [])
    assert (stored.reaches(2, 33), stored.reaches(3, 33)) == (False, True)


@pytest.mark.parametrize("level", ["READ COMMITTED", "REPEATABLE READ"])
def test_transaction_that_commits_after_the_switch_is_not_missed(postgres, level):
    stored = postgres.attach_links([(node // 2, node) for node in range(2, 64)])
    stored.build()
    postgres.insert("link", [(0, 1), (0, 70), (70, 71)])  # so that every position changes
    with postgres.make_engine(isolation_level=level).begin() as slow:
        slow.exec_driver_sql("UPDATE link SET parent = 3 WHERE child = 8")
        built = stored.build()
        slow.exec_driver_sql("UPDATE link SET parent = 3 WHERE child = 9")
    for _ in range(2):
        assert postgres.run("SELECT weakdom_reaches('g', 2, 33), weakdom_reaches('g', 3, 37)") == [
            (False, True)
        ]
        assert stored.count_descendants(2) == 30 - 14
        status = stored.build(if_due=True)
    assert (status.seconds, status.rebuild_due) == (built.seconds, False)


def test_a_build_stays_for_a_transaction_that_is_open_at_its_switch(postgres):
    stored = postgres.attach_links([(1, 2), (2, 3)])
    with postgres.engine.connect() as slow:
        slow.exec_driver_sql("DELETE FROM link WHERE child = 3")
        builder = postgres.make_engine()
        committer = threading.Thread(target=slow.commit)

        @sa.event.listens_for(builder, "after_cursor_execute")
        def commit_once_seen(connection, cursor, statement, *_):
            if "pg_locks" in statement and committer.ident is None:
                committer.start()
                committer.join()

        assert not wd.connect(builder)["g"].build().rebuild_due
    assert stored.descendants(1) == {2}


@pytest.mark.parametrize("level", ["READ COMMITTED", "SERIALIZABLE"])
def test_writers_neither_wait_for_each_other_nor_conflict(postgres, level):
    postgres.run(
        "CREATE TABLE e (s integer, t integer)", "INSERT INTO e SELECT n, n + 1 FROM generate_series(1, 50) n"
    )
    stored = postgres.store.attach("g", "e", "s", "t")
    stored.build()
    engine = postgres.make_engine(isolation_level=level, connect_args={"options": "-c lock_timeout=2s"})
    with engine.begin() as one, engine.begin() as two:
        one.exec_driver_sql("INSERT INTO e VALUES (100, 10)")
        two.exec_driver_sql("INSERT INTO e VALUES (101, 10)")
        one.exec_driver_sql("INSERT INTO e VALUES (102, 5)")
    assert stored.reaches_many([100, 101, 102], [40] * 3).all()


@pytest.mark.parametrize("pending", [None, 0, 2100], ids=["no build", "few changes", "many changes"])
def test_filter_whose_walks_are_too_long_to_repeat(db, pending):
    stored = db.attach_links([(node, node + 1) for node in range(5000)])
    assert pending is None or stored.build(effort="fast").edges == 5000
    db.insert("link", [(0, -1 - leaf) for leaf in range(pending or 1)])
    db.run("DELETE FROM link WHERE child IN (3, 4997)", "CREATE TABLE asked (node integer)")
    db.insert("asked", [(node,) for node in (None, 1, 5, 700, 4900, 4999, 9999)])
    node = sa.table("asked", sa.column("node")).c.node
    for condition, expected in [
        (stored.sql.reaches(5, node), [None, False, True, True, True, False, False]),
        (stored.sql.reaches(700, node), [None, False, False, True, True, False, False]),
        (stored.sql.reaches(node, 5), [None, False, True, False, False, False, False]),
        (stored.sql.reaches(9999, node), [None, False, False, False, False, False, True]),
        (stored.sql.reaches(node, 4900), [None, False, True, True, True, False, False]),
        (stored.sql.reaches(None, node), [None] * 7),
    ]:
        assert db.column(sa.select(condition).order_by(node.asc().nulls_first())) == expected


@pytest.mark.parametrize("pending", [None, 20, 2100], ids=["no build", "few changes", "many changes"])
def test_filter_of_a_shallow_graph_by_a_large_and_a_small_subtree(db, pending):
    graph = nx.DiGraph((node // 3, node) for node in range(1, 5000))
    stored = db.attach_links(graph.edges)
    assert pending is None or stored.build(effort="fast").edges == 4999
    graph.add_edges_from(leaves := [(leaf, 5000 + leaf) for leaf in range(pending or 1)])
    db.insert("link", leaves)
    child = sa.table("link", sa.column("child")).c.child
    for end in (0, 7, 5000):
        below, above = nx.descendants(graph, end) | {end}, nx.ancestors(graph, end) | {end}
        assert set(db.column(sa.select(child).where(stored.sql.reaches(end, child)))) == below - {0}
        assert set(db.column(sa.select(child).where(stored.sql.reaches(child, end)))) == above - {0}
