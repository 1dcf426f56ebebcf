"""The arguments of ``attach``, as plain names and values."""

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

import sqlalchemy as sa

from ...dag.cycles import check_self_loops
from ...errors import InputError
from ..model.definition import ENDS
from ..model.keys import KEY_TYPES, check_key_type


@dataclass(frozen=True)
class Request:
    table: str
    schema: str | None
    source: tuple[str, ...]
    target: tuple[str, ...]
    keys: tuple[str | None, ...]  # the type of each part, where it is known
    where: dict[str, list[Any]] = field(default_factory=dict)
    no_parent: Any = None
    self_loops: str = "error"
    guard_cycles: bool = False
    rows: str | None = None
    soft_delete: Mapping[str, Any] | bool | None = None
    declared_schema: str | None = None
    kinds: tuple[str, ...] = ()  # of the source and of the target; ``keys`` then has an entry for each end
    fixed: dict[str, list[Any]] = field(default_factory=dict)  # as an earlier attach has read ``where``


@dataclass(frozen=True)
class Link:
    """One table of a graph that has several: each row is an edge from its ``source`` to its ``target``.

    ``kinds`` names the kind of node at each end, as in ``("dataset", "job")``. A key of the graph is then a
    kind and an id, and each kind has its own type of id. Without kinds, all tables share one space of keys.
    The other arguments are those of ``Store.attach``. With kinds, ``keys`` may give a type for each end.
    """

    table: Any
    source: Any
    target: Any
    _: KW_ONLY
    kinds: tuple[str, str] | None = None
    where: Mapping[Any, Any] | None = None
    schema: str | None = None
    keys: str | tuple[str | None, ...] | None = None
    no_parent: Any = None
    self_loops: str = "error"


def make_request(
    link: Link,
    schema_map: Mapping[str | None, str | None],
    guard_cycles: bool,
    rows: str | None = None,
    soft_delete: Mapping[Any, Any] | bool | None = None,
) -> Request:
    """Accept names, or a SQLAlchemy Table or model and its columns."""
    table, schema, where = link.table, link.schema, link.where
    inspected = None if isinstance(table, str) else sa.inspect(table, raiseerr=False)
    declared = getattr(inspected, "local_table", inspected)
    if not isinstance(table, str) and not isinstance(declared, sa.Table):
        raise InputError(f"table must be a name, a SQLAlchemy Table or a model, not {table!r}")
    if not isinstance(where, Mapping | None):
        raise InputError('where must map columns to values, as in where={"kind": "is_a"}')
    if not isinstance(soft_delete, Mapping | bool | None):
        raise InputError('soft_delete must be True, False, or the values to set, as in {"state": "deleted"}')
    if rows not in (None, "edges", "nodes"):
        raise InputError(f'rows must be "edges" or "nodes", not {rows!r}')
    check_self_loops(link.self_loops)

    def resolve(column: Any) -> Any:
        known = inspected.columns.get(column) if inspected is not None and isinstance(column, str) else None
        return known if known is not None else getattr(column, "expression", column)

    def name_of(column: Any) -> str:
        name = getattr(resolve(column), "name", column)
        if not isinstance(name, str):
            raise InputError(f"a column must be given by name or as a SQLAlchemy column, not {column!r}")
        return str(name)

    sources, targets = _several(link.source), _several(link.target)
    kinds = _kinds(link, len(sources))
    typed = sources + targets if kinds else sources
    types = [None] * len(typed) if link.keys is None else _several(link.keys)
    types *= len(typed) if kinds and len(types) == 1 else 1
    if not (len(sources) == len(targets) > 0 and len(types) == len(typed)):
        raise InputError("source, target and keys must each have one entry for each part of a key")
    for key_type in types:
        check_key_type(key_type, (*KEY_TYPES, "bytes"))
    is_uuid = [isinstance(getattr(resolve(column), "type", None), sa.Uuid) for column in typed]
    if isinstance(declared, sa.Table):
        table, schema = declared.name, schema or declared.schema
    if isinstance(soft_delete, Mapping):
        soft_delete = {name_of(column): value for column, value in soft_delete.items()}
    return Request(
        table,
        schema_map.get(schema, schema),
        tuple(map(name_of, sources)),
        tuple(map(name_of, targets)),
        tuple(said or ("uuid" if uuid else None) for said, uuid in zip(types, is_uuid, strict=True)),
        {name_of(column): _several(values) for column, values in (where or {}).items()},
        soft_delete=soft_delete,
        declared_schema=schema,
        no_parent=link.no_parent,
        self_loops=link.self_loops,
        guard_cycles=bool(guard_cycles),
        rows=rows,
        kinds=kinds,
    )


def _kinds(link: Link, width: int) -> tuple[str, ...]:
    if link.kinds is None:
        return ()
    kinds = tuple(_several(link.kinds))
    if len(kinds) != len(ENDS) or not all(
        isinstance(kind, str) and kind.isprintable() and kind for kind in kinds
    ):
        raise InputError(
            f'kinds must name the kind of each end, as in kinds=("dataset", "job"), not {link.kinds!r}'
        )
    if width != 1:
        raise InputError(
            "a link with kinds has one column at each end; leave out kinds= to have tuples as keys"
        )
    return kinds


def _several(value: Any) -> list[Any]:
    if isinstance(value, set | frozenset):
        return sorted(value, key=repr)
    return list(value) if isinstance(value, list | tuple) else [value]
