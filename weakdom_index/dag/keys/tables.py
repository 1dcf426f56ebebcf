"""The one way in for a table of any library: a data frame, an Arrow table or a query's result."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...errors import InputError
from .columns import Masked
from .inputs import as_column, converting, has_columns, is_instance, speaks_arrow


@dataclass(frozen=True)
class Table:
    """Columns as their library holds them, so that those which nobody asks for are never converted.

    ``names`` has an empty string for a column without one. The last ``index_count`` columns are the named
    levels of a pandas index.
    """

    names: list[str]
    columns: list[Any]
    length: int
    index_count: int = 0

    def column(self, at: int, rows: slice = slice(None)) -> Any:
        """Some rows of a column, as ``as_column`` gives them, but with None for every kind of null."""
        held, name = self.columns[at], f"column {self.names[at] or at + 1!r}"
        if not is_instance(held, "pandas", "Series"):
            return as_column(held[rows], name)
        column, nulls = as_column(held.iloc[rows], name), np.asarray(held.iloc[rows].isna())
        return Masked(column, nulls, None) if nulls.any() else column


def as_table(value: Any) -> Table | None:
    """None for what is no table. Raises InputError for a table that cannot be read.

    Any library's table comes in through Arrow's C stream interface. Those of pandas and Polars are taken
    apart first, because they may hold Python objects such as UUIDs, which that interface cannot carry.
    """
    what = f"the table in this {type(value).__name__}"
    if is_instance(value, "pandas", "DataFrame"):
        return _pandas_table(value)
    if is_instance(value, "polars", "LazyFrame"):
        with converting(what):
            value = value.collect()
    if is_instance(value, "polars", "DataFrame"):
        return Table(value.columns, value.get_columns(), value.height)
    is_table = has_columns(value)
    if speaks_arrow(value) and (is_table or not hasattr(value, "dtype")):  # A Series has one dtype.
        pyarrow = _pyarrow(what)
        with converting(what):
            table = pyarrow.table(value)
        return Table(table.column_names, table.columns, table.num_rows)
    if is_table:
        raise InputError(f"{what} cannot be read as an Arrow stream; convert it to Arrow or to pandas")
    return None


def _pandas_table(frame: Any) -> Table:
    columns = [frame.iloc[:, at] for at in range(frame.shape[1])]
    # Labels that are numbers would be mistaken for the column numbers, which count from 1.
    names = [name if isinstance(name, str) else "" for name in frame.columns]
    for level, name in enumerate(frame.index.names):
        if isinstance(name, str) and name not in names:
            columns.append(frame.index.get_level_values(level).to_series())
            names.append(name)
    return Table(names, columns, len(frame), len(names) - frame.shape[1])


def _pyarrow(what: str) -> Any:
    try:
        import pyarrow
    except ImportError as error:
        raise InputError(
            f"reading {what} needs the package pyarrow; install it with: pip install 'weakdom-index[arrow]'"
        ) from error
    return pyarrow
