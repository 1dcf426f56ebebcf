"""Reachability inside the user's own statements."""

import asyncio
import re
import sqlite3
import subprocess
from contextlib import closing
from uuid import UUID

import networkx as nx
import pytest
import sqlalchemy as sa
from sqlalchemy import orm
from sqlalchemy.ext.asyncio import create_async_engine

import weakdom_index as wd

from ..databases import BINARIES
from ..oracle import closure, random_dag
from ..shell import ROOT

pytestmark = pytest.mark.filterwarnings("error::sqlalchemy.exc.SAWarning")

GRAPH = random_dag(4, 30, 2)
BELOW = closure(GRAPH)
TOP = max(BELOW, key=lambda node: len(BELOW[node]))
READER_GRANTS = (
    "GRANT SELECT ON weakdom_version, weakdom_graph, weakdom_build, weakdom_label, weakdom_change TO {}"
)


class Base(orm.DeclarativeBase):
    pass


class Doc(Base):
    __tablename__ = "doc"
    id: orm.Mapped[int] = orm.mapped_column(primary_key=True)
    # Named like a column of ours, which must not capture it.
    node: orm.Mapped[int | None]


@pytest.fixture(params=["clean", "no spans", "pending"])
def stored(request, db):
    edges = list(GRAPH.edges)
    stored = db.attach_links(edges[4:])
    if request.param == "pending":
        stored.build(effort="fast")
    stored.add_edges(edges[:4])
    if request.param != "pending":
        stored.build(effort="fast", span_budget=16 * (request.param == "clean"))
    Base.metadata.create_all(db.engine)
    db.run(
        *(f"INSERT INTO doc VALUES ({node}, {node})" for node in GRAPH),
        "INSERT INTO doc VALUES (98, 98), (99, NULL)",
    )
    return stored


def test_expressions_compose(db, stored):
    sql, docs = stored.sql, sa.select(Doc.id).order_by(Doc.id.desc())
    below = sorted(BELOW[TOP], reverse=True)
    rest = sorted({*GRAPH, 98} - BELOW[TOP], reverse=True)
    assert db.column(docs.where(sql.reaches(TOP, Doc.node)).limit(3).offset(1)) == below[1:4]
    assert db.column(docs.where(~sql.reaches(TOP, Doc.node))) == rest
    assert db.column(docs.where(sql.reaches(TOP, Doc.node).is_(None))) == [99]
    assert db.column(docs.where(sql.reaches(Doc.node, 98))) == [98]
    assert db.column(docs.where(Doc.node.in_(sql.descendants(TOP, include_self=True)))) == below
    assert db.column(docs.where(Doc.node.not_in(sql.descendants(TOP, include_self=True)))) == rest
    listed = sql.descendants(TOP, include_self=True).subquery()
    assert db.column(docs.join(listed, listed.c.node == Doc.node)) == below
    assert (
        db.column(sql.descendants(None))
        == db.column(sql.descendants(98))
        == db.column(sql.descendants([]))
        == []
    )

    other = orm.aliased(Doc)
    pairs = {(u, v) for u in GRAPH for v in BELOW[u]} | {(98, 98)}
    with orm.Session(db.engine) as session:
        joined = session.execute(sa.select(Doc, other).join(other, sql.reaches(Doc.node, other.node)))
        assert {(one.id, two.id) for one, two in joined} == pairs
        correlated = sa.select(Doc.id, other.id).where(
            Doc.id != other.id, other.node.in_(sql.descendants(Doc.node))
        )
        assert set(map(tuple, session.execute(correlated))) == {(u, v) for u, v in pairs if u != v}
        assert session.scalar(sa.select(sql.reaches(sa.bindparam("u"), below[0])), {"u": TOP}) is True

    starts = sa.select(Doc.node).where(sa.or_(Doc.id < 4, Doc.id == 99))
    assert sorted(db.column(sql.descendants(starts))) == sorted(
        set().union(*(BELOW[u] - {u} for u in range(4)))
    )
    related = set().union(*(nx.ancestors(GRAPH, node) for node in BELOW[TOP] - {TOP}))
    assert sorted(db.column(sql.ancestors(sql.descendants(TOP)))) == sorted(related)


