"""Writers take turns only within one value of the columns that both ends of an edge share."""

import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
import sqlalchemy as sa

import weakdom_index as wd

from .support import run, session


def tenants(db, tenant_type="text", **options):
    db.run(
        f"CREATE TABLE e (tenant {tenant_type}, s integer, t integer)",
        "INSERT INTO e VALUES ('a', 1, 2), ('a', 3, 4), ('b', 1, 2)",
    )
    graph = db.store.attach("g", "e", ("tenant", "s"), ("tenant", "t"), **options)
    graph.build(effort="fast")
    return graph


def test_an_open_transaction_holds_up_only_its_own_tenant(postgres):
    tenants(postgres, guard_cycles=True)
    impatient = session(postgres, "lock_timeout=50")
    for _ in "first", "later":
        with postgres.engine.connect() as busy:
            busy.exec_driver_sql("INSERT INTO e VALUES ('a', 2, 3)")
            run(impatient, "INSERT INTO e VALUES ('b', 2, 3), ('c', 1, 2)")
            with pytest.raises(sa.exc.OperationalError, match="lock timeout"):
                run(impatient, "INSERT INTO e VALUES ('b', 7, 8), ('a', 7, 8)")
            busy.commit()


@pytest.mark.parametrize("guard_cycles", [False, True])
def test_so_does_one_of_the_api(postgres, guard_cycles):
    tenants(postgres, guard_cycles=guard_cycles, rows="edges")
    impatient = wd.connect(session(postgres, "lock_timeout=50"))["g"]
    with postgres.engine.connect() as busy:
        wd.connect(busy)["g"].add_edges([(("a", 2), ("a", 3))])
        assert (
            impatient.add_edges([(("b", 2), ("b", 3))]) == impatient.remove_edges([(("b", 1), ("b", 2))]) == 1
        )
        impatient.move(("b", 3), ("b", 9))
        with pytest.raises(wd.ConflictError):
            impatient.add_edges([(("a", 4), ("a", 1))])


@pytest.mark.parametrize("level", ["READ COMMITTED", "REPEATABLE READ", "SERIALIZABLE"])
@pytest.mark.parametrize("has_written", [False, True])
def test_two_writers_of_one_tenant_cannot_close_a_cycle(postgres, level, has_written):
    graph = tenants(postgres, guard_cycles=True)
    if has_written:
        postgres.run("INSERT INTO e VALUES ('a', 8, 9)")
    engine, both_have_begun = postgres.make_engine(isolation_level=level), threading.Barrier(2)

    def add(edge):
        try:
            with engine.begin() as connection:
                connection.exec_driver_sql("SELECT count(*) FROM e")
                both_have_begun.wait(60)
                return connection.exec_driver_sql(f"INSERT INTO e VALUES {edge}").rowcount
        except sa.exc.DBAPIError:
            return 0

    with ThreadPoolExecutor(2) as pool:
        assert sorted(pool.map(add, [("a", 2, 3), ("a", 4, 1)])) == [0, 1]
    assert graph.build().edges == 4 + has_written


def test_a_column_that_only_some_links_share_is_no_scope(postgres):
    postgres.run(
        "CREATE TABLE e (k text, s integer, t integer)",
        "CREATE TABLE f (k text, s integer, j text, t integer)",
    )
    links = [wd.Link("e", ("k", "s"), ("k", "t")), wd.Link("f", ("k", "s"), ("j", "t"))]
    postgres.store.attach("g", links, guard_cycles=True)
    with postgres.engine.connect() as busy:
        busy.exec_driver_sql("INSERT INTO e VALUES ('a', 1, 2)")
        with pytest.raises(sa.exc.OperationalError, match="lock timeout"):
            run(session(postgres, "lock_timeout=50"), "INSERT INTO e VALUES ('b', 1, 2)")
