import io
import subprocess
import sys
from itertools import permutations
from xml.etree import ElementTree

import matplotlib
import networkx as nx
import numpy as np
import pytest
from matplotlib.figure import Figure

from weakdom_index.drawing.drawing import draw
from weakdom_index.drawing.fips import counting
from weakdom_index.drawing.plot import MOST_EDGES, MOST_FIPS
from weakdom_index.errors import InputError, NodeNotFound

STANDARD_EXAMPLE = nx.DiGraph((f"a{low}", f"b{high}") for low, high in permutations(range(5), 2))


@pytest.fixture(scope="module")
def drawing():
    return draw(STANDARD_EXAMPLE, dimensions=3, effort="fast")


def random_edges(nodes, edges):
    ends = np.sort(np.random.default_rng(0).integers(0, nodes, (edges, 2)), axis=1)
    return ends[ends[:, 0] < ends[:, 1]]


def layer(ax, name):
    (artist,) = (child for child in ax.get_children() if child.get_gid() == name)
    return artist


def dots(ax, name):
    return set(map(tuple, layer(ax, name).get_xydata().tolist()))


def lines(ax, name):
    return {tuple(map(tuple, line.tolist())) for line in layer(ax, name).get_segments()}


def legend(ax):
    return [text.get_text() for text in ax.get_legend().get_texts()]


def saved(ax, kind):
    stream = io.BytesIO()
    with matplotlib.rc_context({"svg.fonttype": "none"}):
        ax.figure.savefig(stream, format=kind)
    return stream.getvalue()


def true_fips(graph, drawing):
    ranks = {node: np.array(place) for node, place in drawing.coordinates.items()}
    pairs = permutations(graph, 2)
    return [(u, v) for u, v in pairs if (ranks[u] < ranks[v]).all() and not nx.has_path(graph, u, v)]


@pytest.mark.parametrize(("across", "up"), [(0, 1), (2, 0)])
def test_everything_is_drawn_at_its_coordinates(drawing, across, up):
    ax = drawing.plot((across, up))
    place = {node: (ranks[across], ranks[up]) for node, ranks in drawing.coordinates.items()}
    assert dots(ax, "nodes") == set(place.values())
    assert lines(ax, "edges") == {(place[u], place[v]) for u, v in STANDARD_EXAMPLE.edges}
    assert lines(ax, "fips") == {(place[u], place[v]) for u, v in true_fips(STANDARD_EXAMPLE, drawing)}
    assert {text.get_text(): text.xy for text in ax.texts} == place
    assert (ax.get_xlabel(), ax.get_ylabel()) == (f"dimension {across}", f"dimension {up}")
    assert legend(ax) == ["edge", "fip"]


def test_a_quadrant_tells_descendants_from_fips(drawing):
    fips = true_fips(STANDARD_EXAMPLE, drawing)
    node = fips[0][0]
    ax = drawing.plot(node=node)
    place = {key: ranks[:2] for key, ranks in drawing.coordinates.items()}
    assert tuple(layer(ax, "quadrant").get_xy().min(axis=0)) == place[node]
    assert dots(ax, "quadrant-descendants") == {place[v] for v in nx.descendants(STANDARD_EXAMPLE, node)}
    assert dots(ax, "quadrant-fips") == {place[v] for u, v in fips if u == node}


@pytest.mark.parametrize(
    ("key", "shown"),
    [
        ("$x$", "$x$"),
        (r"$\nonsense{$", r"$\nonsense{$"),
        ("<b>&amp;", "<b>&amp;"),
        ("a\x00\n\x1b\ud800\uffff", r"a\x00\n\x1b\ud800\uffff"),
        ("x" * 5000, "x" * 31 + "…"),
        (("a", 1), "('a', 1)"),
    ],
    ids=["maths", "bad maths", "markup", "controls", "long", "tuple"],
)
def test_keys_stay_text(key, shown):
    picture = ElementTree.fromstring(saved(draw([(key, "z")]).plot(node=key), "svg"))
    texts = {element.text for element in picture.findall(".//{*}text")}
    assert {shown, f"quadrant of {shown}"} <= texts


def test_labels_can_be_chosen(drawing):
    assert not drawing.plot(labels=False).texts
    assert [text.get_text() for text in drawing.plot(labels={"a0": "first"}).texts] == ["first"]
    chain = draw([(node, node + 1) for node in range(59)], effort="fast")
    assert not chain.plot().texts
    assert len(chain.plot(labels=True).texts) == 60


def test_a_cycle_is_one_point():
    ax = draw([("a", "b"), ("b", "a"), ("b", "c")], cycles="condense").plot(node="b")
    assert {text.get_text(): text.xy for text in ax.texts} == {"a and 1 more": (0, 0), "c": (1, 1)}
    assert dots(ax, "corner") == {(0, 0)}


def test_a_large_drawing_is_a_small_file_of_labelled_samples():
    ax = draw(random_edges(20_000, 30_000), effort="fast").plot()
    assert legend(ax) == [f"edge (a sample of {MOST_EDGES:,})", f"fip (a sample of {MOST_FIPS})"]
    assert (len(lines(ax, "edges")), len(lines(ax, "fips"))) == (MOST_EDGES, MOST_FIPS)
    picture = saved(ax, "svg")
    assert len(ElementTree.fromstring(picture).findall(".//*")) < 1000
    assert len(picture) < 2_000_000


def test_an_estimate_is_titled_as_one(monkeypatch):
    edges = random_edges(300, 600)
    assert "about" not in draw(edges, effort="fast").plot().get_title()
    monkeypatch.setattr(counting, "_STEPS", -(10**9))
    assert "about" in draw(edges, effort="fast").plot().get_title()


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("count", [0, 1, 2])
def test_a_graph_without_edges_can_be_saved(count):
    assert saved(draw(nx.empty_graph(count, nx.DiGraph)).plot(), "png").startswith(b"\x89PNG")


def test_given_axes_are_used(drawing):
    left, right = Figure().subplots(1, 2)
    assert drawing.plot(ax=right) is right
    assert right.has_data()
    assert not left.has_data()


@pytest.mark.parametrize("dimensions", [(0, 3), (-1, 0), (0,), (0, 1, 2), (0.0, 1), "01", 2])
def test_bad_dimensions_are_refused(drawing, dimensions):
    with pytest.raises(InputError, match="two numbers from 0 to 2"):
        drawing.plot(dimensions)


def test_one_dimension_is_plotted_against_itself():
    line = draw([("a", "b")], dimensions=1)
    with pytest.raises(InputError, match=r"such as \(0, 0\)"):
        line.plot((0, 1))
    assert dots(line.plot(), "nodes") == {(0, 0), (1, 1)}


def test_unknown_nodes_and_bad_labels_are_refused(drawing):
    with pytest.raises(NodeNotFound):
        drawing.plot(node="c0")
    with pytest.raises(NodeNotFound):
        drawing.plot(labels={"c0": "text"})
    with pytest.raises(InputError, match="pass True, False or a dict"):
        drawing.plot(labels=["a0"])


def test_a_missing_extra_is_named(drawing, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib.figure", None)
    with pytest.raises(InputError, match=r"weakdom-index\[plot\]"):
        drawing.plot()


def test_matplotlib_is_imported_late_and_pyplot_never():
    script = """
import sys
from weakdom_index.drawing.drawing import draw
print("matplotlib" in sys.modules)
draw([(0, 1)]).plot()
print("matplotlib.pyplot" in sys.modules)
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True).split() == ["False", "False"]
