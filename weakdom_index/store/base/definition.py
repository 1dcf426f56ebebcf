"""What a stored graph is: its row of weakdom_graph."""

import json
from dataclasses import asdict, dataclass, field
from typing import Any, Literal

FilterValue = str | int | float | bool | None
End = Literal["source", "target"]

NOW = "now"
"""As a value of soft_delete, the time of the transaction."""
ENDS: tuple[End, End] = ("source", "target")


@dataclass(frozen=True)
class Part:
    """How a table holds one part of a key."""

    form: str = ""  # "char", "citext", "numeric", or "hyphens" for a UUID in SQLite
    collation: str | None = None  # of a PostgreSQL text column, as quoted SQL
    schema: str | None = None  # where citext is installed


@dataclass(frozen=True)
class Shape:
    """What a row is, as decided at attach, and so how edges are written."""

    rows: str | None = None  # "edges", "nodes", or None when in doubt
    own: End = "target"  # in a row that is a node, the end that is its own key
    root: str | None = (
        "null"  # what the other end holds in a root: "null", "marker", "self", or None if unknown
    )
    soft_columns: tuple[str, ...] = ()  # of the filter, which seem to mark a row as deleted
    # What marks a row as deleted; False if a removed edge is to be deleted for good; None if not said.
    soft_delete: dict[str, FilterValue] | Literal[False] | None = None
    collides: bool = False  # whether a unique key would refuse a row beside its soft-deleted twin
    replaces: bool = False  # whether a constraint of SQLite's would delete a row that is in the way

    @property
    def link(self) -> End:
        return "source" if self.own == "target" else "target"


@dataclass(frozen=True)
class Attachment:
    """Where an attached graph's edges are. Two are equal if they give the same nodes and edges."""

    schema: str
    table: str
    source: tuple[str, ...]
    target: tuple[str, ...]
    where: dict[str, list[FilterValue]]  # from a column to the values that it may have
    parts: tuple[Part, ...] = field(default=(Part(),), compare=False)
    no_parent: str | None = None  # as the text of a key's part
    self_loops: str = "error"
    guard_cycles: bool = field(default=False, compare=False)
    shape: Shape = field(default=Shape(), compare=False)
    unindexed: tuple[str, ...] = field(default=(), compare=False)  # ends that no index starts with
    declared_schema: str | None = field(default=None, compare=False)  # as schema_translate_map knows it

    def ends(self, end: str) -> tuple[str, ...]:
        return self.source if end == "source" else self.target

    @property
    def unshared(self) -> list[int]:
        """The places of the key at which the two ends have different columns."""
        return [place for place, name in enumerate(self.source) if name != self.target[place]]

    @property
    def columns(self) -> list[str]:
        """All that decide what the edges are."""
        return list(dict.fromkeys([*self.source, *self.target, *self.where]))

    @property
    def filter_values(self) -> dict[str, list[FilterValue]]:
        return self.where

    def to_json(self) -> str:
        return json.dumps(asdict(self))

    @staticmethod
    def from_json(text: str) -> "Attachment":
        fields: dict[str, Any] = json.loads(text)
        fields["parts"] = tuple(Part(**part) for part in fields["parts"])
        shape = fields.get("shape", {})
        fields["shape"] = Shape(**shape | {"soft_columns": tuple(shape.get("soft_columns", ()))})
        for name in (*ENDS, "unindexed"):
            fields[name] = tuple(fields.get(name, ()))
        return Attachment(**fields)


@dataclass(frozen=True)
class Definition:
    id: int
    name: str
    key_type: str | None  # for tuples, the parts' types joined by commas
    attachment: Attachment | None
    lean: str = "up"  # the way in which walks tend to be shorter

    @property
    def parts(self) -> tuple[Part, ...]:
        return self.attachment.parts if self.attachment else (Part(),)

    @property
    def ignores_case(self) -> bool:
        return any(part.form == "citext" for part in self.parts)

    def to_row(self) -> tuple[Any, ...]:
        return self.id, self.name, self.key_type, self.attachment and self.attachment.to_json(), self.lean

    @staticmethod
    def of_row(row: Any) -> "Definition":
        graph_id, name, key_type, attachment, lean = row
        return Definition(graph_id, name, key_type, attachment and Attachment.from_json(attachment), lean)
