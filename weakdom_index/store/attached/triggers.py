"""Installing the triggers on an attached table, and noticing when they no longer do their job."""

import hashlib

from sqlalchemy import Connection

from ...errors import DamagedIndexError, StoreError
from ..base.handle import Handle
from .replace_conflicts import conflicts


def install(handle: Handle, connection: Connection) -> None:
    """Put fresh triggers on the table. The log then says that anything may have changed before."""
    assert handle.definition.attachment is not None
    remove(handle, connection)
    if handle.database.postgres:
        if handle.run(connection, "inspection.isolation").scalar() not in (
            "read committed",
            "read uncommitted",
        ):
            # A build in such a transaction would miss commits between its snapshot and the triggers.
            raise StoreError("triggers must be installed at READ COMMITTED; use a transaction at that level")
        handle.statements.define(connection, "triggers.create_function")
        for table, owned in handle.run(connection, "triggers.partitions").all():
            handle.statements.define(connection, "triggers.watch_partition", table, owned)
    else:
        found = conflicts(handle.statements, connection, handle.definition.attachment.table)
        handle.statements.define(connection, "triggers.create_sqlite", tuple(found))
    handle.run(connection, "triggers.remember", digest=_survey(handle, connection))
    handle.run(connection, "edges.log_reset")


def remove(handle: Handle, connection: Connection) -> None:
    handle.statements.define(connection, "triggers.drop")


def check(handle: Handle, connection: Connection) -> None:
    attachment = handle.definition.attachment
    if attachment is not None and handle.one(connection, "triggers.digest")[0] != _survey(handle, connection):
        raise DamagedIndexError(
            f"the triggers of {handle.name!r} on the table {attachment.table!r} are gone, disabled or "
            "older than the table's shape, so writes may have been missed; "
            "mend them with `weakdom repair`, or store.repair()"
        )


def _survey(handle: Handle, connection: Connection) -> str:
    assert handle.definition.attachment is not None
    facts = list(handle.run(connection, "triggers.survey").scalars())
    if not handle.database.postgres:
        # A new unique index gives REPLACE a new way to delete rows.
        keys = handle.run(connection, "inspection.unique_keys", table=handle.definition.attachment.table)
        facts += [" ".join(map(str, key)) for key in keys]
    return hashlib.sha256("\0".join(sorted(facts)).encode()).hexdigest()
