"""The user's migrations never fail on our account, and never make an answer wrong."""

import time
from concurrent.futures import ThreadPoolExecutor

import pytest
import sqlalchemy as sa
from alembic.migration import MigrationContext
from alembic.operations import Operations

import weakdom_index as wd

from ..databases import own_server, postgres_sandbox

CHAIN = [(node, node + 1) for node in range(1, 9)]
PARTITIONED = (
    "CREATE TABLE e (s integer, t integer) PARTITION BY RANGE (s)",
    "CREATE TABLE low PARTITION OF e FOR VALUES FROM (0) TO (5)",
    "CREATE TABLE high PARTITION OF e FOR VALUES FROM (5) TO (50)",
)


def attach(db, *definition, **options):
    db.run(*definition or ["CREATE TABLE e (s integer, t integer, weight integer)"])
    db.insert("e (s, t)", CHAIN)
    stored = db.store.attach("g", "e", "s", "t", **options)
    stored.build(effort="fast")
    return stored


def answers(db, stored, source=1, target=9):
    """Whether a path is there, asked in each way. They must agree."""
    printed = stored.sql.statements()
    with db.engine.connect() as connection:
        ends = {"source": source, "target": target}
        (found,) = {
            stored.reaches(source, target, missing_ok=True),
            target in stored.descendants(source, missing_ok=True),
            connection.scalar(sa.select(stored.sql.reaches(source, target))),
            bool(connection.scalar(sa.text(printed["reaches"]), ends)),
            target in connection.scalars(sa.text(printed["descendants"]), ends).all(),
        }
    return found


def assert_noticed_and_mended(db, stored):
    """The path from 1 to 9 has gone without a trace in the log."""
    assert not answers(db, stored)
    assert db.store.status("g").rebuild_due
    assert db.store.repair_all() == ["g"]
    assert not stored.build().rebuild_due
    assert (answers(db, stored), stored.verify(), db.store.repair_all()) == (False, [], [])
    db.insert("e (s, t)", [(1, 40)])
    assert (answers(db, stored, 1, 40), stored.status().pending) == (True, 1)


SWAP = [
    "ALTER TABLE e ADD u integer",
    "UPDATE e SET u = t + 100",
    "ALTER TABLE e DROP t",
    "ALTER TABLE e RENAME u TO t",
]
ON_BOTH = {
    "recreate": [
        "CREATE TABLE f AS SELECT * FROM e WHERE t <> 5",
        "DROP TABLE e",
        "ALTER TABLE f RENAME TO e",
    ],
    "rename away": ["ALTER TABLE e RENAME TO f", "CREATE TABLE e AS SELECT * FROM f WHERE t <> 5"],
    "swap a key column": SWAP,
    "swap by renaming": ["ALTER TABLE e RENAME t TO old", "ALTER TABLE e ADD t integer"],
}
ON_POSTGRESQL = {
    "disable and enable": [
        "ALTER TABLE e DISABLE TRIGGER ALL",
        "DELETE FROM e WHERE t = 5",
        "ALTER TABLE e ENABLE ALWAYS TRIGGER weakdom_1_write",
    ],
    "demote": [
        "ALTER TABLE e ENABLE TRIGGER ALL",
        "SET LOCAL session_replication_role = replica",
        "DELETE FROM e WHERE t = 5",
    ],
    "rewrite a key": ["ALTER TABLE e ALTER t TYPE bigint USING t + 100"],
    "write under another name": [
        "ALTER TABLE e RENAME TO f",
        "DELETE FROM f WHERE t = 5",
        "ALTER TABLE f RENAME TO e",
    ],
}
ON_SQLITE = {
    "one trigger dropped": [
        "DROP TRIGGER weakdom_1_update",
        "UPDATE e SET s = 50 WHERE t = 5",
        "DELETE FROM weakdom_change",
        "DELETE FROM weakdom_touched",
    ],
    "new unique index": ["CREATE UNIQUE INDEX i ON e (t)", "REPLACE INTO e VALUES (NULL, 5)"],
    "new unique index, then VACUUM": [
        "CREATE UNIQUE INDEX i ON e (t)",
        "VACUUM",
        "REPLACE INTO e VALUES (NULL, 5)",
    ],
}


@pytest.mark.parametrize("migration", ON_BOTH)
def test_table_changed_behind_the_triggers(db, migration):
    stored = attach(db, "CREATE TABLE e (s integer, t integer)")
    db.run(*ON_BOTH[migration])
    assert_noticed_and_mended(db, stored)


