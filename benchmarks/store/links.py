"""One graph over several tables: its questions beside the best CTE, and its writes beside one table's.

Every answer is checked. Each question is asked of several nodes, and the worst of them is shown.
"""

import random
from collections.abc import Callable, Iterator
from functools import partial
from itertools import count, islice

import weakdom_index as wd
from tests.databases import Sandbox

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
from .database import Client
from .several_tables import BESIDE_CTE, ID_TYPES, Lineage, Permissions, Table

MODELS = {"lineage": Lineage, "permissions": Permissions}
BESIDE_ONE_TABLE = Limit(1.3)
# Together, 1% of each table's rows.
ADDED_SHARE, REMOVED_SHARE = 0.0085, 0.0015
WRITES, BULK = 50, 2_000

Model = Lineage | Permissions


def older(table: Table) -> int:
    """How many of the table's rows are there at the build."""
    return len(table.edges) - int(ADDED_SHARE * len(table.edges))


def attach_links(db: Sandbox, client: Client, model: Model) -> wd.StoredGraph:
    for table in model.tables:
        source, target = (ID_TYPES[kind] for kind in table.kinds)
        columns = (
            f"source_id {source} NOT NULL, target_id {target} NOT NULL, PRIMARY KEY (source_id, target_id)"
        )
        client.make_table(table.name, columns, table.edges[: older(table)], "target_id, source_id")
    links = [wd.Link(table.name, "source_id", "target_id", kinds=table.kinds) for table in model.tables]
    return db.store.attach("links", links)


def attach_one_table(db: Sandbox, client: Client, model: Model) -> wd.StoredGraph:
    """The same edges in the table edge, with keys of a kind and an id."""
    source, target = ("source_kind", "source_id"), ("target_kind", "target_id")
    columns = ", ".join(f"{column} text NOT NULL" for column in source + target)
    rows = (wide(table, edge) for table in model.tables for edge in table.edges[: older(table)])
    key = f"PRIMARY KEY ({', '.join(source + target)})"
    client.make_table("edge", f"{columns}, {key}", rows, ", ".join(target + source))
    return db.store.attach("one", "edge", source, target)


def wide(table: Table, edge: tuple[object, object]) -> tuple[str, ...]:
    return table.kinds[0], str(edge[0]), table.kinds[1], str(edge[1])


def change(client: Client, model: Model) -> None:
    """The newest rows arrive, and rows anywhere are removed."""
    rng = random.Random(0)
    with client.transaction():
        for table in model.tables:
            added = table.edges[older(table) :]
            removed = rng.sample(table.edges, int(REMOVED_SHARE * len(table.edges)))
            client.each(f"INSERT INTO {table.name} VALUES (:source, :target)", ends(added))
            client.each(
                f"DELETE FROM {table.name} WHERE source_id = :source AND target_id = :target", ends(removed)
            )


def ends(edges: list[tuple[object, object]]) -> list[dict[str, object]]:
    return [{"source": source, "target": target} for source, target in edges]


def questions(new: NewDatabase, model: Model, patience: float) -> Iterator[Result]:
    with new() as (db, client):
        stored = attach_links(db, client, model)
        stored.build()
        columns = "id integer PRIMARY KEY, dataset_id integer, role_name text"
        client.make_table("document", columns, model.documents, "dataset_id, id", "role_name, id")
        for state in "clean", "1% changed":
            if state != "clean":
                change(client, model)
            client.analyze()
            for name, samples, limit_when_clean in model.questions(stored.sql):
                limit = limit_when_clean if state == "clean" else BESIDE_CTE
                times = (contest(client, asking(client, sample), patience) for sample in samples)
                results = [beside_best(f"{state}: {name}", each, limit) for each in times]
                yield max(results, key=lambda each, limit=limit: limit.used(each.ours, each.rival))


def writes(new: NewDatabase, model: Model, patience: float) -> Iterator[Result]:
    """Every round writes new rows. The two graphs are in databases of their own."""
    table = model.tables[0]
    source_kind, target_kind = table.kinds
    with new() as (db, client), new() as (other_db, other):
        graphs = attach_links(db, client, model), attach_one_table(other_db, other, model)
        our_match = "source_id = :source AND target_id = :target"
        our_side = Side(client, table.name, ":source, :target", our_match, model.new_edge)
        other_side = Side(
            other,
            "edge",
            f"'{source_kind}', :source, '{target_kind}', :target",
            f"source_kind = '{source_kind}' AND target_kind = '{target_kind}' AND {our_match}",
            lambda number: tuple(map(str, model.new_edge(number))),
        )
        cases = [
            ("a durable write", Side.one_by_one, 2 * WRITES),
            ("a write in a transaction", Side.in_a_transaction, 2 * WRITES),
            (f"an INSERT of {BULK:,} rows", Side.at_once, 1),
        ]
        for case, write, calls in cases:
            for stored in graphs:
                stored.build(effort="fast")
            jobs = {"ours": partial(write, our_side), "one table": partial(write, other_side)}
            yield beside_best(case, contest(client, jobs, patience), BESIDE_ONE_TABLE, calls)


class Side:
    """Writes to one table. ``row`` and ``match`` are SQL with the parameters :source and :target."""

    def __init__(
        self, client: Client, table: str, row: str, match: str, new_edge: Callable[[int], tuple]
    ) -> None:
        self.client, self.table, self.row, self.match = client, table, row, match
        self.edges = map(new_edge, count())

    def one_by_one(self) -> None:
        rows = ends(list(islice(self.edges, WRITES)))
        self.client.each(f"INSERT INTO {self.table} VALUES ({self.row})", rows)
        self.client.each(f"DELETE FROM {self.table} WHERE {self.match}", rows)

    def in_a_transaction(self) -> None:
        with self.client.transaction():
            self.one_by_one()

    def at_once(self) -> None:
        rows = (
            self.row.replace(":source", repr(u)).replace(":target", repr(v))
            for u, v in islice(self.edges, BULK)
        )
        self.client.run(f"INSERT INTO {self.table} VALUES ({'), ('.join(rows)})")


def main() -> None:
    parser = parser_of(__doc__, 100_000, "of each graph")
    parser.add_argument("--only", nargs="+", choices=MODELS, default=list(MODELS))
    arguments = parser.parse_args()
    models = {name: MODELS[name](arguments.nodes) for name in arguments.only}
    print_results(
        (kind, result._replace(case=f"{name}, {result.case}"))
        for kind, new in databases(arguments.databases)
        for name, model in models.items()
        for measure in (questions, writes)
        for result in measure(new, model, arguments.patience)
    )
