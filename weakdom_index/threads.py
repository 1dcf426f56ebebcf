"""Runs kernels, which release the GIL, side by side."""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")


def usable_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def map_threads(job: Callable[[Item], Result], items: Sequence[Item], threads: int | None) -> list[Result]:
    """Apply ``job`` to each item on up to ``threads`` threads (None: one for each core), keeping order."""
    workers = min(threads or usable_cores(), len(items))
    if workers <= 1:
        return [job(item) for item in items]
    # A pool for each call: a lasting one would lose its threads in a fork.
    with ThreadPoolExecutor(workers) as pool:
        return list(pool.map(job, items))
