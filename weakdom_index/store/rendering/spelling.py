"""Keys in SQL: the templates' ``keys``.

A key has two forms. Its *values* are a list of expressions, one for each part, typed as the user's table has
them so that its indexes apply. Its *node* is one expression, spelled as in weakdom_label: text, but a plain
integer on SQLite, and a JSON array for a tuple. Walks and labels know only nodes. keys.py spells the same in
Python.
"""

import sqlite3
from collections.abc import Sequence

from ..model.definition import FilterValue, Part

Values = Sequence[str]

_POSTGRES_TYPES = {"int": "bigint", "uuid": "uuid", "bytes": "bytea", "char": "bpchar", "numeric": "numeric"}
_EVERY_BYTE = f"x'{bytes(range(256)).hex()}'"


def quote(identifier: str) -> str:
    return '"' + identifier.replace('"', '""') + '"'


def literal(postgres: bool, value: FilterValue) -> str:
    """For DDL and printed statements, which can take no parameter."""
    if value is None:
        return "NULL"
    if not postgres and not isinstance(value, str):
        return repr(value + 0)
    text = "'" + str(value).replace("'", "''") + "'"
    return "E" + text.replace("\\", "\\\\") if postgres and "\\" in text else text


def equals(schema: str | None) -> str:
    """An extension's operator is found only on the search path, and text's would silently stand in."""
    return f"OPERATOR({quote(schema)}.=)" if schema else "="


class KeyType(str):
    """A type in which PostgreSQL's public functions take and give keys. A tuple is a JSON array."""

    def text(self, key: str) -> str:
        return f"encode({key}, 'hex')" if self == "bytea" else f"CAST({key} AS text)"

    def texts(self, keys: str) -> str:
        if self == "bytea":
            return f"CASE WHEN {keys} IS NOT NULL THEN ARRAY(SELECT encode(unnest({keys}), 'hex')) END"
        return f"CAST({keys} AS text[])"

    def key(self, text: str) -> str:
        return f"decode({text}, 'hex')" if self == "bytea" else f"CAST({text} AS {self})"


PUBLIC_KEY_TYPES = tuple(map(KeyType, ("text", "bigint", "uuid", "bytea", "jsonb")))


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
    """SQLite: '7' becomes 7, but 'seven' does not become 0."""
    return f"iif(CAST({value} AS integer) = {value}, CAST({value} AS integer), {value})"


