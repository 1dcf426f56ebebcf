"""The event loop's longest stall while weakdom_index.aio imports, builds and loads a graph."""

import argparse
import asyncio
import sys
from collections.abc import Awaitable
from time import perf_counter

import sqlalchemy as sa

import weakdom_index as wd
from weakdom_index import aio
from weakdom_index.dag.graph import as_graph

from ..common.tables import print_table
from ..common.timing import in_new_process
from .database import sandbox
from .workloads import hierarchy

DRIVERS = {"aiosqlite": "sqlite", "asyncpg": "postgresql", "psycopg": "postgresql"}
JOBS = ("import", "build", "rebuild", "load")
LIMIT_SECONDS = 1.0
TICK_SECONDS = 0.005
SECOND_PARENTS = 0.2


async def watch(job: Awaitable[object]) -> tuple[float, float]:
    """The job's seconds, and the most by which a timer on the same loop was late meanwhile."""
    task, began, longest = asyncio.ensure_future(job), perf_counter(), 0.0
    while not task.done():
        before = perf_counter()
        await asyncio.sleep(TICK_SECONDS)
        longest = max(longest, perf_counter() - before - TICK_SECONDS)
    task.result()
    return perf_counter() - began, longest


async def run_jobs(url: sa.URL, graph: wd.Graph, threads: int | None) -> list[tuple[float, float]]:
    async with aio.connect(url) as store:
        times = [await watch(store.create("g", graph))]
        stored = await store.open("g")
        times += [await watch(stored.build(effort="fast", threads=threads)) for _ in range(2)]
        return [*times, await watch(stored.load())]


def measure(driver: str, keys: str, edges: int, threads: int | None) -> list[tuple[float, float]]:
    graph = hierarchy(round(edges / (1 + SECOND_PARENTS)), SECOND_PARENTS)
    if keys == "text":
        graph = as_graph((f"n{source}", f"n{target}") for source, target in graph.edges)
    with sandbox(DRIVERS[driver]) as db:
        url = sa.make_url(db.url).set(drivername=f"{DRIVERS[driver]}+{driver}")
        return asyncio.run(run_jobs(url, graph, threads))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--drivers", nargs="+", choices=DRIVERS, default=list(DRIVERS))
    parser.add_argument("--keys", nargs="+", choices=["int", "text"], default=["int", "text"])
    parser.add_argument("--edges", type=int, default=1_000_000)
    parser.add_argument("--threads", type=int, help="for a build; by default, one for each core")
    arguments = parser.parse_args()
    stalls = []

    def row(driver: str, keys: str) -> list[object]:
        times = in_new_process(measure, driver, keys, arguments.edges, arguments.threads)
        stalls.extend(stall for _, stall in times)
        return [driver, keys, times[JOBS.index("build")][0], *(1000 * stall for _, stall in times)]

    heads = ["driver", "keys", "build, s", *(f"stall in {job}, ms" for job in JOBS)]
    print_table(heads, (row(driver, keys) for driver in arguments.drivers for keys in arguments.keys), 2)
    if max(stalls) > LIMIT_SECONDS:
        sys.exit(f"The loop stalled for {max(stalls):.2f} s, and the limit is {LIMIT_SECONDS:g} s.")
