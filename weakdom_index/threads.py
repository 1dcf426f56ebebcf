"""Runs kernels, which release the GIL, side by side, and keeps threads from harming a forked child."""

import os
import sys
import threading
from collections import deque
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cached_property
from typing import TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")


def usable_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def map_threads(job: Callable[[Item], Result], items: Sequence[Item], threads: int | None) -> list[Result]:
    """Apply ``job`` to each item on up to ``threads`` threads (None: one for each core), keeping order.

    If jobs fail, the error of the earliest item is raised. The threads last for one call, because a fork
    would lose lasting ones. They are not a ThreadPoolExecutor's, which takes no work once the main thread
    has ended.
    """
    workers = min(threads or usable_cores(), len(items))
    if workers <= 1:
        return [job(item) for item in items]
    waiting = deque(range(len(items)))
    results: dict[int, Result] = {}
    errors: dict[int, BaseException] = {}

    def work() -> None:
        with suppress(IndexError):  # No item is left.
            while not errors:
                at = waiting.popleft()
                try:
                    results[at] = job(items[at])
                except BaseException as error:
                    errors[at] = error

    helpers = []
    try:
        # The caller works too, so the job gets done even if Python will start no more threads.
        with suppress(RuntimeError):
            for _ in range(workers - 1):
                helper = threading.Thread(target=work)
                helper.start()
                helpers.append(helper)
        work()
    finally:
        waiting.clear()
        for helper in helpers:
            helper.join()
    if errors:
        # Ctrl-C comes before any ordinary error.
        raise errors[min(errors, key=lambda at: (isinstance(errors[at], Exception), at))]
    return [results[at] for at in range(len(items))]


def _renew_locks() -> None:
    """Give each ``cached_property`` of this package a new lock.

    Python 3.11 holds that lock while it computes a value. If another thread forks meanwhile, the child
    inherits a lock that nobody will release. Later Pythons have no such lock.
    """
    modules = [
        module for name, module in sys.modules.items() if name.startswith(f"{__package__}.") and module
    ]
    classes = {value for module in modules for value in vars(module).values() if isinstance(value, type)}
    for kind in classes:
        for member in vars(kind).values():
            if isinstance(member, cached_property):
                vars(member)["lock"] = threading.RLock()


if sys.version_info < (3, 12) and hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_renew_locks)
