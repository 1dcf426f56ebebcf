"""Formats that we know and do not read. Most would pass for a list of edges, and give a wrong graph."""

import re

from ..errors import InputError
from .core.options import Options

_AS_EDGES = "save its edges as CSV"
_COMPRESSED = "compressed with something other than one round of gzip; decompress it first"
_BY_SIGNATURE = {
    rb"\xd0\xcf\x11\xe0": "an old or encrypted Excel workbook; save it as plain .xlsx or as CSV",
    rb"BZh[1-9]1AY&SY|\xfd7zXZ\0|\x28\xb5\x2f\xfd|7z\xbc\xaf|\x1f\x8b": _COMPRESSED,
    rb"(?s:.{257})ustar(?:\0|  \0)": "a tar archive; unpack it first",
    rb"SQLite format 3\0": "an SQLite database; attach its table of edges instead",
    rb"ARROW1\0\0": "an Arrow or Feather file; save it as Parquet",
    rb"PGDMP\x01": "an archive of pg_dump; restore it, and attach its table of edges",
    rb"%PDF-[0-9]": f"a PDF document; {_AS_EDGES}",
}

_MATRIX = "a Matrix Market file; write its entries as CSV, as from scipy.io.mmread"
_PAJEK = "a Pajek network; convert it to GraphML, as with networkx.read_pajek"
_LGL = "an LGL file; convert it to GraphML, as with igraph's Graph.Read_Lgl"
_ADJACENCY = "a networkx adjacency list; save the graph with networkx.write_edgelist"
_RDF = "RDF or OWL; convert an ontology to OBO or OBO Graphs JSON, or query the edges into a CSV file"
_SBOM = "save the SBOM as JSON"
_YAML = f"YAML; convert it to JSON, or {_AS_EDGES}"
_TGF = f"in the Trivial Graph Format; {_AS_EDGES}"
_SQL = "an SQL script; run it, and attach its table of edges"
_EXPANDED = "printed with a line for each cell; export the query as CSV"

