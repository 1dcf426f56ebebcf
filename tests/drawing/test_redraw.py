"""Drawing again after changes."""

import numpy as np
import pytest

from tests import families
from tests.drawing.test_search import assert_topological
from weakdom_index.drawing import redraw
from weakdom_index.drawing.fips.counting import count_fips
from weakdom_index.drawing.layout import lay_out
from weakdom_index.drawing.options import Options
from weakdom_index.drawing.search import carry_over


def redrawn(graph, options, changes, seed=0, kind="ordinary"):
    """The layout from the old ranks, and a fresh one."""
    before = lay_out(families.as_dag(graph), options).ranks
    after, rows = families.changed(graph, changes, seed, kind)
    dag = families.as_dag(after)
    layout = redraw(dag, np.where(rows[:, None] < 0, -1, before[rows]).astype(np.int32), options)
    assert_topological(dag, layout.ranks)
    assert layout.fips == count_fips(dag, layout.ranks)
    return layout, lay_out(dag, options)


@pytest.mark.parametrize("objective", ["fips", "nodes"])
@pytest.mark.parametrize("effort", ["fast", "balanced"])
@pytest.mark.parametrize("dimensions", [1, 2, 3])
def test_any_start_gives_a_valid_drawing_and_true_claims(dimensions, effort, objective):
    for seed in range(12):
        rng = np.random.default_rng(seed)
        dag = families.as_dag(families.random_dag(seed + 2 * (seed > 0), 0.3, seed))
        start = rng.integers(20, size=(dag.node_count, dimensions), dtype=np.int32)
        start[rng.random(dag.node_count) < seed % 4 / 3] = -1
        weights = rng.integers(1, 9, dag.node_count) if seed % 2 else None
        layout = redraw(dag, start, Options(dimensions, effort, objective=objective), weights)
        least = lay_out(dag, Options(dimensions, "exact", objective=objective), weights).lower_bound
        cost = layout.fip_nodes if objective == "nodes" else layout.fips.value
        assert_topological(dag, layout.ranks)
        assert layout.lower_bound <= least <= cost
        assert cost == least or not layout.optimal


@pytest.mark.parametrize("kind", ["ordinary", "edges"])
@pytest.mark.parametrize("dimensions", [2, 4])
def test_polished_drawing_is_near_a_fresh_one_and_has_k_and_a_bound(dimensions, kind):
    layout, fresh = redrawn(families.sparse_dag(300, 700, 0), Options(dimensions), 20, kind=kind)
    assert layout.fips.value <= 1.3 * fresh.fips.value
    assert (layout.k, layout.tree_is_complete) == (fresh.k, True)
    assert layout.lower_bound > 0 or dimensions > 2


@pytest.mark.parametrize("dimensions", [2, 4])
def test_mending_alone_stays_near_a_fresh_fast_drawing(dimensions):
    layout, fresh = redrawn(families.sparse_dag(1000, 1500, 1), Options(dimensions, "fast"), 100)
    assert layout.fips.value <= 1.5 * fresh.fips.value


@pytest.mark.parametrize("effort", ["fast", "balanced"])
@pytest.mark.parametrize("dimensions", [2, 3])
def test_forest_still_has_no_fip(dimensions, effort):
    forest = families.random_forest(300, 0)
    for graph, changes in (forest, 100), (forest.reverse(), 0):
        layout, _ = redrawn(graph, Options(dimensions, effort), changes)
        assert (layout.fips.value, layout.optimal) == (0, True)


@pytest.mark.parametrize("upside_down", [False, True])
@pytest.mark.parametrize("dimensions", [2, 4])
def test_new_leaves_on_a_history_are_below_nothing(dimensions, upside_down):
    graph = families.chain(50)
    graph.add_edges_from([(10, 50), (10, 51), (30, 52), (49, 53)])
    dag = families.as_dag(graph.reverse() if upside_down else graph)
    start = np.full((54, dimensions), -1, np.int32)
    start[:50] = np.arange(50)[:: -1 if upside_down else 1, None]
    assert count_fips(dag, carry_over(dag, start)).value == 0


def test_many_modules_are_carried_over_together():
    graph = families.substitute(
        families.chain(12), [families.random_dag(45, 0.1, seed) for seed in range(12)]
    )
    layout, fresh = redrawn(graph, Options(), 0)
    assert layout.fips.value <= fresh.fips.value
