"""Two graphs that each lie in several tables, with their questions and the best CTEs that answer them."""

import random
from collections.abc import Iterator
from typing import Any, NamedTuple

import sqlalchemy as sa

from .contest import Limit

ID_TYPES = {"dataset": "integer", "job": "text", "person": "integer", "team": "integer", "role": "text"}
BESIDE_CTE, FAR_AND_CLEAN = Limit(2, 3), Limit(0.2)
SAMPLES, PAGE_ROWS = 5, 20
# A job reads from this many of the newest datasets, which makes 100,000 nodes over a thousand jobs deep.
RECENT_DATASETS = 100

DOCUMENT = sa.table("document", sa.column("id"), sa.column("dataset_id"), sa.column("role_name"))

Key = tuple[str, Any]
Statements = dict[str, Any]


class Table(NamedTuple):
    """Edges from the column source_id to the column target_id, the oldest first."""

    name: str
    kinds: tuple[str, str]
    edges: list[tuple[Any, Any]]


class Question(NamedTuple):
    """Each sample has our statement, as "ours", and its rivals."""

    name: str
    samples: list[Statements]
    limit_when_clean: Limit = BESIDE_CTE


def literal(key: Key) -> str:
    kind, value = key
    return f"CAST({value!r} AS {ID_TYPES[kind]})"


def exists(walk: str, key: Key) -> str:
    return f"EXISTS ({walk} SELECT 1 FROM walk WHERE node = {literal(key)})"


def counted(ours: sa.Select[Any], walk: str) -> Statements:
    node = ours.subquery().c.node
    cte = f"{walk} SELECT count(*), max(node) FROM walk"
    return {"ours": sa.select(sa.func.count(), sa.func.max(node)), "CTE": cte}


def lookup(sql: Any, source: Key, target: Key, down: str, up: str) -> Statements:
    return {
        "ours": sa.select(sql.reaches(source, target)),
        "CTE down": f"SELECT {exists(down, target)}",
        "CTE up": f"SELECT {exists(up, source)}",
    }


def page(sql: Any, column: str, kind: str, start: Key, down: str, up_from_the_row: str) -> Statements:
    newest = sa.select(DOCUMENT.c.id).order_by(DOCUMENT.c.id.desc()).limit(PAGE_ROWS)
    where = f"SELECT id FROM document WHERE {{}} ORDER BY id DESC LIMIT {PAGE_ROWS}".format
    return {
        "ours": sql.restrict(newest, DOCUMENT.c[column], [start], kind=kind),
        "CTE down": where(f"{column} IN ({down} SELECT node FROM walk)"),
        "CTE up": where(exists(up_from_the_row, start)),
    }


class Lineage:
    """Each job reads up to three recent datasets and writes a new one. Half of the nodes are jobs."""

    def __init__(self, nodes: int) -> None:
        rng, self.datasets = random.Random(0), nodes // 2
        made = range(1, self.datasets)
        reads = [
            (dataset, f"job {new}")
            for new in made
            for dataset in sorted({rng.randrange(max(new - RECENT_DATASETS, 0), new) for _ in range(3)})
        ]
        self.tables = [
            Table("reads", ("dataset", "job"), reads),
            Table("writes", ("job", "dataset"), [(f"job {new}", new) for new in made]),
        ]
        self.documents = [(number, rng.randrange(self.datasets), None) for number in range(nodes)]

    def new_edge(self, number: int) -> tuple[int, str]:
        """A row for the first table, as a new job reads a recent dataset."""
        return self.datasets - 1 - number % RECENT_DATASETS, f"new job {number}"

    @staticmethod
    def walk(way: str, dataset: str) -> str:
        """A step leads from dataset to dataset, so that no job is ever stored."""
        first, second = ("reads", "writes") if way == "down" else ("writes", "reads")
        near, far = ("source_id", "target_id") if way == "down" else ("target_id", "source_id")
        return (
            f"WITH RECURSIVE walk(node) AS (SELECT {dataset} UNION SELECT {second}.{far} FROM walk "
            f"JOIN {first} ON {first}.{near} = node JOIN {second} ON {second}.{near} = {first}.{far})"
        )

    def questions(self, sql: Any) -> Iterator[Question]:
        rng = random.Random(1)

        def drawn(low: float, high: float) -> list[Key]:
            ids = range(int(low * self.datasets), int(high * self.datasets))
            return [("dataset", each) for each in rng.choices(ids, k=SAMPLES)]

        def down(start: Key) -> str:
            return self.walk("down", literal(start))

        def up(start: Key) -> str:
            return self.walk("up", literal(start))

        def lookups(sources: list[Key], targets: list[Key]) -> list[Statements]:
            return [lookup(sql, u, v, down(u), up(v)) for u, v in zip(sources, targets, strict=True)]

        # A dataset that no job reads leads nowhere, and so is not far from anything.
        read_by = {job: dataset for dataset, job in self.tables[0].edges}
        early = []
        for _, dataset in drawn(0.2, 0.25):
            for _ in range(SAMPLES):
                dataset = read_by.get(f"job {dataset}", dataset)
            early.append(("dataset", dataset))
        late, last = drawn(0.75, 0.8), drawn(0.995, 1)
        yield Question("a lookup between far datasets", lookups(early, late), FAR_AND_CLEAN)
        yield Question("the same the wrong way round", lookups(late, early))
        near = [("dataset", read_by[f"job {dataset}"]) for _, dataset in late]
        yield Question("a lookup between near datasets", lookups(near, late))
        for name, starts in ("an early", early), ("a recent", last):
            below = [counted(sql.descendants(u, include_self=True, kind="dataset"), down(u)) for u in starts]
            yield Question(f"all downstream of {name} dataset", below)
            above = [counted(sql.ancestors(v, include_self=True, kind="dataset"), up(v)) for v in starts]
            yield Question(f"all upstream of {name} dataset", above)
            back = self.walk("up", "document.dataset_id")
            pages = [page(sql, "dataset_id", "dataset", u, down(u), back) for u in starts]
            yield Question(f"a page downstream of {name} dataset", pages)