@pytest.mark.parametrize("migration", ON_SQLITE)
def test_sqlite_table_changed_behind_the_triggers(sqlite, migration):
    stored = attach(sqlite, "CREATE TABLE e (s integer, t integer)")
    for statement in ON_SQLITE[migration]:
        sqlite.run(statement)
    assert_noticed_and_mended(sqlite, stored)


@pytest.mark.parametrize("migration", ON_POSTGRESQL)
def test_postgresql_table_changed_behind_the_triggers(postgres, migration):
    stored = attach(postgres)
    postgres.run(*ON_POSTGRESQL[migration])
    assert not answers(postgres, stored)
    assert not stored.build(if_due=True).stale
    postgres.run("SET LOCAL session_replication_role = replica", "INSERT INTO e VALUES (1, 9)")
    assert (answers(postgres, stored), stored.status().pending) == (True, 1)


@pytest.mark.parametrize(
    "migration",
    [
        ["DROP TABLE high"],
        [
            "ALTER TABLE e DETACH PARTITION high",
            "DELETE FROM high",
            "ALTER TABLE e ATTACH PARTITION high FOR VALUES FROM (5) TO (50)",
        ],
    ],
)
def test_partition_lost(postgres, migration):
    stored = attach(postgres, *PARTITIONED)
    postgres.run(*migration)
    assert_noticed_and_mended(postgres, stored)


@pytest.mark.parametrize("how", ["ALTER TABLE e ATTACH PARTITION more DEFAULT", "ALTER TABLE more INHERIT e"])
def test_rows_that_arrive_as_a_table(postgres, how):
    stored = attach(
        postgres, *PARTITIONED if "PARTITION" in how else ["CREATE TABLE e (s integer, t integer)"]
    )
    postgres.run("CREATE TABLE more AS SELECT 70 AS s, 1 AS t", how)
    assert answers(postgres, stored, 70, 9)


def test_harmless_migrations_keep_the_labels_in_use(db):
    stored = attach(db, "CREATE TABLE e (s integer, t integer, weight integer, code integer UNIQUE)")
    db.run("CREATE TABLE other (x integer)", "ALTER TABLE other ADD y integer", "ANALYZE", "DROP TABLE other")
    if db.postgres:  # on SQLite, any DDL on the table itself calls for a build
        db.run("ALTER TABLE e ADD note text", "UPDATE e SET note = 'x'", "CREATE INDEX i ON e (t)")
        db.run("ALTER TABLE e RENAME code TO c", "ALTER TABLE e RENAME weight TO w")
    assert (db.store["g"].status().stale, stored.verify(), db.store.repair_all()) == (False, [], [])


def test_sqlite_vacuum_keeps_the_labels_in_use(sqlite):
    stored = attach(sqlite, "CREATE TABLE e (s integer, t integer)", "CREATE INDEX i ON e (t)")
    sqlite.run("VACUUM")
    assert stored.explain(1, 9).step == "spans"


def test_one_line_after_an_alembic_migration(db):
    stored = attach(db)
    with db.engine.begin() as connection:
        with Operations(MigrationContext.configure(connection)).batch_alter_table(
            "e", recreate="always"
        ) as batch:
            batch.add_column(sa.Column("note", sa.Text))
        assert wd.connect(connection).repair_all() == ["g"]
    db.run("DELETE FROM e WHERE t = 5")
    assert (answers(db, stored), db.store["g"].status().problems) == (False, ())


@pytest.mark.parametrize("rename", ["RENAME TO f", "RENAME t TO child"])
def test_repair_follows_a_rename(db, rename):
    stored = attach(db, where={"weight": None})
    printed = sa.text(stored.sql.statements()["descendants"])
    db.run(f"ALTER TABLE e {rename}", f"DELETE FROM {'f' if 'TO f' in rename else 'e'} WHERE s = 5")
    with pytest.raises(wd.DamagedIndexError, match="weakdom repair"):
        stored.descendants(1)
    assert "weakdom repair" in db.store.status("g").problems[0]
    mended = db.store.repair("g")
    assert (mended.descendants(1), mended.build().effort, mended.add_edges([(5, 6)])) == (
        {2, 3, 4, 5},
        "fast",
        1,
    )
    if "TO f" in rename and not db.postgres:
        db.run("CREATE TABLE e (s integer, t integer, weight integer)")
        with (
            db.engine.connect() as connection,
            pytest.raises(sa.exc.DBAPIError, match="print its statements again"),
        ):
            connection.execute(printed, {"source": 1})


def test_repair_follows_a_new_type_of_key(postgres):
    attach(postgres)
    postgres.run("ALTER TABLE e ALTER s TYPE text, ALTER t TYPE text")
    assert postgres.store.repair("g").ancestors("3") == {"1", "2"}


