"""Lookups beside a closure table, filters while changes are pending, and the room that our SQL takes."""

import random
from collections.abc import Iterator
from functools import partial

import numpy as np
import sqlalchemy as sa

import weakdom_index as wd

from ..common import pairs as workloads
from ..common.graphs import random_dag
from ..common.tables import print_table
from .contest import (
    Limit,
    NewDatabase,
    Result,
    asking,
    beside_best,
    contest,
    databases,
    parser_of,
    print_results,
)
from .database import CTE, PAIR, Client, closure_pairs, parameters, walk
from .workloads import DELETE, INSERT, Ordinary, apply, hierarchy, make_changes

LOOKUPS, FILTERED, NESTED, PARTITIONS, MOVES = 200, 2_000, 4, 365, 200
BESIDE_CLOSURE, BESIDE_CLEAN, BESIDE_UPWARD_CTE = Limit(1.7), Limit(2), Limit(1.5)
MOST_FUNCTION_BYTES = 40_000
PROBE = "SELECT EXISTS (SELECT 1 FROM closure WHERE parent = :source AND child = :target)"


def beside_closure(new: NewDatabase, nodes: int, patience: float) -> Iterator[Result]:
    graph = random_dag(nodes // 50, nodes // 10)
    index = wd.Index.build(graph, effort="fast")
    with new() as (db, client):
        client.make_pairs("link", graph.edges)
        client.make_pairs("closure", closure_pairs(index, graph.nodes))
        stored = db.store.attach("g", "link", "parent", "child")
        stored.build()
        client.analyze()
        statements = {"ours": stored.sql.statements()["reaches"], "a closure table": PROBE}
        for name, draw in ("uniform", workloads.uniform), ("reachable", workloads.reachable):
            rows = parameters(draw(graph, LOOKUPS))
            jobs = {who: partial(client.each, sql, rows) for who, sql in statements.items()}
            case = f"a prepared lookup of a {name} pair, in a random DAG of {len(index):,} nodes"
            limit = BESIDE_CLOSURE if db.postgres else None
            yield beside_best(case, contest(client, jobs, patience), limit, len(rows))


def filters(new: NewDatabase, nodes: int, patience: float) -> Iterator[Result]:
    """The table twin is never written, so that the clean time is taken in turns with the other."""
    node = sa.table("document", sa.column("child")).c.child
    for shape, second_parents in ("tree", 0.0), ("near-tree", 0.2):
        graph = hierarchy(nodes, second_parents)
        index, changes = wd.Index.build(graph, effort="fast"), Ordinary(graph)
        source = min(range(100), key=lambda each: abs(index.count_descendants(each) - nodes / 4))
        upward = f"EXISTS ({walk('up', 'document.child')} SELECT 1 FROM walk WHERE node = {source})"
        with new() as (db, client):
            rows = enumerate(random.Random(0).choices(range(nodes), k=FILTERED))
            client.make_pairs("document", rows, indexed=False)
            counts = {}
            for table in "link", "twin":
                client.make_pairs(table, graph.edges)
                stored = db.store.attach(table, table, "parent", "child")
                stored.build(effort="fast")
                counts[table] = sa.select(sa.func.count(node)).where(stored.sql.reaches(source, node))
            cte = f"SELECT count(child) FROM document WHERE {upward}"
            beside_cte = asking(client, {"ours": counts["link"], "CTE up": cte})
            # The clean table holds other edges, so these two counts need not agree.
            beside_clean = {
                "ours": partial(unchecked, client, counts["link"]),
                "clean": partial(unchecked, client, counts["twin"]),
            }
            for percent, more in (1, nodes // 100), (10, 9 * nodes // 100):
                make_changes(client, changes, more, "link")
                client.analyze()
                case = f"a filter of {FILTERED:,} rows, in a {shape} with {percent}% changed"
                times = contest(client, beside_clean, patience)
                yield beside_best(case, times, BESIDE_CLEAN if percent == 1 else None)
                times = contest(client, beside_cte, patience)
                yield beside_best(case, times, BESIDE_UPWARD_CTE if percent == 10 else None)


def unchecked(client: Client, statement: sa.Executable) -> None:
    client.rows(statement)


def partitioned(new: NewDatabase, nodes: int, patience: float) -> Iterator[Result]:
    graph = hierarchy(nodes)
    with new() as (db, client):
        client.run(f"CREATE TABLE link ({PAIR}, PRIMARY KEY (child, parent)) PARTITION BY HASH (child)")
        client.run("CREATE INDEX ON link (parent, child)")
        for number in range(PARTITIONS):
            bounds = f"MODULUS {PARTITIONS}, REMAINDER {number}"
            client.run(f"CREATE TABLE link_{number} PARTITION OF link FOR VALUES WITH ({bounds})")
        client.load("link", graph.edges)
        stored = db.store.attach("g", "link", "parent", "child")
        stored.build(effort="fast")
        client.analyze()
        rows = parameters(workloads.reachable(graph, LOOKUPS // 10))
        statements = {"ours": stored.sql.statements()["reaches"], "CTE up": CTE["reaches upward"]}
        times = contest(
            client, {who: partial(client.each, sql, rows) for who, sql in statements.items()}, patience
        )
        yield beside_best(f"a lookup in a table of {PARTITIONS} partitions", times, None, len(rows))


def after_serializable_moves(new: NewDatabase, nodes: int, patience: float) -> Iterator[Result]:
    graph, rng = hierarchy(nodes), np.random.default_rng(0)
    moved = rng.permutation(graph.edges)[:MOVES].tolist()
    moves = [[(DELETE, (old, node)), (INSERT, (rng.integers(node), node))] for old, node in moved]
    rows, jobs = parameters(workloads.reachable(graph, LOOKUPS)), {}
    with new() as (db, client), new() as (other_db, other_client):
        sides = [("ours", "SERIALIZABLE", db, client), ("READ COMMITTED",) * 2 + (other_db, other_client)]
        for name, level, database, writer in sides:
            writer.make_pairs("link", graph.edges)
            stored = database.store.attach("g", "link", "parent", "child")
            stored.build(effort="fast")
            for move in moves:
                with writer.transaction(f"BEGIN ISOLATION LEVEL {level}"):
                    apply(writer, "link", move)
            writer.analyze()
            jobs[name] = partial(writer.each, stored.sql.statements()["reaches"], rows)
        case = f"a lookup after {len(moves)} moves under SERIALIZABLE"
        yield beside_best(case, contest(client, jobs, patience), None, len(rows))


def room(kind: str, new: NewDatabase) -> Iterator[list[object]]:
    """The first graph may bring what all graphs share, so each graph's text is shown."""
    text = "SELECT coalesce(sum(octet_length(prosrc)), 0) FROM pg_proc WHERE proname LIKE 'weakdom%'"
    with new() as (db, client):
        for table, guard in ("first", False), ("second", False), ("guarded", True):
            client.make_pairs(table, [(node, node + 1) for node in range(NESTED + 1)])
            before = client.run(text)[0][0] if db.postgres else 0
            stored = db.store.attach(table, table, "parent", "child", guard_cycles=guard)
            stored.build()
            if db.postgres:
                added = int(client.run(text)[0][0] - before)
                case = f"bytes of function text that the {table} graph adds"
                yield [kind, case, added, MOST_FUNCTION_BYTES, "OVER" * (added > MOST_FUNCTION_BYTES)]
        listing, depth = 0, 0
        while depth < NESTED:
            listing = stored.sql.descendants(listing)
            try:
                count = client.rows(sa.select(sa.func.count()).select_from(listing.subquery()))
            except sa.exc.OperationalError as error:
                if "parser stack overflow" not in str(error):
                    raise
                break
            assert count == [(NESTED + 1 - depth,)]
            depth += 1
        yield [kind, "listings that nest inside a count", depth, NESTED, "UNDER" * (depth < NESTED)]


def main() -> None:
    arguments = parser_of(__doc__, 200_000, "of the hierarchies; the DAG has a fiftieth").parse_args()
    sizes: list[list[object]] = []

    def results() -> Iterator[tuple[str, Result]]:
        for kind, new in databases(arguments.databases):
            only_postgres = (partitioned, after_serializable_moves) if kind == "postgresql" else ()
            for measure in beside_closure, filters, *only_postgres:
                yield from ((kind, each) for each in measure(new, arguments.nodes, arguments.patience))
            sizes.extend(room(kind, new))

    print_results(results())
    print_table(["database", "case", "ours", "limit", ""], sizes, 2)
