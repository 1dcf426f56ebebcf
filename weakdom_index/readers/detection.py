"""The formats, the options that each takes, and how a file's format is told."""

import re
from collections.abc import Callable
from pathlib import PurePath
from typing import Any, NamedTuple

from ..errors import InputError
from .core.options import Options
from .core.stream import Stream
from .core.text import preview
from .formats import delimited, documents, git, gra, graphml, obo, parquet, xlsx


class Format(NamedTuple):
    """``read`` fills a sink and returns the phrases of the description."""

    name: str
    read: Callable[[Stream, Options, Any], list[str]]
    takes: tuple[str, ...]

    @property
    def is_table(self) -> bool:
        return "source" in self.takes


TABLE_OPTIONS = ("source", "target", "where", "no_parent")
_DELIMITED = Format("an edge list", delimited.read, (*TABLE_OPTIONS, "header", "delimiter", "encoding"))
_JSON = Format("JSON", documents.read, (*TABLE_OPTIONS, "header", "encoding", "label", "relations"))
BY_NAME = {
    "csv": _DELIMITED,
    "tsv": _DELIMITED,
    "whitespace": _DELIMITED,
    "parquet": Format("Parquet", parquet.read, TABLE_OPTIONS),
    "xlsx": Format("an Excel workbook", xlsx.read, (*TABLE_OPTIONS, "header", "sheet")),
    "obo": Format("OBO", obo.read, ("relations", "encoding")),
    "graphml": Format("GraphML", graphml.read, ("label", "encoding")),
    "node-link": _JSON,
    "dbt": _JSON,
    "git": Format("a git history", git.read, ("encoding",)),
    "gra": Format("a .gra file", gra.read, ("encoding",)),
}

_BY_SUFFIX = {
    **{f".{name}": BY_NAME[name] for name in ("csv", "tsv", "parquet", "xlsx", "obo", "graphml", "gra")},
    ".json": _JSON,
}
_BY_SIGNATURE = {rb"PAR1\x15": "parquet", rb"PK\x03\x04": "xlsx"}
_UNSUPPORTED = {
    rb"\xd0\xcf\x11\xe0": "an old or encrypted Excel workbook; save it as plain .xlsx or as CSV",
    rb"BZh[1-9]1AY&SY|\xfd7zXZ\0|\x28\xb5\x2f\xfd|7z\xbc\xaf|\x1f\x8b": (
        "compressed with something other than one round of gzip; decompress it first"
    ),
    rb"(?s:.{257})ustar(?:\0|  \0)": "a tar archive; unpack it first",
    rb"SQLite format 3\0": "an SQLite database; attach its table of edges instead",
}
_BY_START = {
    r'\s*+(?:\{\s*+["}]|\[\s*+[\[{])': _JSON,
    r"\s*+<(?:\?xml|!--|!DOCTYPE|graphml)": BY_NAME["graphml"],
    r"\s*+(?:graph_for_greach\s|(?:[^\n]*+\n\s*+)?[0-9]++[ \t]*+\n\s*+[0-9]++ *:[0-9 \t]*#)": BY_NAME["gra"],
    r"\s*+format-version:|(?s:.*?\n)??\[Term\]\s*\nid:": BY_NAME["obo"],
}
_COMMITS = re.compile(r"-?[0-9a-f]{7,64}(?:[ \xa0]++[0-9a-f]{7,64})*+")


def detect(stream: Stream, options: Options, tables_only: bool) -> Format:
    for signature, what in _UNSUPPORTED.items():
        if re.match(signature, stream.head):
            raise InputError(f"it is {what}")
    if options.format is not None:
        return BY_NAME[options.format]
    for signature, name in _BY_SIGNATURE.items():
        if re.match(signature, stream.head):
            return BY_NAME[name]
    if by_suffix := _BY_SUFFIX.get(PurePath(stream.name.lower().removesuffix(".gz")).suffix):
        return by_suffix
    start = preview(stream, options.encoding)
    for pattern, found in _BY_START.items():
        if re.match(pattern, start):
            return found
    as_table = tables_only or any(
        getattr(options, name) is not None for name in (*TABLE_OPTIONS, "header", "delimiter")
    )
    return BY_NAME["git"] if not as_table and _is_history(start) else _DELIMITED


def _is_history(start: str) -> bool:
    """Whether the lines hold full hashes, or short ones that are not simply two to a line."""
    lines = [line.strip() for line in start.split("\n", 200)[:200] if line.strip()]
    if not all(map(_COMMITS.fullmatch, lines)) or not re.search("[a-f]", "".join(lines)):
        return False
    rows = [line.removeprefix("-").split() for line in lines]
    return {len(commit) for row in rows for commit in row} in ({40}, {64}) or set(map(len, rows)) != {2}
