"""Clocks and peaks of memory."""

import resource
from collections.abc import Callable, Mapping
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from time import perf_counter
from typing import TypeVar

Result = TypeVar("Result")


def timed(job: Callable[[], Result], clock: Callable[[], float] = perf_counter) -> tuple[float, Result]:
    began = clock()
    result = job()
    return clock() - began, result


def in_new_process(job: Callable[..., Result], *arguments: object) -> Result:
    """For a true peak of memory, and a heap that no earlier case has scattered."""
    with ProcessPoolExecutor(1, get_context("spawn")) as process:
        return process.submit(job, *arguments).result()


def peak_megabytes() -> int:
    status = Path("/proc/self/status")
    if status.exists():  # Linux's rusage would carry over the peak of the parent
        return int(status.read_text().partition("VmHWM:")[2].split()[0]) // 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024**2


def best_times(
    jobs: Mapping[str, Callable[[], object]], rounds: int, clock: Callable[[], float] = perf_counter
) -> dict[str, float]:
    """The least time of each job. They take turns, so that a busy spell falls on all alike."""
    turns = [{name: timed(job, clock)[0] for name, job in jobs.items()} for _ in range(rounds)]
    return {name: min(turn[name] for turn in turns) for name in jobs}
