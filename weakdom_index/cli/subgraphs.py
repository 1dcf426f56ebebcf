"""The command that prints a piece of a graph."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated, Any

import typer

import weakdom_index as wd

from . import options as opt
from .keys import in_order, parse_keys, word
from .output import cell, emit, emit_json, escaped, plain

if TYPE_CHECKING:
    import networkx as nx


def subgraph(
    context: typer.Context,
    name: opt.Name,
    nodes: Annotated[list[str], typer.Argument(help="One or more nodes to start from.")],
    upward: Annotated[bool, typer.Option("--upward", help="Take the nodes that reach them instead.")] = False,
    max_depth: opt.MaxDepth = None,
    missing_ok: opt.MissingOk = False,
    dot: Annotated[bool, typer.Option("--dot", help="Print DOT, for Graphviz.")] = False,
    db: opt.Db = None,
    json: opt.Json = False,
) -> None:
    """Print the edges among NODES and all that they reach. A node's own edges follow those that lead to it.

    Example: weakdom subgraph deps app --dot | dot -Tsvg > app.svg
    """
    if dot and json:
        raise wd.InputError("--dot and --json are two formats; leave one out")
    stored = opt.open_store(context, db)[name]
    piece = stored.subgraph(parse_keys(nodes, stored.keys), upward, max_depth, missing_ok=missing_ok)
    ordered = _sources_first(piece)
    edges = [(source, target) for source in ordered for target in in_order(piece[source])]
    if json:
        emit_json({"nodes": ordered, "edges": [{"source": u, "target": v} for u, v in edges]})
    else:
        emit(_dot(name, ordered, edges) if dot else ("\t".join(map(cell, edge)) for edge in edges))


def _sources_first(graph: "nx.DiGraph") -> list[Any]:
    """A topological order, in which the nodes of a cycle stand together and ties go by key."""
    import networkx as nx

    rank = {node: place for place, node in enumerate(in_order(graph))}
    parts = nx.condensation(graph)
    members = {part: sorted(nodes, key=rank.__getitem__) for part, nodes in parts.nodes(data="members")}
    order = nx.lexicographical_topological_sort(parts, key=lambda part: rank[members[part][0]])
    return [node for part in order for node in members[part]]


def _dot(name: str, nodes: list[Any], edges: list[tuple[Any, Any]]) -> Iterator[str]:
    """A node gets a label if Graphviz would read escapes or entities in its name, or hide it for a %."""
    ids = {node: _quoted(escaped(node)) for node in nodes}
    yield f"digraph {_quoted(escaped(name))} {{"
    for node, id_ in ids.items():
        label = _quoted(plain(word(node)).replace("\\", "\\\\").replace("&", "&amp;"))
        yield f"  {id_};" if label == id_ and not id_.startswith('"%') else f"  {id_} [label={label}];"
    yield from (f"  {ids[source]} -> {ids[target]};" for source, target in edges)
    yield "}"


def _quoted(text: str) -> str:
    return '"' + text.replace('"', '\\"') + '"'
