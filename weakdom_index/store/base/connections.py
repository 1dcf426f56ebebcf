"""Lending an engine's connections, safely across threads, forks and a server's restart."""

import os
import threading
import weakref
from collections.abc import Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from typing import Any

import sqlalchemy as sa
from sqlalchemy import Connection, Engine

from ...errors import ConflictError
from .engines import is_in_read_only_folder, sqlite_file

_MOST_IDLE = 8

_turns: "weakref.WeakKeyDictionary[sa.Pool, threading.RLock]" = weakref.WeakKeyDictionary()
_open_files: "weakref.WeakSet[Connections]" = weakref.WeakSet()
_held_for_fork: list[threading.RLock] = []
_inherited: list[object] = []  # a child must neither use nor close its parent's connections


class Connections:
    """An engine that is ``owned`` by us, or else the user's."""

    def __init__(self, engine: Engine, owned: bool) -> None:
        self.engine = engine
        self.owned = owned
        self._process = os.getpid()
        self._idle: list[Any] = []
        # These pools hand out a connection that is in use, as SQLite in memory needs.
        self._shares = isinstance(engine.pool, sa.StaticPool | sa.SingletonThreadPool)
        self._turn: AbstractContextManager[Any] = (
            _turns.setdefault(engine.pool, threading.RLock()) if self._shares else nullcontext()
        )
        file = sqlite_file(engine.url) if owned else None
        self._unlocked_file = file if is_in_read_only_folder(file) else None
        self._stamp: object = None
        if file is not None:
            _open_files.add(self)

    def close(self) -> None:
        self._leave_parent()
        if self.owned:
            with self._turn:
                self._close_idle()
                self.engine.dispose()

    def _close_idle(self) -> None:
        with suppress(IndexError):
            while True:
                self._idle.pop().connection.close()

    def _leave_parent(self) -> None:
        if self._process != os.getpid():
            self._process = os.getpid()
            if not self._shares:
                _inherited.append((self._idle, self.engine.pool))
                self._idle = []
                self.engine.dispose(close=False)

    @contextmanager
    def lend(self) -> Iterator[tuple[Connection, bool]]:
        """A connection, and whether its transaction is ours to end."""
        self._leave_parent()
        with self._turn, self._file_unchanged():
            driver = self._shared_driver()
            busy = getattr(driver, "in_transaction", False)
            with (_guest_engine(driver) if busy else self.engine).connect() as connection:
                yield connection, not busy

    def _shared_driver(self) -> Any:
        if isinstance(self.engine.pool, sa.StaticPool):
            return self.engine.pool.connection.get_connection()
        if not self._shares:
            return None
        held = self.engine.raw_connection()  # counted, so that closing it rolls back nobody's work
        try:
            return held.dbapi_connection
        finally:
            held.close()

    def fetch(self, sql: str, parameters: Mapping[str, Any]) -> list[Any]:
        """One query on an owned engine by the bare driver, since a pool takes longer than a lookup."""
        self._leave_parent()
        if self._shares:
            with self._turn:
                return self._shared_driver().execute(sql, parameters).fetchall()  # type: ignore[no-any-return]
        if self._unlocked_file is None:
            return self._fetch(sql, parameters)
        with self._file_unchanged():
            return self._fetch(sql, parameters)

    def _fetch(self, sql: str, parameters: Mapping[str, Any]) -> list[Any]:
        try:
            cursor, rested = self._idle.pop(), True
        except IndexError:
            pooled = self.engine.raw_connection()
            pooled.detach()
            cursor, rested = pooled.dbapi_connection.cursor(), False  # type: ignore[union-attr]
        try:
            cursor.execute(sql, parameters)
            rows: list[Any] = cursor.fetchall()
        except BaseException:
            lost = getattr(cursor.connection, "closed", False)
            cursor.connection.close()
            if not (lost and rested):
                raise
            self._close_idle()
            return self._fetch(sql, parameters)
        if len(self._idle) < _MOST_IDLE:
            self._idle.append(cursor)
        else:
            cursor.connection.close()
        return rows

    @contextmanager
    def _file_unchanged(self) -> Iterator[None]:
        """In a read-only folder we may be reading with no locks, so we look out for writers ourselves."""
        if self._unlocked_file is None:
            yield
            return
        if (stamp := self._read_stamp()) != self._stamp:
            self.close()
            self._stamp = stamp
        yield
        if stamp is not None and stamp != self._read_stamp():
            raise ConflictError(f"{self._unlocked_file} was written while it was being read; try again")

    def _read_stamp(self) -> object:
        if os.path.exists(f"{self._unlocked_file}-wal"):
            return None
        facts = os.stat(str(self._unlocked_file))
        return facts.st_ino, facts.st_size, facts.st_mtime_ns


class _Guest:
    """A driver's connection whose transaction belongs to somebody else."""

    def __init__(self, driver: Any) -> None:
        self._driver = driver

    def __getattr__(self, name: str) -> Any:
        if name in ("commit", "rollback", "close", "create_function"):
            return lambda *_, **__: None
        return getattr(self._driver, name)


def _guest_engine(driver: Any) -> Engine:
    return sa.create_engine("sqlite://", creator=lambda: _Guest(driver), poolclass=sa.NullPool)


def _before_fork() -> None:
    # A child that inherits an open SQLite file believes that it holds the parent's locks.
    for connections in list(_open_files):
        connections.close()
    for turn in list(_turns.values()):
        turn.acquire()
        _held_for_fork.append(turn)


def _after_fork() -> None:
    while _held_for_fork:
        _held_for_fork.pop().release()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=_before_fork, after_in_parent=_after_fork, after_in_child=_after_fork)
