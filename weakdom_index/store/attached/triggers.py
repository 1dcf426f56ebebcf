"""Installing the triggers on an attached table, and telling whether they still do their job."""

import hashlib
from typing import NamedTuple

from sqlalchemy import Connection

from ...errors import DamagedIndexError, StoreError
from ..base.handle import Handle
from .description import describe
from .replace_conflicts import conflicts


class Health(NamedTuple):
    """Each but the last implies the next. Unless the log is ``whole``, queries walk the edges."""

    lost: bool = False  # writes are going unlogged, or the table is not where it was
    outdated: bool = False  # the table has gained or lost something that the triggers must know of
    whole: bool = True
    slow_to_check: bool = False


def install(handle: Handle, connection: Connection) -> None:
    """Put fresh triggers on the table and seal them.

    The caller must log a reset if writes may have been missed.
    """
    attachment = handle.definition.attachment
    assert attachment is not None
    handle.statements.old.define(connection, "triggers.drop")
    digest = None
    if handle.database.postgres:
        if handle.run(connection, "triggers.isolation").scalar() not in (
            "read committed",
            "read uncommitted",
        ):
            # A build in such a transaction would miss commits between its snapshot and the triggers.
            raise StoreError("triggers must be installed at READ COMMITTED; use a transaction at that level")
        handle.statements.old.define(connection, "triggers.create_function")
        for part, owned in handle.run(connection, "triggers.partitions").all():
            handle.statements.old.define(connection, "triggers.watch_partition", part, owned)
        handle.run(connection, "triggers.locate")
        digest = _survey(handle, connection)[0]
    else:
        table = describe(connection, None, attachment.table)
        assert table is not None
        columns = tuple(table.columns)
        handle.statements.old.define(
            connection, "triggers.create_sqlite", conflicts(table, attachment), columns
        )
    handle.run(connection, "triggers.seal", digest=digest)


def health(handle: Handle, connection: Connection) -> Health:
    if handle.definition.attachment is None and not handle.database.postgres:
        return Health()
    row = handle.one(connection, "triggers.health")
    lost, outdated = bool(row.lost), bool(row.outdated)
    if handle.database.postgres and handle.definition.attachment is not None:
        digest, watched = _survey(handle, connection)
        lost, outdated = lost or not watched, digest != row.trigger_digest
    return Health(lost, lost or outdated, bool(row.whole) and not lost, bool(row.slow_to_check))


def problem(handle: Handle, found: Health) -> str | None:
    attachment = handle.definition.attachment
    if not found.outdated:
        return None
    if attachment is None:
        cause = f"the schema that holds {handle.name!r} was renamed"
    else:
        cause = (
            f"the triggers of {handle.name!r} on the table {attachment.table!r} are gone, disabled or "
            "older than the table's name or shape, so writes may have been missed"
        )
    return f"{cause}; mend it with `weakdom repair`, or store.repair()"


def check(handle: Handle, connection: Connection) -> Health:
    if (found := health(handle, connection)).lost:
        raise DamagedIndexError(problem(handle, found))
    return found


def _survey(handle: Handle, connection: Connection) -> tuple[str, bool]:
    """PostgreSQL: a digest of what must stay as it was, and whether every write is still being logged."""
    rows = handle.run(connection, "triggers.survey").all()
    digest = hashlib.sha256("\0".join(sorted(fact for fact, _ in rows)).encode()).hexdigest()
    return digest, all(sound for _, sound in rows)