def test_expressions_leave_room_for_deep_statements(db, stored):
    inner = sa.select(Doc.node).where(stored.sql.reaches(TOP, Doc.node))
    for _ in range(2):
        outer = orm.aliased(Doc)
        inner = sa.select(outer.node).where(outer.id >= 0, outer.node.in_(inner))
    assert set(db.column(inner)) == BELOW[TOP]


def test_four_nested_listings_parse_inside_a_count(db, stored):
    listing, expected = TOP, {TOP}
    for ask, oracle in 2 * [(stored.sql.descendants, nx.descendants), (stored.sql.ancestors, nx.ancestors)]:
        listing, expected = ask(listing), set().union(*(oracle(GRAPH, node) for node in expected))
    assert db.column(sa.select(sa.func.count()).select_from(listing.subquery())) == [len(expected)]


def test_no_sqlite_statement_expands_to_a_thousand_tables(sqlite):
    """SQLite copies a WITH table at each mention, which slows preparing. Version 3.54 stops at this many."""
    sql = sqlite.attach_links([(1, 2)]).sql
    Base.metadata.create_all(sqlite.engine)
    page = sql.restrict(sa.select(Doc).order_by(Doc.id).limit(5), Doc.node, sa.select(Doc.id))
    printed = page.compile(sqlite.engine, compile_kwargs={"literal_binds": True})
    with sqlite.engine.connect() as connection:
        for name, statement in (sql.statements() | {"page": str(printed)}).items():
            program = connection.exec_driver_sql(f"EXPLAIN {statement}", {"source": 1, "target": 2})
            # Each copy of a table is given a cursor's number, whether or not it is ever opened.
            assert max(step.p1 for step in program if step.opcode.startswith("Open")) < 1000, name


def test_cached_statements_do_not_mix_graphs_or_values(db):
    one, two = db.store.create("one", [(1, 2)], build={}), db.store.create("two", [(2, 1)], build={})
    asked = [
        db.column(sa.select(graph.sql.reaches(*pair)))[0] for graph in (one, two) for pair in ((1, 2), (2, 1))
    ]
    assert asked == [True, False, False, True]


@pytest.mark.parametrize("key", [int, str, lambda number: UUID(int=number)])
def test_async_engine(db, key):
    sql = db.store.create("g", [(key(1), key(2)), (key(2), key(3))], build={}).sql

    async def ask():
        driver = "postgresql+asyncpg" if db.postgres else "sqlite+aiosqlite"
        engine = create_async_engine(sa.make_url(db.url).set(drivername=driver))
        async with engine.connect() as connection:
            reached = await connection.scalar(sa.select(sql.reaches(key(1), key(3))))
            listings = [
                set(await connection.scalars(sql.descendants(start))) for start in (key(1), [key(1), key(2)])
            ]
            opened = await connection.run_sync(lambda inner: wd.connect(inner)["g"].ancestors(key(2)))
        await engine.dispose()
        return reached, listings, opened

    assert asyncio.run(ask()) == (True, [{key(2), key(3)}] * 2, {key(1)})


def test_unusable_ends_are_refused(sqlite):
    sql = sqlite.store.create("g", [(1, 2)]).sql
    with pytest.raises(wd.InputError, match="keys are int"):
        sql.reaches("1", 2)
    with pytest.raises(wd.InputError, match="has no table"):
        sql.reaches(1, sa.column("node"))


def test_dropped_graph_is_an_error_not_a_no(db):
    sql = db.store.create("g", [(1, 2)], build={}).sql
    db.store.drop("g")
    for statement in (sa.select(sql.reaches(1, 2)), sql.descendants(1)):
        with pytest.raises(sa.exc.DBAPIError, match="weakdom"):
            db.column(statement)


