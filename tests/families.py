"""Families of DAGs. Each generator returns a networkx DiGraph on the nodes 0..n-1."""

import random
from functools import cache
from itertools import combinations, product

import networkx as nx
import numpy as np

from weakdom_index.dag.adjacency import Dag


def digraph(count, edges=()):
    graph = nx.DiGraph()
    graph.add_nodes_from(range(count))
    graph.add_edges_from(edges)
    return graph


def as_dag(graph):
    sources, targets = np.array(list(graph.edges), np.int32).reshape(-1, 2).T
    return Dag.of_edges(len(graph), sources, targets)


def shuffled(graph, seed):
    names = random.Random(seed).sample(range(len(graph)), len(graph))
    return digraph(len(graph), ((names[source], names[target]) for source, target in graph.edges))


def chain(count):
    return digraph(count, ((node, node + 1) for node in range(count - 1)))


def chevron():
    return digraph(6, [(0, 1), (0, 2), (1, 4), (2, 5), (3, 4), (3, 5)])


def fence(count):
    """A zigzag: prime from 4 nodes up, and of dimension 2."""
    return digraph(count, ((node + node % 2, node + 1 - node % 2) for node in range(count - 1)))


def crown(n, k):
    side = n + k
    return digraph(2 * side, ((i, side + j) for i, j in product(range(side), repeat=2) if (j - i) % side > k))


def standard_example(n):
    return crown(n, 0)


def grid(*lengths):
    """The product of chains."""
    number = {point: node for node, point in enumerate(product(*map(range, lengths)))}
    steps = (
        (point, (*point[:axis], point[axis] + 1, *point[axis + 1 :]))
        for point in number
        for axis in range(len(lengths))
    )
    return digraph(len(number), ((number[low], number[high]) for low, high in steps if high in number))


def boolean_lattice(n):
    return grid(*[2] * n)


def incidence_order(n):
    """From the vertices of the complete graph to its edges."""
    pairs = list(combinations(range(n), 2))
    return digraph(n + len(pairs), ((end, n + edge) for edge, pair in enumerate(pairs) for end in pair))


def small_primes():
    return [fence(4), fence(5), chevron(), standard_example(3), standard_example(4), crown(3, 1)]


def random_dag(count, density, seed):
    rng = random.Random(seed)
    edges = [pair for pair in combinations(range(count), 2) if rng.random() < density]
    return shuffled(digraph(count, edges), seed)


def sparse_dag(count, edge_count, seed):
    ends = np.sort(np.random.default_rng(seed).integers(count, size=(edge_count, 2)))
    return shuffled(digraph(count, ends[ends[:, 0] < ends[:, 1]].tolist()), seed)


def random_forest(count, seed):
    rng = random.Random(seed)
    edges = [(rng.randrange(node), node) for node in range(1, count) if rng.random() < 0.95]
    return shuffled(digraph(count, edges), seed)


def random_plane_order(count, seed):
    """The covering edges of a random order of dimension at most 2."""
    height = np.random.default_rng(seed).permutation(count)
    edges = []
    for low in range(count):
        above = low + np.flatnonzero(height[low:] > height[low])
        covers = above[height[above] == np.minimum.accumulate(height[above])]
        edges.extend((low, high) for high in covers.tolist())
    return shuffled(digraph(count, edges), seed)


def planted_order(count, dimensions, seed):
    """Random points, joined where one is below another in every dimension, so that no fip is needed."""
    points = np.random.default_rng(seed).random((count, dimensions))
    return digraph(count, np.argwhere((points[:, None] < points[None]).all(axis=2)).tolist())


def near_tree(count, second_parents, seed):
    """A random tree in which a share of the nodes have a second parent."""
    rng = random.Random(seed)
    children = [node for node in range(1, count) for _ in range(1 + (rng.random() < second_parents))]
    return shuffled(digraph(count, ((rng.randrange(child), child) for child in children)), seed)


