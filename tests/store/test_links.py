"""One graph over several tables."""

import random
from uuid import UUID

import networkx as nx
import pytest
import sqlalchemy as sa

import weakdom_index as wd

from ..oracle import assert_pairs, assert_questions, assert_samples, random_dag

TABLES = (
    "CREATE TABLE reads (dataset_id integer, job_name text)",
    "CREATE TABLE writes (job_name text, dataset_id integer, state text)",
    *(
        f"CREATE INDEX {table}_{end} ON {table} ({end})"
        for table in ("reads", "writes")
        for end in ("dataset_id", "job_name")
    ),
)
LINKS = [
    wd.Link("reads", "dataset_id", "job_name", kinds=("dataset", "job")),
    wd.Link("writes", "job_name", "dataset_id", kinds=("job", "dataset"), where={"state": "on"}),
]
READS = sa.table("reads", sa.column("dataset_id", sa.Integer), sa.column("job_name", sa.Text))


def key(number):
    """Some jobs are named like a dataset's id, and some with characters that JSON escapes."""
    return (
        ("job", f"{number - 1}" if number % 4 == 1 else f'j"\\{number}é')
        if number % 2
        else ("dataset", number)
    )


def write(db, edges):
    with db.engine.begin() as connection:
        for source, target in edges:
            statement = "reads VALUES (:s, :t)" if source[0] == "dataset" else "writes VALUES (:s, :t, 'on')"
            connection.execute(sa.text(f"INSERT INTO {statement}"), {"s": source[1], "t": target[1]})


def lineage(db, edges=(), **options):
    db.run(*TABLES, "INSERT INTO writes VALUES ('left out', 0, 'off')")
    write(db, edges)
    return db.store.attach("lineage", LINKS, **options)


def chain(db, **options):
    """dataset 0, job '0', dataset 2, a job, dataset 4."""
    return lineage(db, [(key(number), key(number + 1)) for number in range(4)], **options)


@pytest.mark.parametrize("state", ["no build", "clean", "pending"])
def test_every_question_is_exact(db, state):
    rng = random.Random(0)
    edges = [(key(u), key(v)) for u, v in random_dag(3, 40, 4).edges if (u + v) % 2]
    stored, graph = lineage(db, edges[5:] if state == "pending" else edges), nx.DiGraph(edges)
    if state != "no build":
        assert stored.build(effort="fast").keys == {"dataset": "int", "job": "text"}
    write(db, edges[:5] * (state == "pending"))
    assert_pairs(stored, graph)
    assert_samples(stored, graph, rng)
    assert_questions(stored, graph, rng)
    assert_pairs(stored.load(), graph)
    assert (stored.verify(), stored.status().table) == ([], "reads, writes")
    for node in rng.sample(sorted(graph), 4):
        below = nx.descendants(graph, node)
        for kind in "dataset", "job":
            ids = sorted(id_ for other, id_ in below if other == kind)
            assert sorted(stored.descendants(node, kind=kind)) == ids
            assert sorted(db.column(stored.sql.descendants(node, kind=kind))) == ids
        with db.engine.connect() as connection:
            assert set(connection.execute(stored.sql.descendants([node]))) == {(k, str(i)) for k, i in below}
        reads = sa.select(READS.c.job_name).distinct()
        jobs = {id_ for kind, id_ in below | {node} if kind == "job" and graph.in_degree((kind, id_))}
        assert set(db.column(reads.where(stored.sql.reaches(node, ("job", READS.c.job_name))))) == jobs


