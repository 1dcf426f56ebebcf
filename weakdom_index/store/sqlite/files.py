"""Lending connections to a SQLite file, or to a database in memory."""

import os
import weakref
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import sqlalchemy as sa
from sqlalchemy import URL, Connection, Engine

from ...errors import ConflictError
from ..connections import drivers
from ..connections.lending import Connections

_open_files: "weakref.WeakSet[Connections]" = weakref.WeakSet()


def file_of(url: URL) -> Path | None:
    name = url.database or ""
    if url.query.get("mode") == "memory":
        return None
    if url.query.get("uri"):
        name = name.removeprefix("file:")
    return None if name in ("", ":memory:") else Path(name)


def is_in_read_only_folder(file: Path | None) -> bool:
    return file is not None and os.path.exists(file) and not os.access(file.parent, os.W_OK)


class FileConnections(Connections):
    def __init__(self, engine: Engine, owned: bool) -> None:
        super().__init__(engine, owned)
        file = file_of(engine.url) if owned else None
        self._unlocked_file = file if is_in_read_only_folder(file) else None
        self._stamp: object = None
        if file is not None and not engine.dialect.is_async:  # those can be closed only on their loop
            _open_files.add(self)

    def is_missing_file(self) -> bool:
        file = file_of(self.engine.url)
        return file is not None and not self.engine.url.query.get("uri") and not file.exists()

    @contextmanager
    def lend(self) -> Iterator[tuple[Connection, bool]]:
        self._leave_parent()
        with self._turn, self._file_unchanged():
            guest = _guest_engine(self.engine)
            with drivers.connect(guest or self.engine) as connection:
                yield connection, guest is None

    def fetch(self, sql: str, parameters: Mapping[str, Any]) -> list[Any]:
        if self._unlocked_file is None:
            return super().fetch(sql, parameters)
        with self._file_unchanged():
            return super().fetch(sql, parameters)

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
        if name in ("commit", "rollback", "close", "terminate", "create_function"):
            return lambda *_, **__: None
        return getattr(self._driver, name)


def _guest_engine(engine: Engine) -> Engine | None:
    """If the engine's one connection is in a transaction, an engine that joins it and cannot end it."""
    if not drivers.shares_one_connection(engine):
        return None
    shared = drivers.shared_connection(engine)
    if not engine.dialect.get_driver_connection(shared).in_transaction:
        return None
    url = sa.URL.create(engine.url.drivername)
    return sa.create_engine(url, creator=lambda: _Guest(shared), poolclass=sa.NullPool)


def _close_files() -> None:
    """A child that inherits an open file believes that it holds the parent's locks."""
    for connections in list(_open_files):
        connections.close()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=_close_files)
