"""Carries a frame's own columns through Python and back, whatever their names and types."""

from pyspark.sql import Column, DataFrame, functions, types


def with_keys(frame: DataFrame, **keys: Column) -> DataFrame:
    """The frame and then the keys. Its columns are numbered, as their names may clash or repeat."""
    rows = frame.select("*", *keys.values()).toDF(*_numbered(frame), *keys)
    return _cast(rows, {name: _carried(held) for name, held in _needing_a_cast(frame).items()})


def with_answer(rows: DataFrame, count: int, answer: types.DataType) -> types.StructType:
    """The schema of the first ``count`` columns and an answer."""
    return types.StructType([*rows.schema.fields[:count], types.StructField("answer", answer)])


def restored(answered: DataFrame, frame: DataFrame, answer: str) -> DataFrame:
    """Gives the columns that came back the names and types that they have in ``frame``."""
    rows = answered.toDF(*_numbered(frame), answer)
    return _cast(rows, _needing_a_cast(frame)).toDF(*frame.columns, answer)


def _numbered(frame: DataFrame) -> list[str]:
    return [f"_{n}" for n in range(len(frame.columns))]


def _needing_a_cast(frame: DataFrame) -> dict[str, types.DataType]:
    """The types allow NULL throughout, since Spark casts text to no interval that forbids it."""
    held = zip(_numbered(frame), (field.dataType for field in frame.schema.toNullable()), strict=True)
    return {name: kind for name, kind in held if _carried(kind) != kind}


def _cast(rows: DataFrame, kinds: dict[str, types.DataType]) -> DataFrame:
    if not kinds:
        return rows
    return rows.withColumns({name: functions.col(name).cast(kind) for name, kind in kinds.items()})


def _carried(held: types.DataType) -> types.DataType:
    """A type that loses nothing of ``held``, and that Spark can hand to Python through Arrow.

    Spark cannot do so with an interval that counts months, or with a struct that repeats a name.
    """
    if isinstance(held, types.YearMonthIntervalType):
        return types.IntegerType()
    if isinstance(held, types.CalendarIntervalType):
        return types.StringType()
    if isinstance(held, types.ArrayType):
        return types.ArrayType(_carried(held.elementType), held.containsNull)
    if isinstance(held, types.MapType):
        return types.MapType(_carried(held.keyType), _carried(held.valueType), held.valueContainsNull)
    if isinstance(held, types.StructType):
        repeats = len(set(held.names)) < len(held)
        fields = [
            types.StructField(f"_{n}" if repeats else f.name, _carried(f.dataType), f.nullable, f.metadata)
            for n, f in enumerate(held)
        ]
        return types.StructType(fields)
    return held
