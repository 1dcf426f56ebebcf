"""Restores, replication, emptied tables and timeouts: each has a way forward."""

import sqlite3
import time
from contextlib import closing

import pytest
import sqlalchemy as sa

import weakdom_index as wd

from ..databases import Sandbox, dump, own_server, postgres_sandbox, restart, restore


def with_a_change_pending(db, **options):
    stored = db.attach_links([(1, 2), (2, 3)], **options)
    stored.build()
    db.store.create("own", [(1, 2)], build={}).add_edges([(2, 3)])
    db.run("UPDATE link SET parent = 1 WHERE child = 3")
    return stored


@pytest.mark.parametrize("options", [[], ["--disable-triggers"]])
def test_schema_and_then_data(postgres, server, options):
    with_a_change_pending(postgres, guard_cycles=True)
    with postgres_sandbox(server) as copy:
        restore(copy, dump(postgres, "--schema-only"))
        restore(copy, dump(postgres, "--data-only", *options))
        copy.run("SET LOCAL session_replication_role = replica", "INSERT INTO link VALUES (3, 4)")
        copy.run("INSERT INTO link VALUES (4, 5)")
        stored = copy.store["g"]
        assert (stored.descendants(1), stored.descendants(2), copy.store["own"].reaches(1, 3)) == (
            {2, 3, 4, 5},
            set(),
            True,
        )
        assert not stored.build(if_due=True).stale


def test_logical_replication_of_all_tables():
    with own_server() as server, Sandbox(server.render_as_string()) as admin:
        with admin.make_engine(isolation_level="AUTOCOMMIT").connect() as connection:
            connection.exec_driver_sql("ALTER SYSTEM SET wal_level = logical")
        restart(admin)
        with postgres_sandbox(server) as primary, postgres_sandbox(server) as replica:
            stored = with_a_change_pending(primary)
            restore(replica, dump(primary, "--schema-only"))
            primary.run("CREATE PUBLICATION everything FOR ALL TABLES")
            primary.run("SELECT pg_create_logical_replication_slot('feed', 'pgoutput')")
            source = f"host={server.query['host']} user=postgres dbname={sa.make_url(primary.url).database}"
            replica.run(
                f"CREATE SUBSCRIPTION feed CONNECTION '{source}' PUBLICATION everything WITH "
                "(create_slot = false)"
            )

            def wait_for(condition):
                deadline = time.monotonic() + 120
                while not replica.value(f"SELECT {condition}"):
                    assert time.monotonic() < deadline
                    time.sleep(0.05)

            try:
                wait_for("bool_and(srsubstate IN ('r', 's')) FROM pg_subscription_rel")
                for node in (4, 5, 6):
                    stored.add_edges([(node - 1, node)])
                    wait_for(f"count(*) > 0 FROM link WHERE child = {node}")
                    assert replica.store["g"].descendants(3) == set(range(4, node + 1))
                    stored.build()
            finally:
                replica.run(
                    "ALTER SUBSCRIPTION feed DISABLE", "ALTER SUBSCRIPTION feed SET (slot_name = NONE)"
                )
                replica.run("DROP SUBSCRIPTION feed")
                while primary.value("SELECT count(*) FROM pg_replication_slots WHERE active"):
                    time.sleep(0.05)
                primary.run("SELECT pg_drop_replication_slot(slot_name) FROM pg_replication_slots")


def assert_starts_afresh(db):
    db.run("INSERT INTO link VALUES (7, 8)", "CREATE TABLE other (s integer, t integer)")
    assert list(db.store) == []
    other = db.store.attach("other", "other", "s", "t")
    stored = db.store.attach("g", "link", "parent", "child", exist_ok=True)
    stored.build(), other.build()
    db.run("INSERT INTO link VALUES (8, 9)")
    assert (stored.descendants(7), stored.verify(), other.status().stale) == ({8, 9}, [], False)
    db.store.upgrade()
    assert db.value("SELECT count(*) FROM weakdom_version") == 1


def test_every_table_emptied(db):
    old = with_a_change_pending(db, guard_cycles=True)
    tables = sa.inspect(db.engine).get_table_names(**{} if db.postgres else {"sqlite_include_internal": True})
    db.run(
        *[f"TRUNCATE {', '.join(tables)} RESTART IDENTITY"]
        if db.postgres
        else [f"DELETE FROM {t}" for t in tables]
    )
    assert_starts_afresh(db)
    with pytest.raises(wd.GraphNotFound):
        old.reaches(7, 8)


def test_copy_of_the_schema_alone(db, server, tmp_path):
    with_a_change_pending(db)
    with postgres_sandbox(server) if db.postgres else Sandbox(f"sqlite:///{tmp_path}/copy.db") as copy:
        if db.postgres:
            restore(copy, dump(db, "--schema-only"))
        else:
            copy.run(
                *(sql for (sql,) in db.run("SELECT sql FROM sqlite_master WHERE name NOT LIKE 'sqlite%'"))
            )
        assert_starts_afresh(copy)


def test_sqlite_dump_keeps_the_labels_in_use(sqlite, tmp_path):
    with_a_change_pending(sqlite)
    with (
        closing(sqlite3.connect(sa.make_url(sqlite.url).database)) as one,
        closing(sqlite3.connect(tmp_path / "two.db")) as two,
    ):
        two.executescript("\n".join(one.iterdump()))
    with wd.connect(tmp_path / "two.db") as store:
        assert (store["g"].descendants(2), store["g"].status().rebuild_due, store.verify("g")) == (
            set(),
            False,
            [],
        )


def test_no_statement_of_a_build_grows_with_the_graph(postgres, monkeypatch):
    """So that any statement_timeout that lets a batch through lets the build through."""
    from weakdom_index.store.builds import builds
    from weakdom_index.store.contents import bulk, log

    for module, name in (builds, "_ROWS_TO_SWEEP"), (bulk, "_ROWS_IN_A_FETCH"), (log, "_ROWS_IN_A_STATEMENT"):
        monkeypatch.setattr(module, name, 50)
    postgres.attach_links([(node // 2, node) for node in range(2, 300)]).build(effort="fast")
    postgres.insert("link", [(1, node) for node in range(300, 500)])
    engine, counts = postgres.make_engine(), []

    @sa.event.listens_for(engine, "after_cursor_execute")
    def count(connection, cursor, statement, *_):
        if statement.startswith(("DELETE FROM", "FETCH")):
            counts.append(cursor.rowcount)

    assert (
        wd.connect(engine)["g"].build().nodes == postgres.value("SELECT count(*) FROM weakdom_label") == 499
    )
    assert max(counts) == 50


def test_statement_timeout_names_its_mend(postgres):
    postgres.attach_links([(1, 2)])
    stored = wd.connect(postgres.make_engine(connect_args={"options": "-c statement_timeout=1000"}))["g"]
    with postgres.engine.begin() as other:
        other.exec_driver_sql("LOCK link")
        with pytest.raises(wd.StoreError, match="raise statement_timeout"):
            stored.build()
    assert postgres.store["g"].build().edges == 1