def test_pages_and_selects_of_starts(db):
    edges = [(key(number // 3 * 2 + 1 - number % 2), key(number)) for number in range(4, 900)]
    stored, graph = lineage(db, edges), nx.DiGraph(edges)
    stored.build(effort="fast")
    newest = sa.select(READS.c.dataset_id).order_by(READS.c.dataset_id.desc()).limit(5)
    for start in key(3), key(200):
        below = nx.descendants(graph, start) | {start}
        expected = sorted((u[1] for u, _ in edges if u[0] == "dataset" and u in below), reverse=True)[:5]
        starts = sa.select(sa.literal(start[0]), sa.literal(start[1]))
        assert db.column(stored.sql.restrict(newest, READS.c.dataset_id, start, kind="dataset")) == expected
        assert db.column(stored.sql.restrict(newest, ("dataset", READS.c.dataset_id), starts)) == expected


def test_printed_statements_and_functions(db):
    statements = chain(db).sql.statements()
    with db.engine.connect() as connection:
        ends = {"source": '["job", "0"]', "target": '["dataset", 4]'}
        assert connection.scalar(sa.text(statements["reaches"]), ends)
        assert connection.scalar(sa.text(statements["distance"]), ends) == 3
        found = connection.execute(sa.text(statements["ancestors"]), ends | {"target": '["dataset",2]'})
        rows = {tuple(map(str, row.node if db.postgres else row)) for row in found}
        assert rows == {("dataset", "0"), ("job", "0")}


def test_an_edge_that_two_links_give_lasts_until_both_are_gone(db):
    db.run(
        "CREATE TABLE folder (id integer PRIMARY KEY, parent integer)",
        "CREATE TABLE shortcut (place integer, folder integer)",
        "INSERT INTO folder VALUES (1, NULL), (2, 1), (3, 2), (9, NULL)",
        "INSERT INTO shortcut VALUES (2, 3)",
    )
    stored = db.store.attach("g", [wd.Link("folder", "parent", "id"), wd.Link("shortcut", "place", "folder")])
    stored.build()
    db.run("UPDATE folder SET parent = NULL WHERE id = 3")
    assert (stored.descendants(1), stored.roots()) == ({2, 3}, {1, 9})
    db.run("DELETE FROM shortcut")
    assert (stored.descendants(1), stored.reaches(1, 3), stored.load().descendants(1)) == ({2}, False, {2})


def test_one_table_twice_with_a_column_for_the_direction(db):
    job = sa.Column("job", sa.Uuid)
    flow = sa.Table("flow", sa.MetaData(), sa.Column("dataset", sa.Integer), job, sa.Column("way", sa.Text))
    flow.create(db.engine)
    links = [
        wd.Link(flow, "dataset", job, kinds=("dataset", "job"), where={"way": "in"}),
        wd.Link(flow, job, "dataset", kinds=("job", "dataset"), where={"way": "out"}),
    ]
    stored = db.store.attach("g", links, guard_cycles=True)
    with db.engine.begin() as connection:
        connection.execute(flow.insert().values([(1, UUID(int=7), "in"), (2, UUID(int=7), "out")]))
    stored.build()
    assert db.column(stored.sql.descendants(("dataset", 1), kind="job")) == [UUID(int=7)]
    db.run("UPDATE flow SET way = 'in' WHERE dataset = 2")
    assert stored.ancestors(("job", UUID(int=7)), kind="dataset") == {1, 2}
    assert not stored.reaches(("dataset", 1), ("dataset", 2))


@pytest.mark.parametrize("built", [False, True])
def test_the_guard_refuses_a_cycle_through_several_tables(db, built):
    stored = chain(db, guard_cycles=True)
    assert not built or stored.build().edges == 4
    for closing in (key(4), key(1)), (key(3), key(0)):
        with pytest.raises(sa.exc.IntegrityError, match="cycle"):
            write(db, [closing])
    write(db, [(key(0), key(3))])
    assert stored.distance(key(0), key(4)) == 2


def test_a_change_to_one_table_is_noticed_and_named(db):
    stored = chain(db)
    stored.build()
    db.run(
        "ALTER TABLE writes ALTER state SET DEFAULT 'on'"
        if db.postgres
        else "ALTER TABLE writes ADD note text"
    )
    (advice,) = stored.status().advice
    assert advice.startswith("'writes' has been")
    assert not stored.build(if_due=True).stale
    db.run("ALTER TABLE writes RENAME dataset_id TO output", "ALTER TABLE writes RENAME TO outputs")
    assert "'writes'" in db.store.status("lineage").problems[0]
    assert db.store.repair("lineage").descendants(key(1), kind="dataset") == {2, 4}


def test_attaching_again(db):
    chain(db).build()
    assert not db.store.attach("lineage", LINKS, exist_ok=True).status().stale
    with pytest.raises(wd.GraphExists, match="the tables 'reads', 'writes'"):
        db.store.attach("lineage", LINKS[:1], exist_ok=True)
    db.store.drop("lineage")
    write(db, [(key(4), key(5))])


def test_writes_are_refused(db):
    stored, edge = chain(db), (key(0), key(3))
    for call in (
        lambda: stored.add_edges([edge]),
        lambda: stored.remove_edges([edge]),
        lambda: stored.move(*edge),
    ):
        with pytest.raises(wd.InputError, match="'reads', 'writes'; write to those tables"):
            call()


def test_one_link_is_a_graph_of_one_table(db):
    db.attach_links([(1, 2)])
    assert db.store.attach("g", [wd.Link("link", "parent", "child")], exist_ok=True).add_edges([(2, 3)]) == 1


@pytest.mark.parametrize(
    ("links", "message"),
    [
        ([LINKS[0], wd.Link("writes", "dataset_id", "job_name")], "give kinds= to all links or none"),
        (
            [LINKS[0], wd.Link("writes", "job_name", "dataset_id", kinds=("dataset", "job"))],
            "ids of the kind 'dataset'",
        ),
        ([wd.Link("reads", "dataset_id", "job_name", kinds=("dataset",))], "the kind of each end"),
        ([wd.Link("reads", "dataset_id", "job_name", kinds=("thing", "thing"))], "one type"),
        ([wd.Link("writes", "job_name", "state"), wd.Link("numbers", "s", "t")], "give them one type"),
        ([], "list of wd.Link"),
    ],
)
def test_links_that_do_not_fit_are_refused_before_anything_is_installed(db, links, message):
    db.run(*TABLES, "CREATE TABLE numbers (s integer, t integer)")
    with pytest.raises(wd.InputError, match=message):
        db.store.attach("g", links)
    assert sorted(sa.inspect(db.engine).get_table_names()) == ["numbers", "reads", "writes"]


def test_an_unknown_kind_is_an_error(sqlite):
    stored = chain(sqlite)
    for call in (
        lambda: stored.reaches(("table", 1), key(1), missing_ok=True),
        lambda: stored.descendants(key(0), kind="table"),
        lambda: stored.sql.descendants(key(0), kind="table"),
        lambda: stored.sql.reaches(key(0), ("table", READS.c.dataset_id)),
    ):
        with pytest.raises(wd.InputError, match="no kind 'table'; its kinds are 'dataset', 'job'"):
            call()
    assert ("table", 1) not in stored


def test_sqlite_statements_grow_in_step_with_the_links(sqlite):
    """SQLite copies a WITH table at each mention, so a term for each link in each walk would multiply."""

    def tables_opened(count):
        names = [f"link_{count}_{number}" for number in range(count)]
        sqlite.run(*(f"CREATE TABLE {name} (s integer, t integer, PRIMARY KEY (s, t))" for name in names))
        stored = sqlite.store.attach(f"g{count}", [wd.Link(name, "s", "t") for name in names])
        with sqlite.engine.connect() as connection:
            for statement in stored.sql.statements().values():
                program = connection.exec_driver_sql(f"EXPLAIN {statement}", {"source": 1, "target": 2})
                yield max(step.p1 for step in program if step.opcode.startswith("Open"))

    assert all(many < 3.5 * few for few, many in zip(tables_opened(3), tables_opened(9), strict=True))
