"""Tables as people have them, and what a write does to their rows."""

import datetime

import pytest
import sqlalchemy as sa

import weakdom_index as wd

PEOPLE = "CREATE TABLE person (id integer PRIMARY KEY)"
CHAIN = [(None, 1), (1, 2), (2, 3), (3, 4)]
SHAPES = {
    "nodes": [
        ["(t integer PRIMARY KEY, s integer)"],
        ["(s integer, t integer, x integer DEFAULT 1, PRIMARY KEY (t, x))"],
        [
            "(s integer, t integer, x integer DEFAULT 1, PRIMARY KEY (x, t), FOREIGN KEY (x, s) "
            "REFERENCES e (x, t) ON DELETE CASCADE)"
        ],
        ["(s integer, t integer, name text)", "CREATE UNIQUE INDEX i ON e (t) WHERE name IS NULL"],
        ["(s integer, t integer, name text)", "CREATE UNIQUE INDEX i ON e (abs(t))"],
    ],
    "edges": [
        ["(s integer, t integer)"],
        ["(s integer, t integer, created_at text, seen timestamp)"],
        ["(s integer, t integer, role text, UNIQUE (s, t))"],
        ["(s integer NOT NULL REFERENCES person, t integer NOT NULL REFERENCES person, role text)"],
        ["(s integer NOT NULL, t integer PRIMARY KEY)"],
        [
            "(s integer, t integer, main integer, UNIQUE (s, t))",
            "CREATE UNIQUE INDEX i ON e (t) WHERE main = 1",
        ],
    ],
    None: [
        ["(s integer, t integer, name text)"],
        ["(s integer, t integer, candidate_notes text)"],
        ["(s integer, t integer, runtime_config text)"],
        ["(s integer, t integer, depends_on text, located_at text)"],
        [
            "(s integer, t integer, UNIQUE (s, t))",
            "CREATE TABLE note (s integer, t integer, FOREIGN "
            "KEY (s, t) REFERENCES e (s, t) ON DELETE CASCADE)",
        ],
    ],
}


@pytest.mark.parametrize("rows", SHAPES)
def test_only_a_bare_edge_is_deleted(db, rows):
    db.run(PEOPLE, "INSERT INTO person VALUES (1), (2), (3), (4)")
    for columns, *more in SHAPES[rows]:
        db.run(f"CREATE TABLE e {columns}", *more)
        db.insert("e (s, t)", written := CHAIN if rows == "nodes" else CHAIN[1:])
        stored = db.store.attach("g", "e", "s", "t")
        assert stored.status().rows == rows, columns
        if rows is None:
            with pytest.raises(wd.InputError, match='rows="edges"'):
                stored.remove_edges([(1, 2)])
            assert db.run("SELECT s, t FROM e ORDER BY t") == written
            db.store.attach("g", "e", "s", "t", rows="edges", exist_ok=True)
        assert stored.remove_edges([(1, 2)]) == 1
        left = [(None, 1), (None, 2)] if rows == "nodes" else []
        assert db.run("SELECT s, t FROM e ORDER BY t") == [*left, (2, 3), (3, 4)]
        db.store.drop("g")
        db.run("DROP TABLE IF EXISTS note", "DROP TABLE e")


def test_tenant_filter_keeps_the_subtree(db):
    db.run(
        "CREATE TABLE unit (tenant integer, id integer, parent_id integer, PRIMARY KEY (tenant, id), "
        "FOREIGN KEY (tenant, parent_id) REFERENCES unit (tenant, id) ON DELETE CASCADE)"
    )
    db.insert("unit", [(tenant, node, parent) for tenant in (1, 2) for parent, node in CHAIN])
    db.store.attach("g", "unit", "parent_id", "id", where={"tenant": 1}).remove_edges([(1, 2)])
    assert db.run("SELECT parent_id FROM unit ORDER BY tenant, id") == [
        (p,) for p in (None, None, 2, 3, None, 1, 2, 3)
    ]


def test_a_row_can_be_linked_to_one_that_comes_with_it(postgres):
    postgres.run("CREATE TABLE e (s integer REFERENCES e, t integer PRIMARY KEY)")
    postgres.insert("e", [(None, 1), (None, 3)])
    assert postgres.store.attach("g", "e", "s", "t").add_edges([(2, 3), (1, 2)]) == 2
    assert postgres.run("SELECT s, t FROM e ORDER BY t") == CHAIN[:3]


