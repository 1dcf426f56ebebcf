"""Readers, writers, a rebuilder and two watchers in separate processes.

It exits with 1 on a wrong answer or any error. A reader asks the index and a recursive CTE in one statement,
so that both see the same edges.
"""

import argparse
import random
import sys
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from contextlib import closing, suppress
from multiprocessing import get_context
from time import monotonic, sleep

import numpy as np

import weakdom_index as wd
from tests.databases import Sandbox

from ..common.graphs import numbered
from ..common.tables import print_table
from .database import CTE, KINDS, Client, attached, parameters
from .watched import watcher
from .workloads import DELETE

NODES = 600
PAUSE_SECONDS = 0.01

Turn = Callable[[Sandbox, Client, wd.StoredGraph, random.Random], str]


def near_edge(rng: random.Random) -> tuple[int, int]:
    """Ids rise along every edge, so raw SQL makes no cycle."""
    source = rng.randrange(NODES - 8)
    return source, source + rng.randint(1, 8)


def read(db: Sandbox, client: Client, graph: wd.StoredGraph, rng: random.Random) -> str:
    query = rng.choice(["reaches"] * 8 + ["descendants", "ancestors"])
    both = graph.sql.statements()[query], CTE[query]
    if query != "reaches":
        both = tuple(f"SELECT count(*) + coalesce(sum(node * node), 0) FROM ({sql}) listed" for sql in both)
    source = rng.randrange(NODES)
    rows = parameters([(source, source + rng.randint(-10, 60))])
    ((ours, theirs),) = client.each("SELECT ({}), ({})".format(*both), rows)
    return "lookups" if ours == theirs else "wrong answers"


def write_raw(db: Sandbox, client: Client, graph: wd.StoredGraph, rng: random.Random) -> str:
    client.run("BEGIN" if db.postgres else "BEGIN IMMEDIATE")
    statement = rng.choice([DELETE.format("link")] * 3 + [INSERT])
    client.each(statement, parameters([near_edge(rng)]))
    sleep(rng.random() * PAUSE_SECONDS)
    client.run(rng.choice(["COMMIT"] * 4 + ["ROLLBACK"]))
    sleep(PAUSE_SECONDS)
    return "writes"


def write_by_api(db: Sandbox, client: Client, graph: wd.StoredGraph, rng: random.Random) -> str:
    rng.choice([graph.remove_edges] * 3 + [graph.add_edges])([near_edge(rng)])
    sleep(PAUSE_SECONDS)
    return "writes"


def rebuild(db: Sandbox, client: Client, graph: wd.StoredGraph, rng: random.Random) -> str:
    with suppress(wd.ConflictError):  # a watcher may build too
        graph.build(effort="fast", span_budget=rng.choice([0, 1, 16, 16]))
    sleep(500 * PAUSE_SECONDS * rng.random())
    return "builds"


INSERT = "INSERT INTO link VALUES (:source, :target) ON CONFLICT DO NOTHING"
ROLES: list[Turn] = [read, read, write_raw, write_by_api, rebuild]
COUNTED = ["lookups", "writes", "builds", "wrong answers", "errors"]


def play(url: str, seed: int, seconds: float) -> Counter[str]:
    counts: Counter[str] = Counter()
    rng, end = random.Random(seed), monotonic() + seconds
    with Sandbox(url) as db, closing(Client(db)) as client:
        graph = db.store["g"]
        try:
            while monotonic() < end:
                counts[ROLES[seed](db, client, graph, rng)] += 1
        except Exception as error:
            print(f"{ROLES[seed].__name__}: {error!r}", file=sys.stderr)
            counts["errors"] += 1
    return counts


def soak(kind: str, seconds: float) -> Counter[str]:
    rng = random.Random(0)
    graph = numbered(NODES, np.array([near_edge(rng) for _ in range(2 * NODES)]))
    with (
        attached(kind, graph) as (db, _, stored, _),
        watcher(db),
        watcher(db),
        ProcessPoolExecutor(len(ROLES), get_context("spawn")) as pool,
    ):
        players = [pool.submit(play, db.url, seed, seconds) for seed in range(len(ROLES))]
        counts = sum((player.result() for player in players), Counter[str]())
        counts["errors"] += len(stored.verify())
    return counts


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=60, help="for each database")
    arguments = parser.parse_args()
    results = {kind: soak(kind, arguments.seconds) for kind in KINDS}
    print_table(
        ["database", *COUNTED], ([kind, *(counts[c] for c in COUNTED)] for kind, counts in results.items())
    )
    sys.exit(any(counts["wrong answers"] or counts["errors"] for counts in results.values()))
