"""Our tables. A new database gets them from here, and an older one from migrations. A test compares them.

Each backend's schema.py adds what only its database has.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import sqlalchemy as sa
from sqlalchemy.schema import SchemaItem

from ..backend import NAMES
from ..model.ways import WAYS

MAX_DIMENSIONS = 8


class Own(NamedTuple):
    """What a database puts into the tables that all have."""

    # Keys of every type are held as text and compared byte by byte, so one set of tables serves all graphs.
    text: sa.Text
    label_node: sa.types.TypeEngine[Any]
    change_id: sa.Column[Any]
    graph: Sequence[SchemaItem]
    change: Sequence[SchemaItem]
    label: Sequence[SchemaItem]


def columns(kind: Any, *names: str, **options: Any) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind, **{"nullable": False, **options}) for name in names]


def optional(kind: Any, *names: str) -> list[sa.Column[Any]]:
    return columns(kind, *names, nullable=True)


def each_way(*facts: str) -> list[str]:
    return [f"{way}_{fact}" for way in WAYS for fact in facts]


def where_set(column: str) -> dict[str, Any]:
    """The options for an index of only the rows that have this column."""
    return {f"{name}_where": sa.text(f"{column} IS NOT NULL") for name in NAMES}


def declare(own: Own) -> sa.MetaData:
    metadata = sa.MetaData()
    for declare_some in (_catalogue, _contents, _log, _labels):
        declare_some(metadata, own)
    return metadata


def defaulted(kind: Any, name: str, default: str, **options: Any) -> sa.Column[Any]:
    return sa.Column(name, kind, nullable=False, server_default=sa.text(default), **options)


def _catalogue(metadata: sa.MetaData, own: Own) -> None:
    sa.Table(
        "weakdom_graph",
        metadata,
        *columns(sa.Integer, "id", primary_key=True),
        *columns(own.text, "name"),
        # key_type is NULL until an empty graph gets a node; attachment is NULL when the edges are ours.
        *optional(sa.Text, "key_type", "attachment"),
        defaulted(sa.Text, "lean", "'up'"),
        # True only inside the transaction of an import, whose rows are not logged one by one.
        *columns(sa.Boolean, "importing"),
        # The build in service, and the one that may write labels.
        *optional(sa.Integer, "current_build", "claim_id"),
        defaulted(sa.BigInteger, "edition", "1"),  # it rises whenever the labels in service change
        defaulted(sa.BigInteger, "trusted", "1"),  # the oldest edition whose marks are still kept
        *own.graph,
        # The graph's tables and our triggers as they were sealed; each database's trust.sql compares them.
        *optional(sa.Text, "seal"),
        sa.Index("weakdom_graph_name", "name", unique=True),
        sqlite_autoincrement=True,
    )
    # Writers that check for cycles update a row here, and so take turns at any isolation level. scope is 0
    # for the whole graph, or else stands for a part that no edge can leave, such as one tenant's.
    sa.Table(
        "weakdom_lock",
        metadata,
        *columns(sa.Integer, "graph_id", primary_key=True, autoincrement=False),
        defaulted(sa.BigInteger, "scope", "0", primary_key=True),
        *columns(sa.BigInteger, "turns"),
    )
    sa.Table(
        "weakdom_build",
        metadata,
        *columns(sa.Integer, "id", primary_key=True),
        *columns(sa.Integer, "graph_id"),
        defaulted(sa.Integer, "nodes", "0"),
        *columns(sa.Boolean, "cyclic"),
        defaulted(sa.Text, "ways", "'both'"),  # in which its labels have spans: "down", "up" or "both"
        defaulted(sa.Integer, "spacing", "1"),  # between its positions, and between its coordinates
        defaulted(sa.Boolean, "patched", "false"),  # whether a catch-up has changed some label
        defaulted(sa.Boolean, "given_up", "false"),  # whether a catch-up has taken one of its ways away
        *optional(sa.Text, "record"),  # a BuildRecord as JSON, once the build is whole
        sqlite_autoincrement=True,
    )


def _contents(metadata: sa.MetaData, own: Own) -> None:
    sa.Table(
        "weakdom_edge",
        metadata,
        *columns(sa.Integer, "graph_id", primary_key=True),
        *columns(own.text, "source", "target", primary_key=True),
        sa.Index("weakdom_edge_target", "target", "graph_id"),  # walks towards ancestors
        sqlite_with_rowid=False,
    )
    # A node exists while it is listed here or ends an edge.
    sa.Table(
        "weakdom_node",
        metadata,
        *columns(sa.Integer, "graph_id", primary_key=True),
        *columns(own.text, "node", primary_key=True),
        sqlite_with_rowid=False,
    )


def _log(metadata: sa.MetaData, own: Own) -> None:
    # contents/log.sql explains the log. build_id and edition say by which labels the row's nodes were marked
    # as touched, or are 0. The positions are those of the source's label and of the target's.
    sa.Table(
        "weakdom_change",
        metadata,
        own.change_id,
        *columns(sa.Integer, "graph_id"),
        defaulted(sa.Integer, "build_id", "0"),
        defaulted(sa.BigInteger, "edition", "0"),
        *columns(sa.Text, "kind"),
        *optional(own.text, "source", "target"),
        *optional(sa.Integer, *each_way("position")),
        *own.change,
        # "Which changes lie in this span?", asked by listings. Each database has its own for the way down.
        sa.Index("weakdom_change_up", "graph_id", "build_id", "up_position", **where_set("up_position")),
    )


def _labels(metadata: sa.MetaData, own: Own) -> None:
    # A way's columns are NULL if the build keeps no spans for it. size is about the number of nodes in
    # the spans. room is how many positions the node owns, from its own on, or NULL for the build's spacing.
    sa.Table(
        "weakdom_label",
        metadata,
        *columns(sa.Integer, "build_id"),
        *columns(own.label_node, "node"),
        *columns(sa.Integer, "x0"),
        *optional(sa.Integer, *(f"x{dimension}" for dimension in range(1, MAX_DIMENSIONS))),
        *optional(sa.Integer, *each_way("position", "size", "room")),
        *optional(sa.Boolean, *each_way("complete")),
        *own.label,
        # Listings scan these. The predicate also keeps PostgreSQL from trying them for a lookup by key, which
        # it would do for a build that its statistics have not seen.
        *(
            sa.Index(
                f"weakdom_label_{way}",
                "build_id",
                f"{way}_position",
                postgresql_include=["node"],
                **where_set(f"{way}_position"),
            )
            for way in WAYS
        ),
        sqlite_with_rowid=False,
    )
