"""Pauses, locks and long computations that leave an event loop free, and the cancelling of a call.

The store is written once, as plain functions. On an asyncio driver they run on the event loop under
SQLAlchemy's ``greenlet_spawn``, where they can await. On any other driver, all of this simply blocks.
"""

import asyncio
import threading
import time
from collections.abc import Callable, Coroutine, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, TypeVar

from sqlalchemy import Dialect
from sqlalchemy.util import await_only

from ...progress import Progress

Result = TypeVar("Result")

_LOCK_POLL_SECONDS = 0.02  # the only lock is held for an upgrade, which takes ten times as long or more


class Cancellation:
    """The state of one call under asyncio: whether it is ``asked`` to stop, and whether it ``is_waiting``.

    While it waits in this module, it is in no statement, so its task can be cancelled with no harm.
    """

    def __init__(self) -> None:
        self.asked = False
        self.is_waiting = False


cancellation: ContextVar[Cancellation] = ContextVar("weakdom_cancellation")


def stop_if_cancelled() -> None:
    if (call := cancellation.get(None)) and call.asked:
        raise asyncio.CancelledError


def stoppable(progress: Progress) -> Progress:
    """A thread cannot be cancelled, so the computing of a cancelled call ends at its next report."""
    if (call := cancellation.get(None)) is None:
        return progress

    def report(phase: str, done: int, total: int) -> None:
        if call.asked:
            raise asyncio.CancelledError
        progress(phase, done, total)

    return report


def _wait(start: Callable[[], Coroutine[Any, Any, Result]]) -> Result:
    stop_if_cancelled()
    call = cancellation.get(Cancellation())
    call.is_waiting = True
    try:
        return await_only(start())
    finally:
        call.is_waiting = False


def pause(dialect: Dialect, seconds: float) -> None:
    if dialect.is_async:
        _wait(lambda: asyncio.sleep(seconds))
    elif seconds:
        time.sleep(seconds)


def off_loop(dialect: Dialect, job: Callable[[], Result]) -> Result:
    """Do a long job, which must not use the database. Under asyncio it gets a thread."""
    return _wait(lambda: asyncio.to_thread(job)) if dialect.is_async else job()


@contextmanager
def holding(dialect: Dialect, lock: threading.Lock) -> Iterator[None]:
    """Hold a lock against both threads and tasks. To block on it would stop the task that has it."""
    while not lock.acquire(blocking=not dialect.is_async):
        pause(dialect, _LOCK_POLL_SECONDS)
    try:
        yield
    finally:
        lock.release()
