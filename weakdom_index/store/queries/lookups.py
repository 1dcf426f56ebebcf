"""Queries that the database answers."""

import json
from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np
from sqlalchemy import Connection

from ...dag.arrays import Bools
from ...errors import NodeNotFound
from ...index.index import Index
from ...index.queries import Explanation, Step, same_key
from ..base.handle import Handle

_PAIRS_IN_A_STATEMENT = 50_000
_YES, _NO_SOURCE, _NO_TARGET = 1, 2, 3
_STEPS: dict[int, Step] = {-1: "changes", -2: "dominance", -3: "spans"}


def _answer(outcome: int, source: Hashable, target: Hashable, missing_ok: bool) -> bool:
    if outcome < _NO_SOURCE:
        return outcome == _YES
    if not missing_ok:
        raise NodeNotFound(source if outcome == _NO_SOURCE else target)
    return same_key(source, target)


def _ends(handle: Handle, source: Hashable, target: Hashable) -> dict[str, str | None]:
    return {"source": handle.codec.encode(source), "target": handle.codec.encode(target)}


def contains(handle: Handle, connection: Connection, node: object) -> bool:
    return bool(handle.run(connection, "queries.contains", source=handle.codec.encode(node)).scalar())


def reaches(
    handle: Handle, connection: Connection, source: Hashable, target: Hashable, missing_ok: bool
) -> bool:
    outcome = handle.run(connection, "queries.reaches_one", **_ends(handle, source, target)).scalar_one()
    return _answer(outcome, source, target, missing_ok)


def reaches_many(
    handle: Handle, connection: Connection, sources: Sequence[Any], targets: Sequence[Any], missing_ok: bool
) -> Bools:
    pairs = list(zip(map(handle.codec.encode, sources), map(handle.codec.encode, targets), strict=True))
    outcomes = np.empty(len(pairs), np.int8)
    for start in range(0, len(pairs), _PAIRS_IN_A_STATEMENT):
        rows = slice(start, start + _PAIRS_IN_A_STATEMENT)
        outcomes[rows] = (
            handle.run(connection, "queries.reaches_many", pairs=to_json(pairs[rows])).scalars().all()
        )
    answers: Bools = outcomes == _YES
    for row in np.flatnonzero(outcomes >= _NO_SOURCE).tolist():
        answers[row] = _answer(outcomes[row], sources[row], targets[row], missing_ok)
    return answers


def explain(
    handle: Handle, connection: Connection, source: Hashable, target: Hashable, missing_ok: bool
) -> Explanation:
    outcome, step = handle.run(connection, "queries.explain", **_ends(handle, source, target)).one()
    answer = _answer(outcome, source, target, missing_ok)
    if outcome >= _NO_SOURCE:
        return Explanation(answer, "missing")
    return Explanation(answer, _STEPS[step]) if step < 0 else Explanation(answer, "search", step)


def path(
    handle: Handle, connection: Connection, source: Hashable, target: Hashable, missing_ok: bool
) -> list[Any] | None:
    if not reaches(handle, connection, source, target, missing_ok):
        return None
    if same_key(source, target):
        return [source]
    ends = _ends(handle, source, target)
    between = Index.build(
        handle.run(connection, "queries.between", **ends), 1, "fast", "condense", span_budget=0
    )
    texts = between.path(ends["source"], ends["target"], missing_ok=True)  # None if an edge has just gone
    return None if texts is None else handle.codec.decode(texts)


def listing(
    handle: Handle,
    connection: Connection,
    nodes: Sequence[Any],
    way: str,
    include_self: bool,
    missing_ok: bool,
) -> set[Any]:
    texts = list(map(handle.codec.encode, nodes))
    starts = [text for text in texts if text is not None]
    rows = handle.run(
        connection,
        "queries.listing",
        way,
        len(starts) != 1,
        include_self,
        starts=to_json(starts),
        source=starts[0] if starts else None,
    ).all()
    unknown = {None, *(text for text, found in rows if not found)}
    missing = [node for node, text in zip(nodes, texts, strict=True) if text in unknown]
    if missing and not missing_ok:
        raise NodeNotFound(missing[0])
    found = set(handle.codec.decode([text for text, found in rows if found]))
    return found.union(missing) if include_self else found


def count(handle: Handle, connection: Connection, node: Hashable, way: str, missing_ok: bool) -> int:
    total, known = handle.run(connection, "queries.count", way, source=handle.codec.encode(node)).one()
    if not known and not missing_ok:
        raise NodeNotFound(node)
    return int(total)


def to_json(values: Sequence[Any]) -> str:
    return json.dumps(values, ensure_ascii=False, separators=(",", ":"))
