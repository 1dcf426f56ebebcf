"""Reading and writing many rows at once, past SQLAlchemy's work for each."""

import io
import re
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from sqlalchemy import Connection

from ...errors import InputError
from .handle import Handle
from .spelling import quote
from .statements import Fill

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
    if postgres:
        sql = f"DECLARE weakdom_rows NO SCROLL CURSOR FOR {sql}"
    result = connection.exec_driver_sql(sql, execution_options={"no_parameters": True})
    while True:
        if postgres:
            result = connection.exec_driver_sql(f"FETCH {_ROWS_IN_A_FETCH} FROM weakdom_rows")
        if not (rows := result.cursor.fetchmany(_ROWS_IN_A_FETCH)):
            break
        yield list(rows)
    result.close()
    if postgres:
        connection.exec_driver_sql("CLOSE weakdom_rows")


def insert(handle: Handle, connection: Connection, table: str, columns: dict[str, Column]) -> None:
    """Add rows to the table ``weakdom_<table>``."""
    count = next(len(column) for column in columns.values() if not isinstance(column, int))
    if count == 0:
        return
    if handle.database.postgres:
        _copy(connection, f"{quote(handle.schema)}.weakdom_{table}", columns)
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


def _copy(connection: Connection, table: str, columns: dict[str, Column]) -> None:
    varying = []
    for column in columns.values():
        if isinstance(column, np.ndarray):
            varying.append(_as_list(column))
        elif not isinstance(column, int):
            plain = not _NEEDS_ESCAPE.search("".join(column))
            varying.append(column if plain else [text.translate(_COPY_ESCAPES) for text in column])
    line = "\t".join(str(column) if isinstance(column, int) else "%s" for column in columns.values()) + "\n"
    data = "".join(map(line.__mod__, zip(*varying, strict=True)))
    statement = f"COPY {table} ({', '.join(columns)}) FROM STDIN"
    driver = connection.dialect.driver
    if driver not in ("psycopg", "psycopg2") or connection.dialect.is_async:
        raise InputError(
            f"imports and builds need a synchronous psycopg or psycopg2 connection, not {driver}"
        )
    cursor: Any = connection.connection.cursor()
    with cursor:
        if driver == "psycopg2":
            cursor.copy_expert(statement, io.StringIO(data), size=1 << 20)
        else:
            with cursor.copy(statement) as copy:
                copy.write(data)
