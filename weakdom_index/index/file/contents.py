"""An index as facts and named arrays, and back. docs/reference/index-file.md describes them."""

from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...dag.adjacency import Adjacency, Digraph
from ...dag.arrays import MAX_COUNT
from ...dag.cycles import condense
from ...dag.graph import Graph, digraph_of, keys_of
from ...dag.keys import Keys, keys_from_arrays, keys_to_arrays
from ...drawing.drawing import Drawing, parts_of
from ...drawing.fips.counting import FipCount
from ...drawing.layout import Layout
from ...drawing.options import OBJECTIVES
from ...errors import InputError
from ...threads import map_threads
from ..labels import LABEL_INTS, LABEL_RANKS, Deferred, Packed
from ..landmarks import LINE_WORDS, MOST_LANDMARKS, NO_LANDMARKS, Landmarks
from . import checks_cy
from .container import Contents, Malformed, damage, decode, require

_MOST_DIMENSIONS = 1 << 16
_EDGES_FOR_THREADS = 1 << 17
_KEYS = "keys."


def contents_of(drawing: Drawing, packed: Packed) -> Contents:
    graph, _, layout = parts_of(drawing)
    digraph = digraph_of(graph)
    kind, key_arrays = keys_to_arrays(keys_of(graph))
    arrays: dict[str, NDArray[Any]] = {_KEYS + name: array for name, array in key_arrays.items()}
    for way, adjacency in ("down", digraph.down), ("up", digraph.up):
        arrays |= {f"{way}.start": adjacency.start, f"{way}.neighbours": adjacency.neighbours}
    arrays |= {"labels": packed.labels, "lists": packed.lists, "later_ranks": packed.later_ranks}
    if len(packed.landmarks.masks):
        arrays |= {"landmarks.masks": packed.landmarks.masks, "landmarks.places": packed.landmarks.places}
    return Contents({"keys": kind, "dimensions": drawing.dimensions, **_known_facts(layout)}, arrays)


def _known_facts(layout: Layout) -> dict[str, Any]:
    """Leaves out what has yet to be worked out, as that can take longer than the build."""
    fips, bound = layout.known_so_far()
    return {
        "objective": layout.objective,
        "k": None if layout.k is None else int(layout.k),
        "tree_is_complete": bool(layout.tree_is_complete),
        "fips": None if fips is None else [int(fips.value), int(fips.low), int(fips.high)],
        "fips_exact": fips is not None and bool(fips.exact),
        "lower_bound": None if bound is None else int(bound),
    }


def read_contents(buffer: Any, name: str) -> tuple[Deferred, Packed]:
    """Parts on which no query can crash or hang. Raises InputError, which starts with ``name``."""
    try:
        contents = decode(buffer)
        _check_facts(contents.facts)
        keys = _read_keys(contents)
        count, later = len(keys), max(contents.facts["dimensions"] - LABEL_RANKS, 0)
        down, up = (
            Adjacency(
                _array(contents, f"{way}.start", count + 1), _array(contents, f"{way}.neighbours", None)
            )
            for way in ("down", "up")
        )
        packed = Packed(
            _array(contents, "labels", count, LABEL_INTS),
            _array(contents, "lists", None, 2),
            _array(contents, "later_ranks", count, later),
            contents.facts["dimensions"],
            _read_landmarks(contents, count),
        )
        _check_arrays(down, up, packed)
    except Malformed as fault:
        raise InputError(f"{name} {fault}") from None
    graph = Graph(keys, Digraph(down, up))
    return Deferred(graph, partial(_read_drawing, graph, packed, contents.facts, name)), packed


def _check_facts(facts: dict[str, Any]) -> None:
    def is_count(value: object) -> bool:
        return type(value) is int and value >= 0

    fips = facts.get("fips", ())
    require(
        is_count(facts.get("dimensions"))
        and 1 <= facts["dimensions"] <= _MOST_DIMENSIONS
        and all(facts.get(name, ()) is None or is_count(facts.get(name)) for name in ("k", "lower_bound"))
        and all(type(facts.get(name)) is bool for name in ("tree_is_complete", "fips_exact"))
        and facts.get("objective") in OBJECTIVES
        and (fips is None or (type(fips) is list and len(fips) == 3 and all(map(is_count, fips)))),
        "the facts of its drawing cannot be read",
    )


def _read_keys(contents: Contents) -> Keys:
    arrays = {name[len(_KEYS) :]: array for name, array in contents.arrays.items() if name.startswith(_KEYS)}
    try:
        return keys_from_arrays(contents.facts.get("keys", ""), arrays)
    except ValueError as fault:
        raise damage(str(fault)) from None


def _read_landmarks(contents: Contents, count: int) -> Landmarks:
    if "landmarks.masks" not in contents.arrays:
        return NO_LANDMARKS
    words = contents.arrays["landmarks.masks"].shape[-1]
    masks = _array(contents, "landmarks.masks", count, words, kind=np.uint64)
    places = _array(contents, "landmarks.places", count)
    within = places.view(np.uint32).max(initial=0) <= 128 * words
    require(
        within and 0 < words <= MOST_LANDMARKS // 64 and words % LINE_WORDS == 0,
        "its landmarks are out of place",
    )
    return Landmarks(masks, places)


def _array(
    contents: Contents, name: str, rows: int | None, *width: int, kind: Any = np.int32
) -> NDArray[Any]:
    array = contents.arrays.get(name)
    if array is None or array.dtype != kind or array.shape[1:] != width:
        raise damage(f"its array {name} is missing, or of the wrong type")
    require(
        len(array) == rows or (rows is None and len(array) <= MAX_COUNT), f"its array {name} is misshapen"
    )
    return array


def _check_arrays(down: Adjacency, up: Adjacency, packed: Packed) -> None:
    def check_edges() -> None:
        digest = checks_cy.digest_edges(*down, False)
        require(digest is not None and digest == checks_cy.digest_edges(*up, True), "its edges are no graph")
        require(checks_cy.edges_rise(packed.labels, *down), "its coordinates are not topological orders")

    def check_labels() -> None:
        require(checks_cy.are_labels(packed.labels, packed.lists), "its spans are out of place")

    threads = None if len(down.neighbours) >= _EDGES_FOR_THREADS else 1
    map_threads(lambda check: check(), [check_edges, check_labels], threads)


def _read_drawing(graph: Graph, packed: Packed, facts: dict[str, Any], name: str) -> Drawing:
    """A drawing's kernels trust more than a query's do, so the slower checks have waited until now."""
    digraph = digraph_of(graph)
    node_ranks = np.hstack([packed.labels[:, : min(facts["dimensions"], LABEL_RANKS)], packed.later_ranks])
    try:
        require(all(map(np.array_equal, digraph.up, digraph.down.transposed())), "its edges are no graph")
        condensation = condense(graph, "condense")
        if (ranks := condensation.orders_of(node_ranks)) is None:
            raise damage("its coordinates are not topological orders")
    except Malformed as fault:
        raise InputError(f"{name} {fault}") from None
    fips = facts["fips"] and FipCount(facts["fips"][0], facts["fips_exact"], *facts["fips"][1:])
    known = {fact: facts[fact] for fact in ("objective", "lower_bound", "k", "tree_is_complete")}
    layout = Layout.of_ranks(condensation.dag, ranks, condensation.sizes(), fips=fips, **known)
    return Drawing(graph, condensation, layout)
