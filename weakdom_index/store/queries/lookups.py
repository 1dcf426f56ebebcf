"""Queries that the database answers."""

from collections import defaultdict, deque
from collections.abc import Hashable, Iterable, Sequence
from contextlib import suppress
from operator import itemgetter
from typing import Any

import numpy as np

from ...dag.arrays import Bools
from ...errors import NodeNotFound
from ...index.queries import Explanation, same_key
from ..handle import Handle
from ..model.keys import to_json
from ..rendering.statements import NOTHING, Fill

_PAIRS_IN_A_STATEMENT = 50_000
_ALL_NODES = 2**31 - 1
_YES, _NO_SOURCE, _NO_TARGET = 1, 2, 3


def _answer(outcome: int, source: Hashable, target: Hashable, missing_ok: bool) -> bool:
    if outcome < _NO_SOURCE:
        return outcome == _YES
    if not missing_ok:
        raise NodeNotFound(source if outcome == _NO_SOURCE else target)
    return same_key(source, target)


def _ends(handle: Handle, source: Hashable, target: Hashable) -> dict[str, str | None]:
    return {"source": handle.codec.encode(source), "target": handle.codec.encode(target)}


def normal(handle: Handle, nodes: Sequence[Any], spelled: bool = False) -> list[Any]:
    """The nodes' texts.

    Where case is ignored, they are in lower case, or else ``spelled`` as in the table.
    """
    texts = list(map(handle.codec.encode, nodes))
    if not handle.definition.ignores_case:
        return texts
    return [text for (text,) in handle.ask("lookups.normal", {"spelled": spelled}, starts=to_json(texts))]


def contains(handle: Handle, node: object) -> bool:
    with suppress(NodeNotFound):  # of a kind that the graph lacks
        return bool(handle.ask("lookups.contains", source=handle.codec.encode(node))[0][0])
    return False


def reaches(handle: Handle, source: Hashable, target: Hashable, missing_ok: bool) -> bool:
    rows = handle.ask("lookups.reaches", **_ends(handle, source, target))
    return _answer(rows[0][0], source, target, missing_ok)


def reaches_many(handle: Handle, sources: Sequence[Any], targets: Sequence[Any], missing_ok: bool) -> Bools:
    pairs = list(zip(map(handle.codec.encode, sources), map(handle.codec.encode, targets), strict=True))
    outcomes = np.empty(len(pairs), np.int8)
    for start in range(0, len(pairs), _PAIRS_IN_A_STATEMENT):
        rows = slice(start, start + _PAIRS_IN_A_STATEMENT)
        outcomes[rows] = [row[0] for row in handle.ask("lookups.reaches_many", pairs=to_json(pairs[rows]))]
    answers: Bools = outcomes == _YES
    for row in np.flatnonzero(outcomes >= _NO_SOURCE).tolist():
        answers[row] = _answer(outcomes[row], sources[row], targets[row], missing_ok)
    return answers


def explain(handle: Handle, source: Hashable, target: Hashable, missing_ok: bool) -> Explanation:
    ((outcome, pending, apart, searched),) = handle.ask(
        "lookups.explain", most=_ALL_NODES, **_ends(handle, source, target)
    )
    answer = _answer(outcome, source, target, missing_ok)
    if outcome >= _NO_SOURCE:
        return Explanation(answer, "missing")
    if pending or searched is None:
        return Explanation(answer, "changes")
    return Explanation(answer, "search" if searched else "dominance" if apart else "spans", searched)


def path(handle: Handle, source: Hashable, target: Hashable, missing_ok: bool) -> list[Any] | None:
    if not reaches(handle, source, target, missing_ok):
        return None
    ends = dict(zip(("source", "target"), normal(handle, [source, target], spelled=True), strict=True))
    if ends["source"] == ends["target"]:
        return [source]
    edges = [(str(above), str(below)) for above, below in handle.ask("lookups.path_edges", **ends)]
    texts = shortest_path(edges, ends["source"], ends["target"])  # None if an edge has just gone
    return None if texts is None else handle.codec.decode(texts)


def shortest_path(edges: Iterable[tuple[Any, Any]], source: Any, target: Any) -> list[Any] | None:
    parents = defaultdict(list)
    for above, below in sorted(edges):
        parents[below].append(above)
    following, queue = {target: target}, deque([target])
    while queue and source not in following:
        node = queue.popleft()
        for parent in parents[node]:
            if parent not in following:
                following[parent] = node
                queue.append(parent)
    if source not in following:
        return None
    nodes = [source]
    while nodes[-1] != target:
        nodes.append(following[nodes[-1]])
    return nodes


