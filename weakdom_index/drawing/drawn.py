"""What a Drawing is made of."""

from typing import NamedTuple

from ..dag.arrays import Ints
from ..dag.cycles import Condensation
from ..dag.graph import Graph
from .layout import Layout


class Drawn(NamedTuple):
    """A graph, the DAG of its components, and that DAG's ranks."""

    graph: Graph
    condensation: Condensation
    layout: Layout

    def node_ranks(self) -> Ints:
        """A row for each of the graph's own nodes."""
        return self.condensation.spread(self.layout.ranks)
