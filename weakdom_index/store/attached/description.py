"""What the database knows of a user's table."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

from sqlalchemy import Connection

from ...errors import InputError
from ..backend import Backend
from ..rendering.statements import Statements, statements_on
from . import tokens


class Column(NamedTuple):
    name: str
    type: str  # in lower case; a domain counts as its base type
    not_null: bool
    has_default: bool
    generated: str  # "", "stored" or "virtual"
    collation: str | None
    compares_bytes: bool
    type_schema: str | None
    scale: int | None
    operator_schema: str | None  # of its = operator, if an extension brings that


class Term(NamedTuple):
    """One column or expression of an index."""

    column: str | None
    tokens: list[str]
    collation: str


class Index(NamedTuple):
    name: str
    unique: bool
    primary: bool
    terms: list[Term]
    predicate: list[str]
    row: int | None  # of sqlite_master, if the index can be dropped


class ForeignKey(NamedTuple):
    columns: list[str]
    to_self: bool
    referenced: list[str | None]  # None stands for SQLite's implied primary key


@dataclass(frozen=True)
class Table:
    schema: str
    name: str
    readable: bool
    unwatchable: str | None  # why triggers would miss some of its writes
    has_rowid: bool
    replaces: bool  # whether a constraint says ON CONFLICT REPLACE
    is_referenced: bool
    columns: list[Column]
    indexes: list[Index]
    foreign_keys: list[ForeignKey]
    backend: Backend

    def column(self, name: str) -> Column:
        ignores_case = self.backend.examining.NAMES_IGNORE_CASE
        for column in self.columns:
            if column.name == name or (ignores_case and column.name.lower() == name.lower()):
                return column
        known = ", ".join(repr(column.name) for column in self.columns)
        raise InputError(f"the table {self.name!r} has no column {name!r}; its columns are {known}")

    def columns_of(self, index: Index) -> set[str]:
        """Those that its terms name."""
        names = [column.name for column in self.columns]
        return {
            name
            for term in index.terms
            for name in ([term.column] if term.column else tokens.columns_in(term.tokens, names))
        }


def schema_of(connection: Connection, name: str) -> str | None:
    """Where a query would find the table of this bare name."""
    row = statements_on(connection).run(connection, "description.table", schema=None, table=name).first()
    return None if row is None else str(row.schema)


def describe(connection: Connection, schema: str | None, name: str) -> Table | None:
    statements = statements_on(connection)
    row = statements.run(connection, "description.table", schema=schema, table=name).first()
    if row is None:
        return None
    place = {"table": row.handle}
    columns = [Column(*facts) for facts in statements.run(connection, "description.columns", **place)]
    links = groupby(statements.run(connection, "description.foreign_keys", **place), lambda link: link[:2])
    foreign_keys = []
    for (_, to_self), group in links:
        own, referenced = zip(*(link[2:] for link in group), strict=True)
        foreign_keys.append(ForeignKey(list(own), bool(to_self), list(referenced)))
    indexes = list(_indexes(statements, connection, place))
    return Table(*row[1:], columns, indexes, foreign_keys, statements.backend)  # type: ignore[call-arg]


def _indexes(statements: Statements, connection: Connection, place: dict[str, str]) -> Iterator[Index]:
    rows = statements.run(connection, "description.indexes", **place)
    for (name, unique, primary, sql, row), group in groupby(rows, lambda found: found[:5]):
        facts = [found[5:] for found in group]
        written, predicate = statements.backend.examining.index_tokens(sql, [more for _, more in facts])
        terms = [Term(column, text, more) for (column, more), text in zip(facts, written, strict=True)]
        yield Index(str(name), bool(unique), bool(primary), terms, predicate, row)
