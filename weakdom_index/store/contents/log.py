"""Reading and clearing the log of changes."""

import json
from collections.abc import Iterator, Sequence

from sqlalchemy import Connection

from ..handle import Handle
from ..model.ways import Way
from .record import last_build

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


def absorb(handle: Handle, connection: Connection, changes: Sequence[Change], edition: int) -> None:
    """Move these rows to the history, now that the labels of ``edition`` allow for them."""
    with handle.backend.sessions.by_index(connection):
        for ids in _batches([change[0] for change in changes]):
            handle.run(connection, "log.absorb", ids=ids, edition=edition)


def mark_again(handle: Handle, connection: Connection) -> None:
    """Mark the changes whose marks are no longer trusted, by the labels in service."""
    handle.run(connection, "log.hold")
    for ids in _batches(handle.run(connection, "log.unmarked").scalars().all()):
        handle.run(connection, "log.again", ids=ids)


def settle(handle: Handle, connection: Connection) -> None:
    """Keep only marks that come from the labels in service."""
    handle.run(connection, "log.trust_only_newest")
    handle.run(connection, "log.clear_stand_ins")
    with handle.backend.sessions.by_index(connection):
        handle.run(connection, "log.clear_marks")
    touch_given_up(handle, connection)
    mark_again(handle, connection)
    handle.backend.writers.set_horizon(handle, connection)


def touch_given_up(handle: Handle, connection: Connection) -> None:
    """The spans of a way that catch-ups no longer patch are out of date, so all nodes count as touched."""
    build, record = last_build(handle, connection)
    if record is not None and record.wear.given_up is not None:
        handle.run(connection, "log.touch_all", build=build, way=Way(record.wear.given_up).number)
