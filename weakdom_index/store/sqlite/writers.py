"""SQLite has one writer at a time, so no transaction writes beside ours."""

from sqlalchemy import Connection

from ..handle import Handle

OVERLAP = False


def still_open(handle: Handle) -> set[str]:
    return set()


def set_horizon(handle: Handle, connection: Connection) -> None:
    pass
