"""What fills the holes in the blocks behind ``graph.sql``, in terms of the user's columns."""

from typing import Any, NamedTuple

import sqlalchemy as sa

from ..handle import Handle
from ..model.ways import Way
from ..rendering.kinds import KindsSql
from ..rendering.spelling import KeySql
from ..rendering.starts import Starts
from ..rendering.statements import Fill
from ..rendering.templates import mark
from .constructs import Text


class Shown(NamedTuple):
    """What a result holds: whole keys, or the bare ids of one kind."""

    keys: KeySql
    types: list[sa.types.TypeEngine[Any]]
    only: str  # whether wd_listed.node belongs in it
    kind: str | None = None

    @staticmethod
    def of(handle: Handle, kind: str | None) -> "Shown":
        keys = handle.statements.keys
        if kind is None:
            return Shown(keys, handle.codec.sql_types, "1 = 1")
        types = handle.codec.of_kind(kind).sql_types
        assert isinstance(keys, KindsSql)
        return Shown(keys.kinds[kind], types, keys.kinds[kind].has("wd_listed.node"), kind)

    @property
    def columns(self) -> str:
        return self.keys.columns("wd_listed.node", "node")


def listing(way: Way, starts: Starts, include_self: bool, limit: str | None, shown: Shown) -> Fill:
    """What listings.query needs."""
    fill = {"way": way, "starts": starts, "include_self": bool(include_self), "limit": limit}
    return fill | {"columns": shown.columns, "only": shown.only, "kind": shown.kind}


def question(name: str, shown: Shown, /, **given: Any) -> Fill:
    """What shown.question needs."""
    return {"name": name, "given": tuple(given.items()), "keys_shown": shown.keys, "only": shown.only}


def race(way: Way, starts: Starts, include_self: bool, shown: Shown) -> Fill:
    """What pages.race needs. The parts of the user's statement are marks, which the caller fills."""
    holes = ("all_rows", "listed_rows", "listed_in_no_order", "columns", "wanted")
    key = shown.keys.given([f"wd_row.{name}" for name in shown.keys.names("wd_key")])
    fill = {"way": way, "starts": starts, "include_self": bool(include_self), "key": key}
    return (
        fill
        | {"listed": shown.columns, "only": shown.only, "kind": shown.kind}
        | {hole: mark(hole) for hole in holes}
    )


def text(handle: Handle, name: str, fill: Fill) -> Text:
    attachment = handle.definition.attachment
    if attachment is None:
        translated, schema = handle.database.schema_map.get(None) == handle.schema, None
    else:
        translated, schema = True, attachment.declared_schema
    sql, by_name = handle.backend.printing.embedded(handle, name, fill)
    return Text(handle.backend.name, f"({sql})", translated, schema, by_name and f"({by_name})")
