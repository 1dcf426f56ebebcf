"""The rows of a graph's tables in SQL: the templates' ``links``.

A *link* is a table together with the columns and the filter that make edges of its rows. An ``end`` is source
or target. A ``row`` is an alias of the table, wd_edge unless another is named, or a trigger's OLD or NEW.
"""

from collections.abc import Sequence

from ..backend import Spelling
from ..model.definition import ENDS, Attachment, Definition, End
from .kinds import KindSql
from .spelling import KeySql, Quoting, equals, quote

ROW = "wd_edge"


class LinkSql:
    """What all links have in common."""

    name: str  # of the table, which ``table`` gives as SQL
    table: str
    column_names: list[str]  # all that we read
    ends: Sequence[End] = ENDS
    unindexed: Sequence[str] = ()

    def __init__(self, keys: KeySql) -> None:
        self.keys = keys

    def keys_at(self, end: str) -> KeySql:
        return self.keys

    def columns(self, end: str) -> list[str]:
        raise NotImplementedError

    def belongs(self, row: str = ROW) -> str:
        """Whether the row is one of this graph's."""
        raise NotImplementedError

    def values(self, end: str, row: str = ROW) -> list[str]:
        return [f"{row}.{column}" for column in self.columns(end)]

    def node(self, end: str, row: str = ROW, keep_case: bool = False) -> str:
        return self.keys_at(end).node(self.values(end, row), keep_case)

    def at(self, end: str, node: str, row: str = ROW) -> str:
        """Whether the row's end is this node, in a form that an index can serve."""
        keys = self.keys_at(end)
        return keys.equal(self.values(end, row), keys.values(node))

    def is_loop(self, row: str = ROW) -> str:
        return f"({self.keys.equal(self.values('source', row), self.values('target', row))})"

    def names(self, end: str, row: str = ROW) -> str:
        """Whether the row's end names a node at all."""
        return " AND ".join(f"{value} IS NOT NULL" for value in self.values(end, row))

    def named(self, end: str, row: str = ROW) -> str:
        """The end's node, or NULL if it ``names`` none."""
        return self.node(end, row) if end in self.ends else "NULL"

    def number(self, end: End) -> str:
        """What ``named`` gives, as the integer that it spells."""
        if end not in self.ends:
            return "NULL"
        return f"CASE WHEN {self.names(end)} THEN CAST({self.values(end)[0]} AS bigint) END"

    def is_edge(self, row: str = ROW) -> str:
        return _all(self.belongs(row), *(self.names(end, row) for end in ENDS))

    def leads(self, end: End, node: str) -> str:
        """Whether the row is an edge with this node at that end."""
        return f"{self.at(end, node)} AND {self.is_edge()}"

    def declares(self, end: End, row: str = ROW) -> str:
        """Whether the row's end is a node of the graph, even if its other end is none."""
        return _all(self.belongs(row), self.names(end, row))


class OwnLinkSql(LinkSql):
    """A graph's rows of weakdom_edge, or of weakdom_node, which have only one end."""

    def __init__(self, keys: KeySql, home: str | None, graph_id: int, table: str) -> None:
        super().__init__(keys)
        self.name, self.table = table, table if home is None else f"{home}.{table}"
        self.ends = ENDS if table == "weakdom_edge" else ENDS[:1]
        self.column_names = ["graph_id", *(name for end in self.ends for name in self.columns(end))]
        self._id = graph_id

    def columns(self, end: str) -> list[str]:
        return [end if len(self.ends) > 1 else "node"]

    def belongs(self, row: str = ROW) -> str:
        return f"{row}.graph_id = {self._id}"

    def is_edge(self, row: str = ROW) -> str:
        return self.belongs(row)


class AttachedLinkSql(LinkSql):
    """A table of the user's."""

    def __init__(self, spelling: Spelling, key_type: str | None, attachment: Attachment) -> None:
        ends = zip(attachment.kinds, attachment.id_types, attachment.parts, strict=False)
        self._keys: list[KeySql] = [KindSql(spelling, *end) for end in ends]
        self._keys = self._keys or [spelling.keys(key_type, attachment.parts)] * 2
        super().__init__(self._keys[0])
        self.attachment = attachment
        self.name = attachment.table
        self.table = ".".join(
            map(quote, filter(None, (spelling.qualifier(attachment.schema), attachment.table)))
        )
        self.column_names = attachment.columns
        self.key_columns = list(map(quote, dict.fromkeys([*attachment.source, *attachment.target])))
        self.key_values = [f"{ROW}.{column}" for column in self.key_columns]
        self.unindexed = attachment.unindexed

    def keys_at(self, end: str) -> KeySql:
        return self._keys[end == "target"]

    def is_loop(self, row: str = ROW) -> str:
        return "1 = 0" if len(set(self.attachment.kinds)) > 1 else super().is_loop(row)

    def free_texts(self, row: str) -> list[str]:
        return [text for end in ENDS for text in self.keys_at(end).free_texts(self.values(end, row))]

    def columns(self, end: str) -> list[str]:
        return list(map(quote, self.attachment.ends(end)))

    def belongs(self, row: str = ROW, but_for: Sequence[str] = ()) -> str:
        """``but_for`` leaves out some columns of the filter."""
        tests = []
        for name, values in self.attachment.filter_values.items():
            column, sign = f"{row}.{quote(name)}", equals(self.attachment.operators.get(name))
            either = [
                f"{column} IS NULL"
                if value is None
                else f"{column} {sign} {self.keys.spelling.literal(value)}"
                for value in values
            ]
            tests += [] if name in but_for else [f"({' OR '.join(either)})"]
        return _all(*tests)

    def marker(self) -> str:
        keys = self.keys_at(self.attachment.shape.link)
        return keys.constant(str(self.attachment.no_parent), self.attachment.unshared[-1])

    def _marks_roots(self, end: str) -> bool:
        attachment = self.attachment
        return end == attachment.shape.link and (
            attachment.no_parent is not None or attachment.self_loops == "ignore"
        )

    def names(self, end: str, row: str = ROW) -> str:
        """It does unless it is NULL, the marker of a root, or an ignored self-loop."""
        tests = [super().names(end, row)]
        if self._marks_roots(end) and self.attachment.no_parent is not None:
            marked = self.values(end, row)
            marked[self.attachment.unshared[-1]] = self.marker()
            tests.append(f"NOT ({self.keys_at(end).equal(self.values(end, row), marked)})")
        if self._marks_roots(end) and self.attachment.self_loops == "ignore":
            tests.append(f"NOT coalesce({self.is_loop(row)}, 1 = 0)")
        return _all(*tests)

    def named(self, end: str, row: str = ROW, quoted: Quoting | None = None) -> str:
        keys, values = self.keys_at(end), self.values(end, row)
        node = keys.node_quoted_by(values, quoted) if quoted else keys.node(values)
        return f"CASE WHEN {self.names(end, row)} THEN {node} END" if self._marks_roots(end) else node


_ALWAYS = "1 = 1"


def _all(*tests: str) -> str:
    return " AND ".join(test for test in tests if test != _ALWAYS) or _ALWAYS


def links_of(graph: Definition, keys: KeySql, home: str | None) -> list[LinkSql]:
    """Every table that gives the graph edges or nodes. ``home`` stands before the names of ours."""
    if graph.attachment is None:
        return [OwnLinkSql(keys, home, graph.id, table) for table in ("weakdom_edge", "weakdom_node")]
    return [AttachedLinkSql(keys.spelling, graph.key_type, link) for link in graph.attachments]
