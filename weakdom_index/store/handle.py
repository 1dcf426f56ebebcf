"""One graph in one database: what the other modules of the store work on."""

from typing import Any

from sqlalchemy import Connection

from ..errors import GraphNotFound
from .connections.database import Database
from .model.definition import Definition
from .model.keys import codec_of
from .rendering.statements import NOTHING, Fill, Rows, statements_for
from .schema.formats import check_not_hidden


class Handle:
    def __init__(self, database: Database, schema: str, definition: Definition) -> None:
        self.database = database
        self.backend = database.backend
        self.schema = schema
        self.definition = definition
        self.name = definition.name
        self.codec = codec_of(definition, self.backend)
        self.statements = statements_for(self.backend, schema, definition)

    def on(self, database: Database) -> "Handle":
        return Handle(database, self.schema, self.definition)

    def run(self, connection: Connection, name: str, fill: Fill = NOTHING, /, **parameters: Any) -> Rows:
        return self.statements.run(connection, name, fill, **parameters)

    def ask(self, name: str, fill: Fill = NOTHING, /, **parameters: Any) -> list[Any]:
        """The rows of a query that needs no other statement beside it."""
        return self.database.fetch(self.statements.get(name, fill), parameters)

    def one(self, connection: Connection, name: str) -> Any:
        """Run a statement that reads the graph's own row."""
        row = self.run(connection, name).first()
        if row is None:
            check_not_hidden(self.statements, connection, self.name)
            raise self.gone()
        return row

    def gone(self) -> GraphNotFound:
        return GraphNotFound(
            f"the graph {self.name!r} has been dropped from {self.database}, or replaced; open it "
            "again by name"
        )

    def current(self, connection: Connection) -> "Handle":
        """This handle, or a newer one if the graph has had its first node or a repair since it was opened."""
        definition = Definition.of_row(self.one(connection, "handle.definition"))
        return (
            self
            if repr(definition) == repr(self.definition)
            else Handle(self.database, self.schema, definition)
        )
