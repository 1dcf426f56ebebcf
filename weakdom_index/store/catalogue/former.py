"""Mending what the releases of older formats recorded of a table."""

import json
import re
from dataclasses import replace

from sqlalchemy import Connection

from ..attached import shape
from ..attached.description import describe
from ..handle import Handle

_TIME_IN_0002 = re.compile(r"time|date|_at$|_on$|^(created|updated|modified|added|granted|since)$")


def has_shape(stored_links: str | None) -> bool:
    """Whether a graph's row says what the rows of its tables are, which those of format 0001 did not."""
    stored = json.loads(stored_links or "[]")
    return isinstance(stored, list) or "shape" in stored


def without_misjudged_rows(handle: Handle, connection: Connection) -> Handle:
    """Format 0002 took any column with "date" or "time" in its name for a timestamp, and so for no data.

    Where that may be why rows count as bare edges, they go back into doubt, and none is deleted.
    """
    link = handle.definition.attachment  # a graph of that format has no other
    if link is None or (table := describe(connection, link.schema, link.table)) is None:
        return handle
    misread = any(
        _TIME_IN_0002.search(column.name.lower()) or _TIME_IN_0002.search(column.type)
        for column in table.columns
        if column.name not in link.columns and not shape.is_timestamp(column)
    )
    if link.shape.rows == "edges" and misread and shape.inferred_rows(table, link) != "edges":
        link = replace(link, shape=replace(link.shape, rows=None))
    return Handle(handle.database, handle.schema, replace(handle.definition, attachments=(link,)))
