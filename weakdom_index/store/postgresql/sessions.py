"""PostgreSQL's engines, transactions and settings."""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from typing import Any

import sqlalchemy as sa
from sqlalchemy import URL, Connection, Engine

from ...errors import InputError
from ..connections import drivers, engines
from ..connections.lending import Connections
from ..connections.transactions import atomic, savepoint

OLDEST_VERSION: tuple[int, ...] = (14,)
CAN_CANCEL = True
SURVIVES_FORK = False
RETRIES_QUERIES = True  # one that waited behind the rewrite of a table needs only a newer snapshot
PAUSE_FOR_WRITERS = 0.0

_LONGEST_IDENTIFIER = 63
# A prepared statement outlives its transaction, which a pooler may not allow. asyncpg prepares them all. But
# with no cache it sends a statement that has no name again with its values, so any server connection will do.
_UNPREPARED: dict[str, dict[str, Any]] = {
    "psycopg": {"prepare_threshold": None},
    "asyncpg": {
        "statement_cache_size": 0,
        "prepared_statement_cache_size": 0,
        "prepared_statement_name_func": lambda: "",
    },
}


def check_schema(name: object) -> None:
    if not (isinstance(name, str) and name.isprintable() and 0 < len(name.encode()) <= _LONGEST_IDENTIFIER):
        raise InputError(
            f"cannot keep our tables in the schema {name!r}; give a name of 1 to {_LONGEST_IDENTIFIER} bytes"
        )


def with_driver(url: URL, is_async: bool) -> URL:
    return url.set(drivername="postgresql+psycopg") if url.drivername == "postgresql" else url


def make_engine(url: URL, is_async: bool) -> Engine:
    arguments = _UNPREPARED.get(url.get_driver_name(), {})
    return engines.create(
        url, is_async, isolation_level="AUTOCOMMIT", pool_pre_ping=True, connect_args=arguments
    )


def lender(engine: Engine, owned: bool) -> Connections:
    return Connections(engine, owned)


def shown(url: URL) -> str:
    return url.set(drivername="postgresql", query={}).render_as_string(hide_password=True)


def has_begun(connection: Connection) -> bool:
    driver: Any = connection.connection.driver_connection
    if connection.dialect.driver == "asyncpg":
        return bool(driver.is_in_transaction())
    return hasattr(driver, "info") and bool(driver.info.transaction_status)


def begin(connection: Connection, ours: bool) -> bool:
    if not has_begun(connection) and drivers.autocommits(connection):
        connection.exec_driver_sql("BEGIN ISOLATION LEVEL READ COMMITTED")
        return True
    if ours:
        connection.exec_driver_sql("SET TRANSACTION ISOLATION LEVEL READ COMMITTED")
    return False


def prepare_own(connection: Connection) -> None:
    pass


@contextmanager
def reading(connection: Connection) -> Iterator[None]:
    try:
        yield
    finally:
        connection.rollback()


def with_cursors(connection: Connection, ours: bool) -> AbstractContextManager[None]:
    """A cursor needs a transaction."""
    return atomic(connection, ours)


@contextmanager
def one_snapshot(connection: Connection) -> Iterator[None]:
    """Its statements look up a few rows each, so one plan serves, whatever a table's size."""
    with atomic(connection, ours=True):
        connection.exec_driver_sql("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
        connection.exec_driver_sql(
            "SELECT set_config('enable_seqscan', 'off', true), set_config('jit', 'off', true), "
            "set_config('plan_cache_mode', 'force_generic_plan', true)"
        )
        yield


def giving_way(connection: Connection, seconds: float) -> AbstractContextManager[None]:
    return setting(connection, "lock_timeout", f"{seconds * 1000:.0f}ms")


def by_index(connection: Connection) -> AbstractContextManager[None]:
    """After a VACUUM, the planner takes even a long table for empty, and would scan it each time."""
    return setting(connection, "enable_seqscan", "off")


def recoverable(connection: Connection) -> AbstractContextManager[None]:
    return savepoint(connection)


@contextmanager
def setting(connection: Connection, name: str, value: str | None) -> Iterator[None]:
    """Change a setting for a while, unless ``value`` is None. A rollback ends it too."""
    change = sa.text("SELECT current_setting(:name), set_config(:name, :value, true)")
    before = None if value is None else connection.scalar(change, {"name": name, "value": value})
    yield
    if before is not None:
        connection.execute(change, {"name": name, "value": before})
