"""A graph's triggers and seal on SQLite. attached/triggers.sql explains the triggers."""

from collections.abc import Iterable
from itertools import takewhile
from typing import Any

from sqlalchemy import Connection

from ...dag.cycles import strong_components
from ...dag.graph import GraphBuilder, digraph_of, keys_of
from ..attached import tokens
from ..attached.description import Table, describe
from ..attached.health import Health, Whereabouts, lost_triggers, suffix, trigger_name
from ..handle import Handle
from ..rendering.links import AttachedLinkSql
from ..rendering.statements import Statements
from .replace_conflicts import watch_of

KEEP_ID = False  # printed statements name the tables themselves, and must fail once those are others

_EVENTS = ("delete", "replace_insert", "insert", "replace_update", "update")


def _objects(handle: Handle, connection: Connection) -> dict[str, Any]:
    return {row.name: row for row in handle.run(connection, "sealing.objects")}


def drop_objects(statements: Statements, connection: Connection, kind: str, names: Iterable[str]) -> None:
    """Drop triggers or views of ours, which must not break the seal of any other graph."""
    before = statements.run(connection, "sealing.count_changes").scalar()
    for name in names:
        statements.define(connection, "sealing.drop", {"kind": kind, "name": name})
    statements.run(connection, "sealing.excuse_changes", before=before)


def abandon(handle: Handle, connection: Connection) -> None:
    """Drop a graph's triggers. Those of an older format would make writes fail."""
    names = [
        name for name in _objects(handle, connection) if name.startswith(f"weakdom_{handle.definition.id}_")
    ]
    drop_objects(handle.statements, connection, "TRIGGER", names)


def install(handle: Handle, connection: Connection, thorough: bool) -> None:
    """They are always made afresh, so that they are newer than the user's, and run first."""
    abandon(handle, connection)
    graph_id, links, is_counted = handle.definition.id, handle.statements.links, False
    for number, link in enumerate(links, 1):
        if isinstance(link, AttachedLinkSql):
            table = describe(connection, None, link.name)
            assert table is not None
            names = {"prefix": f"weakdom_{graph_id}_", "suffix": suffix(number)}
            fill = {"link": link, "watch": watch_of(table, link.attachment), **names}
            handle.statements.define(connection, "triggers", fill)
            definition = _objects(handle, connection)[table.name].sql
            is_counted |= not _replaceable_unseen(table, definition).isdisjoint(link.column_names)
    for number, link in enumerate(links, 1):
        name = trigger_name(graph_id, "seal", number)
        handle.statements.define(connection, "sealing.trigger", {"link": link, "name": name})
    handle.run(connection, "sealing.seal", is_counted=is_counted)


def _replaceable_unseen(table: Table, definition: str) -> set[str]:
    """The columns that could be dropped and added again, and leave the table's definition as it was.

    ADD COLUMN writes a comma, one space and the column, after all others. A column in an index cannot be
    dropped.
    """
    words = tokens.split(definition)
    added = {
        tokens.unquoted(name).lower()
        for comma, space, name in zip(words, words[1:], words[2:], strict=False)
        if (comma, space) == (",", " ")
    }
    indexed = {name for index in table.indexes for name in table.columns_of(index)}
    names = [column.name for column in reversed(table.columns)]
    return set(takewhile(lambda name: name.lower() in added and name not in indexed, names))


def health(handle: Handle, connection: Connection) -> Health:
    row = handle.one(connection, "sealing.health")
    if row.is_sealed:
        return Health()
    objects = _objects(handle, connection)
    for number, link in enumerate(handle.definition.attachments, 1):
        placed = [
            objects.get(trigger_name(handle.definition.id, event, number)) for event in (*_EVENTS, "seal")
        ]
        table = describe(connection, None, link.table)
        if (
            table is None
            or not all(trigger and trigger.table_name.lower() == link.table.lower() for trigger in placed)
            or not set(link.columns) <= {column.name for column in table.columns}
            # Triggers follow a renamed column, so the guard misses another that has taken its name.
            or (link.guard_cycles and _sealed_columns(placed[-1])[: len(link.columns)] != link.columns)
        ):
            return Health(lost_triggers(handle.name, link.table))
    names = list(dict.fromkeys(table.name for table in handle.statements.tables))
    changed = _changed_tables(handle, row.sealed, row.present, objects)
    return Health(None, tuple([name for name in names if name.lower() in changed] or names))


def _changed_tables(
    handle: Handle, sealed: str | None, present: str | None, objects: dict[str, Any]
) -> set[str]:
    """In lower case. There is no ``present`` seal if some object is newer than the sealing triggers."""
    if present is None:
        last = trigger_name(handle.definition.id, "seal", len(handle.statements.links))
        newer = takewhile(lambda row: row.name != last, reversed(objects.values()))
        return {row.table_name.lower() for row in newer if not row.name.startswith("weakdom_")}
    entries = set((sealed or "").split("\x1e")) ^ set(present.split("\x1e"))
    return {entry.partition("\x1f")[0].lower() for entry in entries}


def _sealed_columns(sealing: Any) -> list[str]:
    """The names that the columns of a sealing trigger have now, and then that of its table."""
    return [tokens.unquoted(token) for token in tokens.split(sealing.sql) if token.startswith('"')]


def whereabouts(handle: Handle, connection: Connection, number: int) -> Whereabouts:
    """SQLite rewrites a trigger when its table or a column that it names is renamed."""
    objects = _objects(handle, connection)
    graph_id = handle.definition.id
    if sealing := objects.get(trigger_name(graph_id, "seal", number)):
        then = handle.definition.attachments[number - 1].columns
        return Whereabouts(
            "main", sealing.table_name, dict(zip(then, _sealed_columns(sealing), strict=False))
        )
    if trigger := objects.get(trigger_name(graph_id, "delete", number)):
        # Until its upgrade is done, a graph of format 0002 has that trigger's first text as its seal.
        seal = handle.one(connection, "sealing.health").sealed or ""
        texts = (seal if seal.startswith("CREATE TRIGGER") else "", trigger.sql)
        then, now = (list(map(tokens.unquoted, tokens.split(text))) for text in texts)
        return Whereabouts(
            "main", trigger.table_name, {a: b for a, b in zip(then, now, strict=False) if a != b}
        )
    return Whereabouts(None, None, {})


def ordered_for_guard(handle: Handle, pairs: list[tuple[str, str]]) -> list[tuple[str, str]]:
    """New edges in an order in which the guard checks them quickly.

    The guard searches from each row as it is written, which in a shuffled order takes quadratic time.
    In a topological order, no new edge leads on from a row's target yet, so its search meets none of them.
    """
    attachment = handle.definition.attachment
    if attachment is None or not attachment.guard_cycles:
        return pairs
    builder = GraphBuilder()
    builder.add_pairs(pairs)
    graph = builder.finish()
    # Components are numbered from the sinks up.
    heights = strong_components(digraph_of(graph))[1][keys_of(graph).find_all([pair[1] for pair in pairs])]
    return [pairs[place] for place in (-heights).argsort(kind="stable").tolist()]
