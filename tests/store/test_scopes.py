"""Expressions and graphs follow SQLAlchemy's correlation and schemas, and PostgreSQL's search path."""

import pytest
import sqlalchemy as sa
from sqlalchemy import orm

import weakdom_index as wd

pytestmark = pytest.mark.filterwarnings("error::sqlalchemy.exc.SAWarning")


class Base(orm.DeclarativeBase):
    pass


class User(Base):
    __tablename__ = "person"
    id: orm.Mapped[int] = orm.mapped_column(primary_key=True)


class Grant(Base):
    __tablename__ = "access"
    user: orm.Mapped[int] = orm.mapped_column("user_id", primary_key=True)
    folder: orm.Mapped[int] = orm.mapped_column(primary_key=True)


@pytest.mark.parametrize("aliased", [False, True])
@pytest.mark.parametrize("pending", [False, True])
def test_select_of_starts_keeps_its_correlation(db, aliased, pending):
    stored = db.attach_links([(1, 2), (2, 3), (5, 6)] + [(2, leaf) for leaf in range(100, 400)])
    stored.build(effort="fast")
    stored.add_edges([(100, 500)] * pending)
    Base.metadata.create_all(db.engine)
    db.insert("person", [(1,), (2,), (3,), (4,)])
    db.insert("access", [(1, 1), (2, 5), (4, 5), (4, 2)])
    sql, user = stored.sql, orm.aliased(User) if aliased else User
    mine, users = sa.select(Grant.folder).where(Grant.user == user.id), sa.select(user.id).order_by(user.id)
    rows = sql.closure(mine)
    for listing in (
        sql.descendants(mine),
        sql.descendants(sql.ancestors(mine, include_self=True)),
        rows.with_only_columns(rows.selected_columns.target),
    ):
        assert db.column(users.where(sa.literal(3).in_(listing))) == [1, 4]
    assert db.column(users.where(sql.descendants(mine, max_depth=1).exists())) == [1, 2, 4]
    assert db.column(users.where(sa.literal(5).in_(sql.common_ancestors(mine)))) == [2]
    # As for any subquery in FROM, nothing is correlated here.
    below = sql.descendants(sa.select(Grant.folder).where(Grant.user == 2)).subquery()
    assert db.column(
        sa.select(Grant.user).join(below, below.c.node == Grant.folder + 1).order_by(Grant.user)
    ) == [2, 4]


def make_tenants(postgres):
    for schema, edge in ("public", (1, 2)), ("one", (1, 3)), ("two", (1, 4)):
        postgres.run(
            f"CREATE SCHEMA IF NOT EXISTS {schema}", f"CREATE TABLE {schema}.e (s integer, t integer)"
        )
        postgres.insert(f"{schema}.e", [edge])


def test_schema_translate_map(postgres):
    make_tenants(postgres)
    table = sa.Table("e", sa.MetaData(), sa.Column("s", sa.Integer), sa.Column("t", sa.Integer))
    one, two = (
        postgres.engine.execution_options(schema_translate_map={None: name}) for name in ("one", "two")
    )
    wd.connect(two).create("so that the ids differ", [(1, 2)])
    graphs = [
        wd.connect(engine).attach("g", table, "s", "t", exist_ok=True)
        for engine in (postgres.engine, one, two)
    ]
    graphs[1].add_edges([(3, 5)])
    assert [graph.descendants(1) for graph in graphs] == [{2}, {3, 5}, {4}]
    for graph in graphs:
        graph.build()
        for engine, below in (one, [3, 5]), (two, [4]):
            with engine.connect() as connection:
                assert (
                    sorted(connection.scalars(sa.select(table.c.t).where(graph.sql.reaches(1, table.c.t))))
                    == below
                )
                assert sorted(connection.scalars(graph.sql.descendants([1]))) == below
                assert sorted(connection.scalars(graph.sql.leaves())) == below[-1:]
                assert connection.scalar(sa.select(graph.sql.distance(1, below[0]))) == 1
                assert len(connection.execute(graph.sql.closure(1)).all()) == len(below) + 1


def test_named_schema_mapped_to_a_table_that_is_not_attached(postgres):
    make_tenants(postgres)
    table = sa.Table(
        "e", sa.MetaData(), sa.Column("s", sa.Integer), sa.Column("t", sa.Integer), schema="tenant"
    )
    one, two = (
        postgres.engine.execution_options(schema_translate_map={"tenant": name}) for name in ("one", "two")
    )
    below = wd.connect(one).attach("g", table, "s", "t").sql.descendants(1)
    with one.connect() as connection:
        assert connection.scalars(below).all() == [3]
    with two.connect() as connection, pytest.raises(sa.exc.DBAPIError, match=r"not attached to two\.e"):
        connection.execute(below)


def test_sqlite_refuses_a_map_to_another_database(sqlite):
    below = sqlite.attach_links([(1, 2)]).sql.descendants(1)
    engine = sqlite.engine.execution_options(schema_translate_map={None: "other"})
    with engine.connect() as connection, pytest.raises(wd.InputError, match="attach the table there"):
        connection.execute(below)


def test_new_graph_goes_into_the_first_schema_of_the_search_path(postgres):
    make_tenants(postgres)
    postgres.store.create("shared", [(1, 2)])
    postgres.store.attach("g", "e", "s", "t")
    store = wd.connect(postgres.make_engine(connect_args={"options": "-c search_path=one,public"}))
    store.create("mine", [(1, 2)])
    assert (store.attach("g", "e", "s", "t").descendants(1), store["shared"].descendants(1)) == ({3}, {2})
    assert (list(store), list(postgres.store)) == (["g", "mine", "shared"], ["g", "shared"])
