"""Whether a table's rows are nodes or edges, which decides what ``remove_edges`` may do to one."""

import re
from collections.abc import Mapping
from typing import Any, Literal

from ...errors import InputError
from ..model.definition import NOW, Attachment, End, FilterValue, Shape
from .description import Column, Index, Table
from .filters import column_value

_TIME_TYPE = re.compile(r"(date|time|datetime|timestamp)(tz)?\b")
# Whole names only: a part of a name, like the "date" in candidate_notes, shows nothing.
_TIME_NAME = re.compile(
    r"(created|updated|modified|inserted|added|granted|deleted|removed|revoked|archived)(_?at|_on)?|since"
)
_LIVENESS = re.compile(r"delet|remov|archiv|activ|live|enabl|valid|revok|trash|status|state")
_ORDER: tuple[tuple[End, End], ...] = (("target", "source"), ("source", "target"))


def is_timestamp(column: Column) -> bool:
    return bool(_TIME_TYPE.match(column.type) or _TIME_NAME.fullmatch(column.name.lower()))


class _Evidence:
    def __init__(self, table: Table, attachment: Attachment) -> None:
        self.table, self.attachment = table, attachment
        self.ends: dict[str, set[str]] = {
            end: {attachment.ends(end)[place] for place in attachment.unshared} for end, _ in _ORDER
        }
        self.keys = [index for index in table.indexes if index.unique]
        self.primary = {name for key in self.keys if key.primary for name in table.columns_of(key)}
        self.others = [c for c in table.columns if c.name not in attachment.columns and not c.generated]
        # A surrogate key and the time of writing are still nothing but an edge.
        self.is_bare = all({column.name} == self.primary or is_timestamp(column) for column in self.others)
        elsewhere = {name for key in table.foreign_keys if not key.to_self for name in key.columns}
        self.joins_others = all(names & elsewhere for names in self.ends.values())

    def is_nullable(self, end: str) -> bool:
        return not any(self.table.column(name).not_null for name in self.ends[end])

    def can_be_root(self, link: str) -> bool:
        return (
            self.is_nullable(link)
            or self.attachment.no_parent is not None
            or self.attachment.self_loops == "ignore"
        )

    def refers_to_own_key(self, own: str, link: str) -> bool:
        return any(
            key.to_self
            and self.ends[link] & set(key.columns)
            and self.ends[own] & ({name for name in key.referenced if name} or self.primary)
            for key in self.table.foreign_keys
        )

    def keys_of_one_end(self, own: str, link: str) -> list[Index]:
        columns_of = self.table.columns_of
        return [
            key
            for key in self.keys
            if columns_of(key) & self.ends[own] and not columns_of(key) & self.ends[link]
        ]

    def is_within(self, key: Index, names: set[str]) -> bool:
        return not key.predicate and self.table.columns_of(key) <= names


def _infer(found: _Evidence, has_lone_ends: bool) -> tuple[str | None, End]:
    for own, link in _ORDER:
        if found.refers_to_own_key(own, link):
            return "nodes", own
    has_pair_key = any(
        found.table.columns_of(key) >= found.ends["source"] | found.ends["target"] for key in found.keys
    )
    can_go = not found.table.is_referenced
    context = set(found.attachment.columns)
    for decisive in (True, False):
        for own, link in _ORDER:
            keys = found.keys_of_one_end(own, link)
            if decisive:
                keys = [key for key in keys if key.primary or found.is_within(key, context)]
            elif has_pair_key and (
                found.is_bare or not found.can_be_root(link) or all(k.predicate for k in keys)
            ):
                continue  # such as one main parent among several
            if not keys:
                continue
            identifies = any(found.is_within(key, context) for key in keys)
            if found.can_be_root(link) and (identifies or not (found.joins_others or has_pair_key)):
                return "nodes", own
            if can_go and (found.is_bare or (found.joins_others and not identifies)):
                return "edges", own
            return ("nodes" if identifies else None), own
    holds_roots = has_lone_ends and bool(found.others)
    plain = (
        has_pair_key
        or (found.is_bare and not holds_roots)
        or (found.joins_others and not found.can_be_root("source"))
    )
    return ("edges" if can_go and plain else None), "target"


def inferred_rows(table: Table, attachment: Attachment) -> str | None:
    """What the table's definition alone shows its rows to be."""
    return _infer(_Evidence(table, attachment), has_lone_ends=False)[0]


def decide(
    table: Table,
    attachment: Attachment,
    rows: str | None,
    soft_delete: Mapping[str, Any] | bool | None,
    has_lone_ends: bool,
    has_self_loops: bool,
) -> Shape:
    """``rows`` and ``soft_delete`` are what the user has said, if anything."""
    found = _Evidence(table, attachment)
    inferred, own = _infer(found, has_lone_ends)
    rows = rows or inferred
    own = own if rows == "nodes" else "target"
    nullable = found.is_nullable("source" if own == "target" else "target")
    if attachment.no_parent is not None:
        root: str | None = "marker"
    elif attachment.self_loops == "ignore" and (has_self_loops or not nullable):
        root = "self"
    else:
        root = "null" if nullable else None
    marks = _marks(table, attachment, soft_delete)
    soft = tuple(
        name
        for name in attachment.where
        if (name in marks if marks else _seems_soft(table, attachment, name))
    )
    identity = set(attachment.columns) - set(soft)
    collides = any(found.is_within(key, identity) for key in found.keys)
    said: dict[str, FilterValue] | Literal[False] | None = marks or (False if soft_delete is False else None)
    generated = tuple(name for name in attachment.columns if table.column(name).generated)
    return Shape(rows, own, root, soft, said, collides, table.replaces, generated)


def _seems_soft(table: Table, attachment: Attachment, name: str) -> bool:
    values = attachment.where[name]
    is_flag = "bool" in table.column(name).type or any(isinstance(value, bool) for value in values)
    return values == [None] or is_flag or bool(_LIVENESS.search(name.lower()))


def _marks(
    table: Table, attachment: Attachment, said: Mapping[str, Any] | bool | None
) -> dict[str, FilterValue]:
    """The values that take a row out of the filter."""
    if said is None or said is False:
        return {}
    if said is True:
        said = {}
        for name, values in attachment.where.items():
            column = table.column(name)
            if values == [None] and is_timestamp(column):
                said[name] = NOW
            elif values in ([0], [1]) and _seems_soft(table, attachment, name):
                said[name] = not values[0] if "bool" in column.type else 1 - int(values[0] or 0)
    marks = {
        table.column(name).name: NOW if value == NOW else column_value(table, table.column(name), value)
        for name, value in said.items()
    }
    leaves = any(
        name in attachment.where and value not in attachment.where[name] for name, value in marks.items()
    )
    if not leaves or marks.keys() & {*attachment.source, *attachment.target}:
        raise InputError(
            "soft_delete must give a column of `where` a value that the filter leaves out, and "
            "change no key; "
            'write it as in soft_delete={"deleted_at": "now"} or {"state": "deleted"}'
        )
    return marks
