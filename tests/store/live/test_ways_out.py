"""With any of our objects missing, no answer is wrong, and attach, repair or drop mends it."""

from contextlib import suppress

import pytest
import sqlalchemy as sa

import weakdom_index as wd

from .support import (
    CHAIN,
    CUT,
    CYCLE,
    assert_answers,
    assert_exact,
    assert_exact_now_and_after_a_build,
    built,
    built_chain,
    drop_every_table,
    make_chain,
    run,
    ways_to_lose_an_object,
)

pytestmark = pytest.mark.filterwarnings("ignore:weakdom. .*attach it again")


def is_ours(name):
    return name.startswith("weakdom_")


@pytest.mark.parametrize("share", [0, *(pytest.param(n, marks=pytest.mark.slow) for n in range(1, 16))])
def test_loss_of_any_one_object(db, share):
    """Every table is lost in the first share, and a sixteenth of the other objects in each."""
    built_chain(db, guard_cycles=True)
    every = ways_to_lose_an_object(db)
    tables = [loss for loss in every if loss.upper().startswith("DROP TABLE")]
    for loss in [loss for loss in every if loss not in tables][share::16] + tables * (share == 0):
        graph = built(db.store, guard_cycles=True, exist_ok=True)
        db.run(loss)
        with suppress(sa.exc.DBAPIError):
            db.run(CYCLE)
            assert db.store.status("g").problems, loss
            db.run("DELETE FROM e WHERE s = 8")
        with suppress(sa.exc.DBAPIError):
            db.run(CUT)
        try:
            assert_exact(db, graph)
        except wd.StoreError as error:
            assert "weakdom repair" in str(error), loss
        db.store.repair_all()
        assert_exact(db, db.store.attach("g", "e", "s", "t", guard_cycles=True, exist_ok=True))
        assert len(ways_to_lose_an_object(db)) == len(every), loss
        db.run(CUT, "INSERT INTO e VALUES (4, 5)")


def test_attach_after_every_table_was_dropped(db):
    built_chain(db, guard_cycles=True)
    drop_every_table(db)
    make_chain(db)
    graph = built(db.store)
    db.run(CUT)
    assert_exact(db, graph)


def test_sqlite_renames_pass_after_every_table_was_dropped(sqlite):
    built_chain(sqlite)
    metadata = sa.MetaData()
    metadata.reflect(sqlite.engine)
    metadata.drop_all(sqlite.engine)
    make_chain(sqlite)
    sqlite.store.repair_all()
    sqlite.run("ALTER TABLE e RENAME TO f", "ALTER TABLE f RENAME s TO u")


@pytest.mark.parametrize("mend", ["repair_all", "drop", "attach", "upgrade"])
def test_writes_pass_again_after_a_tool_dropped_only_our_tables(db, mend):
    built_chain(db, guard_cycles=True)
    drop_every_table(db, only=is_ours)
    arguments = {"drop": ["g"], "attach": ["g", "e", "s", "t"]}
    getattr(db.store, mend)(*arguments.get(mend, []))
    db.engine.dispose()  # a connection to SQLite keeps the old triggers until it next reads
    db.run("INSERT INTO e VALUES (8, 9)", CUT, "ALTER TABLE e RENAME TO f")


def keep_only_tables_and_indexes(db):
    while losses := [
        loss for loss in ways_to_lose_an_object(db) if loss.split()[1].upper() not in ("TABLE", "INDEX")
    ]:
        db.run(losses[0])


@pytest.mark.parametrize("without", [(), ("weakdom_graph", "weakdom_label")])
def test_copy_of_only_tables_and_indexes(db, without):
    """Some tools also leave out the tables whose columns have types that they do not know."""
    make_chain(db)
    db.store.upgrade()
    keep_only_tables_and_indexes(db)
    db.run("DELETE FROM weakdom_version")
    drop_every_table(db, only=without.__contains__)
    attached, imported = built(db.store), db.store.create("h", CHAIN, build={"effort": "fast"})
    db.run(CUT, "INSERT INTO e VALUES (8, 9)")
    imported.remove_edges([(4, 5)])
    assert_exact(db, attached)
    assert_exact(db, imported)


def test_imported_graph_whose_table_lost_its_triggers(db):
    graph = db.store.create("g", CHAIN, build={"effort": "fast"})
    db.run("DROP TRIGGER weakdom_edge_delete" + " ON weakdom_edge" * db.postgres)
    db.run("DELETE FROM weakdom_edge WHERE source = '4'")
    edges = set(CHAIN) - {(4, 5)}
    assert_answers(graph, edges)
    assert db.store.status("g").problems
    assert db.store.repair_all() == ["g"]
    assert_answers(graph, edges)
    assert not graph.build(effort="fast").stale
    assert_answers(graph, edges)


def test_build_by_a_superuser_leaves_the_owner_in_charge(postgres):
    make_chain(postgres)
    owner = wd.connect(postgres.role("GRANT CREATE ON SCHEMA public TO {}", "ALTER TABLE e OWNER TO {}"))
    built(owner, guard_cycles=True)
    for change in ("ALTER s SET NOT NULL", "ALTER s TYPE text, ALTER t TYPE text"):
        postgres.run(f"ALTER TABLE e {change}", "DROP FUNCTION weakdom_behind_cycles")
        postgres.store.repair("g").build(effort="fast")
        postgres.run("ALTER TABLE e ALTER t SET STATISTICS 50")
        postgres.store["g"].build(effort="fast")
        assert postgres.run(
            "SELECT DISTINCT proowner::regrole::text FROM pg_proc WHERE starts_with(proname, 'weakdom_')"
        ) == [(postgres.roles[0],)]
    assert not owner.repair("g").build(effort="fast").stale
    owner.drop("g")


def test_move_on_a_generated_column_names_the_mend(db):
    db.run("CREATE TABLE e (t integer PRIMARY KEY, s integer GENERATED ALWAYS AS (nullif(t - 1, 0)) STORED)")
    db.insert("e (t)", [(1,), (2,), (3,)])
    graph = built(db.store)
    for write in (lambda: graph.move(3, 1), lambda: graph.remove_edges([(2, 3)])):
        with pytest.raises(wd.InputError, match=r"'s' of 'e' is generated.*computed from"):
            write()
    assert_exact_now_and_after_a_build(db, graph)


def test_table_that_the_owner_may_no_longer_read_still_takes_writes(postgres):
    make_chain(postgres)
    role = postgres.role("GRANT CREATE ON SCHEMA public TO {}", "GRANT SELECT, TRIGGER ON e TO {}")
    built(wd.connect(role))
    postgres.run(f"REVOKE ALL ON e FROM {postgres.roles[0]}")
    run(postgres.engine, CUT)
    assert_exact(postgres, postgres.store["g"])
