"""SQLite: conditions that find the rows which a REPLACE would delete from a table."""

from typing import NamedTuple

from ..base.definition import Attachment
from ..base.spelling import quote
from . import tokens
from .description import Index, Table


class Conflict(NamedTuple):
    condition: str  # on the table as wd_e and a trigger's NEW row
    columns: tuple[str, ...]  # all that logging such a row needs
    key: str | None = None
    row: int | None = (
        None  # of sqlite_master, if the key can be dropped; the condition would then scan the table
    )


def conflicts(table: Table, attachment: Attachment) -> tuple[Conflict, ...]:
    """One for each unique key by which a row can push out a different edge."""
    columns = [column.name for column in table.columns]
    found = []
    if table.has_rowid:
        taken = {column.lower() for column in columns}
        rowid = next((alias for alias in ("rowid", "_rowid_", "oid") if alias not in taken), "rowid")
        found.append(Conflict(f"wd_e.{rowid} = NEW.{rowid}", tuple(attachment.columns)))
    for index in table.indexes:
        exact = {term.column for term in index.terms if term.collation.upper() == "BINARY"}
        if index.unique and index.name and not exact >= set(attachment.columns):
            condition = _condition(index, columns)
            named = dict.fromkeys([*attachment.columns, *tokens.columns_in(tokens.split(condition), columns)])
            found.append(Conflict(condition, tuple(named), index.name, index.row))
    return tuple(found)


def _condition(index: Index, columns: list[str]) -> str:
    conditions = []
    for term in index.terms:
        if term.column is None:
            old, new = "".join(term.tokens), _on_new_row(term.tokens, columns)
        else:
            old, new = f"wd_e.{quote(term.column)}", f"NEW.{quote(term.column)}"
        conditions.append(f"({old}) COLLATE {quote(term.collation)} = {new}")
    if index.predicate:
        conditions.append(f"({''.join(index.predicate)})")
    return " AND ".join(conditions)


def _on_new_row(written: list[str], columns: list[str]) -> str:
    row = [f"NEW.{quote(column)} AS {quote(column)}" for column in tokens.columns_in(written, columns)]
    return f"(SELECT {''.join(written)} FROM (SELECT {', '.join(row) or 1}))"
