"""SQL for keys and for rows of the edge table: the templates' ``k`` and ``e``.

A key has two forms. Its *values* are a list of expressions, one for each part, typed as the edge table has
them so that its indexes apply. Its *node* is one expression, spelled as in weakdom_label: text, but a plain
integer on SQLite, and a JSON array for a tuple. keys.py spells the same in Python.
"""

import sqlite3
from collections.abc import Sequence

from .definition import Definition, FilterValue, Part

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


def _unhex(text: str) -> str:
    if sqlite3.sqlite_version_info >= (3, 41):
        return f"unhex({text})"
    high, low = (f"instr('123456789abcdef', substr({text}, 2 * wd_h.key + {at}, 1))" for at in (1, 2))
    places = f"json_each('[0' || replace(hex(zeroblob(length({text}) / 2)), '00', ',0') || ']') wd_h"
    return (
        f"(SELECT CAST(group_concat(substr({_EVERY_BYTE}, 16 * {high} + {low} + 1, "
        f"2 * wd_h.key < length({text})), '') AS blob) FROM {places})"
    )


def _integer(value: str) -> str:
    """SQLite: '7' becomes 7, but 'seven' does not become 0."""
    return f"CASE WHEN CAST({value} AS integer) = {value} THEN CAST({value} AS integer) ELSE {value} END"


class KeySql:
    def __init__(self, postgres: bool, graph: Definition) -> None:
        self.postgres = postgres
        self._parts = list(zip((graph.key_type or "text").split(","), graph.parts, strict=True))
        self.integers = not postgres and graph.key_type == "int"
        self._held_as_text = graph.attachment is None
        self.width = len(self._parts)
        self.names = [f"k{place}" for place in range(self.width)]
        self.ignores_case = graph.ignores_case

    def of(self, row: str) -> list[str]:
        """The values that a recursive table carries."""
        return [f"{row}.{name}" for name in self.names]

    def _text(self, value: str, kind: str, part: Part) -> str:
        if kind == "bytes":
            return (
                f"encode({value}, 'hex')"
                if self.postgres
                else f"CASE WHEN {value} IS NOT NULL THEN lower(hex({value})) END"
            )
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

    def _exact(self, text: str) -> str:
        return f'({text} COLLATE "C")' if self.postgres else f"({text} COLLATE BINARY)"

    def _array(self, texts: Values, quoted: str) -> str:
        items = [
            text if kind == "int" else quoted.format(text)
            for text, (kind, _) in zip(texts, self._parts, strict=True)
        ]
        return "('[' || " + " || ',' || ".join(items) + " || ']')"

    def node(self, values: Values, keep_case: bool = False) -> str:
        """Of values from the edge table. NULL if one of them is."""
        if self.integers:
            return _integer(values[0]) if self._held_as_text else f"+{values[0]}"
        if self.width == 1:
            return self._exact(self._texts(values, keep_case)[0])
        if self.postgres:
            return self._exact(self._array(self._texts(values, keep_case), "CAST(to_json({}) AS text)"))
        items = [
            value if kind == "int" else text
            for value, text, (kind, _) in zip(values, self._texts(values), self._parts, strict=True)
        ]
        present = " AND ".join(f"{value} IS NOT NULL" for value in values)
        return f"CASE WHEN {present} THEN json_array({', '.join(items)}) || '' END"

    def plain_node(self, values: Values) -> str:
        """Like ``node``, for SQLite's triggers, which may be denied JSON. Wrong where ``has_controls``."""
        if self.width == 1:
            return self.node(values)
        return self._array(
            self._texts(values), r"""'"' || replace(replace({}, '\', '\\'), '"', '\"') || '"'"""
        )

    def has_controls(self, *ends: Values) -> str | None:
        pairs = (pair for values in ends for pair in zip(values, self._parts, strict=True))
        texts = [f"ifnull({value}, '')" for value, (kind, _) in pairs if kind == "text"]
        return (
            f"{' || '.join(texts)} GLOB char(42, 91, 1, 45, 31, 93, 42)" if texts and self.width > 1 else None
        )

    def given(self, values: Values) -> str:
        """The node of the user's expressions."""
        if self.integers:
            return _integer(values[0])
        if not self.postgres:
            values = [
                _integer(value) if kind == "int" else value
                for value, (kind, _) in zip(values, self._parts, strict=True)
            ]
        return self.node(values)

    def read(self, text: str) -> str:
        """The node of text that spells it as ours do."""
        return _integer(text) if self.integers else self._exact(f"CAST({text} AS text)")

    def normal(self, text: str) -> str:
        """The node of text in any spelling, such as 007."""
        return self.given(self.shown(text)) if self.postgres or self.width > 1 else self.read(text)

    def _typed(self, value: str, kind: str, part: Part) -> str:
        if part.form == "citext":
            return f"CAST({value} AS {quote(str(part.schema))}.citext)"
        return f"CAST({value} AS {_POSTGRES_TYPES.get(part.form or kind, 'text')})"

    def shown(self, node: str) -> list[str]:
        """The values as the user sees them."""
        array = f"CAST({node} AS json)" if self.postgres else node
        texts = [node] if self.width == 1 else [f"({array} ->> {place})" for place in range(self.width)]
        shown = []
        for text, (kind, part) in zip(texts, self._parts, strict=True):
            if kind == "bytes":
                shown.append(f"decode({text}, 'hex')" if self.postgres else _unhex(text))
            else:
                shown.append(self._typed(text, kind, part) if self.postgres or kind == "int" else text)
        return shown

    def carried(self, values: Values) -> list[str]:
        """The values in the one type and collation that a recursive table must keep."""
        if not self.postgres:
            return list(values)
        if self._held_as_text:
            return [self._exact(f"CAST({values[0]} AS text)")]
        typed = [self._typed(value, *part) for value, part in zip(values, self._parts, strict=True)]
        return [
            f"({value} COLLATE {part.collation})" if part.collation else value
            for value, (_, part) in zip(typed, self._parts, strict=True)
        ]

    def values(self, node: str) -> list[str]:
        if self._held_as_text:
            return [self._exact(f"CAST({node} AS text)")]
        return [node] if self.integers else self.carried(self.shown(node))

    def constant(self, text: str, place: int) -> str:
        """The literal for one part of a key, from its text."""
        kind = self._parts[place][0]
        if kind == "bytes":
            return f"decode('{text}', 'hex')" if self.postgres else f"x'{text}'"
        return literal(self.postgres, int(text) if kind == "int" else text)

    def equal(self, left: Values, right: Values) -> str:
        # An extension's operator is found only on the search path, and text's would silently stand in.
        signs = [f"OPERATOR({quote(part.schema)}.=)" if part.schema else "=" for _, part in self._parts]
        return "(" + " AND ".join(map(" ".join, zip(left, signs, right, strict=True))) + ")"


