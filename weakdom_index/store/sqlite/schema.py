"""Our tables in SQLite."""

import sqlalchemy as sa
from sqlalchemy import Connection

from ..schema import tables
from ..schema.tables import columns, each_way, optional


def search_path(connection: Connection, own: str | None) -> list[str]:
    return ["main"]


def declare() -> sa.MetaData:
    own = tables.Own(
        text=sa.Text(),
        label_node=sa.BLOB(),  # which holds integers as they are
        change_id=sa.Column("id", sa.Integer, primary_key=True),
        graph=[
            # Always NULL. Statements of the formats 0001 and 0002 read these, find no build, and so walk.
            *optional(sa.Integer, "build_id", "serving_id", "gap_row", "table_row", "width"),
            *optional(sa.Text, "known", "trigger_digest"),
            *optional(sa.Integer, "schema_changes"),  # a part of the seal
        ],
        # The index has every row, since it also serves "is every change marked?", which every query asks.
        change=[
            *optional(sa.Double, "logged_at"),  # in seconds since 1970, set by a trigger
            sa.Index("weakdom_change_down", "graph_id", "build_id", "down_position"),
        ],
        label=[
            *optional(sa.Integer, *each_way("high", "length")),  # the longest span is high - length..high - 1
            sa.PrimaryKeyConstraint("build_id", "node"),
        ],
    )
    metadata = tables.declare(own)
    # The positions low..high-1 are touched. way is 0 for down and 1 for up.
    sa.Table(
        "weakdom_touched",
        metadata,
        *columns(sa.Integer, "build_id", "way", "high", primary_key=True),
        *columns(sa.Integer, "low"),
        sqlite_with_rowid=False,
    )
    # The spans of labels that have more than one. owner is the down position, or -1 - the up position.
    # Most lengths are 1, which takes no room.
    sa.Table(
        "weakdom_span",
        metadata,
        *columns(sa.Integer, "build_id", "owner", "high", primary_key=True),
        *columns(sa.Integer, "length"),
        sqlite_with_rowid=False,
    )
    return metadata
