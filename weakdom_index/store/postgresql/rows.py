"""Many rows at once, in PostgreSQL."""

import hashlib
import io
import re
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from sqlalchemy import Connection

from ...errors import InputError
from ..connections import drivers, waiting
from ..contents.bulk import Column, as_list
from ..handle import Handle
from ..rendering.spelling import quote

_COPY_CHUNK_BYTES = 1 << 20
_COPY_ESCAPES = str.maketrans({"\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r"})
_NEEDS_ESCAPE = re.compile(r"[\\\t\n\r]")


def read(connection: Connection, sql: str, batch: int) -> Iterator[list[Any]]:
    """A cursor keeps the memory flat, and gives each batch a statement_timeout of its own."""
    # asyncpg remembers the columns of a FETCH by its text, so each query has a cursor of its own name.
    cursor = f"weakdom_rows_{hashlib.sha256(sql.encode()).hexdigest()[:12]}"
    declare = f"DECLARE {cursor} NO SCROLL CURSOR FOR {sql}"
    connection.exec_driver_sql(declare, execution_options={"no_parameters": True})
    while rows := drivers.fetch_tuples(connection.exec_driver_sql(f"FETCH {batch} FROM {cursor}"), batch):
        yield rows
    connection.exec_driver_sql(f"CLOSE {cursor}")


def first_hidden(handle: Handle, connection: Connection) -> str | None:
    handle.run(connection, "edges.hold")
    hidden: str | None = handle.one(connection, "edges.first_hidden")[0]
    return hidden


def after_import(handle: Handle, connection: Connection) -> None:
    handle.run(connection, "edges.analyze")


def insert(connection: Connection, schema: str, table: str, columns: dict[str, Column]) -> None:
    lines = waiting.off_loop(connection.dialect, lambda: _copy_lines(columns))
    _copy(connection, schema, table, list(columns), lines)


def _copy_lines(columns: dict[str, Column]) -> str:
    varying = []
    for column in columns.values():
        if isinstance(column, np.ndarray):
            varying.append(as_list(column))
        elif not isinstance(column, int):
            plain = not _NEEDS_ESCAPE.search("".join(column))
            varying.append(column if plain else [text.translate(_COPY_ESCAPES) for text in column])
    line = "\t".join(str(column) if isinstance(column, int) else "%s" for column in columns.values()) + "\n"
    return "".join(map(line.__mod__, zip(*varying, strict=True)))


def _copy(connection: Connection, schema: str, table: str, columns: Sequence[str], lines: str) -> None:
    """Add rows, given in the text format of PostgreSQL's COPY."""
    statement = f"COPY {quote(schema)}.{table} ({', '.join(columns)}) FROM STDIN"
    name = connection.dialect.driver
    if name not in ("psycopg", "psycopg2", "asyncpg"):
        raise InputError(f"imports and builds cannot use {name}; connect with psycopg, psycopg2 or asyncpg")
    pooled: Any = connection.connection

    async def send(driver: Any) -> None:
        if name == "asyncpg":
            source = memoryview(lines.encode())  # bytes would be taken for a file's name
            await driver.copy_to_table(table, schema_name=schema, columns=columns, source=source)
        else:
            async with driver.cursor() as cursor, cursor.copy(statement) as stream:
                await stream.write(lines)

    if connection.dialect.is_async:
        try:
            pooled.dbapi_connection.run_async(send)
        except BaseException as error:
            if not isinstance(error, Exception):  # cancelled, with the driver in the middle of its exchange
                connection.invalidate()
            raise
    elif name == "psycopg2":
        with pooled.cursor() as cursor:
            cursor.copy_expert(statement, io.StringIO(lines), size=_COPY_CHUNK_BYTES)
    else:
        with pooled.cursor() as cursor, cursor.copy(statement) as stream:
            stream.write(lines)
