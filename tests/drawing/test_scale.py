import numpy as np
import pytest

from tests import families
from tests.drawing.oracles import checked_ranks
from weakdom_index.drawing import draw
from weakdom_index.drawing.fips.counting import count_fips


def recount(graph, drawing):
    return count_fips(families.as_dag(graph), checked_ranks(graph, drawing).astype(np.int32))[:2]


def test_chain_of_a_million_nodes():
    nodes = np.arange(1_000_000)
    drawing = draw(np.column_stack([nodes[:-1], nodes[1:]]), effort="fast")
    assert (drawing.fips, drawing.optimal, drawing.k) == (0, True, len(nodes))
    assert drawing.coordinates[765_432] == (765_432, 765_432)


def test_tree_half_a_million_modules_deep():
    spine = np.arange(250_000)
    comb = np.concatenate([np.column_stack([spine, spine + 1]), np.column_stack([spine, -1 - spine])])
    drawing = draw(comb, effort="fast")
    assert (drawing.fips, drawing.optimal, drawing.k) == (0, True, 2)


@pytest.mark.parametrize("count", [1_500, pytest.param(5_000, marks=pytest.mark.slow)])
def test_large_order_of_dimension_two(count):
    graph = families.random_plane_order(count, 0)
    drawing = draw(graph)
    assert (drawing.fips, drawing.optimal) == recount(graph, drawing) == (0, True)


@pytest.mark.parametrize("count", [3_000, pytest.param(100_000, marks=pytest.mark.slow)])
def test_large_nest_of_small_pieces_is_proved(count):
    graph = families.composition(count, 0, families.small_primes())
    drawing = draw(graph)
    assert drawing.tree_is_complete
    assert (drawing.fips, drawing.optimal) == recount(graph, drawing)
    assert drawing.optimal
