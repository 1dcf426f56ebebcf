"""One graph in one database: what the other modules of the store work on."""

from dataclasses import replace
from typing import Any

from sqlalchemy import Connection

from ...errors import GraphNotFound
from .database import Database
from .definition import Definition
from .keys import KeyCodec
from .statements import Rows, Statements


class Handle:
    def __init__(self, database: Database, schema: str, definition: Definition) -> None:
        self.database = database
        self.schema = schema
        self.definition = definition
        self.name = definition.name
        self.codec = KeyCodec(definition.key_type, database.postgres)
        self.statements = Statements(database.postgres, schema, definition)

    def run(self, connection: Connection, name: str, /, *arguments: Any, **parameters: Any) -> Rows:
        return self.statements.run(connection, name, *arguments, **parameters)

    def one(self, connection: Connection, name: str) -> Any:
        """Run a statement that reads the graph's own row."""
        row = self.run(connection, name).first()
        if row is None:
            raise self.gone()
        return row

    def gone(self) -> GraphNotFound:
        return GraphNotFound(
            f"the graph {self.name!r} has been dropped from {self.database}; open it again by name"
        )

    def settled(self, connection: Connection) -> "Handle":
        """This handle, or a newer one if the graph has had its first node since it was opened."""
        if self.definition.key_type is not None:
            return self
        (key_type,) = self.one(connection, "edges.key_type")
        return Handle(self.database, self.schema, replace(self.definition, key_type=key_type))