def test_printed_statements_need_only_plain_sqlite(sqlite):
    statements = sqlite.store.create("g", GRAPH, build={"span_budget": 0.5}).sql.statements()
    with closing(sqlite3.connect(f"file:{sa.make_url(sqlite.url).database}?mode=ro", uri=True)) as plain:
        for node in GRAPH:
            ends = {"source": TOP, "target": node}
            assert plain.execute(statements["reaches"], ends).fetchall() == [(node in BELOW[TOP],)]
            assert {row[0] for row in plain.execute(statements["ancestors"], ends)} == nx.ancestors(
                GRAPH, node
            )


def test_functions_from_psql_in_a_read_only_transaction(postgres):
    one, two = UUID(int=10), UUID(int=11)
    for name, edge in {"int": (1, 2), "text": ("a", "b"), "uuid": (one, two)}.items():
        postgres.store.create(name, [edge], build={})
    script = f"""
        BEGIN READ ONLY;
        SELECT weakdom_reaches('int', 1, 2), weakdom_reaches('int', '01', '2'), weakdom_reaches('int', 7, 7),
            weakdom_reaches('int', 1, NULL), weakdom_reaches('text', 'b', 'a'),
            weakdom_reaches('uuid', '{one}'::uuid, '{two}');
        SELECT node + 1 FROM weakdom_descendants('int', 1);
        SELECT node FROM weakdom_ancestors('text', 'b', include_self => true) ORDER BY 1;
        SELECT pg_typeof(node) FROM weakdom_ancestors('uuid', '{two}'::uuid);
        {postgres.store["int"].sql.statements()["reaches"]};
        SELECT weakdom_reaches('nowhere', 1, 2);
    """
    command = [BINARIES / "psql", "-XAtq", "-v", "source=2", "-v", "target=1", postgres.libpq_url]
    done = subprocess.run(command, input=script, capture_output=True, text=True)
    assert done.stdout.split() == ["t|t|t||f|t", "3", "a", "b", "uuid", "f"]
    assert "no graph named 'nowhere'" in done.stderr


@pytest.mark.parametrize("span_budget", [0, 16])
def test_role_with_only_the_documented_grants(postgres, span_budget):
    postgres.attach_links([(1, 2), (2, 3)]).build(span_budget=span_budget)
    with postgres.role(READER_GRANTS, "GRANT SELECT ON link TO {}").connect() as connection:
        connection.exec_driver_sql("SET TRANSACTION READ ONLY")
        assert connection.exec_driver_sql("SELECT weakdom_reaches('g', 1, 3)").scalar() is True
        assert wd.connect(connection)["g"].descendants(1) == {2, 3}


@pytest.mark.parametrize("grants", [[], [READER_GRANTS], ["GRANT SELECT ON link TO {}"]])
@pytest.mark.parametrize(
    "query", ["SELECT weakdom_reaches('g', 1, 2)", "SELECT * FROM weakdom_ancestors('g', 2)"]
)
def test_functions_tell_nothing_to_a_role_that_lacks_a_grant(postgres, grants, query):
    postgres.attach_links([(1, 2)]).build()
    with (
        postgres.role(*grants).connect() as connection,
        pytest.raises(sa.exc.DBAPIError, match="permission denied"),
    ):
        connection.exec_driver_sql(query)


def test_functions_obey_row_security(postgres):
    postgres.attach_links([(node, node + 1) for node in range(40)]).build()
    postgres.run(
        "ALTER TABLE link ENABLE ROW LEVEL SECURITY", "CREATE POLICY few ON link USING (child <= 30)"
    )
    stored = wd.connect(postgres.role(READER_GRANTS, "GRANT SELECT ON link TO {}"))["g"]
    assert (stored.reaches(0, 35, missing_ok=True), stored.count_descendants(0)) == (False, 30)
    with pytest.raises(wd.StoreError, match="row security"):
        stored.load()


