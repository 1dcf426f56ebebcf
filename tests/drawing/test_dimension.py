import pickle

import networkx as nx
import pytest

from tests import families
from tests.drawing.oracles import fips_of
from weakdom_index.drawing import DimensionUndecided, dominance_dimension, dominance_drawing, draw
from weakdom_index.drawing.proofs import plane, sat
from weakdom_index.errors import CycleError, InputError

KNOWN = {
    "empty": (families.digraph(0), 1),
    "single": (families.digraph(1), 1),
    "chain": (families.with_shortcuts(families.chain(9), 0.5, 0), 1),
    "antichain": (families.digraph(3), 2),
    "grid": (families.grid(12, 12), 2),
    "chevron": (families.chevron(), 3),
    "K4": (families.incidence_order(4), 3),
    "K5": (families.incidence_order(5), 4),
    **{f"S{n}": (families.standard_example(n), n) for n in (3, 4, 5, 6, 18)},
    **{f"B{n}": (families.boolean_lattice(n), n) for n in range(1, 6)},
    "several": (
        nx.disjoint_union_all([families.fence(9), families.standard_example(4), families.chevron()]),
        4,
    ),
}


@pytest.mark.parametrize("name", KNOWN)
def test_known_dimension_and_its_witness(name):
    graph, dimension = KNOWN[name]
    assert dominance_dimension(graph) == dimension
    for enough in dimension, dimension + 1:
        witness = dominance_drawing(graph, enough)
        assert (witness.dimensions, witness.fips, witness.optimal) == (enough, 0, True)
        assert not fips_of(graph, witness)
    assert dimension == 1 or dominance_drawing(graph, dimension - 1) is None


@pytest.mark.parametrize(
    ("points", "total", "plane_count"),
    [(4, 16, 16), (5, 63, 63), (6, 318, 315), pytest.param(7, 2045, 1956, marks=pytest.mark.slow)],
)
def test_number_of_posets_of_dimension_at_most_two(points, total, plane_count):
    posets = families.posets(points)
    others = [poset for poset in posets if dominance_dimension(poset) > 2]
    assert (len(posets), len(posets) - len(others)) == (total, plane_count)
    drawings = list(map(draw, posets))
    assert all(drawing.optimal for drawing in drawings)
    assert [drawing.fips for drawing in drawings] == [poset in others for poset in posets]


def test_plane_test_agrees_with_the_solver():
    for seed in range(150):
        graph = families.random_dag(8 + seed % 9, 0.25, seed)
        in_order = nx.relabel_nodes(graph, {node: at for at, node in enumerate(nx.topological_sort(graph))})
        ranks = sat.find_faithful(families.as_dag(in_order), 2, sat.Budget(float("inf"), None))
        assert (dominance_drawing(graph, 2) is None) == (ranks is None), seed


@pytest.mark.parametrize("time_limit", [0, 0.3])
def test_out_of_time_gives_true_bounds(time_limit):
    # Hosten and Morris: the incidence order of the complete graph on 13 to 81 vertices has dimension 5.
    with pytest.raises(DimensionUndecided, match="time ran out") as caught:
        dominance_dimension(families.incidence_order(14), time_limit=time_limit)
    copy = pickle.loads(pickle.dumps(caught.value))
    assert copy.lower <= 5 <= copy.upper
    assert str(copy) == str(caught.value)


def test_out_of_time_is_not_a_no():
    with pytest.raises(DimensionUndecided):
        dominance_drawing(families.incidence_order(14), 5, time_limit=0)


def test_module_too_large_for_the_solver_gives_bounds(monkeypatch):
    monkeypatch.setattr(sat, "MOST_NODES", 10)
    with pytest.raises(DimensionUndecided, match="too large") as caught:
        dominance_dimension(families.incidence_order(5))
    assert caught.value.lower <= 4 <= caught.value.upper


def test_module_too_large_for_the_plane_test_is_never_guessed(monkeypatch):
    monkeypatch.setattr(plane, "_MOST_NODES", 5)
    with pytest.raises(DimensionUndecided, match="from 2 to 3"):
        dominance_dimension(families.chevron())


def test_bad_arguments_are_refused():
    with pytest.raises(CycleError):
        dominance_dimension([(1, 1)])
    with pytest.raises(InputError, match="time_limit"):
        dominance_dimension([(1, 2)], time_limit=-1)
    with pytest.raises(InputError, match="dimensions"):
        dominance_drawing([(1, 2)], 0)
