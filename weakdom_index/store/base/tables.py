"""The tables as the newest revision leaves them. Only the migrations create them; a test compares the two."""

from typing import Any

import sqlalchemy as sa
from sqlalchemy.dialects.postgresql import INT4MULTIRANGE, REGCLASS

MAX_DIMENSIONS = 8
WAYS = ("down", "up")

# Keys of every type are held as text and compared byte by byte, so one set of tables serves all graphs.
_KEY = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")


def _columns(kind: Any, *names: str, **options: Any) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind, **{"nullable": False, **options}) for name in names]


def declare(dialect: str) -> sa.MetaData:
    postgres = dialect == "postgresql"
    metadata = sa.MetaData()
    sa.Table(
        "weakdom_graph",
        metadata,
        *_columns(sa.Integer, "id", primary_key=True),
        *_columns(_KEY, "name"),
        # key_type is NULL until an empty graph gets a node; attachment is NULL when the edges are ours.
        *_columns(sa.Text, "key_type", "attachment", "trigger_digest", nullable=True),
        # True only inside the transaction of an import, whose rows are not logged one by one.
        *_columns(sa.Boolean, "importing"),
        # The build in service, and the one that may write labels.
        *_columns(sa.Integer, "build_id", "claim_id", nullable=True),
        *(_columns(REGCLASS, "relation", nullable=True) if postgres else []),
        sa.Index("weakdom_graph_name", "name", unique=True),
    )
    # Writers that check for cycles update their graph's row, and so take turns at any isolation level.
    sa.Table(
        "weakdom_lock",
        metadata,
        *_columns(sa.Integer, "graph_id", primary_key=True, autoincrement=False),
        *_columns(sa.BigInteger, "turns"),
    )
    sa.Table(
        "weakdom_build",
        metadata,
        *_columns(sa.Integer, "id", primary_key=True),
        *_columns(sa.Integer, "graph_id"),
        *_columns(sa.Boolean, "cyclic"),
        *_columns(sa.Text, "record", nullable=True),  # a BuildRecord as JSON, once the build is whole
    )
    sa.Table(
        "weakdom_edge",
        metadata,
        *_columns(sa.Integer, "graph_id", primary_key=True),
        *_columns(_KEY, "source", "target", primary_key=True),
        sa.Index("weakdom_edge_target", "target", "graph_id"),  # walks towards ancestors
    )
    # A node exists while it is listed here or ends an edge.
    sa.Table(
        "weakdom_node",
        metadata,
        *_columns(sa.Integer, "graph_id", primary_key=True),
        *_columns(_KEY, "node", primary_key=True),
    )
    # kind is '+' (an edge may have come), '-' (may have gone) or '*' (anything may have changed).
    sa.Table(
        "weakdom_change",
        metadata,
        *_columns(sa.BigInteger().with_variant(sa.Integer(), "sqlite"), "id", primary_key=True),
        *_columns(sa.Integer, "graph_id"),
        *_columns(sa.Text, "kind"),
        *_columns(_KEY, "source", "target", nullable=True),
        sa.Index("weakdom_change_graph", "graph_id", "kind"),  # "is anything pending?", asked by every query
    )
    sa.Table(
        "weakdom_label",
        metadata,
        *_columns(_KEY, "node", primary_key=True),
        *_columns(sa.Integer, "build_id", primary_key=True),
        *_columns(sa.Integer, "x0"),
        *_columns(sa.Integer, *(f"x{dimension}" for dimension in range(1, MAX_DIMENSIONS)), nullable=True),
        *_columns(sa.Integer, "down_position", "up_position"),
        *_columns(sa.Boolean, "down_complete", "up_complete"),
        *(_columns(INT4MULTIRANGE, "down_spans", "up_spans") if postgres else []),
        # Listings scan these. The predicate keeps PostgreSQL from trying them for a lookup by key, which
        # it would do for a build that its statistics have not seen.
        *(
            sa.Index(
                f"weakdom_label_{way}",
                "build_id",
                f"{way}_position",
                postgresql_include=["node"],
                postgresql_where=sa.text(f"{way}_position IS NOT NULL"),
            )
            for way in WAYS
        ),
    )
    if not postgres:
        # SQLite has no range type. owner is the down position, or -1 - the up position for up spans.
        # A span is high - length..high - 1: most lengths are 1, which takes no room.
        sa.Table(
            "weakdom_span",
            metadata,
            *_columns(sa.Integer, "build_id", "owner", "high", primary_key=True),
            *_columns(sa.Integer, "length"),
        )
    return metadata
