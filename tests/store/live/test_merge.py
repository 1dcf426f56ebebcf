"""A MERGE is logged and guarded, also where PostgreSQL's transition tables are wrong."""

import pytest
import sqlalchemy as sa

from ...databases import own_server, postgres_sandbox
from .support import CHAIN, assert_exact, built, make_chain

MOVE = "MERGE INTO e USING (SELECT 1) one ON s = {} WHEN MATCHED THEN UPDATE SET s = {}, t = {}"
BOTH = (
    "MERGE INTO e USING (VALUES (0, 20, 21), (6, 6, 8)) given(old, s, t) ON e.s = given.old "
    "WHEN NOT MATCHED THEN INSERT VALUES (given.s, given.t) WHEN MATCHED THEN UPDATE SET t = given.t"
)


@pytest.fixture(scope="module", params=[16, 18])
def versioned(request):
    with own_server(request.param) as server:
        yield server


@pytest.fixture
def db(versioned):
    with postgres_sandbox(versioned) as db:
        yield db


def partition(db):
    db.run(
        "CREATE TABLE e (s integer, t integer) PARTITION BY RANGE (s)",
        "CREATE TABLE low PARTITION OF e FOR VALUES FROM (0) TO (5)",
        "CREATE TABLE high PARTITION OF e FOR VALUES FROM (5) TO (99)",
    )
    db.insert("e", CHAIN)


@pytest.mark.parametrize("table", ["e", "low"])
def test_rows_that_move_between_partitions(db, table):
    partition(db)
    graph = built(db.store, table=table)
    for write in MOVE.format(2, 6, 2), BOTH, MOVE.format(7, 1, 4):
        db.run(write)
        assert_exact(db, graph, table)
    assert graph.verify() == []


def test_the_guard_sees_a_row_that_moves(db):
    partition(db)
    graph = built(db.store, guard_cycles=True)
    with pytest.raises(sa.exc.IntegrityError, match="would close a cycle"):
        db.run(MOVE.format(1, 8, 2))
    db.run("UPDATE e SET s = t, t = s")
    assert_exact(db, graph)


def test_an_insert_and_a_merge_in_one_statement(db):
    make_chain(db)
    graph = built(db.store)
    db.run(
        "WITH added AS (INSERT INTO e VALUES (8, 9)) "
        "MERGE INTO e USING (SELECT 1) one ON FALSE WHEN NOT MATCHED THEN INSERT VALUES (9, 10)"
    )
    assert graph.descendants(7) == {8, 9, 10}
