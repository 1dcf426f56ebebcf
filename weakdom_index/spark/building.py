"""Builds from a DataFrame of edges."""

from ast import literal_eval
from typing import Any

from pyspark import StorageLevel
from pyspark.sql import DataFrame, functions, types

from ..errors import CycleError, InputError
from ..index import Index
from .base import SparkIndex, check_frame, task
from .batches import KeyType, index_of_edges
from .key_types import key_column, type_of_columns
from .parted import PartedIndex
from .shared import SharedIndex, kept_file
from .tasks import FAILED


def build_index(
    edges: DataFrame, source: str, target: str, by: str | None, options: dict[str, Any]
) -> SparkIndex:
    check_frame(edges)
    # A better drawing saves nanoseconds a row, of Spark's hundreds, and costs seconds a part.
    options = {"effort": "fast"} | options
    trial: dict[str, Any] = options | {"progress": None}
    Index.build([], **trial)  # refuses a bad option before any job starts
    key_type = type_of_columns(edges, source, target)
    ends = (
        key_column(edges, source, key_type).alias("source"),
        key_column(edges, target, key_type).alias("target"),
    )
    if by is None:
        table = _complete(edges.select(*ends)).toArrow()
        index = index_of_edges(table["source"], table["target"], key_type, options)
        return SharedIndex(edges.sparkSession, kept_file(index.save), key_type)
    if options.get("progress"):
        raise InputError(
            "parts are built on executors, which cannot report progress; watch Spark's own pages"
        )
    part = key_column(edges, by, type_of_columns(edges, by)).alias("part")
    return _build_parts(_complete(edges.select(part, *ends)), by, key_type, {"threads": 1} | options)


def _complete(edges: DataFrame) -> DataFrame:
    """A NULL end marks a root. Its node needs no entry, since an unknown node reaches itself."""
    return edges.dropna()


def _build_parts(edges: DataFrame, by: str, key_type: KeyType, options: dict[str, Any]) -> PartedIndex:
    schema = types.StructType([edges.schema["part"]]).add("piece", "long").add("bytes", "binary")
    ordered = edges.repartition("part").sortWithinPartitions("part")
    # A cache would be rebuilt after a loss, from edges that may have changed. Two copies outlive an executor.
    pieces = ordered.mapInArrow(task("build_parts", key_type, options), schema).localCheckpoint(
        storageLevel=StorageLevel.DISK_ONLY_2
    )
    failed = pieces.where(functions.col("piece") == FAILED)
    for row in failed.orderBy("part").limit(1).collect():
        part = tuple(row["part"]) if isinstance(row["part"], tuple) else row["part"]
        lead, reason = f"the part {by} = {part!r}", literal_eval(row["bytes"].decode())
        if isinstance(reason, list):
            raise CycleError(reason, f"{lead} has a cycle")
        raise InputError(f"{lead}: {reason}")
    return PartedIndex(pieces, by, key_type)
