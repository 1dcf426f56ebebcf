"""The transactions that write beside ours on PostgreSQL."""

from sqlalchemy import Connection

from ..handle import Handle

OVERLAP = True


def still_open(handle: Handle) -> set[str]:
    return {row[0] for row in handle.ask("log.open_writers")}


def set_horizon(handle: Handle, connection: Connection) -> None:
    handle.run(connection, "log.set_horizon")
