"""Commands whose answers are nodes, depths or pairs."""

from collections.abc import Iterator
from typing import Annotated, Any

import typer

import weakdom_index as wd

from . import options as opt
from .keys import in_order, parse_keys
from .output import cell, emit, emit_json, emit_keys

Node = Annotated[str, typer.Argument(help="A node.")]
Nodes = Annotated[list[str], typer.Argument(help="One or more nodes.")]
IncludeSelf = Annotated[bool, typer.Option("--include-self", help="List the given nodes too.")]


def _ask(context: typer.Context, method: str, *arguments: Any) -> Any:
    """Call a method of the graph with words or lists of words as keys, and the command's options."""
    given = context.params
    graph = opt.open_store(context, given["db"])[given["name"]]
    keys = [
        parse_keys([words], graph.keys)[0] if isinstance(words, str) else parse_keys(words, graph.keys)
        for words in arguments
    ]
    names = ("max_depth", "include_self", "missing_ok", "kind")
    options = {name: given[name] for name in names if name in given}
    return getattr(graph, method)(*keys, **options)


def descendants(
    context: typer.Context,
    name: opt.Name,
    nodes: Nodes,
    max_depth: opt.MaxDepth = None,
    include_self: IncludeSelf = False,
    kind: opt.Kind = None,
    missing_ok: opt.MissingOk = False,
    db: opt.Db = None,
    json: opt.Json = False,
) -> None:
    """List the nodes that any of NODES reaches, sorted, one a line.

    Example: weakdom descendants deps app | head
    """
    emit_keys(in_order(_ask(context, "descendants_of_any", nodes)), json)


def ancestors(
    context: typer.Context,
    name: opt.Name,
    nodes: Nodes,
    max_depth: opt.MaxDepth = None,
    include_self: IncludeSelf = False,
    kind: opt.Kind = None,
    missing_ok: opt.MissingOk = False,
    db: opt.Db = None,
    json: opt.Json = False,
) -> None:
    """List the nodes that reach any of NODES, sorted, one a line.

    Example: weakdom ancestors deps libc --json
    """
    emit_keys(in_order(_ask(context, "ancestors_of_any", nodes)), json)


def descendant_depths(
    context: typer.Context,
    name: opt.Name,
    node: Node,
    max_depth: opt.MaxDepth = None,
    include_self: IncludeSelf = False,
    missing_ok: opt.MissingOk = False,
    db: opt.Db = None,
    json: opt.Json = False,
) -> None:
    """List each descendant and its depth, nearest first.

    Example: weakdom descendant-depths deps app --max-depth 2
    """
    _emit_depths(_ask(context, "descendant_depths", node), json)


def ancestor_depths(
    context: typer.Context,
    name: opt.Name,
    node: Node,
    max_depth: opt.MaxDepth = None,
    include_self: IncludeSelf = False,
    missing_ok: opt.MissingOk = False,
    db: opt.Db = None,
    json: opt.Json = False,
) -> None:
    """List each ancestor and its depth, nearest first.

    Example: weakdom ancestor-depths deps libc
    """
    _emit_depths(_ask(context, "ancestor_depths", node), json)


def _emit_depths(depths: dict[Any, int], as_json: bool) -> None:
    rows = [(node, depths[node]) for node in sorted(in_order(depths), key=depths.__getitem__)]
    _emit_rows(iter(rows), ("node", "depth"), as_json)


def _emit_rows(rows: Iterator[tuple[Any, ...]], names: tuple[str, ...], as_json: bool) -> None:
    if as_json:
        emit_json([dict(zip(names, row, strict=False)) for row in rows])
    else:
        emit("\t".join(map(cell, row[: len(names)])) for row in rows)


def distance(
    context: typer.Context,
    name: opt.Name,
    a: Node,
    b: Node,
    missing_ok: opt.MissingOk = False,
    db: opt.Db = None,
    json: opt.Json = False,
) -> None:
    """Print the fewest edges on a path from A to B; exit 1 if there is none.

    Example: weakdom distance deps app libc
    """
    found = _ask(context, "distance", a, b)
    if json:
        emit_json(found)
    else:
        emit([] if found is None else [str(found)])
    raise typer.Exit(found is None)


def between(
    context: typer.Context,
    name: opt.Name,
    a: Node,
    b: Node,
    missing_ok: opt.MissingOk = False,
    db: opt.Db = None,
    json: opt.Json = False,
) -> None:
    """List the nodes on any path from A to B, ends included.

    Example: weakdom between deps app libc
    """
    emit_keys(in_order(_ask(context, "between", a, b)), json)


def common_ancestors(
    context: typer.Context,
    name: opt.Name,
    nodes: Nodes,
    missing_ok: opt.MissingOk = False,
    db: opt.Db = None,
    json: opt.Json = False,
) -> None:
    """List the nodes that reach all of NODES. A node counts as its own ancestor.

    Example: weakdom common-ancestors deps web db
    """
    emit_keys(in_order(_ask(context, "common_ancestors", nodes)), json)


def lowest_common_ancestors(
    context: typer.Context,
    name: opt.Name,
    nodes: Nodes,
    missing_ok: opt.MissingOk = False,
    db: opt.Db = None,
    json: opt.Json = False,
) -> None:
    """List the common ancestors that reach no other, as git merge-base --all does.

    Example: weakdom lowest-common-ancestors deps web db
    """
    emit_keys(in_order(_ask(context, "lowest_common_ancestors", nodes)), json)


def roots(context: typer.Context, name: opt.Name, db: opt.Db = None, json: opt.Json = False) -> None:
    """List the nodes with no edge from another.

    Example: weakdom roots deps
    """
    emit_keys(in_order(_ask(context, "roots")), json)


def leaves(context: typer.Context, name: opt.Name, db: opt.Db = None, json: opt.Json = False) -> None:
    """List the nodes with no edge to another.

    Example: weakdom leaves deps
    """
    emit_keys(in_order(_ask(context, "leaves")), json)


def closure(
    context: typer.Context,
    name: opt.Name,
    sources: Annotated[
        list[str] | None, typer.Option("--source", help="Only from this node; may be repeated.")
    ] = None,
    targets: Annotated[
        list[str] | None, typer.Option("--target", help="Only to this node; may be repeated.")
    ] = None,
    depth: Annotated[bool, typer.Option("--depth", help="Add each row's depth.")] = False,
    max_depth: opt.MaxDepth = None,
    db: opt.Db = None,
    json: opt.Json = False,
) -> None:
    """Print the rows that a closure table would have: source and target, each node with itself included.

    Example: weakdom closure deps --source app --depth
    """
    stored = opt.open_store(context, db)[name]
    above, below = (set(parse_keys(words or [], stored.keys)) for words in (sources, targets))
    graph: wd.StoredGraph | wd.Index = stored
    if not above and not below:
        graph = stored.load()
        above = set(graph.drawing.coordinates)

    def rows() -> Iterator[tuple[Any, Any, int]]:
        for start in in_order(above or below):
            found = (graph.descendant_depths if above else graph.ancestor_depths)(start, max_depth, True)
            for node in in_order(found.keys() & below if above and below else found):
                yield (start, node, found[node]) if above else (node, start, found[node])

    _emit_rows(rows(), ("source", "target", "depth")[: 2 + depth], json)
