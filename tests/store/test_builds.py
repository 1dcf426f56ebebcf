"""Rebuilds, snapshots, and what happens at the same time as them."""

import pickle
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import weakdom_index as wd
from weakdom_index.store.builds import snapshot

from .. import families
from ..oracle import assert_pairs, random_dag

CHAIN = [(node, node + 1) for node in range(40)]
PHASES = ["finding spans", "storing labels", "going into service", "clearing the old index"]


def once_at(phase, action):
    """A progress callback that acts when the phase first begins."""
    waiting = [action]
    return lambda now, *_: waiting.pop()() if now == phase and waiting else None


def test_rebuild_keeps_the_options(store):
    stored = store.create("g", [(1, 2), (2, 1)])
    stored.build(3, "fast", "condense", seed=5, span_budget=2)
    status = stored.build(dimensions=2)
    assert (status.dimensions, status.effort, status.cycles, status.seed, status.span_budget) == (
        2,
        "fast",
        "condense",
        5,
        2,
    )


def test_rebuild_starts_from_the_previous_coordinates(db):
    graph = random_dag(0, 300, 2)
    stored = db.store.create("g", graph, build={"dimensions": 2, "effort": "fast"})
    db.run("UPDATE weakdom_label SET x0 = x1, x1 = x0")
    marked = dict(db.run("SELECT node, x0 FROM weakdom_coordinates"))

    def drift():
        now = dict(db.run("SELECT node, x0 FROM weakdom_coordinates"))
        return sum(abs(now[node] - rank) for node, rank in marked.items())

    stored.add_edges([(0, 300), (301, 1)])
    stored.add_nodes([302])
    stored.build()
    warm = drift()
    graph.add_edges_from([(0, 300), (301, 1)])
    assert_pairs(stored.load(), graph)
    stored.build(fresh=True)
    assert 3 * warm < drift()


def test_status_reports_the_drawing_and_what_is_pending(store):
    stored = store.create("g", [(0, 1), (0, 2), (1, 4), (2, 5), (3, 4), (3, 5)])
    assert (stored.status().built, stored.status().rebuild_due) == (False, True)
    status = stored.build(2)
    assert (status.nodes, status.edges, status.fips, status.lower_bound, status.optimal, status.k) == (
        6,
        6,
        1,
        1,
        True,
        6,
    )
    assert (status.candidate_share, status.stale) == (0, False)
    stored.add_edges([(5, 6)])
    assert (stored.status().pending, stored.status().stale, stored.status().rebuild_due) == (1, True, False)
    assert stored.build(span_budget=0).candidate_share > 0


@pytest.mark.parametrize("phase", PHASES)
def test_reads_and_writes_go_on_during_a_build(db, phase):
    stored = db.attach_links(CHAIN)
    stored.build()
    stored.add_edges([(40, 41)])

    def meanwhile():
        assert stored.reaches(0, 41)
        db.run("DELETE FROM link WHERE child = 30")
        assert stored.count_descendants(0) == 29

    assert stored.build(progress=once_at(phase, meanwhile)).pending == 1
    assert (stored.reaches(0, 35), stored.reaches(30, 41)) == (False, True)


def test_transaction_that_spans_a_whole_build_is_not_lost(postgres):
    stored = postgres.attach_links(CHAIN)
    with postgres.engine.begin() as slow:
        slow.exec_driver_sql("DELETE FROM link WHERE child = 30")
        postgres.run("INSERT INTO link VALUES (40, 41)")  # a later log id, committed first
        assert stored.build().pending == 0
    assert (stored.reaches(0, 35), stored.reaches(30, 41)) == (False, True)


def test_reader_keeps_its_snapshot_across_a_build(db):
    stored = db.store.create("g", CHAIN, build={})
    with db.engine.connect() as reader:
        reader.exec_driver_sql("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ" if db.postgres else "BEGIN")
        old = wd.connect(reader)["g"]
        stored.remove_edges([(29, 30)])
        stored.build()
        assert (old.count_descendants(0), stored.count_descendants(0)) == (40, 29)


@pytest.mark.parametrize("phase", PHASES[:3])
def test_overtaken_build_is_refused(db, phase):
    stored = db.store.create("g", CHAIN, build={})

    def overtake():
        stored.remove_edges([(29, 30)])
        stored.build()

    with pytest.raises(wd.ConflictError, match="another build"):
        stored.build(progress=once_at(phase, overtake))
    assert (stored.reaches(0, 35), stored.verify()) == (False, [])
    assert db.value("SELECT count(*) FROM weakdom_label") == 41


