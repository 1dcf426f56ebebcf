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
        return {tuple(row) for row in connection.execute(case.table.select())}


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
        for fact in KEPT.split():
            assert getattr(status, fact) == facts["status"][fact], (name, fact)
        assert (status.problems, status.rebuild_due) == ((), not status.built), name
        assert old.store[name].verify() == []
        rows = db.run(f"SELECT node, x0, x1 FROM weakdom_coordinates WHERE graph = '{name}'")
        assert sorted(map(list, rows)) == facts["coordinates"]
    # Any option that differs from the stored one would raise GraphExists.
    for case in old.attached:
        case.attach(old.store, exist_ok=True)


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
