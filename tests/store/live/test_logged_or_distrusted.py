"""A write is logged or the labels are distrusted, whatever the snapshot, role or settings."""

import pytest
import sqlalchemy as sa

import weakdom_index as wd

from ..test_key_types import CITEXT_STAND_IN
from .support import (
    CHAIN,
    CUT,
    READER,
    alone,
    assert_answers,
    assert_exact,
    assert_exact_now_and_after_a_build,
    built,
    built_chain,
    make_chain,
    run,
    session,
)

LEVELS = ["REPEATABLE READ", "SERIALIZABLE"]


def test_the_oracle_notices_a_write_that_is_not_logged(db):
    graph = built_chain(db)
    db.run(CUT, "DELETE FROM weakdom_change", "DELETE FROM weakdom_touched")
    with pytest.raises(AssertionError):
        assert_exact(db, graph)


@pytest.mark.parametrize("level", LEVELS)
@pytest.mark.parametrize("older_than", ["our tables", "the attach", "the first build", "the last build"])
def test_writer_with_an_old_snapshot(postgres, level, older_than):
    make_chain(postgres)
    store = postgres.store
    steps = {
        "our tables": store.upgrade,
        "the attach": lambda: store.attach("g", "e", "s", "t"),
        "the first build": lambda: store["g"].build(effort="fast"),
        "the last build": lambda: store["g"].build(effort="fast"),
    }
    with postgres.make_engine(isolation_level=level).connect() as writer:
        for name, step in steps.items():
            if name == older_than:
                writer.exec_driver_sql("SELECT 1")
            step()
        writer.exec_driver_sql(CUT)
        writer.commit()
    assert_exact_now_and_after_a_build(postgres, store["g"])


@pytest.mark.parametrize("write", ["DELETE FROM weakdom_edge WHERE source = '4'", "TRUNCATE weakdom_edge"])
def test_writer_of_our_own_table_with_an_old_snapshot(postgres, write):
    postgres.store.upgrade()
    if write.startswith("DELETE"):
        postgres.store.create("g", CHAIN)
    with postgres.make_engine(isolation_level="REPEATABLE READ").connect() as writer:
        writer.exec_driver_sql("SELECT 1")
        graph = postgres.store.create("g", CHAIN) if write.startswith("TRUNCATE") else postgres.store["g"]
        graph.build(effort="fast")
        writer.exec_driver_sql(write)
        writer.commit()
    assert_answers(graph, postgres.run("SELECT source::integer, target::integer FROM weakdom_edge"))


def test_row_security_on_a_table_of_ours_gives_a_walk_or_names_the_cause(postgres):
    built_chain(postgres)
    reader = wd.connect(postgres.role(READER))
    graph = reader["g"]
    postgres.run(CUT)
    for table in ("change", "touched", "label", "build"):
        postgres.run(f"ALTER TABLE weakdom_{table} ENABLE ROW LEVEL SECURITY")
        assert_exact(postgres, graph)
        assert f"weakdom_{table}" in "".join(postgres.store.status("g").advice)
        postgres.run(f"ALTER TABLE weakdom_{table} DISABLE ROW LEVEL SECURITY")
    postgres.run("ALTER TABLE weakdom_graph ENABLE ROW LEVEL SECURITY")
    for ask in (lambda: graph.reaches(1, 8), lambda: reader["g"], graph.load):
        with pytest.raises(wd.StoreError, match="row security"):
            ask()


def test_snapshot_of_a_reader_who_cannot_see_the_log(postgres):
    built_chain(postgres)
    postgres.run("ALTER TABLE weakdom_change ENABLE ROW LEVEL SECURITY")
    graph = wd.connect(postgres.role(READER))["g"]
    snapshot = graph.load()
    postgres.run(CUT)
    assert not snapshot.is_current()
    assert not snapshot.refresh().reaches(1, 8)
    assert not graph.load().reaches(1, 8)
    assert graph.status().stale


@pytest.mark.parametrize(
    ("kind", "value"),
    [
        ("timestamptz", "9999-12-31"),
        ("date", "01/02/2030"),
        ("daterange", "[01/02/2030,03/04/2030)"),
        ("timestamptz[]", "{2030-02-01}"),
    ],
)
def test_filter_means_the_same_in_every_session(postgres, kind, value):
    home = postgres.make_engine()
    with home.connect() as connection:
        connection.exec_driver_sql("SET TimeZone = 'Asia/Tokyo'; SET DateStyle = 'SQL, DMY'")
        connection.exec_driver_sql(f"CREATE TABLE e (s integer, t integer, until {kind} DEFAULT '{value}')")
        connection.exec_driver_sql(f"INSERT INTO e VALUES {str(CHAIN)[1:-1]}")
        wd.connect(connection).attach("g", "e", "s", "t", where={"until": value})
        connection.commit()
    abroad = session(postgres, "TimeZone=America/Lima", "DateStyle=ISO,MDY")
    graph = wd.connect(abroad).repair("g")
    assert graph.build(effort="fast").edges == len(CHAIN)
    run(abroad, "UPDATE e SET until = NULL WHERE s = 4")
    assert_exact(postgres, graph, "e WHERE until IS NOT NULL")
    assert_exact(postgres, postgres.store["g"], "e WHERE until IS NOT NULL")


def test_filter_is_fixed_again_when_its_column_gains_a_time_zone(postgres):
    columns = "s integer, t integer, until timestamp DEFAULT '9999-12-31'"
    graph = built_chain(postgres, columns, where={"until": "9999-12-31"})
    postgres.run("ALTER TABLE e ALTER until TYPE timestamptz")
    assert graph.build(effort="fast").edges == len(CHAIN)
    run(session(postgres, "TimeZone=Pacific/Chatham"), "UPDATE e SET until = NULL WHERE s = 4")
    assert_exact(postgres, graph, "e WHERE until IS NOT NULL")


