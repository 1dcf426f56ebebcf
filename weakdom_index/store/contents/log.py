"""Reading and clearing the log of changes."""

import json
from collections.abc import Iterator, Sequence

from sqlalchemy import Connection

from ..handle import Handle

# Small enough for each statement to pass under a statement_timeout.
_ROWS_IN_A_STATEMENT = 2_000

Change = tuple[str, str, str | None, str | None]
"""A row's id, kind, source and target."""


def read(handle: Handle, connection: Connection) -> list[Change]:
    return [tuple(row) for row in handle.run(connection, "log.rows")]


def is_visible(handle: Handle, connection: Connection) -> bool:
    """Whether this role sees all of the log and the index. Under row security they would look empty."""
    return bool(handle.run(connection, "log.is_visible").scalar())


def _batches(ids: Sequence[str]) -> Iterator[str]:
    for start in range(0, len(ids), _ROWS_IN_A_STATEMENT):
        yield json.dumps(ids[start : start + _ROWS_IN_A_STATEMENT])


def clear(handle: Handle, connection: Connection, changes: Sequence[Change]) -> None:
    with handle.backend.sessions.by_index(connection):
        for ids in _batches([change[0] for change in changes]):
            handle.run(connection, "log.clear", ids=ids)


def mark_again(handle: Handle, connection: Connection) -> None:
    """Log again the changes that were marked in another build than the one in service."""
    for ids in _batches(handle.run(connection, "log.unmarked").scalars().all()):
        with handle.backend.sessions.by_index(connection):
            handle.run(connection, "log.again", ids=ids)
            handle.run(connection, "log.clear", ids=ids)
