"""Statements of many rows: what they log, and how the guard checks them together."""

import random

import networkx as nx
import pytest
import sqlalchemy as sa

from weakdom_index.store.rendering.tuning import MOST_LOGGED_ROWS

TREE = [(node // 2, node) for node in range(2, 64)]
LEAVES = f"SELECT 63, 100 + n FROM generate_series(0, {MOST_LOGGED_ROWS}) n"


def logged(db):
    return sorted(kind for (kind,) in db.run("SELECT kind FROM weakdom_change"))


@pytest.mark.parametrize("guard", [False, True])
def test_a_large_statement_logs_one_reset_and_so_does_each_write_after_it(postgres, guard):
    stored = postgres.attach_links(TREE, guard_cycles=guard)
    for write in (
        f"INSERT INTO link {LEAVES}",
        "UPDATE link SET parent = 62 WHERE child >= 100",
        "DELETE FROM link WHERE child >= 100",
    ):
        stored.build(effort="fast")
        postgres.run(write, "INSERT INTO link VALUES (1, 99)")
        graph = nx.DiGraph(postgres.run("SELECT parent, child FROM link"))
        assert logged(postgres) == ["*", "*"]
        assert [stored.descendants(node) for node in (62, 63)] == [nx.descendants(graph, n) for n in (62, 63)]


def test_a_large_statement_on_our_own_table_logs_one_reset(postgres):
    stored = postgres.store.create("g", TREE, build={})
    postgres.run(f"INSERT INTO weakdom_edge SELECT 1, * FROM ({LEAVES}) leaves")
    assert (logged(postgres), stored.count_descendants(63)) == (["*"], MOST_LOGGED_ROWS + 1)


def test_a_reset_that_was_rolled_back_or_built_away_hides_no_later_write(postgres):
    stored = postgres.attach_links(TREE)
    stored.build()
    postgres.run(
        "SAVEPOINT s", f"INSERT INTO link {LEAVES}", "ROLLBACK TO s", "DELETE FROM link WHERE child = 2"
    )
    assert (logged(postgres), stored.reaches(1, 4)) == (["-"], False)


def test_an_update_of_other_columns_logs_nothing(db):
    db.run(
        "CREATE TABLE e (id integer PRIMARY KEY, parent integer, name text)", "CREATE INDEX i ON e (parent)"
    )
    db.insert("e (parent, id)", TREE)
    db.store.attach("g", "e", "parent", "id").build()
    db.run("UPDATE e SET name = 'x'", "UPDATE e SET parent = parent, name = 'y'")
    assert logged(db) == []


def test_sqlite_runs_no_trigger_for_an_update_of_other_columns(sqlite):
    sqlite.run("CREATE TABLE e (id integer PRIMARY KEY, parent integer, code text UNIQUE, name text)")
    sqlite.store.attach("g", "e", "parent", "id")
    assert sqlite.run("SELECT * FROM e") == []  # EXPLAIN alone does not notice that the schema has changed
    for column, has_triggers in ("name", False), ("code", True), ("parent", True), ("rowid", True):
        steps = {row[1] for row in sqlite.run(f"EXPLAIN UPDATE e SET {column} = 1")}
        assert ("Program" in steps) == has_triggers, column


@pytest.mark.parametrize("seed", range(4))
def test_the_guard_judges_many_rows_as_networkx_does(postgres, seed):
    rng = random.Random(seed)
    graph = nx.DiGraph((max(0, node - rng.randint(1, 6)), node) for node in range(1, 300))
    stored = postgres.attach_links(graph.edges, guard_cycles=True)
    assert seed % 2 or stored.build(effort="fast").edges == 299
    outcomes = set()
    for _ in range(8):
        edges = [tuple(sorted(rng.sample(range(330), 2))) for _ in range(rng.choice([9, 40]))]
        edges += [tuple(rng.sample(range(330), 2)) for _ in range(rng.choice([0, 5]))]
        rng.shuffle(edges)
        outcomes.add(is_allowed := nx.is_directed_acyclic_graph(nx.compose(graph, nx.DiGraph(edges))))
        if is_allowed:
            postgres.insert("link", edges)
            graph.add_edges_from(edges)
        else:
            with pytest.raises(sa.exc.IntegrityError, match="cycle"):
                postgres.insert("link", edges)
    assert outcomes == {False, True}


def test_the_guard_lets_many_rows_pass_beside_a_cycle_that_was_there(postgres):
    postgres.attach_links([(1, 2), (2, 1), (2, 3)], guard_cycles=True)
    postgres.insert("link", [(3, leaf) for leaf in range(10, 30)] + [(root, 1) for root in range(30, 50)])
    assert postgres.store["g"].count_descendants(30) == 23


def test_a_graphs_functions_leave_the_shared_ones_alone(postgres):
    postgres.store.upgrade()
    shared = postgres.run("SELECT oid, xmin FROM pg_proc WHERE proname LIKE 'weakdom%'")
    postgres.attach_links(TREE)
    assert set(shared) <= set(postgres.run("SELECT oid, xmin FROM pg_proc"))
