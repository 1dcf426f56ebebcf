"""Reading and writing many rows at once, past SQLAlchemy's work for each."""

import hashlib
import re
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from sqlalchemy import Connection

from ..connections import drivers, waiting
from ..handle import Handle
from ..rendering.statements import Fill

_ROWS_IN_A_FETCH = 1 << 16
_PARAMETERS = 999  # the lowest limit that SQLite builds are known to have
_COPY_ESCAPES = str.maketrans({"\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r"})
_NEEDS_ESCAPE = re.compile(r"[\\\t\n\r]")

Column = int | Sequence[str] | np.ndarray[Any, Any]
"""One value for all rows, strings, or an array of whole numbers or bools."""


def read(handle: Handle, connection: Connection, name: str, fill: Fill) -> Iterator[list[Any]]:
    """The rows of a query without parameters, in batches. PostgreSQL must be in a transaction.

    Its cursor keeps the memory flat, and gives each batch a statement_timeout of its own.
    """
    sql = handle.statements.render(name, fill)
    postgres = handle.database.postgres
    # asyncpg remembers the columns of a FETCH by its text, so each query has a cursor of its own name.
    cursor = f"weakdom_rows_{hashlib.sha256(sql.encode()).hexdigest()[:12]}"
    if postgres:
        sql = f"DECLARE {cursor} NO SCROLL CURSOR FOR {sql}"
    result = connection.exec_driver_sql(sql, execution_options={"no_parameters": True})
    while True:
        if postgres:
            result = connection.exec_driver_sql(f"FETCH {_ROWS_IN_A_FETCH} FROM {cursor}")
        if not (rows := drivers.fetch_tuples(result, _ROWS_IN_A_FETCH)):
            break
        yield rows
        waiting.pause(connection.dialect, 0)  # aiosqlite has all rows at hand, and would not yield the loop
    result.close()
    if postgres:
        connection.exec_driver_sql(f"CLOSE {cursor}")


def insert(handle: Handle, connection: Connection, table: str, columns: dict[str, Column]) -> None:
    """Add rows to the table ``weakdom_<table>``."""
    count = next(len(column) for column in columns.values() if not isinstance(column, int))
    if count == 0:
        return
    if handle.database.postgres:
        lines = waiting.off_loop(connection.dialect, lambda: _copy_lines(columns))
        drivers.copy(connection, handle.schema, f"weakdom_{table}", list(columns), lines)
    else:
        _insert_values(connection, f"weakdom_{table}", columns, count)


def _as_list(column: Sequence[str] | np.ndarray[Any, Any]) -> Sequence[Any]:
    return column.astype(np.int64).tolist() if isinstance(column, np.ndarray) else column


def _insert_values(connection: Connection, table: str, columns: dict[str, Column], count: int) -> None:
    varying = [column for column in columns.values() if not isinstance(column, int)]
    row = ",".join(str(column) if isinstance(column, int) else "?" for column in columns.values())
    flat: list[Any] = [None] * (count * len(varying))
    for place, column in enumerate(varying):
        flat[place :: len(varying)] = _as_list(column)
    values = tuple(flat)
    head = f"INSERT INTO {table} ({', '.join(columns)}) VALUES "
    rows = _PARAMETERS // len(varying)
    step = rows * len(varying)
    whole = count // rows * step
    if whole:
        batches = [values[start : start + step] for start in range(0, whole, step)]
        connection.exec_driver_sql(head + ",".join([f"({row})"] * rows), batches)
    if count % rows:
        connection.exec_driver_sql(head + ",".join([f"({row})"] * (count % rows)), values[whole:])


def _copy_lines(columns: dict[str, Column]) -> str:
    varying = []
    for column in columns.values():
        if isinstance(column, np.ndarray):
            varying.append(_as_list(column))
        elif not isinstance(column, int):
            plain = not _NEEDS_ESCAPE.search("".join(column))
            varying.append(column if plain else [text.translate(_COPY_ESCAPES) for text in column])
    line = "\t".join(str(column) if isinstance(column, int) else "%s" for column in columns.values()) + "\n"
    return "".join(map(line.__mod__, zip(*varying, strict=True)))
