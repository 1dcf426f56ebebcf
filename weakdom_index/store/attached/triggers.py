"""Installing the triggers on a graph's tables, and telling whether they still do their job."""

from sqlalchemy import Connection

from ...errors import DamagedIndexError
from ..handle import Handle
from ..schema import inventory
from . import postgres_triggers, sqlite_triggers
from .health import Health as Health
from .health import Whereabouts


def install(handle: Handle, connection: Connection, thorough: bool) -> None:
    """Put the triggers on the tables and seal them.

    The caller must log a reset if writes may have been missed. Unless ``thorough``, PostgreSQL's triggers
    that are sound are left as they are.
    """
    if handle.database.postgres:
        postgres_triggers.install(handle, connection, thorough)
    else:
        sqlite_triggers.install(handle, connection)


def abandon(handle: Handle, connection: Connection) -> None:
    """For a graph of an older format that is past repair. SQLite's old triggers would make writes fail."""
    if not handle.database.postgres:
        sqlite_triggers.drop(handle, connection)


def health(handle: Handle, connection: Connection) -> Health:
    handle.one(connection, "handle.definition")
    if missing := inventory.missing(connection, handle.schema, handle.definition):
        return Health(f"{missing[0]}, which {handle.name!r} needs, is missing or disabled")
    if handle.database.postgres:
        return postgres_triggers.health(handle, connection)
    return sqlite_triggers.health(handle, connection)


def whereabouts(handle: Handle, connection: Connection, number: int) -> Whereabouts:
    if handle.database.postgres:
        return postgres_triggers.whereabouts(handle, connection, number)
    return sqlite_triggers.whereabouts(handle, connection, number)


def problem(handle: Handle, found: Health) -> str | None:
    if found.lost is None:
        return None
    guard = ", and the guard against cycles may be off" if handle.definition.guard_cycles else ""
    return f"{found.lost}{guard}; mend it with `weakdom repair`, or store.repair()"


def check(handle: Handle, connection: Connection) -> Health:
    if (found := health(handle, connection)).lost:
        raise DamagedIndexError(problem(handle, found))
    return found
