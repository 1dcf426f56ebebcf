"""Weak dominance drawings of graphs with keys."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from itertools import product
from math import isqrt
from typing import Any

import numpy as np

from ..dag.arrays import Ints, Longs
from ..dag.cycles import Condensation, condense
from ..dag.graph import Graph, GraphLike, as_graph, keys_of
from ..dag.keys import Keys
from ..errors import InputError
from ..progress import Progress, silent
from .drawn import Drawn
from .fips.counting import iter_fips
from .layout import Layout, lay_out
from .options import Options, check_whole
from .plot import plot

MAX_TOTAL_WEIGHT = isqrt(2**63 - 1)


class Coordinates(Mapping[Any, tuple[int, ...]]):
    """Each node's ranks, which become Python objects only when asked for."""

    def __init__(self, keys: Keys, ranks: Ints) -> None:
        self._keys = keys
        self._ranks = ranks

    def __getitem__(self, node: object) -> tuple[int, ...]:
        row = self._keys.find(node)
        if row < 0:
            raise KeyError(node)
        return tuple(self._ranks[row].tolist())

    def __iter__(self) -> Iterator[Any]:
        return iter(self._keys.to_list())

    def __len__(self) -> int:
        return len(self._keys)

    def __repr__(self) -> str:
        return f"<Coordinates of {len(self):,} nodes in {self._ranks.shape[1]} dimensions>"


class Drawing:
    """A weak dominance drawing, as ``draw`` returns it.

    If u reaches v, then u is below v in every dimension. A *fip* is a pair that is below in every
    dimension with no path. A drawing is immutable, pickles, and may be shared between threads.
    """

    def __init__(self, graph: Graph, condensation: Condensation, layout: Layout) -> None:
        self._parts = Drawn(graph, condensation, layout)
        self._layout = layout

    @cached_property
    def coordinates(self) -> Mapping[Any, tuple[int, ...]]:
        """Each node's rank in each dimension. The nodes of a cycle share theirs."""
        return Coordinates(keys_of(self._parts.graph), self._parts.node_ranks())

    @property
    def dimensions(self) -> int:
        """The number of topological orders."""
        return int(self._layout.ranks.shape[1])

    @property
    def fips(self) -> int:
        """The number of fips, each counting the product of its ends' weights. See ``fips_exact``."""
        return self._layout.fips.value

    @property
    def fips_exact(self) -> bool:
        """False when ``fips`` is an estimate from a sample."""
        return self._layout.fips.exact

    @property
    def fips_interval(self) -> tuple[int, int]:
        """The confidence interval of an estimate; both ends equal ``fips`` when that is exact."""
        return self._layout.fips.low, self._layout.fips.high

    @property
    def fip_nodes(self) -> int:
        """The number of nodes that are an end of some fip, each counting its weight. It is always exact."""
        return self._layout.fip_nodes

    @property
    def lower_bound(self) -> int:
        """No drawing of this graph in as many dimensions has fewer fips.

        With ``objective="nodes"``, it bounds ``fip_nodes`` instead.
        """
        return self._layout.lower_bound

    @property
    def optimal(self) -> bool:
        """Whether it is proved that no drawing in as many dimensions is better by the objective."""
        return self._layout.optimal

    @property
    def k(self) -> int | None:
        """The most children of any node of the modular decomposition tree, or None when unknown."""
        return self._layout.k

    @property
    def tree_is_complete(self) -> bool:
        """False when the tree that was used, and from which ``k`` is read, may lack some modules."""
        return self._layout.tree_is_complete

    def iter_fips(self) -> Iterator[tuple[Any, Any]]:
        """Yield each pair (u, v) such that u is below v in every dimension and does not reach it."""
        if self.fips_exact and self.fips == 0:
            return
        pairs = iter_fips(self._parts.condensation.dag, self._layout.ranks)
        nodes = self._parts.graph.nodes
        if self._parts.condensation.component is None:
            for low, high in pairs:
                yield nodes[low], nodes[high]
            return
        members: dict[int, list[Any]] = {}
        for node, component in zip(nodes, self._parts.condensation.component.tolist(), strict=True):
            members.setdefault(component, []).append(node)
        for low, high in pairs:
            yield from product(members[low], members[high])

    def plot(
        self,
        dimensions: tuple[int, int] | None = None,
        *,
        node: Any = None,
        labels: Any = None,
        ax: Any = None,
    ) -> Any:
        """Plot two dimensions, by default the first two, with the fips and the quadrant of ``node``."""
        return plot(
            self._parts, dimensions or (0, min(1, self.dimensions - 1)), node=node, labels=labels, ax=ax
        )

    def __repr__(self) -> str:
        return f"<Drawing of {len(keys_of(self._parts.graph)):,} nodes in {self.dimensions} dimensions>"


