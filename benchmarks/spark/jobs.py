"""Times Spark jobs on a local cluster: rows against one graph, and graphs in parts.

Inputs are written to a work folder once, so that one graph or one way can be run at a time.
"""

import argparse
import tempfile
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
from py4j.protocol import Py4JJavaError
from pyspark.errors import PySparkException
from pyspark.sql import DataFrame, SparkSession, functions

import weakdom_index as wd
from tests.spark.cluster import local_cluster
from weakdom_index import spark as wds

from ..common.tables import print_table
from ..common.timing import peak_megabytes, timed

WAYS = ["ours", "join", "hash", "broadcast", "cte"]
HINTS = {"join": "", "hash": "/*+ SHUFFLE_HASH(c) */", "broadcast": "/*+ BROADCAST(c) */"}
JOIN = """
    SELECT {hint} r.*, c.source IS NOT NULL AS reaches
    FROM asked r LEFT JOIN closure c ON c.source = r.a AND c.target = r.b
"""
# Spark's recursion has only UNION ALL. DISTINCT at least merges the paths of each length.
CTE = """
    WITH RECURSIVE walk (source, target) MAX RECURSION LEVEL 100000 AS (
        SELECT DISTINCT a, a FROM asked
        UNION ALL
        SELECT DISTINCT w.source, e.target FROM walk w JOIN edges e ON e.source = w.target
    ), closure AS (SELECT DISTINCT * FROM walk)
""" + JOIN.format(hint="")
FILES = 8
LARGEST_CLOSURE = 100_000_000


def write(folder: Path, tables: Iterator[pa.Table]) -> None:
    if not folder.exists():
        draft = Path(tempfile.mkdtemp(dir=folder.parent))
        for number, table in enumerate(tables):
            pq.write_table(table, draft / f"{number}.parquet")
        draft.rename(folder)


