"""A change slows only the questions whose answer it could alter. Work is counted, and not timed."""

import random
from itertools import count

import networkx as nx
import pytest
import sqlalchemy as sa

import weakdom_index as wd

from ... import families

FOLDERS = 3000
TABLES = {"member": ("person", "team"), "sees": ("team", "folder"), "inside": ("folder", "folder")}
DOCUMENT = sa.table("document", sa.column("id"), sa.column("folder"))


def work(db, statement):
    """The rows, and the steps of SQLite's machine or the index entries that PostgreSQL reads."""
    with db.engine.connect() as connection:
        if db.postgres:
            counter = "SELECT sum(pg_stat_get_xact_tuples_returned(oid)) FROM pg_class WHERE oid >= 16384"
            before = connection.exec_driver_sql(counter).scalar()
            return connection.execute(statement).all(), connection.exec_driver_sql(counter).scalar() - before
        steps, driver = count(), connection.connection.driver_connection
        driver.set_progress_handler(lambda: next(steps) < 0, 20)
        rows = connection.execute(statement).all()
        driver.set_progress_handler(None, 0)
        return rows, next(steps)


def assert_no_slower(db, statement, *writes):
    rows, clean = work(db, statement)
    db.run(*writes)
    same_rows, changed = work(db, statement)
    assert sorted(same_rows) == sorted(rows)
    assert changed < 2 * clean + 200


@pytest.fixture
def access(db):
    """Person 0 is in team 0, which sees all folders. Person 1 is in team 1, which sees one."""
    for table in TABLES:
        db.run(
            f"CREATE TABLE {table} (s integer, t integer, PRIMARY KEY (s, t))",
            f"CREATE INDEX {table}_up ON {table} (t, s)",
        )
    db.insert("member", [(0, 0), (1, 1)])
    db.insert("sees", [(0, 0), (1, FOLDERS - 1)])
    db.insert("inside", [((folder - 1) // 2, folder) for folder in range(1, FOLDERS)])
    db.run(
        "CREATE TABLE document (id integer PRIMARY KEY, folder integer)",
        "CREATE INDEX held ON document (folder)",
    )
    db.insert("document", enumerate(range(FOLDERS)))
    stored = db.store.attach("g", [wd.Link(table, "s", "t", kinds=kinds) for table, kinds in TABLES.items()])
    stored.build(effort="fast")
    db.run("ANALYZE")
    return stored


def test_a_page_when_someone_else_joins_the_team(db, access):
    newest = sa.select(DOCUMENT.c.id).order_by(DOCUMENT.c.id.desc()).limit(20)
    page = access.sql.restrict(newest, DOCUMENT.c.folder, [("person", 0)], kind="folder")
    assert_no_slower(db, page, "INSERT INTO member VALUES (1, 0)")
    assert access.status().rebuild_due  # since the other person's pages do suffer


def test_a_listing_when_the_same_edges_are_written_again(db, access):
    listing = sa.select(sa.func.count()).select_from(access.sql.descendants(("team", 0)).subquery())
    assert_no_slower(db, listing, "DELETE FROM sees", f"INSERT INTO sees VALUES (0, 0), (1, {FOLDERS - 1})")


@pytest.mark.parametrize("writes", [[], ["INSERT INTO member VALUES (0, 1)"]])
def test_a_listing_of_one_kind_visits_no_kind_that_cannot_lead_to_it(db, access, writes):
    for write in writes:
        db.run(write)
    rows, steps = work(db, access.sql.descendants(("person", 0), kind="team"))
    assert sorted(rows) == [(0,), (1,)][: 1 + len(writes)]
    assert steps < FOLDERS / 10
    assert access.descendants(("person", 0), kind="team") == {row[0] for row in rows}
    assert access.descendants(("person", 0), kind="person", include_self=True) == {0}
    assert access.ancestors_of_any([("folder", 5), ("team", 1)], kind="team") == {0}


def test_a_long_listing_of_one_kind(db, access):
    db.insert("inside", [(1, folder) for folder in range(FOLDERS, 2 * FOLDERS)])
    db.insert("inside", [(folder, FOLDERS - 1) for folder in range(FOLDERS, 2 * FOLDERS)])
    db.insert("inside", [(folder + FOLDERS, folder) for folder in range(FOLDERS, 2 * FOLDERS)])
    graph = nx.DiGraph(db.run("SELECT s, t FROM inside"))
    for _ in range(2):
        assert access.ancestors(("folder", FOLDERS - 1), kind="folder") == nx.ancestors(graph, FOLDERS - 1)
        access.build(effort="fast")


@pytest.mark.parametrize("reaches", [True, False])
def test_a_lookup_in_a_deep_graph_goes_round_a_change(db, reaches):
    rng = random.Random(0)
    graph = families.digraph(
        6000, ((max(node - rng.randint(1, 60), 0), node) for node in 3 * list(range(1, 6000)))
    )
    stored = db.attach_links(graph.edges)
    stored.build(effort="fast")
    early = next(node for node in range(500, 600) if nx.has_path(graph, node, 5500))
    db.run(
        "DELETE FROM link WHERE child = 3000",
        "INSERT INTO link VALUES (2990, 3000), (300, 350), (5800, 5850)",
    )
    rows, steps = work(db, sa.select(stored.sql.reaches(*(early, 5500)[:: 1 if reaches else -1])))
    assert rows == [(reaches,)]
    assert steps < 2000
