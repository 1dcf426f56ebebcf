"""Ontologies in the OBO format, through obonet."""

import io
import re
from collections.abc import Iterator

from ...errors import InputError
from ..core import limits, ontologies
from ..core.labels import Labelled
from ..core.libraries import parsing, require
from ..core.options import Options, option, shown
from ..core.sinks import GraphSink
from ..core.text import Text

_STANZA = re.compile(r"\[\w+\]")
_WORDS_IN = {"id": 1, "is_a": 1, "is_obsolete": 1, "relationship": 2}
_TRAILER = re.compile(r"\s[!{]")
_QUOTED = r'"(?:[^"\\]|\\.)*+"'
_QUALIFIERS = re.compile(rf'[^!{{]*+\{{((?:{_QUOTED}|[^"}}])*+)')
_QUALIFIER = re.compile(rf"\b(\w++)\s*+=\s*+({_QUOTED}|\w*+)")


def read(text: Text, options: Options, sink: GraphSink) -> list[str]:
    obonet = require("obonet", "obo")
    structure = io.StringIO()
    for line in _structure(text):
        limits.check_size(structure.tell(), limits.DOCUMENT_BYTES)
        structure.write(line)
    structure.seek(0)
    with parsing("OBO"):
        ontology = obonet.read_obo(structure, ignore_obsolete=False)
    spellings = {relation: [relation] for _, _, relation in ontology.edges}
    for typedef in ontology.graph["typedefs"]:
        # Some files call a relation part_of with the xref BFO:0000050, and others use that as its id.
        names = [typedef["id"], *typedef.get("synonym", ())]
        spellings[typedef["id"]] = sorted(names, key=lambda name: ":" in name)
    relations = ontologies.choose_relations(options, spellings)
    # A term that is only mentioned has no attributes, and counts only if a chosen relation leads to it.
    terms = {term: attributes for term, attributes in ontology.nodes.items() if attributes}
    obsolete = {term for term, attributes in terms.items() if attributes.get("is_obsolete") == "true"}
    if len(obsolete) == len(terms):
        raise InputError(f"it has no current [Term]; check the file, or name the right {option('format')}")
    found = Labelled(None, nodes=[term for term in terms if term not in obsolete])
    edges = ((parent, child) for child, parent, relation in ontology.edges if relation in relations)
    ontologies.add_edges(found, edges, obsolete)
    found.deliver(sink, lambda row: "a relation")
    return ["OBO", *ontologies.describe(options)]


def _structure(text: Text) -> Iterator[str]:
    """Only the tags that shape the graph, checked and laid out strictly.

    obonet names no line in its errors, and takes a blank line, and nothing else, as the end of a stanza.
    """
    yield "ontology: graph\n"
    stanza, has_id, is_relation = 0, True, False
    for number, line in text.lines():
        line = line.strip()
        if not line or line[0] in "!#":
            continue
        if _STANZA.match(line):
            _check_id(stanza, has_id)
            stanza, has_id, is_relation = number, False, line.startswith("[Typedef]")
            yield f"\n{line}\nname: defined\n"
            continue
        tag, colon, value = line.partition(":")
        tag = tag.rstrip()
        if not colon:
            raise InputError(f"line {number}: {shown(line)} is malformed or cut short; write 'tag: value'")
        if is_relation and tag in ("name", "xref"):
            if name := _TRAILER.split(value, maxsplit=1)[0].partition('"')[0].strip():
                yield f"synonym: {name}\n"
        elif stanza and tag in _WORDS_IN:
            words = _TRAILER.split(value, maxsplit=1)[0].split()
            if len(words) != _WORDS_IN[tag] or (tag == "id" and has_id):
                raise InputError(
                    f"line {number}: {shown(line)} is malformed or out of place; mend or remove it"
                )
            has_id |= tag == "id"
            if "{" not in value or _always_holds(value):
                value = " ".join(words)
                yield f"{tag}: {value.lower() if tag == 'is_obsolete' else value}\n"
    _check_id(stanza, has_id)


def _always_holds(value: str) -> bool:
    """Whether a line is an edge. Qualifiers can turn it into "only", "none", "at most" or a condition."""
    block = _QUALIFIERS.match(value)
    said = {name: text.strip('"') for name, text in _QUALIFIER.findall(block[1] if block else "")}
    least = (
        said.get("cardinality") or said.get("minCardinality") or ("0" if "maxCardinality" in said else "1")
    )
    only = said.get("all_only") == "true" and said.get("all_some") != "true"
    return least != "0" and not only and "gci_relation" not in said


def _check_id(stanza: int, has_id: bool) -> None:
    if not has_id:
        raise InputError(f"line {stanza}: the stanza has no id; add one")
