"""Every question of a stored graph, each with the best plain SQL that answers it on a forest."""

from collections.abc import Iterator
from functools import partial
from itertools import compress
from typing import Any, NamedTuple

import sqlalchemy as sa

import weakdom_index as wd

from .contest import Job, asking, in_each_form
from .database import Client, walk
from .pages import DOCUMENT, NEWEST, cte_pages

FILTERED, STARTS = 200, 50


class Landmarks(NamedTuple):
    """A longest path leads from ``top`` through ``middle`` and ``low`` to the leaf ``bottom``."""

    top: int
    middle: int
    low: int
    bottom: int
    scattered: list[int]


def depths(way: str, start: int, most: int | None = None) -> str:
    """A forest has one path to each node, so the walk need not look for repeats."""
    near, far = ("parent", "child") if way == "down" else ("child", "parent")
    return (
        f"WITH RECURSIVE walk(node, depth) AS (SELECT {start}, 0 UNION ALL SELECT {far}, depth + 1 "
        f"FROM walk JOIN link ON {near} = node{f' WHERE depth < {most}' if most else ''})"
    )


def nodes(way: str, *starts: int) -> str:
    return f"SELECT node FROM ({walk(way, *starts)} SELECT node FROM walk) walked"


def reaches(source: object, target: object) -> dict[str, str]:
    return {
        "CTE down": f"EXISTS ({walk('down', source)} SELECT 1 FROM walk WHERE node = {target})",
        "CTE up": f"EXISTS ({walk('up', target)} SELECT 1 FROM walk WHERE node = {source})",
    }


def filters(source: int, column: str) -> dict[str, str]:
    """One walk down serves every row, but each row needs its own walk up."""
    return reaches(source, column) | {"CTE down": f"{column} IN ({nodes('down', source)})"}


def lookup(source: int, target: int) -> dict[str, str]:
    return {name: f"SELECT {condition}" for name, condition in reaches(source, target).items()}


def distance(source: int, target: int) -> dict[str, str]:
    return {
        f"CTE {way}": f"SELECT ({depths(way, start)} SELECT depth FROM walk WHERE node = {end} LIMIT 1)"
        for way, start, end in [("down", source, target), ("up", target, source)]
    }


def listing(ours: sa.Select[Any], rival: str, column: str = "node") -> dict[str, Any]:
    """Only the count and a sum leave the database."""
    total = sa.cast(sa.func.sum(ours.subquery().c[column]), sa.BigInteger)
    cte = f"SELECT count(*), CAST(sum({column}) AS bigint) FROM ({rival}) listed"
    return {"ours": sa.select(sa.func.count(), total), "CTE": cte}


def ends(near: str, far: str) -> str:
    lacking = f"NOT EXISTS (SELECT 1 FROM link other WHERE other.{far} = link.{near})"
    return f"SELECT DISTINCT {near} AS node FROM link WHERE {lacking}"


def statements(client: Client, sql: Any, at: Landmarks) -> Iterator[tuple[str, dict[str, Any]]]:
    top, middle, low, bottom, scattered = at
    other = scattered[0]
    pairs = {"far": (top, bottom), "near": (low, bottom), "no path": (bottom, top), "across": (other, bottom)}
    for name, pair in pairs.items():
        yield f"reaches, {name}", {"ours": sa.select(sql.reaches(*pair)), **lookup(*pair)}
        yield f"distance, {name}", {"ours": sa.select(sql.distance(*pair)), **distance(*pair)}
    for name, start in {"the top": [top], "a low node": [low], f"{STARTS} nodes": scattered}.items():
        below = sql.descendants(start, include_self=True)
        yield f"descendants of {name}", listing(below, nodes("down", *start))
        page = sql.restrict(NEWEST, DOCUMENT.c.folder_id, start)
        yield f"a page below {name}", {"ours": page, **cte_pages(client, start)}
    for name, start in {"the bottom": [bottom], f"{STARTS} nodes": scattered}.items():
        yield f"ancestors of {name}", listing(sql.ancestors(start, include_self=True), nodes("up", *start))
        page = sql.restrict(NEWEST, DOCUMENT.c.folder_id, start, upward=True)
        yield f"a page above {name}", {"ours": page, **cte_pages(client, start, "up")}
    two_levels = sql.descendants(top, include_self=True, max_depth=2)
    yield "two levels down", listing(two_levels, f"{depths('down', top, 2)} SELECT node FROM walk")
    rival = f"{depths('down', middle)} SELECT depth FROM walk"
    yield "closure with depths", listing(sql.closure([middle], depth=True), rival, "depth")
    path = f"{depths('up', bottom)} SELECT node FROM walk"
    yield "between", listing(sql.between(top, bottom), path)
    common = f"{nodes('up', bottom)} INTERSECT {nodes('up', other)}"
    yield "common ancestors", listing(sql.common_ancestors([bottom, other]), common)
    lowest = f"{path} WHERE node IN ({nodes('up', other)}) ORDER BY depth LIMIT 1"
    yield "lowest common ancestors", listing(sql.lowest_common_ancestors([bottom, other]), lowest)
    yield "roots", listing(sql.roots(), ends("parent", "child"))
    yield "leaves", listing(sql.leaves(), ends("child", "parent"))
    for name, start in ("the top", top), ("a low node", low):
        conditions = filters(start, "document.folder_id")
        some = f"SELECT count(id) FROM document WHERE id < {FILTERED} AND "
        ours = sa.select(sa.func.count(DOCUMENT.c.id)).where(DOCUMENT.c.id < FILTERED)
        rivals = {who: some + condition for who, condition in conditions.items()}
        yield (
            f"a filter below {name}",
            {"ours": ours.where(sql.reaches(start, DOCUMENT.c.folder_id)), **rivals},
        )


def methods(client: Client, stored: wd.StoredGraph, at: Landmarks) -> Iterator[tuple[str, dict[str, Job]]]:
    top, bottom, asked = at.top, at.bottom, sorted(set(at.scattered))

    def column(sql: str) -> list[Any]:
        return [value for (value,) in client.run(sql)]

    def beside(ours: Job, rivals: dict[str, str]) -> dict[str, Job]:
        forms = in_each_form(client, rivals)
        return {"ours": ours} | {name: partial(column, sql) for name, sql in forms.items()}

    def reached() -> list[int]:
        return list(compress(asked, stored.reaches_many([top] * len(asked), asked, missing_ok=True)))

    path = f"{depths('up', bottom)} SELECT node FROM walk ORDER BY depth DESC"
    yield "g.path", beside(lambda: stored.path(top, bottom), {"CTE": path})
    count = f"SELECT count(*) - 1 FROM ({nodes('down', top)}) listed"
    yield "g.count_descendants", beside(lambda: [stored.count_descendants(top)], {"CTE": count})
    rows = f"WITH asked(id) AS (VALUES ({'), ('.join(map(str, asked))})) SELECT id FROM asked"
    rivals = {name: f"{rows} WHERE {condition} ORDER BY id" for name, condition in filters(top, "id").items()}
    yield "g.reaches_many", beside(reached, rivals)
    loads = {
        "ours": lambda: len(stored.load()) > 0,
        "reading the edges": lambda: len(client.run("SELECT parent, child FROM link")) > 0,
    }
    yield "g.load", loads


def every_question(
    client: Client, stored: wd.StoredGraph, at: Landmarks
) -> Iterator[tuple[str, dict[str, Job]]]:
    for name, contenders in statements(client, stored.sql, at):
        yield name, asking(client, contenders)
    yield from methods(client, stored, at)
