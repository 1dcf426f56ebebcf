"""Making the coordinates rise along every edge again, by moving as few nodes as can be."""

import heapq
from collections import defaultdict
from contextlib import suppress
from graphlib import CycleError, TopologicalSorter
from itertools import count

from ..model.ways import DOWN, WAYS, Way
from . import bounds
from .reading import Allowance, Difference, Edge, NeedsBuild, Node, Reader, TooCostly

# Each way in turn may follow this many edges, and then four times as many. Most repairs move under 3 nodes.
_FIRST_TURN, _GROWTH = 32, 4


class Coordinates:
    """The stored coordinates, but for those in ``moved``."""

    def __init__(self, reader: Reader) -> None:
        self._reader = reader
        self.moved: dict[Node, list[int]] = {}

    def __getitem__(self, node: Node) -> list[int]:
        return self.moved.get(node) or list(self._reader.labels[node].coordinates)

    def mend(self, difference: Difference, most_edges: int) -> None:
        for source, target in difference.present:
            if source == target or self._reader.are_on_a_cycle(source, target):
                raise NeedsBuild("a changed edge may be on a cycle")
        if any(one != other and self._reader.are_on_a_cycle(one, other) for one, other in difference.absent):
            raise NeedsBuild("a cycle may have been broken")
        self._place(difference)
        allowance = Allowance(most_edges)
        for dimension in range(self._reader.record.settings.dimensions):
            backward = dict.fromkeys(edge for edge in difference.present if not self._rises(edge, dimension))
            for edge in list(backward):
                del backward[edge]
                if not self._rises(edge, dimension):
                    self._turn_round(edge, dimension, set(backward), allowance)
        if any(abs(value) >= bounds.END for point in self.moved.values() for value in point):
            raise NeedsBuild("the coordinates have run out")

    def _rises(self, edge: Edge, dimension: int) -> bool:
        return self[edge[0]][dimension] < self[edge[1]][dimension]

    def _place(self, difference: Difference) -> None:
        """A new node goes just past its parents, or else just before its children. The log has its edges."""
        new, parents, children = dict.fromkeys(difference.new_nodes), defaultdict(list), defaultdict(list)
        for source, target in difference.present:
            parents[target].append(source)
            children[source].append(target)
        try:
            order = list(
                TopologicalSorter(
                    {node: [up for up in parents[node] if up in new] for node in new}
                ).static_order()
            )
        except CycleError:
            raise NeedsBuild("new nodes form a cycle") from None

        def columns(nodes: list[Node]) -> list[tuple[int, ...]]:
            return list(
                zip(*(self[node] for node in nodes if node not in new or node in self.moved), strict=True)
            )

        for node in order:
            if above := columns(parents[node]):
                self.moved[node] = [max(column) + 1 for column in above]
        origin = [0] * self._reader.record.settings.dimensions
        for node in reversed(order):
            if node not in self.moved:
                self.moved[node] = [min(column) - 1 for column in columns(children[node])] or origin.copy()

    def _turn_round(self, edge: Edge, dimension: int, ignored: set[Edge], allowance: Allowance) -> None:
        """Push the target forwards or pull the source back, whichever is found to be finished first."""
        turn = _FIRST_TURN
        while True:
            for way in WAYS:
                with suppress(TooCostly):
                    for node, value in self._shift(edge, dimension, way, ignored, Allowance(turn)).items():
                        self.moved.setdefault(node, self[node])[dimension] = value
                    return
            try:
                allowance.spend(turn)
            except TooCostly:
                raise NeedsBuild("too many nodes would have to move") from None
            turn *= _GROWTH

    def _shift(
        self, edge: Edge, dimension: int, way: Way, ignored: set[Edge], allowance: Allowance
    ) -> dict[Node, int]:
        """New values that put one end past the other, and all that it leads to in ``way`` past itself.

        Nodes are taken in their old order, so each moves once unless it is on a cycle. The ``ignored`` edges
        still point backwards, and have their turn later.
        """
        sign = 1 if way == DOWN else -1
        fixed, first = edge[::sign]

        def old(node: Node) -> int:
            return sign * self[node][dimension]

        wanted, steps, tie = {first: old(fixed) + 1}, dict[Node, list[Node]](), count()
        queue, waiting = [(old(first), next(tie), first)], {first}
        while queue:
            near = heapq.heappop(queue)[-1]
            if near not in steps:
                steps |= self._reader.neighbours(
                    way, [node for node in waiting if node not in steps], allowance
                )
            waiting.remove(near)
            for far in steps[near]:
                value = wanted[near] + (not self._reader.are_on_a_cycle(near, far))
                if value <= wanted.get(far, old(far)) or (near, far)[::sign] in ignored:
                    continue
                if far == fixed:
                    raise NeedsBuild("a new edge closes a cycle")
                wanted[far] = value
                if far not in waiting:
                    waiting.add(far)
                    heapq.heappush(queue, (old(far), next(tie), far))
        return {node: sign * value for node, value in wanted.items()}
