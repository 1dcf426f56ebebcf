"""Our tables. A new database gets them from here, and an older one from migrations. A test compares them."""

from typing import Any

import sqlalchemy as sa
from sqlalchemy.dialects.postgresql import ARRAY, INT4MULTIRANGE, INT8RANGE, OID, REGCLASS

from ..model.ways import WAYS

MAX_DIMENSIONS = 8

# Keys of every type are held as text and compared byte by byte, so one set of tables serves all graphs.
_KEY = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")


def _columns(kind: Any, *names: str, **options: Any) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind, **{"nullable": False, **options}) for name in names]


def _optional(kind: Any, *names: str) -> list[sa.Column[Any]]:
    return _columns(kind, *names, nullable=True)


def _each_way(*facts: str) -> list[str]:
    return [f"{way}_{fact}" for way in WAYS for fact in facts]


def _where_set(column: str) -> dict[str, Any]:
    return {f"{dialect}_where": sa.text(f"{column} IS NOT NULL") for dialect in ("postgresql", "sqlite")}


def _on_postgres(column: str) -> dict[str, Any]:
    """Like ``_where_set``. It keeps the planner from trying that index for a question without the column."""
    return {"postgresql_where": _where_set(column)["postgresql_where"]}


def declare(dialect: str) -> sa.MetaData:
    metadata = sa.MetaData()
    for declare_some in (_catalogue, _contents, _log, _labels):
        declare_some(metadata, dialect == "postgresql")
    return metadata


def _defaulted(kind: Any, name: str, default: str, **options: Any) -> sa.Column[Any]:
    return sa.Column(name, kind, nullable=False, server_default=sa.text(default), **options)


def _row_id(postgres: bool) -> sa.Column[Any]:
    """Random on PostgreSQL, where a restore or a subscription brings in rows while triggers add others."""
    if postgres:
        return _defaulted(sa.Uuid, "id", "gen_random_uuid()", primary_key=True)
    return sa.Column("id", sa.Integer, primary_key=True)


def _postgres_seal() -> list[sa.Column[Any]]:
    return [
        *_optional(sa.Text, "home", "column_numbers", "trigger_prefix"),
        *_optional(ARRAY(sa.Text), "table_names", "column_names"),
        *_optional(ARRAY(OID), "table_ids"),
        _defaulted(sa.BigInteger, "horizon", "0"),
    ]


def _for_old_statements(postgres: bool) -> list[sa.Column[Any]]:
    """Always NULL. Statements of the formats 0001 and 0002 read these, find no build, and so walk."""
    if postgres:
        return [*_optional(sa.Integer, "build_id"), *_optional(REGCLASS, "relation")]
    return [
        *_optional(sa.Integer, "build_id", "serving_id", "gap_row", "table_row", "width"),
        *_optional(sa.Text, "known", "trigger_digest"),
    ]


def _catalogue(metadata: sa.MetaData, postgres: bool) -> None:
    sa.Table(
        "weakdom_graph",
        metadata,
        *_columns(sa.Integer, "id", primary_key=True),
        *_columns(_KEY, "name"),
        # key_type is NULL until an empty graph gets a node; attachment is NULL when the edges are ours.
        *_optional(sa.Text, "key_type", "attachment"),
        _defaulted(sa.Text, "lean", "'up'"),
        # True only inside the transaction of an import, whose rows are not logged one by one.
        *_columns(sa.Boolean, "importing"),
        # The build in service, and the one that may write labels.
        *_optional(sa.Integer, "current_build", "claim_id"),
        *_for_old_statements(postgres),
        # The graph's tables and our triggers as they were sealed; each database's trust.sql compares them.
        *(_postgres_seal() if postgres else _optional(sa.Integer, "schema_changes")),
        *_optional(sa.Text, "seal"),
        sa.Index("weakdom_graph_name", "name", unique=True),
        sqlite_autoincrement=True,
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
        _defaulted(sa.Integer, "nodes", "0"),
        *_columns(sa.Boolean, "cyclic"),
        _defaulted(sa.Text, "ways", "'both'"),  # in which its labels have spans: "down", "up" or "both"
        *_optional(sa.Text, "record"),  # a BuildRecord as JSON, once the build is whole
        sqlite_autoincrement=True,
    )


