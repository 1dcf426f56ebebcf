"""What a write costs beside the same write to a table with no triggers, with and without the cycle guard."""

from collections.abc import Iterator
from contextlib import closing
from functools import partial

import weakdom_index as wd

from ..common.graphs import folder_parser
from ..common.tables import print_table
from ..common.timing import timed
from .database import KINDS, Client, sandbox
from .workloads import Appended, Ordinary, Write, apply, graphs

GRAPHS = ["tree", "go-full", "git-commits"]
TABLES = ("plain", "link", "guarded")
CHANGES, ROUNDS, BULK = 200, 5, 2_000


def write(client: Client, table: str, writes: list[Write], in_one: bool) -> None:
    client.run("BEGIN" if in_one else "SELECT 1")
    apply(client, table, writes)
    client.run("COMMIT" if in_one else "SELECT 1")


def measure(kind: str, name: str, graph: wd.Graph) -> Iterator[object]:
    changes = Appended(graph) if name == "git-commits" else Ordinary(graph)
    with sandbox(kind) as db, closing(Client(db)) as client:
        for table in TABLES:
            client.make_pairs(table, changes.start)
        db.store.attach("guarded", "guarded", "parent", "child", guard_cycles=True).build(effort="fast")
        stored = db.store.attach("link", "link", "parent", "child")
        stored.build(effort="fast")
        yield from (kind, name)
        for in_one in (False, True):
            rounds = []
            for _ in range(ROUNDS):
                writes = [each for _ in range(CHANGES) for each in changes.change()]
                rounds.append(
                    [
                        timed(partial(write, client, table, writes, in_one))[0] / len(writes)
                        for table in TABLES
                    ]
                )
            plain, ours, guarded = (sorted(times)[ROUNDS // 2] for times in zip(*rounds, strict=True))
            yield from (1e6 * ours, ours / plain, guarded / plain)
        leaves = ", ".join(f"({parent}, {-1 - parent})" for parent in range(BULK))
        plain, ours = (timed(partial(client.run, f"INSERT INTO {t} VALUES {leaves}"))[0] for t in TABLES[:2])
        yield ours / plain


def main() -> None:
    parser = folder_parser(__doc__)
    parser.add_argument("--databases", nargs="+", choices=KINDS, default=KINDS)
    arguments = parser.parse_args()
    rows = (
        list(measure(kind, name, graph))
        for kind in arguments.databases
        for name, graph in graphs(arguments.folder, arguments.only or GRAPHS)
    )
    ratios = ["x plain", "guarded, x plain"]
    heads = ["one write, µs", *ratios, "in a transaction, µs", *ratios, f"{BULK:,} rows at once, x plain"]
    print_table(["database", "graph", *heads], rows, 2)