@pytest.mark.parametrize("migration", ["DROP TABLE e", "ALTER TABLE e DROP t"])
def test_what_is_gone_for_good_can_be_dropped(db, migration):
    attach(db)
    db.run(migration, "SELECT 1" if migration == "DROP TABLE e" else "INSERT INTO e (s) VALUES (1)")
    with pytest.raises(wd.InputError, match="weakdom drop"):
        db.store.repair("g")
    with pytest.warns(UserWarning, match="weakdom drop"):
        assert db.store.repair_all() == []
    db.store.drop("g")
    assert list(db.store) == []


def test_sqlite_column_of_a_dropped_unique_index_can_go(sqlite):
    stored = attach(
        sqlite,
        "CREATE TABLE e (s integer, t integer, code text)",
        "CREATE UNIQUE INDEX i ON e (lower(code)) WHERE code > ''",
    )
    sqlite.run(
        "DROP INDEX i",
        "ALTER TABLE e DROP COLUMN code",
        "UPDATE e SET s = 50 WHERE t = 5",
        "INSERT INTO e VALUES (9, 10)",
    )
    assert (answers(sqlite, stored), answers(sqlite, stored, 5, 10)) == (False, True)
    assert not sqlite.store["g"].build().stale


@pytest.mark.parametrize(
    ("definition", "write"),
    [
        (
            "(s int, t int, tag text NOT NULL DEFAULT 'n5' UNIQUE)",
            "INSERT OR REPLACE INTO e VALUES (90, 91, NULL)",
        ),
        (
            "(s int, t int, tag text, mix AS (tag || (s > 0)) UNIQUE)",
            "UPDATE OR REPLACE e SET tag = 'n5' WHERE t = 2",
        ),
        (
            "(s int, t int, tag text, one int DEFAULT 1, mix AS (tag || one) UNIQUE)",
            "UPDATE OR REPLACE e SET tag = 'n5' WHERE t = 2",
        ),
    ],
)
def test_sqlite_replace_by_a_value_that_the_statement_does_not_give(sqlite, definition, write):
    sqlite.run(
        f"CREATE TABLE e {definition}",
        *(f"INSERT INTO e (s, t, tag) VALUES ({s}, {t}, 'n{t}')" for s, t in CHAIN),
    )
    stored = sqlite.store.attach("g", "e", "s", "t")
    stored.build()
    sqlite.run(write)
    assert (sqlite.run("SELECT * FROM e WHERE t = 5"), answers(sqlite, stored)) == ([], False)


@pytest.mark.parametrize("theirs_first", [False, True])
@pytest.mark.parametrize(
    ("event", "write"),
    [("DELETE", "DELETE FROM e WHERE t = 5"), ("INSERT", "INSERT INTO e VALUES (20, 1, 0)")],
)
def test_sqlite_trigger_of_theirs_that_stops_the_statement(sqlite, theirs_first, event, write):
    trigger = (
        f"CREATE TRIGGER stop AFTER {event} ON e WHEN (SELECT count(*) FROM e) <> 8 AND "
        "(SELECT count(*) FROM go) BEGIN SELECT RAISE(FAIL, 'no'); END"
    )
    stored = attach(
        sqlite,
        "CREATE TABLE e (s integer, t integer, weight integer)",
        "CREATE TABLE go (x)",
        trigger if theirs_first else "SELECT 1",
    )
    sqlite.run("SELECT 1" if theirs_first else trigger, "INSERT INTO go VALUES (1)")
    with sqlite.engine.begin() as connection, pytest.raises(sa.exc.IntegrityError):
        connection.exec_driver_sql(write)
    assert answers(sqlite, stored, 20 if event == "INSERT" else 1) == (event == "INSERT")


def behind(postgres, migration, job):
    """Start a job while a migration holds its locks, and commit that once the job waits."""
    with postgres.engine.connect() as migrating, ThreadPoolExecutor(1) as pool:
        migrating.exec_driver_sql(migration)
        result = pool.submit(job)
        while not postgres.run(
            "SELECT 1 FROM pg_stat_activity WHERE wait_event_type = 'Lock' AND datname = current_database()"
        ):
            assert not result.done(), result.result()
            time.sleep(0.01)
        migrating.commit()
        return result.result()


REWRITES = [
    "ALTER TABLE e ALTER weight TYPE bigint",
    "CREATE TEMP TABLE f AS SELECT * FROM e; TRUNCATE e; INSERT INTO e SELECT * FROM f; DROP TABLE f",
]


