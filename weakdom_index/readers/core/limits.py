"""How much a file may hold. The table in docs/reference/formats.md states the same figures."""

from ...errors import InputError

KEY_BYTES = 1_000
LINE_CHARACTERS = 1 << 20
PREAMBLE_CHARACTERS = 1 << 21
GRA_LINE_CHARACTERS = 1 << 27
NODES = 100_000_000
NESTING = 100
FILE_BYTES = 16 << 30

DOCUMENT_BYTES = 1 << 30
"""For the formats that are held in memory whole."""

EXPANSION = 200
EXPANSION_FREE_BYTES = 32 << 20
"""Compressed data may grow to this size at any ratio, and beyond it by EXPANSION times at most."""

SPREAD_FREE_EDGES = 1 << 22
"""Where one statement joins many nodes to many, there may be this many edges, or one for each character."""


def check_nodes(count: int) -> None:
    if count > NODES:
        raise InputError(f"{count:,} nodes are more than the limit of {NODES:,}; split the graph")


def check_size(size: int, limit: int) -> None:
    if size > limit:
        raise InputError(f"the content is larger than the limit of {limit:,} bytes; split the graph")


def check_spread(edges: int, characters: int) -> None:
    if edges > (limit := max(SPREAD_FREE_EDGES, characters)):
        raise InputError(
            f"its groups of nodes make more edges than the limit of {limit:,}; write the edges one by one"
        )


def check_expansion(packed: int, size: int) -> None:
    if size > max(EXPANSION_FREE_BYTES, EXPANSION * packed):
        raise InputError(
            f"the content is more than {EXPANSION} times its compressed size, which passes the limit; "
            "if it is a real graph, save it without compression"
        )