def prepare(path: Path, work: Path, rows: int) -> dict[str, Path]:
    """The folders of the edges, of uniformly random pairs and, unless it is too large, of the closure."""
    name = path.name.split(".")[0]
    folders = {
        "edges": work / f"{name}-edges",
        "asked": work / f"{name}-{rows}",
        "closure": work / f"{name}-closure",
    }
    if not folders["asked"].exists():
        graph = wd.read(path, keys="int" if ".gra" in path.name else None)
        index, nodes, rng = wd.Index.build(graph, effort="fast"), graph.nodes, np.random.default_rng(0)
        keys = pa.array(nodes)

        def closure_of(sources: list[Any]) -> pa.Table:
            below = [list(index.descendants(node, include_self=True)) for node in sources]
            return pa.table({"source": sources, "target": below})

        def pairs() -> pa.Table:
            return pa.table({end: keys.take(rng.integers(len(keys), size=rows // FILES)) for end in "ab"})

        sources, targets = zip(*graph.edges, strict=True)
        write(folders["edges"], iter([pa.table({"source": sources, "target": targets})]))
        if sum(map(index.count_descendants, nodes)) <= LARGEST_CLOSURE:
            write(folders["closure"], (flat(closure_of(nodes[n::FILES])) for n in range(FILES)))
        write(folders["asked"], (pairs() for _ in range(FILES)))
    return {view: folder for view, folder in folders.items() if folder.exists()}


def flat(table: pa.Table) -> pa.Table:
    lists = table["target"].combine_chunks()
    return pa.table({"source": table["source"].take(lists.value_parent_indices()), "target": lists.flatten()})


def count_true(answered: DataFrame) -> int:
    return answered.agg(functions.count_if("reaches")).collect()[0][0]


def within(spark: SparkSession, seconds: float, job: Callable[[], int]) -> tuple[float, int] | None:
    """The job's time and result, or None if it had to be cancelled."""
    done, late = threading.Event(), threading.Event()

    def watch() -> None:
        while not done.wait(0.1 if late.is_set() else seconds):
            late.set()
            spark.sparkContext.cancelAllJobs()

    threading.Thread(target=watch, daemon=True).start()
    try:
        return timed(job)
    except (PySparkException, Py4JJavaError):
        if not late.is_set():
            raise
        return None
    finally:
        done.set()


def time_rows(
    spark: SparkSession, folders: dict[str, Path], given: argparse.Namespace
) -> Iterator[list[Any]]:
    for view, folder in folders.items():
        spark.read.parquet(str(folder)).createOrReplaceTempView(view)
    asked = spark.table("asked")
    built, index = timed(lambda: wds.build(spark.table("edges"), "source", "target"))
    yield ["our build", built, "", ""]
    counts = set()
    for way in given.ways:
        if way in HINTS and "closure" not in folders:
            yield [way, "the closure is too large", "", ""]
            continue

        def job(way: str = way) -> int:
            if way == "ours":
                return count_true(index.reaches(asked, "a", "b"))
            return count_true(spark.sql(CTE if way == "cte" else JOIN.format(hint=HINTS[way])))

        first = within(spark, given.limit, job)
        if first is None:
            yield [way, f"over {given.limit:g}", "", ""]
            continue
        counts.add(first[1])
        yield [way, first[0], timed(job)[0] if first[0] < given.repeat_under else "", first[1]]
    assert len(counts) <= 1, "the ways disagree"


def time_parts(spark: SparkSession, parts: int, nodes: int) -> list[Any]:
    """Each part is a random hierarchy with two edges and two rows for each node."""
    cells = spark.range(0, 2 * parts * nodes, 1, FILES).selectExpr(
        f"id % {parts} AS tenant", f"(id DIV {parts}) % {nodes} + 1 AS b", "xxhash64(id) AS dice"
    )
    edges = cells.selectExpr("tenant", "pmod(dice, b) AS a", "b")
    asked = cells.selectExpr("tenant", f"pmod(dice DIV 7, {nodes}) AS a", "b")
    built, index = timed(lambda: wds.build(edges, "a", "b", by="tenant"))
    answered, _ = timed(lambda: count_true(index.reaches(asked, "a", "b")))
    runtime = spark.sparkContext._jvm.java.lang.Runtime.getRuntime()  # noqa: SLF001
    runtime.gc()
    heap = (runtime.totalMemory() - runtime.freeMemory()) >> 20
    return [parts, 2 * parts * nodes, built, answered, peak_megabytes(), heap]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "graphs", type=Path, nargs="*", help="graph files; see docs/explanation/benchmarks.md"
    )
    parser.add_argument("--rows", type=int, default=20_000_000)
    parser.add_argument("--ways", nargs="+", choices=WAYS, default=WAYS)
    parser.add_argument("--repeat-under", type=float, default=60, help="seconds; a quicker job is run again")
    parser.add_argument("--limit", type=float, default=300, help="seconds before a job is cancelled")
    parser.add_argument("--work", type=Path, help="a folder that keeps the inputs between runs")
    parser.add_argument("--prepare", action="store_true", help="only write the inputs")
    parser.add_argument("--parts", type=int, nargs="+", default=[], help="numbers of parts to build with by=")
    parser.add_argument("--nodes", type=int, default=2000, help="in each part")
    given = parser.parse_args()
    with ExitStack() as stack:
        work = given.work or Path(stack.enter_context(tempfile.TemporaryDirectory()))
        work.mkdir(parents=True, exist_ok=True)
        inputs = {path.name: prepare(path, work.resolve(), given.rows) for path in given.graphs}
        if given.prepare:
            return
        settings = {"spark.driver.memory": "4g", "spark.sql.cteRecursionRowLimit": "-1"}
        settings["spark.sql.shuffle.partitions"] = str(FILES)
        spark = stack.enter_context(local_cluster(4096, settings))
        for name, folders in inputs.items():
            print_table(
                [name, "first run, s", "second run, s", "true rows"], time_rows(spark, folders, given)
            )
        if given.parts:
            time_parts(spark, 20, given.nodes)  # starts the workers and warms the JVMs
            heads = [
                "parts",
                "edges, and rows",
                "build, s",
                "rows, s",
                "driver's Python, MB",
                "its JVM's heap, MB",
            ]
            print_table(heads, (time_parts(spark, n, given.nodes) for n in given.parts), text_columns=0)
