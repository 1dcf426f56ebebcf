"""Lookups, pages and writes beside a watcher, and with none.

The watcher is the command `weakdom watch`, and each writer is a process too. A lookup's rival is the CTE that
was best before the first write.
"""

import argparse
import random
import subprocess
import sys
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import closing, contextmanager, nullcontext
from functools import partial
from itertools import count
from multiprocessing import get_context
from pathlib import Path
from statistics import median
from time import monotonic, sleep
from typing import NamedTuple

import numpy as np
import sqlalchemy as sa

from tests.databases import Sandbox

from ..common.plots import new_picture, save
from ..common.tables import print_table
from ..common.timing import timed
from .actions import Jobs, act, near_tree
from .contest import NewDatabase, asking, contest, databases, parser_of
from .database import Client
from .several_tables import DOCUMENT, PAGE_ROWS
from .workloads import DELETE, INSERT

WRITERS, WRITES_A_SECOND = 4, 25
LOOKUPS_FOR_A_CTE = 10


class Sample(NamedTuple):
    moment: float
    ours: float
    lag: float


@contextmanager
def watcher(db: Sandbox) -> Iterator[None]:
    command = [sys.executable, "-m", "weakdom_index", "watch", "--db", db.url]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        assert process.stderr is not None
        next(line for line in process.stderr if "watching" in line)
        sleep(1)  # it renders its statements
        try:
            yield
        finally:
            process.terminate()
            assert "ERROR" not in (report := process.communicate()[1]), report


def paced(rate: float, seconds: float) -> Iterator[int]:
    began = monotonic()
    for number in range(int(rate * seconds)):
        sleep(max(began + number / rate - monotonic(), 0))
        yield number


def change_jobs(url: str, workload: Jobs, rate: float, seconds: float) -> None:
    with Sandbox(url) as db, closing(Client(db)) as client:
        for _ in paced(rate, seconds):
            act(client, workload.action())


def lineage(
    new: NewDatabase, nodes: int, rate: float, seconds: float, is_watched: bool
) -> tuple[list[Sample], float]:
    """Far lookups, and the median time of the CTE."""
    workload, rng = Jobs(nodes), random.Random(0)
    with new() as (db, client), ProcessPoolExecutor(1, get_context("spawn")) as pool:
        stored = workload.attach(db, client)
        stored.build(effort="fast")
        times = contest(client, asking(client, workload.far_lookup(stored.sql, rng)), 1)
        rival = min(times.keys() - {"ours"}, key=times.__getitem__)
        samples, rivals = [], []
        pool.submit(change_jobs, db.url, workload, 1, 0).result()
        with watcher(db) if is_watched else nullcontext():
            began, writer = monotonic(), pool.submit(change_jobs, db.url, workload, rate, seconds)
            while not writer.done():
                jobs = asking(client, workload.far_lookup(stored.sql, rng))
                ours = timed(jobs["ours"])[0]
                samples.append(Sample(monotonic() - began, ours, stored.status().lag_seconds))
                if len(samples) % LOOKUPS_FOR_A_CTE == 1:
                    rivals.append(timed(jobs[rival])[0])
                sleep(rng.random() / 10)
            writer.result()
    return samples, median(rivals)


def write_leaves(url: str, seed: int, nodes: int, seconds: float) -> list[float]:
    """Each write adds a leaf, or gives one of those another parent."""
    rng, times, leaves, fresh = random.Random(seed), [], [], count(nodes + seed, WRITERS)
    with Sandbox(url) as db, closing(Client(db)) as client:
        for _ in paced(WRITES_A_SECOND, seconds):
            moved = [leaves.pop(rng.randrange(len(leaves)))] if leaves and rng.random() < 0.2 else []
            leaves.append((rng.randrange(nodes), moved[0][1] if moved else next(fresh)))
            action = [*((DELETE.format("link"), edge) for edge in moved), (INSERT.format("link"), leaves[-1])]
            times.append(timed(partial(act, client, action))[0])
    return times


