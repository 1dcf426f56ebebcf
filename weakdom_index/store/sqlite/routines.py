"""Our triggers and views on SQLite, which has no stored functions, no roles and only one schema."""

import re
from collections import defaultdict
from contextlib import AbstractContextManager, nullcontext

from sqlalchemy import Connection

from ..handle import Handle
from ..model.definition import Definition
from ..rendering.statements import Statements
from ..schema.inventory import shared_routines
from .triggers import drop_objects

SHARED_BLOCKS: tuple[str, ...] = ("coordinates", "marking")

_PREFIX = re.compile(r"weakdom_\d+_")
_FORMER_VIEWS = ("weakdom_log", "weakdom_touch")


def own_blocks(graph: Definition) -> list[str]:
    return []


def prefixes(graph: Definition) -> list[str]:
    return [f"weakdom_{graph.id}_"]


def lock(connection: Connection) -> None:
    """A transaction that writes has the whole database to itself already."""


def as_owner(
    statements: Statements, connection: Connection, graph_id: int = 0
) -> AbstractContextManager[None]:
    return nullcontext()


def alone_on_path(connection: Connection, schema: str) -> AbstractContextManager[None]:
    return nullcontext()


def make_schema(statements: Statements, connection: Connection) -> bool:
    return False


def set_rights(
    statements: Statements, connection: Connection, created: list[str], is_new: bool, is_own_schema: bool
) -> None:
    pass


def exposure(handle: Handle, connection: Connection) -> list[str]:
    return []


def install_shared(statements: Statements, connection: Connection) -> None:
    drop_objects(statements, connection, "TRIGGER", shared_routines(statements.backend))
    for name in SHARED_BLOCKS:
        statements.define(connection, name)


def install_functions(handle: Handle, connection: Connection) -> None:
    pass


def by_prefix(statements: Statements, connection: Connection) -> dict[str, list[str]]:
    """The names of the graphs' triggers."""
    found = defaultdict(list)
    for name in statements.run(connection, "home.graph_triggers").scalars().all():
        if prefix := _PREFIX.match(name):
            found[prefix[0]].append(name)
    return found


def drop(statements: Statements, connection: Connection, routines: list[str]) -> None:
    drop_objects(statements, connection, "TRIGGER", routines)


def redirect_former(handle: Handle, connection: Connection) -> None:
    pass


def drop_former(statements: Statements, connection: Connection) -> None:
    drop_objects(statements, connection, "VIEW", _FORMER_VIEWS)
