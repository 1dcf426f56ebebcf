"""What a catch-up costs beside a rebuild, and what lookups cost when nothing catches up.

Each catch-up follows one action. Those that built are counted in the mean. Every answer is checked.
"""

import argparse
import random
from collections.abc import Iterator
from math import inf
from pathlib import Path
from statistics import mean, median

import weakdom_index as wd

from ..common.tables import print_table
from ..common.timing import timed
from .actions import NAMES, Workload, act, near_tree, workloads
from .contest import NewDatabase, Result, asking, databases, parser_of, print_results, within
from .database import Client
from .several_tables import BESIDE_CTE

ACTIONS_BEHIND = (0, 1, 10, 100)
HEADS = [
    *(
        "database",
        "workload",
        "rebuild, s",
        "catch-up: median, ms",
        "mean, ms",
        "share of a rebuild",
        "builds",
    ),
    *("kB written: rebuild", "catch-up", "refresh, share of a load"),
]


def written(client: Client) -> int:
    """Bytes so far: the server's write-ahead log, or for SQLite all that this process writes, on Linux."""
    if client.postgres:
        return int(client.run("SELECT pg_current_wal_insert_lsn() - '0/0'")[0][0])
    counters = Path("/proc/self/io")
    return int(counters.read_text().partition("wchar:")[2].split()[0]) if counters.exists() else 0


def costs(new: NewDatabase, workload: Workload, actions: int) -> list[object]:
    with new() as (db, client):
        stored = workload.attach(db, client)
        stored.build(effort="fast")
        act(client, workload.action())
        before = written(client)
        rebuild, _ = timed(stored.build)
        rebuilt_bytes = written(client) - before
        times, sizes, builds = [], [], 0
        for _ in range(actions):
            act(client, workload.action())
            before, phases = written(client), []
            times.append(
                timed(lambda note=phases.append: stored.catch_up(progress=lambda *step: note(step)))[0]
            )
            sizes.append(written(client) - before)
            builds += bool(phases)
        assert stored.verify() == []
        return [
            *(rebuild, 1e3 * median(times), 1e3 * mean(times), f"{mean(times) / rebuild:.1%}", builds),
            *(rebuilt_bytes // 1000, mean(sizes) / 1000, f"{refresh_share(client, stored, workload):.1%}"),
        ]


def refresh_share(client: Client, stored: wd.StoredGraph, workload: Workload) -> float:
    load, snapshot = timed(stored.load)
    times = []
    for _ in range(5):
        act(client, workload.action())
        stored.catch_up()
        seconds, snapshot = timed(snapshot.refresh)
        times.append(seconds)
    return median(times) / load


def behind(new: NewDatabase, workload: Workload, arguments: argparse.Namespace) -> Iterator[Result]:
    """The rival is the one CTE that is best in the mean. Each statement is timed at its second run."""
    with new() as (db, client):
        stored, done = workload.attach(db, client), 0
        stored.build(effort="fast")
        for actions in ACTIONS_BEHIND:
            for _ in range(actions - done):
                act(client, workload.action())
            done, rng, spent = actions, random.Random(0), dict[str, float]()
            for _ in range(arguments.lookups):
                jobs = asking(client, workload.lookup(stored.sql, rng))
                jobs = {name: job for name, job in jobs.items() if spent.get(name) != inf}
                first = {name: within(client, arguments.patience, job) for name, job in jobs.items()}
                assert all(answer == first["ours"][1] for seconds, answer in first.values() if seconds < inf)
                for name, job in jobs.items():
                    seconds = timed(job)[0] if first[name][0] < 0.05 else first[name][0]
                    spent[name] = spent.get(name, 0) + seconds / arguments.lookups
            ours, best = spent.pop("ours"), min(spent, key=spent.__getitem__)
            yield Result(f"the mean lookup after {actions} actions", ours, best, spent[best], BESIDE_CTE)


def main() -> None:
    parser = parser_of(__doc__, 100_000, "of each generated graph")
    parser.add_argument(
        "folder", type=Path, help="a folder of graph files; see docs/explanation/benchmarks.md"
    )
    parser.add_argument("--only", nargs="+", choices=NAMES, default=NAMES)
    parser.add_argument(
        "--parts", nargs="+", choices=["costs", "sizes", "behind"], default=["costs", "sizes", "behind"]
    )
    parser.add_argument("--actions", type=int, default=100)
    parser.add_argument("--lookups", type=int, default=30)
    arguments = parser.parse_args()

    def cases() -> Iterator[tuple[str, NewDatabase, str, Workload]]:
        for kind, new in databases(arguments.databases):
            for name, workload in workloads(arguments.folder, arguments.only, arguments.nodes):
                yield kind, new, name, workload

    if "costs" in arguments.parts:
        print_table(
            HEADS,
            ([kind, name, *costs(new, each, arguments.actions)] for kind, new, name, each in cases()),
            2,
        )
    if "sizes" in arguments.parts:
        rows = (
            [kind, f"near-tree of {nodes:,}", *costs(new, near_tree(nodes), arguments.actions)]
            for kind, new in databases(arguments.databases)
            for nodes in (arguments.nodes // 5, arguments.nodes * 2)
        )
        print_table(HEADS, rows, 2)
    if "behind" in arguments.parts:
        print_results(
            (kind, result._replace(case=f"{name}, {result.case}"))
            for kind, new, name, each in cases()
            for result in behind(new, each, arguments)
        )
