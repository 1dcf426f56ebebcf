"""GRAIL's adjacency format: a title, the node count, then ``u: v w #`` for each node."""

import re
from collections.abc import Iterator
from itertools import chain
from typing import Any

import numpy as np

from ...dag.arrays import Ints, Longs
from ...errors import InputError
from ..core import limits
from ..core.options import Options, shown
from ..core.sinks import GraphSink
from ..core.text import Text

_LINES = re.compile(
    r"(?:[ \t]*+(?:[0-9]{1,18}+[ \t]*+:(?:[ \t]*+[0-9]{1,18}+(?![0-9]))*+[ \t]*+#[ \t]*+)?+\n)*+"
)
_FILLED_LINE = re.compile(r"\S[^\n]*\n")
_COLON = -1


def read(text: Text, options: Options, sink: GraphSink) -> list[str]:
    count, blocks = _node_count(text.blocks(limits.GRA_LINE_CHARACTERS))
    # Nothing is allocated by the count in the header until the lines have borne it out.
    parts: list[Any] = []
    listed = 0
    for first, block in blocks:
        if block.strip():
            parts.append(_parse(block, first, count))
            listed += len(parts[-1][0])
            if listed > count:
                break
    nodes, lines, sources, targets = (
        np.concatenate([np.empty(0, np.int32), *(part[at] for part in parts)]) for at in range(4)
    )
    order = np.argsort(nodes, kind="stable")
    if len(repeats := order[1:][np.diff(nodes[order]) == 0]):
        at = repeats.min()
        raise InputError(f"line {lines[at]}: node {nodes[at]} already has a line; join the two")
    if listed < count:
        raise InputError(
            f"the header promises {count:,} nodes but {listed:,} have a line; "
            "mend the count or, if the file is cut short, fetch it again"
        )
    sink.set_numbered(count, sources, targets)
    return ["GRAIL adjacency lists"]


def _node_count(blocks: Iterator[tuple[int, str]]) -> tuple[int, Iterator[tuple[int, str]]]:
    """The count, which follows an optional title, and the blocks after it."""
    titled = False
    for first, block in blocks:
        for match in _FILLED_LINE.finditer(block):
            line, number = match[0].strip(), first + block.count("\n", 0, match.start())
            if re.fullmatch(r"[0-9]{1,100}", line):
                limits.check_nodes(int(line))
                return int(line), chain([(number + 1, block[match.end() :])], blocks)
            if titled:
                raise InputError(f"line {number}: expected the number of nodes, not {shown(line)}; add it")
            titled = True
    raise InputError("it ends before the number of nodes; if the file is cut short, fetch it again")


def _parse(block: str, first: int, count: int) -> tuple[Ints, Longs, Ints, Ints]:
    """The nodes that have a line, the numbers of those lines, and the sources and targets."""
    good = match.end() if (match := _LINES.match(block)) else 0
    if good < len(block):
        number, line = first + block.count("\n", 0, good), block[good : block.index("\n", good)]
        raise InputError(f"line {number}: {shown(line)} is malformed or cut short; write it like '0: 1 2 #'")
    characters = np.frombuffer(block.encode(), np.uint8)
    lines = first + np.searchsorted(
        np.flatnonzero(characters == ord("\n")), np.flatnonzero(characters == ord(":"))
    )
    values = np.fromstring(block.replace(":", f" {_COLON} ").replace("#", " "), np.int64, sep=" ")
    colons = np.flatnonzero(values == _COLON)
    if values.max() >= count:
        at = int(np.argmax(values >= count))
        raise InputError(
            f"line {lines[np.searchsorted(colons - 1, at, 'right') - 1]}: there is no node {values[at]} "
            f"among the {count:,} of the header; number the nodes from 0, or mend the count"
        )
    nodes = values[colons - 1].astype(np.int32)
    sources = np.repeat(nodes, np.diff(colons, append=len(values) + 1) - 2)
    targets = np.delete(values, np.concatenate([colons - 1, colons])).astype(np.int32)
    return nodes, lines, sources, targets