class EdgeSql:
    """A ``row`` is an alias of the edge table, or a trigger's OLD or NEW. An ``end`` is source or target."""

    def __init__(self, keys: KeySql, graph: Definition, ours: str) -> None:
        self._keys = keys
        self._id = graph.id
        self._attachment = attachment = graph.attachment
        self.unindexed = attachment.unindexed if attachment else ()
        if attachment is None:
            self.table = f"{ours}edge"
        else:
            self.table = f"{quote(attachment.schema)}." * keys.postgres + quote(attachment.table)

    def columns(self, end: str) -> list[str]:
        return list(map(quote, self._attachment.ends(end))) if self._attachment else [end]

    def values(self, row: str, end: str) -> list[str]:
        return [f"{row}.{column}" for column in self.columns(end)]

    def node(self, row: str, end: str) -> str:
        return self._keys.node(self.values(row, end))

    def at(self, row: str, end: str, values: Values) -> str:
        return self._keys.equal(self.values(row, end), values)

    def belongs(self, row: str, but_for: Sequence[str] = ()) -> str:
        """Whether the row is one of this graph's, if need be ``but_for`` some columns of the filter."""
        if self._attachment is None:
            return f"{row}.graph_id = {self._id}"
        tests = []
        for name, values in self._attachment.where.items():
            column = f"{row}.{quote(name)}"
            either = [
                f"{column} IS NULL" if value is None else f"{column} = {literal(self._keys.postgres, value)}"
                for value in values
            ]
            tests += [] if name in but_for else [f"({' OR '.join(either)})"]
        return " AND ".join(tests) or "1 = 1"

    def marker(self) -> str:
        assert self._attachment is not None
        return self._keys.constant(str(self._attachment.no_parent), self._attachment.unshared[-1])

    def names(self, row: str, end: str) -> str:
        """Whether the end names a node: it is not NULL, the marker of a root, or an ignored self-loop."""
        values, attachment = self.values(row, end), self._attachment
        tests = [f"{value} IS NOT NULL" for value in values]
        if attachment is not None and end == attachment.shape.link:
            if attachment.no_parent is not None:
                marked = list(values)
                marked[attachment.unshared[-1]] = self.marker()
                tests.append(f"NOT {self._keys.equal(values, marked)}")
            if attachment.self_loops == "ignore":
                tests.append(f"{self.at(row, attachment.shape.own, values)} IS NOT TRUE")
        return " AND ".join(tests)

    def is_edge(self, row: str) -> str:
        if self._attachment is None:
            return self.belongs(row)
        return f"{self.belongs(row)} AND {self.names(row, 'source')} AND {self.names(row, 'target')}"

    def named(self, row: str, end: str, plain: bool = False) -> str:
        """The end's node, or NULL if it ``names`` none."""
        attachment = self._attachment
        node = (self._keys.plain_node if plain else self._keys.node)(self.values(row, end))
        if attachment is None or (attachment.no_parent is None and attachment.self_loops != "ignore"):
            return node
        return f"CASE WHEN {self.names(row, end)} THEN {node} END"
