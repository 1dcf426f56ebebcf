"""What writes cost, and what lookups and rebuilds cost while changes are pending. Every answer is checked."""

import random
from functools import partial
from statistics import median

import weakdom_index as wd
from weakdom_index.dag.arrays import Ints

from . import pairs as workloads
from .database import CTE, KINDS, Client, attached, parameters
from .support import best_times, dag_of, folder_parser, print_table, read_folder, timed

GRAPHS = ["go-full", "git-commits"]
WRITES, LOOKUPS, ROUNDS = 300, 51, 5
INSERT = "INSERT INTO {} VALUES (:source, :target)"
DELETE = "DELETE FROM {} WHERE parent = :source AND child = :target"

Edge = tuple[int, int]
Row = list[object]


class Changes:
    """Random removals, and as many additions of random edges that close no cycle."""

    def __init__(self, graph: wd.Graph) -> None:
        self.edges = set(graph.edges)
        self.order = dag_of(graph).order.tolist()
        self.rng = random.Random(0)

    def new_edges(self, count: int) -> list[Edge]:
        found: set[Edge] = set()
        while len(found) < count:
            low, high = sorted(self.rng.sample(range(len(self.order)), 2))
            if (edge := (self.order[low], self.order[high])) not in self.edges:
                found.add(edge)
        return sorted(found)

    def make(self, client: Client, count: int) -> wd.Index:
        """Returns an oracle for the changed graph."""
        added, removed = self.new_edges(count // 2), self.rng.sample(sorted(self.edges), count // 2)
        client.run("BEGIN")
        client.each(INSERT.format("link"), parameters(added))
        client.each(DELETE.format("link"), parameters(removed))
        client.run("COMMIT")
        self.edges = self.edges.union(added).difference(removed)
        return wd.Index.build(self.edges, effort="fast")


def write_costs(client: Client, graph: wd.Graph, edges: list[Edge]) -> Row:
    """Each write is a transaction of its own, as durable as the database's defaults make it."""
    client.make_pairs("plain", graph.edges)

    def write(table: str, in_one: bool) -> None:
        for statement in INSERT, DELETE:
            if in_one:
                client.run("BEGIN")
            assert set(client.each(statement.format(table), parameters(edges))) == {1}
            if in_one:
                client.run("COMMIT")

    alone, together = (
        best_times({table: partial(write, table, in_one) for table in ("link", "plain")}, ROUNDS)
        for in_one in (False, True)
    )
    micro = 1e6 / (2 * len(edges))
    return [
        cell
        for times in (alone, together)
        for cell in (micro * times["link"], times["link"] / times["plain"])
    ]


def median_times(
    client: Client, statements: dict[str, str], pairs: Ints, oracle: wd.Index
) -> dict[str, float]:
    """Microseconds for each statement. They take turns on each pair, and the clean twin goes unchecked."""
    times = []
    for row in parameters(pairs):
        jobs = {name: partial(client.each, sql, [row]) for name, sql in statements.items()}
        assert jobs["ours"]() == jobs["cte"]() == [(oracle.reaches(*row.values(), missing_ok=True),)]
        times.append({name: best_times({name: job}, 2)[name] for name, job in jobs.items()})
    return {name: 1e6 * median(turn[name] for turn in times) for name in statements}


def measure(kind: str, name: str, graph: wd.Graph, tables: dict[str, list[Row]]) -> None:
    changes = Changes(graph)
    sets = {"uniform": workloads.uniform(graph, LOOKUPS), "reachable": workloads.reachable(graph, LOOKUPS)}
    with attached(kind, graph) as (db, client, stored, _):
        client.make_pairs("twin", graph.edges)
        twin = db.store.attach("twin", "twin", "parent", "child")
        cold = min(timed(each.build)[0] for each in (twin, stored))
        fips = stored.status().fips
        statements = {key: g.sql.statements()["reaches"] for key, g in (("ours", stored), ("clean", twin))}

        def lookups(pending: int) -> list[dict[str, float]]:
            oracle = changes.make(client, pending)
            return [
                median_times(client, {**statements, "cte": CTE["reaches"]}, p, oracle) for p in sets.values()
            ]

        with_few = lookups(100)
        warm, rebuilt = timed(stored.build)
        for workload, few, many in zip(sets, with_few, lookups(10_000), strict=True):
            ratios = few["ours"] / few["clean"], few["ours"] / few["cte"], many["ours"] / many["cte"]
            tables["lookups"].append([kind, name, workload, few["clean"], *ratios])
        costs = write_costs(client, graph, changes.new_edges(WRITES))
        tables["writes"].append([kind, name, *costs, cold, warm / cold, rebuilt.fips / fips])


def main() -> None:
    parser = folder_parser(__doc__)
    parser.add_argument("--databases", nargs="+", choices=KINDS, default=KINDS)
    arguments = parser.parse_args()
    tables: dict[str, list[Row]] = {"lookups": [], "writes": []}
    for kind in arguments.databases:
        for name, graph in read_folder(arguments.folder, arguments.only or GRAPHS):
            measure(kind, name, graph, tables)
    pending = ["100 pending, x clean", "100 pending, x CTE", "10,000 pending, x CTE"]
    print_table(["database", "graph", "pairs", "clean, µs", *pending], tables["lookups"], 3)
    writes = ["one write, µs", "x plain", "in a transaction, µs", "x plain"]
    print_table(
        ["database", "graph", *writes, "cold build, s", "rebuild / cold", "fips / cold's"],
        tables["writes"],
        2,
    )


if __name__ == "__main__":
    main()
