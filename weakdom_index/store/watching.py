"""Keeping a database's graphs caught up."""

import logging
import threading
import time
from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

from ..errors import ConflictError, InputError, WeakdomError
from .builds.wear import is_worn
from .connections.database import Database
from .contents.record import last_build
from .graph import StoredGraph
from .handle import Handle
from .model.definition import Definition
from .patches import catching_up
from .patches.reading import NeedsBuild
from .rendering.statements import statements_for
from .schema import formats

logger = logging.getLogger("weakdom_index.watch")

POLL_SECONDS = 0.05  # a poll is one statement, of about 0.3 ms
_CHECK_SECONDS = 10.0  # for what leaves no row in the log: a migration, wear, or a new schema of ours
# For each second of work it rests for this many, so that work takes a third of the time at most. The changes
# that come meanwhile are taken together. Builds have such a clock of their own.
_REST = 2
_CREDIT_SECONDS = 5.0  # it may save up this much rest, so that one costly patch does not delay the next
_FIRST_RETRY_SECONDS, _LAST_RETRY_SECONDS = 0.5, 60.0
_CHANGES_BETWEEN_TIDYING = 1000


class _Stopped(Exception):
    pass


@dataclass
class _Retries:
    """After each failure in a row, the next try waits twice as long."""

    at: float = 0.0
    seconds: float = 0.0

    def fail(self, what: str, error: Exception) -> None:
        self.seconds = min(max(2 * self.seconds, _FIRST_RETRY_SECONDS), _LAST_RETRY_SECONDS)
        self.at = time.monotonic() + self.seconds
        is_ours = isinstance(error, WeakdomError)
        logger.error("%s: %s; trying again in %g s", what, error, self.seconds, exc_info=not is_ours)


@dataclass
class _Watched:
    retries: _Retries
    check_at: float = 0.0
    build_at: float = 0.0
    untidy: int = 0


class Watcher:
    """Each ``step`` looks once at the database, and does what is due."""

    def __init__(self, database: Database, names: Collection[str] | None, stop: threading.Event) -> None:
        if database.is_borrowed_connection:
            raise InputError(
                "watch must commit its own transactions, and so cannot run in one of yours; connect by a URL "
                "or an engine"
            )
        self._database, self._stop = database, stop
        self._names = None if names is None else {names} if isinstance(names, str) else set(names)
        self._graphs: dict[tuple[str, int], _Watched] = {}
        self._retries = _Retries()
        self._homes: list[str] = []
        self._missing: set[str] = set()
        self._check_at = self._work_at = 0.0

    def run(self) -> None:
        logger.info("watching %s", self._database)
        while not self._stop.is_set():
            self.step()
            self._database.pause(POLL_SECONDS)

    def step(self) -> None:
        if time.monotonic() < max(self._retries.at, self._work_at):
            return
        try:
            found = self._poll()
        except Exception as error:
            self._homes = []
            self._retries.fail(f"cannot read {self._database}", error)
            return
        self._retries = _Retries()
        may_check = True  # one idle graph in a step, so that many of them do not delay the busy ones
        for place, row, is_behind in found:
            graph = self._graphs.setdefault((place, row[0]), _Watched(_Retries()))
            now = time.monotonic()
            is_due = is_behind or (may_check and now >= graph.check_at)
            if self._stop.is_set() or now < graph.retries.at or not is_due:
                continue
            may_check &= is_behind
            try:
                self._tend(Handle(self._database, place, Definition.of_row(row)), graph)
                graph.retries.seconds = 0
            except _Stopped:
                return
            except Exception as error:
                graph.retries.fail(f"cannot catch up with {row[1]!r}", error)

    def _poll(self) -> list[tuple[str, tuple[Any, ...], bool]]:
        """Each graph's schema and row, and whether it has something pending."""
        if not self._homes or time.monotonic() >= self._check_at:
            self._homes = formats.current_homes(self._database)
            self._check_at = time.monotonic() + _CHECK_SECONDS
        found = [
            (place, tuple(row[:-1]), bool(row[-1]))
            for place in self._homes
            for row in self._database.fetch(
                statements_for(self._database.backend, place).get("catalogue.behind"), {}
            )
            if self._names is None or row[1] in self._names
        ]
        missing = (self._names or set()) - {row[1] for _, row, _ in found}
        for name in sorted(missing - self._missing):
            logger.warning("%s has no graph %r; waiting for one", self._database, name)
        self._missing = missing
        return found

    def _tend(self, handle: Handle, graph: _Watched) -> None:
        started, name = time.monotonic(), handle.name
        is_check, reason = started >= graph.check_at, None
        try:
            if absorbed := catching_up.catch_up(handle):
                logger.debug(
                    "%r: patched for %d changes in %.3f s", name, absorbed, time.monotonic() - started
                )
            graph.untidy += absorbed
            if graph.untidy > _CHANGES_BETWEEN_TIDYING:
                graph.untidy = 0
                handle.backend.labels.tidy(handle)
            if is_check:
                graph.check_at = started + _CHECK_SECONDS
                reason = _wear(handle)
        except NeedsBuild as need:
            reason = str(need)
        now = time.monotonic()
        self._work_at = max(self._work_at, started - _CREDIT_SECONDS) + (1 + _REST) * (now - started)
        if reason is not None and now < graph.build_at:
            graph.retries.at = graph.build_at
        elif reason is not None:
            self._build(handle, graph, reason)

    def _build(self, handle: Handle, graph: _Watched, reason: str) -> None:
        def stop_if_asked(*_: object) -> None:
            if self._stop.is_set():
                raise _Stopped

        logger.info("%r: building, since %s", handle.name, reason)
        started = time.monotonic()
        try:
            StoredGraph(handle).build(progress=stop_if_asked)
            logger.info("%r: built in %.1f s", handle.name, time.monotonic() - started)
        except ConflictError:
            logger.info("%r: another build came first", handle.name)
        finally:
            graph.build_at = started + (1 + _REST) * (time.monotonic() - started)


def _wear(handle: Handle) -> str | None:
    with handle.database.reading() as connection:
        record = last_build(handle, connection)[1]
    return "the index is worn" if record is not None and is_worn(record) else None
