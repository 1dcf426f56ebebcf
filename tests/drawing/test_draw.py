import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import numpy as np
import pytest

from tests import families
from tests.drawing.oracles import cost, fips_of
from weakdom_index.drawing import draw
from weakdom_index.drawing.drawing import MAX_TOTAL_WEIGHT
from weakdom_index.errors import CycleError, InputError


def test_coordinates_are_a_read_only_mapping_from_keys():
    coordinates = draw([("a", (1, 2)), ((1, 2), None)], 3).coordinates
    assert dict(coordinates) == {"a": (0, 0, 0), (1, 2): (1, 1, 1), None: (2, 2, 2)}
    assert "b" not in coordinates
    with pytest.raises(TypeError):
        coordinates["a"] = (1, 1, 1)


@pytest.mark.parametrize("dimensions", [1, 2, 3])
@pytest.mark.parametrize("count", [0, 1])
def test_trivial_graphs(count, dimensions):
    drawing = draw(families.digraph(count), dimensions)
    assert (len(drawing.coordinates), drawing.fips, drawing.optimal, drawing.k) == (count, 0, True, 0)
    assert list(drawing.iter_fips()) == []


def test_k_is_the_largest_degree_of_any_kind_of_module():
    drawing = draw(families.substitute(families.chevron(), [families.chain(9), *[families.digraph(2)] * 5]))
    assert (drawing.k, drawing.tree_is_complete) == (9, True)


@pytest.mark.parametrize("dimensions", [1, 2, 4])
def test_listed_fips_are_the_fips(dimensions):
    graph = nx.relabel_nodes(families.sparse_dag(80, 200, 0), str)
    drawing = draw(graph, dimensions, "fast")
    assert sorted(drawing.iter_fips()) == sorted(fips_of(graph, drawing))
    assert drawing.fips_exact
    assert drawing.fips_interval == (drawing.fips, drawing.fips) == (len(fips_of(graph, drawing)),) * 2


def test_cycle_is_an_error_by_default():
    with pytest.raises(CycleError):
        draw([("a", "b"), ("b", "a")])


@pytest.mark.parametrize("weights", [None, {0: 3, "twin of 0": 2, 4: 7}])
def test_condensed_cycle_is_one_point_with_its_members_weight(weights):
    graph = families.chevron()
    for node in range(6):
        nx.add_cycle(graph, [node, f"twin of {node}"])
    drawing = draw(graph, cycles="condense", weights=weights)
    fips = list(drawing.iter_fips())
    assert drawing.coordinates[3] == drawing.coordinates["twin of 3"]
    assert (len(fips), drawing.fips, drawing.optimal) == (4, cost(fips, weights), True)
    assert not any(nx.has_path(graph, *fip) for fip in fips)


@pytest.mark.parametrize(
    ("weights", "message"),
    [
        ([1, 2], "pass a dict"),
        ({"x": 1}, "'x', which is not a node"),
        ({0: 0}, "weight of 0 must be a whole number from 1"),
        ({0: 1.5}, "weight of 0"),
        ({0: True}, "weight of 0"),
        ({0: 10**30}, "scale them down"),
        ({0: MAX_TOTAL_WEIGHT}, "scale them down"),
    ],
)
def test_bad_weights_are_refused(weights, message):
    with pytest.raises(InputError, match=message):
        draw([(0, 1)], weights=weights)


@pytest.mark.parametrize("effort", ["fast", "balanced"])
def test_largest_weights_do_not_overflow(effort):
    graph = families.standard_example(4)
    weights = dict.fromkeys(graph, MAX_TOTAL_WEIGHT // 8)
    drawing = draw(graph, effort=effort, weights={node: np.int64(weight) for node, weight in weights.items()})
    assert (
        drawing.lower_bound == 2 * weights[0] ** 2 <= drawing.fips == cost(fips_of(graph, drawing), weights)
    )


def test_result_depends_on_neither_edge_order_nor_threads():
    edges = list(families.sparse_dag(200, 300, 1).edges)
    assert dict(draw(edges, threads=1).coordinates) == dict(draw(edges[::-1], threads=2).coordinates)


def test_drawing_pickles_before_its_figures_are_known():
    drawing = draw(families.sparse_dag(100, 250, 2), effort="fast")
    copy = pickle.loads(pickle.dumps(drawing))
    assert (copy.fips, copy.lower_bound, copy.k) == (drawing.fips, drawing.lower_bound, drawing.k)
    assert copy.coordinates == drawing.coordinates


def test_threads_see_the_same_figures():
    drawing = draw(families.sparse_dag(300, 700, 3), effort="fast")
    with ThreadPoolExecutor(4) as pool:
        assert len(set(pool.map(lambda _: (drawing.fips, drawing.lower_bound), range(8)))) == 1


def test_fast_drawing_imports_neither_the_solver_nor_networkx():
    script = (
        "import sys; from weakdom_index.drawing import draw;"
        f"draw({list(families.chevron().edges)}, effort='fast').optimal;"
        "print([name for name in ('pysat', 'networkx') if name in sys.modules])"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "[]"
