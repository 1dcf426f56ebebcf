"""A hunt for cliffs: every question and write as a graph grows, beside the best plain SQL.

The graphs are a chain, a star and a skewed tree, each at a size and at 10 and 100 times that size. A row
gives our time at each size, and its ratio to the rival's. OVER marks a time far above the rival's, and
GROWS one that rises much faster than the size. Every answer is checked.
"""

import random
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, closing
from functools import partial
from itertools import pairwise

import numpy as np

import weakdom_index as wd
from tests.databases import Sandbox

from ..common.graphs import numbered
from ..common.tables import print_table
from ..common.timing import timed
from .contest import (
    Job,
    Limit,
    NewDatabase,
    Result,
    beside_best,
    contest,
    databases,
    in_each_form,
    milliseconds,
    parser_of,
)
from .database import Client
from .every_question import STARTS, Landmarks, every_question, lookup
from .pages import make_documents
from .workloads import DELETE, INSERT, Edge, Ordinary, apply, make_changes

GROWTH = (1, 10, 100)
# A walk beside a CTE, or a logged write beside a plain one, takes a small multiple of its time. This is more.
CLIFF = Limit(5, 3)
# A method of the graph sends several statements, which take about 10 ms at any size.
CLIFF_OF_A_METHOD = Limit(5, 20)
# A rival may fall off the same cliff. So ten times the nodes may take at most this much of the earlier time,
# which is about halfway from linear to quadratic.
TENFOLD = Limit(30, 50)
CONDITIONS = ("clean", "changed", "stale-statistics", "old-snapshot")
TABLES = ("link", "guarded", "plain")
ROWS_AT_ANALYZE = 10
SPARE = -3, -4  # An edge apart from the rest, whose source a subtree can be moved to.

SHAPES = {
    "chain": lambda children: children - 1,
    "star": lambda children: 0 * children,
    # A few old nodes are the parents of most: of 100,000 nodes, 6% lie straight below the root.
    "skewed": lambda children: (children * np.random.default_rng(0).random(len(children)) ** 4).astype(int),
}


