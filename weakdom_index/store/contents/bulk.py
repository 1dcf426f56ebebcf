"""Reading and writing many rows at once, past SQLAlchemy's work for each."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from sqlalchemy import Connection

from ..connections import waiting
from ..handle import Handle
from ..rendering.statements import Fill

_ROWS_IN_A_FETCH = 1 << 16

Column = int | Sequence[str] | np.ndarray[Any, Any]
"""One value for all rows, strings, or an array of whole numbers or bools."""


def read(handle: Handle, connection: Connection, name: str, fill: Fill) -> Iterator[list[Any]]:
    """The rows of a query without parameters, in batches. The connection is from ``reading_afresh``."""
    for rows in handle.backend.rows.read(connection, handle.statements.render(name, fill), _ROWS_IN_A_FETCH):
        yield rows
        waiting.pause(connection.dialect, 0)  # aiosqlite has all rows at hand, and would not yield the loop


def insert(handle: Handle, connection: Connection, table: str, columns: dict[str, Column]) -> None:
    """Add rows to the table ``weakdom_<table>``."""
    if next(len(column) for column in columns.values() if not isinstance(column, int)):
        handle.backend.rows.insert(connection, handle.schema, f"weakdom_{table}", columns)


def as_list(column: Sequence[str] | np.ndarray[Any, Any]) -> Sequence[Any]:
    return column.astype(np.int64).tolist() if isinstance(column, np.ndarray) else column
