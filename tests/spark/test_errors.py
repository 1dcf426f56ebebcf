import json
import site
import sys

import pytest
from pyspark.errors import PythonException
from pyspark.sql import functions

import weakdom_index as wd
from weakdom_index import spark as wds


@pytest.fixture(scope="module")
def index(spark):
    return wds.share(spark, wd.Index.build([(1, 2)]))


@pytest.fixture(scope="module")
def saved(spark, tmp_path_factory):
    path = tmp_path_factory.mktemp("saved") / "index"
    wds.build(spark.range(4).selectExpr("id AS t", "1 AS a", "2 AS b"), "a", "b", by="t").save(path)
    return path


@pytest.mark.connect
def test_a_cycle_is_named_with_its_part(spark):
    rows = [("fine", "a", "b"), ("acme", "a", "b"), ("acme", "b", "a"), ("acme", "b", "c")]
    edges = spark.createDataFrame(rows, "tenant string, parent string, child string")
    with pytest.raises(
        wd.CycleError, match="the part tenant = 'acme' has a cycle: 'a' -> 'b' -> 'a'"
    ) as caught:
        wds.build(edges, "parent", "child", by="tenant")
    assert caught.value.cycle == ["a", "b"]
    with pytest.raises(wd.CycleError, match="'a' -> 'b' -> 'a'"):
        wds.build(edges, "parent", "child")


@pytest.mark.connect
def test_bad_input_is_refused_before_any_job(spark, index):
    frame = spark.sql("SELECT 1 AS n, 'a' AS s, 1.5 AS d, 'a' COLLATE UTF8_LCASE AS c, 1 AS Node")
    for message, call in {
        "'s' is string, but its keys must be bigint": lambda: index.reaches(frame, "n", "s"),
        "'n' is int, but its keys must be string": lambda: wds.build(frame, "s", "n"),
        "cannot hold keys": lambda: wds.build(frame, "d", "d"),
        "default collation": lambda: wds.build(frame, "n", "n", by="c"),
        "with a string": lambda: wds.build(frame, "n", "n", by=["s", "n"]),
        "already has a column 'node'": lambda: index.closure(frame, "n"),
        "expected a Spark DataFrame": lambda: index.reaches([(1, 2)], "a", "b"),
        "effort": lambda: wds.build(frame, "n", "n", by="s", effort="great"),
        "takes an Index": lambda: wds.share(spark, [(1, 2)]),
        "no Spark column can hold": lambda: wds.share(spark, wd.Index.build([(1, "a")])),
    }.items():
        with pytest.raises(wd.InputError, match=message):
            call()


@pytest.mark.connect
def test_only_a_new_path_is_written_and_only_an_index_is_opened(spark, index, tmp_path):
    spark.range(1).write.parquet(str(tmp_path / "table"))
    wd.Index.build([(1, 2)]).save(tmp_path / "file")
    with pytest.raises(wd.InputError, match="save to a new path"):
        index.save(tmp_path / "table")
    for name in "table", "absent", "file":
        with pytest.raises(wd.InputError, match="no index"):
            wds.open(spark, tmp_path / name)


def test_lost_rows_and_later_formats_are_refused(spark, saved, tmp_path):
    table = spark.read.parquet(str(saved))
    table.where("part > 0").write.parquet(str(tmp_path / "cut"))
    with pytest.raises(wd.InputError, match="3 of its 4 rows"):
        wds.open(spark, tmp_path / "cut")
    table.withMetadata("bytes", {"weakdom": json.dumps({"format": 2})}).write.parquet(str(tmp_path / "later"))
    with pytest.raises(wd.InputError, match="upgrade"):
        wds.open(spark, tmp_path / "later")


def test_a_damaged_part_gives_no_answer(spark, saved, tmp_path):
    table = spark.read.parquet(str(saved))
    cut = functions.expr("substring(bytes, 1, 100)").alias("bytes", metadata=table.schema["bytes"].metadata)
    table.select("part", "piece", cut).write.parquet(str(tmp_path / "cut"))
    with pytest.raises(PythonException, match="the part 2"):
        wds.open(spark, tmp_path / "cut").reaches(spark.sql("SELECT 2 AS t, 1 AS a"), "a", "a").collect()


def test_executors_without_the_package_say_so(spark, index, tmp_path, monkeypatch):
    """Without its .pth files, this Python finds pyspark and pyarrow but not an editable install."""
    python = tmp_path / "python"
    python.write_text(
        f'#!/bin/sh\nPYTHONPATH="$PYTHONPATH:{site.getsitepackages()[0]}" exec "{sys.executable}" -S "$@"\n'
    )
    python.chmod(0o755)
    monkeypatch.setattr(spark.sparkContext, "pythonExec", str(python))
    with pytest.raises(PythonException, match="this Spark executor cannot import weakdom_index"):
        index.reaches(spark.range(1, numPartitions=1), "id", "id").collect()
