"""Keys in SQL: the templates' ``keys``.

A key has two forms. Its *values* are a list of expressions, one for each part, typed as the user's table has
them so that its indexes apply. Its *node* is one expression, spelled as in weakdom_label: text, but a plain
integer on SQLite, and a JSON array for a tuple. Walks and labels know only nodes. keys.py spells the same in
Python.
"""

from collections.abc import Callable, Sequence

from ..backend import Spelling
from ..model.definition import Part

Values = Sequence[str]
Quoting = Callable[[str], str]


def quote(identifier: str) -> str:
    return '"' + identifier.replace('"', '""') + '"'


def equals(schema: str | None) -> str:
    """An extension's operator is found only on the search path, and text's would silently stand in."""
    return f"OPERATOR({quote(schema)}.=)" if schema else "="


class KeySql:
    """Keys whose nodes are text. ``held_as_text`` is for weakdom_edge, which holds keys of every type so."""

    def __init__(
        self, spelling: Spelling, key_type: str | None, parts: Sequence[Part], held_as_text: bool = False
    ) -> None:
        self.spelling = spelling
        self._parts = list(zip((key_type or "text").split(","), parts, strict=True))
        self._held_as_text = held_as_text
        self.width = len(self._parts)
        self.ignores_case = any(part.form == "citext" for part in parts)

    def exact(self, text: str) -> str:
        """Text that is compared byte by byte."""
        return self.spelling.exact(text)

    def _texts(self, values: Values, keep_case: bool = False) -> list[str]:
        return [
            self.spelling.text_of(value, kind, Part() if keep_case and part.form == "citext" else part)
            for value, (kind, part) in zip(values, self._parts, strict=True)
        ]

    def _array(self, texts: Values, quoted: Quoting) -> str:
        items = [
            text if kind == "int" else quoted(text)
            for text, (kind, _) in zip(texts, self._parts, strict=True)
        ]
        return "('[' || " + " || ',' || ".join(items) + " || ']')"

    def node(self, values: Values, keep_case: bool = False) -> str:
        """The node of values from a table. NULL if one of them is."""
        texts = self._texts(values, keep_case)
        return self.exact(texts[0] if self.width == 1 else self._array(texts, self.spelling.json_string))

    def node_quoted_by(self, values: Values, quoted: Quoting) -> str:
        """Like ``node``, with another way to make a JSON string of a text."""
        return self.node(values) if self.width == 1 else self._array(self._texts(values), quoted)

    def free_texts(self, values: Values) -> list[str]:
        """Those of the values that may hold any character, and are JSON strings in the node."""
        typed = zip(values, self._parts, strict=True)
        return [value for value, (kind, _) in typed if kind == "text" and self.width > 1]

    def given(self, values: Values) -> str:
        """The node of the user's expressions."""
        return self.node(values)

    def read(self, text: str) -> str:
        """The node of text that spells it as ours do."""
        return self.exact(f"CAST({text} AS text)")

    def normal(self, text: str) -> str:
        """The node of text in any spelling, such as 007."""
        return self.given(self.shown(text))

    def unspelled(self, text: str) -> str:
        """The node of text that spells it as ours do, or else as the table does."""
        return self.normal(text) if self.ignores_case else self.read(text)

    def shown(self, node: str) -> list[str]:
        """The values as the user sees them."""
        items = [self.spelling.json_item(node, place) for place in range(self.width)]
        texts = [node] if self.width == 1 else items
        return [self.spelling.value_of(text, *part) for text, part in zip(texts, self._parts, strict=True)]

    def columns(self, node: str, name: str) -> str:
        """A select list of the shown values: ``name``, or for a tuple name_1, name_2 and so on."""
        return ", ".join(map(" AS ".join, zip(self.shown(node), self.names(name), strict=True)))

    def names(self, name: str) -> list[str]:
        return [name] if self.width == 1 else [f"{name}_{place + 1}" for place in range(self.width)]

    def values(self, node: str) -> list[str]:
        """The values in the type and collation that the table's indexes have."""
        if self._held_as_text:
            return [self.exact(f"CAST({node} AS text)")]
        return [
            f"({value} COLLATE {part.collation})" if part.collation else value
            for value, (_, part) in zip(self.shown(node), self._parts, strict=True)
        ]

    def constant(self, text: str, place: int) -> str:
        """The literal for one part of a key, from its text."""
        kind = self._parts[place][0]
        if kind == "bytes":
            return self.spelling.binary(text)
        return self.spelling.literal(int(text) if kind == "int" else text)

    def equal(self, left: Values, right: Values) -> str:
        signs = [equals(part.schema) for _, part in self._parts]
        return " AND ".join(map(" ".join, zip(left, signs, right, strict=True)))
