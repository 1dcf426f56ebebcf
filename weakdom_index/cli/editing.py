"""Commands that add and remove edges and nodes."""

from collections.abc import Iterable
from typing import Annotated, Any

import typer

import weakdom_index as wd

from ..progress import Progress, silent
from . import options as opt
from .keys import KeyType, in_files, parse_key, parse_keys
from .output import emit, emit_json, progress_bar

Ends = Annotated[list[str] | None, typer.Argument(metavar="[A B]...", help="Each edge's source and target.")]
File = Annotated[
    str | None, typer.Option("--file", metavar="FILE", help="Take the edges from a file instead.")
]
Nodes = Annotated[list[str], typer.Argument(help="One or more nodes.")]


def add_edges(
    context: typer.Context,
    name: opt.Name,
    ends: Ends = None,
    file: File = None,
    format: opt.Format = None,
    source: opt.Source = None,
    target: opt.Target = None,
    reverse: opt.Reverse = False,
    header: opt.Header = None,
    delimiter: opt.Delimiter = None,
    encoding: opt.Encoding = None,
    sheet: opt.Sheet = None,
    relation: opt.Relation = None,
    where: opt.Where = None,
    no_parent: opt.NoParent = None,
    self_loops: opt.SelfLoops = None,
    label: opt.Label = None,
    db: opt.Db = None,
    json: opt.Json = False,
) -> None:
    """Add edges, and any new nodes at their ends. If they would close a cycle, none is added.

    Example: weakdom add-edges deps app zlib zlib libc
    """
    _edit(context, db, json, "added", "edge")


def remove_edges(
    context: typer.Context,
    name: opt.Name,
    ends: Ends = None,
    file: File = None,
    format: opt.Format = None,
    source: opt.Source = None,
    target: opt.Target = None,
    reverse: opt.Reverse = False,
    header: opt.Header = None,
    delimiter: opt.Delimiter = None,
    encoding: opt.Encoding = None,
    sheet: opt.Sheet = None,
    relation: opt.Relation = None,
    where: opt.Where = None,
    no_parent: opt.NoParent = None,
    self_loops: opt.SelfLoops = None,
    label: opt.Label = None,
    db: opt.Db = None,
    json: opt.Json = False,
) -> None:
    """Remove edges.

    Example: weakdom remove-edges deps app zlib
    """
    _edit(context, db, json, "removed", "edge")


def sync(
    context: typer.Context,
    name: opt.Name,
    file: Annotated[str, typer.Argument(help="A file of all the edges; - for standard input.")],
    format: opt.Format = None,
    source: opt.Source = None,
    target: opt.Target = None,
    reverse: opt.Reverse = False,
    header: opt.Header = None,
    delimiter: opt.Delimiter = None,
    encoding: opt.Encoding = None,
    sheet: opt.Sheet = None,
    relation: opt.Relation = None,
    where: opt.Where = None,
    no_parent: opt.NoParent = None,
    self_loops: opt.SelfLoops = None,
    label: opt.Label = None,
    db: opt.Db = None,
    json: opt.Json = False,
) -> None:
    """Make a graph equal to FILE, by writing only the differences. All or nothing.

    Example: weakdom sync deps edges.csv
    """
    graph = opt.open_store(context, db)[name]
    with progress_bar() as progress:
        added, removed = graph.sync(_read(context, graph.keys, progress), progress=progress)
    if json:
        emit_json({"added": added, "removed": removed})
    else:
        emit([f"added {_counted(added, 'edge')} and removed {removed:,}"])


def add_nodes(
    context: typer.Context, name: opt.Name, nodes: Nodes, db: opt.Db = None, json: opt.Json = False
) -> None:
    """Add nodes with no edges.

    Example: weakdom add-nodes deps docs
    """
    _edit(context, db, json, "added", "node")


def remove_nodes(
    context: typer.Context, name: opt.Name, nodes: Nodes, db: opt.Db = None, json: opt.Json = False
) -> None:
    """Remove nodes, and their edges.

    Example: weakdom remove-nodes deps docs
    """
    _edit(context, db, json, "removed", "node")


def move(
    context: typer.Context,
    name: opt.Name,
    node: Annotated[str, typer.Argument(help="The node to move.")],
    parent: Annotated[str | None, typer.Argument(help="Its only parent from now on.")] = None,
    root: Annotated[bool, typer.Option("--root", help="Leave it with no parent.")] = False,
    db: opt.Db = None,
) -> None:
    """Give a node one parent in place of those it has. If that would close a cycle, nothing changes.

    Example: weakdom move deps libc web
    """
    if root == (parent is not None):
        raise wd.InputError("name the new parent, or pass --root")
    graph = opt.open_store(context, db)[name]
    graph.move(parse_key(node, graph.keys), None if parent is None else parse_key(parent, graph.keys))
    emit(["moved 1 node"])


def _edit(context: typer.Context, db: str | None, as_json: bool, done: str, noun: str) -> None:
    given = context.params
    graph = opt.open_store(context, db)[given["name"]]
    keys = [parse_key(word, graph.keys) for word in given.get("nodes") or given.get("ends") or []]
    if noun == "node":
        count = (graph.add_nodes if done == "added" else graph.remove_nodes)(keys)
    else:
        if len(keys) % 2 or bool(keys) == (given["file"] is not None):
            raise wd.InputError("give a source and a target for each edge, or else --file FILE")
        if keys and any(given[name] for name in ("relation", "where", "no_parent", "self_loops", "label")):
            raise wd.InputError("the options for reading need --file FILE; give one, or leave them out")
        edges = zip(keys[::2], keys[1::2], strict=True) if keys else _read(context, graph.keys, silent)
        count = (graph.add_edges if done == "added" else graph.remove_edges)(edges)
    if as_json:
        emit_json({done: count})
    else:
        emit([f"{done} {_counted(count, noun)}"])


def _read(context: typer.Context, keys: KeyType, progress: Progress) -> Iterable[Any]:
    """The edges in the command's file, with keys of the graph's type."""
    options = opt.reading_options(context)
    graph = wd.read(context.params["file"], keys=in_files(keys), progress=progress, **options)
    return graph if in_files(keys) == keys else [parse_keys(edge, keys) for edge in graph]


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