class KeySql:
    """``held_as_text`` is for weakdom_edge, whose columns hold keys of every type as text."""

    QUOTED_WITHOUT_JSON = r"""'"' || replace(replace({}, '\', '\\'), '"', '\"') || '"'"""
    HAS_CONTROLS = "{} GLOB '*[' || char(1) || '-' || char(31) || ']*'"

    def __init__(
        self, postgres: bool, key_type: str | None, parts: Sequence[Part], held_as_text: bool = False
    ) -> None:
        self.postgres = postgres
        self._parts = list(zip((key_type or "text").split(","), parts, strict=True))
        self._integers = not postgres and key_type == "int"
        self._held_as_text = held_as_text
        self.width = len(self._parts)
        self.ignores_case = any(part.form == "citext" for part in parts)

    def exact(self, text: str) -> str:
        """Text that is compared byte by byte."""
        return f'({text} COLLATE "C")' if self.postgres else f"({text} COLLATE BINARY)"

    def _text(self, value: str, kind: str, part: Part) -> str:
        if kind == "bytes" and self.postgres:
            return f"encode({value}, 'hex')"
        if kind == "bytes":
            return f"iif({value} IS NULL, NULL, lower(hex({value})))"
        return {
            "char": f"rtrim(CAST({value} AS text))",
            "citext": f'lower(CAST({value} AS text) COLLATE "default")',
            "numeric": f"CAST(trim_scale(CAST({value} AS numeric)) AS text)",
        }.get(part.form, f"CAST({value} AS text)")

    def _texts(self, values: Values, keep_case: bool = False) -> list[str]:
        return [
            self._text(value, kind, Part() if keep_case and part.form == "citext" else part)
            for value, (kind, part) in zip(values, self._parts, strict=True)
        ]

    def _array(self, texts: Values, quoted: str) -> str:
        items = [
            text if kind == "int" else quoted.format(text)
            for text, (kind, _) in zip(texts, self._parts, strict=True)
        ]
        return "('[' || " + " || ',' || ".join(items) + " || ']')"

    def node(self, values: Values, keep_case: bool = False) -> str:
        """The node of values from a table. NULL if one of them is."""
        if self._integers:
            # The plus takes away the column's affinity, which would keep SQLite from the labels' index.
            return _integer(values[0]) if self._held_as_text else f"+{values[0]}"
        if self.width == 1:
            return self.exact(self._texts(values, keep_case)[0])
        if self.postgres:
            return self.exact(self._array(self._texts(values, keep_case), "CAST(to_json({}) AS text)"))
        items = [
            value if kind == "int" else text
            for value, text, (kind, _) in zip(values, self._texts(values), self._parts, strict=True)
        ]
        present = " AND ".join(f"{value} IS NOT NULL" for value in values)
        return f"iif({present}, json_array({', '.join(items)}) || '', NULL)"

    def node_without_json(self, values: Values) -> str:
        """For SQLite's triggers, which may be denied JSON functions. It is wrong where ``has_controls``."""
        if self.width == 1:
            return self.node(values)
        return self._array(self._texts(values), self.QUOTED_WITHOUT_JSON)

    def has_controls(self, values: Values) -> list[str]:
        """SQLite: for each text in a tuple, whether it has a character that JSON would escape by number."""
        return [
            self.HAS_CONTROLS.format(value)
            for value, (kind, _) in zip(values, self._parts, strict=True)
            if kind == "text" and self.width > 1
        ]

    def given(self, values: Values) -> str:
        """The node of the user's expressions."""
        if self._integers:
            return _integer(values[0])
        if not self.postgres:
            values = [
                _integer(value) if kind == "int" else value
                for value, (kind, _) in zip(values, self._parts, strict=True)
            ]
        return self.node(values)

    def read(self, text: str) -> str:
        """The node of text that spells it as ours do."""
        return _integer(text) if self._integers else self.exact(f"CAST({text} AS text)")

    def normal(self, text: str) -> str:
        """The node of text in any spelling, such as 007."""
        return self.given(self.shown(text)) if self.postgres or self.width > 1 else self.read(text)

    def unspelled(self, text: str) -> str:
        """The node of text that spells it as ours do, or else as the table does."""
        return self.normal(text) if self.ignores_case else self.read(text)

    def _typed(self, text: str, kind: str, part: Part) -> str:
        if kind == "bytes":
            return f"decode({text}, 'hex')" if self.postgres else _unhex(text)
        if part.form == "citext":
            return f"CAST({text} AS {quote(str(part.schema))}.citext)"
        if self.postgres or kind == "int":
            return f"CAST({text} AS {_POSTGRES_TYPES.get(part.form or kind, 'text')})"
        return text

    def shown(self, node: str) -> list[str]:
        """The values as the user sees them."""
        array = f"CAST({node} AS json)" if self.postgres else node
        texts = [node] if self.width == 1 else [f"({array} ->> {place})" for place in range(self.width)]
        return [self._typed(text, *part) for text, part in zip(texts, self._parts, strict=True)]

    def columns(self, node: str, name: str) -> str:
        """A select list of the shown values: ``name``, or for a tuple name_1, name_2 and so on."""
        return ", ".join(map(" AS ".join, zip(self.shown(node), self.names(name), strict=True)))

    def names(self, name: str) -> list[str]:
        return [name] if self.width == 1 else [f"{name}_{place + 1}" for place in range(self.width)]

    def values(self, node: str) -> list[str]:
        """The values in the type and collation that the table's indexes have."""
        if self._held_as_text:
            return [self.exact(f"CAST({node} AS text)")]
        if self._integers:
            return [node]
        return [
            f"({value} COLLATE {part.collation})" if part.collation else value
            for value, (_, part) in zip(self.shown(node), self._parts, strict=True)
        ]

    def constant(self, text: str, place: int) -> str:
        """The literal for one part of a key, from its text."""
        kind = self._parts[place][0]
        if kind == "bytes":
            return f"decode('{text}', 'hex')" if self.postgres else f"x'{text}'"
        return literal(self.postgres, int(text) if kind == "int" else text)

    def equal(self, left: Values, right: Values) -> str:
        signs = [equals(part.schema) for _, part in self._parts]
        return " AND ".join(map(" ".join, zip(left, signs, right, strict=True)))
