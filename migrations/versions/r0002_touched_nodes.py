"""Format 2: touched ranges, smaller labels, composite keys, and seals on attached tables.

This revision changes tables and rows. Triggers, functions and views hold no data, so env.py then installs the
package's own. Until it has, no attached graph has a seal, and queries walk the edges.
"""

import hashlib
import json
from pathlib import Path
from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"

POSTGRESQL_SURVEY = """
SELECT concat_ws(' ', c.relname, g.tgname, g.tgenabled IN ('O', 'A')) FROM pg_class c
LEFT JOIN pg_trigger g ON g.tgrelid = c.oid AND starts_with(g.tgname, :prefix)
WHERE c.oid IN (SELECT to_regclass(:table) UNION SELECT relid FROM pg_partition_tree(to_regclass(:table))
    UNION SELECT inhrelid FROM pg_inherits WHERE inhparent = to_regclass(:table))
UNION ALL
SELECT attname FROM pg_attribute WHERE attrelid = to_regclass(:table) AND NOT attisdropped
    AND attname IN (SELECT json_array_elements_text(CAST(:columns AS json)))
"""
SQLITE_TRIGGERS = "SELECT sql FROM sqlite_master WHERE type = 'trigger' AND name GLOB :prefix || '*'"
SQLITE_KEYS = """
SELECT l.name, m.sql, l.partial, i.name, i.coll
FROM pragma_index_list(:table) l JOIN pragma_index_xinfo(l.name) i
LEFT JOIN sqlite_master m ON m.name = l.name WHERE l."unique" AND i.key
"""


def upgrade() -> None:
    connection = op.get_bind()
    script = Path(__file__).with_name(f"r0002_{connection.dialect.name}.sql").read_text("utf-8")
    for statement in script.split("\n\n\n"):
        connection.exec_driver_sql(statement, execution_options={"no_parameters": True})
    for build, record in run("SELECT id, record FROM weakdom_build"):
        run("UPDATE weakdom_build SET nodes = :nodes WHERE id = :id", nodes=node_count(record), id=build)
    attached = run("SELECT id, attachment, trigger_digest FROM weakdom_graph WHERE attachment IS NOT NULL")
    for graph, text, digest in attached:
        old = json.loads(text)
        if survey(graph, old) != digest:
            run("INSERT INTO weakdom_change (graph_id, kind) VALUES (:id, '*')", id=graph)
        new = {
            "schema": old["schema"],
            "table": old["table"],
            "source": [old["source"]],
            "target": [old["target"]],
            "where": old["where"],
            "declared_schema": old["schema"],
            "parts": [{"collation": old["collation"]}],
        }
        run("UPDATE weakdom_graph SET attachment = :new WHERE id = :id", new=json.dumps(new), id=graph)


def run(sql: str, **parameters: Any) -> list[Any]:
    result = op.get_bind().execute(sa.text(sql), parameters)
    return list(result) if result.returns_rows else []


def node_count(record: str | None) -> int:
    try:
        return int(json.loads(record or "")["nodes"])
    except (ValueError, TypeError, KeyError):  # unfinished or damaged
        return int(run("SELECT count(*) FROM weakdom_label")[0][0])


def survey(graph: int, attachment: dict[str, Any]) -> str:
    """Format 1's digest of a graph's triggers. If it has changed, the log may have missed writes."""
    prefix = f"weakdom_{graph}_"
    if op.get_bind().dialect.name == "postgresql":
        table = ".".join('"' + attachment[name].replace('"', '""') + '"' for name in ("schema", "table"))
        columns = json.dumps([attachment["source"], attachment["target"], *attachment["where"]])
        rows = run(POSTGRESQL_SURVEY, prefix=prefix, table=table, columns=columns)
    else:
        rows = run(SQLITE_TRIGGERS, prefix=prefix) + run(SQLITE_KEYS, table=attachment["table"])
    return hashlib.sha256("\0".join(sorted(" ".join(map(str, row)) for row in rows)).encode()).hexdigest()
