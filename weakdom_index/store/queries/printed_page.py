"""The statement of ``restrict`` as plain SQL, for a table that is given by name."""

from collections.abc import Mapping, Sequence
from typing import Any

import sqlalchemy as sa

from ...errors import InputError
from ..handle import Handle
from .arguments import JsonKeys
from .expressions import Expressions


def page(
    handle: Handle,
    table_name: str,
    schema: str | None,
    columns: Sequence[str],
    order: Sequence[str],
    where: Mapping[str, Sequence[str | None]],
    **options: Any,
) -> str:
    """Its parameters are ``:starts``, a JSON array of keys, ``:limit`` and ``:offset``.

    A term of the ``order`` is a column's name, with "desc" after it for the largest first.
    """
    with handle.database.reading() as connection:
        if not sa.inspect(connection).has_table(table_name, schema):
            raise InputError(f"there is no table {table_name!r}; check its spelling and case, and --schema")
        table = sa.Table(
            table_name, sa.MetaData(), schema=schema, autoload_with=connection, resolve_fks=False
        )

    def column(name: str) -> sa.Column[Any]:
        if name not in table.c:
            known = ", ".join(map(repr, table.c.keys()))
            raise InputError(f"the table {table_name!r} has no column {name!r}; its columns are {known}")
        return table.c[name]

    def term(text: str) -> Any:
        name, _, direction = text.rpartition(" ")
        if text in table.c or direction.lower() not in ("asc", "desc"):
            return column(text)
        return column(name).desc() if direction.lower() == "desc" else column(name)

    def is_value(name: str, text: str | None) -> sa.ColumnElement[bool]:
        return column(name) == (None if text is None else sa.literal_column(handle.statements.literal(text)))

    statement = (
        sa.select(table)
        .where(*(sa.or_(*(is_value(name, text) for text in texts)) for name, texts in where.items()))
        .order_by(*map(term, order))
        .limit(sa.bindparam("limit"))
        .offset(sa.bindparam("offset"))
    )
    key = column(columns[0]) if len(columns) == 1 else tuple(map(column, columns))
    restricted = Expressions(handle).restrict(statement, key, JsonKeys(sa.bindparam("starts")), **options)
    dialect: Any = handle.backend.printing.DIALECT
    return str(restricted.compile(dialect=dialect(paramstyle="named")))
