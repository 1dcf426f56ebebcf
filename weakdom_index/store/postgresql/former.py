"""The functions that the releases of older formats installed, and what becomes of them in an upgrade."""

import re
from contextlib import suppress

import sqlalchemy as sa
from sqlalchemy import Connection

from ..connections.transactions import savepoint
from ..handle import Handle
from ..rendering.statements import Statements

# The functions that each format's expressions called. Those of 0002 have a digest of the graph's name in
# theirs.
_CALLED_IN_0001 = ("reaches", "descendants", "ancestors")
_CALLED_IN_0002 = (
    *("build", "ready", "search", "rows_search_down", "rows_search_up", "down", "up", "distance", "between"),
    *("common_ancestors", "lowest_common_ancestors", "roots", "leaves", "closure"),
)
_SHARED = (
    *("look_up", "run", "name_if_on", "log", "seal_partitions", "sees_all", "take_turn", "judge"),
    *("spare_walks", "rule_out_cycle", "lead_far_down", "lead_far_up", "guide_rows_down", "guide_rows_up"),
    *("plan_down", "plan_up"),
)


def redirect(handle: Handle, connection: Connection) -> None:
    """Make a graph's old functions call its new ones, and drop those that only we called."""
    pattern = re.compile(rf"weakdom_{handle.definition.id}_([0-9a-f]{{8}}_)?(\w+)")
    for function in handle.run(connection, "home.functions").all():
        found = pattern.fullmatch(function.name)
        if found and found[2] in (_CALLED_IN_0002 if found[1] else _CALLED_IN_0001):
            handle.statements.define(connection, "former.replace", {**function._asdict(), "body": found[2]})
        elif found and found[2] != "log":
            _drop_if_unused(handle.statements, connection, function.signature)


def drop_shared(statements: Statements, connection: Connection) -> None:
    """A function that a view or a policy of the user's calls stays."""
    for function in statements.run(connection, "home.functions").all():
        if function.name.removeprefix("weakdom_") in _SHARED:
            _drop_if_unused(statements, connection, function.signature)


def _drop_if_unused(statements: Statements, connection: Connection, signature: str) -> None:
    with suppress(sa.exc.DBAPIError), savepoint(connection):
        statements.define(connection, "home.drop_functions", {"signatures": (signature,), "cascade": False})
