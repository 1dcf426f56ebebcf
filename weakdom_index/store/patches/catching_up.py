"""A catch-up, beside writers and other catch-ups.

It works out a patch from one snapshot, with no lock. It writes the patch only if the labels are still of the
edition that it read, and absorbs just those rows of the log that it saw.

Writers mark nodes by the labels that they see, and one that is open now has used the old ones. With 1 -> 2,
3 -> 4 and 5 -> 6, let it add 5 -> 1 while 2 -> 3 is caught up with. Its marks lack 4, which only the marks of
2 -> 3 have. So there are two steps. The first writes the labels and keeps all marks, and marks the new nodes
too. The second *settles* (contents/log.sql), once the writers of that moment have ended. A catch-up that is
killed between the two leaves exact answers, and the next one settles.
"""

import time

from sqlalchemy import Connection

from ..builds.state import is_log_whole
from ..builds.wear import is_worn
from ..contents import log
from ..contents.record import edition_of, last_build, next_edition
from ..handle import Handle
from . import patch as patches
from .reading import NeedsBuild

_ATTEMPTS = 3
# Nearly all transactions are over by then. For a longer one, the next catch-up settles.
_WAIT_SECONDS, _POLL_SECONDS = 0.5, 0.002


def catch_up(handle: Handle) -> int:
    """Returns the number of changes that it absorbed. Raises NeedsBuild if a patch cannot serve."""
    for _ in range(_ATTEMPTS):
        with handle.database.reading_one_moment() as (connection, is_one_moment):
            handle = handle.current(connection)
            edition, was_settled = handle.one(connection, "patches.edition")
            changes = log.read(handle, connection)
            patch = _work_out(handle, connection, changes)
            # Every write leaves a row, so the same log means the same edges.
            if not is_one_moment and log.read(handle, connection) != changes:
                continue
        if patch is None or _apply(handle, patch, changes, edition):
            if handle.backend.writers.OVERLAP and (changes or not was_settled):
                _settle_after_writers(handle, must=not was_settled)
            return len(changes)
    if not is_one_moment:
        raise NeedsBuild("the graph is written too often to be read in this transaction")
    return 0  # others are catching up


def _work_out(handle: Handle, connection: Connection, changes: list[log.Change]) -> patches.Patch | None:
    build, record = last_build(handle, connection)
    is_whole = is_log_whole(handle, connection)
    if build is None or record is None:
        raise NeedsBuild("there is no index")
    if not is_whole or any(kind == "*" for _, kind, _, _ in changes):
        raise NeedsBuild("the log may have missed writes")
    if not changes:
        return None
    if record.spacing == 1 or is_worn(record):
        raise NeedsBuild("the index is worn")
    if handle.backend.rows.first_hidden(handle, connection) is not None:
        raise NeedsBuild("row security hides some edges")
    return patches.work_out(handle, connection, build, record, changes)


def _apply(handle: Handle, patch: patches.Patch, changes: list[log.Change], edition: int) -> bool:
    """Returns False if another catch-up or a build came first."""
    with handle.database.writing() as connection:
        log.mark_again(handle, connection)  # by the old labels, and it holds the edition
        if edition_of(handle, connection) != edition:
            return False
        newest = next_edition(edition)
        handle.run(connection, "patches.set_edition", edition=newest)
        patches.write(handle, connection, patch)
        log.absorb(handle, connection, changes, newest)
        if not handle.backend.writers.OVERLAP:
            log.settle(handle, connection)
            return True
        if patch.new_nodes:
            handle.backend.writers.stand_in(handle, connection, patch.build, patch.new_nodes, edition)
        log.touch_given_up(handle, connection)
    return True


def _settle_after_writers(handle: Handle, must: bool) -> None:
    """Should a writer outlast this, its commit puts the labels out of use until the next catch-up."""
    if not handle.database.is_borrowed_connection:
        deadline, awaited = time.monotonic() + _WAIT_SECONDS, handle.backend.writers.still_open(handle)
        while awaited and time.monotonic() < deadline:
            handle.database.pause(_POLL_SECONDS)
            awaited &= handle.backend.writers.still_open(handle)
        if awaited and not must:
            return
    with handle.database.writing() as connection:
        log.settle(handle, connection)