@pytest.mark.parametrize(
    ("kind", "is_like_text"), [("ext.citext", True), ("ext.citext", False), ("inner_word", True)]
)
def test_filter_on_a_type_that_brings_its_own_equality(postgres, kind, is_like_text):
    """Not every server has citext, so this is a stand-in. Unless it ``is_like_text``, it is like ltree."""
    postgres.run(
        "CREATE SCHEMA ext",
        CITEXT_STAND_IN.replace(
            "WITHOUT FUNCTION AS ASSIGNMENT", "WITHOUT FUNCTION AS IMPLICIT", is_like_text
        ),
        "CREATE DOMAIN word AS ext.citext",
        "CREATE DOMAIN inner_word AS word",
    )
    columns = f"s integer, t integer, kind {kind} DEFAULT 'Member'"
    graph = built_chain(postgres, columns, where={"kind": "member"})
    postgres.run(CUT)
    assert_exact(postgres, graph)
    status = graph.status()
    assert (status.edges, status.pending, status.rebuild_due) == (len(CHAIN), 1, False)


@pytest.mark.parametrize("write", [CUT, "UPDATE e SET kind = 'guest' WHERE s = 4"])
def test_sqlite_filter_on_a_column_that_ignores_case(sqlite, write):
    columns = "s integer, t integer, kind text COLLATE NOCASE DEFAULT 'Member'"
    graph = built_chain(sqlite, columns, where={"kind": "member"})
    sqlite.run(write)
    assert_exact(sqlite, graph, "e WHERE kind = 'member'")


@pytest.mark.parametrize(
    "setting",
    ["search_path=pg_catalog", "session_replication_role=replica", "standard_conforming_strings=off"],
)
def test_writer_with_other_settings(postgres, setting):
    graph = built_chain(postgres, r"s integer, t integer, kind text DEFAULT 'a\b'", where={"kind": "a\\b"})
    run(session(postgres, setting), "DELETE FROM public.e WHERE s = 4")
    assert_exact_now_and_after_a_build(postgres, graph)


SWAPS = {
    "the last column is dropped and added": ["DROP COLUMN t", "ADD COLUMN t integer"],
    "a key is replaced": ["ADD COLUMN u integer", "DROP COLUMN t", "RENAME u TO t"],
    "a key is set aside": ["RENAME t TO u", "ADD COLUMN t integer"],
    "the keys change places": ["RENAME s TO u", "RENAME t TO s", "RENAME u TO t"],
    "the filter is replaced": ["ADD COLUMN u integer DEFAULT 0", "DROP COLUMN live", "RENAME u TO live"],
}


@pytest.mark.parametrize("swap", SWAPS)
def test_column_swapped_with_no_write(db, swap):
    graph = built_chain(db, "live integer DEFAULT 1, s integer, t integer", where={"live": 1})
    db.run(*(f"ALTER TABLE e {step}" for step in SWAPS[swap]))
    assert_exact(db, graph, "e WHERE live = 1")
    assert db.store.repair_all() == ["g"]
    db.run("INSERT INTO e (s, t, live) VALUES (7, 9, 1)")
    assert_exact_now_and_after_a_build(db, db.store["g"], "e WHERE live = 1")


@pytest.mark.parametrize("others", [0, 3, 8])
def test_sqlite_unique_index_is_noticed_after_a_vacuum(sqlite, others):
    first = built_chain(sqlite)
    make_chain(sqlite, "s integer, t integer, tag integer", "f")
    second = built(sqlite.store, "h", "f")
    sqlite.run("UPDATE f SET tag = s", "CREATE UNIQUE INDEX f_tag ON f (tag)")
    for number in range(others):
        sqlite.run(f"CREATE TABLE other_{number} (x)")
    alone(sqlite, "VACUUM")
    first.build(effort="fast")
    sqlite.run("INSERT OR REPLACE INTO f VALUES (20, 21, 6)")
    assert_exact_now_and_after_a_build(sqlite, second, "f")
    sqlite.run("INSERT OR REPLACE INTO f VALUES (22, 23, 2)")
    assert_exact(sqlite, second, "f")


STOPPER = (
    "CREATE TABLE audit (x)",
    "CREATE TRIGGER stop BEFORE INSERT ON audit BEGIN SELECT RAISE(FAIL, 'no'); END",
)


@pytest.mark.parametrize("is_rebuilt", [False, True])
def test_sqlite_statement_stopped_by_a_trigger_on_another_table(sqlite, is_rebuilt):
    make_chain(sqlite)
    sqlite.run(CUT, *STOPPER)
    graph = built(sqlite.store)
    sqlite.run("CREATE TRIGGER theirs AFTER INSERT ON e BEGIN INSERT INTO audit VALUES (1); END")
    if is_rebuilt:
        graph.build(effort="fast")
    with pytest.raises(sa.exc.IntegrityError):
        alone(sqlite, "INSERT INTO e VALUES (4, 5)")
    assert sqlite.value("SELECT count(*) FROM e") == len(CHAIN)
    assert_exact(sqlite, graph)


def test_log_that_a_schema_tool_made_again(db):
    graph = built_chain(db)
    db.run(CUT)
    for table in ("weakdom_change", "weakdom_touched"):
        if db.postgres:
            db.run(f"TRUNCATE {table}")
        else:
            made = db.run(f"SELECT sql FROM sqlite_master WHERE tbl_name = '{table}' ORDER BY rowid")
            db.run(f"DROP TABLE {table}", *(sql for (sql,) in made))
    assert_exact_now_and_after_a_build(db, graph)
