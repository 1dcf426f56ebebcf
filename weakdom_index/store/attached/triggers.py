"""Telling whether a graph's triggers still do their job."""

from sqlalchemy import Connection

from ...errors import DamagedIndexError
from ..handle import Handle
from ..schema import inventory
from .health import Health as Health


def health(handle: Handle, connection: Connection) -> Health:
    handle.one(connection, "handle.definition")
    if missing := inventory.missing(connection, handle.schema, handle.definition):
        return Health(f"{missing[0]}, which {handle.name!r} needs, is missing or disabled")
    return handle.backend.triggers.health(handle, connection)


def problem(handle: Handle, found: Health) -> str | None:
    if found.lost is None:
        return None
    guard = ", and the guard against cycles may be off" if handle.definition.guard_cycles else ""
    return f"{found.lost}{guard}; mend it with `weakdom repair`, or store.repair()"


def check(handle: Handle, connection: Connection) -> Health:
    if (found := health(handle, connection)).lost:
        raise DamagedIndexError(problem(handle, found))
    return found
