"""Making one way's spans right again.

Spans are right for any numbering of the nodes, so no node changes its position. Here a node's *children* are
the nodes that an edge leads to in this way, and its *parents* those that lead to it. From the changed edges
towards the roots, each node passes on only what it has gained and what it has lost. Its parents keep a lost
position if another child of theirs still covers it.
"""

import heapq
from collections import defaultdict
from dataclasses import dataclass, field

import numpy as np

from ...dag.arrays import Longs
from ..model.ways import DOWN, Way
from . import bounds
from .coordinates import Coordinates
from .reading import Allowance, Difference, NeedsBuild, Node, Place, Reader

# A round takes three statements. It looks for independent nodes among this many, in under a millisecond.
_NODES_IN_A_ROUND = 128
# A lender gives this many parts of its room for each edge that it lies away, since each edge costs a label.
_PARTS_OF_A_ROOM = 8


@dataclass
class _News:
    """What a node has yet to allow for."""

    gained: list[Longs] = field(default_factory=list)
    maybe_lost: list[Longs] = field(default_factory=list)
    linked: list[Node] = field(default_factory=list)  # children whose edge may be new
    changed: list[Node] = field(default_factory=list)  # children whose stored spans are out of date


class SpanPatch:
    """``places`` and ``spans`` come to hold whatever differs from the stored labels."""

    def __init__(self, reader: Reader, coordinates: Coordinates, way: Way, most_edges: int) -> None:
        self._reader, self._coordinates, self._way = reader, coordinates, way
        self._sign = 1 if way == DOWN else -1
        self._allowance = Allowance(most_edges)
        self._news: dict[Node, _News] = defaultdict(_News)
        self.free = reader.record.free[way]
        self.places: dict[Node, Place] = {}
        self.spans: dict[Node, Longs] = {}

    def place(self, node: Node) -> Place:
        return self.places.get(node) or self._reader.labels[node].places[self._way]

    def _block(self, node: Node) -> Longs:
        return bounds.block(*self.place(node)[:2])

    def _depth(self, node: Node) -> int:
        return self._sign * self._coordinates[node][0]

    def _parents(self, nodes: list[Node]) -> dict[Node, list[Node]]:
        return self._reader.neighbours(self._way.back, nodes, self._allowance)

    def mend(self, difference: Difference) -> None:
        """Raises TooCostly."""
        parents = self._parents(difference.new_nodes)
        for node in sorted(difference.new_nodes, key=self._depth):
            self.places[node] = Place(*self._find_room(parents[node]), complete=True)
            self._news[node].gained.append(self._block(node))
        for edge in difference.present:
            parent, child = edge[:: self._sign]
            self._news[parent].linked.append(child)
        self._note_removals(difference)
        while self._news:
            self._mend_round(self._reader.groups(self._independent(), self._allowance))

    def _find_room(self, parents: list[Node]) -> tuple[int, int]:
        """Positions for a new node, from the nearest node above it that has some to spare.

        All that lies above the lender covers them already. A block at the end would change every such label.
        """
        front, seen, distance = parents, set(parents), 1
        while front:
            lender = max(front, key=self._fitness_to_lend)
            place = self.place(lender)
            if place.room > 1:
                lent = max(1, place.room * min(distance, _PARTS_OF_A_ROOM - 1) // _PARTS_OF_A_ROOM)
                self.places[lender] = place._replace(room=place.room - lent)
                return place.position + place.room - lent, lent
            met = (parent for above in self._parents(front).values() for parent in above)
            front, distance = [node for node in dict.fromkeys(met) if node not in seen], distance + 1
            seen.update(front)
        spacing = self._reader.record.spacing
        self.free += spacing
        if self.free >= bounds.END:
            raise NeedsBuild("the positions have run out")
        return self.free - spacing, spacing

    def _fitness_to_lend(self, node: Node) -> tuple[bool, int, int]:
        """The more nodes lie above the lender, the fewer are left to gain the positions."""
        label, room = self._reader.labels.get(node), self.place(node).room
        return room > 1, label.sizes.get(self._way.back, 0) if label else 0, room

    def _note_removals(self, difference: Difference) -> None:
        """The positions of a node that has gone are never used again, so they may stay in any span."""
        stored, gone = self._reader.labels, set(difference.gone_nodes)
        edges = [edge[:: self._sign] for edge in difference.absent if edge[0] in stored and edge[1] in stored]
        edges = [(parent, child) for parent, child in edges if parent not in gone and parent != child]
        unused = bounds.union(map(self._block, gone))
        spans = self._reader.spans(self._way, (child for _, child in edges))
        for parent, child in edges:
            lost = bounds.minus(spans[child], unused) if self.place(child).complete else bounds.ALL
            if len(lost):
                self._news[parent].maybe_lost.append(lost)

    def _independent(self) -> list[Node]:
        """Some nodes with news that lead to no other such node, as the coordinates show."""
        deepest = heapq.nlargest(_NODES_IN_A_ROUND, self._news, key=self._depth)
        points = self._sign * np.array([self._coordinates[node] for node in deepest])
        may_lead_on = (points[:, None] < points[None]).all(axis=2).any(axis=1)
        return [node for node, waits in zip(deepest, may_lead_on, strict=True) if not waits]

    def _mend_round(self, groups: list[list[Node]]) -> None:
        """A group is one node, or the nodes of a cycle, which share their spans."""
        news = [self._take_news(group) for group in groups]
        needed = [
            node
            for group, each in zip(groups, news, strict=True)
            for node in (group[0], *each.linked, *each.changed)
        ]
        spans = self._reader.spans(self._way, needed)
        spans |= {node: self.spans[node] for node in spans if node in self.spans}
        losses = self._losses(groups, news, spans)
        told = []
        for group, each, lost in zip(groups, news, losses, strict=True):
            old, was_complete = spans[group[0]], self.place(group[0]).complete
            complete = was_complete and all(self.place(node).complete for node in each.linked + each.changed)
            gained = bounds.NONE
            if complete or group[0] not in self._reader.labels:  # incomplete spans need not hold anything
                gained = bounds.minus(bounds.union([*each.gained, *map(spans.__getitem__, each.linked)]), old)
            if len(gained) or len(bounds.common(old, lost)) or complete != was_complete:
                self.spans |= dict.fromkeys(group, bounds.union([bounds.minus(old, lost), gained]))
                self.places |= {node: self.place(node)._replace(complete=complete) for node in group}
            # What an incomplete node has lost may be in its parents' spans, though it was not in its own.
            lost = bounds.common(old, lost) if was_complete else lost
            if len(lost) or group[0] in self.spans:
                told.append((group, gained, lost))
        self._tell_parents(told)

    def _take_news(self, group: list[Node]) -> _News:
        news = _News()
        for each in (self._news.pop(node) for node in group if node in self._news):
            news.gained += each.gained
            news.maybe_lost += each.maybe_lost
            news.linked += each.linked
            news.changed += each.changed
        return news

    def _losses(self, groups: list[list[Node]], news: list[_News], spans: dict[Node, Longs]) -> list[Longs]:
        """For each group, the positions in doubt that neither it nor any child of its covers."""
        doubts, asked, skipped = [], dict[Node, Longs](), []
        for group, each in zip(groups, news, strict=True):
            doubt = bounds.union(each.maybe_lost)
            if len(doubt):
                known = [*map(self._block, group), *(spans[node] for node in each.linked + each.changed)]
                doubt = bounds.minus(doubt, bounds.union(known))
            if len(doubt):
                asked |= dict.fromkeys(group, doubt)
                skipped += group + each.changed
            doubts.append(doubt)
        covered = self._reader.covered(self._way, asked, skipped)
        return [
            bounds.minus(doubt, bounds.union(covered[node] for node in group)) if len(doubt) else doubt
            for group, doubt in zip(groups, doubts, strict=True)
        ]

    def _tell_parents(self, told: list[tuple[list[Node], Longs, Longs]]) -> None:
        parents = self._parents([node for group, _, _ in told for node in group])
        for group, gained, lost in told:
            members = set(group)
            for node in group:
                for news in (self._news[parent] for parent in parents[node] if parent not in members):
                    news.gained.append(gained)
                    news.maybe_lost.append(lost)
                    news.changed.append(node)
