"""guard_cycles: no write, by whatever client, closes a cycle."""

import random
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
import sqlalchemy as sa

import weakdom_index as wd

EDGES = [(1, 2), (2, 3), (3, 4)]


@pytest.mark.parametrize("built", [False, True])
@pytest.mark.parametrize(
    ("write", "cycle"),
    [
        ("INSERT INTO link VALUES (4, 2)", "4 -> 2 -> 3 -> 4"),
        ("INSERT INTO link VALUES (9, 9)", "9 -> 9"),
        ("INSERT INTO link VALUES (4, 5), (5, 1)", "5 -> 1 -> 2 -> 3 -> 4 or 4 -> 5 -> 1 -> 2 -> 3"),
        ("UPDATE link SET parent = 3 WHERE child = 2", "3 -> 2 -> 3"),
    ],
)
def test_write_that_closes_a_cycle_fails_and_names_it(db, built, write, cycle):
    stored = db.attach_links(EDGES, guard_cycles=True)
    assert not built or stored.build().edges == 3
    with db.engine.connect() as connection:
        with pytest.raises(sa.exc.IntegrityError, match="would close a cycle in g") as caught:
            connection.exec_driver_sql(write)
        assert not db.postgres or any(named in str(caught.value) for named in cycle.split(" or "))
        connection.commit()
    assert db.run("SELECT * FROM link ORDER BY 2") == EDGES


def test_other_writes_pass(db):
    stored = db.attach_links(EDGES, guard_cycles=True)
    stored.build()
    db.run(
        "INSERT INTO link VALUES (1, 4), (4, NULL), (7, 1)",
        "DELETE FROM link WHERE child = 3",
        "INSERT INTO link VALUES (3, 2)",
    )
    assert stored.ancestors(2) == {1, 3, 7}


def test_statement_that_turns_a_path_round_is_judged_by_its_result(postgres):
    stored = postgres.attach_links(EDGES, guard_cycles=True)
    stored.build()
    postgres.run("UPDATE link SET parent = child, child = parent")
    assert stored.path(4, 1) == [4, 3, 2, 1]


def test_long_cycle_is_named_in_part(postgres):
    postgres.attach_links([(node, node + 1) for node in range(100)], guard_cycles=True)
    with pytest.raises(sa.exc.DBAPIError, match=r"100 -> 0 -> 1 .* 11 -> \.\.\. -> 100"):
        postgres.run("INSERT INTO link VALUES (100, 0)")


def test_the_api_still_raises_its_own_error(db):
    stored = db.attach_links(EDGES, guard_cycles=True)
    for write in (lambda: stored.add_edges([(4, 5), (5, 1)]), lambda: stored.move(1, 4)):
        with pytest.raises(wd.CycleError) as caught:
            write()
        assert {1, 2, 3, 4} <= set(caught.value.cycle)
    assert db.run("SELECT * FROM link ORDER BY 2") == EDGES


def test_tuples_and_roots_that_are_their_own_parents(db):
    db.run("CREATE TABLE e (tenant text, id integer, up integer NOT NULL, PRIMARY KEY (tenant, id))")
    db.store.attach("g", "e", ("tenant", "up"), ("tenant", "id"), self_loops="ignore", guard_cycles=True)
    db.run("INSERT INTO e VALUES ('a', 1, 1), ('a', 2, 1), ('b', 1, 2)")
    with pytest.raises(sa.exc.DBAPIError, match=r'\["a",2\] -> \["a",1\]' if db.postgres else "cycle"):
        db.run("UPDATE e SET up = 2 WHERE id = 1")


@pytest.mark.parametrize("level", ["READ COMMITTED", "REPEATABLE READ", "SERIALIZABLE"])
def test_two_transactions_cannot_close_one_together(postgres, level):
    postgres.attach_links([(1, 2), (3, 4)], guard_cycles=True).build()
    engine, both_have_begun = postgres.make_engine(isolation_level=level), threading.Barrier(2)

    def add(edge):
        try:
            with engine.begin() as connection:
                connection.exec_driver_sql("SELECT count(*) FROM link")
                both_have_begun.wait(60)
                return connection.exec_driver_sql(f"INSERT INTO link VALUES {edge}").rowcount
        except sa.exc.DBAPIError:
            return 0

    with ThreadPoolExecutor(2) as pool:
        assert sorted(pool.map(add, [(2, 3), (4, 1)])) == [0, 1]
    assert postgres.store["g"].build().edges == 3


def test_shuffled_edges_from_python_cost_sqlite_s_guard_linear_work(sqlite):
    """Its guard searches from each row, and in the order of these keys the searches would grow long."""
    sqlite.attach_links([], guard_cycles=True)

    def steps(nodes):
        keys = random.Random(0).sample(range(nodes), nodes)
        edges = sorted((keys[at - back], keys[at]) for at in range(5, nodes) for back in (1, 2, 5))
        counted = []
        with sqlite.engine.connect() as connection:
            stored = wd.connect(connection)["g"]
            connection.connection.set_progress_handler(lambda: counted.append(1), 100)
            assert stored.add_edges(edges) == len(edges)
            connection.connection.set_progress_handler(None, 0)
            connection.rollback()
        return len(counted)

    assert steps(800) < 6 * steps(200)
