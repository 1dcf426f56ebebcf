"""An index of which every executor has a copy."""

import atexit
import hashlib
import os
import shutil
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path

from pyspark.sql import DataFrame, SparkSession, functions, types

from ..index import Index
from .base import SparkIndex, task
from .batches import KeyType, keys_in
from .carrying import with_answer, with_keys
from .key_types import key_column, spark_type, type_of_columns, type_of_keys
from .tasks import PIECE_BYTES

_PIECES_FOR_A_TASK = 4096


class SharedIndex(SparkIndex):
    """Connect has no broadcast variables. A file serves better anyway, as workers can share its memory."""

    def __init__(self, spark: SparkSession, file: Path, key_type: KeyType | None) -> None:
        spark.addArtifacts(str(file), file=True)
        self._spark, self._name, self._size, self._key_type = spark, file.name, file.stat().st_size, key_type

    def _reaches(self, frame: DataFrame, source: str, target: str) -> DataFrame:
        key_type = self._key_type or type_of_columns(frame, source, target)
        # Only the two keys go to Python, and Spark can still prune and filter the frame's other columns.
        answer = functions.arrow_udf(task("reaches_shared", self._name, key_type), types.BooleanType())
        return frame.select("*", answer(*(key_column(frame, end, key_type) for end in (source, target))))

    def _closure(self, frame: DataFrame, source: str) -> DataFrame:
        key_type = self._key_type or type_of_columns(frame, source)
        rows = with_keys(frame, answer=key_column(frame, source, key_type))
        schema = with_answer(rows, len(frame.columns), spark_type(key_type))
        return rows.mapInArrow(task("closure_shared", self._name, key_type), schema)

    def _pieces(self) -> tuple[DataFrame, None, KeyType | None]:
        count = -(-self._size // PIECE_BYTES)
        numbers = self._spark.range(0, count, 1, -(-count // _PIECES_FOR_A_TASK))
        return (
            numbers.mapInArrow(task("cut_shared", self._name), "piece long, bytes binary"),
            None,
            self._key_type,
        )


def share_index(spark: SparkSession, index: Index) -> SharedIndex:
    key_type = type_of_keys(keys_in(index))
    return SharedIndex(spark, kept_file(index.save), key_type)


def kept_file(write: Callable[[Path], object]) -> Path:
    """A file that lasts as long as this process, since an executor that starts later fetches it from here.

    It is named for its content, so that Spark sends an index once however often it is shared.
    """
    with tempfile.TemporaryDirectory(dir=_folder(os.getpid())) as scratch:
        draft = Path(scratch, "draft")
        write(draft)
        with draft.open("rb") as file:
            digest = hashlib.file_digest(file, "sha256").hexdigest()
        return draft.replace(draft.parent.with_name(f"weakdom-{digest[:32]}.index"))


@cache
def _folder(process: int) -> str:
    folder = tempfile.mkdtemp(prefix="weakdom-")

    @atexit.register
    def remove() -> None:
        if os.getpid() == process:  # and not a fork of it
            shutil.rmtree(folder, ignore_errors=True)

    return folder
