"""Online builds.

A build reads the log and then the edges, and computes with no transaction open. It claims the graph, writes
its labels beside the ones in service, and goes into service in one short transaction that also clears the log
rows it read. Rows committed after that read stay, whenever their transaction began, and are marked again in
the new labels; if the edges that it read already had such a change, the row only causes needless doubt. Rows
that a catch-up has absorbed meanwhile go back into the log. A later claim takes over an earlier one, so a
killed build blocks nothing, and no lock outlives a transaction.
"""

import time
from asyncio import CancelledError
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from datetime import UTC, datetime
from typing import Any

from sqlalchemy import Connection

from ...dag.cycles import condense
from ...errors import ConflictError, StoreError
from ...progress import Progress
from ..attached import triggers
from ..connections import waiting
from ..contents import log
from ..contents.edges import read_graph
from ..contents.record import Settings, edition_of, last_build, next_edition
from ..handle import Handle
from . import labels
from .advice import warn_of_likely_mistakes
from .computing import Computed, compute
from .reading import read_previous

_ROOTS_ADVICE = 'if a root is its own parent, drop the graph and attach it with self_loops="ignore"'
_BUILT_POSITIONS = 2**30  # half of those that 32 bits hold, so that new nodes can have the rest
_ROWS_TO_SWEEP = 30_000
_LEAST_WAIT_SECONDS, _MOST_WAIT_SECONDS = 0.5, 30
_POLL_SECONDS = 0.02


def build(
    handle: Handle, changes: dict[str, Any], fresh: bool, threads: int | None, progress: Progress
) -> None:
    started, progress = time.monotonic(), waiting.stoppable(progress)
    progress("reading edges", 0, 0)
    with handle.database.reading_afresh() as connection:
        replaces, record = last_build(handle, connection)
        edition = edition_of(handle, connection)
        triggers.check(handle, connection)
        settings = (record.settings if record else Settings()).updated(changes)
        options = settings.options(threads, progress)
        seen = log.read(handle, connection)
        graph = read_graph(handle, connection)
        handle = handle.current(connection)
        warn_of_likely_mistakes(handle, connection, graph)
        previous = None if fresh else read_previous(handle, connection, graph, replaces, record, settings)
    advice = "remove that edge" if handle.definition.attachment is None else _ROOTS_ADVICE

    def index() -> Computed:
        texts = handle.codec.encode_for_writing(graph.nodes)
        return compute(condense(graph, settings.cycles, advice), graph, texts, settings, options, previous)

    computed = handle.database.off_loop(index)
    publish(handle, computed, replaces, seen, started, progress, edition)
    _wait_for_writers(handle, time.monotonic() - started)
    handle.backend.labels.tidy(handle)


