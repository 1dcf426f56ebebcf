"""Ranks for a DAG, with what is known of their quality."""

from functools import cached_property

from ..dag.adjacency import Dag
from ..dag.arrays import Ints, Longs
from .options import Options
from .search import search


class Layout:
    def __init__(self, dag, ranks, weights):
        self.dag, self.ranks, self.weights = dag, ranks, weights
        self.lower_bound, self.k, self.tree_is_complete = 0, None, False

    @staticmethod
    def of_ranks(dag: Dag, ranks: Ints, weights=None, *, fips=None, lower_bound=None, k=None, tree_is_complete=False):
        layout = Layout(dag, ranks, weights)
        layout.lower_bound, layout.k, layout.tree_is_complete = lower_bound or 0, k, tree_is_complete
        if fips is not None:
            layout.fips = fips
        return layout

    @cached_property
    def fips(self):
        from .counting import count_fips

        return count_fips(self.dag, self.ranks, self.weights)

    @property
    def optimal(self) -> bool:
        return self.fips.exact and self.fips.value == self.lower_bound


def lay_out(dag: Dag, options: Options, weights: Longs | None = None) -> Layout:
    return Layout(dag, search(dag, weights, options), weights)
