"""Keys that have kinds, in SQL. Such a node is a JSON array of the kind and the id: ["job","report"]."""

from collections.abc import Mapping

from ..backend import Spelling
from ..model.definition import Part
from ..model.keys import to_json
from .spelling import KeySql, Quoting, Values


class KindSql(KeySql):
    """The keys of one kind, whose one value is the id. It suits one end of a link."""

    def __init__(self, spelling: Spelling, kind: str, id_type: str, part: Part) -> None:
        super().__init__(spelling, id_type, [part])
        self._id = spelling.keys(id_type, [part])
        self._opening = spelling.literal(to_json([kind])[:-1] + ",")
        self._is_number = id_type == "int"

    def _pair(self, text: str, quoted: Quoting) -> str:
        return f"({self._opening} || {text if self._is_number else quoted(text)} || ']')"

    def _of_text(self, text: str) -> str:
        return self.exact(self._pair(text, self.spelling.json_string))

    def node(self, values: Values, keep_case: bool = False) -> str:
        return self._of_text(self._id.node(values, keep_case))

    def given(self, values: Values) -> str:
        return self._of_text(self._id.given(values))

    def of_id_text(self, text: str) -> str:
        """The node of an id in any spelling."""
        return self._of_text(self._id.normal(text))

    def node_quoted_by(self, values: Values, quoted: Quoting) -> str:
        return self._pair(self._id.node(values), quoted)

    def free_texts(self, values: Values) -> list[str]:
        return [values[0]] if self._parts[0][0] == "text" else []

    def has(self, node: str) -> str:
        """Whether a node is of this kind. Each step of a walk asks this, so it parses no JSON."""
        return f"substr({node}, 1, length({self._opening})) = {self._opening}"

    def _id_of(self, node: str) -> str:
        """NULL for a node of another kind, which then matches no row, and is never cast to the wrong type."""
        return f"(CASE WHEN {self.has(node)} THEN {self.spelling.json_item(node, 1)} END)"

    def shown(self, node: str) -> list[str]:
        return self._id.shown(self._id_of(node))

    def values(self, node: str) -> list[str]:
        return self._id.values(self._id_of(node))


class KindsSql(KeySql):
    """The keys of a whole graph with kinds. Their two values are the kind, and the id as text."""

    def __init__(self, spelling: Spelling, kinds: Mapping[str, tuple[str, Part]]) -> None:
        super().__init__(spelling, "text,text", [Part(), Part()])
        self._texts_only = spelling.keys("text,text", [Part(), Part()])
        self.kinds = {kind: KindSql(spelling, kind, *id_) for kind, id_ in kinds.items()}
        self.ignores_case = any(keys.ignores_case for keys in self.kinds.values())

    def _by_kind(self, kind: str, id_text: str, otherwise: str) -> str:
        cases = " ".join(
            f"WHEN {self.spelling.literal(name)} THEN {keys.of_id_text(id_text)}"
            for name, keys in self.kinds.items()
        )
        return self.exact(f"CASE {kind} {cases} ELSE {otherwise} END")

    def given(self, values: Values) -> str:
        kind, id_ = (f"CAST({value} AS text)" for value in values)
        return self._by_kind(kind, id_, self._texts_only.node(values))

    def normal(self, text: str) -> str:
        return self._by_kind(
            self.spelling.json_item(text, 0), self.spelling.json_item(text, 1), self.read(text)
        )

    def shown(self, node: str) -> list[str]:
        return [f"CAST({self.spelling.json_item(node, place)} AS text)" for place in (0, 1)]
