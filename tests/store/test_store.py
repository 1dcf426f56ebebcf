"""Creating and dropping graphs, and sharing the user's connections."""

import pytest
import sqlalchemy as sa

import weakdom_index as wd
from weakdom_index.store.backend import backend_named


def test_taken_name_is_refused_and_the_graph_kept(store):
    store.create("g", [(1, 2)])
    with pytest.raises(wd.GraphExists):
        store.create("g", [(3, 4)])
    assert store["g"].descendants(1) == {2}


@pytest.mark.parametrize("build", [None, {}])
def test_replace_serves_handles_that_are_already_open(store, build):
    old = store.create("g", [(1, 2), (2, 3)], build={"dimensions": 2})
    store.create("g", [(3, 1)], replace=True, build=build)
    assert (old.descendants(3), 2 in old) == ({1}, False)
    assert (old.status().dimensions, old.status().stale, old.verify()) == (2, build is None, [])


def test_replace_may_change_the_type_of_keys(store):
    store.create("g", [(1, 2)], build={})
    assert store.create("g", [("a", "b")], replace=True).descendants("a") == {"b"}


@pytest.mark.parametrize(
    "edges",
    [
        [(1, "a")],
        [(1.5, 2.5)],
        [(2**63, 1)],
        [("a\0", "b")],
        [("\ud800", "b")],
        [("é" * 501, "b")],
        [(True, False)],
    ],
)
def test_keys_that_cannot_be_stored_write_nothing(store, edges):
    with pytest.raises(wd.InputError):
        store.create("g", edges)
    assert list(store) == []


def test_failed_import_keeps_the_graph_it_was_to_replace(store):
    store.create("g", [(1, 2)], build={})
    with pytest.raises(wd.CycleError):
        store.create("g", [(5, 6), (6, 5)], replace=True, build={})
    assert store["g"].descendants(1) == {2}


def test_mistyped_name_suggests_near_ones(store):
    store.create("lineage")
    with pytest.raises(wd.GraphNotFound, match="did you mean 'lineage'"):
        store["linage"]


def test_drop_leaves_no_row_and_open_handles_fail(db):
    old = db.store.create("g", [(1, 2), (2, 3)], build={})
    old.add_nodes([7])
    db.store.drop("g")
    for table in backend_named(db.engine.dialect.name).schema.declare().tables:
        assert db.value(f"SELECT count(*) FROM {table}") == 0
    db.store.create("g", [(1, 2)], build={})
    for use in (
        lambda: old.reaches(1, 2),
        lambda: old.descendants(1),
        old.status,
        lambda: old.add_edges([(8, 9)]),
    ):
        with pytest.raises(wd.GraphNotFound):
            use()


@pytest.mark.parametrize("commit", [False, True])
def test_their_transaction_is_theirs_to_commit(db, commit):
    with db.engine.connect() as connection:
        stored = wd.connect(connection).create("g", [(1, 2)])
        stored.build()
        stored.add_edges([(2, 3)])
        assert stored.reaches(1, 3)
        connection.commit() if commit else connection.rollback()
    assert list(db.store) == ["g"] * commit


def test_refused_write_keeps_the_rest_of_their_transaction(db):
    db.store.create("g", [(1, 2)])
    with db.engine.begin() as connection:
        stored = wd.connect(connection)["g"]
        stored.add_edges([(2, 3)])
        with pytest.raises(wd.CycleError):
            stored.add_edges([(3, 4), (4, 1)])
    assert db.store["g"].descendants(1) == {2, 3}


def test_a_query_leaves_their_connection_as_it_was(db):
    db.store.create("g", [(1, 2)], build={})
    with db.engine.connect() as connection:
        assert wd.connect(connection)["g"].reaches(1, 2)
        assert not connection.in_transaction()


@pytest.mark.parametrize("as_connection", [False, True])
def test_writes_are_atomic_under_autocommit(db, as_connection):
    engine = db.make_engine(isolation_level="AUTOCOMMIT")
    with engine.connect() as connection:
        stored = wd.connect(connection if as_connection else engine).create("g", [(1, 2)], build={})
        with pytest.raises(wd.CycleError):
            stored.add_edges([(2, 3), (3, 1)])
        stored.add_edges([(2, 4)])
        assert db.store["g"].descendants(1) == {2, 4}


def test_psycopg2(postgres):
    stored = wd.connect(postgres.make_engine("postgresql+psycopg2")).create("g", [("a\tb", "5%")])
    stored.build()
    stored.add_edges([("5%", "c")])
    assert stored.descendants("a\tb") == stored.load().descendants("a\tb") == {"5%", "c"}


def test_no_lock_setting_or_prepared_statement_outlives_a_transaction(postgres):
    with wd.connect(postgres.libpq_url) as store:
        stored = store.create("g", [(1, 2)], build={})
        stored.add_edges([(2, 3)])
        assert all(stored.reaches(1, 3) for _ in range(8))
        stored.build()
        with store._database.engine.connect() as connection:
            left = connection.exec_driver_sql(
                "SELECT name FROM pg_prepared_statements "
                "UNION ALL SELECT name FROM pg_settings WHERE source = 'session' "
                "UNION ALL SELECT mode FROM pg_locks WHERE locktype = 'advisory' AND pid = pg_backend_pid()"
            )
            assert left.all() == []


def test_percent_sign_in_a_url_and_a_file_name(postgres, tmp_path):
    url = sa.make_url(postgres.url).update_query_dict({"application_name": "100%"})
    for place in (url.render_as_string(hide_password=False), tmp_path / "100%41?.db"):
        with wd.connect(place) as store:
            assert store.create("g", [(1, 2)]).reaches(1, 2)
    assert (tmp_path / "100%41?.db").exists()


def test_in_memory_database():
    assert wd.connect(":memory:").create("g", [(1, 2)], build={}).reaches(1, 2)


def test_other_dialect_is_refused_by_name():
    with pytest.raises(wd.InputError, match="mysql"):
        wd.connect("mysql:///app")


@pytest.mark.parametrize(
    "url",
    [
        "postgresql://me:hunter2@/app?host={folder}",
        "postgresql://me@/app?host={folder}&password=hunter2",
        "postgresql://me:x@hunter2@/app?host={folder}",
        "postgresql:/me:hunter2@/app",
        "host={folder} password=hunter2",
    ],
)
def test_errors_show_no_password(url, tmp_path):
    with pytest.raises(wd.WeakdomError) as caught:
        list(wd.connect(url.format(folder=tmp_path)))
    assert "hunter2" not in str(caught.value)
