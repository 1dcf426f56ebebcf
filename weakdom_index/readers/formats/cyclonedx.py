"""The dependencies in a CycloneDX bill of materials."""

from typing import Any

from ...errors import InputError
from ..core.labels import Labelled
from ..core.objects import objects, text_list, texts
from ..core.options import Options
from ..core.sinks import GraphSink


def fits(document: dict[str, Any]) -> bool:
    return "bomFormat" in document or document.keys() >= {"specVersion", "dependencies"}


def read(document: dict[str, Any], options: Options, sink: GraphSink) -> list[str]:
    if document.get("dependencies") is None:
        raise InputError('the SBOM has no "dependencies"; make it with a tool that records them')
    found = Labelled(options.label, "name")
    metadata = document.get("metadata")
    waiting = [document, metadata.get("component") if isinstance(metadata, dict) else None]
    for holder in waiting:
        if isinstance(holder, dict):
            waiting += objects(holder, "components") + objects(holder, "services")
            if holder.get("bom-ref"):
                found.add_node(holder["bom-ref"], holder)
    dependencies = objects(document, "dependencies")
    for number, (ref, entry) in enumerate(
        zip(texts(dependencies, "ref", "dependency"), dependencies, strict=True), 1
    ):
        needed = text_list(entry, "dependsOn", f"dependency {number}")
        found.nodes.append(ref)
        found.sources += [ref] * len(needed)
        found.targets += needed
    return ["from package to dependency", *found.deliver(sink)]
