"""Our tables in PostgreSQL."""

from typing import Any

import sqlalchemy as sa
from sqlalchemy import Connection
from sqlalchemy.dialects.postgresql import ARRAY, INT4MULTIRANGE, INT8RANGE, OID, REGCLASS

from ..rendering.statements import statements_on
from ..schema import tables
from ..schema.tables import columns, defaulted, each_way, optional, where_set


def search_path(connection: Connection, own: str | None) -> list[str]:
    if own is not None:
        return [own]
    mapped = (connection.get_execution_options().get("schema_translate_map") or {}).get(None)
    path = statements_on(connection).run(connection, "schema.search_path").scalars().all()
    return list(dict.fromkeys([mapped, *path] if mapped else path))


def _row_id() -> sa.Column[Any]:
    """It is random, since a restore or a subscription brings in rows while triggers add others."""
    return defaulted(sa.Uuid, "id", "gen_random_uuid()", primary_key=True)


def declare() -> sa.MetaData:
    own = tables.Own(
        text=sa.Text(collation="C"),
        label_node=sa.Text(collation="C"),
        change_id=_row_id(),
        graph=[
            # Always NULL. Statements of the formats 0001 and 0002 read these, find no build, and so walk.
            *optional(sa.Integer, "build_id"),
            *optional(REGCLASS, "relation"),
            # These belong to the seal.
            *optional(sa.Text, "home", "column_numbers", "trigger_prefix"),
            *optional(ARRAY(sa.Text), "table_names", "column_names"),
            *optional(ARRAY(OID), "table_ids"),
            defaulted(sa.BigInteger, "horizon", "0"),
        ],
        change=[
            defaulted(sa.BigInteger, "writer", "CAST(CAST(pg_current_xact_id() AS text) AS bigint)"),
            sa.Column(
                "logged_at", sa.Double, server_default=sa.text("date_part('epoch'::text, clock_timestamp())")
            ),
            # The predicate keeps the planner from trying this for a question without the column.
            sa.Index(
                "weakdom_change_down", "graph_id", "build_id", "down_position", **where_set("down_position")
            ),
            # "Is every change marked?", asked by every query.
            sa.Index("weakdom_change_writer", "graph_id", "edition", "writer"),
        ],
        label=[*optional(INT4MULTIRANGE, *each_way("spans")), sa.PrimaryKeyConstraint("node", "build_id")],
    )
    metadata = tables.declare(own)
    # The positions low..high-1 are touched. way is 0 for down and 1 for up. Writers cannot merge ranges
    # without locks, so they overlap, and a GiST index finds those that hold a position.
    origin = "((CAST(build_id AS bigint) * 2 + way) << 32)"
    sa.Table(
        "weakdom_touched",
        metadata,
        _row_id(),
        *columns(sa.Integer, "build_id", "way", "high", "low"),
        defaulted(sa.BigInteger, "edition", "0"),
        sa.Column("places", INT8RANGE, sa.Computed(f"int8range({origin} + low, {origin} + high)", True)),
        sa.Index("weakdom_touched_places", "places", postgresql_using="gist"),
    )
    return metadata