_FIELD = r"[\w.-]++:"
_TRIPLES = r"(?:<\w+:[^>\s]*+>|_:\w++)[ \t]++<\w+:[^>\s]*+>[ \t]++[^\n]*\.[ \t]*+(?:\n|$)"
_XML = r"(?:<[?!](?:--(?:[^-]++|-(?!->))*+--|[^>\[]*+(?:\[[^\]]*+\])?+)>\s*+)*+<(?:\w++:)?"
_REMARKS = r"(?:#[^\n]*+\s*+)*+"
_BY_START = {
    r"(?i:%%?MatrixMarket)": _MATRIX,
    r"(?:%[^\n]*+\s*+)*+\*(?i:vertices\s++[0-9]|network\b[^\n]*+\s*+[*%])": _PAJEK,
    r"% ?(?:a?sym|bip) \w": "a KONECT network; remove the lines that start with %, if its edges are directed",
    r"(?:c(?: [^\n]*+)?\n\s*+)*+p \w++ [0-9]++ [0-9]++\s": f"a DIMACS graph; {_AS_EDGES}",
    r"(?:graph|flowchart) (?:T[BD]|BT|LR|RL);?[ \t]*+\n[^\n]*--": f"a Mermaid diagram; {_AS_EDGES}",
    r"LEDA\.GRAPH\s|(?i:dl[\s,]++n ?= ?[0-9])": f"a LEDA or UCINET graph; {_AS_EDGES}",
    r"(?:\[[A-Z]{4,7}\]\s[^\n]*+\s*+){2}": "a log; strip its prefix, such as [INFO], from each line",
    r"(?i:nodedef>)": "a GDF file; save the graph as GraphML",
    r"(?:[0-9]++[ \t]++[^\W\d][^\n]*+\n)++#[ \t]*+\n[0-9]++[ \t]++[0-9]": _TGF,
    rf"{_XML}bom[\s>]": f"CycloneDX in XML; {_SBOM}",
    rf"{_XML}(?:Document|RDF)[\s>](?s:.{{0,2000}}?)(?i:spdx)": f"SPDX in XML; {_SBOM}",
    rf"{_REMARKS}SPDXVersion: *SPDX": f"SPDX as tags and values; {_SBOM}",
    rf"{_XML}(?:RDF|Ontology)[\s>]": _RDF,
    rf"{_REMARKS}(?:@?(?i:prefix)\s++[\w.-]*+:\s*+<|@?(?i:base)\s++<|Prefix(?:\(|: )|Ontology\()": _RDF,
    rf"{_XML}gexf[\s>]": "GEXF; save the graph as GraphML",
    rf"(?i:{_XML}html[\s>]|<!doctype html)": "a web page; download the file itself",
    rf"{_XML}(?!graphml)\w++(?:\s[^<>]*+)?>\s*+<(?s:.*?)</\w": f"HTML or XML other than GraphML; {_AS_EDGES}",
    r"[^\n\x1e]*+\x1e(?!\n)": f"in sqlite3's mode ascii, with control characters between rows; {_AS_EDGES}",
    r"(?:(?:--|/\*)[^\n]*+\s*+)*+"
    r"(?i:(?:CREATE TABLE|INSERT INTO|DROP TABLE) [^\n]*[(;]"
    r"|PRAGMA \w++=|SET \w++ = |BEGIN TRANSACTION;)": _SQL,
    r"-\[ RECORD 1 \]|\*{9,}+ 1\. row \*|\w++ = [^\n]*+\n *+\w++ = ": _EXPANDED,
    rf"{_REMARKS}(?:---\s++)?(?:%YAML |- {_FIELD} "
    rf"|(?:{_FIELD} [^\n]*+\s*+){{0,20}}+{_FIELD}[ \t]*+\n(?: *+- | ++{_FIELD}))": _YAML,
}
_BY_SUFFIX = {
    ".mtx": _MATRIX,
    ".lgl": _LGL,
    ".adjlist": _ADJACENCY,
    ".multiline_adjlist": _ADJACENCY,
    ".tgf": _TGF,
    **dict.fromkeys((".ttl", ".n3", ".rdf", ".owl"), _RDF),
    **dict.fromkeys((".yaml", ".yml"), _YAML),
}
_NETWORKX_STAMP = re.compile(r"#[^\n]*+\n# GMT [^\n]*+\n#[^\n]*+\n")
_LGL_LINE = re.compile(r"# ?([^\s,;|]+)|([^\s,;|#]+)(?:[ \t]+([-+0-9.eE]+))?")
_LINES = 200


def check_signature(head: bytes) -> None:
    for signature, what in _BY_SIGNATURE.items():
        if re.match(signature, head):
            raise InputError(f"it is {what}")


def is_markup(start: str) -> bool:
    return start.lstrip().startswith("<")


def check_text(start: str, options: Options) -> None:
    start = start.lstrip()
    for pattern, what in _BY_START.items():
        if re.match(pattern, start):
            raise InputError(f"it is {what}")
    if options.source is not None:  # The rest are tables too, of which one may want two columns.
        return
    lines = [line.strip() for line in start.split("\n", _LINES)[:_LINES] if line.strip()]
    if re.match(_REMARKS + _TRIPLES, start):
        raise InputError(f"it is {_RDF}")
    if _NETWORKX_STAMP.match(start) and any(
        len(line.split()) > 2 or line.endswith("}") for line in lines[3:]
    ):
        raise InputError(f"it is {_ADJACENCY}")
    if _is_lgl(lines):
        raise InputError(f"it is {_LGL}")


def check_suffix(suffix: str, options: Options) -> None:
    """For a file whose content shows no format."""
    if suffix in _BY_SUFFIX and options.source is None:
        raise InputError(f"by its name it is {_BY_SUFFIX[suffix]}")


def _is_lgl(lines: list[str]) -> bool:
    """A node after a #, then a line for each neighbour, which may have a weight."""
    rows = [match.groups() for match in map(_LGL_LINE.fullmatch, lines) if match]
    if len(rows) < max(len(lines), 2) or not rows[0][0] or not rows[1][1] or rows[0][0] == rows[1][1]:
        return False
    heads = {head for head, _, _ in rows if head}
    neighbours = {node for _, node, _ in rows if node}
    alone = [weight is None for _, node, weight in rows if node]
    are_words = not any(node[0].isdigit() for node in neighbours)
    return all(alone) or not heads.isdisjoint(neighbours) or (are_words and (any(alone) or len(heads) > 1))
