"""Finding cycles, and condensing them."""

from collections import deque
from dataclasses import dataclass, replace

import numpy as np

from ..errors import CycleError, InputError
from . import adjacency_cy
from .adjacency import Dag, Digraph
from .arrays import Ints, Longs
from .graph import Graph, cycle_advice_of, digraph_of, keys_of

CYCLE_POLICIES = ("error", "condense")
_LOOP_ADVICE = 'ignore self-loops with self_loops="ignore" (--self-loops ignore)'


@dataclass(frozen=True, eq=False)
class Condensation:
    """A graph's DAG of strongly connected components.

    ``component`` maps the graph's ids to the DAG's. It is None when the graph is its own DAG.
    """

    dag: Dag
    component: Ints | None = None

    def sizes(self) -> Longs | None:
        """The number of nodes in each component; None stands for all ones."""
        return None if self.component is None else np.bincount(self.component).astype(np.int64)

    def spread(self, values: Ints) -> Ints:
        """Give each node the row of its component."""
        return values if self.component is None else values[self.component]

    def orders_of(self, node_ranks: Ints) -> Ints | None:
        """The reverse of ``spread``, or None unless that gives a topological order in each column."""
        ranks = node_ranks
        if self.component is not None:
            ranks = np.empty((self.dag.node_count, node_ranks.shape[1]), np.int32)
            ranks[self.component] = node_ranks
            if not np.array_equal(self.spread(ranks), node_ranks):
                return None
        sources, targets = self.dag.down.pairs()
        for column in np.ascontiguousarray(ranks.T):
            if (np.sort(column) != np.arange(len(column))).any() or (column[sources] > column[targets]).any():
                return None
        return ranks


def check_policy(cycles: str) -> None:
    if cycles not in CYCLE_POLICIES:
        raise InputError(f'cycles must be "error" or "condense", not {cycles!r}')


def check_self_loops(self_loops: str) -> None:
    if self_loops not in ("error", "ignore"):
        raise InputError(f'self_loops must be "error" or "ignore", not {self_loops!r}')


def apply_self_loops(graph: Graph, self_loops: str) -> Graph:
    """With "ignore", an edge from a node to itself only declares the node. With "error" it stays a cycle."""
    check_self_loops(self_loops)
    if self_loops == "error":
        return graph
    sources, targets = digraph_of(graph).down.pairs()
    kept = sources != targets
    if kept.all():
        return graph
    return replace(graph, _digraph=Digraph.of_edges(len(keys_of(graph)), sources[kept], targets[kept]))


def condense(graph: Graph, cycles: str, loop_advice: str = _LOOP_ADVICE) -> Condensation:
    """The DAG to draw. With ``cycles="error"``, a cycle raises CycleError.

    ``loop_advice`` says how to get rid of self-loops, and is given when they are the only cycles.
    """
    check_policy(cycles)
    digraph = digraph_of(graph)
    order = digraph.sorted_prefix()
    if len(order) == digraph.node_count:
        return Condensation(Dag(digraph.down, digraph.up, order))
    count, component = strong_components(digraph)
    sources, targets = digraph.down.pairs()
    between = component[sources] != component[targets]
    if cycles == "error":
        only_loops = count == digraph.node_count
        edge = int(np.argmin(between if only_loops else between | (sources == targets)))
        cycle = keys_of(graph).take(cycle_through(digraph, component, sources[edge], targets[edge]))
        raise CycleError(cycle, advice=loop_advice if only_loops else cycle_advice_of(graph))
    dag = Dag.of_edges(count, component[sources[between]], component[targets[between]])
    return Condensation(dag, component)


def strong_components(digraph: Digraph) -> tuple[int, Ints]:
    component = np.empty(digraph.node_count, np.int32)
    return adjacency_cy.number_components(*digraph.down, component), component


def cycle_through(digraph: Digraph, component: Ints, source: int, target: int) -> Ints:
    """A shortest cycle that starts with an edge whose ends share a component."""
    start, parents = digraph.up
    following = {int(source): int(target)}
    queue = deque([int(source)])
    while target not in following:
        node = queue.popleft()
        for parent in parents[start[node] : start[node + 1]].tolist():
            if parent not in following and component[parent] == component[source]:
                following[parent] = node
                queue.append(parent)
    cycle = [int(source)]
    while following[cycle[-1]] != source:
        cycle.append(following[cycle[-1]])
    return np.array(cycle, np.int32)
