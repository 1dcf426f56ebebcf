"""Names, values and keys in SQLite's SQL."""

import sqlite3
from collections.abc import Mapping, Sequence
from typing import Any

from ..backend import backend_named
from ..model.definition import Definition, FilterValue, Part
from ..model.ways import Way
from ..rendering.spelling import KeySql, Values
from ..rendering.statements import Statements, Step
from ..rendering.templates import fill_marks

HYPHENATES_UUIDS = False  # SQLAlchemy stores 32 digits
EACH: Mapping[str, Sequence[Any]] = {}

_EVERY_BYTE = f"x'{bytes(range(256)).hex()}'"


def qualifier(schema: str) -> str | None:
    return None


def literal(value: FilterValue) -> str:
    if value is None:
        return "NULL"
    return "'" + value.replace("'", "''") + "'" if isinstance(value, str) else repr(value + 0)


def truth(holds: object) -> str:
    """TRUE and FALSE are taken for columns, if a table in scope has such."""
    return "1" if holds else "0"


def for_driver(sql: str) -> str:
    return fill_marks(sql, ":{} ".format)


def exact(text: str) -> str:
    return f"({text} COLLATE BINARY)"


def text_of(value: str, kind: str, part: Part) -> str:
    return f"iif({value} IS NULL, NULL, lower(hex({value})))" if kind == "bytes" else f"CAST({value} AS text)"


def value_of(text: str, kind: str, part: Part) -> str:
    return _unhex(text) if kind == "bytes" else f"CAST({text} AS bigint)" if kind == "int" else text


def binary(digits: str) -> str:
    return f"x'{digits}'"


def json_string(text: str) -> str:
    return f"nullif(json_quote({text}), 'null')"


def json_item(array: str, place: int) -> str:
    return f"({array} ->> {place})"


def _quoted_without_json(text: str) -> str:
    """For triggers, which may be denied JSON functions. It is wrong for a text with a control character."""
    return rf"""'"' || replace(replace({text}, '\', '\\'), '"', '\"') || '"'"""


def _unhex(text: str) -> str:
    """SQLite has unhex from 3.41. Before, each pair of digits picks its byte out of a blob of all bytes."""
    if sqlite3.sqlite_version_info >= (3, 41):
        return f"unhex({text})"
    high, low = (f"instr('123456789abcdef', substr({text}, 2 * wd_byte.key + {at}, 1))" for at in (1, 2))
    places = f"json_each('[0' || replace(hex(zeroblob(length({text}) / 2)), '00', ',0') || ']') wd_byte"
    return (
        f"(SELECT CAST(group_concat(substr({_EVERY_BYTE}, 16 * {high} + {low} + 1, "
        f"2 * wd_byte.key < length({text})), '') AS blob) FROM {places})"
    )


def _integer(value: str) -> str:
    """'7' becomes 7, but 'seven' does not become 0."""
    return f"iif(CAST({value} AS integer) = {value}, CAST({value} AS integer), {value})"


class _Keys(KeySql):
    """A node is a plain integer where keys are, and a value is never cast to a type that it does not have."""

    @property
    def _are_integers(self) -> bool:
        return self.width == 1 and self._parts[0][0] == "int"

    def node(self, values: Values, keep_case: bool = False) -> str:
        if self._are_integers:
            # The plus takes away the column's affinity, which would keep SQLite from the labels' index.
            return _integer(values[0]) if self._held_as_text else f"+{values[0]}"
        if self.width == 1:
            return super().node(values)
        items = [
            value if kind == "int" else text
            for value, text, (kind, _) in zip(values, self._texts(values), self._parts, strict=True)
        ]
        present = " AND ".join(f"{value} IS NOT NULL" for value in values)
        return f"iif({present}, json_array({', '.join(items)}) || '', NULL)"

    def given(self, values: Values) -> str:
        typed = zip(values, self._parts, strict=True)
        values = [_integer(value) if kind == "int" else value for value, (kind, _) in typed]
        return values[0] if self._are_integers else self.node(values)

    def read(self, text: str) -> str:
        return _integer(text) if self._are_integers else super().read(text)

    def normal(self, text: str) -> str:
        return super().normal(text) if self.width > 1 else self.read(text)

    def values(self, node: str) -> list[str]:
        return [node] if self._are_integers and not self._held_as_text else super().values(node)


def keys(key_type: str | None, parts: Sequence[Part], held_as_text: bool = False) -> KeySql:
    return _Keys(backend_named("sqlite").spelling, key_type, parts, held_as_text)


def names(graph: Definition, home: str) -> dict[str, Any]:
    return {"without_json": _quoted_without_json}


def step(statements: Statements, way: Way, node: str) -> Step:
    if len(statements.links) > 1:
        return Step(statements.include("walks.step", way=way, node=node), exact("+wd_step.value"))
    link = statements.links[0]
    return Step(statements.include("walks.link_step", way=way, node=node, link=link), link.node(way.far))
