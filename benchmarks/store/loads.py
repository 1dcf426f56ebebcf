"""Reloads, rebuilds, updates that touch no edge and guarded loads, and lookups beside a load."""

from collections.abc import Callable, Iterator
from contextlib import closing
from functools import partial
from itertools import count
from math import inf

import numpy as np

import weakdom_index as wd
from tests.databases import Sandbox

from ..common import pairs as workloads
from ..common.timing import timed
from .contest import (
    Limit,
    NewDatabase,
    Result,
    beside_best,
    contest,
    databases,
    parser_of,
    print_results,
    within,
)
from .database import PAIR, Client, parameters
from .workloads import INSERT, Edge, apply, hierarchy

TWICE, BESIDE_NO_TRIGGERS, FOR_FOUR_TIMES_THE_ROWS = Limit(2), Limit(1.5), Limit(6)
ROUNDS, LOOKUPS, SINGLE_UPDATES = 3, 100, 200
# At 100,000 nodes, these are 8,000 changes, 50,000 uncommitted rows, and 4,000 and 16,000 guarded rows.
CHANGED_SHARE, LOADED_SHARE, GUARDED_SHARE = 0.08, 0.5, 0.04
DEEP_WINDOW = 10


def built(db: Sandbox, client: Client, edges: list[Edge]) -> tuple[wd.StoredGraph, float]:
    """A graph over the new table link, and the time of its first build. No statistics are renewed later."""
    client.make_pairs("link", edges)
    client.stop_autovacuum()
    stored = db.store.attach("g", "link", "parent", "child")
    return stored, timed(partial(stored.build, effort="fast"))[0]


def at_once(client: Client, table: str, edges: list[Edge]) -> None:
    client.run(f"INSERT INTO {table} VALUES {', '.join(map(str, edges))}")


def row_by_row(client: Client, table: str, edges: list[Edge]) -> None:
    apply(client, table, [(INSERT, edge) for edge in edges])


WAYS = {"in one statement": at_once, "row by row": row_by_row}


def new_leaves(nodes: int, share: float) -> list[Edge]:
    parents = np.random.default_rng(1).integers(nodes, size=int(share * nodes)).tolist()
    return list(zip(parents, count(nodes)))


def reloads(new: NewDatabase, nodes: int, patience: float) -> Iterator[Result]:
    """The graph is built before each round, since a graph that was reset may log nothing more."""
    edges = hierarchy(nodes).edges
    with new() as (db, client):
        for table in "plain", "staged":
            client.make_pairs(table, edges)
        stored, _ = built(db, client, edges)

        def reload(table: str, fill: Callable[[str], object]) -> None:
            with client.transaction():
                client.run(f"DELETE FROM {table}")
                fill(table)

        fills = {
            "INSERT from a SELECT": lambda table: client.run(f"INSERT INTO {table} SELECT * FROM staged"),
            "COPY" if db.postgres else "executemany": lambda table: client.load(table, edges),
        }
        for name, fill in fills.items():
            least = {"link": inf, "plain": inf}
            for _ in range(ROUNDS):
                stored.build()
                client.analyze()
                for table in least:
                    least[table] = min(
                        least[table], within(client, patience, partial(reload, table, fill))[0]
                    )
            case = f"DELETE of {len(edges):,} rows, and {name}"
            yield Result(case, least["link"], "no triggers", least["plain"], TWICE if db.postgres else None)


def rebuilds(new: NewDatabase, nodes: int, _: float) -> Iterator[Result]:
    """The effort is "fast", so that the drawing hides none of the database's work."""
    edges, leaves = hierarchy(nodes).edges, new_leaves(nodes, CHANGED_SHARE)
    for name, insert in WAYS.items():
        first = again = inf
        for _ in range(ROUNDS):
            with new() as (db, client):
                stored, seconds = built(db, client, edges)
                with client.transaction():
                    insert(client, "link", leaves)
                first, again = min(first, seconds), min(again, timed(stored.build)[0])
        case = f"a rebuild after {len(leaves):,} inserts {name}, with no ANALYZE"
        yield Result(case, again, "the first build", first, TWICE if db.postgres else None)


def lookups_beside_a_load(new: NewDatabase, nodes: int, patience: float) -> Iterator[Result]:
    """A second database, which nobody writes, gives the usual time in turns with the other."""
    graph, leaves = hierarchy(nodes), new_leaves(nodes, LOADED_SHARE)
    rows = parameters(workloads.reachable(graph, LOOKUPS))
    for name, insert in WAYS.items():
        with new() as (db, client), new() as (quiet_db, quiet), closing(Client(db)) as loader:
            (stored, _), (twin, _) = built(db, client, graph.edges), built(quiet_db, quiet, graph.edges)
            jobs = {
                "ours": partial(client.each, stored.sql.statements()["reaches"], rows),
                "its usual time": partial(quiet.each, twin.sql.statements()["reaches"], rows),
            }
            limit, load = TWICE if db.postgres else None, f"{len(leaves):,} inserts {name}"
            with closing(Client(db)) as backup, backup.old_snapshot():
                with loader.transaction():
                    insert(loader, "link", leaves)
                    times = contest(client, jobs, patience)
                yield beside_best(f"a lookup beside {load}, uncommitted", times, limit, len(rows))
                stored.build()
                times = contest(client, jobs, patience)
                yield beside_best(
                    "the same after a build, with an old snapshot open", times, limit, len(rows)
                )


