import random

import networkx as nx
import pytest

import weakdom_index as wd

pytestmark = pytest.mark.real_graphs


def test_samples_from_every_graph_in_memory_and_stored(db, graphs_folder):
    files = sorted(graphs_folder.glob("*.gz"))
    assert files
    for file in files:
        graph = wd.read(file)
        oracle = nx.DiGraph(graph.edges)
        oracle.add_nodes_from(nodes := graph.nodes)
        stored = db.store.create(file.name, graph, build={"effort": "fast", "cycles": "condense"})
        indexes = wd.Index.build(graph, effort="fast", cycles="condense"), stored, stored.load()
        rng = random.Random(0)
        for source in rng.choices(nodes, k=12):
            below, above = nx.descendants(oracle, source), nx.ancestors(oracle, source)
            targets = rng.choices(nodes, k=200) + rng.choices([source, *below], k=200)
            for index in indexes:
                assert index.reaches_many([source] * 400, targets).tolist() == [
                    v in below or v == source for v in targets
                ]
                assert (index.descendants(source), index.ancestors(source)) == (below, above)
        db.store.drop(file.name)