def _ask_about(
    handle: Handle,
    nodes: Sequence[Any],
    missing_ok: bool,
    name: str,
    fill: Fill = NOTHING,
    limit: int | None = None,
) -> tuple[list[Any], list[Any]]:
    """A statement's rows, and those of its ``nodes`` that the graph lacks."""
    texts = list(map(handle.codec.encode, nodes))
    source, target = texts[0] if texts else None, texts[-1] if texts else None
    rows = handle.ask(name, fill, starts=to_json(texts), source=source, target=target, limit=limit)
    if None not in map(itemgetter(0), rows):
        return rows, []
    missing = [nodes[place] for place in sorted(row[1] for row in rows if row[0] is None)]
    if not missing_ok:
        raise NodeNotFound(missing[0])
    return [row for row in rows if row[0] is not None], missing


def _nodes(handle: Handle, rows: list[Any]) -> set[Any]:
    return set(handle.codec.decode(map(itemgetter(0), rows)))


def listing(
    handle: Handle,
    nodes: Sequence[Any],
    way: str,
    include_self: bool,
    missing_ok: bool,
    limit: int | None,
    kind: str | None = None,
) -> set[Any]:
    """With a ``kind``, nodes of other kinds may be missing."""
    fill = {"way": way, "many": len(nodes) != 1, "include_self": include_self, "limited": limit is not None}
    rows, missing = _ask_about(
        handle, nodes, missing_ok, "lookups.listing", fill | {"counted": False, "kind": kind}, limit
    )
    return _nodes(handle, rows).union(missing) if include_self and missing else _nodes(handle, rows)


def count(handle: Handle, node: Hashable, way: str, missing_ok: bool, limit: int | None) -> int:
    fill = {"way": way, "many": False, "include_self": False, "limited": limit is not None, "counted": True}
    rows, _ = _ask_about(handle, [node], missing_ok, "lookups.listing", fill, limit)
    return int(rows[0][0])


def depths(handle: Handle, node: Hashable, way: str, missing_ok: bool, limit: int | None) -> dict[Any, int]:
    rows, missing = _ask_about(handle, [node], missing_ok, "lookups.depths", {"way": way}, limit)
    if missing:
        return {node: 0}
    rows.sort(key=itemgetter(1))
    return dict(zip(handle.codec.decode(map(itemgetter(0), rows)), map(itemgetter(1), rows), strict=True))


def distance(handle: Handle, source: Hashable, target: Hashable, missing_ok: bool) -> int | None:
    rows, missing = _ask_about(handle, [source, target], missing_ok, "lookups.distance")
    if missing:
        return 0 if same_key(source, target) else None
    return None if rows[0][0] < 0 else int(rows[0][0])


def between(handle: Handle, source: Hashable, target: Hashable, missing_ok: bool) -> set[Any]:
    rows, missing = _ask_about(handle, [source, target], missing_ok, "lookups.between")
    if missing:
        return {source} if same_key(source, target) else set()
    return _nodes(handle, rows)


def common(handle: Handle, nodes: Sequence[Any], lowest: bool, missing_ok: bool) -> set[Any]:
    name = "lowest" if lowest else "common_ancestors"
    rows, missing = _ask_about(handle, nodes, missing_ok, "lookups.common", {"name": name})
    if missing:
        return {missing[0]} if all(same_key(missing[0], node) for node in nodes) else set()
    return _nodes(handle, rows)


def subgraph(
    handle: Handle, nodes: Sequence[Any], way: str, missing_ok: bool, limit: int | None
) -> tuple[list[Any], list[tuple[Any, Any]]]:
    """Nodes and edges are sorted, so that a drawing of them does not change with the database's plan."""
    fill = {"way": way, "limited": limit is not None}
    rows, missing = _ask_about(handle, nodes, missing_ok, "lookups.subgraph", fill, limit)
    texts = [source for source, _, target in rows if target is None]
    key_of = dict(zip(texts, handle.codec.decode(texts), strict=True))
    edges = [(key_of[source], key_of[target]) for source, _, target in rows if target is not None]
    return sorted(key_of.values()) + missing, sorted(edges)


def extremes(handle: Handle, name: str) -> set[Any]:
    return _nodes(handle, handle.ask("extremes.query", {"name": name}))
