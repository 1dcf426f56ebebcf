"""Which of our objects a schema should have, and which of them it lacks."""

import re
from collections import Counter
from collections.abc import Iterable
from functools import cache, lru_cache
from itertools import chain
from typing import Any

from sqlalchemy import Connection

from ..backend import Backend, backend_of
from ..model.definition import Definition
from ..rendering.statements import statements_for, statements_on
from .formats import VERSION_TABLE

_CREATED = re.compile(r'CREATE (?:OR REPLACE )?(?:FUNCTION|VIEW|TRIGGER) (?:""\.)?(\w+)')


def created_by(statements: Iterable[str]) -> list[str]:
    """The names that some DDL creates. It must have been rendered for the schema with no name."""
    return [found[1] for found in map(_CREATED.match, statements) if found]


@cache
def shared_routines(backend: Backend) -> tuple[str, ...]:
    statements = statements_for(backend, "")
    return tuple(created_by(chain(*map(statements.definitions, backend.routines.SHARED_BLOCKS))))


@cache
def _shared_objects(backend: Backend) -> Counter[str]:
    declared = backend.schema.declare().tables
    indexes = [str(index.name) for table in declared.values() for index in table.indexes]
    return Counter([VERSION_TABLE, *declared, *indexes, *shared_routines(backend)])


def own_functions(backend: Backend, graph: Definition) -> list[str]:
    return list(_own_functions(backend, graph.to_row()))


@lru_cache(maxsize=256)
def _own_functions(backend: Backend, row: tuple[Any, ...]) -> list[str]:
    """Every catch-up asks, and to find them takes 5 ms."""
    graph = Definition.of_row(row)
    statements = statements_for(backend, "", graph)
    return created_by(chain(*map(statements.definitions, backend.routines.own_blocks(graph))))


def present(connection: Connection, schema: str) -> Counter[str]:
    statements = statements_on(connection, schema)
    return Counter(statements.run(connection, "schema.objects").scalars())


def missing(connection: Connection, schema: str, graph: Definition | None = None) -> list[str]:
    """The shared objects that are not there, and then those of the graph's own functions."""
    backend = backend_of(connection)
    wanted = _shared_objects(backend) + Counter(own_functions(backend, graph) if graph else ())
    return list(wanted - present(connection, schema))
