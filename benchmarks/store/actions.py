"""Six graphs, each with the actions by which it is changed in ordinary use."""

import random
from collections.abc import Iterator
from pathlib import Path
from typing import Any, Protocol

import sqlalchemy as sa

import weakdom_index as wd
from tests.databases import Sandbox

from ..common.graphs import dag_of, read_folder
from .database import Client, walk
from .links import attach_links, older
from .several_tables import RECENT_DATASETS, Lineage, Permissions, Statements, literal, lookup
from .workloads import DELETE, INSERT, Appended, Ordinary, hierarchy

NAMES = ["near-tree", "go-full", "debian-deps", "git-commits", "lineage", "permissions"]
_INSERT = "INSERT INTO {} VALUES (:source, :target) ON CONFLICT DO NOTHING"
_DELETE = "DELETE FROM {} WHERE source_id = :source AND target_id = :target"

Action = list[tuple[str, tuple[Any, Any]]]


class Workload(Protocol):
    def attach(self, db: Sandbox, client: Client) -> wd.StoredGraph: ...

    def action(self) -> Action: ...

    def lookup(self, sql: Any, rng: random.Random) -> Statements:
        """Ours and the CTEs, for a random pair."""


def act(client: Client, action: Action) -> None:
    with client.transaction("BEGIN" if client.postgres else "BEGIN IMMEDIATE"):
        for statement, (source, target) in action:
            client.each(statement, [{"source": source, "target": target}])


class ComingAndGoing:
    """One of a graph's own edges is removed, or one of those that were held back is added."""

    def __init__(self, graph: wd.Graph) -> None:
        self._rng = random.Random(0)
        edges = self._rng.sample(graph.edges, len(graph.edges))
        self._absent, self.start = edges[: len(edges) // 50], edges[len(edges) // 50 :]
        self._present = self.start.copy()

    def change(self) -> list[tuple[str, tuple[int, int]]]:
        if self._absent and self._rng.random() < 0.5:
            return [(INSERT, self._absent.pop())]
        return [(DELETE, self._present.pop())]


class OneTable:
    def __init__(self, graph: wd.Graph, changes: Ordinary | Appended | ComingAndGoing) -> None:
        self._changes, self._nodes = changes, dag_of(graph).node_count

    def attach(self, db: Sandbox, client: Client) -> wd.StoredGraph:
        client.make_pairs("link", self._changes.start)
        return db.store.attach("g", "link", "parent", "child")

    def action(self) -> Action:
        return [(statement.format("link"), edge) for statement, edge in self._changes.change()]

    def lookup(self, sql: Any, rng: random.Random) -> Statements:
        source, target = rng.sample(range(self._nodes), 2)
        found = "SELECT EXISTS ({} SELECT 1 FROM walk WHERE node = {})".format
        return {
            "ours": sa.select(sql.reaches(source, target)),
            "CTE down": found(walk("down", source), target),
            "CTE up": found(walk("up", target), source),
        }


class Jobs:
    """Half of the actions are a new job, and in the others a job changes one of its inputs."""

    def __init__(self, nodes: int) -> None:
        self.model, self._rng = Lineage(nodes), random.Random(0)
        reads, writes = self.model.tables
        self._inputs = reads.edges[: older(reads)]
        self._newest, self._serial = older(writes), self.model.datasets

    def attach(self, db: Sandbox, client: Client) -> wd.StoredGraph:
        return attach_links(db, client, self.model)

    def _recent(self, dataset: int) -> int:
        return self._rng.randrange(max(dataset - RECENT_DATASETS, 0), dataset)

    def action(self) -> Action:
        if self._rng.random() < 0.5:
            self._serial += 1
            job = f"job {self._serial}"
            reads = [(_INSERT.format("reads"), (self._recent(self._newest), job)) for _ in range(3)]
            return [*reads, (_INSERT.format("writes"), (job, self._serial))]
        place = self._rng.randrange(len(self._inputs))
        old = self._inputs[place]
        self._inputs[place] = new = self._recent(int(old[1].split()[1])), old[1]
        return [(_DELETE.format("reads"), old), (_INSERT.format("reads"), new)]

    def between(self, sql: Any, first: int, second: int) -> Statements:
        source, target = ("dataset", first), ("dataset", second)
        walks = self.model.walk("down", literal(source)), self.model.walk("up", literal(target))
        return lookup(sql, source, target, *walks)

    def lookup(self, sql: Any, rng: random.Random) -> Statements:
        return self.between(sql, *rng.sample(range(self._newest), 2))

    def far_lookup(self, sql: Any, rng: random.Random) -> Statements:
        """From an early dataset that some job reads, to a late one."""
        early = self._inputs[rng.randrange(len(self._inputs) // 5, len(self._inputs) // 4)][0]
        return self.between(sql, early, rng.randrange(self._newest * 3 // 4, self._newest * 4 // 5))


class People:
    """People join and leave, and in a tenth of the actions a team changes a role."""

    def __init__(self, nodes: int) -> None:
        self.model, self._rng = Permissions(nodes), random.Random(0)
        member, _, holds, _ = self.model.tables
        self._members, self._holds = member.edges[: older(member)], holds.edges[: older(holds)]
        self._serial = self.model.people

    def attach(self, db: Sandbox, client: Client) -> wd.StoredGraph:
        return attach_links(db, client, self.model)

    def action(self) -> Action:
        rng, kind = self._rng, self._rng.random()
        if kind < 0.45:
            self._serial += 1
            return [(_INSERT.format("member"), (self._serial, rng.randrange(self.model.teams)))]
        if kind < 0.9:
            return [(_DELETE.format("member"), self._members.pop(rng.randrange(len(self._members))))]
        old = self._holds.pop(rng.randrange(len(self._holds)))
        new = old[0], f"role {rng.randrange(self.model.roles)}"
        return [(_DELETE.format("holds"), old), (_INSERT.format("holds"), new)]

    def lookup(self, sql: Any, rng: random.Random) -> Statements:
        person = "person", rng.randrange(self.model.people)
        role = "role", f"role {rng.randrange(self.model.roles)}"
        return lookup(
            sql, person, role, self.model.roles_of(literal(person)), self.model.people_with(literal(role))
        )


def near_tree(nodes: int) -> Workload:
    return OneTable(graph := hierarchy(nodes, 0.02), Ordinary(graph))


def workloads(folder: Path, names: list[str], nodes: int) -> Iterator[tuple[str, Workload]]:
    generated = {"near-tree": near_tree, "lineage": Jobs, "permissions": People}
    for name in names:
        if name in generated:
            yield name, generated[name](nodes)
        for _, graph in read_folder(folder, [] if name in generated else [name]):
            yield name, OneTable(graph, (Appended if name == "git-commits" else ComingAndGoing)(graph))
