"""Answers from real executors, beside networkx."""

import random
import re
from collections import Counter
from uuid import UUID

import networkx as nx
import pytest
from pyspark.sql import functions

import weakdom_index as wd
from weakdom_index import spark as wds

from ..oracle import closure, random_dag
from ..shell import ROOT
from .cluster import executors

GRAPHS = {f"t{seed}": nx.relabel_nodes(random_dag(seed, 8 + seed), "né{}".format) for seed in range(20)}
GRAPHS["big"] = nx.relabel_nodes(random_dag(0, 600), "né{}".format)
BELOW = {tenant: closure(graph) for tenant, graph in GRAPHS.items()}


def below(tenant, node):
    return set() if None in (tenant, node) else BELOW.get(tenant, {}).get(node, {node})


def expected(rows):
    return Counter((*row, None if None in row else row[2] in below(*row[:2])) for row in rows)


def expected_closure(rows):
    return Counter((*row, node) for row in rows for node in below(*row[:2]))


def questions(tenants):
    rng = random.Random(0)
    nodes = [*(f"né{n}" for n in range(12)), "unknown", None]
    rows = [(rng.choice(tenants), *rng.choices(nodes, k=2)) for _ in range(1500)]
    return rows + [("big", *edge) for edge in nx.transitive_closure_dag(GRAPHS["big"]).edges][::9]


def frame_of(spark, rows):
    return spark.createDataFrame(rows, "tenant string, a string, b string")


def counted(frame):
    return Counter(map(tuple, frame.collect()))


@pytest.fixture(scope="module")
def edges(spark):
    rows = [(tenant, *edge) for tenant, graph in GRAPHS.items() for edge in graph.edges]
    rows += [("t0", None, "né1"), ("t0", "né1", None), (None, "né1", "né2"), *rows[:5]]
    return spark.createDataFrame(rows, "tenant string, parent string, child string")


@pytest.fixture(scope="module")
def parts(edges):
    return wds.build(edges, "parent", "child", by="tenant")


@pytest.fixture(scope="module")
def whole(edges):
    return wds.build(edges.where("tenant = 'big' OR parent IS NULL"), "parent", "child")


@pytest.mark.connect
@pytest.mark.parametrize(("kind", "tenants"), [("whole", ["big"]), ("parts", [*GRAPHS, "unknown", None])])
def test_answers_equal_networkx_before_and_after_saving(spark, request, tmp_path, kind, tenants):
    index, rows = request.getfixturevalue(kind), questions(tenants)
    frame = frame_of(spark, rows)
    answered = index.reaches(frame, "a", "b")
    assert answered.columns == ["tenant", "a", "b", "reaches"]
    assert counted(answered) == expected(rows)
    index.save(tmp_path / "index")
    listed = wds.open(spark, tmp_path / "index").closure(frame, "a")
    assert listed.columns == ["tenant", "a", "b", "node"]
    assert counted(listed) == expected_closure(rows)


def test_a_shared_index_needs_no_shuffle(spark, whole, capsys):
    frame = frame_of(spark, [])
    whole.reaches(frame, "a", "b").explain()
    whole.closure(frame, "a").explain()
    plans = capsys.readouterr().out
    assert "Arrow" in plans
    assert "Exchange" not in plans


@pytest.mark.parametrize("kind", ["whole", "parts"])
def test_other_columns_come_through_unchanged(spark, request, kind):
    index = request.getfixturevalue(kind)
    frame = spark.sql(
        """SELECT 'big' AS tenant, named_struct('id', 'x') AS s, 1 AS `a.b`, 2 AS twice, 3.50 AS twice,
        map('k', array(1)) AS part, timestamp'2024-01-02 03:04:05' AS piece, NULL AS bytes, X'ff' AS answer"""
    )
    (row,) = frame.collect()
    listed = index.closure(index.reaches(frame, "s.id", "s.id"), "s.id")
    assert listed.dtypes == [*frame.dtypes, ("reaches", "boolean"), ("node", "string")]
    assert list(map(tuple, listed.collect())) == [(*row, True, "x")]


