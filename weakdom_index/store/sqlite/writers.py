"""SQLite has one writer at a time, so no transaction writes beside ours."""

from typing import Any

from sqlalchemy import Connection

from ..handle import Handle

OVERLAP = False


def still_open(handle: Handle) -> set[str]:
    return set()


def set_horizon(handle: Handle, connection: Connection) -> None:
    pass


def stand_in(handle: Handle, connection: Connection, build: int, nodes: list[Any], edition: int) -> None:
    pass
