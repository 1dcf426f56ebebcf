"""Running one call of the synchronous store on the event loop: its connection, its turn and its end."""

import asyncio
import operator
import os
from collections.abc import Callable
from contextlib import AbstractAsyncContextManager, nullcontext, suppress
from typing import TypeVar
from weakref import WeakValueDictionary

import sqlalchemy as sa
from sqlalchemy.ext.asyncio import AsyncConnection, AsyncEngine, AsyncSession
from sqlalchemy.util import greenlet_spawn

from ..errors import InputError
from ..store.connections import drivers, waiting
from ..store.connections.database import Database, Target

AsyncTarget = str | os.PathLike[str] | sa.URL | AsyncEngine | AsyncConnection | AsyncSession

Result = TypeVar("Result")

_FRAMES_THAT_NUMPY_READS = 10

# A lock lasts only while a call holds it or waits for it, so it never outlives its event loop.
_turns: WeakValueDictionary[object, asyncio.Lock] = WeakValueDictionary()


def _turn(shared: object) -> AbstractAsyncContextManager[None]:
    """Calls on one connection take turns, or one's rollback to a savepoint would undo another's write."""
    return nullcontext() if shared is None else _turns.setdefault(shared, asyncio.Lock())


def _deep_in_the_stack(job: Callable[[], Result], frames: int = _FRAMES_THAT_NUMPY_READS) -> Result:
    """Keep NumPy from crashing the process in a greenlet.

    Before it reuses a large temporary array, NumPy reads its callers from the C stack with backtrace().
    A greenlet's stack can be shorter than that, and past its start lies stale memory. A call from Python
    to Python adds no C frame, but one through ``operator.call`` does.
    """
    return operator.call(lambda: _deep_in_the_stack(job, frames - 1)) if frames else job()


class Caller:
    """Runs the calls of one store, and of the graphs and snapshots that come from it."""

    def __init__(self, target: AsyncTarget, schema: str | None) -> None:
        inner = _synchronous(target)
        self.database = Database(inner, schema, is_async=True)
        self.is_guest = isinstance(inner, sa.Engine | sa.Connection)
        self._session = target if isinstance(target, AsyncSession) else None
        self._connection = inner if isinstance(inner, sa.Connection) else None

    async def run(self, job: Callable[[], Result]) -> Result:
        """The job has a task of its own, so that a second cancellation cannot cut its clean-up short."""
        call = waiting.Cancellation()
        task = asyncio.create_task(self._run_in_turn(job, call))
        try:
            return await asyncio.shield(task)
        except asyncio.CancelledError:
            call.asked = True
            # Where a statement cannot be cut short, the job stops before its next one.
            if self.database.backend.sessions.CAN_CANCEL or call.is_waiting:
                task.cancel()
            while not task.done():
                with suppress(asyncio.CancelledError):
                    await asyncio.wait([task])
            if not task.cancelled():
                task.exception()  # the cancellation is what to report, so asyncio need not log this
            raise

    async def _run_in_turn(self, job: Callable[[], Result], call: waiting.Cancellation) -> Result:
        waiting.cancellation.set(call)
        engine = self.database.engine
        call.is_waiting = True
        async with (
            _turn(self._session),
            _turn(engine.pool if drivers.shares_one_connection(engine) else None),
        ):
            call.is_waiting = False
            waiting.stop_if_cancelled()
            connection = self._connection if self._session is None else await self._join(self._session)
            call.is_waiting = True
            waiting.stop_if_cancelled()
            async with _turn(connection):
                call.is_waiting = False
                return await greenlet_spawn(_deep_in_the_stack, job)

    async def _join(self, session: AsyncSession) -> sa.Connection:
        """The connection of the session's present transaction, flushed as for a query of its own."""
        if session.autoflush:
            await session.flush()
        connection = (await session.connection()).sync_connection
        assert connection is not None
        self.database.borrow(connection)
        return connection


def _synchronous(target: AsyncTarget) -> Target:
    """What the store works on: a URL, or the object inside one of SQLAlchemy's asyncio wrappers."""
    if isinstance(target, str | os.PathLike | sa.URL):
        return target
    if isinstance(target, AsyncEngine):
        return target.sync_engine
    if isinstance(target, AsyncConnection):
        if target.sync_connection is None:
            raise InputError("the AsyncConnection has not been started; await it, or use it in `async with`")
        return target.sync_connection
    if isinstance(target, AsyncSession):
        try:
            return target.get_bind()
        except sa.exc.UnboundExecutionError:
            raise InputError(
                "the AsyncSession has no engine of its own; pass the connection for your table, as from "
                '`await session.connection(bind_arguments={"mapper": Model})`'
            ) from None
    raise InputError(
        f"cannot connect to a {type(target).__name__} under asyncio; pass a URL, a file name, an "
        "AsyncEngine, an AsyncConnection or an AsyncSession, or use weakdom_index.connect"
    )
