"""Online builds.

A build reads the log and then the edges, and computes with no transaction open. It claims the graph, writes
its labels beside the ones in service, and goes into service in one short transaction that also clears the log
rows it read. Rows committed after that read stay, whenever their transaction began; if the edges that it
read already had such a change, the row only causes needless doubt. A later claim takes over an earlier one,
so a killed build blocks nothing, and no lock outlives a transaction.
"""

import json
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from datetime import UTC, datetime
from typing import Any

from sqlalchemy import Connection

from ...errors import ConflictError, DamagedIndexError, StoreError
from ...progress import Progress
from ..attached import triggers
from ..base import bulk
from ..base.handle import Handle
from ..contents.edges import read_graph
from ..contents.record import BuildRecord, Settings, parse_record
from . import labels
from .computing import Computed, Previous, can_resume, compute

_ROWS_TO_SWEEP = 60_000


def build(
    handle: Handle, changes: dict[str, Any], fresh: bool, threads: int | None, progress: Progress
) -> None:
    started = time.monotonic()
    progress("reading edges", 0, 0)
    with handle.database.reading() as connection:
        replaces, record = last_build(handle, connection)
        triggers.check(handle, connection)
        settings = (record.settings if record else Settings()).updated(changes)
        options = settings.options(threads, progress)
        seen = change_ids(handle, connection)
        graph = read_graph(handle, connection)
        handle = handle.settled(connection)
        previous = None if fresh else read_previous(handle, connection, replaces, record, settings)
    computed = compute(graph, handle.codec.encode_for_writing(graph.nodes), settings, options, previous)
    publish(handle, computed, replaces, seen, started, progress)
    tidy(handle)


def last_build(handle: Handle, connection: Connection) -> tuple[int | None, BuildRecord | None]:
    """Like ``record.in_service``, but passing over damage, for which a build is the mend."""
    build_id, text = handle.one(connection, "builds.in_service")
    with suppress(DamagedIndexError):
        return build_id, parse_record(handle, build_id, text)
    return build_id, None


def read_previous(
    handle: Handle,
    connection: Connection,
    build_id: int | None,
    record: BuildRecord | None,
    settings: Settings,
) -> Previous | None:
    if build_id is not None and record is not None and can_resume(record, settings):
        with suppress(DamagedIndexError):
            return Previous(
                record, *labels.read_columns(handle, connection, build_id, labels.rank_columns(record))
            )
    return None


def change_ids(handle: Handle, connection: Connection) -> list[int]:
    return list(handle.run(connection, "edges.changes").scalars())


def publish(
    handle: Handle,
    computed: Computed,
    replaces: int | None,
    seen: list[int],
    started: float,
    progress: Progress,
) -> None:
    with handle.database.writing() as connection:
        build_id = handle.run(connection, "builds.add", cyclic=computed.cyclic).scalar_one()
        if not handle.run(connection, "builds.claim", build=build_id, replaces=replaces or 0).rowcount:
            raise _overtaken(handle, connection)
    try:
        sweep(handle)
        size = _write_labels(handle, computed.labels, build_id, progress)
        now = datetime.now(UTC).isoformat(timespec="seconds")
        record = replace(computed.record, size_bytes=size, seconds=time.monotonic() - started, built_at=now)
        progress("going into service", 0, 0)
        with _claimed(handle, build_id) as connection:
            handle.run(connection, "builds.set_record", build=build_id, record=record.to_json())
            handle.run(connection, "builds.put_in_service", build=build_id)
            handle.run(connection, "builds.clear_changes", ids=json.dumps(seen))
    except BaseException:
        with suppress(StoreError):  # whatever stays behind, the next build sweeps
            with handle.database.writing() as connection:
                handle.run(connection, "builds.release_claim", build=build_id)
            sweep(handle)
        raise
    progress("clearing the old index", 0, 0)
    sweep(handle, replaces)


def _write_labels(handle: Handle, built: labels.Labels, build_id: int, progress: Progress) -> int:
    """Returns about how many bytes they take."""
    postgres = handle.database.postgres
    total = len(built.texts) + sum(int(spans.count.sum()) for spans in built.spans.values())
    done = size = 0
    for rows, (table, columns) in labels.batches(built, build_id, postgres):
        progress("storing labels", done, total)
        with _claimed(handle, build_id) as connection:
            before = 0 if postgres else handle.run(connection, "builds.used_bytes").scalar_one()
            bulk.insert(handle, connection, table, columns)
            size += 0 if postgres else handle.run(connection, "builds.used_bytes").scalar_one() - before
        done += rows
        handle.database.let_writers_in()
    if postgres:
        with handle.database.reading() as connection:
            size = handle.run(connection, "builds.label_bytes", build=build_id).scalar_one()
    return size


@contextmanager
def _claimed(handle: Handle, build_id: int) -> Iterator[Connection]:
    with handle.database.writing() as connection:
        if handle.run(connection, "builds.hold_claim", build=build_id).first() is None:
            raise _overtaken(handle, connection)
        yield connection


def _overtaken(handle: Handle, connection: Connection) -> ConflictError:
    handle.one(connection, "builds.in_service")
    return ConflictError(
        f"another build of {handle.name!r} overtook this one; let it finish, and build again if need be"
    )


def sweep(handle: Handle, replaced: int | None = None) -> None:
    """Delete the builds that are neither in service nor claimed. A build's own row goes last.

    ``replaced`` is named as well, in case damage has taken its row.
    """
    with handle.database.reading() as connection:
        leftovers = {*handle.run(connection, "builds.leftovers").scalars(), replaced} - {None}
    statements = (
        ["builds.delete_labels"]
        if handle.database.postgres
        else ["builds.delete_labels", "builds.delete_spans"]
    )
    for build_id in leftovers:
        for statement in statements:
            deleted = _ROWS_TO_SWEEP
            while deleted >= _ROWS_TO_SWEEP:
                with handle.database.writing() as connection:
                    deleted = handle.run(connection, statement, build=build_id, rows=_ROWS_TO_SWEEP).rowcount
                if handle.database.postgres:
                    break
                handle.database.let_writers_in()
        with handle.database.writing() as connection:
            handle.run(connection, "catalogue.forget", "build", "id", id=build_id)


def tidy(handle: Handle) -> None:
    """Spare PostgreSQL's next queries the dead rows, and give its planner figures for the live ones."""
    if handle.database.postgres and not handle.database.is_borrowed_connection:
        with handle.database.outside_transaction() as connection:
            handle.run(connection, "builds.vacuum")
