"""Slow, plain answers that share no code with the package."""

from functools import reduce
from itertools import combinations, combinations_with_replacement, permutations
from operator import and_

import networkx as nx
import numpy as np


def paths(graph):
    return {(source, target) for source in graph for target in nx.descendants(graph, source)}


def cost(pairs, weights=None):
    weights = weights or {}
    return sum(weights.get(low, 1) * weights.get(high, 1) for low, high in pairs)


def node_cost(pairs, weights=None):
    return sum((weights or {}).get(node, 1) for node in {node for pair in pairs for node in pair})


COSTS = {"fips": cost, "nodes": node_cost}


def brute_force(graph, dimensions, weights=None, objective="fips"):
    """The paper's algorithm for one quotient: try every choice of topological orders."""
    joined = paths(graph)
    falsely_implied = [
        frozenset(combinations(order, 2)) - joined for order in nx.all_topological_sorts(graph)
    ]
    choices = combinations_with_replacement(falsely_implied, dimensions)
    return min(COSTS[objective](fips, weights) for fips in {reduce(and_, choice) for choice in choices})


def checked_ranks(graph, drawing):
    """The nodes' ranks as an array, after asserting that each dimension is a topological order."""
    coordinates = drawing.coordinates
    ranks = np.array([coordinates[node] for node in graph]).reshape(len(graph), drawing.dimensions)
    assert (np.sort(ranks, axis=0) == np.arange(len(graph))[:, None]).all()
    row = {node: place for place, node in enumerate(graph)}
    sources, targets = np.array([(row[u], row[v]) for u, v in graph.edges], int).reshape(-1, 2).T
    assert (ranks[sources] < ranks[targets]).all()
    return ranks


def fips_of(graph, drawing):
    nodes, ranks = list(graph), checked_ranks(graph, drawing)
    below = np.argwhere((ranks[:, None] < ranks[None]).all(axis=2)).tolist()
    return {(nodes[low], nodes[high]) for low, high in below} - paths(graph)


def strong_modules(graph):
    """Each module that overlaps no other, with its kind."""
    joined = paths(graph)
    relation = {(u, v): ((u, v) in joined) - ((v, u) in joined) for u, v in permutations(graph, 2)}

    def smallest_module(nodes):
        while splitters := {u for u in graph if u not in nodes and len({relation[u, v] for v in nodes}) > 1}:
            nodes = nodes | splitters
        return frozenset(nodes)

    def components(nodes, comparable):
        links = nx.Graph((u, v) for u, v in combinations(nodes, 2) if bool(relation[u, v]) == comparable)
        links.add_nodes_from(nodes)
        return list(map(frozenset, nx.connected_components(links)))

    kinds, stack = {}, [frozenset(graph)]
    while stack:
        nodes = stack.pop()
        if len(nodes) == 1:
            kinds[nodes], parts = "leaf", []
        elif len(parts := components(nodes, True)) > 1:
            kinds[nodes] = "parallel"
        elif len(parts := components(nodes, False)) > 1:
            kinds[nodes] = "series"
        else:
            # Two nodes share a child of a prime module just when a smaller module holds both.
            together = nx.Graph(
                pair for pair in combinations(nodes, 2) if smallest_module(set(pair)) != nodes
            )
            together.add_nodes_from(nodes)
            kinds[nodes], parts = "prime", map(frozenset, nx.connected_components(together))
        stack.extend(parts)
    return kinds
