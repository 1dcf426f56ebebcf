"""SQLite: what the triggers on a table must watch, above all the rows that a REPLACE would delete."""

from typing import NamedTuple

from ..attached import tokens
from ..attached.description import Index, Table
from ..model.definition import Attachment
from ..rendering.spelling import quote

_ROWID_NAMES = ("rowid", "_rowid_", "oid")


class Conflict(NamedTuple):
    condition: str  # on the table as wd_edge and a trigger's NEW row
    columns: tuple[str, ...]  # all that logging such a row needs
    key: str | None = None
    row: int | None = None  # of sqlite_master, if the key is an index that can be dropped


class Watch(NamedTuple):
    conflicts: tuple[Conflict, ...]
    defaulted: tuple[str, ...]  # columns in which REPLACE turns a NULL into a default, if that could conflict
    inputs: tuple[str, ...]  # columns from which generated ones that we read may be computed
    update_of: str  # the clause that names the columns whose UPDATE matters, or nothing if any may


def watch_of(table: Table, attachment: Attachment) -> Watch:
    found = _conflicts(table, attachment)
    read = dict.fromkeys([*attachment.columns, *(name for conflict in found for name in conflict.columns)])
    has_keys = any(conflict.key for conflict in found)
    defaulted = tuple(column.name for column in table.columns if column.has_default and has_keys)
    if any(table.column(name).generated for name in read):
        return Watch(found, defaulted, tuple(c.name for c in table.columns if not c.generated), "")
    # An INTEGER PRIMARY KEY is the rowid, and is listed as an index with no name.
    rowid = [name for index in table.indexes if not index.name for name in table.columns_of(index)]
    names = dict.fromkeys([*read, *rowid, *(_ROWID_NAMES if table.has_rowid else ())])
    defaulted = tuple(name for name in defaulted if name in read)
    return Watch(found, defaulted, (), f"OF {', '.join(map(quote, names))}")


def _conflicts(table: Table, attachment: Attachment) -> tuple[Conflict, ...]:
    """One for each unique key by which a row can push out a different edge."""
    columns = [column.name for column in table.columns]
    found = []
    if table.has_rowid:
        taken = {column.lower() for column in columns}
        rowid = next((alias for alias in _ROWID_NAMES if alias not in taken), "rowid")
        found.append(Conflict(f"wd_edge.{rowid} = NEW.{rowid}", tuple(attachment.columns)))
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
            old, new = f"wd_edge.{quote(term.column)}", f"NEW.{quote(term.column)}"
        conditions.append(f"({old}) COLLATE {quote(term.collation)} = {new}")
    if index.predicate:
        conditions.append(f"({''.join(index.predicate)})")
    return " AND ".join(conditions)


def _on_new_row(written: list[str], columns: list[str]) -> str:
    row = [f"NEW.{quote(column)} AS {quote(column)}" for column in tokens.columns_in(written, columns)]
    return f"(SELECT {''.join(written)} FROM (SELECT {', '.join(row) or 1}))"
