"""The transactions that write beside ours on PostgreSQL."""

from typing import Any

from sqlalchemy import Connection

from ..handle import Handle
from ..model.keys import to_json

OVERLAP = True


def still_open(handle: Handle) -> set[str]:
    return {row[0] for row in handle.ask("log.open_writers")}


def set_horizon(handle: Handle, connection: Connection) -> None:
    handle.run(connection, "log.set_horizon")


def stand_in(handle: Handle, connection: Connection, build: int, nodes: list[Any], edition: int) -> None:
    handle.run(connection, "log.stand_in", build=build, nodes=to_json(nodes), old=edition)
