"""Lookups, filters and listings while a table is written, beside the better recursive CTE.

Every answer is checked.
"""

import json
from collections.abc import Callable, Iterator
from contextlib import closing
from functools import partial
from statistics import median
from typing import Any

import numpy as np
import sqlalchemy as sa

import weakdom_index as wd

from ..common import pairs as workloads
from ..common.graphs import folder_parser, numbered
from ..common.tables import print_table
from ..common.timing import best_times, timed
from .database import CTE, KINDS, Client, literal_sql, parameters, sandbox, walk
from .workloads import Appended, Ordinary, graphs, make_changes

GRAPHS = ["tree", "near-tree", "go-full", "debian-deps", "git-commits"]
STATES = {"no build": 0.0, "clean": 0.0, "1%": 0.01, "20%": 0.2}
LOOKUPS, FILTERED, STARTS = 41, 2_000, 100
BRIEF_SECONDS, SECONDS = 0.002, 0.25

Job = Callable[[], Any]


def medians(cases: list[dict[str, Job]]) -> dict[str, float]:
    """Contenders take turns on each case. One that is ten times behind sits out, and a slow one runs once."""
    times: dict[str, list[float]] = {name: [] for name in cases[0]}
    for jobs in cases:
        rivals = [median(spent) for name, spent in times.items() if name.startswith("cte") and len(spent) > 4]
        behind = {
            name
            for name, spent in times.items()
            if name.startswith("cte") and len(spent) > 4 and median(spent) > 10 * min(rivals)
        }
        jobs = {name: job for name, job in jobs.items() if name not in behind}
        first = {name: timed(job) for name, job in jobs.items()}
        assert all(answer == first["ours"][1] for name, (_, answer) in first.items() if name != "clean")
        # Brief jobs go by themselves, since a long one would leave cold caches to whichever follows it.
        brief = {name: job for name, job in jobs.items() if first[name][0] < BRIEF_SECONDS}
        rest = {name: jobs[name] for name in jobs.keys() - brief if first[name][0] < SECONDS / len(cases)}
        again = best_times(brief, 5) | best_times(rest, 4)
        for name in jobs:
            times[name].append(min(first[name][0], again.get(name, np.inf)))
    return {name: median(spent) for name, spent in times.items()}


