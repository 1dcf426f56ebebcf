"""Roll-ups, depths and lowest common ancestors in SQL, beside a closure table and recursive CTEs.

Answers are checked.
"""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np
import sqlalchemy as sa

import weakdom_index as wd

from ..common.graphs import folder_parser
from ..common.tables import print_table
from ..common.timing import best_times
from .database import KINDS, Client, attached, literal_sql, parameters, walk
from .workloads import Ordinary, apply, graphs, hierarchy

FOLDERS, DOCUMENTS, TOTALS, ROUNDS = 50_000, 300_000, 50, 5
# Safe on cycles, as ours is, and otherwise the least that gives depths in a tree.
DEPTHS = """WITH RECURSIVE walk(node, depth) AS (SELECT CAST(:{start} AS integer), 0
    UNION SELECT {far}, depth + 1 FROM walk JOIN link ON {near} = node WHERE depth < {limit})
    SELECT * FROM walk WHERE depth > 0"""

Row = list[object]


def compare(
    client: Client, statements: dict[str, str], rows: list[dict[str, int]], checked: bool = True
) -> Row:
    jobs = {name: partial(client.each, sql, rows) for name, sql in statements.items()}
    assert not checked or all(job() == jobs["ours"]() for job in jobs.values())
    times = best_times(jobs, ROUNDS)
    closure = times["ours"] / times["closure"] if "closure" in times else ""
    return [1e3 * times["ours"] / len(rows), closure, times["ours"] / times["cte"]]


def folders(kind: str) -> Iterator[Row]:
    graph, rng = hierarchy(FOLDERS), np.random.default_rng(0)
    changes = Ordinary(graph)
    with attached(kind, graph) as (db, client, stored, _):
        stored.build(effort="fast")
        client.make_pairs("document", enumerate(rng.integers(FOLDERS, size=DOCUMENTS).tolist()))
        client.make_pairs("chosen", enumerate(range(1, TOTALS + 1)))
        ours = literal_sql(stored.sql.closure(sa.select(sa.table("chosen", sa.column("child")))), db.engine)
        pairs = {
            "ours": ours,
            "closure": "SELECT parent AS source, child AS target FROM closure WHERE parent IN "
            "(SELECT child FROM chosen)",
            "cte": "WITH RECURSIVE walk(source, target) AS (SELECT child, child FROM chosen "
            "UNION SELECT source, child FROM walk JOIN link ON parent = target) SELECT * FROM walk",
        }
        totals = (
            "SELECT sum(source * total) FROM (SELECT source, sum(document.parent) AS total "
            "FROM ({}) pair JOIN document ON child = target GROUP BY source) totals"
        )
        for state in ("clean", "1% changed"):
            for _ in range(FOLDERS // 100 * (state != "clean")):
                apply(client, "link", changes.change())
            index = wd.Index.build(client.run("SELECT parent, child FROM link"), effort="fast")
            client.run("DROP TABLE IF EXISTS closure")
            nodes = sorted(index.drawing.coordinates)
            client.make_pairs(
                "closure", ((u, v) for u in nodes for v in sorted(index.descendants(u, include_self=True)))
            )
            yield [
                kind,
                f"totals of {TOTALS} folders, {state}",
                *compare(client, {name: totals.format(sql) for name, sql in pairs.items()}, [{}]),
            ]
        down, up = (
            {"start": "source", "near": "parent", "far": "child"},
            {"start": "target", "near": "child", "far": "parent"},
        )
        some = rng.integers(FOLDERS, size=100).tolist()
        for title, query, ends, limit, starts in [
            ("breadcrumbs", "ancestor_depths", up, None, some),
            ("a large subtree with depths", "descendant_depths", down, None, [2]),
            ("two levels below a folder", "descendants", down, 2, list(range(1, 100))),
        ]:
            both = {
                "ours": stored.sql.statements(max_depth=limit)[query],
                "cte": DEPTHS.format(**ends, limit=limit or 1000),
            }
            total = f"SELECT count(*), sum(node{' * depth' * (limit is None)}) FROM ({{}}) listed"
            yield [
                kind,
                title,
                *compare(
                    client,
                    {name: total.format(sql) for name, sql in both.items()},
                    parameters(zip(starts, starts, strict=True)),
                ),
            ]


def merge_bases(kind: str, folder: Path) -> Row:
    """The rival only intersects the two sets of ancestors, and leaves the lowest still to be found."""
    ((_, graph),) = graphs(folder, ["git-commits"])
    index = wd.Index.build(graph, effort="fast")
    pairs = np.random.default_rng(0).integers(len(index), size=(10, 2)).tolist()
    with attached(kind, graph) as (_, client, stored, _):
        stored.build(effort="fast")
        ours = f"SELECT sum(node) FROM ({stored.sql.statements()['lowest_common_ancestors']}) listed"
        assert client.each(ours, parameters(pairs)) == [
            (sum(index.lowest_common_ancestors(pair)),) for pair in pairs
        ]
        both = " INTERSECT ".join(
            f"SELECT * FROM ({walk('up', end)} SELECT node FROM walk) one" for end in (":source", ":target")
        )
        statements = {"ours": ours, "cte": f"SELECT count(*) FROM ({both}) common"}
        return [
            kind,
            "merge bases in git-commits",
            *compare(client, statements, parameters(pairs), checked=False),
        ]


def main() -> None:
    parser = folder_parser(__doc__)
    parser.add_argument("--databases", nargs="+", choices=KINDS, default=KINDS)
    arguments = parser.parse_args()
    rows = (
        row for kind in arguments.databases for row in [*folders(kind), merge_bases(kind, arguments.folder)]
    )
    print_table(["database", "question", "ms", "x closure's time", "x CTE's time"], rows, 2)
