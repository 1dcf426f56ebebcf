"""The tables as the newest revision leaves them. Only the migrations create them; a test compares the two."""

from typing import Any

import sqlalchemy as sa
from sqlalchemy.dialects.postgresql import ARRAY, INT4MULTIRANGE, REGCLASS

from .ways import WAYS

MAX_DIMENSIONS = 8

# Keys of every type are held as text and compared byte by byte, so one set of tables serves all graphs.
_KEY = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
# Random on PostgreSQL: a restore or a subscription brings in rows while triggers add others.
_ROW_ID = sa.Uuid().with_variant(sa.Integer(), "sqlite")


def _columns(kind: Any, *names: str, **options: Any) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind, **{"nullable": False, **options}) for name in names]


def _optional(kind: Any, *names: str) -> list[sa.Column[Any]]:
    return _columns(kind, *names, nullable=True)


def _each_way(*facts: str) -> list[str]:
    return [f"{way}_{fact}" for way in WAYS for fact in facts]


def _where_set(column: str) -> dict[str, Any]:
    return {f"{dialect}_where": sa.text(f"{column} IS NOT NULL") for dialect in ("postgresql", "sqlite")}


def declare(dialect: str) -> sa.MetaData:
    metadata = sa.MetaData()
    for declare_some in (_catalogue, _contents, _labels):
        declare_some(metadata, dialect == "postgresql")
    return metadata


def _postgres_seal() -> list[sa.Column[Any]]:
    return [
        *_optional(REGCLASS, "relation"),
        *_optional(sa.Text, "table_name", "home"),
        *_optional(sa.BigInteger, "file_id"),
        *_optional(ARRAY(sa.Integer), "column_numbers"),
        *_optional(ARRAY(sa.Text), "column_names"),
    ]


def _sqlite_seal() -> list[sa.Column[Any]]:
    return [*_optional(sa.Integer, "gap_row", "table_row", "width"), *_optional(sa.Text, "known")]


def _catalogue(metadata: sa.MetaData, postgres: bool) -> None:
    sa.Table(
        "weakdom_graph",
        metadata,
        *_columns(sa.Integer, "id", primary_key=True),
        *_columns(_KEY, "name"),
        # key_type is NULL until an empty graph gets a node; attachment is NULL when the edges are ours.
        *_optional(sa.Text, "key_type", "attachment"),
        *_columns(sa.Text, "lean"),
        # True only inside the transaction of an import, whose rows are not logged one by one.
        *_columns(sa.Boolean, "importing"),
        # The build in service, and the one that may write labels.
        *_optional(sa.Integer, "serving_id", "claim_id"),
        # Always NULL. Statements printed for format 0001 read it, find no build, and so walk the edges.
        *_optional(sa.Integer, "build_id"),
        # The attached table and its triggers as they were installed; queries/trust.sql compares them.
        *_optional(sa.Text, "trigger_digest", "seal"),
        *(_postgres_seal() if postgres else _sqlite_seal()),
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
        *_columns(sa.Integer, "graph_id", "nodes"),
        *_columns(sa.Boolean, "cyclic"),
        *_columns(sa.Text, "ways"),  # in which its labels have spans: "down", "up" or "both"
        *_optional(sa.Text, "record"),  # a BuildRecord as JSON, once the build is whole
    )


def _contents(metadata: sa.MetaData, postgres: bool) -> None:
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
    # build_id is the build in which the row's nodes were marked as touched, or 0. The positions are those of
    # the source's label and of the target's, in that build.
    sa.Table(
        "weakdom_change",
        metadata,
        *_columns(_ROW_ID, "id", primary_key=True),
        *_columns(sa.Integer, "graph_id", "build_id"),
        *_columns(sa.Text, "kind"),
        *_optional(_KEY, "source", "target"),
        *_optional(sa.Integer, *_each_way("position")),
        # "Is every change marked?", asked by every query, and "which lie in this span?", asked by listings.
        sa.Index("weakdom_change_down", "graph_id", "build_id", "down_position"),
        sa.Index("weakdom_change_up", "graph_id", "build_id", "up_position", **_where_set("up_position")),
    )
    # The positions low..high-1 are touched. way is 0 for down and 1 for up.
    sa.Table(
        "weakdom_touched",
        metadata,
        *(_columns(_ROW_ID, "id", primary_key=True) if postgres else []),
        *_columns(sa.Integer, "build_id", "way", "high", primary_key=not postgres),
        *_columns(sa.Integer, "low"),
        *([sa.Index("weakdom_touched_range", "build_id", "way", "high", "low")] if postgres else []),
    )


def _labels(metadata: sa.MetaData, postgres: bool) -> None:
    # A way's columns are NULL if the build keeps no spans for it. size counts the nodes in the spans.
    sa.Table(
        "weakdom_label",
        metadata,
        *_columns(_KEY if postgres else sa.BLOB, "node"),  # SQLite holds integers as they are
        *_columns(sa.Integer, "build_id", "x0"),
        *_optional(sa.Integer, *(f"x{dimension}" for dimension in range(1, MAX_DIMENSIONS))),
        *_optional(sa.Integer, *_each_way("position", "size")),
        *_optional(sa.Boolean, *_each_way("complete")),
        # On SQLite, the longest span is high - length..high - 1.
        *(_optional(INT4MULTIRANGE, *_each_way("spans")) if postgres else []),
        *([] if postgres else _optional(sa.Integer, *_each_way("high", "length"))),
        sa.PrimaryKeyConstraint(*(("node", "build_id") if postgres else ("build_id", "node"))),
        # Listings scan these. The predicate also keeps PostgreSQL from trying them for a lookup by key, which
        # it would do for a build that its statistics have not seen.
        *(
            sa.Index(
                f"weakdom_label_{way}",
                "build_id",
                f"{way}_position",
                postgresql_include=["node"],
                **_where_set(f"{way}_position"),
            )
            for way in WAYS
        ),
    )
    if not postgres:
        # The spans of labels that have more than one. owner is the down position, or -1 - the up position.
        # Most lengths are 1, which takes no room.
        sa.Table(
            "weakdom_span",
            metadata,
            *_columns(sa.Integer, "build_id", "owner", "high", primary_key=True),
            *_columns(sa.Integer, "length"),
        )