@pytest.mark.parametrize("level", ["READ COMMITTED", "REPEATABLE READ", "SERIALIZABLE"])
def test_racing_writers_cannot_close_a_cycle(db, level):
    db.store.create("g", [(1, 2), (3, 4)], build={})
    engine = db.make_engine(isolation_level=level if db.postgres else "SERIALIZABLE")
    both_have_read = threading.Barrier(2)

    def add(edge):
        try:
            with engine.begin() as connection:
                if not db.postgres and level != "READ COMMITTED":
                    connection.exec_driver_sql("BEGIN")
                stored = wd.connect(connection)["g"]
                both_have_read.wait(60)
                return stored.add_edges([edge])
        except (wd.CycleError, wd.ConflictError):
            return 0

    with ThreadPoolExecutor(2) as pool:
        assert sorted(pool.map(add, [(2, 3), (4, 1)])) == [0, 1]
    assert db.store["g"].build().edges == 3


def test_cycle_among_many_new_edges_is_named(store):
    stored = store.create("g", CHAIN, build={})
    with pytest.raises(wd.CycleError) as caught:
        stored.add_edges([(40, leaf) for leaf in range(100, 400)] + [(399, 39)])
    assert sorted(caught.value.cycle) == [39, 40, 399]
    assert not stored.status().stale


def test_removing_by_a_key_of_the_wrong_type_is_refused(store):
    with pytest.raises(wd.InputError, match="keys are int"):
        store.create("g", CHAIN).remove_edges([("1", "2")])


def test_load_draws_nothing_when_nothing_is_pending(store, monkeypatch):
    stored = store.create("g", random_dag(0, 50), build={"effort": "fast"})
    for name in ("carried_layout", "lay_out"):
        monkeypatch.delattr(snapshot, name)
    assert stored.load().drawing.fips == stored.status().fips


def test_snapshot_knows_whether_it_is_current(store):
    stored = store.create("g", CHAIN, build={})
    first = stored.load()
    assert first.is_current()
    assert first.refresh() is first
    stored.add_edges([(40, 41)])
    second = first.refresh()
    assert (first.is_current(), 41 in first, second.reaches(0, 41)) == (False, False, True)
    assert first.version != second.version
    assert pickle.loads(pickle.dumps(second)).reaches(0, 41)


def test_snapshot_of_a_rolled_back_write_is_not_current(db):
    db.store.create("g", CHAIN, build={})
    with db.engine.connect() as connection:
        stored = wd.connect(connection)["g"]
        stored.add_edges([(40, 41)])
        loaded = stored.load()
        connection.rollback()
        stored.add_edges([(40, 42)])
        assert not loaded.is_current()


DAMAGE = {
    "missing row": "DELETE FROM weakdom_label WHERE x0 = {seventh}",
    "wild coordinate": "UPDATE weakdom_label SET x1 = 2000000000 WHERE x0 = {seventh}",
    "no coordinate": "UPDATE weakdom_label SET x1 = NULL WHERE x0 = {seventh}",
    "wild position": "UPDATE weakdom_label SET down_position = -5, up_position = -5 WHERE x0 = {seventh}",
    "wrong key": "UPDATE weakdom_label SET node = 'seven' WHERE x0 = {seventh}",
    "wrong record": "UPDATE weakdom_build SET record = '[1'",
    "missing record": "DELETE FROM weakdom_build",
    "wrong spans": None,
}


@pytest.mark.parametrize("damage", DAMAGE)
def test_damage_is_found_and_a_build_mends_it(db, damage):
    stored = db.store.create("g", graph := random_dag(0, 30, 3), build={"effort": "fast", "dimensions": 2})
    spans = (
        "UPDATE weakdom_label SET down_spans = '{[0,9)}', up_spans = '{[0,9)}'"
        if db.postgres
        else "UPDATE weakdom_span SET length = high"
    )
    db.run((DAMAGE[damage] or spans).replace("{seventh}", "(SELECT 7 * spacing FROM weakdom_build)"))
    if damage in ("wild position", "wrong spans"):  # which a snapshot does not read
        assert_pairs(stored.load(), graph)
    else:
        with pytest.raises(wd.DamagedIndexError, match="weakdom build"):
            stored.load()
    assert "damaged" in stored.verify()[0]
    stored.build(effort="fast")
    assert_pairs(stored, graph)
    assert db.value("SELECT count(*) FROM weakdom_label") == 30


@pytest.mark.parametrize("pending", [False, True])
@pytest.mark.parametrize("write", ["DELETE FROM link WHERE child = 30", "INSERT INTO link VALUES (9, 100)"])
def test_verify_finds_a_write_that_left_no_trace(db, write, pending):
    stored = db.attach_links([*CHAIN, (100, 101)])
    stored.build()
    db.run(write, "DELETE FROM weakdom_change")
    if pending:
        stored.add_edges([(101, 102)])
    assert "no trace" in stored.verify()[0]


def test_a_rebuild_searches_again_once_fips_have_piled_up(store):
    chain = [(node, node + 1) for node in range(100, 400)]
    stored = store.create(
        "g", [*families.sparse_dag(40, 90, 0).edges, *chain], build={"effort": "fast", "dimensions": 2}
    )
    stored.add_edges([(400, 401)])
    assert stored.build().k is None
    stored.remove_edges(chain)
    assert stored.build().k > 300
