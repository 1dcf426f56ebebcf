"""What a stored graph is: its row of weakdom_graph."""

import json
from dataclasses import asdict, dataclass

FilterValue = str | int | bool | None


@dataclass(frozen=True)
class Attachment:
    """Where an attached graph's edges are. ``where`` maps a column to the values that it may have."""

    schema: str
    table: str
    source: str
    target: str
    where: dict[str, list[FilterValue]]
    collation: str | None = None  # of PostgreSQL text columns, as quoted SQL

    def to_json(self) -> str:
        return json.dumps(asdict(self))

    @staticmethod
    def from_json(text: str) -> "Attachment":
        return Attachment(**json.loads(text))


@dataclass(frozen=True)
class Definition:
    id: int
    name: str
    key_type: str | None
    attachment: Attachment | None
    unindexed: tuple[str, ...] = ()  # of "source" and "target"; looked up only when functions are made
