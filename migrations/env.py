"""Runs the revisions for both `weakdom upgrade` and plain `alembic`."""

import os

from alembic import context
from sqlalchemy import Connection

from weakdom_index.store.backend import backend_of
from weakdom_index.store.catalogue.upgrading import migrating
from weakdom_index.store.connections.database import DEFAULT_DATABASE, Database
from weakdom_index.store.schema import formats


def migrate(connection: Connection, place: str | None) -> None:
    with migrating(connection, place) as version_table_schema:
        context.configure(
            connection=connection,
            target_metadata=backend_of(connection).schema.declare(),
            version_table=formats.VERSION_TABLE,
            version_table_schema=version_table_schema,
            include_name=lambda name, kind, _: kind != "table" or name in formats.table_names(),
        )
        context.config.attributes["first_revision"] = context.get_context().get_current_revision()
        context.run_migrations()


if context.is_offline_mode():
    raise SystemExit("weakdom's revisions need a live database; leave out --sql")
if "connection" in context.config.attributes:
    migrate(context.config.attributes["connection"], context.config.attributes.get("schema"))
else:
    url = context.get_x_argument(as_dictionary=True).get("db") or os.environ.get("WEAKDOM_DB")
    database = Database(url or DEFAULT_DATABASE)
    with database.writing() as own_connection:
        migrate(own_connection, os.environ.get("WEAKDOM_SCHEMA") or None)
    database.close()
