"""The relationships in an SPDX bill of materials, version 2 or 3."""

from collections.abc import Iterator
from typing import Any

from ...errors import InputError
from ..core.labels import Labelled
from ..core.objects import objects, text_list, texts
from ..core.options import Options, listed, option, shown
from ..core.sinks import GraphSink

# Each of these says the same as another type, from the other end.
_INVERSES = {
    "DEPENDENCY_OF": "DEPENDS_ON",
    "PREREQUISITE_FOR": "HAS_PREREQUISITE",
    "CONTAINED_BY": "CONTAINS",
    "DESCRIBED_BY": "DESCRIBES",
    "GENERATED_FROM": "GENERATES",
    "DESCENDANT_OF": "ANCESTOR_OF",
}
_SCOPED = tuple(
    f"{scope}_DEPENDENCY_OF" for scope in ("BUILD", "DEV", "OPTIONAL", "PROVIDED", "TEST", "RUNTIME")
)
_DEPENDENCIES = (
    *("DEPENDS_ON", "HAS_PREREQUISITE", "STATIC_LINK", "DYNAMIC_LINK", *_SCOPED),
    *("dependsOn", "hasPrerequisite", "hasStaticLink", "hasDynamicLink"),
    *("hasOptionalDependency", "hasProvidedDependency"),
)
_NOTHING = ("NONE", "NOASSERTION", "NoneElement", "NoAssertionElement")


def fits(document: dict[str, Any]) -> bool:
    return "spdxVersion" in document or ("@graph" in document and "spdx.org" in str(document.get("@context")))


def read(document: dict[str, Any], options: Options, sink: GraphSink) -> list[str]:
    is_third = "@graph" in document
    wanted = {_INVERSES.get(name, name) for name in options.relations or _DEPENDENCIES}
    found = Labelled(options.label, "name")
    present: dict[str, None] = {}
    for source, kind, target in (_third if is_third else _second)(document):
        if kind in _INVERSES or kind in _SCOPED:
            source, kind, target = target, _INVERSES.get(kind, kind), source
        present[kind] = None
        if kind in wanted and not any(end.rpartition("/")[2] in _NOTHING for end in (source, target)):
            found.sources.append(source)
            found.targets.append(target)
    taken, others = (
        [kind for kind in present if kind in wanted],
        [kind for kind in present if kind not in wanted],
    )
    if not taken or (options.relations and len(taken) < len(wanted)):
        missing = shown(min(wanted - set(taken))) if options.relations else "between dependencies"
        mend = (
            f"{option('relations')} takes {listed(present)}"
            if present
            else "make it with a tool that records them"
        )
        raise InputError(f"the SBOM has no relationship {missing}; {mend}")
    _add_nodes(document, is_third, found)
    notes = [listed(taken) if options.relations else "from package to dependency"]
    if others and not options.relations:
        notes.append(f"without {listed(others)} unless {option('relations')} chooses")
    return notes + found.deliver(sink)


def _add_nodes(document: dict[str, Any], is_third: bool, found: Labelled) -> None:
    """Every package is a node, and any other element if an edge has it."""
    ends = {*found.sources, *found.targets}
    if is_third:
        elements = [
            (item.get("spdxId"), item, item.get("type") == "software_Package")
            for item in objects(document, "@graph")
        ]
    else:
        packages = objects(document, "packages")
        elements = [
            (key, item, True)
            for key, item in zip(texts(packages, "SPDXID", "package"), packages, strict=True)
        ]
        elements += [(item.get("SPDXID"), item, False) for item in objects(document, "files")]
    for key, item, is_package in elements:
        if is_package or (isinstance(key, str) and key in ends):
            found.add_node(key, item)


def _second(document: dict[str, Any]) -> Iterator[tuple[str, str, str]]:
    items = objects(document, "relationships")
    fields = ("spdxElementId", "relationshipType", "relatedSpdxElement")
    for source, kind, target in zip(*(texts(items, name, "relationship") for name in fields), strict=True):
        yield source, kind.strip().upper(), target


def _third(document: dict[str, Any]) -> Iterator[tuple[str, str, str]]:
    items = [item for item in objects(document, "@graph") if "relationshipType" in item]
    sources, kinds = (texts(items, name, "relationship") for name in ("from", "relationshipType"))
    for number, (source, kind, item) in enumerate(zip(sources, kinds, items, strict=True), 1):
        single = isinstance(item.get("to"), str)
        for target in [item["to"]] if single else text_list(item, "to", f"relationship {number}"):
            yield source, kind, target
