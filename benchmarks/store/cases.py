"""Every question and write of a stored graph, its build and its size, beside an earlier commit's."""

import argparse
import random
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import networkx as nx
import sqlalchemy as sa

import weakdom_index as wd
from tests.databases import Sandbox

from ..common.cases import Case, Figure, Timed
from .database import KINDS, Client, attached, parameters
from .workloads import Ordinary, apply, graphs, make_changes

STATES = {"no build": 0.0, "clean": 0.0, "1%": 0.01, "10%": 0.1}
LOOKUPS, FILTERED, LISTINGS, STARTS, TOTALS, WRITES, BULK = 40, 2_000, 10, 100, 20, 100, 2_000
DOCUMENT = sa.table("document", sa.column("parent"), sa.column("child"))


class Chosen:
    """The nodes that the questions are about. They are drawn from the graph as it was first built."""

    def __init__(self, graph: nx.DiGraph) -> None:
        rng, nodes = random.Random(0), sorted(graph)
        self.any = rng.choices(nodes, k=FILTERED)
        self.uniform = list(zip(self.any[:LOOKUPS], self.any[-LOOKUPS:], strict=True))
        self.reachable = [(rng.choice([v, *sorted(nx.ancestors(graph, v))]), v) for v in self.any[:LOOKUPS]]
        sizes = {node: len(nx.descendants(graph, node)) for node in [*nodes[:20], *self.any[:200]]}
        self.small = sorted(sizes, key=lambda node: abs(sizes[node] - 5))[:LISTINGS]
        self.middling = sorted(sizes, key=lambda node: abs(sizes[node] - 100))[:TOTALS]
        self.large = min(sizes, key=lambda node: abs(sizes[node] - len(nodes) / 4))


def printed_questions(client: Client, stored: wd.StoredGraph, chosen: Chosen) -> Iterator[Timed]:
    """The statements of ``weakdom sql``, prepared and sent by the bare driver."""
    printed = stored.sql.statements()

    def asked(name: str, question: str, total: str | None, pairs: list[tuple[int, int]]) -> Timed:
        def job() -> object:
            sql = printed[question]
            return client.each(f"SELECT count(*), sum({total}) FROM ({sql}) listed" if total else sql, rows)

        rows = parameters(pairs)
        return Timed(name, job, len(rows))

    small, large = [(node, node) for node in chosen.small], [(chosen.large, chosen.large)]
    uniform, reachable = chosen.uniform[:LISTINGS], chosen.reachable[:LISTINGS]
    yield asked("uniform lookup", "reaches", None, chosen.uniform)
    yield asked("reachable lookup", "reaches", None, chosen.reachable)
    yield asked("five descendants", "descendants", "node", small)
    yield asked("large listing", "descendants", "node", large)
    yield asked("ancestors", "ancestors", "node", uniform)
    yield asked("ancestors with depths", "ancestor_depths", "node * depth", uniform)
    yield asked("large listing with depths", "descendant_depths", "node * depth", large)
    yield asked("distance", "distance", None, reachable)
    yield asked("distance with no path", "distance", None, uniform)
    yield asked("between", "between", "node", reachable)
    yield asked("common ancestors", "common_ancestors", "node", uniform)
    yield asked("lowest common ancestors", "lowest_common_ancestors", "node", uniform)
    yield asked("roots", "roots", "node", large)
    yield asked("leaves", "leaves", "node", large)


def expression_questions(connection: sa.Connection, sql: Any, chosen: Chosen) -> Iterator[Timed]:
    """The expressions of ``g.sql``, made afresh for each run and sent through SQLAlchemy."""

    def asked(name: str, statement: Callable[[], sa.Select[Any]]) -> Timed:
        return Timed(name, lambda: sorted(map(tuple, connection.execute(statement()))))

    def count(condition: sa.ColumnElement[bool]) -> sa.Select[Any]:
        return sa.select(sa.func.count()).select_from(DOCUMENT).where(condition)

    def total(listing: sa.Select[Any]) -> sa.Select[Any]:
        return sa.select(sa.func.count(), sa.func.sum(listing.subquery().c.node))

    def roll_up() -> sa.Select[Any]:
        pairs = sql.closure(chosen.middling).subquery()
        joined = pairs.join(DOCUMENT, pairs.c.target == node)
        return sa.select(pairs.c.source, sa.func.count()).select_from(joined).group_by(pairs.c.source)

    node, starts = DOCUMENT.c.child, chosen.any[:STARTS]
    yield asked("filter below a large node", lambda: count(sql.reaches(chosen.large, node)))
    yield asked("filter below a small node", lambda: count(sql.reaches(chosen.small[0], node)))
    yield asked("filter above a node", lambda: count(sql.reaches(node, chosen.any[0])))
    yield asked("filter on two columns", lambda: count(sql.reaches(DOCUMENT.c.parent, node)))
    yield asked("filter by IN a listing", lambda: count(node.in_(sql.descendants(chosen.middling[0]))))
    yield asked("two levels down", lambda: total(sql.descendants(chosen.large, max_depth=2)))
    yield asked(f"descendants of {STARTS} starts", lambda: total(sql.descendants(starts)))
    yield asked(f"ancestors of {STARTS} starts", lambda: total(sql.ancestors(starts)))
    yield asked(f"roll-up of {TOTALS} nodes", roll_up)


