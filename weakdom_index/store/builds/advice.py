"""What a graph's owner would do well to change, though every answer is exact as it is."""

import json
import warnings
from contextlib import suppress

from sqlalchemy import Connection

from ...dag.graph import Graph
from ..attached.description import describe
from ..attached.examination import unindexed_ends
from ..attached.health import Health
from ..handle import Handle
from ..model.definition import ENDS

_SAMPLED_NODES = 1000


def advice_for(handle: Handle, connection: Connection, health: Health) -> list[str]:
    advice = []
    for link in handle.definition.attachments:
        table = describe(connection, link.schema, link.table)
        advice += [
            f"no index of {link.table!r} starts with {', '.join(map(repr, link.ends(end)))}; "
            "create one and run `weakdom build`, or queries that walk will scan it"
            for end in (unindexed_ends(table, link) if table else ())
        ]
    advice += [
        f"{table!r} has been rewritten, restored or altered, so queries walk its edges; run `weakdom build`"
        for table in health.changed
    ]
    return advice + handle.backend.routines.exposure(handle, connection)


def warn_of_likely_mistakes(handle: Handle, connection: Connection, graph: Graph) -> None:
    """Rows that give other edges than their owner is likely to expect."""
    for link, attachment in zip(handle.statements.links, handle.definition.attachments, strict=False):
        for end in ENDS if len(attachment.source) > 1 else ():
            own = tuple(link.values(end)[place] for place in attachment.unshared)
            if handle.run(
                connection, "advice.partly_null", {"link": link, "end": end, "unshared": own}
            ).first():
                _warn(
                    f"some rows of {link.name!r} have a NULL in only part of {attachment.ends(end)}, "
                    "and so are no edges; fill in the missing part, or make the whole end NULL"
                )
    if handle.definition.attachments and handle.codec.key_type == "text":
        nodes = graph.nodes
        if array := next(filter(_is_json_array, nodes[:: len(nodes) // _SAMPLED_NODES + 1]), None):
            _warn(
                f"{handle.name!r} has the node {array[:60]!r}, since a JSON array counts as one key; "
                "if it lists several nodes, attach a table that has a row for each edge"
            )


def _is_json_array(text: str) -> bool:
    with suppress(ValueError, RecursionError):
        return text.startswith("[") and isinstance(json.loads(text), list)
    return False


def _warn(message: str) -> None:
    warnings.warn(f"weakdom: {message}", stacklevel=5)
