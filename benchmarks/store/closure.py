"""Lookups, joins and listings in SQL, beside a recursive CTE and a closure table. Every answer is checked."""

from collections.abc import Iterator
from functools import partial
from statistics import geometric_mean

import numpy as np
import sqlalchemy as sa

import weakdom_index as wd

from ..common import pairs as workloads
from ..common.graphs import folder_parser, read_folder
from ..common.tables import print_table
from ..common.timing import best_times
from .database import CTE, KINDS, Client, attached, closure_pairs, diamonds, parameters

GRAPHS = ["arxiv", "go-full", "git-commits", "diamonds"]
MOST_CLOSURE_ROWS = 10_000_000
LOOKUPS, CTE_LOOKUPS, JOINED, SMALL_LISTINGS = 2_000, 60, 20_000, 200
SMALL = 20
ROUNDS = 5

Row = list[object]


def ratio(times: dict[str, float], above: str, below: str) -> object:
    return times[above] / times[below] if above in times and below in times else ""


def lookups(client: Client, index: wd.Index, ours: str, pairs: list[list[int]], has_closure: bool) -> Row:
    asked = {"ours": (ours, pairs), "cte": (CTE["reaches"], pairs[:CTE_LOOKUPS])}
    if has_closure:
        probe = "SELECT EXISTS (SELECT 1 FROM closure WHERE parent = :source AND child = :target)"
        asked["closure"] = probe, pairs
    jobs = {name: partial(client.each, sql, parameters(rows)) for name, (sql, rows) in asked.items()}
    for name, job in jobs.items():
        assert job() == [(index.reaches(*pair),) for pair in asked[name][1]]
    times = {name: 1e6 * time / len(asked[name][1]) for name, time in best_times(jobs, ROUNDS).items()}
    return [times["ours"], ratio(times, "ours", "closure"), ratio(times, "cte", "ours")]


def joins(client: Client, index: wd.Index, ours: str, pairs: list[list[int]], has_closure: bool) -> Row:
    client.make_pairs("asked", pairs, indexed=False)
    jobs = {"ours": partial(client.run, ours)}
    if has_closure:
        jobs["closure"] = partial(client.run, "SELECT count(*) FROM asked JOIN closure USING (parent, child)")
    assert all(job() == [(sum(index.reaches(*pair) for pair in pairs),)] for job in jobs.values())
    times = best_times(jobs, ROUNDS)
    return [1e3 * times["ours"], ratio(times, "ours", "closure")]


def listings(client: Client, index: wd.Index, ours: dict[str, str], nodes: list[int]) -> Iterator[Row]:
    for way, listing in ("descendants", index.descendants), ("ancestors", index.ancestors):
        counter = getattr(index, f"count_{way}")
        sample = nodes[:: max(1, len(nodes) // 3000)]
        largest = max(nodes if way == "descendants" else sample, key=counter)
        sizes = {"largest": [largest], "small": [node for node in sample if 0 < counter(node) <= SMALL]}
        for size, starts in sizes.items():
            starts = (starts * SMALL_LISTINGS)[:SMALL_LISTINGS] if size == "small" else starts
            if starts:
                rows = parameters((node, node) for node in starts)
                sums = {"ours": ours[way], "cte": CTE[way]}
                jobs = {
                    name: partial(client.each, f"SELECT count(*), sum(node) FROM ({sql}) listed", rows)
                    for name, sql in sums.items()
                }
                expected = [(len(found), sum(found)) for found in map(listing, starts)]
                assert all(job() == expected for job in jobs.values())
                times = best_times(jobs, ROUNDS)
                found = round(np.mean([count for count, _ in expected]))
                yield [f"{size} {way}", found, 1e6 * times["ours"] / len(rows), ratio(times, "cte", "ours")]


def measure(kind: str, name: str, graph: wd.Graph, tables: dict[str, list[Row]]) -> float:
    """Returns the index's size over the edge table's."""
    index = wd.Index.build(graph, effort="fast")
    nodes = sorted({node for edge in graph.edges for node in edge})
    mixed = np.stack([workloads.uniform(graph, JOINED // 2), workloads.reachable(graph, JOINED // 2)], axis=1)
    pairs = mixed.reshape(-1, 2).tolist()
    with attached(kind, graph) as (db, client, stored, edge_bytes):
        closure_bytes = 0
        if sum(map(index.count_descendants, nodes)) <= MOST_CLOSURE_ROWS:
            closure_bytes = client.make_pairs("closure", closure_pairs(index, nodes))
        before = client.used_bytes()
        stored.build()
        index_bytes = client.used_bytes() - before
        ours = stored.sql.statements()
        asked = sa.table("asked", sa.column("parent"), sa.column("child"))
        join = sa.select(sa.func.count()).select_from(asked).where(stored.sql.reaches(*asked.c))
        cells = lookups(client, index, ours["reaches"], pairs[:LOOKUPS], closure_bytes > 0)
        cells += joins(client, index, str(join.compile(db.engine)), pairs, closure_bytes > 0)
        tables["lookups"].append([kind, name, *cells])
        tables["listings"] += [[kind, name, *row] for row in listings(client, index, ours, nodes)]
    megabytes = [size / 1e6 or "" for size in (edge_bytes, closure_bytes, index_bytes)]
    tables["sizes"].append([kind, name, *megabytes, index_bytes / edge_bytes])
    return index_bytes / edge_bytes


def main() -> None:
    parser = folder_parser(__doc__)
    parser.add_argument("--databases", nargs="+", choices=KINDS, default=KINDS)
    arguments = parser.parse_args()
    names = arguments.only or GRAPHS
    graphs = dict(read_folder(arguments.folder, names))
    if "diamonds" in names:
        graphs["diamonds"] = diamonds(1000)
    tables: dict[str, list[Row]] = {"lookups": [], "listings": [], "sizes": []}
    for kind in arguments.databases:
        sizes = [measure(kind, name, graph, tables) for name, graph in graphs.items()]
        tables["sizes"].append([kind, "geometric mean", "", "", "", geometric_mean(sizes)])
    first = ["database", "graph"]
    heads = ["lookup, µs", "x closure's time", "x CTE's speed", "join, ms", "x closure's time"]
    print_table(first + heads, tables["lookups"], 2)
    print_table([*first, "listing", "rows", "µs", "x CTE's speed"], tables["listings"], 3)
    print_table([*first, "edges, MB", "closure, MB", "index, MB", "index / edges"], tables["sizes"], 2)
