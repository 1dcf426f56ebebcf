"""Writes that go round the API."""

import pytest
import sqlalchemy as sa
from alembic.migration import MigrationContext
from alembic.operations import Operations

import weakdom_index as wd

# Long enough that the labels, not a short walk, would give a stale answer.
CHAIN = [(node, node + 1) for node in range(40)]


def test_truncate(db):
    stored = db.attach_links(CHAIN)
    stored.build()
    db.run("TRUNCATE link" if db.postgres else "DELETE FROM link")
    assert not stored.reaches(0, 40, missing_ok=True)
    assert 0 not in stored


def test_truncate_of_our_own_table(postgres):
    stored = postgres.store.create("g", CHAIN, build={})
    postgres.run("TRUNCATE weakdom_edge")
    assert not stored.reaches(0, 40, missing_ok=True)


def test_copy(postgres):
    stored = postgres.attach_links(CHAIN)
    stored.build()
    with (
        postgres.engine.begin() as connection,
        connection.connection.cursor().copy("COPY link FROM STDIN") as copy,
    ):
        copy.write("40\t41\n41\t42\n")
    assert stored.reaches(0, 42)


def test_cascade(db):
    db.run(
        "CREATE TABLE item (id integer PRIMARY KEY)",
        "CREATE TABLE part (whole integer REFERENCES item ON DELETE CASCADE, piece integer)",
        *(f"INSERT INTO item VALUES ({u})" for u, _ in CHAIN),
        *(f"INSERT INTO part VALUES {edge}" for edge in CHAIN),
    )
    stored = db.store.attach("g", "part", "whole", "piece")
    stored.build()
    db.run("SELECT 1" if db.postgres else "PRAGMA foreign_keys = ON", "DELETE FROM item WHERE id = 30")
    assert (stored.reaches(0, 30), stored.reaches(0, 40)) == (True, False)


@pytest.mark.parametrize(
    ("table", "index", "write"),
    [
        ("(s int, t integer PRIMARY KEY, tag text)", None, "REPLACE INTO e VALUES (99, 30, 'x')"),
        ("(s int, t int PRIMARY KEY, tag text) WITHOUT ROWID", None, "REPLACE INTO e VALUES (99, 30, 'x')"),
        ("(s int, t int, tag text)", None, "REPLACE INTO e (rowid, s, t) VALUES (30, 98, 99)"),
        ("(s int, t int, tag text UNIQUE ON CONFLICT REPLACE)", None, "INSERT INTO e VALUES (98, 99, 'n30')"),
        ("(s int, t int, tag text UNIQUE)", None, "UPDATE OR REPLACE e SET tag = 'n30' WHERE t = 40"),
        ("(s int, t int, tag text)", "(tag COLLATE NOCASE DESC)", "REPLACE INTO e VALUES (98, 99, 'N30')"),
        (
            "(s int, t int, tag text)",
            "(lower([tag]) || ',)' DESC, 1 + 1) -- (",
            "REPLACE INTO e VALUES (98, 99, 'N30')",
        ),
        ("(s int, t int, tag text)", "(tag) WHERE e.s > 1.5", "REPLACE INTO e VALUES (98, 99, 'n30')"),
    ],
)
def test_sqlite_replace_deletes_without_firing_triggers(sqlite, table, index, write):
    sqlite.run(
        f"CREATE TABLE e {table}",
        f"CREATE UNIQUE INDEX i ON e {index}" if index else "SELECT 1",
        *(f"INSERT INTO e VALUES ({u}, {v}, 'n{v}')" for u, v in CHAIN),
    )
    stored = sqlite.store.attach("g", "e", "s", "t")
    stored.build()
    sqlite.run(write)
    assert not stored.reaches(0, 35)
    assert stored.count_descendants(0) == 29


def test_update_of_another_column_is_not_logged(db):
    db.run(
        "CREATE TABLE e (id integer PRIMARY KEY, up integer, note text)", "INSERT INTO e VALUES (2, 1, '')"
    )
    stored = db.store.attach("g", "e", "up", "id")
    stored.build()
    db.run("UPDATE e SET note = 'hello', up = 1")
    assert not stored.status().stale


def test_writes_straight_to_a_partition(postgres):
    postgres.run(
        "CREATE TABLE e (s integer, t integer) PARTITION BY RANGE (s)",
        "CREATE TABLE low PARTITION OF e FOR VALUES FROM (0) TO (30)",
        "CREATE TABLE high PARTITION OF e FOR VALUES FROM (30) TO (99)",
        "INSERT INTO e SELECT n, n + 1 FROM generate_series(0, 39) n",
    )
    stored = postgres.store.attach("g", "e", "s", "t")
    stored.build()
    postgres.run("INSERT INTO high VALUES (40, 41)")
    assert stored.reaches(0, 41)
    postgres.run("TRUNCATE high")
    assert stored.count_descendants(0) == 30
    postgres.run("ALTER TABLE e DETACH PARTITION low")
    assert stored.count_descendants(0, missing_ok=True) == 0
    assert "weakdom build" in stored.status().advice[-1]


