"""Keys of every kind that a table may have, tuples included."""

import json
import random
from decimal import Decimal
from uuid import UUID

import networkx as nx
import pytest
import sqlalchemy as sa

import weakdom_index as wd

from ..oracle import assert_pairs, assert_questions, assert_samples, random_dag

ODD = ["", 'a"b', "a\\b", "a\nb", "é", "[1,", "null", "7"]
KINDS = {
    "char": ([sa.CHAR(8)], lambda n: f"k{n}"),
    "numeric": ([sa.Numeric(18, 0)], lambda n: n * 10**15),
    "binary": ([sa.LargeBinary], lambda n: bytes([n, 0, 255]) * n),
    "integer pairs": ([sa.Integer, sa.BigInteger], lambda n: (n % 3, n // 3 - 2)),
    "typed ids": ([sa.Text, sa.Integer], lambda n: (ODD[n % len(ODD)], n // len(ODD))),
    "three parts": (
        [sa.Uuid, sa.LargeBinary, sa.Text],
        lambda n: (UUID(int=n % 2), bytes([n % 3]), f"{n // 6}"),
    ),
}


def parts(key):
    return key if isinstance(key, tuple) else (key,)


def listed(db, select):
    with db.engine.connect() as connection:
        return sorted(tuple(row) if len(row) > 1 else row[0] for row in connection.execute(select))


@pytest.mark.filterwarnings("ignore:Dialect sqlite")
@pytest.mark.parametrize("kind", KINDS)
def test_keys_come_back_as_they_went_in(db, kind):
    types, key = KINDS[kind]
    graph = nx.relabel_nodes(nx.DiGraph(random_dag(2, 18).edges), key)
    ends = [tuple(sa.Column(f"{end}{place}", each) for place, each in enumerate(types)) for end in "st"]
    table = sa.Table("e", sa.MetaData(), *ends[0], *ends[1], sa.Index("i", *ends[0]), sa.Index("j", *ends[1]))
    table.create(db.engine)
    edges, rng = list(graph.edges), random.Random(0)
    stored = db.store.attach("g", table, *ends)
    stored.add_edges(edges[4:])
    stored.build(effort="fast")
    with db.engine.begin() as connection:
        connection.execute(table.insert().values([(*parts(u), *parts(v)) for u, v in edges[:4]]))
    stored.remove_edges([edges[5]])
    stored.add_edges([edges[5]])
    for _ in range(2):
        assert_pairs(stored, graph)
        assert_pairs(stored.load(), graph)
        assert_samples(stored, graph, rng, 2)
        assert_questions(stored, graph, rng, 1)
        top = max(graph, key=lambda node: len(nx.descendants(graph, node)))
        below = sorted(nx.descendants(graph, top))
        assert listed(db, stored.sql.descendants(top)) == listed(db, stored.sql.descendants([top])) == below
        target = ends[1] if len(types) > 1 else ends[1][0]
        inside = sa.select(sa.func.count()).where(stored.sql.reaches(top, target))
        assert listed(db, inside) == [sum(v == top or v in below for _, v in edges)]
        assert stored.verify() == []
        assert not stored.build().stale


def make_units(db, root):
    db.run("CREATE TABLE unit (tenant text, id integer, parent_id integer, PRIMARY KEY (tenant, id))")
    db.run(*(f"INSERT INTO unit VALUES ('{t}', 1, {root}), ('{t}', 2, 1), ('{t}', 3, 2)" for t in "ab"))
    db.run("CREATE INDEX unit_parent ON unit (tenant, parent_id)")
    options = {} if root == "NULL" else {"no_parent": root}
    return db.store.attach("org", "unit", ("tenant", "parent_id"), ("tenant", "id"), **options)


@pytest.mark.parametrize("root", ["NULL", 0])
def test_tenants_share_one_graph(db, root):
    stored = make_units(db, root)
    status = stored.build()
    assert (stored.keys, status.nodes, status.rows, status.advice) == (("text", "int"), 6, "nodes", ())
    stored.move(("a", 3), ("a", 1))
    stored.move(("b", 2), None)
    stored.add_edges([(("b", 3), ("b", 4))])
    assert (stored.descendants(("a", 2)), stored.roots()) == (set(), {("a", 1), ("b", 1), ("b", 2)})
    assert db.value("SELECT parent_id FROM unit WHERE tenant = 'b' AND id = 2") == (
        None if root == "NULL" else root
    )
    with pytest.raises(wd.InputError, match="share 'tenant'"):
        stored.move(("a", 3), ("b", 1))
    with pytest.raises(wd.InputError, match="tuples"):
        stored.sql.descendants(1)
    unit = sa.table("unit", sa.column("tenant"), sa.column("id"))
    starts = sa.select(*unit.c).where(unit.c.id == 2)
    assert listed(db, sa.select(*unit.c).where(sa.tuple_(*unit.c).in_(stored.sql.descendants(starts)))) == [
        ("b", 3),
        ("b", 4),
    ]
    assert listed(db, stored.sql.closure(("b", 3), depth=True)) == [("b", 3, "b", 3, 0), ("b", 3, "b", 4, 1)]
    with db.engine.connect() as connection:
        ends = {"source": json.dumps(["b", 2]), "target": json.dumps(["b", 4])}
        assert connection.scalar(sa.text(stored.sql.statements()["reaches"]), ends)
        rows = connection.execute(sa.text(stored.sql.statements()["ancestors"]), ends)
        assert sorted(tuple(row[0] if db.postgres else row) for row in rows) == [("b", 2), ("b", 3)]


def test_sqlite_triggers_need_no_trusted_schema(sqlite):
    stored = make_units(sqlite, "NULL")
    stored.build()
    sqlite.run("PRAGMA trusted_schema = OFF", "UPDATE unit SET parent_id = 1 WHERE id = 3")
    assert stored.ancestors(("a", 3)) == {("a", 1)}


def test_padded_text_is_one_key(postgres):
    postgres.run("CREATE TABLE e (s char(4), t char(6))", "INSERT INTO e VALUES ('a', 'b'), ('b', 'c')")
    stored = postgres.store.attach("g", "e", "s", "t")
    stored.build()
    assert stored.descendants("a   ") == {"b", "c"}
    assert postgres.value("SELECT weakdom_reaches('g', 'a  ', 'c ')") is True


def test_numeric_holds_whole_numbers_of_any_size(postgres):
    postgres.run(
        "CREATE TABLE e (s numeric, t numeric, cents numeric(9, 2))",
        "INSERT INTO e VALUES (1.0, 1e30), (1e30, 3)",
    )
    stored = postgres.store.attach("g", "e", "s", "t")
    stored.build()
    assert stored.descendants(Decimal("1.00")) == stored.load().descendants(1) == {10**30, 3}
    postgres.run("INSERT INTO e VALUES (3, 3.5)")
    with pytest.raises(wd.InputError, match=r"3\.5"):
        stored.build()
    with pytest.raises(wd.InputError, match="generated columns"):
        postgres.store.attach("h", "e", "s", "cents")


# Where the server lacks the extension: a type of its name that compares as it does.
CITEXT_STAND_IN = """
CREATE TYPE ext.citext;
CREATE FUNCTION ext.i(cstring) RETURNS ext.citext AS 'textin' LANGUAGE internal IMMUTABLE STRICT;
CREATE FUNCTION ext.o(ext.citext) RETURNS cstring AS 'textout' LANGUAGE internal IMMUTABLE STRICT;
CREATE TYPE ext.citext (INPUT = ext.i, OUTPUT = ext.o, LIKE = text, CATEGORY = 'S', COLLATABLE = true);
CREATE CAST (ext.citext AS text) WITHOUT FUNCTION AS ASSIGNMENT;
CREATE CAST (text AS ext.citext) WITHOUT FUNCTION AS ASSIGNMENT;
CREATE FUNCTION ext.eq(ext.citext, ext.citext) RETURNS boolean IMMUTABLE
    RETURN lower($1::text) = lower($2::text);
CREATE FUNCTION ext.hash(ext.citext) RETURNS integer IMMUTABLE RETURN hashtext(lower($1::text) COLLATE "C");
CREATE OPERATOR ext.= (FUNCTION = ext.eq, LEFTARG = ext.citext, RIGHTARG = ext.citext, HASHES);
CREATE OPERATOR CLASS ext.ops DEFAULT FOR TYPE ext.citext USING hash
    AS OPERATOR 1 ext.=, FUNCTION 1 ext.hash(ext.citext)
"""


def test_citext_ignores_case_and_keeps_the_tables_spelling(postgres):
    available = postgres.run("SELECT 1 FROM pg_available_extensions WHERE name = 'citext'")
    postgres.run("CREATE SCHEMA ext", "CREATE EXTENSION citext SCHEMA ext" if available else CITEXT_STAND_IN)
    postgres.run(
        "CREATE TABLE e (s ext.citext, t ext.citext)", "INSERT INTO e VALUES ('Ann', 'Bob'), ('BOB', 'Cy')"
    )
    stored = postgres.store.attach("g", "e", "s", "t")
    for step in (
        lambda: None,
        stored.build,
        lambda: stored.add_edges([("cy", "Di"), ("CY", "Di"), ("ann", "bob")]),
    ):
        step()
        assert (
            stored.descendants("ANN") - {"Di"} == stored.load().descendants("Ann") - {"Di"} == {"Bob", "Cy"}
        )
        assert (stored.path("ann", "CY"), stored.distance("aNN", "cy")) == (["Ann", "Bob", "Cy"], 2)
        assert postgres.value("SELECT weakdom_reaches('g', 'ANN', 'cY')") is True
        assert stored.lowest_common_ancestors(["bob", "CY"]) == {"Bob"}
        assert stored.descendants_of_any(["ann", "BOB"]) >= {"Bob", "Cy"}
    assert postgres.value("SELECT count(*) FROM e") == 3
    with pytest.raises(wd.CycleError):
        stored.add_edges([("DI", "ann")])


@pytest.mark.parametrize("filled_first", [False, True])
def test_sqlite_uuids_with_hyphens(sqlite, filled_first):
    one, two, three = (UUID(int=0xABC * n) for n in (1, 2, 3))
    sqlite.run(f"CREATE TABLE e (s {(kind := 'text' if filled_first else 'char(36)')}, t {kind})")
    fill = f"INSERT INTO e VALUES ('{one}', '{two}')"
    sqlite.run(fill if filled_first else "SELECT 1")
    stored = sqlite.store.attach("g", "e", "s", "t", keys="uuid")
    sqlite.run(fill)
    assert stored.descendants(one) == {two}
    stored.build()
    stored.add_edges([(two, three)])
    assert set(sqlite.column(stored.sql.descendants(one))) == {two, three}
    assert sqlite.value("SELECT max(t) FROM e") == str(three)


def test_sqlite_uuids_in_two_spellings_are_refused_at_attach(sqlite):
    sqlite.run(
        "CREATE TABLE e (s text, t text)", f"INSERT INTO e VALUES ('{UUID(int=1)}', '{UUID(int=2).hex}')"
    )
    with pytest.raises(wd.InputError, match="correct that row"):
        sqlite.store.attach("g", "e", "s", "t", keys="uuid")
