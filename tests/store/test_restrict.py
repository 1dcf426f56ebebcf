"""``restrict`` gives what the plain statement gives once its rows are filtered in Python."""

import random
import sys

import networkx as nx
import pytest
import sqlalchemy as sa
from sqlalchemy import orm

import weakdom_index as wd

pytestmark = pytest.mark.filterwarnings(
    "error::sqlalchemy.exc.SAWarning", "ignore:Column-expression-level unary distinct"
)

NODES, DOCUMENTS = 900, 1500


class Base(orm.DeclarativeBase):
    pass


class Owner(Base):
    __tablename__ = "owner"
    id: orm.Mapped[int] = orm.mapped_column(primary_key=True)
    rank: orm.Mapped[int]
    docs: orm.Mapped[list["Doc"]] = orm.relationship(back_populates="owner")


class Doc(Base):
    __tablename__ = "doc"
    id: orm.Mapped[int] = orm.mapped_column(primary_key=True)
    # Named like a column of ours, which must not capture it.
    node: orm.Mapped[int | None] = orm.mapped_column(index=True)
    score: orm.Mapped[int]
    owner_id: orm.Mapped[int | None] = orm.mapped_column(sa.ForeignKey("owner.id"))
    owner: orm.Mapped[Owner | None] = orm.relationship(back_populates="docs")
    tags: orm.Mapped[list["Tag"]] = orm.relationship()


class Tag(Base):
    __tablename__ = "tag"
    doc_id: orm.Mapped[int] = orm.mapped_column(sa.ForeignKey("doc.id"), primary_key=True)
    word: orm.Mapped[int] = orm.mapped_column(primary_key=True)


def fill(db, rng, nodes=NODES, documents=DOCUMENTS):
    Base.metadata.create_all(db.engine)
    db.insert("owner", [(owner, owner % 3) for owner in range(10)])
    places = [*range(nodes + 5), None]
    rows = [
        (id_, rng.choice(places), rng.randrange(9), rng.choice([*range(10), None]))
        for id_ in range(documents)
    ]
    db.insert("doc", rows)
    db.insert("tag", [(id_, word) for id_ in range(min(documents, DOCUMENTS)) for word in range(id_ % 3)])


