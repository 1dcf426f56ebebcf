"""Builds and lookups on Spark. Needs the extra "spark", which it imports on first use.

``build``, ``share`` and ``open`` are public, as are the methods of what they return.
"""

from importlib.util import find_spec
from os import PathLike
from typing import TYPE_CHECKING, Any

from ..errors import InputError
from ..index import Index

if TYPE_CHECKING:
    from pyspark.sql import DataFrame, SparkSession

    from .base import SparkIndex

__all__ = ["build", "open", "share"]


def build(
    edges: "DataFrame", source: str, target: str, by: str | None = None, **options: Any
) -> "SparkIndex":
    """Index the edges from the column ``source`` to the column ``target``. A row with a NULL is no edge.

    Without ``by``, the graph is built here and shared. With it, the rows of each value of that column are
    a graph of their own, a part, which is built on an executor and stays there. The ``options`` are those
    of ``Index.build``, but ``effort`` is "fast" unless given. A cycle raises CycleError.
    """
    _check_extra()
    from .building import build_index

    return build_index(edges, source, target, by, options)


def share(spark: "SparkSession", index: Index) -> "SparkIndex":
    """Send an index in memory, such as a stored graph's snapshot, to each executor once."""
    _check_extra()
    from .shared import share_index

    if not isinstance(index, Index):
        raise InputError(f"share takes an Index, not a {type(index).__name__}; for a stored graph, load() it")
    return share_index(spark, index)


def open(spark: "SparkSession", path: str | PathLike[str]) -> "SparkIndex":
    """The index that ``save`` wrote to a path on any of Spark's file systems."""
    _check_extra()
    from .opening import open_index

    return open_index(spark, path)


def _check_extra() -> None:
    if not (find_spec("pyspark") and find_spec("pyarrow")):
        raise InputError("Spark is not installed; install it with: pip install 'weakdom-index[spark]'")
