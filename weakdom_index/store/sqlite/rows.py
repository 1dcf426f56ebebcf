"""Many rows at once, in SQLite."""

from collections.abc import Iterator
from typing import Any

from sqlalchemy import Connection

from ..connections import drivers
from ..contents.bulk import Column, as_list
from ..handle import Handle

_PARAMETERS = 999  # the lowest limit that SQLite builds are known to have


def read(connection: Connection, sql: str, batch: int) -> Iterator[list[Any]]:
    result = connection.exec_driver_sql(sql, execution_options={"no_parameters": True})
    while rows := drivers.fetch_tuples(result, batch):
        yield rows
    result.close()


def first_hidden(handle: Handle, connection: Connection) -> str | None:
    """Whoever can open the file can read all of it."""
    return None


def after_import(handle: Handle, connection: Connection) -> None:
    pass


def insert(connection: Connection, schema: str, table: str, columns: dict[str, Column]) -> None:
    varying = [column for column in columns.values() if not isinstance(column, int)]
    count = len(varying[0])
    row = ",".join(str(column) if isinstance(column, int) else "?" for column in columns.values())
    flat: list[Any] = [None] * (count * len(varying))
    for place, column in enumerate(varying):
        flat[place :: len(varying)] = as_list(column)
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
