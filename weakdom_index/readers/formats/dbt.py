"""The lineage in dbt's manifest.json."""

from typing import Any

from ...errors import InputError
from ..core.options import Options, shown
from ..core.sinks import GraphSink


def fits(document: dict[str, Any]) -> bool:
    metadata = document.get("metadata")
    return "parent_map" in document or (isinstance(metadata, dict) and "dbt_schema_version" in metadata)


def read(document: dict[str, Any], options: Options, sink: GraphSink) -> list[str]:
    parents_of = document.get("parent_map")
    if not isinstance(parents_of, dict):
        raise InputError("it has no parent_map; pass the target/manifest.json that 'dbt parse' writes")
    sources: list[Any] = []
    targets: list[str] = []
    for node, parents in parents_of.items():
        if not isinstance(parents, list) or not all(isinstance(parent, str) and parent for parent in parents):
            raise InputError(f"the parents of {shown(node)} are not a list of names; run 'dbt parse' again")
        sources += parents
        targets += [node] * len(parents)
    sink.add_nodes(list(parents_of), lambda row: f"entry {row + 1} of parent_map")
    sink.add_edges(sources, targets, lambda row: f"the parents of {shown(targets[row])}")
    return ["from upstream to downstream"]
