"""The guard goes on checking, or fails the write and names the mend, or status says that it is off."""

import pytest
import sqlalchemy as sa

import weakdom_index as wd

from ...databases import dump, postgres_sandbox, restore
from .support import CHAIN, CYCLE, assert_exact, built, built_chain, make_chain, run

REFUSED = "would close a cycle"


def assert_guards(db, table="e", columns="s, t"):
    with pytest.raises(sa.exc.IntegrityError, match=REFUSED):
        db.run(f"INSERT INTO {table} ({columns}) VALUES (8, 1)")
    db.run(f"INSERT INTO {table} ({columns}) VALUES (1, 8)")


def assert_reported(db):
    (problem,) = db.store.status("g").problems
    assert "guard against cycles may be off" in problem
    with pytest.raises(wd.DamagedIndexError):
        db.store["g"].build()


def test_keys_widened_under_a_session_that_has_written(postgres):
    built_chain(postgres, guard_cycles=True)
    pooled = postgres.make_engine(poolclass=sa.StaticPool)
    run(pooled, "INSERT INTO e VALUES (1, 3)", "UPDATE e SET t = 4 WHERE s = 1 AND t = 3")
    postgres.run("ALTER TABLE e ALTER s TYPE bigint, ALTER t TYPE bigint")
    for write in (CYCLE, "UPDATE e SET t = 1 WHERE s = 7"):
        with pytest.raises(sa.exc.IntegrityError, match=REFUSED):
            run(pooled, write)
    run(pooled, "INSERT INTO e VALUES (8, 5000000000)")


@pytest.mark.parametrize(
    ("rename", "table", "columns"),
    [("RENAME TO f", "f", "s, t"), ("RENAME s TO u", "e", "u, t"), ("RENAME t TO u", "e", "s, u")],
)
def test_rename_succeeds_and_lets_no_cycle_in(db, rename, table, columns):
    built_chain(db, guard_cycles=True)
    db.run("INSERT INTO e VALUES (1, 3)", f"ALTER TABLE e {rename}")
    with pytest.raises(sa.exc.DBAPIError, match=f"{REFUSED}|weakdom repair"):
        db.run(f"INSERT INTO {table} ({columns}) VALUES (8, 1)")
    assert db.store.repair_all() == ["g"]
    assert_guards(db, table, columns)


@pytest.mark.parametrize("level", ["REPEATABLE READ", "SERIALIZABLE"])
def test_writer_whose_snapshot_is_older_than_the_guard(postgres, level):
    make_chain(postgres)
    with postgres.make_engine(isolation_level=level).connect() as writer:
        writer.exec_driver_sql("SELECT 1")
        built(postgres.store, guard_cycles=True)
        with pytest.raises(sa.exc.OperationalError, match="try again in a new transaction"):
            writer.exec_driver_sql(CYCLE)


def test_copy_of_the_schema_alone_is_guarded_until_a_repair_says_otherwise(postgres, server):
    built_chain(postgres, guard_cycles=True)
    with postgres_sandbox(server) as copy:
        restore(copy, dump(postgres, "--schema-only"))
        copy.insert("e", CHAIN)
        assert_guards(copy)
        with pytest.warns(UserWarning, match="attach it again"):
            assert copy.store.repair_all() == []
        built(copy.store, guard_cycles=True)
        assert_guards(copy)


def test_table_copied_by_a_migration(db):
    built_chain(db, guard_cycles=True)
    make_chain(db, "s integer, t integer, added text", "new_e")
    db.run("DROP TABLE e", "ALTER TABLE new_e RENAME TO e")
    assert_reported(db)
    db.run(CYCLE)
    graph = db.store.repair("g")
    assert_exact(db, graph)
    with pytest.raises(wd.CycleError):
        graph.build()
    db.run("DELETE FROM e WHERE s = 8")
    assert not graph.build(effort="fast").stale
    assert_guards(db)


def test_another_column_takes_the_name_of_a_key(db):
    built_chain(db, "s integer, t integer, u integer", guard_cycles=True)
    db.run("UPDATE e SET u = t", "ALTER TABLE e RENAME t TO old_t", "ALTER TABLE e RENAME u TO t")
    if not db.postgres:  # where triggers follow the column, and not its name
        assert_reported(db)
        db.store.repair("g")
    assert_guards(db)


def test_table_that_inherits_from_a_guarded_one(postgres):
    built_chain(postgres, guard_cycles=True)
    postgres.run("CREATE TABLE heir () INHERITS (e)")
    assert_reported(postgres)


def test_new_partition_is_guarded_or_reported(postgres):
    postgres.run(
        "CREATE TABLE e (s integer, t integer) PARTITION BY RANGE (s)",
        "CREATE TABLE low PARTITION OF e FOR VALUES FROM (0) TO (8)",
    )
    postgres.insert("e", CHAIN)
    built(postgres.store, guard_cycles=True)
    postgres.run("CREATE TABLE high PARTITION OF e FOR VALUES FROM (8) TO (99)")
    for table in ("e", "high"):
        with pytest.raises(sa.exc.IntegrityError, match=REFUSED):
            postgres.run(f"INSERT INTO {table} VALUES (8, 1)")
    postgres.run("ALTER TABLE high DISABLE TRIGGER USER")
    assert_reported(postgres)
    postgres.store.repair("g")
    with pytest.raises(sa.exc.IntegrityError, match=REFUSED):
        postgres.run("INSERT INTO high VALUES (8, 1)")


def test_writer_that_sees_only_some_rows_is_checked_against_all(postgres):
    built_chain(postgres, guard_cycles=True)
    writer = postgres.role("GRANT SELECT, INSERT ON e TO {}")
    postgres.run("ALTER TABLE e ENABLE ROW LEVEL SECURITY", "CREATE POLICY few ON e USING (s > 6)")
    with pytest.raises(sa.exc.IntegrityError, match=REFUSED):
        run(writer, CYCLE)
