"""Drawing a graph again after it has changed."""

from dataclasses import replace

import numpy as np

from ..dag.adjacency import Dag
from ..dag.arrays import Ints, Longs
from .fips.counting import NO_FIPS
from .layout import Layout, lay_out
from .options import Options
from .search import carry_over
from .search.starts import draw_forest


def redraw(dag: Dag, start: Ints, options: Options, weights: Longs | None = None) -> Layout:
    """A layout made from ``start``, the previous ranks, in which a new node's row is -1.

    Above "fast" it is ``lay_out`` with a short search from those ranks, so it has k, a bound and the proofs.
    "fast" only mends the ranks. It finds no tree, which would take most of the time of a fresh drawing.
    """
    if start.shape != (dag.node_count, options.dimensions):
        raise AssertionError("the start needs a row for each node and a column for each dimension")
    if options.effort != "fast":
        return lay_out(dag, replace(options, polishing=True), weights, start)
    if options.dimensions > 1:
        for way in dag.up, dag.down:
            if np.diff(way.start).max(initial=0) <= 1:
                ranks = draw_forest(dag, options.dimensions, upside_down=way is dag.down)
                return Layout.of_ranks(
                    dag, ranks, weights, fips=NO_FIPS, lower_bound=0, objective=options.objective
                )
    return Layout.of_ranks(dag, carry_over(dag, start), weights, lower_bound=0, objective=options.objective)