def updates(new: NewDatabase, nodes: int, patience: float) -> Iterator[Result]:
    rows = [(0, None, "root"), *((child, parent, "folder") for parent, child in hierarchy(nodes).edges)]
    columns = "id integer PRIMARY KEY, parent_id integer, name text"
    rename, some = "UPDATE {} SET name = name || 'y'", range(min(SINGLE_UPDATES, nodes))
    upsert = (
        "INSERT INTO {} SELECT * FROM staged WHERE true ON CONFLICT (id) DO UPDATE SET name = excluded.name"
    )
    with new() as (db, client):
        for table in "folder", "plain", "staged":
            client.make_table(table, columns, rows, "parent_id")
        db.store.attach("g", "folder", "parent_id", "id").build(effort="fast")
        numbers = count()

        def whole(sql: str, table: str) -> None:
            client.run(sql.format(table))

        def cached(table: str) -> None:
            with client.transaction():
                client.each(f"{rename.format(table)} WHERE id = :source", [{"source": n} for n in some])

        def uncached(table: str) -> None:
            with client.transaction():
                for node in some:  # No driver has seen the text before.
                    client.run(f"{rename.format(table)} WHERE id = {node} -- {next(numbers)}")

        cases = [
            (f"UPDATE of a name in {nodes:,} rows", partial(whole, rename), BESIDE_NO_TRIGGERS, 1),
            ("UPDATE of one row's name, prepared", cached, BESIDE_NO_TRIGGERS, len(some)),
            ("UPDATE of one row's name, not prepared", uncached, BESIDE_NO_TRIGGERS, len(some)),
            (f"an upsert of {nodes:,} rows that changes no edge", partial(whole, upsert), None, 1),
        ]
        for case, write, limit, calls in cases:
            client.analyze()
            client.prepare(write is not uncached)
            jobs = {"ours": partial(write, "folder"), "no triggers": partial(write, "plain")}
            yield beside_best(case, contest(client, jobs, patience), limit, calls)


def deep_dag(edge_count: int) -> list[Edge]:
    """Each node has an edge from the one before it, and one from another recent node."""
    children = np.arange(DEEP_WINDOW, DEEP_WINDOW + edge_count // 2)
    others = children - np.random.default_rng(0).integers(2, DEEP_WINDOW, size=len(children))
    return [
        (u, v) for v, other in zip(children.tolist(), others.tolist(), strict=True) for u in (v - 1, other)
    ]


def guarded_loads(new: NewDatabase, nodes: int, patience: float) -> Iterator[Result]:
    def seconds(edges: list[Edge], guard: bool) -> float:
        with new() as (db, client):
            client.make_pairs("link", [])
            client.make_table("staged", PAIR, edges)
            if guard:
                db.store.attach("g", "link", "parent", "child", guard_cycles=True).build()
            client.run("INSERT INTO link SELECT * FROM staged WHERE false")  # This loads the new schema.
            return within(client, patience, partial(client.run, "INSERT INTO link SELECT * FROM staged"))[0]

    orders = {
        "oldest first": list,
        "newest first": lambda edges: edges[::-1],
        "shuffled": lambda edges: np.random.default_rng(1).permutation(edges).tolist(),
    }
    for name, order in orders.items():
        few, many = (order(deep_dag(times * int(GUARDED_SHARE * nodes))) for times in (1, 4))
        rounds = [(seconds(few, True), seconds(many, True), seconds(many, False)) for _ in range(ROUNDS)]
        small, large, plain = map(min, zip(*rounds, strict=True))
        case = f"a guarded INSERT of {len(many):,} edges of a deep DAG, {name}"
        yield Result(case, large, "a quarter of the rows", small, FOR_FOUR_TIMES_THE_ROWS)
        yield Result(case, large, "no triggers", plain)


PARTS = {
    "reload": reloads,
    "rebuild": rebuilds,
    "lookup": lookups_beside_a_load,
    "update": updates,
    "guard": guarded_loads,
}


def main() -> None:
    parser = parser_of(__doc__, 100_000, "of the tree, which the other sizes follow")
    parser.add_argument("--only", nargs="+", choices=PARTS, default=list(PARTS))
    arguments = parser.parse_args()
    print_results(
        (kind, result)
        for kind, new in databases(arguments.databases)
        for part in arguments.only
        for result in PARTS[part](new, arguments.nodes, arguments.patience)
    )