@pytest.mark.parametrize("span_budget", [0, 16])
def test_postgres_lookups_read_few_rows_straight_after_a_build(postgres, span_budget):
    star = [(0, leaf) for leaf in range(1, 3000)] + [(5000, 5001), (5001, 5002)]
    with postgres.engine.begin() as connection:
        # In one transaction, so that no statistics exist yet.
        stored = wd.connect(connection).create(
            "g", star, build={"effort": "fast", "span_budget": span_budget}
        )
        counters = (
            "SELECT sum(pg_stat_get_xact_tuples_returned(oid)) FROM pg_class "
            "WHERE relname ~ '^weakdom_(label|edge)'"
        )
        before = connection.exec_driver_sql(counters).scalar()
        assert connection.exec_driver_sql("SELECT weakdom_reaches('g', 5000, 5002)").scalar()
        assert connection.scalar(sa.select(stored.sql.reaches(5000, 5002)))
        assert stored.descendants(5000) == {5001, 5002}
        assert stored.ancestors_of_any([5002, 7]) == {5000, 5001, 0}
        stored.add_edges([(5002, 5003)])
        assert stored.descendants(5000) == {5001, 5002, 5003}
        assert stored.path(5000, 5003) == [5000, 5001, 5002, 5003]
        assert connection.exec_driver_sql(counters).scalar() - before < 500


@pytest.mark.parametrize("attached", [False, True])
@pytest.mark.parametrize("size", [200, 20_000])
@pytest.mark.parametrize("changes", [[], [(0, 100)]])
def test_sqlite_plans_scan_no_table(sqlite, attached, size, changes):
    """The statistics of a small table may still be in use when it has grown. An empty table has none."""
    edges = [(node // 2, node) for node in range(2, size)]
    stored = sqlite.attach_links(edges) if attached else sqlite.store.create("g", edges)
    stored.build(effort="fast")
    stored.add_edges(changes)
    sqlite.run("ANALYZE")
    statements = stored.sql.statements()
    with sqlite.engine.connect() as connection:
        for name in statements.keys() - {"roots", "leaves", "closure"}:
            explained = f"EXPLAIN QUERY PLAN {statements[name]}"
            plan = [row[3] for row in connection.exec_driver_sql(explained, {"source": 1, "target": 2})]
            filtered = {step.split()[3] for step in plan if step.startswith("BLOOM FILTER ON")}
            assert filtered <= {"wd_climb", "wd_rivalled"}  # which the statement itself has filled
            assert any(step.startswith("SEARCH wd_edge") for step in plan)
            # In lowest_common_ancestors, a table of its own has the alias wd_label too.
            stored_rows = "edge|change|found|next|span|touched" + "|label|source|target" * (
                "lowest" not in name
            )
            for step in plan:
                if re.match(rf"S\w+ wd_({stored_rows}) ", f"{step} "):
                    assert step.startswith("SEARCH") and "AUTOMATIC" not in step, step
                    assert not step.endswith(("(build_id=?)", "(graph_id=?)", "build_id<?)")), step


def test_the_documented_grants_let_a_role_write_through_the_api(postgres):
    postgres.store.create("own", [(1, 2), (2, 3)], build={})
    postgres.attach_links([(1, 2), (2, 3)], "theirs").build()
    grants = re.findall(
        r"^(GRANT .*) TO app_role;$", (ROOT / "docs/how-to/production.md").read_text(), re.MULTILINE
    )
    engine = postgres.role(
        *(grant + " TO {}" for grant in grants), "GRANT SELECT, INSERT, DELETE ON link TO {}"
    )
    for name in ("own", "theirs"):
        graph = wd.connect(engine)[name]
        assert (graph.add_edges([(3, 4)]), graph.remove_edges([(1, 2)])) == (1, 1)
        assert (graph.descendants(2), graph.load().ancestors(4)) == ({3, 4}, {2, 3})
        with pytest.raises(wd.CycleError):
            graph.add_edges([(4, 2)])