def parts_of(drawing: Drawing) -> Drawn:
    """A function, because a member of Drawing would be public."""
    return drawing._parts  # noqa: SLF001


def draw(
    graph: GraphLike,
    dimensions: int = 2,
    effort: str = "balanced",
    seed: int = 0,
    weights: Mapping[Any, int] | None = None,
    *,
    cycles: str = "error",
    time_limit: float | None = None,
    threads: int | None = None,
    progress: Progress | None = None,
    objective: str = "fips",
) -> Drawing:
    """Find ``dimensions`` topological orders of a graph that leave few fips.

    ``effort`` is "fast", "balanced", "thorough" or "exact"; the last works until it has proved the
    minimum. After ``time_limit`` seconds, the best drawing so far is returned. Without one, the same
    graph, options and seed give the same drawing.

    ``objective`` is what to minimise: "fips", or "nodes" for the nodes that are an end of any fip. The
    drawing's ``lower_bound`` and ``optimal`` then speak of ``fip_nodes``.

    ``weights`` maps nodes to positive integers, 1 where missing, and makes a fip cost the product of its
    ends' weights. With ``cycles="condense"``, each strongly connected component is drawn as one point.

    Raises CycleError for a cycle, and InputError for any other argument that cannot be used.

    >>> chevron = [(0, 1), (0, 2), (1, 4), (2, 5), (3, 4), (3, 5)]
    >>> drawing = draw(chevron)
    >>> drawing.fips, drawing.optimal
    (1, True)

    The method is from Ortali and Tollis, "Computing Weak Dominance Drawings with Minimum Number of Fips".
    """
    options = Options(dimensions, effort, seed, time_limit, threads, progress or silent, objective)
    graph = as_graph(graph)
    condensation = condense(graph, cycles)
    layout = lay_out(condensation.dag, options, _weigh(keys_of(graph), condensation, weights))
    return Drawing(graph, condensation, layout)


def _weigh(keys: Keys, condensation: Condensation, weights: Mapping[Any, int] | None) -> Longs | None:
    """The weight of each node of the condensation."""
    if weights is None:
        return condensation.sizes()
    if not isinstance(weights, Mapping):
        raise InputError(
            f"weights must map nodes to whole numbers; pass a dict, not {type(weights).__name__}"
        )
    nodes = list(weights)
    ids = keys.find_all(nodes)
    if (ids < 0).any():
        raise InputError(f"weights names {nodes[int(ids.argmin())]!r}, which is not a node; leave it out")
    for node, weight in weights.items():
        if type(weight) is not int or weight < 1:
            check_whole(f"the weight of {node!r}", weight, 1)
    given = [int(weight) for weight in weights.values()]
    if sum(given) + len(keys) - len(given) > MAX_TOTAL_WEIGHT:
        raise InputError(f"the weights must add up to at most {MAX_TOTAL_WEIGHT:,}; scale them down")
    weight_of = np.ones(len(keys), np.int64)
    weight_of[ids] = given
    if condensation.component is None:
        return weight_of
    totals = np.zeros(condensation.dag.node_count, np.int64)
    np.add.at(totals, condensation.component, weight_of)
    return totals
