"""The user's reads, writes and tools neither fail nor queue on our account."""

import sqlite3
from contextlib import closing
from types import SimpleNamespace

import pytest
import sqlalchemy as sa

import weakdom_index as wd
from weakdom_index.store.connections import database

from .support import CHAIN, CUT, assert_exact, built, built_chain, make_chain, run, session


@pytest.mark.parametrize(
    "change",
    [
        "ALTER TABLE e ALTER s SET STATISTICS 500",
        "ALTER TABLE e ALTER s SET NOT NULL",
        "ALTER TABLE e ALTER t SET DEFAULT 0",
        "GRANT SELECT (s) ON e TO PUBLIC",
    ],
)
def test_routine_build_waits_for_no_reader_or_writer(postgres, monkeypatch, change):
    graph = built_chain(postgres)
    postgres.run(change)
    monkeypatch.setattr(database, "_PATIENCE_SECONDS", 0)
    with postgres.engine.connect() as busy:
        busy.exec_driver_sql("LOCK e IN ROW EXCLUSIVE MODE")
        assert not graph.build(effort="fast", if_due=True).stale
        busy.exec_driver_sql(CUT)
        busy.commit()
    assert_exact(postgres, graph)


@pytest.mark.parametrize("job", ["attach", "repair", "drop", "build after a new partition"])
def test_ddl_gives_way_and_tries_again(postgres, monkeypatch, job):
    postgres.run(
        "CREATE TABLE e (s integer, t integer) PARTITION BY RANGE (s)",
        "CREATE TABLE low PARTITION OF e FOR VALUES FROM (0) TO (8)",
    )
    postgres.insert("e", CHAIN)
    store, graph = postgres.store, built(postgres.store)
    postgres.run("CREATE TABLE high PARTITION OF e FOR VALUES FROM (8) TO (99)")
    jobs = {
        "attach": lambda: store.attach("h", "e", "s", "t"),
        "repair": lambda: store.repair("g"),
        "drop": lambda: store.drop("g"),
        "build after a new partition": lambda: graph.build(effort="fast"),
    }
    impatient, pauses = session(postgres, "lock_timeout=1"), []
    with postgres.engine.connect() as busy:
        busy.exec_driver_sql("INSERT INTO e VALUES (8, 9)")

        def pause(_, seconds):
            if seconds:
                pauses.append(run(impatient, "INSERT INTO e VALUES (9, 10)", "SELECT count(*) FROM e"))
                busy.commit()

        monkeypatch.setattr(database.Database, "pause", pause)
        jobs[job]()
    assert pauses
    for name in store:
        assert_exact(postgres, store[name])


@pytest.mark.parametrize("is_dirty", [False, True])
@pytest.mark.parametrize(
    "question", ["SELECT weakdom_reaches('g', {0}, {1})", "SELECT * FROM weakdom_descendants('g', {0})"]
)
def test_serializable_transactions_in_unrelated_subtrees_both_commit(postgres, question, is_dirty):
    """PostgreSQL locks whole pages of an index, so the subtrees lie far apart."""
    edges = [(top + step, top + step + 1) for top in range(0, 4000, 10) for step in range(3)]
    graph = postgres.attach_links(edges)
    postgres.run("ANALYZE link")
    graph.build(effort="fast")
    if is_dirty:
        postgres.run("INSERT INTO link VALUES (2000, 2005)")
    engine = postgres.make_engine(isolation_level="SERIALIZABLE")
    with engine.connect() as one, engine.connect() as other:
        places = [(one, 100), (other, 3900)]
        for connection, top in places:
            assert connection.exec_driver_sql(question.format(top, top + 3)).first()[0]
        for connection, top in places:
            connection.exec_driver_sql(f"INSERT INTO link VALUES ({top + 3}, {top + 4})")
        one.commit()
        other.commit()
    assert graph.reaches(100, 104) and graph.reaches(3900, 3904)


@pytest.mark.parametrize("guard_cycles", [False, True])
def test_migrations_of_other_tables_and_columns_pass(db, guard_cycles):
    graph = built_chain(db, "s integer, t integer, note text", guard_cycles=guard_cycles)
    make_chain(db, table="other")
    db.run(
        "ALTER TABLE other RENAME TO another",
        "ALTER TABLE another DROP COLUMN t",
        "ALTER TABLE e RENAME note TO remark",
        "ALTER TABLE e DROP COLUMN remark",
        CUT,
    )
    assert_exact(db, graph)


def test_sqlite_views_are_on_one_line_for_tools_that_parse_them(sqlite):
    built_chain(sqlite)
    assert sqlite.run("SELECT name FROM sqlite_master WHERE type = 'view' AND instr(sql, char(10))") == []


@pytest.mark.parametrize(
    ("kind", "signature", "is_ours"),
    [
        ("function", "weakdom_reaches(graph text, source bigint, target bigint)", True),
        ("trigger", "weakdom_1_insert", True),
        ("view", "weakdom_coordinates", True),
        ("function", "may_read(folder integer)", False),
    ],
)
def test_include_object_hides_what_alembic_utils_finds(kind, signature, is_ours):
    entity = SimpleNamespace(schema="public", signature=signature)
    assert wd.include_object(entity, f"public.{signature}", kind, True, None) is not is_ours


def test_graph_further_down_the_search_path_is_found(postgres):
    built_chain(postgres)
    postgres.run("CREATE SCHEMA tenant")
    engine = session(postgres, "search_path=tenant,public")
    wd.connect(engine).create("own", [(8, 1)])
    assert sa.inspect(engine).has_table("weakdom_graph", "tenant")
    assert run(
        engine,
        "SELECT weakdom_reaches('g', 1, 8), weakdom_reaches('own', 1, 8), "
        "(SELECT count(*) FROM weakdom_descendants('g', 1))",
    ) == [(True, False, 7)]
    assert list(wd.connect(engine)) == ["g", "own"]


def test_the_manual_s_mend_for_a_statement_that_meets_temp_file_limit(postgres):
    postgres.run(
        "CREATE TABLE e (s integer, t integer, views integer DEFAULT 0, note text)",
        "INSERT INTO e SELECT n / 2, n, 0, repeat('x', 1000) FROM generate_series(1, 2000) n",
    )
    built(postgres.store)
    limited, update = (
        session(postgres, "temp_file_limit=1MB", "work_mem=1MB"),
        "UPDATE e SET views = views + 1",
    )
    with pytest.raises(sa.exc.OperationalError, match="temp_file_limit"):
        run(limited, update)
    run(limited, "SET LOCAL work_mem = '16MB'", update)
    assert postgres.store.status("g").pending == 0


def test_another_program_can_attach_our_file_under_any_name(sqlite):
    sqlite.run("CREATE TABLE e (s integer, t integer, PRIMARY KEY (s, t))", "INSERT INTO e VALUES (1, 2)")
    graph = sqlite.store.attach("g", "e", "s", "t", guard_cycles=True)
    graph.build(effort="fast")
    with closing(sqlite3.connect(":memory:", isolation_level=None)) as other:
        other.execute("ATTACH ? AS other", [sqlite.engine.url.database])
        other.execute("INSERT INTO other.e VALUES (2, 3)")
        with pytest.raises(sqlite3.IntegrityError, match="cycle"):
            other.execute("INSERT INTO other.e VALUES (3, 1)")
    assert graph.descendants(1) == {2, 3}
