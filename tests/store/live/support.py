"""A table e(s, t) that holds a chain, and a plain walk of it as the oracle."""

from itertools import product

import networkx as nx
import sqlalchemy as sa

NODES = range(1, 9)
CHAIN = [(node, node + 1) for node in NODES[:-1]]
CUT = "DELETE FROM e WHERE s = 4"
CYCLE = "INSERT INTO e (s, t) VALUES (8, 1)"
READER = (
    "GRANT SELECT ON e, weakdom_version, weakdom_graph, weakdom_build, weakdom_label, weakdom_change TO {}"
)


def make_chain(db, columns="s integer, t integer", table="e", options=""):
    db.run(f"CREATE TABLE {table} ({columns}) {options}")
    db.insert(f"{table} (s, t)", CHAIN)


def built(store, name="g", table="e", **options):
    graph = store.attach(name, table, "s", "t", **options)
    graph.build(effort="fast")
    return graph


def built_chain(db, columns="s integer, t integer", **options):
    make_chain(db, columns)
    return built(db.store, **options)


def assert_answers(graph, edges, nodes=NODES):
    oracle = nx.DiGraph(list(edges))
    oracle.add_nodes_from(nodes)
    pairs = list(product(nodes, nodes))
    answers = graph.reaches_many(*zip(*pairs, strict=True), missing_ok=True)
    assert [pair for pair, yes in zip(pairs, answers, strict=True) if yes] == [
        pair for pair in pairs if nx.has_path(oracle, *pair)
    ]
    first, last = nodes[0], nodes[-1]
    assert graph.reaches(first, last, missing_ok=True) == nx.has_path(oracle, first, last)
    assert graph.descendants(first, missing_ok=True) == nx.descendants(oracle, first)
    assert graph.ancestors(last, missing_ok=True) == nx.ancestors(oracle, last)


def assert_exact(db, graph, rows="e"):
    """``rows`` is a table, perhaps with a WHERE clause."""
    assert_answers(graph, [row for row in db.run(f"SELECT s, t FROM {rows}") if None not in row])


def assert_exact_now_and_after_a_build(db, graph, rows="e"):
    assert_exact(db, graph, rows)
    assert not graph.build(effort="fast").stale
    assert_exact(db, graph, rows)


def session(db, *settings):
    """An engine whose sessions have these settings, each given as name=value."""
    return db.make_engine(connect_args={"options": " ".join(f"-c {setting}" for setting in settings)})


def run(engine, *statements):
    with engine.begin() as connection:
        for statement in statements:
            result = connection.exec_driver_sql(statement, execution_options={"no_parameters": True})
        return [tuple(row) for row in result] if result.returns_rows else None


def alone(db, statement):
    """Run a statement, such as VACUUM, outside any transaction."""
    with db.engine.connect().execution_options(isolation_level="AUTOCOMMIT") as connection:
        connection.exec_driver_sql(statement)


def ways_to_lose_an_object(db):
    """A statement for each table, index, view, trigger and function of ours, which drops it."""
    if not db.postgres:
        found = db.run("SELECT type, name FROM sqlite_master WHERE name GLOB 'weakdom_*' ORDER BY name")
        return [f"DROP {kind} {name}" for kind, name in found]
    found = db.run(
        "SELECT CASE relkind WHEN 'r' THEN 'TABLE ' WHEN 'v' THEN 'VIEW ' ELSE 'INDEX ' END || oid::regclass "
        "FROM pg_class WHERE starts_with(relname, 'weakdom_') AND relkind IN ('r', 'v', 'i') "
        "AND oid NOT IN (SELECT conindid FROM pg_constraint) "
        "UNION SELECT format('TRIGGER %s ON %s', tgname, tgrelid::regclass) FROM pg_trigger "
        "WHERE starts_with(tgname, 'weakdom_') AND tgparentid = 0 "
        "UNION SELECT 'FUNCTION ' || min(oid::regprocedure::text) FROM pg_proc "
        "WHERE starts_with(proname, 'weakdom_') GROUP BY proname ORDER BY 1"
    )
    return [f"DROP {name} CASCADE" for (name,) in found]


def drop_every_table(db, only=lambda name: True):
    """As a schema tool does, which knows nothing of views, triggers and functions."""
    for name in filter(only, sa.inspect(db.engine).get_table_names()):
        db.run(f"DROP TABLE {name}{' CASCADE' * db.postgres}")