def test_partitioned_nodes_are_unlinked(postgres):
    postgres.run(
        "CREATE TABLE e (s integer, t integer, year integer DEFAULT 1, PRIMARY KEY (t, year)) "
        "PARTITION BY LIST (year)",
        "CREATE TABLE rest PARTITION OF e DEFAULT",
    )
    postgres.insert("e", CHAIN)
    postgres.store.attach("g", "e", "s", "t").remove_edges([(1, 2)])
    assert postgres.run("SELECT s FROM e ORDER BY t") == [(None,), (None,), (2,), (3,)]


def test_sqlite_replace_constraint_deletes_no_row_on_our_account(sqlite):
    sqlite.run("CREATE TABLE e (s integer, t integer, tag text DEFAULT 'x' UNIQUE ON CONFLICT REPLACE)")
    stored = sqlite.store.attach("g", "e", "s", "t")
    stored.add_edges([(1, 2)])
    with pytest.raises(wd.StoreError, match="UNIQUE"):
        stored.add_edges([(2, 3)])
    assert sqlite.run("SELECT s, t FROM e") == [(1, 2)]


@pytest.mark.parametrize(
    ("options", "root"),
    [
        ({"no_parent": 0}, lambda _: 0),
        ({"no_parent": "-1"}, lambda _: -1),
        ({"self_loops": "ignore"}, lambda n: n),
    ],
)
@pytest.mark.parametrize("built", [False, True])
def test_marked_roots(db, options, root, built):
    db.run("CREATE TABLE e (id integer PRIMARY KEY, up integer NOT NULL)", "CREATE INDEX i ON e (up)")
    db.insert("e", [(1, root(1)), (2, 1), (3, 2), (4, root(4))])
    stored = db.store.attach("g", "e", "up", "id", **options)
    assert not built or stored.build().nodes == 4
    assert (stored.roots(), stored.ancestors(3), 0 in stored, -1 in stored) == ({1, 4}, {1, 2}, False, False)
    assert db.column(stored.sql.descendants(root(4))) == []
    stored.remove_edges([(1, 2)])
    stored.add_edges([(3, 4)])
    stored.move(3, None)
    stored.move(1, 4)
    assert db.run("SELECT * FROM e ORDER BY id") == [(1, 4), (2, root(2)), (3, root(3)), (4, 3)]
    assert (stored.descendant_depths(3), stored.load().roots(), stored.verify()) == ({4: 1, 1: 2}, {2, 3}, [])


def test_root_that_cannot_be_marked_names_the_options(db):
    db.run("CREATE TABLE e (id integer PRIMARY KEY, up integer NOT NULL, name text)")
    db.insert("e (id, up)", [(1, 1), (2, 1)])
    stored = db.store.attach("g", "e", "up", "id")
    with pytest.raises(wd.InputError, match="no_parent="):
        stored.remove_edges([(1, 2)])
    with pytest.raises(wd.CycleError, match='self_loops="ignore"'):
        stored.build()


SOFT = [("deleted_at timestamp", {"deleted_at": None}), ("active boolean DEFAULT true", {"active": True})]


@pytest.mark.parametrize(("column", "where"), SOFT)
def test_soft_deletes_need_the_users_say(db, column, where):
    db.run(f"CREATE TABLE e (s integer, t integer, {column}, PRIMARY KEY (s, t))")
    db.insert("e (s, t)", [(1, 2), (2, 3), (3, 4)])
    db.run(
        "UPDATE e SET "
        f"{'active = false' if 'active' in where else 'deleted_at = CURRENT_TIMESTAMP'} WHERE t = 4"
    )
    stored = db.store.attach("g", "e", "s", "t", where=where)
    stored.build()
    for write, edge in (stored.remove_edges, (1, 2)), (stored.add_edges, (3, 4)):
        with pytest.raises(wd.InputError, match="soft_delete=True"):
            write([edge])
    db.store.attach("g", "e", "s", "t", where=where, soft_delete=True, exist_ok=True)
    assert (stored.remove_edges([(1, 2)]), stored.add_edges([(3, 4), (4, 5)])) == (1, 2)
    assert (stored.ancestors(5), db.value("SELECT count(*) FROM e")) == ({2, 3, 4}, 4)
    db.store.attach("g", "e", "s", "t", where=where, soft_delete=False, exist_ok=True)
    assert (stored.remove_edges([(4, 5)]), db.value("SELECT count(*) FROM e")) == (1, 3)
    assert not stored.status().rebuild_due


def test_the_time_is_written_only_into_a_timestamp(db):
    db.run("CREATE TABLE e (s integer, t integer, candidate_notes text)")
    with pytest.raises(wd.InputError, match="soft_delete must give"):
        db.store.attach("g", "e", "s", "t", where={"candidate_notes": None}, soft_delete=True)