@pytest.mark.parametrize("rewrite", REWRITES)
def test_lookup_that_waits_behind_a_rewrite(postgres, rewrite):
    stored = attach(postgres)
    stored.add_edges([(9, 10)])
    assert behind(postgres, rewrite, lambda: stored.reaches(1, 10))
    with pytest.raises(sa.exc.OperationalError, match="run the query again"):
        behind(
            postgres,
            rewrite.replace("bigint", "integer"),
            lambda: postgres.value("SELECT weakdom_reaches('g', 1, 10)"),
        )


@pytest.mark.parametrize("rewrite", REWRITES)
def test_build_that_waits_behind_a_rewrite(postgres, rewrite):
    attach(postgres)
    stored = wd.connect(postgres.make_engine(isolation_level="REPEATABLE READ"))["g"]
    assert behind(postgres, rewrite, stored.build).edges == 8
    assert answers(postgres, stored)


def test_renamed_schema(postgres):
    def in_schema(name):
        return wd.connect(postgres.make_engine(connect_args={"options": f"-c search_path={name}"}))

    def make(edges):
        postgres.run("CREATE SCHEMA app", "CREATE TABLE app.e (s integer, t integer)")
        postgres.insert("app.e", edges)
        in_schema("app").attach("g", "e", "s", "t").build()
        in_schema("app").create("own", edges, build={})

    make([(1, 2)])
    postgres.run("ALTER SCHEMA app RENAME TO live", "INSERT INTO live.e VALUES (2, 3)")
    make([(3, 1)])
    postgres.run("INSERT INTO live.e VALUES (3, 4)", "INSERT INTO live.weakdom_edge VALUES (2, '2', '4')")
    with pytest.raises(sa.exc.DBAPIError, match="weakdom repair"):
        postgres.run("SELECT live.weakdom_reaches('g', 3, 1)")
    assert in_schema("live").repair_all() == ["g", "own"]
    asked = (
        "SELECT {0}.weakdom_reaches('g', 1, 4), {0}.weakdom_reaches('g', 3, 1), "
        "{0}.weakdom_reaches('own', 1, 4)"
    )
    assert postgres.run(asked.format("live"))[0] == (True, False, True)
    assert postgres.run(asked.format("app"))[0] == (False, True, False)
    assert not in_schema("app")["g"].status().stale


def test_owner_adds_a_partition_to_a_table_that_another_role_attached(postgres):
    owner = postgres.role("GRANT CREATE ON SCHEMA public TO {}")
    with owner.begin() as connection:
        connection.exec_driver_sql(";".join(PARTITIONED))
    indexer = postgres.role(
        "GRANT CREATE ON SCHEMA public TO {}", "GRANT SELECT, TRIGGER ON e, low, high TO {}"
    )
    stored = wd.connect(indexer).attach("g", "e", "s", "t")
    stored.build()
    with owner.begin() as connection:
        connection.exec_driver_sql("CREATE TABLE more PARTITION OF e DEFAULT; INSERT INTO e VALUES (70, 71)")
        connection.exec_driver_sql("CREATE TABLE mine (s integer, t integer)")
        connection.exec_driver_sql(
            "CREATE TRIGGER odd AFTER INSERT ON mine FOR EACH ROW EXECUTE FUNCTION weakdom_1_log()"
        )
        connection.exec_driver_sql("INSERT INTO mine VALUES (1, 2)")
    assert wd.connect(indexer)["g"].descendants(70) == {71}
    assert set(postgres.run("SELECT kind, source, target FROM weakdom_change")) == {("+", "70", "71")}


def test_generated_columns_of_postgresql_18():
    table = (
        "CREATE TABLE {} (s integer, t integer, revoked integer, active boolean GENERATED "
        "ALWAYS AS (revoked IS NULL) {})"
    )
    with own_server(18) as server, postgres_sandbox(server) as db:
        db.run(table.format("v", "VIRTUAL"))
        with pytest.raises(wd.InputError, match="STORED"):
            db.store.attach("v", "v", "s", "t", where={"active": True})
        stored = attach(db, table.format("e", "STORED"), where={"active": True})
        db.run("UPDATE e SET revoked = 1 WHERE t = 5")
        assert not answers(db, stored)
        stored.build()
        db.run("ALTER TABLE e ALTER active SET EXPRESSION AS (true)")
        assert answers(db, stored)


def test_unlogged_table_is_refused(postgres):
    with pytest.raises(wd.InputError, match="SET LOGGED"):
        attach(postgres, "CREATE UNLOGGED TABLE e (s integer, t integer)")
