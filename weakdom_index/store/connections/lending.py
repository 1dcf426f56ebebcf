"""Lending an engine's connections, safely across threads, forks and a server's restart."""

import os
import threading
import weakref
from collections.abc import Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager, nullcontext
from typing import Any

import sqlalchemy as sa
from sqlalchemy import Connection, Engine

from . import drivers

_turns: "weakref.WeakKeyDictionary[sa.Pool, threading.RLock]" = weakref.WeakKeyDictionary()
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

    def is_missing_file(self) -> bool:
        """Whether connecting would create a file."""
        return False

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
        with self._turn, drivers.connect(self.engine) as connection:
            yield connection, True

    def fetch(self, sql: str, parameters: Mapping[str, Any]) -> list[Any]:
        """One query on an owned engine, by the bare driver."""
        self._leave_parent()
        with self._turn:
            return self._cursors.fetch(sql, parameters)


def _before_fork() -> None:
    for turn in list(_turns.values()):
        turn.acquire()
        _held_for_fork.append(turn)


def _after_fork() -> None:
    while _held_for_fork:
        _held_for_fork.pop().release()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=_before_fork, after_in_parent=_after_fork, after_in_child=_after_fork)