def landmarks(changes: Ordinary) -> Landmarks:
    top = changes.order[0]
    depth = {top: 0}
    for node in changes.order:
        for parent in changes.parents[node]:
            if parent in depth:
                depth[node] = depth[parent] + 1
    path = [max(depth, key=depth.__getitem__)]
    while path[-1] != top:
        path += changes.parents[path[-1]]
    return Landmarks(
        top, path[len(path) // 2], path[1], path[0], random.Random(0).choices(list(depth), k=STARTS)
    )


def prepare(db: Sandbox, client: Client, changes: Ordinary, condition: str, stack: ExitStack) -> float:
    """Makes, builds and changes the tables, and returns the time of the first build.

    With stale statistics, the planner last saw the tables when they held a few rows. The old snapshot has
    seen neither a tenth of the graph change, nor the build that followed.
    """
    nodes, stale = len(changes.order), condition == "stale-statistics"
    documents = random.Random(0).choices(range(nodes), k=nodes)
    make_documents(client, documents)
    seen = ROWS_AT_ANALYZE if stale else nodes
    for table in TABLES:
        client.make_pairs(table, changes.start[:seen])
    client.analyze()
    client.stop_autovacuum()
    with client.transaction():
        for table in TABLES:
            client.load(table, changes.start[seen:])
    graphs = [
        db.store.attach(name, name, "parent", "child", guard_cycles=name == "guarded") for name in TABLES[:2]
    ]
    first_build = min(timed(partial(stored.build, effort="fast"))[0] for stored in graphs)
    if condition == "old-snapshot":
        stack.enter_context(stack.enter_context(closing(Client(db))).old_snapshot())
        make_changes(client, changes, nodes // 10, *TABLES)
        for stored in graphs:
            stored.build()
    make_changes(client, changes, 0 if condition == "clean" else nodes // 100, *TABLES)
    if not stale:
        client.analyze()
    return first_build


def every_write(
    client: Client, stored: wd.StoredGraph, at: Landmarks
) -> Iterator[tuple[str, dict[str, Job]]]:
    """Each job undoes what it did. The rival of the guard looks for a cycle by a CTE before each insert."""
    leaf = at.bottom, -1
    ((above,),) = client.run(f"SELECT parent FROM link WHERE child = {at.middle}") or [(None,)]
    inner = (at.low, at.bottom) if above is None else (above, at.middle)

    def write(table: str, edge: Edge, order: tuple[str, str], check: str | None = None) -> None:
        with client.transaction():
            for statement in order:
                if check and statement == INSERT:
                    client.run(check)
                apply(client, table, [(statement, edge)])

    def many(table: str) -> None:
        with client.transaction():
            client.run(f"INSERT INTO {table} SELECT child, -2 - child FROM plain WHERE child % 10 = 0")
            client.run(f"DELETE FROM {table} WHERE child < 0")

    def move() -> None:
        stored.move(inner[1], SPARE[0])
        stored.move(inner[1], inner[0])

    singles = {
        "a leaf in and out": (leaf, (INSERT, DELETE)),
        "an inner edge out and in": (inner, (DELETE, INSERT)),
    }
    checked = {}
    for name, (edge, order) in singles.items():
        yield (
            name,
            {
                "ours": partial(write, "link", edge, order),
                "no triggers": partial(write, "plain", edge, order),
            },
        )
        checks = in_each_form(client, lookup(*edge[::-1]))
        checked[edge] = {way: partial(write, "plain", edge, order, sql) for way, sql in checks.items()}
        yield f"{name}, guarded", {"ours": partial(write, "guarded", edge, order), **checked[edge]}

    def add_and_remove() -> None:
        stored.add_edges([leaf])
        stored.remove_edges([leaf])

    yield "g.add_edges and g.remove_edges", {"ours": add_and_remove, **checked[leaf]}
    apply(client, "link", [(INSERT, SPARE)])
    yield "g.move, away and back", {"ours": move, **checked[inner]}
    for name, table in ("", "link"), (", guarded", "guarded"):
        yield (
            f"a tenth more rows in and out{name}",
            {"ours": partial(many, table), "no triggers": partial(many, "plain")},
        )


def limit_of(case: str) -> Limit:
    return CLIFF_OF_A_METHOD if case.startswith("g.") else CLIFF


def measure(new: NewDatabase, shape: str, condition: str, nodes: int, patience: float) -> Iterator[Result]:
    children = np.arange(1, nodes)
    changes = Ordinary(numbered(nodes, np.column_stack([SHAPES[shape](children), children])))
    with new() as (db, client), ExitStack() as stack:
        first_build = prepare(db, client, changes, condition, stack)
        # On the client's connection, a method that takes too long can be interrupted.
        stored, at = wd.connect(client.alchemy)["link"], landmarks(changes)
        for name, jobs in every_question(client, stored, at):
            yield beside_best(name, contest(client, jobs, patience), limit_of(name))
        yield Result(
            "g.build", timed(db.store["link"].build)[0], "the first build", first_build, CLIFF_OF_A_METHOD
        )
        make_changes(client, changes, 0 if condition == "clean" else nodes // 100, *TABLES)
        for name, jobs in every_write(client, stored, landmarks(changes)):
            yield beside_best(name, contest(client, jobs, patience), limit_of(name))


def verdict_on(results: Sequence[Result]) -> str:
    over = any(each.verdict for each in results)
    grows = any(TENFOLD.used(large.ours, small.ours) > 1 for small, large in pairwise(results))
    return ", ".join(["OVER"] * over + ["GROWS"] * grows)


def main() -> None:
    parser = parser_of(__doc__, 1_000, "of the smallest graphs")
    parser.add_argument("--shapes", nargs="+", choices=SHAPES, default=list(SHAPES))
    parser.add_argument("--conditions", nargs="+", choices=CONDITIONS, default=CONDITIONS)
    parser.add_argument("--only-marked", action="store_true", help="leave out the rows with no mark")
    arguments = parser.parse_args()
    sizes = [times * arguments.nodes for times in GROWTH]

    def rows(kind: str, new: NewDatabase, shape: str, condition: str) -> Iterator[list[object]]:
        by_size = [list(measure(new, shape, condition, nodes, arguments.patience)) for nodes in sizes]
        for results in zip(*by_size, strict=True):
            verdict, last = verdict_on(results), results[-1]
            if verdict or not arguments.only_marked:
                times, ratios = (
                    [milliseconds(each.ours) for each in results],
                    [each.ratio for each in results],
                )
                yield [kind, shape, condition, last.case, last.rival_name, *times, *ratios, verdict]

    heads = [*(f"{nodes:,} nodes, ms" for nodes in sizes), *(f"ratio at {nodes:,}" for nodes in sizes)]
    every_row = (
        row
        for kind, new in databases(arguments.databases)
        for shape in arguments.shapes
        for condition in arguments.conditions
        for row in rows(kind, new, shape, condition)
    )
    print_table(["database", "graph", "condition", "case", "beside", *heads, ""], every_row, 5)
