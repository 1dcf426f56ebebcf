"""Making an awaited method from a synchronous one, with its arguments, types and docstring."""

from collections.abc import Callable, Coroutine
from functools import wraps
from typing import Any, Concatenate, Generic, NoReturn, ParamSpec, TypeVar

from .calls import Caller

Inner = TypeVar("Inner")
Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


class Twin(Generic[Inner]):
    """The asyncio face of an object of the synchronous store."""

    def __init__(self, inner: Inner, caller: Caller) -> None:
        self._inner = inner
        self._caller = caller

    def __repr__(self) -> str:
        return f"<aio.{repr(self._inner)[1:]}"

    async def _run(self, job: Callable[[], Result]) -> Result:
        return await self._caller.run(job)


def awaited(
    method: Callable[Concatenate[Inner, Arguments], Result],
) -> Callable[Concatenate[Twin[Any], Arguments], Coroutine[Any, Any, Result]]:
    @wraps(method)
    async def twin(self: Twin[Any], /, *arguments: Arguments.args, **options: Arguments.kwargs) -> Result:
        return await self._run(lambda: method(self._inner, *arguments, **options))

    return twin


def refused(mend: str) -> Callable[..., NoReturn]:
    """For an operator that would need the database, since an operator cannot be awaited."""

    def operator(*_: object) -> NoReturn:
        raise TypeError(f"under asyncio, write `{mend}`")

    return operator
