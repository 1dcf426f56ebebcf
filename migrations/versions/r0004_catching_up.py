"""Format 4: labels that catch up with writes, and writers that take turns within a scope such as a tenant.

This revision changes tables and rows. Triggers, functions and views hold no data, so env.py then installs the
package's own, and seals each graph. That would vouch for labels which were already in doubt. So before any
table changes, this applies the rule of format 3, and logs a reset for each graph that fails it.
"""

from pathlib import Path

from alembic import context, op

revision = "0004"
down_revision = "0003"


def upgrade() -> None:
    # A database that was older when this run began has no seals of format 3. An earlier revision has just
    # judged its graphs by their own rule.
    if context.config.attributes["first_revision"] == down_revision:
        run_script("r0004_doubts")
    run_script("r0004")


def run_script(name: str) -> None:
    connection = op.get_bind()
    script = Path(__file__).with_name(f"{name}_{connection.dialect.name}.sql").read_text("utf-8")
    for statement in script.split("\n\n\n"):
        connection.exec_driver_sql(statement, execution_options={"no_parameters": True})
