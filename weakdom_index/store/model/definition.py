"""What a stored graph is: its row of weakdom_graph."""

import json
from dataclasses import asdict, dataclass, field
from typing import Any, Literal

FilterValue = str | int | float | bool | None
End = Literal["source", "target"]

NOW = "now"
"""As a value of soft_delete, the time of the transaction."""
ENDS: tuple[End, End] = ("source", "target")
KINDS = "kinds"
"""The key type of a graph whose nodes have kinds."""
CYCLE_REFUSED = "weakdom: this edge would close a cycle"
"""How the error of a graph's guard begins."""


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
    generated: tuple[str, ...] = ()  # the columns that we read, and that cannot be written

    @property
    def link(self) -> End:
        return "source" if self.own == "target" else "target"


@dataclass(frozen=True)
class Attachment:
    """One link of an attached graph: a table, and how its rows give edges.

    Two are equal if they give the same nodes and edges.
    """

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
    # PostgreSQL: values of ``where`` that a session's settings would colour, as they were read at attach.
    fixed: dict[str, list[FilterValue]] = field(default_factory=dict, compare=False)
    # PostgreSQL: for a column of ``where`` whose type comes from an extension, the schema of its = operator.
    operators: dict[str, str] = field(default_factory=dict, compare=False)
    # The kinds of the source and of the target. ``id_types`` and ``parts`` then have an entry for each end.
    kinds: tuple[str, ...] = ()
    id_types: tuple[str, ...] = field(default=(), compare=False)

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
        return self.where | self.fixed

    @staticmethod
    def of_fields(fields: dict[str, Any]) -> "Attachment":
        fields["parts"] = tuple(Part(**part) for part in fields["parts"])
        shape = fields.get("shape", {})
        fields["shape"] = Shape(
            **shape | {name: tuple(shape.get(name, ())) for name in ("soft_columns", "generated")}
        )
        for name in (*ENDS, "unindexed", "kinds", "id_types"):
            fields[name] = tuple(fields.get(name, ()))
        return Attachment(**fields)


@dataclass(frozen=True)
class Definition:
    id: int
    name: str
    key_type: str | None  # for tuples, the parts' types joined by commas
    attachments: tuple[Attachment, ...] = ()  # none if the edges are in our own tables
    lean: str = "up"  # the way in which walks tend to be shorter

    @property
    def attachment(self) -> Attachment | None:
        """The first link, which for a graph that we may write is the only one."""
        return self.attachments[0] if self.attachments else None

    @property
    def is_read_only(self) -> bool:
        """Whether only its owner can tell which row an edge should be, so that we write none."""
        return len(self.attachments) > 1 or bool(self.kinds)

    @property
    def guard_cycles(self) -> bool:
        return any(link.guard_cycles for link in self.attachments)

    @property
    def shared_parts(self) -> list[int]:
        """The places of a key at which both ends of every edge agree, as they do on a tenant."""
        unshared = {place for link in self.attachments for place in link.unshared}
        is_tuple = len(self.parts) > 1 and not self.kinds
        return [place for place in range(len(self.parts)) if is_tuple and place not in unshared]

    @property
    def parts(self) -> tuple[Part, ...]:
        return self.attachment.parts if self.attachment else (Part(),)

    @property
    def kinds(self) -> dict[str, tuple[str, Part]]:
        """The type and the form of each kind's ids."""
        return {
            kind: (id_type, part)
            for link in self.attachments
            for kind, id_type, part in zip(link.kinds, link.id_types, link.parts, strict=False)
        }

    def kinds_that_lead_to(self, kind: str, upward: bool) -> set[str]:
        """It is among them itself."""
        steps = [link.kinds[:: -1 if upward else 1] for link in self.attachments]
        found = {kind}
        while more := {near for near, far in steps if far in found} - found:
            found |= more
        return found

    @property
    def ignores_case(self) -> bool:
        return any(part.form == "citext" for link in self.attachments for part in link.parts)

    @property
    def stored_links(self) -> str | None:
        """As JSON: an object for one link, and an array for several."""
        links = list(map(asdict, self.attachments))
        return json.dumps(links if len(links) > 1 else links[0]) if links else None

    def to_row(self) -> tuple[Any, ...]:
        return self.id, self.name, self.key_type, self.stored_links, self.lean

    @staticmethod
    def of_row(row: Any) -> "Definition":
        graph_id, name, key_type, text, lean = row
        stored = json.loads(text or "[]")
        links = map(Attachment.of_fields, stored if isinstance(stored, list) else [stored])
        return Definition(graph_id, name, key_type, tuple(links), lean)
