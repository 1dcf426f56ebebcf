"""The output of ``git rev-list --parents``: a commit and then its parents, on each line."""

import re

from ...errors import InputError
from ..core.options import Options, shown
from ..core.sinks import GraphSink
from ..core.text import Text

# --boundary puts a minus sign before a commit.
_LINE = re.compile(r"-?[0-9a-f]{4,64}(?:\s++[0-9a-f]{4,64})*+")


def read(text: Text, options: Options, sink: GraphSink) -> list[str]:
    for first, block in text.blocks():
        _add_block(block, first, sink)
    if not len(sink.edges.keys):
        raise InputError("it is empty; fill it with: git rev-list --parents HEAD")
    return ["git rev-list --parents", "from parent to child"]


def _add_block(block: str, first: int, sink: GraphSink) -> None:
    parents: list[str] = []
    children: list[str] = []
    commits: list[str] = []
    for number, line in enumerate(map(str.strip, block.split("\n")), first):
        if not line or line.startswith("#"):
            continue
        if not _LINE.fullmatch(line):
            raise InputError(
                f"line {number}: {shown(line)} is not a list of commits; "
                "write the file with: git rev-list --parents HEAD"
            )
        commit, *own = line.removeprefix("-").split()
        parents += own
        children += [commit] * len(own)
        commits.append(commit)
    sink.add_nodes(commits, lambda row: "a commit")
    sink.add_edges(parents, children, lambda row: "a parent")
