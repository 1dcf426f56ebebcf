import pytest

from weakdom_index.readers import read

pytestmark = pytest.mark.real_graphs


@pytest.mark.parametrize(
    ("name", "nodes", "edges"),
    [
        ("arxiv.gra.gz", 6_000, 66_707),
        ("kegg.gra.gz", 3_617, 3_908),
        ("citeseer-694k.gra.gz", 693_947, 312_282),
        ("uniprot-1600k.gra.gz", 1_595_444, 1_595_442),
        ("git-commits.tsv.gz", 81_966, 103_233),
        ("debian-deps.tsv.gz", 58_102, 248_514),
        ("wf-montage.tsv.gz", 1_738, 4_698),
    ],
)
def test_known_counts(graphs_folder, name, nodes, edges):
    graph = read(graphs_folder / name)
    assert (len(graph.nodes), len(graph.edges)) == (nodes, edges)


@pytest.mark.parametrize(
    ("original", "derived", "isolated"),
    [("hp.obo.gz", "hpo.tsv.gz", 0), ("dbt-shopify.manifest.json.gz", "dbt-shopify.tsv.gz", 43)],
)
def test_originals_give_the_edges_of_their_edge_lists(graphs_folder, original, derived, isolated):
    graph, expected = read(graphs_folder / "originals" / original), read(graphs_folder / derived)
    assert set(graph.edges) == set(expected.edges)
    assert len(graph.nodes) == len(expected.nodes) + isolated
