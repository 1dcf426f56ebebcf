"""Our schema, functions and views on PostgreSQL, with their owners and rights."""

import json
import re
from collections import defaultdict
from contextlib import AbstractContextManager

from sqlalchemy import Connection

from ..handle import Handle
from ..model.definition import Definition
from ..rendering.spelling import quote
from ..rendering.statements import Statements, statements_on
from ..rendering.templates import blocks
from . import former
from .sessions import setting
from .spelling import own_prefix

_DEFINITIONS = {name: block for name, block in blocks("postgresql").items() if block.is_statement}
_QUERIES = {name: block for name, block in _DEFINITIONS.items() if block.folder == "postgresql/queries"}
_SHARED = [name for name, block in _QUERIES.items() if not block.is_own]
# A public function needs those that it calls to exist, so functions.sql comes first.
SHARED_BLOCKS = (*sorted(_SHARED, key=lambda name: not name.startswith("functions.")), "marking", "turns")

_LOCK = int.from_bytes(b"weakdom")
_PREFIX = re.compile(r"weakdom_(\d+|g[0-9a-f]{12})_")


def own_blocks(graph: Definition) -> list[str]:
    guard = ["guard"] if graph.guard_cycles else []
    logging = ["triggers.function", "triggers.share_function"] if graph.attachment else []
    return [*(name for name, block in _DEFINITIONS.items() if block.is_own), *guard, *logging]


def prefixes(graph: Definition) -> list[str]:
    """The function of a graph's triggers goes by its id, and those of its queries by its name."""
    return [f"weakdom_{graph.id}_", own_prefix(graph.name)]


def lock(connection: Connection) -> None:
    statements_on(connection).run(connection, "home.lock", key=_LOCK)


def as_owner(
    statements: Statements, connection: Connection, graph_id: int = 0
) -> AbstractContextManager[None]:
    owner = statements.run(connection, "home.other_owner", name=f"weakdom_{graph_id}_log").scalar()
    return setting(connection, "role", owner)


def alone_on_path(connection: Connection, schema: str) -> AbstractContextManager[None]:
    return setting(connection, "search_path", quote(schema))


def make_schema(statements: Statements, connection: Connection) -> bool:
    is_new = not statements.run(connection, "home.has_schema").scalar()
    if is_new:
        statements.define(connection, "home.create_schema")
    return is_new


def set_rights(
    statements: Statements, connection: Connection, created: list[str], is_new: bool, is_own_schema: bool
) -> None:
    """Hosting services grant every new table to their public roles, and ours hold every key."""
    for grant in statements.run(connection, "home.grantees", names=json.dumps(created), is_new=is_new).all():
        statements.define(connection, "home.revoke", grant._asdict())
    if "weakdom_touched" in created and not is_own_schema:
        statements.define(connection, "home.share_touched")


def exposure(handle: Handle, connection: Connection) -> list[str]:
    advice = []
    if hidden := handle.run(connection, "advice.with_row_security").scalars().all():
        advice.append(
            f"row security is on for {', '.join(hidden)}, so queries walk the edges, or fail, for the "
            "roles that it limits; turn it off, and revoke the rights that a role should not have"
        )
    if writers := handle.run(connection, "advice.writers").scalars().all():
        advice.append(
            f"{', '.join(writers)} may write our tables, and so change any answer; "
            "revoke that from a role that does not build"
        )
    if readers := handle.run(connection, "advice.readers").scalars().all():
        advice.append(
            f"{', '.join(readers)} may read every key in our tables, but not every row of the graph's; "
            "revoke that, and let it ask through a function of yours that is SECURITY DEFINER"
        )
    return advice


def install_shared(statements: Statements, connection: Connection) -> None:
    for name in SHARED_BLOCKS:
        statements.define(connection, name)


def install_functions(handle: Handle, connection: Connection) -> None:
    with setting(connection, "check_function_bodies", "off"):
        for name in own_blocks(handle.definition):
            handle.statements.define(connection, name)


def by_prefix(statements: Statements, connection: Connection) -> dict[str, list[str]]:
    """The signatures of the graphs' functions."""
    found = defaultdict(list)
    for row in statements.run(connection, "home.functions").all():
        if prefix := _PREFIX.match(row.name):
            found[prefix[0]].append(row.signature)
    return found


def drop(statements: Statements, connection: Connection, routines: list[str]) -> None:
    """Only the function of our triggers takes what depends on it along."""
    for cascade in (True, False):
        if signatures := tuple(each for each in routines if each.endswith("_log()") == cascade):
            statements.define(
                connection, "home.drop_functions", {"signatures": signatures, "cascade": cascade}
            )


redirect_former = former.redirect
drop_former = former.drop_shared
