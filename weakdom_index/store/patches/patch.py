"""Working out a patch from the log, and writing it."""

import time
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from sqlalchemy import Connection

from ...errors import InputError
from ..builds.labels import PatchedSpans
from ..contents import log
from ..contents.record import BuildRecord, kept_ways
from ..handle import Handle
from ..model.keys import to_json
from ..model.ways import Way
from . import bounds
from .coordinates import Coordinates
from .reading import Difference, NeedsBuild, Node, Reader, TooCostly, as_array
from .spans import SpanPatch

# A logged edge costs a patch as much as 10 to 30 nodes cost a build. Few edges are patched in any graph.
_NODES_FOR_A_CHANGE, _FEW_CHANGES = 16, 256
_FEW_CHANGES_WITHOUT_INDEX = 32  # each is then looked up by a scan
# A way may follow this many edges, and some more for each change, before it is given up. In lineage of
# 100,000 nodes, one job changes up to 242 labels of descendants, and up to 96,000 of ancestors.
_EDGES_FOR_A_WAY, _EDGES_FOR_A_CHANGE = 4000, 32
_SHARE_OF_ALL_EDGES = 1 / 5  # to follow more costs about as much as a build


@dataclass(frozen=True)
class Patch:
    """``rows`` has each changed label's node and coordinates, and those other columns that differ."""

    build: int
    record: BuildRecord
    ways: list[Way]
    rows: dict[Node, dict[str, Any]]
    spans: dict[Way, dict[Node, PatchedSpans]]
    new_nodes: list[Node]
    gone_nodes: list[Node]


def work_out(
    handle: Handle, connection: Connection, build: int, record: BuildRecord, changes: list[log.Change]
) -> Patch:
    """Raises NeedsBuild."""
    logged = dict.fromkeys((source, target) for _, _, source, target in changes)
    is_unindexed = any(link.unindexed for link in handle.definition.attachments)
    most = _FEW_CHANGES_WITHOUT_INDEX if is_unindexed else _FEW_CHANGES + record.nodes // _NODES_FOR_A_CHANGE
    if len(logged) > most:
        raise NeedsBuild("much has changed")
    reader = Reader(handle, connection, build, record, kept_ways(handle, connection, build))
    difference = reader.difference(logged)
    _check_keys(handle, difference.new_nodes)
    usual = _EDGES_FOR_A_WAY + _EDGES_FOR_A_CHANGE * len(logged)
    utmost = usual + int(_SHARE_OF_ALL_EDGES * record.edges)
    coordinates = Coordinates(reader)
    coordinates.mend(difference, utmost)
    mended = _mend_ways(reader, coordinates, difference, usual, utmost)

    rows: dict[Node, dict[str, Any]] = {node: {} for node in coordinates.moved}
    spans = {way: _changed_spans(reader, way, each, difference.gone_nodes) for way, each in mended.items()}
    for way, each in mended.items():
        for node, place in each.places.items():
            rows.setdefault(node, {}).update(
                {f"{way}_{fact}": value for fact, value in place._asdict().items()}
            )
        for node, new in each.spans.items():
            rows[node][f"{way}_size"] = bounds.length(new) // record.spacing
    for node, row in rows.items():
        row |= {"node": str(node)} | {f"x{number}": value for number, value in enumerate(coordinates[node])}

    given_up = next((way for way in reader.ways if way not in mended), None)
    added_bounds = sum(len(each.new) - len(each.old) for way in spans.values() for each in way.values())
    wear = replace(
        record.wear,
        absorbed=record.wear.absorbed + len(changes),
        is_patched=record.wear.is_patched or bool(rows or difference.gone_nodes or given_up),
        moved=record.wear.moved + len(coordinates.moved),
        added_spans=record.wear.added_spans + added_bounds // 2,
    )
    added_edges = sum(1 if kind == "+" else -1 for _, kind, *ends in changes if None not in ends)
    record = replace(
        record,
        nodes=record.nodes + len(difference.new_nodes) - len(difference.gone_nodes),
        edges=max(record.edges + added_edges, 0),
        free={str(way): each.free for way, each in mended.items()},
        wear=replace(wear, given_up=given_up, given_up_at=time.time()) if given_up else wear,
    )
    return Patch(build, record, list(mended), rows, spans, difference.new_nodes, difference.gone_nodes)


def _check_keys(handle: Handle, nodes: list[Node]) -> None:
    """A build says what is wrong with a key that cannot be stored."""
    texts = list(map(str, nodes))
    with suppress(InputError, ValueError, TypeError):
        if handle.codec.encode_for_writing(handle.codec.decode(texts)) == texts:
            return
    raise NeedsBuild("a new key cannot be stored as it is")


def _mend_ways(
    reader: Reader, coordinates: Coordinates, difference: Difference, usual: int, utmost: int
) -> dict[Way, SpanPatch]:
    """One way can be cheap while the other is ruinous. That is left out if the first can do all lookups."""

    def attempt(way: Way, most_edges: int) -> SpanPatch | None:
        patch = SpanPatch(reader, coordinates, way, most_edges)
        with suppress(TooCostly):
            patch.mend(difference)
            return patch
        return None

    first = usual if len(reader.ways) > 1 else utmost
    mended = {way: patch for way in reader.ways if (patch := attempt(way, first))}
    for way in reader.ways:
        if way in mended or (way.back in mended and reader.is_complete(way.back)):
            continue
        if first == utmost or (patch := attempt(way, utmost)) is None:
            raise NeedsBuild("too many labels have changed")
        mended[way] = patch
    return mended


def _changed_spans(reader: Reader, way: Way, patch: SpanPatch, gone: list[Node]) -> dict[Node, PatchedSpans]:
    new = patch.spans | dict.fromkeys(gone, bounds.NONE)
    old = reader.spans(way, new)
    return {node: PatchedSpans(patch.place(node).position, old[node], new[node]) for node in new}


def write(handle: Handle, connection: Connection, patch: Patch) -> None:
    for way, spans in patch.spans.items():
        columns = handle.backend.labels.patch_spans(
            handle, connection, patch.build, way, list(spans.values())
        )
        for node, more in zip(spans, columns, strict=True):
            patch.rows.get(node, {}).update(more)
    if patch.rows:
        names = tuple(sorted({name for row in patch.rows.values() for name in row} - {"node"}))
        rows = to_json(list(patch.rows.values()))
        handle.run(connection, "patch_spans.write_labels", {"columns": names}, build=patch.build, rows=rows)
    if patch.gone_nodes:
        with handle.backend.sessions.by_index(connection):
            nodes = as_array(patch.gone_nodes)
            handle.run(connection, "patches.remove_labels", build=patch.build, nodes=nodes)
    record = patch.record
    handle.run(
        connection,
        "patches.set_build",
        build=patch.build,
        record=record.to_json(),
        nodes=record.nodes,
        patched=record.wear.is_patched,
        given_up=record.wear.given_up is not None,
        ways="both" if len(patch.ways) > 1 else str(patch.ways[0]),
    )
