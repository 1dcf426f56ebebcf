"""Commands that ask about paths."""

from dataclasses import asdict
from typing import Annotated

import typer

import weakdom_index as wd

from ..readers import read_pairs
from . import options as opt
from .keys import in_files, parse_key, parse_keys
from .output import cell, emit, emit_json, emit_keys, warn

_STEPS = {
    "dominance": "step 1: the pair is not dominated",
    "spans": "step 2: the pair is dominated, and the spans decide",
    "search": "step 3: the pair is a candidate fip; the search covers up to {searched:,} nodes",
    "changes": "changes are pending: the index, the log and the edges decide together",
    "missing": "an unknown node reaches only itself",
}


def reaches(
    context: typer.Context,
    name: opt.Name,
    a: Annotated[str | None, typer.Argument(help="The source.")] = None,
    b: Annotated[str | None, typer.Argument(help="The target.")] = None,
    pairs: Annotated[
        str | None, typer.Option(metavar="FILE", help="Ask about each row of a file instead.")
    ] = None,
    explain: Annotated[bool, typer.Option("--explain", help="Say which step decided.")] = False,
    missing_ok: opt.MissingOk = False,
    format: opt.Format = None,
    source: opt.Source = None,
    target: opt.Target = None,
    reverse: opt.Reverse = False,
    header: opt.Header = None,
    delimiter: opt.Delimiter = None,
    encoding: opt.Encoding = None,
    sheet: opt.Sheet = None,
    where: opt.Where = None,
    db: opt.Db = None,
    json: opt.Json = False,
) -> None:
    """Print yes and exit 0 if a path leads from A to B; else print no and exit 1.

    With --pairs, print source, target and answer for each row, and exit 0.

    Example: weakdom reaches deps app libc --explain
    """
    if (pairs is None and b is None) or (pairs is not None and (a is not None or explain)):
        raise wd.InputError("give two nodes, or else --pairs FILE without --explain")
    if pairs is None and where:
        raise wd.InputError("--where chooses rows of --pairs FILE; give one, or leave it out")
    graph = opt.open_store(context, db)[name]
    if pairs is not None:
        sources, targets = read_pairs(pairs, keys=in_files(graph.keys), **opt.reading_options(context))
        if in_files(graph.keys) != graph.keys:
            sources, targets = parse_keys(sources, graph.keys), parse_keys(targets, graph.keys)
        rows = zip(
            sources,
            targets,
            graph.reaches_many(sources, targets, missing_ok=missing_ok).tolist(),
            strict=True,
        )
        if json:
            emit_json([{"source": u, "target": v, "reaches": answer} for u, v, answer in rows])
        else:
            emit(f"{cell(u)}\t{cell(v)}\t{_word(answer)}" for u, v, answer in rows)
        return
    ends = [parse_key(str(end), graph.keys) for end in (a, b)]
    if explain:
        report = asdict(graph.explain(*ends, missing_ok=missing_ok))
    else:
        report = {"reaches": graph.reaches(*ends, missing_ok=missing_ok)}
    if json:
        emit_json({"source": ends[0], "target": ends[1], **report})
    else:
        emit([_word(report["reaches"]), *([_STEPS[report["step"]].format(**report)] if explain else [])])
    raise typer.Exit(0 if report["reaches"] else 1)


def _word(answer: bool) -> str:
    return "yes" if answer else "no"


def path(
    context: typer.Context,
    name: opt.Name,
    a: Annotated[str, typer.Argument(help="The source.")],
    b: Annotated[str, typer.Argument(help="The target.")],
    missing_ok: opt.MissingOk = False,
    db: opt.Db = None,
    json: opt.Json = False,
) -> None:
    """List the nodes of a shortest path from A to B, one a line; exit 1 if there is none.

    Example: weakdom path deps app libc
    """
    graph = opt.open_store(context, db)[name]
    nodes = graph.path(parse_key(a, graph.keys), parse_key(b, graph.keys), missing_ok=missing_ok)
    if nodes is not None:
        emit_keys(nodes, json)
        return
    if json:
        emit_json(None)
    else:
        warn("no path", f"{a} does not reach {b}")
    raise typer.Exit(1)