def test_application_needs_no_new_privilege(postgres):
    stored = postgres.attach_links(CHAIN)
    stored.build()
    with postgres.role("GRANT INSERT ON link TO {}").begin() as connection:
        connection.exec_driver_sql("INSERT INTO link VALUES (40, 41)")
    assert stored.reaches(0, 41)


def test_renamed_column_does_not_fail_their_write(postgres):
    stored = postgres.attach_links(CHAIN)
    stored.build()
    postgres.run("ALTER TABLE link RENAME child TO kid", "DELETE FROM link WHERE kid = 30")
    assert stored.status().problems
    postgres.run("ALTER TABLE link RENAME kid TO child")
    assert not stored.reaches(0, 40)


def test_cycle_by_raw_sql_is_answered_exactly_and_named_by_the_next_build(db):
    stored = db.attach_links(CHAIN)
    built = stored.build()
    db.run("INSERT INTO link VALUES (30, 28)")
    with pytest.raises(wd.CycleError) as caught:
        stored.build()
    assert sorted(caught.value.cycle) == [28, 29, 30]
    assert stored.status().seconds == built.seconds
    assert stored.reaches(30, 29)
    assert stored.load().reaches(30, 29)


@pytest.mark.parametrize("changes", [100, 300, 2200])
def test_exact_however_long_the_log(db, changes):
    stored = db.attach_links(CHAIN)
    stored.build()
    stored.add_edges([(node, node + 1) for node in range(40, 40 + changes)])
    assert stored.reaches(0, 40 + changes)
    assert stored.count_descendants(0) == 40 + changes
    db.run("DELETE FROM link WHERE child = 30")
    assert (stored.reaches(0, 29), stored.reaches(0, 35), stored.reaches(1, 0)) == (True, False, False)
    assert stored.status().rebuild_due == (changes > 256)


def lose_triggers(db):
    if db.postgres:
        db.run("ALTER TABLE link DISABLE TRIGGER USER")
        return
    with db.engine.begin() as connection:
        operations = Operations(MigrationContext.configure(connection))
        with operations.batch_alter_table("link", recreate="always") as batch:
            batch.add_column(sa.Column("note", sa.Text))


def test_lost_triggers_are_reported_and_mended(db):
    db.attach_links(CHAIN).build()
    lose_triggers(db)
    db.run("DELETE FROM link WHERE child = 30")
    with pytest.raises(wd.DamagedIndexError, match="weakdom repair"):
        db.store["g"]
    assert "weakdom repair" in db.store.status("g").problems[0]
    assert "weakdom repair" in db.store.verify("g")[0]
    stored = db.store.repair("g")
    assert not stored.reaches(0, 40)
    stored.build()
    db.run("INSERT INTO link (parent, child) VALUES (29, 30)")
    assert stored.reaches(0, 40)


def test_new_sqlite_unique_index_calls_for_new_triggers(sqlite):
    stored = sqlite.attach_links(CHAIN)
    stored.build()
    sqlite.run("CREATE UNIQUE INDEX one_parent ON link (child)")
    assert "'link' has been rewritten, restored or altered" in stored.status().advice[0]
    assert not stored.build(if_due=True).stale
    sqlite.run("REPLACE INTO link VALUES (99, 5)")
    assert (stored.reaches(4, 5), stored.status().rebuild_due) == (False, False)


def test_sqlite_update_that_an_action_of_a_foreign_key_stops(sqlite):
    sqlite.run(
        "CREATE TABLE e (s integer, t integer UNIQUE)",
        "CREATE INDEX e_s ON e (s)",
        "CREATE TABLE note (t integer REFERENCES e (t) ON UPDATE CASCADE)",
        "CREATE TRIGGER stop AFTER UPDATE ON note BEGIN SELECT RAISE(FAIL, 'no'); END",
        "INSERT INTO e VALUES (1, 2), (5, 6), (7, 8)",
        "INSERT INTO note VALUES (2)",
    )
    stored = sqlite.store.attach("g", "e", "s", "t")
    stored.build()
    with sqlite.engine.connect() as connection:
        connection.exec_driver_sql("PRAGMA foreign_keys = ON")
        with pytest.raises(sa.exc.IntegrityError):
            connection.exec_driver_sql("UPDATE e SET t = 5 WHERE s = 1")
        connection.commit()
    assert sqlite.run("SELECT t FROM e WHERE s = 1") == [(5,)]
    assert (stored.reaches(1, 6), stored.descendants(1)) == (True, {5, 6})