def _contents(metadata: sa.MetaData, postgres: bool) -> None:
    sa.Table(
        "weakdom_edge",
        metadata,
        *_columns(sa.Integer, "graph_id", primary_key=True),
        *_columns(_KEY, "source", "target", primary_key=True),
        sa.Index("weakdom_edge_target", "target", "graph_id"),  # walks towards ancestors
        sqlite_with_rowid=False,
    )
    # A node exists while it is listed here or ends an edge.
    sa.Table(
        "weakdom_node",
        metadata,
        *_columns(sa.Integer, "graph_id", primary_key=True),
        *_columns(_KEY, "node", primary_key=True),
        sqlite_with_rowid=False,
    )


def _log(metadata: sa.MetaData, postgres: bool) -> None:
    # contents/log.sql explains the log. build_id is the build in which the row's nodes were marked as
    # touched, or 0. The positions are those of the source's label and of the target's, in that build.
    writer = _defaulted(sa.BigInteger, "writer", "CAST(CAST(pg_current_xact_id() AS text) AS bigint)")
    sa.Table(
        "weakdom_change",
        metadata,
        _row_id(postgres),
        *_columns(sa.Integer, "graph_id"),
        _defaulted(sa.Integer, "build_id", "0"),
        *_columns(sa.Text, "kind"),
        *_optional(_KEY, "source", "target"),
        *_optional(sa.Integer, *_each_way("position")),
        # "Which changes lie in this span?", asked by listings, and on SQLite "is every change marked?".
        sa.Index(
            "weakdom_change_down", "graph_id", "build_id", "down_position", **_on_postgres("down_position")
        ),
        sa.Index("weakdom_change_up", "graph_id", "build_id", "up_position", **_where_set("up_position")),
        # "Is every change marked?", asked by every query.
        *([writer, sa.Index("weakdom_change_writer", "graph_id", "build_id", "writer")] if postgres else []),
    )
    # The positions low..high-1 are touched. way is 0 for down and 1 for up. On PostgreSQL, writers cannot
    # merge ranges without locks, so they overlap, and a GiST index finds those that hold a position.
    origin = "((CAST(build_id AS bigint) * 2 + way) << 32)"
    places = sa.Column("places", INT8RANGE, sa.Computed(f"int8range({origin} + low, {origin} + high)", True))
    sa.Table(
        "weakdom_touched",
        metadata,
        *([_row_id(postgres)] if postgres else []),
        *_columns(sa.Integer, "build_id", "way", "high", primary_key=not postgres),
        *_columns(sa.Integer, "low"),
        *(
            [places, sa.Index("weakdom_touched_places", "places", postgresql_using="gist")]
            if postgres
            else []
        ),
        sqlite_with_rowid=False,
    )


def _labels(metadata: sa.MetaData, postgres: bool) -> None:
    # A way's columns are NULL if the build keeps no spans for it. size counts the nodes in the spans.
    sa.Table(
        "weakdom_label",
        metadata,
        *_columns(sa.Integer, "build_id"),
        *_columns(_KEY if postgres else sa.BLOB, "node"),  # SQLite holds integers as they are
        *_columns(sa.Integer, "x0"),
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
        sqlite_with_rowid=False,
    )
    if not postgres:
        # The spans of labels that have more than one. owner is the down position, or -1 - the up position.
        # Most lengths are 1, which takes no room.
        sa.Table(
            "weakdom_span",
            metadata,
            *_columns(sa.Integer, "build_id", "owner", "high", primary_key=True),
            *_columns(sa.Integer, "length"),
            sqlite_with_rowid=False,
        )
