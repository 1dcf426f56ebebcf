"""JSON, and which of the JSON formats a document is in."""

import json
import re
from collections.abc import Callable
from typing import Any, NamedTuple

from ...errors import InputError
from ..core.libraries import parsing
from ..core.options import TABLE_OPTIONS, Options, option
from ..core.sinks import GraphSink, Sink
from ..core.text import Text, preview
from . import cyclonedx, dbt, node_link, obo_graphs, records, spdx

START = r'\s*+(?:\{\s*+["}]|\[\s*+(?:\{\s*+"|\[\s*+["0-9-]|\]\s*+\Z))'

_LINES = re.compile(r"\s*+(?:\{[^\n]*\}|\[[^\n]*\])[ \t]*+\n\s*+[\[{]")
_ALL_TAKE = ("format", "encoding")
_RECORDS_TAKE = (*_ALL_TAKE, *TABLE_OPTIONS, "header")
_GAP = re.compile(r"\s*")


class _Kind(NamedTuple):
    name: str
    fits: Callable[[dict[str, Any]], bool]
    read: Callable[[dict[str, Any], Options, GraphSink], list[str]]
    takes: tuple[str, ...]


KINDS = {
    "dbt": _Kind("dbt manifest", dbt.fits, dbt.read, ()),
    "cyclonedx": _Kind("CycloneDX", cyclonedx.fits, cyclonedx.read, ("label",)),
    "spdx": _Kind("SPDX", spdx.fits, spdx.read, ("label", "relations")),
    "obo-graphs": _Kind("OBO Graphs JSON", obo_graphs.fits, obo_graphs.read, ("label", "relations")),
    "node-link": _Kind("node-link JSON", node_link.fits, node_link.read, ("label", "where")),
}


def read(text: Text, options: Options, sink: Sink) -> list[str]:
    kind = KINDS.get(options.format or "")
    if kind is None and _LINES.match(preview(text.stream, options.encoding)):
        options.check("JSON records", _RECORDS_TAKE)
        return ["JSON lines", *records.read_lines(text.blocks(), options, sink)]
    document = _parse(text.whole())
    if isinstance(document, dict):
        wants_table = options.format == "records" or options.source is not None
        kind = kind or next(
            (each for each in KINDS.values() if not wants_table and each.fits(document)), None
        )
    elif kind:
        raise InputError(f"the JSON is not an object, as {kind.name} is; leave out {option('format')}")
    if kind is None:
        options.check("JSON records", _RECORDS_TAKE)
        return ["JSON records", *records.read(document, options, sink)]
    if not isinstance(sink, GraphSink):
        raise InputError(f"it is {kind.name}, but pairs come from a table; save them as CSV")
    options.check(kind.name, (*_ALL_TAKE, *kind.takes))
    return [kind.name, *kind.read(document, options, sink)]


def _parse(content: str) -> Any:
    """Several values in a row, as jq prints them, make a list."""
    decoder, at = json.JSONDecoder(), 0
    values: list[Any] = []
    with parsing("JSON"):
        while (gap := _GAP.match(content, at)) and (gap.end() < len(content) or not values):
            value, at = decoder.raw_decode(content, gap.end())
            values.append(value)
    return values[0] if len(values) == 1 else values