def test_soft_deleted_history_is_kept_where_no_key_forbids_it(db):
    db.run(
        "CREATE TABLE e (s integer, t integer, state text)",
        "CREATE UNIQUE INDEX i ON e (s, t) WHERE state = 'on'",
    )
    with pytest.raises(wd.InputError, match="leaves out"):
        db.store.attach("g", "e", "s", "t", where={"state": "on"}, soft_delete=True)
    stored = db.store.attach("g", "e", "s", "t", where={"state": "on"}, soft_delete={"state": "off"})
    for write in (stored.add_edges, stored.remove_edges, stored.add_edges):
        assert write([(1, 2)]) == 1
    assert db.run("SELECT state FROM e ORDER BY 1") == [("off",), ("on",)]


def test_filters_on_any_type(db):
    day = datetime.date(2024, 2, 29)
    table = sa.Table(
        "e",
        sa.MetaData(),
        *(sa.Column(name, sa.Integer) for name in "st"),
        sa.Column("notes", sa.JSON(none_as_null=True)),
        sa.Column("day", sa.Date),
        sa.Column("share", sa.Float),
    )
    table.create(db.engine)
    stored = db.store.attach("g", table, "s", "t", where={"notes": None, "day": day, "share": [0.5, None]})
    stored.build()
    with db.engine.begin() as connection:
        rows = [
            (None, day, 0.5),
            ({}, day, 0.5),
            (None, day.replace(day=1), 0.5),
            (None, day, 1),
            (None, day, None),
        ]
        connection.execute(table.insert().values([(0, node, *row) for node, row in enumerate(rows, 1)]))
    assert (stored.descendants(0), stored.status().pending) == ({1, 5}, 2)


def test_value_that_the_column_cannot_hold_is_refused(postgres):
    postgres.run("CREATE TABLE e (s integer, t integer, deleted_at timestamptz)")
    with pytest.raises(wd.InputError, match="mend its values"):
        postgres.store.attach("g", "e", "s", "t", where={"deleted_at": "NULL"})


@pytest.mark.parametrize("kind", ["nodes", "edges", "own"])
def test_move(db, kind):
    edges = [(1, 2), (2, 3), (1, 4)]
    if kind == "nodes":
        db.run("CREATE TABLE e (up integer REFERENCES e, id integer PRIMARY KEY)")
        db.insert("e", [(None, 1), *edges])
        stored = db.store.attach("g", "e", "up", "id")
        with pytest.raises(wd.InputError, match="move"):
            stored.add_edges([(4, 2)])
    else:
        stored = (
            db.attach_links([*edges, (5, 2)]) if kind == "edges" else db.store.create("g", [*edges, (5, 2)])
        )
    stored.build()
    stored.move(2, 4)
    stored.move(2, 4)
    assert stored.ancestor_depths(3) == {2: 1, 4: 2, 1: 3}
    for parent in (3, 4):
        with pytest.raises(wd.CycleError):
            stored.move(4, parent)
    with pytest.raises(wd.NodeNotFound):
        stored.move(99, 1)
    assert stored.path(1, 3) == [1, 4, 2, 3]
    stored.move(2, None)
    assert stored.ancestors(3) == {2}


def test_move_is_refused_where_edges_lead_to_the_parent(db):
    db.run("CREATE TABLE e (up integer, id integer PRIMARY KEY)")
    db.insert("e", CHAIN)
    stored = db.store.attach("g", "e", "id", "up")
    with pytest.raises(wd.InputError, match="swapped"):
        stored.move(3, 1)
    assert (stored.remove_edges([(3, 2)]), stored.add_edges([(3, 1)]), stored.descendants(4)) == (
        1,
        1,
        {3, 1},
    )


def test_exist_ok_takes_only_the_same_definition(db):
    stored = db.attach_links([(1, 2)])
    built = stored.build()
    assert db.store.attach("g", "link", "parent", "child", exist_ok=True).status() == built
    for options in {"no_parent": 0}, {"guard_cycles": True}:
        with pytest.raises(wd.GraphExists, match=next(iter(options))):
            db.store.attach("g", "link", "parent", "child", exist_ok=True, **options)
    with pytest.raises(wd.GraphExists, match="exist_ok"):
        db.store.attach("g", "link", "parent", "child")
    db.run("DROP TABLE link")
    assert db.attach_links([(1, 3)], exist_ok=True).descendants(1) == {3}