@pytest.mark.connect
@pytest.mark.parametrize("kind", ["whole", "parts"])
def test_columns_that_arrow_cannot_carry_come_through_unchanged(spark, request, kind):
    index = request.getfixturevalue(kind)
    frame = spark.sql(
        """SELECT 'big' AS tenant, 'x' AS a, interval '-1-2' year to month AS term, interval '3' year AS age,
        make_interval(1, -2, 3, 4, 5, 6, -7.000001) AS wait, array(make_interval(0, 1)) AS waits,
        map(interval '1' month, array(interval '2' year, NULL)) AS terms,
        named_struct('n', 1, 'n', make_interval()) AS twice"""
    )
    listed = index.closure(index.reaches(frame, "a", "a"), "a")
    assert listed.dtypes == [*frame.dtypes, ("reaches", "boolean"), ("node", "string")]
    texts = [functions.col(name).cast("string") for name in frame.columns]
    assert listed.select(texts).collect() == frame.select(texts).collect()


@pytest.mark.connect
def test_a_path_is_no_pattern(spark, whole, tmp_path):
    path = tmp_path / "[2024] {a,b}" / "index*?"
    whole.save(path)
    rows = questions(["big"])[:50]
    assert counted(wds.open(spark, path).reaches(frame_of(spark, rows), "a", "b")) == expected(rows)


def test_integers_of_any_width_and_options(spark):
    edges = spark.createDataFrame([(7, 1, 2), (7, 2, 1), (7, 2, 2**40)], "org short, a int, b long")
    frame = spark.createDataFrame([(7, 2, 1), (7, 1, 2**40), (8, 1, 2)], "org long, a byte, b long")
    index = wds.build(edges, "a", "b", by="org", cycles="condense")
    assert counted(index.reaches(frame, "a", "b")) == Counter(
        [(7, 2, 1, True), (7, 1, 2**40, True), (8, 1, 2, False)]
    )


def test_a_snapshot_with_uuid_keys_is_shared(spark, tmp_path):
    one, two = UUID(int=0xA), UUID(int=0xB)
    with wd.connect(tmp_path / "graph.db") as store:
        graph = store.create("g", [(one, two)])
        graph.build()
        index = wds.share(spark, graph.load())
    frame = spark.createDataFrame([(str(one).upper(),)], "a string")
    assert sorted(row.node for row in index.closure(frame, "a").collect()) == [str(one), str(two)]


def test_tuples_are_structs(spark):
    index = wds.share(spark, wd.Index.build([(("t", 1), ("t", 2))]))
    frame = spark.createDataFrame([("t", 1, 2), ("t", 2, 1), ("t", None, 1)], "t string, a int, b int")
    frame = frame.select("a", functions.struct("t", "a").alias("x"), functions.struct("t", "b").alias("y"))
    assert counted(index.reaches(frame, "x", "y").select("a", "reaches")) == Counter(
        [(1, True), (2, False), (None, None)]
    )


@pytest.mark.parametrize("by", [None, "tenant"])
def test_no_edges_make_an_index(spark, edges, tmp_path, by):
    wds.build(edges.limit(0), "parent", "child", by=by).save(tmp_path / "index")
    frame = frame_of(spark, [("t", "a", "a"), ("t", "a", "b")])
    assert counted(wds.open(spark, tmp_path / "index").reaches(frame, "a", "b")) == Counter(
        [("t", "a", "a", True), ("t", "a", "b", False)]
    )


def test_the_page_runs(spark, tmp_path, monkeypatch):
    page = (ROOT / "docs/how-to/spark.md").read_text().replace("s3a://lake", str(tmp_path))
    blocks = re.findall(r"^```py\n(.*?)^```$", page, re.MULTILINE | re.DOTALL)
    monkeypatch.chdir(tmp_path)
    names = {"spark": spark}
    for block in blocks:
        exec(block, names)
    assert "wds" in names


def test_losing_an_executor_in_a_job_changes_no_answer(spark, whole, parts, tmp_path):
    marker, victims = tmp_path / "killed", [process.pid for process in executors()]
    assert len(victims) == 2

    def die_once(batches):
        import psutil

        for batch in batches:
            yield batch
            if not marker.exists():
                try:
                    marker.touch(exist_ok=False)
                except FileExistsError:
                    continue
                next(parent for parent in psutil.Process().parents() if parent.pid in victims).kill()

    rows = questions(["big"])
    answered = whole.reaches(frame_of(spark, rows), "a", "b").withColumnRenamed("reaches", "shared")
    answered = parts.reaches(answered, "a", "b")
    found = counted(answered.mapInArrow(die_once, answered.schema))
    assert marker.exists()
    assert found == Counter({(*row, row[-1]): count for row, count in expected(rows).items()})
