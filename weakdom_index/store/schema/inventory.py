"""Which of our objects a schema should have, and which of them it lacks."""

import re
from collections import Counter
from collections.abc import Iterable
from functools import cache

from sqlalchemy import Connection

from ..backend import backend_named
from ..model.definition import Definition
from ..rendering.statements import statements_for, statements_on
from . import tables
from .formats import VERSION_TABLE

SHARED_FILES = {
    True: ("shared", "judge", "dispatch", "public", "marking", "turns"),
    False: ("shared", "marking"),
}
"""The .sql files with what all graphs share, on PostgreSQL and on SQLite."""
OWN_FILES = ("functions", "reaches", "listings", "probes")
"""Those with a graph's own functions, on PostgreSQL."""

_CREATED = re.compile(r'CREATE (?:OR REPLACE )?(?:FUNCTION|VIEW|TRIGGER) (?:""\.)?(\w+)')


def created_by(statements: Iterable[str]) -> list[str]:
    """The names that some DDL creates. It must have been rendered for the schema with no name."""
    return [found[1] for found in map(_CREATED.match, statements) if found]


@cache
def shared_routines(postgres: bool) -> tuple[str, ...]:
    statements = statements_for(backend_named("postgresql" if postgres else "sqlite"), "")
    return tuple(created_by(sql for file in SHARED_FILES[postgres] for sql in statements.definitions(file)))


@cache
def _shared_objects(postgres: bool) -> Counter[str]:
    declared = tables.declare("postgresql" if postgres else "sqlite").tables
    indexes = [str(index.name) for table in declared.values() for index in table.indexes]
    return Counter([VERSION_TABLE, *declared, *indexes, *shared_routines(postgres)])


def own_functions(graph: Definition) -> list[str]:
    statements = statements_for(backend_named("postgresql"), "", graph)
    files = [*OWN_FILES, "triggers.function"] if graph.attachment else list(OWN_FILES)
    files += ["guard"] if graph.guard_cycles else []
    return created_by(sql for file in files for sql in statements.definitions(file))


def present(connection: Connection, schema: str) -> Counter[str]:
    statements = statements_on(connection, schema)
    return Counter(statements.run(connection, "schema.objects").scalars())


def missing(connection: Connection, schema: str, graph: Definition | None = None) -> list[str]:
    """The shared objects that are not there, and then those of the graph's own functions."""
    postgres = connection.dialect.name == "postgresql"
    wanted = _shared_objects(postgres) + Counter(own_functions(graph) if graph and postgres else ())
    return list(wanted - present(connection, schema))