def busy(new: NewDatabase, nodes: int, seconds: float, is_watched: bool) -> tuple[float, float]:
    """The 99th percentiles of a page and of a write."""
    rng = random.Random(0)
    with new() as (db, client), ProcessPoolExecutor(WRITERS, get_context("spawn")) as pool:
        stored = near_tree(nodes).attach(db, client)
        stored.build(effort="fast")
        documents = ((number, rng.randrange(nodes)) for number in range(nodes))
        client.make_table(
            "document", "id integer PRIMARY KEY, dataset_id integer", documents, "dataset_id, id"
        )
        newest = sa.select(DOCUMENT.c.id).order_by(DOCUMENT.c.id.desc()).limit(PAGE_ROWS)
        list(pool.map(write_leaves, *zip(*[(db.url, 0, nodes, 0)] * WRITERS, strict=True)))
        pages = []
        with watcher(db) if is_watched else nullcontext():
            writers = [pool.submit(write_leaves, db.url, seed, nodes, seconds) for seed in range(WRITERS)]
            while not all(writer.done() for writer in writers):
                start = int(nodes ** rng.random()) - 1  # from the root to a leaf
                pages.append(
                    timed(partial(client.rows, stored.sql.restrict(newest, DOCUMENT.c.dataset_id, start)))[0]
                )
                sleep(0.01)
        writes = [seconds for writer in writers for seconds in writer.result()]
    return float(np.percentile(pages[1:], 99)), float(np.percentile(writes, 99))


def plot(runs: dict[str, tuple[list[Sample], float]], rate: float, path: Path) -> None:
    picture = new_picture(7, 3.2)
    axes = picture.subplots()
    for name, (samples, _) in runs.items():
        points = [(sample.moment * rate, 1e3 * sample.ours) for sample in samples]
        axes.plot(*zip(*points, strict=True), ".", markersize=3, label=name)
    axes.axhline(1e3 * median(cte for _, cte in runs.values()), color="grey", label="the best CTE (median)")
    axes.set(xlabel="actions since the build", ylabel="a far lookup, ms", yscale="log")
    picture.legend(loc="outside upper center", ncols=3, frameon=False, markerscale=3)
    save(picture, path)


def lookup_rows(arguments: argparse.Namespace) -> Iterator[list[object]]:
    for kind, new in databases(arguments.databases):
        for rate in arguments.rates:
            runs = {}
            for name in ["with watch", "without"][: 2 if arguments.plot else 1]:
                runs[name] = samples, cte = lineage(
                    new, arguments.nodes, rate, arguments.seconds, name != "without"
                )
                ours, lags = median(each.ours for each in samples), [each.lag for each in samples]
                yield [kind, name, rate, 1e3 * ours, 1e3 * cte, cte / ours, float(np.mean(lags)), max(lags)]
            if arguments.plot:
                plot(runs, rate, arguments.plot)


def busy_rows(arguments: argparse.Namespace) -> Iterator[list[object]]:
    for kind, new in databases(arguments.databases):
        alone, watched = (busy(new, arguments.nodes, arguments.seconds, each) for each in (False, True))
        for name, without, beside in zip(("a page", "a write"), alone, watched, strict=True):
            yield [kind, name, 1e3 * without, 1e3 * beside, beside / without]


def main() -> None:
    parser = parser_of(__doc__, 100_000, "of each graph")
    parser.add_argument("--parts", nargs="+", choices=["lookups", "busy"], default=["lookups", "busy"])
    parser.add_argument("--rates", nargs="+", type=int, default=[2, 4, 8], help="actions a second")
    parser.add_argument("--seconds", type=float, default=30, help="of each run")
    parser.add_argument("--plot", type=Path, help="also run with no watcher, and draw the last two runs")
    arguments = parser.parse_args()
    if "lookups" in arguments.parts:
        heads = ["database", "", "actions a second", "median lookup, ms", "CTE, ms", "speed-up"]
        print_table([*heads, "mean lag, s", "longest"], lookup_rows(arguments), 2)
    if "busy" in arguments.parts:
        heads = ["database", "99th percentile of", "no watcher, ms", "watched, ms", "ratio"]
        print_table(heads, busy_rows(arguments), 2)
