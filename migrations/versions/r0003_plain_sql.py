"""Format 3: new seals, graphs over several tables, and a log that a large load does not slow.

This revision changes tables and rows. Triggers, functions and views hold no data, so env.py then installs the
package's own, and seals each graph. That would vouch for labels which were already in doubt. So the first
statements here apply the rule of format 2, and log a reset for each graph that fails it.
"""

from pathlib import Path

from alembic import op

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    connection = op.get_bind()
    script = Path(__file__).with_name(f"r0003_{connection.dialect.name}.sql").read_text("utf-8")
    for statement in script.split("\n\n\n"):
        connection.exec_driver_sql(statement, execution_options={"no_parameters": True})
