import enum
import uuid

import networkx as nx
import pytest
import sqlalchemy as sa
from sqlalchemy import orm

import weakdom_index as wd

from ..oracle import assert_answers, random_dag


@pytest.mark.parametrize(
    ("kind", "key"), [(sa.Integer, int), (sa.String(20), "k{}".format), (sa.Uuid, lambda n: uuid.UUID(int=n))]
)
@pytest.mark.parametrize("span_budget", [0, 16])
def test_table_with_hostile_names(db, kind, key, span_budget):
    schema = "My Schema" if db.postgres else None
    source, target = 'fr"om :x', "se'lect $$ 5% \\"
    table = sa.Table(
        "order; --",
        sa.MetaData(),
        sa.Column(source, kind, key="s"),
        sa.Column(target, kind, key="t"),
        schema=schema,
    )
    graph = nx.relabel_nodes(nx.DiGraph(random_dag(0, 24).edges), key)
    rows = [{"s": u, "t": v} for u, v in graph.edges]
    with db.engine.begin() as connection:
        if db.postgres:
            connection.execute(sa.schema.CreateSchema(schema))
        table.create(connection)
        connection.execute(table.insert(), rows[3:] + rows[5:9])
    stored = db.store.attach("it's 5% :g", table, table.c.s, "t")
    stored.build(effort="fast", span_budget=span_budget)
    with db.engine.begin() as connection:
        connection.execute(table.insert(), rows[:3])
    assert_answers(stored, graph)
    stored.build()
    assert_answers(stored, graph)
    start = rows[0]["s"]
    assert set(db.column(stored.sql.descendants(start))) == nx.descendants(graph, start)


def test_adjacency_list_from_a_model(db):
    class Base(orm.DeclarativeBase):
        pass

    class Folder(Base):
        __tablename__ = "folder"
        id: orm.Mapped[int] = orm.mapped_column(primary_key=True)
        parent: orm.Mapped[int | None] = orm.mapped_column("parent_id")

    Base.metadata.create_all(db.engine)
    db.run("INSERT INTO folder VALUES (1, NULL), (2, 1), (3, 2), (9, NULL)")
    stored = db.store.attach("g", Folder, "parent", Folder.id)
    status = stored.build()
    assert (status.nodes, stored.descendants(1), stored.descendants(9)) == (4, {2, 3}, set())
    assert "parent_id" in status.advice[0]
    stored.remove_edges([(1, 2)])
    stored.add_edges([(3, 9), (9, 10)])
    assert db.run("SELECT * FROM folder ORDER BY id") == [(1, None), (2, None), (3, 2), (9, 3), (10, 9)]
    assert stored.ancestors(10) == {2, 3, 9}


def test_one_table_carries_several_graphs(db):
    class Kind(enum.Enum):
        is_a = 1

    db.run(
        "CREATE TABLE rel (s integer, t integer, kind text, live integer)",
        "INSERT INTO rel VALUES (1, 2, 'is_a', 1), (2, 3, 'it''s \\ :x', 1), "
        "(2, 4, 'is_a', 0), (2, 5, NULL, 1)",
    )
    is_a = db.store.attach("is_a", "rel", "s", "t", where={"kind": Kind.is_a, "live": "1"})
    wide = db.store.attach("wide", "rel", "s", "t", where={"kind": ["is_a", "it's \\ :x", None]})
    is_a.build(), wide.build()
    assert (is_a.descendants(1), wide.descendants(1)) == ({2}, {2, 3, 4, 5})
    db.run("UPDATE rel SET live = 1 WHERE t = 4", "UPDATE rel SET kind = 'other' WHERE t = 5")
    is_a.add_edges([(4, 6)])
    assert (is_a.descendants(1), wide.descendants(1)) == ({2, 4, 6}, {2, 3, 4, 6})


def test_drop_removes_ours_and_keeps_theirs(db):
    objects = "SELECT count(*) FROM " + (
        "pg_proc UNION ALL SELECT count(*) FROM pg_trigger" if db.postgres else "sqlite_master"
    )
    db.attach_links([(1, 2)], "first")
    before = db.run(objects)
    db.store.attach("g", "link", "child", "parent").build()
    db.store.drop("g")
    assert db.run(objects) == before
    assert db.run("SELECT * FROM link") == [(1, 2)]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("nowhere", "a", "b"), "no table 'nowhere'"),
        (("t", "a", "z"), "no column 'z'"),
        (("t", "a", "a"), "two columns"),
        (("t", "a", "words"), "one type"),
        (("t", "a", "amount"), "has the type"),
        (("v", "a", "b"), "cannot watch"),
    ],
)
def test_unusable_table_is_refused(db, arguments, message):
    db.run(
        "CREATE TABLE t (a integer, b integer, words text, amount real)", "CREATE VIEW v AS SELECT * FROM t"
    )
    with pytest.raises(wd.InputError, match=message):
        db.store.attach("g", *arguments)
    assert sa.inspect(db.engine).get_table_names() == ["t"]


def test_missing_privilege_is_named(postgres):
    postgres.run("CREATE TABLE t (a integer, b integer)")
    with pytest.raises(wd.StoreError, match="SELECT and TRIGGER"):
        wd.connect(postgres.role("GRANT SELECT ON t TO {}")).attach("g", "t", "a", "b")


def test_text_columns_with_their_own_collation(postgres):
    postgres.run(
        """CREATE TABLE t (a text COLLATE "POSIX", b varchar(9) COLLATE "POSIX")""",
        "INSERT INTO t VALUES ('x', 'y')",
    )
    stored = postgres.store.attach("g", "t", "a", "b")
    stored.build(span_budget=0)
    assert stored.path("x", "y") == ["x", "y"]
    stored.add_edges([("y", "z")])
    assert stored.descendants("x") == {"y", "z"}


def test_sqlite_nocase_is_refused(sqlite):
    sqlite.run("CREATE TABLE t (a text COLLATE NOCASE, b text)")
    with pytest.raises(wd.InputError, match="collation"):
        sqlite.store.attach("g", "t", "a", "b")


def test_sqlite_columns_without_a_type_take_that_of_their_values(sqlite):
    sqlite.run("CREATE TABLE t (a, b)", "INSERT INTO t VALUES (1, 2)")
    stored = sqlite.store.attach("g", "T", "A", "b")
    assert stored.descendants(1) == {2}
    sqlite.run("INSERT INTO t VALUES (2, 'three')")
    with pytest.raises(wd.InputError, match="three"):
        stored.build()
