"""Lending an engine's connections, safely across threads, forks and a server's restart."""

import os
import threading
import weakref
from collections.abc import Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager, nullcontext
from typing import Any

import sqlalchemy as sa
from sqlalchemy import Connection, Engine

from ...errors import ConflictError
from . import drivers
from .engines import is_in_read_only_folder, sqlite_file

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
        self._cursors = drivers.Cursors(engine)
        self._shares = drivers.shares_one_connection(engine)
        self._turn: AbstractContextManager[Any] = (
            _turns.setdefault(engine.pool, threading.RLock()) if self._shares else nullcontext()
        )
        file = sqlite_file(engine.url) if owned else None
        self._unlocked_file = file if is_in_read_only_folder(file) else None
        self._stamp: object = None
        if file is not None and not engine.dialect.is_async:  # those can be closed only on their loop
            _open_files.add(self)

    def close(self) -> None:
        self._leave_parent()
        if self.owned:
            with self._turn:
                self._cursors.close()
                self.engine.dispose()

    def _leave_parent(self) -> None:
        if self._process != os.getpid():
            self._process = os.getpid()
            if not self._shares:
                _inherited.append((self._cursors, self.engine.pool))
                self._cursors = drivers.Cursors(self.engine)
                self.engine.dispose(close=False)

    @contextmanager
    def lend(self) -> Iterator[tuple[Connection, bool]]:
        """A connection, and whether its transaction is ours to end."""
        self._leave_parent()
        with self._turn, self._file_unchanged():
            guest = drivers.guest_engine(self.engine)
            with drivers.connect(guest or self.engine) as connection:
                yield connection, guest is None

    def fetch(self, sql: str, parameters: Mapping[str, Any]) -> list[Any]:
        """One query on an owned engine, by the bare driver."""
        self._leave_parent()
        if not self._shares and self._unlocked_file is None:
            return self._cursors.fetch(sql, parameters)
        with self._turn if self._shares else self._file_unchanged():
            return self._cursors.fetch(sql, parameters)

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
