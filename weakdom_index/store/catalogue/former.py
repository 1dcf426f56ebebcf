"""Mending what the release of format 0002 recorded of a table."""

import re
from dataclasses import replace

from ..attached import shape
from ..attached.description import Table
from ..model.definition import Attachment

_TIME_IN_0002 = re.compile(r"time|date|_at$|_on$|^(created|updated|modified|added|granted|since)$")


def without_misjudged_rows(link: Attachment, table: Table) -> Attachment:
    """Format 0002 took any column with "date" or "time" in its name for a timestamp, and so for no data.

    Where that may be why rows count as bare edges, they go back into doubt, and none is deleted.
    """
    misread = any(
        _TIME_IN_0002.search(column.name.lower()) or _TIME_IN_0002.search(column.type)
        for column in table.columns
        if column.name not in link.columns and not shape.is_timestamp(column)
    )
    if link.shape.rows == "edges" and misread and shape.inferred_rows(table, link) != "edges":
        return replace(link, shape=replace(link.shape, rows=None))
    return link
