from itertools import islice

import numpy as np
import pytest

from weakdom_index.dag.adjacency import Dag
from weakdom_index.dag.spans import find_spans
from weakdom_index.drawing.fips import counting
from weakdom_index.drawing.fips.counting import FipCount, count_fips, dominated_pairs, iter_fips, sample_fips


def random_ranks(count, dimensions, likeness=0.0):
    """Orders that are independent at likeness 0, and alike or alternately opposed as it grows or falls."""
    rng = np.random.default_rng([count, dimensions])
    common = rng.random((count, 1)) * abs(likeness) * np.sign(likeness) ** np.arange(dimensions)
    scores = common + rng.random((count, dimensions))
    return np.ascontiguousarray(scores.argsort(axis=0).argsort(axis=0), np.int32)


def dominance_matrix(ranks):
    return np.logical_and.reduce([column[:, None] < column for column in ranks.T])


def weight_of(matrix, weights):
    return int(matrix.sum() if weights is None else weights @ matrix @ weights)


def random_weights(count, weighted):
    return np.random.default_rng(count).integers(1, 100_000, count) if weighted else None


def random_drawing(count, dimensions):
    """A DAG made of some dominated pairs, its ranks, and the matrix of its fips."""
    ranks = random_ranks(count, dimensions, likeness=1.0)
    dominated = dominance_matrix(ranks)
    edges = dominated & (np.random.default_rng(1).random(dominated.shape) < min(0.3, 12 / (count + 1)))
    reachable = edges.copy()
    for node in np.argsort(-ranks[:, 0]):
        reachable[node] |= reachable[edges[node]].any(axis=0)
    return Dag.of_edges(count, *np.nonzero(edges)), ranks, dominated & ~reachable


def limit_spans(monkeypatch, budget):
    monkeypatch.setattr(counting, "find_spans", lambda dag: find_spans(dag, budget))


@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize("dimensions", [1, 2, 3, 4, 8])
@pytest.mark.parametrize("ruled_out", ["_bitset_steps", "_halving_steps"])
def test_dominated_pairs_equal_brute_force(monkeypatch, ruled_out, dimensions, weighted):
    monkeypatch.setattr(counting, ruled_out, lambda *_: float("inf"))
    for count in [0, 1, 2, 13, 64, 511, 512, 513, 1100]:
        for likeness in [0.0, 4.0, -4.0, 1e9]:
            ranks, weights = random_ranks(count, dimensions, likeness), random_weights(count, weighted)
            assert dominated_pairs(ranks, weights) == weight_of(dominance_matrix(ranks), weights)


@pytest.mark.parametrize("dimensions", [1, 2, 3, 5])
def test_a_long_chain_has_billions_of_pairs_and_no_fip(dimensions):
    nodes = np.arange(100_000, dtype=np.int32)
    ranks = np.repeat(nodes[:, None], dimensions, axis=1)
    assert dominated_pairs(ranks) == 100_000 * 99_999 // 2
    assert count_fips(Dag.of_edges(len(nodes), nodes[:-1], nodes[1:]), ranks) == FipCount(0, True, 0, 0)


@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize("budget", [0, 0.5, 1000])
@pytest.mark.parametrize(("count", "dimensions"), [(0, 2), (1, 3), (30, 1), (40, 2), (1200, 2), (700, 4)])
def test_counts_are_exact_however_few_spans_are_complete(monkeypatch, count, dimensions, budget, weighted):
    limit_spans(monkeypatch, budget)
    dag, ranks, fips = random_drawing(count, dimensions)
    weights = random_weights(count, weighted)
    expected = weight_of(fips, weights)
    assert count_fips(dag, ranks, weights) == FipCount(expected, True, expected, expected)


@pytest.mark.parametrize("budget", [0, 1000])
def test_a_weight_whose_square_overflows_is_counted(monkeypatch, budget):
    limit_spans(monkeypatch, budget)
    dag = Dag.of_edges(3, np.array([0]), np.array([1]))
    ranks = np.array([[0, 0], [1, 1], [2, 2]], np.int32)
    assert count_fips(dag, ranks, np.array([2**40, 1, 3])).value == 3 * 2**40 + 3


@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize("spent", [("_STEPS", "_STEPS_PER_NODE"), ("_VISITS", "_VISITS_PER_ITEM")])
def test_a_count_that_costs_too_much_is_a_labelled_estimate(monkeypatch, spent, weighted):
    limit_spans(monkeypatch, 0)
    for allowance in spent:
        monkeypatch.setattr(counting, allowance, 0)
    dag, ranks, fips = random_drawing(900, 3)
    weights = random_weights(900, weighted)
    expected, estimate = weight_of(fips, weights), count_fips(dag, ranks, weights)
    assert not estimate.exact
    assert 0.9 * expected < estimate.low <= estimate.value <= estimate.high < 1.1 * expected
    assert estimate == count_fips(dag, ranks, weights)


def test_the_interval_usually_holds_the_true_count(monkeypatch):
    monkeypatch.setattr(counting, "_STEPS", -(10**9))
    dag, ranks, fips = random_drawing(200, 3)
    held = 0
    for seed in range(100):
        monkeypatch.setattr(counting, "_SEED", seed)
        estimate = count_fips(dag, ranks)
        held += estimate.low <= fips.sum() <= estimate.high
    assert held >= 92


def test_a_sample_without_fips_does_not_claim_that_there_are_none(monkeypatch):
    monkeypatch.setattr(counting, "_STEPS", -(10**9))
    nodes = np.arange(100, dtype=np.int32)
    estimate = count_fips(Dag.of_edges(100, nodes[:-1], nodes[1:]), nodes[:, None])
    assert (estimate.value, estimate.exact, estimate.low) == (0, False, 0)
    assert estimate.high > 0


@pytest.mark.parametrize(("count", "dimensions"), [(0, 2), (1, 1), (30, 1), (600, 2), (1100, 5)])
def test_every_fip_is_listed_once(count, dimensions):
    dag, ranks, fips = random_drawing(count, dimensions)
    assert sorted(iter_fips(dag, ranks)) == [tuple(pair) for pair in np.argwhere(fips).tolist()]


def test_the_first_of_billions_of_fips_come_without_the_rest():
    nodes = np.arange(100_000, dtype=np.int32)
    first = set(islice(iter_fips(Dag.of_edges(len(nodes), nodes[:0], nodes[:0]), nodes[:, None]), 10))
    assert len(first) == 10
    assert all(source < target for source, target in first)


@pytest.mark.parametrize("spare", [-200, -1, 0, 1])
def test_a_sample_holds_distinct_fips_and_says_whether_it_has_all(spare):
    dag, ranks, fips = random_drawing(600, 8)
    sample, complete = sample_fips(dag, ranks, fips.sum() + spare)
    assert len(sample) == len(np.unique(sample, axis=0)) == fips.sum() + min(spare, 0)
    assert fips[sample[:, 0], sample[:, 1]].all()
    assert complete == (spare >= 0)


def test_a_sample_that_ran_out_of_work_is_not_complete(monkeypatch):
    monkeypatch.setattr(counting, "_SAMPLE_VISITS", 0)
    dag, ranks, fips = random_drawing(600, 8)
    sample, complete = sample_fips(dag, ranks, 10**6)
    assert 0 < len(sample) < fips.sum()
    assert not complete