def method_questions(stored: wd.StoredGraph, chosen: Chosen) -> Iterator[Timed]:
    pairs, columns = chosen.reachable[:LISTINGS], (chosen.any[::-1], chosen.any)
    yield Timed("g.reaches", lambda: [stored.reaches(*pair, missing_ok=True) for pair in pairs], len(pairs))
    yield Timed("g.reaches_many", lambda: stored.reaches_many(*columns, missing_ok=True).tolist())
    yield Timed("g.count_descendants", lambda: stored.count_descendants(chosen.large, missing_ok=True))
    yield Timed(
        "g.path", lambda: [len(stored.path(*pair, missing_ok=True) or ()) for pair in pairs], len(pairs)
    )


def writes(client: Client, stored: wd.StoredGraph, changes: Ordinary) -> Iterator[Timed]:
    """Every run makes new changes, the same ones under both versions."""

    def raw(in_one: bool) -> None:
        client.run("BEGIN" if in_one else "SELECT 1")
        apply(client, "link", [write for _ in range(WRITES) for write in changes.change()])
        client.run("COMMIT" if in_one else "SELECT 1")

    def bulk() -> None:
        client.run(f"INSERT INTO link VALUES {', '.join(f'({n // 4}, {-1 - n})' for n in range(BULK))}")
        client.run("DELETE FROM link WHERE child < 0")

    edge = [(changes.order[-1], -1)]
    yield Timed("a durable write", partial(raw, False), WRITES)
    yield Timed("a write in a transaction", partial(raw, True), WRITES)
    yield Timed("add_edges and remove_edges", lambda: (stored.add_edges(edge), stored.remove_edges(edge)))
    yield Timed(f"{BULK:,} rows in and out", bulk)


def build(name: str, stored: wd.StoredGraph) -> Timed:
    return Timed(name, lambda: stored.build(effort="fast").nodes, once=True)


def life(
    db: Sandbox, client: Client, stored: wd.StoredGraph, graph: wd.Graph, states: list[str]
) -> Iterator[Case]:
    """A graph is asked, built, changed and asked again. The writes come last, after a second build."""
    changes = Ordinary(graph)
    chosen, nodes, made = Chosen(nx.DiGraph(changes.start)), len(changes.order), 0
    client.make_pairs("document", enumerate(chosen.any))
    for state, share in STATES.items():
        if state == "clean":
            before = client.used_bytes()
            yield build("first build", stored)
            yield Figure("index, MB", (client.used_bytes() - before) / 1e6)
        make_changes(client, changes, int(share * nodes) - made, "link")
        made = int(share * nodes)
        client.analyze()
        if state in states:
            with db.make_engine(isolation_level="AUTOCOMMIT").connect() as connection:
                for case in (
                    *printed_questions(client, stored, chosen),
                    *expression_questions(connection, stored.sql, chosen),
                    *method_questions(stored, chosen),
                ):
                    yield case._replace(name=f"{state}: {case.name}")
    yield build("second build", stored)
    yield Timed("load", lambda: len(stored.load()))
    yield from writes(client, stored, changes)


def cases(options: list[str]) -> Iterator[Case]:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--databases", nargs="+", choices=KINDS, default=KINDS)
    parser.add_argument("--nodes", type=int, default=100_000, help="of a generated hierarchy")
    parser.add_argument("--states", nargs="+", choices=STATES, default=list(STATES))
    parser.add_argument(
        "--folder", type=Path, help="a folder of graph files; see docs/explanation/benchmarks.md"
    )
    parser.add_argument(
        "--only", nargs="+", default=["near-tree", "random"], help="also tree, or a file's name"
    )
    arguments = parser.parse_args(options)
    for kind in arguments.databases:
        for name, graph in graphs(arguments.folder, arguments.only, arguments.nodes):
            with attached(kind, graph) as (db, client, stored, _):
                for case in life(db, client, stored, graph, arguments.states):
                    yield case._replace(name=f"{kind}, {name}, {case.name}")
