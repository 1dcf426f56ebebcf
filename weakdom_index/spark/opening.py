"""Opens what ``SparkIndex.save`` wrote."""

import json
import os
import re
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any

from pyspark.sql import DataFrame, SparkSession

from ..errors import InputError
from ..index import Index
from .base import FORMAT, SparkIndex
from .key_types import spark_type
from .parted import PartedIndex
from .shared import SharedIndex, kept_file
from .tasks import PIECE_BYTES

_NOT_PARQUET = ("PATH_NOT_FOUND", "UNABLE_TO_INFER_SCHEMA", "CANNOT_READ_FILE_FOOTER")


def open_index(spark: SparkSession, path: str | PathLike[str]) -> SparkIndex:
    pieces, about = _read(spark, os.fspath(path))
    # A part whose rows are lost would pass for an unknown part, and give wrong answers.
    if (rows := pieces.count()) != about["rows"]:
        raise InputError(
            f"{path} has {rows:,} of its {about['rows']:,} rows; copy all its files, or rebuild it"
        )
    if about["by"] is not None:
        return PartedIndex(pieces.select("part", "piece", "bytes"), about["by"], about["keys"])
    return SharedIndex(spark, kept_file(partial(_assemble, pieces, rows, path)), about["keys"])


def _read(spark: SparkSession, path: str) -> tuple[DataFrame, dict[str, Any]]:
    mend = "name a folder that save() wrote; for a file of Index.save, use share(spark, Index.open(path))"
    try:
        pieces = spark.read.parquet(_escaped(path))
        schema = pieces.schema
    except Exception as error:  # of one class through Connect, and of py4j's without
        if not any(condition in str(error) for condition in _NOT_PARQUET):
            raise
        raise InputError(f"there is no index at {path}, or it is damaged; {mend}") from error
    try:
        about = json.loads(schema["bytes"].metadata["weakdom"])
        if about["format"] == FORMAT:
            keys = tuple(about["keys"]) if isinstance(about["keys"], list) else about["keys"]
            if keys is not None:
                spark_type(keys)
            return pieces, {"rows": int(about["rows"]), "by": about["by"], "keys": keys}
    except (KeyError, TypeError, ValueError):
        raise InputError(f"the table at {path} is no index; {mend}") from None
    raise InputError(f"the index at {path} has the format {about['format']!r}; upgrade weakdom-index")


def _escaped(path: str) -> str:
    """Spark writes to a path as it stands, but reads brackets, braces and stars as a pattern."""
    return re.sub(r"[][{}*?\\]", r"\\\g<0>", path.replace(os.sep, "/"))


def _assemble(pieces: DataFrame, count: int, path: object, draft: Path) -> None:
    """Fetches a partition at a time, which keeps under spark.driver.maxResultSize."""
    with draft.open("wb") as file:
        for number, piece in pieces.where(f"piece BETWEEN 0 AND {count - 1}").dropna().toLocalIterator():
            file.seek(number * PIECE_BYTES)
            file.write(piece)
    try:
        Index.open(draft)
    except InputError as error:
        raise InputError(str(error).replace(str(draft), str(path))) from None
