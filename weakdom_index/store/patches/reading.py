"""Reading just the labels and edges that a patch needs, each of them once."""

from collections.abc import Collection, Iterable, Mapping
from typing import Any, NamedTuple

from sqlalchemy import Connection

from ...dag.arrays import Longs
from ..contents.record import BuildRecord
from ..handle import Handle
from ..model.keys import to_json
from ..model.ways import Way
from ..rendering.statements import Fill
from . import bounds

Node = Any
"""As weakdom_label holds it."""
Edge = tuple[Node, Node]

# Each look at an end with no index reads the whole table. A build costs as much as 30 such scans or more.
_MOST_SCANS = 16


class NeedsBuild(Exception):
    """A patch cannot serve. The argument says why."""


class TooCostly(Exception):
    """One attempt has read more than its allowance."""


class Allowance:
    """The number of edges that one attempt may still follow."""

    def __init__(self, edges: int) -> None:
        self.edges = edges

    def spend(self, edges: int) -> None:
        self.edges -= edges
        if self.edges < 0:
            raise TooCostly


class Place(NamedTuple):
    """What a label says of one way, besides its spans. The node owns ``room`` positions, from its own on."""

    position: int
    room: int
    complete: bool


class Label(NamedTuple):
    coordinates: tuple[int, ...]
    places: dict[Way, Place]
    sizes: dict[Way, int]


class Difference(NamedTuple):
    """What the log names, by whether it exists now. An edge may well have been as it is all along."""

    present: list[Edge]
    absent: list[Edge]
    new_nodes: list[Node]
    gone_nodes: list[Node]


