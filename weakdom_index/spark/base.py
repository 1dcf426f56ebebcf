"""What a shared index and an index in parts have in common."""

import json
import os
from abc import ABC, abstractmethod
from collections.abc import Callable
from importlib import import_module
from os import PathLike
from typing import Any

from pyspark.errors import AnalysisException
from pyspark.sql import DataFrame

from ..errors import InputError
from .batches import KeyType
from .carrying import restored

FORMAT = 1
"""Of a saved index, which is a stored format: a Parquet table of pieces of ``Index.save``'s file.

Its columns are ``part`` (only for an index in parts), ``piece`` and ``bytes``. A part's file is its rows'
``bytes`` in order of ``piece``, which counts from 0, and all pieces but the last hold 8,192 bytes. Spark's
metadata of ``bytes`` has the entry "weakdom": JSON with this ``format``, the count of ``rows``, the column
``by`` and the ``keys``' type.
"""


class SparkIndex(ABC):
    """An index that answers the rows of DataFrames. ``build``, ``share`` and ``open`` make one."""

    def reaches(self, frame: DataFrame, source: str, target: str) -> DataFrame:
        """The frame with a boolean column "reaches": whether the row's ``source`` reaches its ``target``.

        A NULL gives NULL. An unknown node, and any node of an unknown part, reaches only itself.
        """
        _check_frame(frame, "reaches")
        return restored(self._reaches(frame, source, target), frame, "reaches")

    def closure(self, frame: DataFrame, source: str) -> DataFrame:
        """Each row of the frame once for each node that its ``source`` reaches, itself included.

        The nodes are in a new column, "node". As in a join, a row with a NULL source or part gives no rows.
        """
        _check_frame(frame, "node")
        return restored(self._closure(frame, source), frame, "node")

    def save(self, path: str | PathLike[str]) -> None:
        """Write the index to a new folder on any of Spark's file systems."""
        pieces, by, key_type = self._pieces()
        about = {"format": FORMAT, "rows": pieces.count(), "by": by, "keys": key_type}
        try:
            pieces.withMetadata("bytes", {"weakdom": json.dumps(about)}).write.parquet(os.fspath(path))
        except AnalysisException as error:
            if error.getCondition() != "PATH_ALREADY_EXISTS":
                raise
            raise InputError(f"{path} exists, and jobs may be reading it; save to a new path") from None

    @abstractmethod
    def _reaches(self, frame: DataFrame, source: str, target: str) -> DataFrame: ...

    @abstractmethod
    def _closure(self, frame: DataFrame, source: str) -> DataFrame: ...

    @abstractmethod
    def _pieces(self) -> tuple[DataFrame, str | None, KeyType | None]: ...


def check_frame(frame: object) -> None:
    if not isinstance(frame, DataFrame):
        kind = f"{type(frame).__module__.split('.')[0]}.{type(frame).__name__}"
        raise InputError(f"expected a Spark DataFrame, not a {kind}; convert it with spark.createDataFrame")


def _check_frame(frame: DataFrame, added: str) -> None:
    check_frame(frame)
    if added in map(str.lower, frame.columns):
        raise InputError(f"the frame already has a column {added!r}; rename it with withColumnRenamed")


def task(name: str, *settings: object) -> Callable[..., Any]:
    """A function of tasks.py, in a form that unpickles even where this package is missing."""
    module = f"{__package__}.tasks"

    def run(first: Any, *rest: Any) -> Any:
        try:
            function = getattr(import_module(module), name)
        except (ImportError, AttributeError) as error:
            raise ImportError(
                f"this Spark executor cannot import weakdom_index ({error}); install the driver's version of "
                "weakdom-index[spark] in every executor's Python, which PYSPARK_PYTHON chooses"
            ) from None
        return function(*settings, first, *rest)

    # Spark would read the hints to choose a kind of function.
    run.__annotations__ = {}
    return run
