"""An index in parts, which is kept as data and meets the rows in a shuffle."""

from pyspark.sql import DataFrame, functions, types

from .base import SparkIndex, task
from .batches import KeyType
from .carrying import with_answer, with_keys
from .key_types import key_column, spark_type, type_of_columns


class PartedIndex(SparkIndex):
    def __init__(self, pieces: DataFrame, by: str, key_type: KeyType) -> None:
        self._table, self._by, self._key_type = pieces, by, key_type
        self._part_type = type_of_columns(pieces, "part")

    def _reaches(self, frame: DataFrame, source: str, target: str) -> DataFrame:
        return self._ask("reaches_parts", frame, types.BooleanType(), source=source, target=target)

    def _closure(self, frame: DataFrame, source: str) -> DataFrame:
        return self._ask("closure_parts", frame, spark_type(self._key_type), source=source)

    def _pieces(self) -> tuple[DataFrame, str, KeyType]:
        return self._table, self._by, self._key_type

    def _ask(self, name: str, frame: DataFrame, answer: types.DataType, **ends: str) -> DataFrame:
        """A sort, which spills, puts each part's pieces before its rows. A cogroup would hold them all."""
        keys = {end: key_column(frame, column, self._key_type) for end, column in ends.items()}
        rows = with_keys(frame, **keys, part=key_column(frame, self._by, self._part_type))
        both = rows.unionByName(self._table, allowMissingColumns=True)
        ordered = both.repartition("part").sortWithinPartitions("part", functions.asc_nulls_last("piece"))
        return ordered.mapInArrow(task(name, self._key_type), with_answer(both, len(frame.columns), answer))