class Reader:
    """The labels in service, and today's edges. ``labels`` has every node met so far that has a label."""

    def __init__(
        self, handle: Handle, connection: Connection, build: int, record: BuildRecord, ways: list[Way]
    ) -> None:
        self._handle, self._connection, self._build = handle, connection, build
        self.record, self.ways = record, ways
        self.is_cyclic = bool(handle.run(connection, "patches.is_cyclic", build=build).scalar())
        self.labels: dict[Node, Label] = {}
        self._new: set[Node] = set()
        self._neighbours: dict[tuple[Way, Node], list[Node]] = {}
        self._spans: dict[tuple[Way, Node], Longs] = {}
        self._scans = 0
        self._columns = (
            *(f"x{dimension}" for dimension in range(record.settings.dimensions)),
            *(f"{way}_{fact}" for way in ways for fact in (*Place._fields, "size")),
        )

    def _rows(self, name: str, fill: Fill, **parameters: Any) -> list[Any]:
        self._handle.database.pause(0)  # an event loop gets a turn
        return list(self._handle.run(self._connection, name, fill, build=self._build, **parameters))

    def _keep(self, node: Node, facts: list[Any]) -> bool:
        """Returns whether the node has a label."""
        if facts[0] is None:
            return False
        if node not in self.labels:
            dimensions, places, sizes = self.record.settings.dimensions, {}, {}
            for number, way in enumerate(self.ways):
                position, room, complete, sizes[way] = facts[dimensions + 4 * number :][:4]
                places[way] = Place(position, room or self.record.spacing, bool(complete))
            if None in (*facts[:dimensions], *(place.position for place in places.values())):
                raise NeedsBuild("a label is damaged")
            self.labels[node] = Label(tuple(facts[:dimensions]), places, sizes)
        return True

    def difference(self, logged: Iterable[tuple[str | None, str | None]]) -> Difference:
        ends = list(dict.fromkeys(logged))
        texts = list(dict.fromkeys(end for pair in ends for end in pair if end is not None))
        found, node_of = Difference([], [], [], []), {}
        for place, node, exists, *facts in self._rows(
            "patches.nodes", {"columns": self._columns}, nodes=to_json(texts)
        ):
            node_of[texts[place]] = node
            if self._keep(node, facts) != bool(exists):
                (found.new_nodes if exists else found.gone_nodes).append(node)
        self._new = set(found.new_nodes)
        pairs = [(source, target) for source, target in ends if source is not None and target is not None]
        for place, exists in self._rows("patches.edges", {}, edges=to_json(pairs)):
            source, target = pairs[place]
            (found.present if exists else found.absent).append((node_of[source], node_of[target]))
        return Difference(*(list(dict.fromkeys(part)) for part in found))

    def _count_scan(self, way: Way) -> None:
        self._scans += any(way.near in link.unindexed for link in self._handle.definition.attachments)
        if self._scans > _MOST_SCANS:
            raise NeedsBuild("the table lacks an index")

    def neighbours(self, way: Way, nodes: Collection[Node], allowance: Allowance) -> dict[Node, list[Node]]:
        """The nodes that an edge leads to from each. A hub's are read no further than the allowance goes."""
        if unread := [node for node in nodes if (way, node) not in self._neighbours]:
            self._count_scan(way)
            fill = {"way": way, "columns": self._columns}
            rows = self._rows("patches.neighbours", fill, nodes=as_array(unread), most=allowance.edges + 1)
            if len(rows) > allowance.edges:
                raise TooCostly
            found: list[dict[Node, None]] = [{} for _ in unread]
            for place, node, *facts in rows:
                if not self._keep(node, facts) and node not in self._new:
                    raise NeedsBuild("a node has no label, and is not in the log")
                found[place][node] = None
            self._neighbours |= {(way, node): list(each) for node, each in zip(unread, found, strict=True)}
        result = {node: self._neighbours[way, node] for node in nodes}
        allowance.spend(sum(map(len, result.values())))
        return result

    def are_on_a_cycle(self, one: Node, other: Node) -> bool:
        """For the ends of an edge. Coordinates rise along every edge that is on no cycle."""
        return (
            self.is_cyclic
            and one in self.labels
            and other in self.labels
            and self.labels[one].coordinates[0] == self.labels[other].coordinates[0]
        )

    def groups(self, nodes: Collection[Node], allowance: Allowance) -> list[list[Node]]:
        """Each node with all that share a cycle with it. No node comes twice."""
        if not self.is_cyclic:
            return [[node] for node in nodes]
        lean, groups, seen = Way(self._handle.definition.lean), [], set()
        self.neighbours(lean, nodes, allowance)
        for node in nodes:
            group, front = [], [] if node in seen else [node]
            while front:
                group += front
                seen.update(front)
                steps = self.neighbours(lean, front, allowance)
                met = (far for near in front for far in steps[near] if self.are_on_a_cycle(near, far))
                front = [far for far in dict.fromkeys(met) if far not in seen]
            groups += [group] if group else []
        return groups

    def spans(self, way: Way, nodes: Iterable[Node]) -> dict[Node, Longs]:
        """The stored spans. A new node has none."""
        nodes = list(dict.fromkeys(nodes))
        if unread := [node for node in nodes if node in self.labels and (way, node) not in self._spans]:
            for place, text in self._rows("patch_spans.read", {"way": way}, nodes=as_array(unread)):
                self._spans[way, unread[place]] = bounds.from_text(text)
        return {node: self._spans.get((way, node), bounds.NONE) for node in nodes}

    def covered(self, way: Way, asked: Mapping[Node, Longs], skipped: Iterable[Node]) -> dict[Node, Longs]:
        """For each node, at least those of the asked positions that its neighbours' stored spans hold."""
        found = dict.fromkeys(asked, bounds.NONE)
        if nodes := list(asked):
            self._count_scan(way)
            rows = [[str(node), asked[node].tolist()] for node in nodes]
            for place, text in self._rows(
                "patch_spans.covered", {"way": way}, asked=to_json(rows), skipped=as_array(skipped)
            ):
                found[nodes[place]] = bounds.from_text(text)
        return found

    def is_complete(self, way: Way) -> bool:
        """Whether all stored labels are. It reads every one."""
        return not self._rows("patches.first_incomplete", {"way": way})


def as_array(nodes: Iterable[Node]) -> str:
    return to_json(list(map(str, nodes)))
