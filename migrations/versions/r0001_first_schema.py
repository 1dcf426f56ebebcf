"""Format 1: graphs, their edges, builds, labels and the change log."""

import re
from pathlib import Path
from typing import Any

import sqlalchemy as sa
from alembic import op
from sqlalchemy.dialects.postgresql import INT4MULTIRANGE, REGCLASS

revision = "0001"
down_revision = None

KEY = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
SERIAL = sa.BigInteger().with_variant(sa.Integer(), "sqlite")


def required(name: str, kind: Any) -> sa.Column[Any]:
    return sa.Column(name, kind, nullable=False)


def upgrade() -> None:
    connection = op.get_bind()
    postgres = connection.dialect.name == "postgresql"
    create_catalogue(postgres)
    create_edges()
    create_labels(postgres)
    script = Path(__file__).with_name(f"r0001_{connection.dialect.name}.sql").read_text("utf-8")
    schema = connection.scalar(sa.text("SELECT quote_ident(current_schema())")) if postgres else ""
    for statement in script.split("\n\n\n"):
        connection.exec_driver_sql(qualified(statement, schema), execution_options={"no_parameters": True})


def qualified(statement: str, schema: str) -> str:
    """Fill in the schema, and pick a quote for function bodies that its name does not contain."""
    quote = "$body$"
    while quote[:-1] in schema:
        quote = quote[:-1] + "_$"
    literal = "E'" + schema.replace("\\", "\\\\").replace("'", "''") + "'"
    fills = {"$body$": quote, "@schema@": schema, "@schema_text@": literal}
    return re.sub("|".join(map(re.escape, fills)), lambda match: fills[match[0]], statement)


def create_catalogue(postgres: bool) -> None:
    op.create_table(
        "weakdom_graph",
        sa.Column("id", sa.Integer, primary_key=True),
        required("name", KEY),
        sa.Column("key_type", sa.Text),
        sa.Column("attachment", sa.Text),
        sa.Column("trigger_digest", sa.Text),
        required("importing", sa.Boolean),
        sa.Column("build_id", sa.Integer),
        sa.Column("claim_id", sa.Integer),
        *([sa.Column("relation", REGCLASS)] if postgres else []),
        sqlite_autoincrement=True,
    )
    op.create_index("weakdom_graph_name", "weakdom_graph", ["name"], unique=True)
    op.create_table(
        "weakdom_lock",
        sa.Column("graph_id", sa.Integer, primary_key=True, autoincrement=False),
        required("turns", sa.BigInteger),
    )
    op.create_table(
        "weakdom_build",
        sa.Column("id", sa.Integer, primary_key=True),
        required("graph_id", sa.Integer),
        required("cyclic", sa.Boolean),
        sa.Column("record", sa.Text),
        sqlite_autoincrement=True,
    )


def create_edges() -> None:
    op.create_table(
        "weakdom_edge",
        sa.Column("graph_id", sa.Integer, primary_key=True),
        sa.Column("source", KEY, primary_key=True),
        sa.Column("target", KEY, primary_key=True),
        sqlite_with_rowid=False,
    )
    op.create_index("weakdom_edge_target", "weakdom_edge", ["target", "graph_id"])
    op.create_table(
        "weakdom_node",
        sa.Column("graph_id", sa.Integer, primary_key=True),
        sa.Column("node", KEY, primary_key=True),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "weakdom_change",
        sa.Column("id", SERIAL, primary_key=True),
        required("graph_id", sa.Integer),
        required("kind", sa.Text),
        sa.Column("source", KEY),
        sa.Column("target", KEY),
    )
    op.create_index("weakdom_change_graph", "weakdom_change", ["graph_id", "kind"])


def create_labels(postgres: bool) -> None:
    op.create_table(
        "weakdom_label",
        sa.Column("node", KEY, nullable=False),
        required("build_id", sa.Integer),
        *(sa.Column(f"x{dimension}", sa.Integer, nullable=dimension > 0) for dimension in range(8)),
        *(required(f"{way}_position", sa.Integer) for way in ("down", "up")),
        *(required(f"{way}_complete", sa.Boolean) for way in ("down", "up")),
        *(required(f"{way}_spans", INT4MULTIRANGE) for way in ("down", "up") if postgres),
        sa.PrimaryKeyConstraint("node", "build_id"),
        sqlite_with_rowid=False,
    )
    for way in ("down", "up"):
        op.create_index(
            f"weakdom_label_{way}",
            "weakdom_label",
            ["build_id", f"{way}_position"],
            postgresql_include=["node"],
            postgresql_where=sa.text(f"{way}_position IS NOT NULL"),
        )
    if not postgres:
        op.create_table(
            "weakdom_span",
            sa.Column("build_id", sa.Integer, primary_key=True),
            sa.Column("owner", sa.Integer, primary_key=True),
            sa.Column("high", sa.Integer, primary_key=True),
            required("length", sa.Integer),
            sqlite_with_rowid=False,
        )
    op.execute(
        "CREATE VIEW weakdom_coordinates AS SELECT g.name AS graph, l.node, x0, x1, x2, x3, x4, x5, x6, x7 "
        "FROM weakdom_graph g JOIN weakdom_label l ON l.build_id = g.build_id AND l.down_position IS NOT NULL"
    )
