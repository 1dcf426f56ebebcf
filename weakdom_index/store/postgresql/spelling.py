"""Names, values and keys in PostgreSQL's SQL."""

import hashlib
from collections.abc import Mapping, Sequence
from typing import Any

from ..backend import backend_named
from ..model.definition import Definition, FilterValue, Part
from ..model.ways import Way
from ..rendering.spelling import KeySql, quote
from ..rendering.statements import Statements, Step
from ..rendering.templates import fill_marks

_TYPES = {"int": "bigint", "uuid": "uuid", "bytes": "bytea", "char": "bpchar", "numeric": "numeric"}


class KeyType(str):
    """A type in which the public functions take and give keys. A tuple is a JSON array."""

    def text(self, key: str) -> str:
        return f"encode({key}, 'hex')" if self == "bytea" else f"CAST({key} AS text)"

    def texts(self, keys: str) -> str:
        if self == "bytea":
            return f"CASE WHEN {keys} IS NOT NULL THEN ARRAY(SELECT encode(unnest({keys}), 'hex')) END"
        return f"CAST({keys} AS text[])"

    def key(self, text: str) -> str:
        return f"decode({text}, 'hex')" if self == "bytea" else f"CAST({text} AS {self})"


HYPHENATES_UUIDS = True
EACH: Mapping[str, Sequence[Any]] = {
    "type": tuple(map(KeyType, ("text", "bigint", "uuid", "bytea", "jsonb")))
}


def qualifier(schema: str) -> str | None:
    return schema


def literal(value: FilterValue) -> str:
    if value is None:
        return "NULL"
    text = "'" + str(value).replace("'", "''") + "'"
    return "E" + text.replace("\\", "\\\\") if "\\" in text else text


def truth(holds: object) -> str:
    return "TRUE" if holds else "FALSE"


def for_driver(sql: str) -> str:
    return fill_marks(sql, "%({})s".format, lambda part: part.replace("%", "%%"))


def exact(text: str) -> str:
    return f'({text} COLLATE "C")'


def text_of(value: str, kind: str, part: Part) -> str:
    if kind == "bytes":
        return f"encode({value}, 'hex')"
    return {
        "char": f"rtrim(CAST({value} AS text))",
        "citext": f'lower(CAST({value} AS text) COLLATE "default")',
        "numeric": f"CAST(trim_scale(CAST({value} AS numeric)) AS text)",
    }.get(part.form, f"CAST({value} AS text)")


def value_of(text: str, kind: str, part: Part) -> str:
    if kind == "bytes":
        return f"decode({text}, 'hex')"
    if part.form == "citext":
        return f"CAST({text} AS {quote(str(part.schema))}.citext)"
    return f"CAST({text} AS {_TYPES.get(part.form or kind, 'text')})"


def binary(digits: str) -> str:
    return f"decode('{digits}', 'hex')"


def json_string(text: str) -> str:
    return f"CAST(to_json({text}) AS text)"


def json_item(array: str, place: int) -> str:
    return f"(CAST({array} AS json) ->> {place})"


def keys(key_type: str | None, parts: Sequence[Part], held_as_text: bool = False) -> KeySql:
    return KeySql(backend_named("postgresql").spelling, key_type, parts, held_as_text)


def own_prefix(name: str) -> str:
    """Of a graph's functions. It leaves out the id, so that one statement serves many schemas."""
    return f"weakdom_g{hashlib.sha256(name.encode()).hexdigest()[:12]}_"


def names(graph: Definition, home: str) -> dict[str, Any]:
    """``own`` is how the names of the graph's functions begin. trust.build uses the other two."""
    return {"own": f"{home}.{own_prefix(graph.name)}", "expected_id": graph.id, "ready_if": ""}


def step(statements: Statements, way: Way, node: str) -> Step:
    """One function takes the steps of all links."""
    return Step(statements.include("walks.step", way=way, node=node), exact("wd_next.node"))