class Bench:
    def __init__(
        self, client: Client, ours: wd.StoredGraph, clean: wd.StoredGraph, engine: sa.Engine
    ) -> None:
        self.client, self.engine = client, engine
        self.graphs = {"ours": ours, "clean": clean}
        self.printed = {name: graph.sql.statements() for name, graph in self.graphs.items()}

    def measure(self) -> Iterator[tuple[str, dict[str, float]]]:
        edges = np.array(self.client.run("SELECT parent, child FROM link"))
        graph = numbered(int(edges.max()) + 1, edges)
        index, rng = wd.Index.build(graph, effort="fast"), np.random.default_rng(0)
        nodes = np.unique(edges)
        yield "uniform", self.lookups(rng.choice(nodes, (LOOKUPS, 2)))
        yield "reachable", self.lookups(workloads.reachable(graph, LOOKUPS))
        sample = [*nodes[:300].tolist(), *rng.choice(nodes, 3000).tolist()]
        sizes = np.array(list(map(index.count_descendants, sample)))
        large = sample[np.abs(sizes - len(nodes) / 4).argmin()]
        yield "filter", self.filter(large, rng.choice(nodes, FILTERED))
        yield (
            "five descendants",
            self.listings("descendants", [sample[row] for row in np.abs(sizes - 5).argsort()[:15]]),
        )
        yield "large descendants", self.listings("descendants", [large])
        yield "ancestors", self.listings("ancestors", rng.choice(nodes, 7).tolist())
        yield "100 starts", self.many(rng.choice(nodes, STARTS).tolist())

    def lookups(self, pairs: Any) -> dict[str, float]:
        statements = {name: sql["reaches"] for name, sql in self.printed.items()}
        statements |= {"cte down": CTE["reaches"], "cte up": CTE["reaches upward"]}
        return self.each(statements, parameters(pairs))

    def each(self, statements: dict[str, str], rows: list[dict[str, int]]) -> dict[str, float]:
        return medians(
            [
                {name: partial(self.client.each, sql, [row]) for name, sql in statements.items()}
                for row in rows
            ]
        )

    def filter(self, source: int, nodes: Any) -> dict[str, float]:
        """One rival walks up from each row, and the other walks down once."""
        self.client.run("DROP TABLE IF EXISTS document")
        self.client.make_pairs("document", enumerate(nodes.tolist()), indexed=False)
        column = sa.table("document", sa.column("child")).c.child
        conditions = {
            name: literal_sql(graph.sql.reaches(source, column), self.engine)
            for name, graph in self.graphs.items()
        }
        conditions["cte down"] = f"document.child IN ({walk('down', str(source))} SELECT node FROM walk)"
        upward = f"EXISTS ({walk('up', 'document.child')} SELECT 1 FROM walk WHERE node = {source})"
        trial, _ = timed(partial(self.client.run, f"SELECT * FROM document WHERE parent < 10 AND {upward}"))
        if trial < 0.01:
            conditions["cte up"] = upward
        return medians(
            [
                {
                    name: partial(self.client.run, f"SELECT count(*) FROM document WHERE {sql}")
                    for name, sql in conditions.items()
                }
            ]
        )

    def listings(self, way: str, starts: list[int]) -> dict[str, float]:
        statements = {name: sql[way] for name, sql in self.printed.items()} | {"cte": CTE[way]}
        sums = {name: f"SELECT count(*), sum(node) FROM ({sql}) listed" for name, sql in statements.items()}
        return self.each(sums, parameters(zip(starts, starts, strict=True)))

    def many(self, starts: list[int]) -> dict[str, float]:
        statements = {
            name: literal_sql(graph.sql.descendants(starts), self.engine)
            for name, graph in self.graphs.items()
        }
        statements["cte"] = (
            "WITH RECURSIVE walk(node) AS (SELECT child FROM link WHERE parent IN "
            f"({json.dumps(starts)[1:-1]}) "
            "UNION SELECT child FROM walk JOIN link ON parent = node) SELECT node FROM walk"
        )
        return medians(
            [
                {
                    name: partial(self.client.run, f"SELECT count(*), sum(node) FROM ({sql}) listed")
                    for name, sql in statements.items()
                }
            ]
        )


def measure(kind: str, name: str, graph: wd.Graph, states: list[str]) -> Iterator[list[object]]:
    changes = Appended(graph) if name == "git-commits" else Ordinary(graph)
    with sandbox(kind) as db, closing(Client(db)) as client:
        for table in "link", "twin":
            client.make_pairs(table, changes.start)
        ours, clean = (db.store.attach(table, table, "parent", "child") for table in ("link", "twin"))
        nodes, made = clean.build(effort="fast").nodes or 0, 0
        bench = Bench(client, ours, clean, db.engine)
        for state, share in STATES.items():
            if state == "clean":
                ours.build(effort="fast")
            make_changes(client, changes, int(share * nodes) - made, "link")
            made = int(share * nodes)
            client.analyze()
            status = ours.status()
            for question, times in bench.measure() if state in states else []:
                rival = min(time for each, time in times.items() if each.startswith("cte"))
                due = f"{status.touched_share:.1%}{', due' * status.rebuild_due}"
                yield [
                    kind,
                    name,
                    state,
                    due,
                    question,
                    1e6 * times["ours"],
                    times["ours"] / times["clean"],
                    times["ours"] / rival,
                ]


def main() -> None:
    parser = folder_parser(__doc__)
    parser.add_argument("--databases", nargs="+", choices=KINDS, default=KINDS)
    parser.add_argument("--states", nargs="+", choices=STATES, default=list(STATES), metavar="STATE")
    arguments = parser.parse_args()
    rows = (
        row
        for kind in arguments.databases
        for name, graph in graphs(arguments.folder, arguments.only or GRAPHS)
        for row in measure(kind, name, graph, arguments.states)
    )
    print_table(
        ["database", "graph", "changed", "touched", "question", "µs", "x clean", "x the better CTE"], rows, 5
    )