class Permissions:
    """People are in teams, teams are in larger teams and hold roles, and roles contain roles."""

    def __init__(self, nodes: int) -> None:
        rng = random.Random(0)
        self.people, self.teams, self.roles = nodes * 85 // 100, nodes // 10, nodes // 20

        def some(below: int, most: int) -> list[int]:
            return sorted({rng.randrange(below) for _ in range(rng.randint(1, most))})

        member = [(person, team) for person in range(self.people) for team in some(self.teams, 3)]
        nested = [
            (team, larger) for team in range(1, self.teams) for larger in some(team, 1 + (team % 5 == 0))
        ]
        holds = [(team, f"role {role}") for team in range(self.teams) for role in some(self.roles, 2)]
        contains = [(f"role {rng.randrange(role)}", f"role {role}") for role in range(1, self.roles)]
        self.tables = [
            Table("member", ("person", "team"), member),
            Table("nested", ("team", "team"), nested),
            Table("holds", ("team", "role"), holds),
            Table("contains", ("role", "role"), contains),
        ]
        self.documents = [(number, None, f"role {rng.randrange(self.roles)}") for number in range(nodes)]

    def new_edge(self, number: int) -> tuple[int, int]:
        """A row for the first table, as a new person joins a team."""
        return self.people + number, number % self.teams

    @staticmethod
    def roles_of(person: str) -> str:
        return (
            f"WITH RECURSIVE teams(node) AS (SELECT target_id FROM member WHERE source_id = {person} "
            "UNION SELECT target_id FROM teams JOIN nested ON source_id = node), "
            "walk(node) AS (SELECT target_id FROM teams JOIN holds ON source_id = node "
            "UNION SELECT target_id FROM walk JOIN contains ON source_id = node)"
        )

    @staticmethod
    def people_with(role: str, distinct: str = "") -> str:
        return (
            f"WITH RECURSIVE roles(node) AS (SELECT {role} "
            "UNION SELECT source_id FROM roles JOIN contains ON target_id = node), "
            "teams(node) AS (SELECT source_id FROM roles JOIN holds ON target_id = node "
            "UNION SELECT source_id FROM teams JOIN nested ON target_id = node), "
            f"walk(node) AS (SELECT {distinct} source_id FROM teams JOIN member ON target_id = node)"
        )

    def questions(self, sql: Any) -> Iterator[Question]:
        rng = random.Random(1)
        people = [("person", rng.randrange(self.people)) for _ in range(SAMPLES)]
        any_roles = [("role", f"role {rng.randrange(self.roles)}") for _ in range(SAMPLES)]
        # The oldest teams are the largest.
        common_roles = [("role", role) for _, role in self.tables[2].edges[:SAMPLES]]
        down = {person: self.roles_of(literal(person)) for person in people}
        everyones = common_roles[0]
        lookups = [lookup(sql, u, everyones, down[u], self.people_with(literal(everyones))) for u in people]
        yield Question("whether a person has the role of the largest team", lookups)
        for name, roles in ("any role", any_roles), ("a common role", common_roles):
            pairs = zip(people, roles, strict=True)
            lookups = [lookup(sql, u, v, down[u], self.people_with(literal(v))) for u, v in pairs]
            yield Question(f"whether a person has {name}", lookups)
            holders = [
                counted(sql.ancestors(role, kind="person"), self.people_with(literal(role), "DISTINCT"))
                for role in roles
            ]
            yield Question(f"the people with {name}", holders)
        yield Question(
            "a person's roles", [counted(sql.descendants(u, kind="role"), down[u]) for u in people]
        )
        back = self.people_with("document.role_name")
        pages = [page(sql, "role_name", "role", person, down[person], back) for person in people]
        yield Question("a page of what a person's roles may see", pages)
