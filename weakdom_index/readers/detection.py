"""The formats, the options that each takes, and how a file's format is told."""

import re
from collections.abc import Callable
from pathlib import PurePath
from typing import Any, NamedTuple

from . import foreign
from .core.options import TABLE_OPTIONS, Options
from .core.stream import Stream
from .core.text import preview
from .formats import delimited, documents, dot, git, gml, gra, graphml, ncbi, obo, parquet, printed, xlsx


class Format(NamedTuple):
    """``read`` fills a sink from a Text, or a Stream if it takes no encoding, and says how in phrases."""

    name: str
    read: Callable[[Any, Options, Any], list[str]]
    takes: tuple[str, ...]

    @property
    def is_table(self) -> bool:
        return "source" in self.takes


_TEXT_TABLE = (*TABLE_OPTIONS, "header", "encoding")
_DELIMITED = Format("an edge list", delimited.read, (*_TEXT_TABLE, "delimiter"))
_JSON = Format("JSON", documents.read, (*_TEXT_TABLE, "label", "relations"))
BY_NAME = {
    **dict.fromkeys(("csv", "tsv", "whitespace"), _DELIMITED),
    "printed": Format("a printed table", printed.read, _TEXT_TABLE),
    "parquet": Format("Parquet", parquet.read, TABLE_OPTIONS),
    "xlsx": Format("an Excel workbook", xlsx.read, (*TABLE_OPTIONS, "header", "sheet")),
    "ncbi": Format("NCBI's nodes.dmp", ncbi.read, (*TABLE_OPTIONS, "encoding")),
    "obo": Format("OBO", obo.read, ("relations", "encoding")),
    "graphml": Format("GraphML", graphml.read, ("label", "where", "encoding")),
    "dot": Format("DOT", dot.read, ("label", "encoding")),
    "gml": Format("GML", gml.read, ("label", "where", "encoding")),
    **dict.fromkeys(("records", *documents.KINDS), _JSON),
    "git": Format("a git history", git.read, ("encoding",)),
    "gra": Format("a .gra file", gra.read, ("encoding",)),
}

_BY_SIGNATURE = {rb"PAR1\x15": "parquet", rb"PK\x03\x04": "xlsx"}
_BY_SUFFIX = {
    **{f".{name}": BY_NAME[name] for name in ("parquet", "xlsx", "obo", "graphml", "gra")},
    ".json": _JSON,
}
_BY_START = {
    documents.START: _JSON,
    r"\s*+<(?:\?xml|!--|!DOCTYPE|graphml)": BY_NAME["graphml"],
    dot.START: BY_NAME["dot"],
    gml.START: BY_NAME["gml"],
    r"\s*+(?:graph_for_greach\s|(?:[^\n]*+\n\s*+)?[0-9]++[ \t]*+\n\s*+[0-9]++ *:[0-9 \t]*#)": BY_NAME["gra"],
    r"\s*+format-version:|(?s:.*?\n)??\[Term\]\s*\nid:": BY_NAME["obo"],
}
# These count only if the content shows no format.
_BY_WEAK_SUFFIX = {
    **dict.fromkeys((".dot", ".gv"), BY_NAME["dot"]),
    **dict.fromkeys((".jsonl", ".ndjson"), _JSON),
    ".gml": BY_NAME["gml"],
}
_COMMITS = re.compile(r"-?[0-9a-f]{7,64}(?:[ \xa0]++[0-9a-f]{7,64})*+")


def detect(stream: Stream, options: Options, tables_only: bool) -> Format:
    foreign.check_signature(stream.head)
    if options.format is not None:
        return BY_NAME[options.format]
    for signature, name in _BY_SIGNATURE.items():
        if re.match(signature, stream.head):
            return BY_NAME[name]
    start = preview(stream, options.encoding)
    suffix = PurePath(stream.name.lower().removesuffix(".gz")).suffix
    if suffix in _BY_SUFFIX and not foreign.is_markup(start):
        return _BY_SUFFIX[suffix]
    is_named_table = suffix in (".csv", ".tsv")
    found = next((found for pattern, found in _BY_START.items() if re.match(pattern, start)), None)
    if is_named_table and "\t" in start.partition("\n")[0]:
        found = None  # Its keys may be JSON.
    if found is None or foreign.is_markup(start):
        foreign.check_text(start, options)
    if found:
        return found
    if options.delimiter is None and re.match(ncbi.START, start):
        return BY_NAME["ncbi"]
    if printed.is_printed(start):
        return BY_NAME["printed"]
    foreign.check_suffix(suffix, options)
    if by_suffix := _BY_SUFFIX.get(suffix) or _BY_WEAK_SUFFIX.get(suffix):
        return by_suffix
    as_table = tables_only or any(
        getattr(options, name) is not None for name in (*TABLE_OPTIONS, "header", "delimiter")
    )
    return BY_NAME["git"] if not (as_table or is_named_table) and _is_history(start) else _DELIMITED


def _is_history(start: str) -> bool:
    """Whether the lines hold full hashes, or short ones that are not simply two to a line."""
    lines = [line.strip() for line in start.split("\n", 200)[:200] if line.strip()]
    if not all(map(_COMMITS.fullmatch, lines)) or not re.search("[a-f]", "".join(lines)):
        return False
    rows = [line.removeprefix("-").split() for line in lines]
    return {len(commit) for row in rows for commit in row} in ({40}, {64}) or set(map(len, rows)) != {2}
