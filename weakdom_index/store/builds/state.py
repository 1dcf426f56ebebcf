"""What a stored graph holds at one moment, and what has changed since."""

import hashlib
import json
from typing import Any, NamedTuple

from sqlalchemy import Connection

from ..attached import triggers
from ..contents import log
from ..contents.record import BuildRecord, edition_of, parse_record
from ..handle import Handle


class State(NamedTuple):
    """The labels in service and the log's rows, which fix what the graph holds if the log is ``whole``."""

    build: int | None
    record: BuildRecord | None
    changes: list[log.Change]
    whole: bool
    edition: int

    @property
    def version(self) -> str:
        # The rows themselves, since SQLite gives the ids of a rolled-back transaction out again.
        pending = "+" + hashlib.sha256(repr(self.changes).encode()).hexdigest()[:16] if self.changes else ""
        return f"{self.build or 0}.{self.edition}{pending}{'' if self.whole else '?'}"

    @property
    def is_clean(self) -> bool:
        return self.whole and self.record is not None and not self.changes


class Changes(NamedTuple):
    """Edges and nodes, by key, that may have come or gone.

    Each is listed by whether it exists in ``state``.
    """

    state: State
    present_edges: list[tuple[Any, Any]]
    absent_edges: list[tuple[Any, Any]]
    present_nodes: list[Any]
    absent_nodes: list[Any]


def read_state(handle: Handle, connection: Connection) -> State:
    """Raises DamagedIndexError if the triggers are lost."""
    while True:
        build, text, edition = handle.one(connection, "record.in_service")
        changes = log.read(handle, connection)
        whole = is_log_whole(handle, connection)
        if edition_of(handle, connection) == edition:
            return State(build, parse_record(handle, build, text), changes, whole, edition)


def is_log_whole(handle: Handle, connection: Connection) -> bool:
    return triggers.check(handle, connection).whole and log.is_visible(handle, connection)


def changes_since(handle: Handle, old: State) -> Changes | None:
    """None if the log cannot tell, as after a build, a reset or a rollback."""
    if not old.whole or handle.codec.key_type is None or handle.definition.ignores_case:
        return None
    since = {"known": json.dumps([row[0] for row in old.changes]), "edition": old.edition}
    with handle.database.reading() as connection:
        while True:
            build, text, edition = handle.one(connection, "record.in_service")
            rows = handle.run(connection, "status.changes_since", **since).all()
            if edition_of(handle, connection) == edition:
                break
        if build != old.build or not is_log_whole(handle, connection):
            return None
        was_patched = old.record is not None and old.record.wear.absorbed
        if was_patched and not handle.run(connection, "status.has_edition", edition=old.edition).scalar():
            return None
        if handle.backend.rows.first_hidden(handle, connection) is not None:
            return None
    pending = [tuple(row[:4]) for row in rows if row.is_pending]
    state, known = State(build, parse_record(handle, build, text), pending, True, edition), set(old.changes)
    new = [row for row in rows if tuple(row[:4]) not in known]
    if len(rows) - len(new) < len(known) or any(row.kind == "*" for row in new):
        return None
    found = Changes(state, [], [], [], [])
    nodes = {
        end: there for row in new for end, there in zip(row[2:4], row[5:7], strict=True) if end is not None
    }
    for key, there in zip(handle.codec.decode(nodes), nodes.values(), strict=True):
        (found.present_nodes if there else found.absent_nodes).append(key)
    for pair, there in {tuple(row[2:4]): row[4] for row in new if None not in row[2:4]}.items():
        source, target = handle.codec.decode(pair)
        (found.present_edges if there else found.absent_edges).append((source, target))
    return found
