"""All or nothing, on a connection that may be in a transaction of the user's."""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, suppress

import sqlalchemy as sa
from sqlalchemy import Connection

from ...errors import StoreError
from ..backend import backend_of
from . import drivers, waiting


def savepoint(connection: Connection) -> AbstractContextManager[None]:
    """Lets a transaction outlive an error."""
    return atomic(connection, ours=False)


@contextmanager
def atomic(connection: Connection, ours: bool) -> Iterator[None]:
    _check_version(connection)
    if not connection.in_transaction():
        connection.begin()
    run, autocommit = connection.exec_driver_sql, drivers.autocommits(connection)
    begun_by_hand = backend_of(connection).sessions.begin(connection, ours)
    if ours or (begun_by_hand and autocommit):
        keep, undo = ["COMMIT"] if autocommit else [], ["ROLLBACK"] if autocommit else []
    else:
        run("SAVEPOINT weakdom")
        keep, undo = (
            ["RELEASE SAVEPOINT weakdom"],
            ["ROLLBACK TO SAVEPOINT weakdom", "RELEASE SAVEPOINT weakdom"],
        )
    try:
        yield
        waiting.stop_if_cancelled()
        for statement in keep:
            run(statement)
    except BaseException:
        with suppress(sa.exc.SQLAlchemyError):  # the first error is the one to report
            for statement in undo:
                run(statement)
        raise


def _check_version(connection: Connection) -> None:
    dialect, oldest = connection.dialect, backend_of(connection).sessions.OLDEST_VERSION
    if (dialect.server_version_info or oldest) < oldest:
        raise StoreError(f"this {dialect.name} is too old; use version {'.'.join(map(str, oldest))} or later")