def publish(
    handle: Handle,
    computed: Computed,
    replaces: int | None,
    seen: list[log.Change],
    started: float,
    progress: Progress,
    edition: int = 0,
) -> None:
    """``replaces`` and ``edition`` were in service, and ``seen`` in the log, before the edges were read."""
    nodes = computed.record.nodes
    spacing = max(1, min(handle.backend.labels.WIDEST_SPACING, _BUILT_POSITIONS // max(nodes, 1)))
    built = replace(computed.labels, spacing=spacing)
    facts = {"cyclic": computed.cyclic, "nodes": nodes, "ways": built.ways, "spacing": spacing}
    with handle.database.writing() as connection:
        build_id = handle.run(connection, "builds.add", **facts).scalar_one()
        if not handle.run(connection, "builds.claim", build=build_id, replaces=replaces or 0).rowcount:
            raise _overtaken(handle, connection)
    try:
        sweep(handle)
        size = _write_labels(handle, built, build_id, progress)
        now = datetime.now(UTC).isoformat(timespec="seconds")
        record = replace(computed.record, size_bytes=size, seconds=time.monotonic() - started, built_at=now)
        spans = sum(int(spans.count.sum()) for spans in built.spans.values())
        record = replace(
            record, spacing=spacing, spans=spans, free=dict.fromkeys(built.spans, nodes * spacing)
        )
        progress("going into service", 0, 0)
        with _claimed(handle, build_id) as connection:
            handle.run(connection, "builds.set_record", build=build_id, record=record.to_json())
            newest = next_edition(edition_of(handle, connection))
            handle.run(connection, "builds.put_in_service", build=build_id, edition=newest)
            log.clear(handle, connection, seen)
            handle.run(connection, "log.recall", edition=edition)
            handle.run(connection, "log.clear_history")
            log.settle(handle, connection)
    except CancelledError:  # the caller wants to go on at once, and the next build sweeps
        raise
    except BaseException:
        with suppress(StoreError):  # whatever stays behind, the next build sweeps
            with handle.database.writing() as connection:
                handle.run(connection, "builds.release_claim", build=build_id)
            sweep(handle)
        raise
    progress("clearing the old index", 0, 0)
    mark_again(handle)
    sweep(handle, replaces)


def mark_again(handle: Handle) -> None:
    """Mark the changes of transactions that were open at the switch."""
    if handle.ask("log.unmarked"):
        with handle.database.writing() as connection:
            log.mark_again(handle, connection)


def _wait_for_writers(handle: Handle, build_seconds: float) -> None:
    """Labels are out of use from such a transaction's commit until it is marked again, so stay for it."""
    if handle.database.is_borrowed_connection:
        return
    deadline = time.monotonic() + min(max(build_seconds, _LEAST_WAIT_SECONDS), _MOST_WAIT_SECONDS)
    awaited = handle.backend.writers.still_open(handle)
    while True:
        mark_again(handle)
        if not awaited or time.monotonic() > deadline:
            return
        handle.database.pause(_POLL_SECONDS)
        awaited &= handle.backend.writers.still_open(handle)


def _write_labels(handle: Handle, built: labels.Labels, build_id: int, progress: Progress) -> int:
    """Returns about how many bytes they take."""
    own = handle.backend.labels
    done, total, size = 0, own.row_count(built), 0
    batches = own.batches(built, build_id, handle.codec.key_type == "int")
    while batch := handle.database.off_loop(lambda: next(batches, None)):
        progress("storing labels", done, total)
        with _claimed(handle, build_id) as connection:
            size += own.write(handle, connection, batch)
        done += batch[0]
        handle.database.let_writers_in()
    return size


@contextmanager
def _claimed(handle: Handle, build_id: int) -> Iterator[Connection]:
    with handle.database.writing() as connection:
        if handle.run(connection, "builds.hold_claim", build=build_id).first() is None:
            raise _overtaken(handle, connection)
        yield connection


def _overtaken(handle: Handle, connection: Connection) -> ConflictError:
    handle.one(connection, "record.in_service")
    return ConflictError(
        f"another build of {handle.name!r} overtook this one; let it finish, and build again if need be"
    )


def sweep(handle: Handle, replaced: int | None = None) -> None:
    """Delete the builds that are neither in service nor claimed, a little at a time.

    A build's own row goes last.

    ``replaced`` is named as well, in case damage has taken its row.
    """
    with handle.database.reading() as connection:
        leftovers = {*handle.run(connection, "builds.leftovers").scalars(), replaced} - {None}
    for build_id in leftovers:
        for table, column in handle.backend.labels.SWEPT:
            place = {"table": table, "column": column}
            deleted = _ROWS_TO_SWEEP
            while deleted >= _ROWS_TO_SWEEP:
                with handle.database.writing() as connection:
                    deleted = handle.run(
                        connection, "builds.delete_some", place, build=build_id, rows=_ROWS_TO_SWEEP
                    ).rowcount
                handle.database.let_writers_in()
        with handle.database.writing() as connection:
            handle.run(connection, "builds.forget", build=build_id)
            handle.run(connection, "builds.forget_touched")