def substitute(outer, modules):
    """Replace node i of ``outer`` by ``modules[i]``, numbering the modules' nodes in turn."""
    graph = nx.disjoint_union_all(modules)
    first = np.cumsum([0, *map(len, modules)]).tolist()
    for low, high in outer.edges:
        sinks = [first[low] + node for node, degree in modules[low].out_degree if degree == 0]
        sources = [first[high] + node for node, degree in modules[high].in_degree if degree == 0]
        graph.add_edges_from(product(sinks, sources))
    return graph


def composition(count, seed, primes=()):
    """A random nest of series, parallel and the given prime pieces, with a few edges for each node."""
    rng = random.Random(seed)
    pieces = [chain(2), chain(3), digraph(2), digraph(3), *primes]
    parts = [([node], [node]) for node in range(count)]  # the sources and sinks of each finished part
    edges = []
    while len(parts) > 1:
        piece = rng.choice([piece for piece in pieces if len(piece) <= len(parts)])
        chosen = []
        for _ in piece:
            place = rng.randrange(len(parts))
            parts[place], parts[-1] = parts[-1], parts[place]
            chosen.append(parts.pop())
        for low, high in piece.edges:
            edges.extend(product(chosen[low][1], chosen[high][0]))
        sources = [node for place in piece if not piece.pred[place] for node in chosen[place][0]]
        sinks = [node for place in piece if not piece.succ[place] for node in chosen[place][1]]
        parts.append((sources, sinks))
    return shuffled(digraph(count, edges), seed)


def with_shortcuts(graph, share, seed):
    """The same order, with a share of the edges that its paths imply."""
    rng = random.Random(seed)
    implied = sorted(nx.transitive_closure_dag(graph).edges)
    return digraph(len(graph), [*graph.edges, *(edge for edge in implied if rng.random() < share)])


def changed(graph, count, seed, kind="ordinary"):
    """A copy after some changes, and each of its nodes' number before them, or -1.

    "ordinary" changes are 85% new leaves, 10% deleted leaves and 5% moves of a node to one new parent.
    "edges" are additions and removals of random edges, half each.
    """
    rng, graph, nodes = random.Random(seed), graph.copy(), list(graph)
    before = len(nodes)
    edges = list(graph.edges)
    for turn in range(count):
        share = turn * 7 % 20 / 20
        node, other = rng.sample(nodes, 2)
        if kind == "edges" and turn % 2:
            graph.remove_edges_from([rng.choice(edges)])
        elif kind == "edges":
            graph.add_edge(*((other, node) if nx.has_path(graph, other, node) else (node, other)))
        elif share < 0.85:
            nodes.append(before + turn)
            graph.add_edge(node, before + turn)
        elif share < 0.95:
            leaf = rng.choice([node for node in nodes if not graph.succ[node]])
            nodes.remove(leaf)
            graph.remove_node(leaf)
        else:
            node, other = (other, node) if nx.has_path(graph, node, other) else (node, other)
            graph.remove_edges_from(list(graph.in_edges(node)))
            graph.add_edge(other, node)
    number = {node: place for place, node in enumerate(nodes)}
    renumbered = digraph(len(nodes), ((number[low], number[high]) for low, high in graph.edges))
    return renumbered, np.array([node if node < before else -1 for node in nodes])


@cache
def posets(count):
    """One transitively closed DAG for each unlabelled poset on ``count`` points."""
    if count == 0:
        return [digraph(0)]
    found = {}
    for smaller in posets(count - 1):
        for size in range(count):
            for below in map(set, combinations(smaller, size)):
                if all(below.issuperset(smaller.pred[node]) for node in below):
                    poset = digraph(count, [*smaller.edges, *((node, count - 1) for node in below)])
                    degrees = sorted((poset.in_degree[node], poset.out_degree[node]) for node in poset)
                    alike = found.setdefault(tuple(degrees), [])
                    if not any(nx.is_isomorphic(poset, other) for other in alike):
                        alike.append(poset)
    return [poset for alike in found.values() for poset in alike]
