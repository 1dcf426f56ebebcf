"""Every graph and every option of ``attach`` outlives an upgrade. The databases are in released/."""

import random

import networkx as nx
import pytest
import sqlalchemy as sa

import weakdom_index as wd

from ..oracle import assert_pairs, assert_samples
from .released.opening import CASES, RELEASES, Upgraded

KEPT = "table built pending nodes edges dimensions effort cycles seed span_budget fips built_at"


def rows_of(old, case):
    with old.engine.connect() as connection:
        return {tuple(row) for table in case.tables for row in connection.execute(table.select())}


def assert_guard(old, case):
    """A cycle in raw SQL fails if the graph is guarded, and only then."""
    with old.engine.connect() as connection:
        if case.options.get("guard_cycles"):
            with pytest.raises(sa.exc.DBAPIError, match="cycle"):
                connection.execute(case.link(5, 1))
        else:
            connection.execute(case.link(5, 1))


def assert_removal(old, case):
    """Removes the edge from 3 to 7 and puts it back."""
    stored, edge = old.store[case.name], (case.key(3), case.key(7))
    graph, before = old.expected(case.name), rows_of(old, case)
    if case.removal == "refuses":
        with pytest.raises(wd.InputError):
            stored.remove_edges([edge])
        assert rows_of(old, case) == before
        return
    assert stored.remove_edges([edge]) == 1
    after = rows_of(old, case)
    assert set(old.expected(case.name).edges) == graph.edges - {edge}
    assert (len(before - after), len(after - before)) == (1, int(case.removal != "deletes"))
    if case.is_tree:
        root = dict(zip(case.table.c.keys(), *(after - before), strict=True))
        assert case.ends(None, 7).items() <= root.items()
    assert not stored.reaches(*edge, missing_ok=True)
    assert stored.add_edges([edge]) == 1
    assert nx.utils.graphs_equal(old.expected(case.name), graph)
    assert len(rows_of(old, case)) == len(before)


@pytest.mark.parametrize("release", RELEASES)
def test_builds_and_pending_changes_are_kept(db, release):
    old = Upgraded(db, release)
    assert list(old.store) == sorted(old.graphs)
    for name, facts in old.graphs.items():
        status = old.store[name].status()
        if name in ("broken", "partitioned"):  # the second may have missed a MERGE
            assert (status.problems, status.rebuild_due) == ((), True)
            continue
        for fact in KEPT.split():
            assert getattr(status, fact) == facts["status"][fact], (name, fact)
        assert (status.problems, status.rebuild_due) == ((), not status.built), name
        assert old.store[name].verify() == []
        rows = db.run(f"SELECT node, x0, x1 FROM weakdom_coordinates WHERE graph = '{name}'")
        assert sorted(map(list, rows)) == facts["coordinates"]
    # Any option that differs from the stored one would raise GraphExists.
    for case in old.attached:
        case.attach(old.store, exist_ok=True)


# For some graphs, what breaks the seal of format 0003 and leaves no trace in the log.
BREAKS_ON_POSTGRESQL = {
    "plain": ["ALTER TABLE plain ALTER t TYPE bigint"],
    "stamped": ["ALTER TABLE stamped DISABLE TRIGGER USER", "ALTER TABLE stamped ENABLE TRIGGER USER"],
    "partitioned": [],
    "access": ["ALTER TABLE deputy RENAME s TO x", "ALTER TABLE deputy RENAME x TO s"],
    "own_int": ["ALTER TABLE weakdom_node DISABLE TRIGGER USER"],
    "own_text": [],
}
BREAKS_ON_SQLITE = {
    "stamped": ["CREATE UNIQUE INDEX one_time ON stamped (created_at)"],
    "access": ["CREATE TRIGGER stop AFTER DELETE ON deputy BEGIN SELECT RAISE(IGNORE); END"],
    "own_int": ["CREATE INDEX theirs ON weakdom_node (node)"],
    "own_text": [],
}


def test_labels_that_were_in_doubt_stay_so_and_no_others(db):
    breaks = BREAKS_ON_POSTGRESQL if db.postgres else BREAKS_ON_SQLITE
    old = Upgraded(db, "0003", first=[statement for some in breaks.values() for statement in some])
    built = {name for name, facts in old.graphs.items() if facts["status"]["built"]}
    assert {name for name in built if old.store[name].status().rebuild_due} == {*breaks, "broken"}


def test_a_seal_that_counts_schema_changes_is_judged_by_its_count(sqlite):
    """The last column of that table has no index, so it could have been dropped and added again unseen."""
    old = Upgraded(sqlite, "0003", first=["DROP VIEW crowded_page"])
    assert old.store["counted"].status().rebuild_due
    assert not old.store["plain"].status().rebuild_due


def test_upgrade_makes_a_lost_table_of_turns_again(db):
    old = Upgraded(db, "0003", first=["DROP TABLE weakdom_lock"])
    assert_guard(old, CASES["tenants"])
    assert_removal(old, CASES["tenants"])


@pytest.mark.parametrize("release", RELEASES)
def test_answers_stay_exact_through_writes_and_builds(db, release):
    old, rng = Upgraded(db, release), random.Random(0)
    reader = wd.connect(old.reader)
    for _ in old.stages(old.graphs):
        for name in old.graphs:
            graph = old.expected(name)
            assert_pairs(reader[name], graph)
            assert_samples(reader[name], graph, rng, samples=1)
            loaded = old.store[name].load()
            assert len(loaded) == len(graph)
            assert_pairs(loaded, graph)


@pytest.mark.parametrize("release", RELEASES)
def test_guards_and_ways_of_removal_still_act(db, release):
    old = Upgraded(db, release)
    cases = [case for case in old.attached if case.name != "misjudged"]
    for _ in old.stages([case.name for case in cases]):
        for case in cases:
            assert_guard(old, case)
            assert_removal(old, case)


@pytest.mark.parametrize("release", RELEASES)
def test_a_row_that_was_misjudged_as_a_bare_edge_is_not_deleted(db, release):
    old = Upgraded(db, release)
    for _ in old.stages(["misjudged"]):
        assert_removal(old, CASES["misjudged"])