def tree(rng, nodes=NODES):
    graph = nx.DiGraph((rng.randrange(node), node) for node in range(1, nodes))
    graph.add_edges_from((rng.randrange(node), node) for node in rng.sample(range(1, nodes), nodes // 20))
    return graph


def history(rng):
    return nx.DiGraph((max(0, node - rng.randint(1, 5)), node) for node in 2 * list(range(1, NODES)))


def change(db, graph, rng, count):
    for _ in range(count):
        db.run(
            "DELETE FROM link WHERE parent = {} AND child = {}".format(
                *(gone := rng.choice(list(graph.edges)))
            )
        )
        graph.remove_edge(*gone)
        edges = [tuple(rng.sample(range(NODES + 5), 2)), (rng.randrange(NODES), NODES + rng.randrange(5))]
        db.insert("link", edges)
        graph.add_edges_from(edges)


def permitted(graph, starts, upward, include_self):
    relatives = nx.ancestors if upward else nx.descendants
    found = set().union(*(relatives(graph, start) for start in starts if start in graph))
    return found | set(starts) if include_self else found


def random_statement(rng):
    """Its last column is the node, and its order is total."""
    doc = rng.choice([Doc, orm.aliased(Doc), Doc.__table__.c, Doc.__table__.alias().c])
    statement, last = sa.select(doc.id, doc.score), [doc.id]
    if join := rng.choice([None, None, Owner, Tag]):
        on = Owner.id == doc.owner_id if join is Owner else Tag.doc_id == doc.id
        extra = Owner.rank if join is Owner else Tag.word
        statement = statement.add_columns(extra).join_from(
            doc.id.expression.table, join, on, isouter=rng.random() < 0.5
        )
        last.append(extra)
    filters = [
        doc.score > 2,
        doc.id < rng.randrange(DOCUMENTS),
        sa.exists().where(Owner.rank == doc.score).correlate_except(Owner),
    ]
    orders = [
        doc.score,
        doc.score.desc(),
        (doc.id * 7 % 11).desc(),
        sa.func.abs(doc.score - 4),
        doc.id.desc(),
    ]
    statement = statement.where(*rng.sample(filters, rng.randrange(3))).add_columns(doc.node)
    return statement.order_by(*rng.sample(orders, rng.randrange(3)), *last), doc.node


@pytest.mark.parametrize("state", ["no build", "clean", "few changes", "many changes", "no spans"])
@pytest.mark.parametrize("family", [tree, history])
def test_random_statements_match_the_plain_one_filtered(db, family, state):
    rng = random.Random(state)
    graph = family(rng)
    stored = db.attach_links(graph.edges)
    if state != "no build":
        stored.build(effort="fast", span_budget=0 if state == "no spans" else 16)
    change(db, graph, rng, {"few changes": 2, "many changes": 25}.get(state, 0))
    fill(db, rng)
    with db.engine.connect() as connection:
        for _ in range(14):
            (statement, column), upward, include_self = (
                random_statement(rng),
                rng.random() < 0.3,
                rng.random() < 0.7,
            )
            pool = rng.choice([range(4), range(30), range(NODES - 30, NODES + 9), range(NODES)])
            starts = rng.sample(pool, min(len(pool), rng.choice([1, 1, 3, 400])))
            given = rng.choice([starts, iter(starts), sa.select(Doc.id).where(Doc.id.in_(starts))])
            limit, offset = rng.choice([None, 0, 1, 5, 20, 20]), rng.choice([None, None, 3, 60])
            kept = permitted(graph, starts, upward, include_self)
            expected = [row for row in connection.execute(statement) if row[-1] in kept][offset:][:limit]
            page = stored.sql.restrict(
                statement.limit(limit).offset(offset), column, given, upward, include_self
            )
            assert connection.execute(page).all() == expected


@pytest.fixture
def library(db):
    """A graph, and the nodes below 0 with the most."""
    rng = random.Random(0)
    graph = tree(rng)
    stored = db.attach_links(graph.edges)
    stored.build(effort="fast")
    fill(db, rng)
    return stored.sql, permitted(graph, [1], False, True)


def ids(db, kept, order=Doc.id):
    return [id_ for id_, node in db.run(str(sa.select(Doc.id, Doc.node).order_by(order))) if node in kept]


def is_raced(db, statement):
    return "wd_race" in str(statement.compile(db.engine))


def test_entities_and_eager_loads(db, library):
    sql, kept = library
    newest = sa.select(Doc).order_by(Doc.id.desc()).limit(7)
    with orm.Session(db.engine) as session:
        for option in orm.joinedload(Doc.owner), orm.joinedload(Doc.tags), orm.selectinload(Doc.tags):
            page = sql.restrict(newest.options(option), Doc.node, 1)
            docs = session.scalars(page).unique().all()
            assert [(doc.id, len(doc.tags)) for doc in docs] == [
                (id_, id_ % 3) for id_ in ids(db, kept)[:-8:-1]
            ]
            assert is_raced(db, page)
        criteria = orm.with_loader_criteria(Doc, Doc.id % 2 == 0)
        docs = session.scalars(sql.restrict(newest, Doc.node, 1).options(criteria))
        assert [doc.id for doc in docs] == [id_ for id_ in ids(db, kept) if id_ % 2 == 0][:-8:-1]


def test_later_filters_and_slices_and_cached_statements(db, library):
    sql, kept = library
    base, expected = sql.restrict(sa.select(Doc.id).order_by(Doc.id), Doc.node, 1), ids(db, kept)
    for after, size in (10, 5), (700, 9), (1490, 30):
        page = base.where(Doc.id > after).limit(size).offset(1)
        assert db.column(page) == [id_ for id_ in expected if id_ > after][1:][:size]
        assert is_raced(db, page)
    with db.engine.connect() as connection:
        bound = sql.restrict(sa.select(Doc.id).order_by(Doc.id), Doc.node, sa.bindparam("start"))
        values = {"start": 1, "size": 4}
        assert connection.scalars(bound.limit(sa.bindparam("size")), values).all() == expected[:4]
        none = {"start": 1, "size": None if db.postgres else -1}
        assert connection.scalars(bound.limit(sa.bindparam("size")).offset(2), none).all() == expected[2:]


def test_a_page_as_a_subquery_and_restricted_twice(db, library):
    sql, kept = library
    page, expected = sql.restrict(sa.select(Doc.id).order_by(Doc.id).limit(6), Doc.node, [1]), ids(db, kept)
    counted = sa.select(sa.func.count()).select_from(page.subquery())
    assert (db.column(counted), is_raced(db, counted)) == ([6], True)
    tagged = sa.select(Tag.doc_id).where(Tag.doc_id.in_(page), Tag.word == 0).order_by(Tag.doc_id)
    assert db.column(tagged) == [id_ for id_ in expected[:6] if id_ % 3]
    assert db.column(sql.restrict(page, Doc.node, 0)) == expected[:6]


def test_rows_that_tie_are_neither_lost_nor_repeated(db, library):
    sql, kept = library
    statement = sql.restrict(sa.select(Doc.id).order_by(Doc.score.desc()), Doc.node, 1)
    count = len(ids(db, kept))
    paged = [id_ for start in range(0, count, 40) for id_ in db.column(statement.limit(40).offset(start))]
    assert sorted(paged) == ids(db, kept)


def test_an_order_that_names_a_label(db, library):
    sql, kept = library
    for order in sa.desc("late"), sa.text("late DESC"):
        page = sql.restrict(sa.select(Doc.id.label("late")).order_by(order).limit(5), Doc.node, 1)
        assert (db.column(page), is_raced(db, page)) == (ids(db, kept)[:-6:-1], True)


@pytest.mark.parametrize(
    "statement",
    [
        sa.select(sa.func.count()).select_from(Doc).limit(1),
        sa.select(sa.literal_column("max(score)")).select_from(Doc).limit(1),
        sa.select(sa.func.count()).select_from(Doc).group_by(Doc.score).order_by(Doc.score).limit(3),
        sa.select(Doc.score).distinct().order_by(Doc.score).limit(5),
        sa.select(sa.func.count().over()).select_from(Doc).order_by(Doc.id).limit(2),
        sa.select(Doc.id).order_by(Doc.id).limit(3).with_for_update(),
        sa.select(Doc.score.distinct()).order_by(Doc.score).limit(5),
        sa.select(Doc.id).order_by(sa.text("count(*) OVER (PARTITION BY score), id")).limit(5),
        sa.select(Doc.id).where(sa.func.random().is_not(None)).order_by(Doc.id).limit(5),
    ],
)
def test_a_statement_that_cannot_race_is_answered_by_listing(db, library, statement):
    sql, kept = library
    page = sql.restrict(statement, Doc.node, 1)
    assert (db.column(page), is_raced(db, page)) == (db.column(statement.where(Doc.node.in_(kept))), False)


def test_starts_and_pages_that_depend_on_a_row(db, library):
    sql, kept = library
    page = sql.restrict(sa.select(Doc.id).order_by(Doc.id).limit(9), Doc.node, Doc.score * 0 + 1)
    assert db.column(page) == ids(db, kept)[:9]
    first = sa.select(Doc.id).where(Doc.owner_id == Owner.id).order_by(Doc.id).limit(1)
    each = sa.select(sql.restrict(first, Doc.node, 1).scalar_subquery()).select_from(Owner).order_by(Owner.id)
    plain = sa.select(first.where(Doc.node.in_(kept)).scalar_subquery()).select_from(Owner).order_by(Owner.id)
    assert db.column(each) == db.column(plain)


def test_the_race_runs_once(sqlite):
    """SQLite reads the subquery of ``(a, b) IN`` twice if an index serves only one of the columns."""
    sql = sqlite.attach_links([(node // 2, node) for node in range(1, 20)]).sql
    fill(sqlite, random.Random(0), 20, 300)
    seen = []
    page = sql.restrict(sa.select(Doc.id).where(sa.func.note(Doc.id)).order_by(Doc.id).limit(5), Doc.node, 0)
    with sqlite.engine.connect() as connection:
        connection.connection.create_function("note", 1, lambda id_: seen.append(id_) or 1)
        ids = connection.scalars(page).all()
    # A row that misses the page is met once when the rows are counted, and once when they are listed.
    assert (len(ids), is_raced(sqlite, page)) == (5, True)
    assert max(seen.count(id_) for id_ in set(seen) - set(ids)) <= 2


def test_a_page_of_ties_and_a_later_order(db, library):
    sql, kept = library
    plain = sa.select(Doc.id).where(Doc.node.in_(kept)).order_by(Doc.score)
    restricted = sql.restrict(sa.select(Doc.id).order_by(Doc.score), Doc.node, 1)
    assert db.column(restricted.order_by(Doc.id.desc()).limit(9)) == db.column(
        plain.order_by(Doc.id.desc()).limit(9)
    )
    if db.postgres:
        tied = db.column(restricted.fetch(3, with_ties=True))
        assert len(tied) > 3 and sorted(tied) == sorted(db.column(plain.fetch(3, with_ties=True)))


def test_a_subquery_load_sees_the_same_page(db, library):
    """It repeats the statement, so it must be given the same tie-breakers."""
    sql, _ = library
    page = sql.restrict(sa.select(Doc).order_by(Doc.score.desc()), Doc.node, 1).limit(9).offset(4)
    with orm.Session(db.engine) as session:
        docs = session.scalars(page.options(orm.subqueryload(Doc.tags))).all()
        assert len(docs) == 9 and [len(doc.tags) for doc in docs] == [doc.id % 3 for doc in docs]


def test_the_largest_limit_and_offset(db, library):
    sql, kept = library
    restricted = sql.restrict(sa.select(Doc.id).order_by(Doc.id), Doc.node, 1)
    assert db.column(restricted.limit(sys.maxsize).offset(5)) == ids(db, kept)[5:]
    assert db.column(restricted.limit(sys.maxsize).offset(sys.maxsize)) == []


def sheet(db, rng, name, is_keyed, highest_id):
    """A table with no constraint, whose model may declare a primary key all the same."""
    db.run(f"CREATE TABLE {name} (id integer, node integer, score integer, word integer)")
    db.run(f"CREATE INDEX {name}_node ON {name} (node)")
    ids = range(DOCUMENTS) if highest_id is None else rng.choices(range(highest_id), k=DOCUMENTS)
    places = [*range(0, NODES, 7), None]
    db.insert(name, [(id_, rng.choice(places), rng.randrange(4), rng.randrange(30)) for id_ in ids])
    others = (sa.Column(each, sa.Integer) for each in ("node", "score", "word"))
    return sa.Table(name, sa.MetaData(), sa.Column("id", sa.Integer, primary_key=is_keyed), *others)


def random_clauses(rng, c):
    """The selected columns, of which the first leads any order, and the steps that add clauses."""
    lead = rng.choice([c.score, c.score.desc()])
    shape = rng.choice(["rows", "rows", "rows", "no order", "distinct", "groups"])
    steps = [lambda s: s.where(c.word > 3)] if rng.random() < 0.5 else []
    if shape == "no order":
        return [c.score, c.id, c.word], steps
    if shape == "rows":
        return [c.score, *rng.sample([c.id, c.node, c.word + 1], 2)], [*steps, lambda s: s.order_by(lead)]
    # Nothing breaks the ties of these, so their own order is total.
    steps.append(lambda s: s.order_by(lead, c.word))
    if shape == "distinct":
        return [c.score, c.word], [*steps, lambda s: s.distinct()]
    return [c.score, c.word], [*steps, lambda s: s.group_by(c.score, c.word).add_columns(sa.func.count())]


@pytest.mark.parametrize(
    ("is_keyed", "highest_id"), [(True, None), (False, 40), (True, 40)], ids=["key", "no key", "key repeats"]
)
def test_pages_hold_every_row_once_whenever_the_clauses_are_added(db, is_keyed, highest_id):
    rng = random.Random(f"{is_keyed} {highest_id}")
    graph = tree(rng)
    stored = db.attach_links(graph.edges)
    stored.build(effort="fast")
    c = sheet(db, rng, "sheet", is_keyed, highest_id).c
    with db.engine.connect() as connection:
        for _ in range(16):
            (columns, steps), start = random_clauses(rng, c), rng.choice([0, 1, 2, 7, 40])
            plain = sa.select(*columns).where(c.node.in_(permitted(graph, [start], False, True)))
            for step in steps:
                plain = step(plain)
            expected = connection.execute(plain).all()
            size, paged = len(expected) // 4 + 1, []
            for offset in range(0, 5 * size, size):
                calls = [
                    *steps,
                    lambda s, size=size: s.limit(size),
                    lambda s, offset=offset: s.offset(offset),
                    lambda s, start=start: stored.sql.restrict(s, c.node, start),
                ]
                page = sa.select(*columns)
                for call in rng.sample(calls, len(calls)):
                    page = call(page)
                paged += connection.execute(page).all()
            assert sorted(paged) == sorted(expected)
            if "ORDER BY" in str(plain):
                assert [row[0] for row in paged] == [row[0] for row in expected]


def test_tuples_in_a_table_with_no_primary_key(db):
    db.run(
        "CREATE TABLE e (tenant text, s integer, t integer)",
        "CREATE TABLE d (tenant text, folder integer, title text)",
        *(
            f"INSERT INTO e VALUES ('{tenant}', {node // 2}, {node})"
            for tenant in "ab"
            for node in range(2, 600)
        ),
        *(
            f"INSERT INTO d VALUES ('{tenant}', {node}, 't{node:03}')"
            for tenant in "ab"
            for node in range(600)
        ),
    )
    stored = db.store.attach("g", "e", ("tenant", "s"), ("tenant", "t"))
    stored.build(effort="fast")
    d = sa.table("d", *map(sa.column, ("tenant", "folder", "title")))
    statement = sa.select(d.c.title).order_by(d.c.title.desc()).limit(2)
    for start, titles in (1, ["t599", "t598"]), (3, ["t511", "t510"]), (300, ["t300"]):
        assert db.column(stored.sql.restrict(statement, (d.c.tenant, d.c.folder), ("b", start))) == titles


def test_unusable_arguments_are_refused(sqlite):
    sql = sqlite.attach_links([(1, 2)]).sql
    with pytest.raises(wd.InputError, match="takes a select"):
        sql.restrict(sa.union(sa.select(Doc.id), sa.select(Doc.id)), Doc.node, 1)
    with pytest.raises(wd.InputError, match="needs a column"):
        sql.restrict(sa.select(Doc), "node", 1)
    with pytest.raises(wd.InputError, match="no kinds"):
        sql.restrict(sa.select(Doc), Doc.node, 1, kind="job")


def work(db, statement):
    """The steps of SQLite's machine, or the rows that PostgreSQL reads, for one run of a statement."""
    with db.engine.connect() as connection:
        if db.postgres:
            read = (
                "SELECT sum(pg_stat_get_xact_tuples_returned(oid)) FROM pg_class "
                "WHERE relname ~ '^(doc|ix_doc|link|weakdom_label)'"
            )
            before = connection.exec_driver_sql(read).scalar()
            connection.execute(statement).all()
            return connection.exec_driver_sql(read).scalar() - before
        steps = []
        connection.connection.set_progress_handler(lambda: steps.append(1), 20)
        connection.execute(statement).all()
        connection.connection.set_progress_handler(None, 0)
        return len(steps)


def test_a_page_may_be_filtered_by_our_other_expressions_too(db):
    """Before version 3.46, SQLite could not parse such a race."""
    sql = db.attach_links([(node // 2, node) for node in range(1, 20)]).sql
    fill(db, random.Random(0), 20, 300)
    first = sa.select(Doc.id).order_by(Doc.id).limit(5)
    expected = first.where(Doc.node.in_([4, 8, 9, 16, 17, 18, 19]), Doc.score.in_([3, 6, 7]))
    for filtered in (
        first.where(sql.reaches(3, Doc.score)),
        first.where(Doc.score.in_(sql.descendants(3, include_self=True))),
        sql.restrict(first, Doc.score, 3),
    ):
        page = sa.select(sql.restrict(filtered, Doc.node, 4).subquery())
        with db.engine.connect() as connection:
            assert sorted(connection.scalars(page)) == connection.scalars(expected).all() != []


def test_neither_a_large_nor_a_small_subtree_costs_what_the_table_does(db):
    """This fails if the database stops reading lazily, or loses the index, in either branch of the race."""
    stored = db.attach_links([(node // 4, node) for node in range(1, 8000)])
    stored.build(effort="fast")
    fill(db, random.Random(0), 8000, 30_000)
    db.run("ANALYZE")
    newest = sa.select(Doc.id).order_by(Doc.id.desc()).limit(10)
    whole = work(db, sa.select(sa.func.sum(Doc.score)).where(Doc.node.in_(stored.sql.descendants(0))))
    for starts in 0, 1, 1500:
        assert work(db, stored.sql.restrict(newest, Doc.node, starts)) < whole / 15, starts
    # A page that is not full is as cheap, once the probe has seen every row.
    for condition in Doc.id == 77, Doc.id < 5, Doc.id < 0:
        assert work(db, stored.sql.restrict(newest.where(condition), Doc.node, 0)) < whole / 15
    # Many starts must not be compared with each row one by one.
    few, many = (
        work(db, stored.sql.restrict(newest.limit(100), Doc.node, range(3000, end, 2)))
        for end in (3600, 5400)
    )
    assert many < 6 * few
