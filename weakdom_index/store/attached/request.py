"""The arguments of ``attach``, as plain names and values."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import sqlalchemy as sa

from ...dag.cycles import check_self_loops
from ...errors import InputError
from ..base.keys import KEY_TYPES, check_key_type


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


def make_request(
    table: Any,
    schema: str | None,
    source: Any,
    target: Any,
    where: Mapping[Any, Any] | None,
    keys: Any,
    soft_delete: Mapping[Any, Any] | bool | None,
    schema_map: Mapping[str | None, str | None],
    **options: Any,
) -> Request:
    """Accept names, or a SQLAlchemy Table or model and its columns."""
    inspected = None if isinstance(table, str) else sa.inspect(table, raiseerr=False)
    declared = getattr(inspected, "local_table", inspected)
    if not isinstance(table, str) and not isinstance(declared, sa.Table):
        raise InputError(f"table must be a name, a SQLAlchemy Table or a model, not {table!r}")
    if not isinstance(where, Mapping | None):
        raise InputError('where must map columns to values, as in where={"kind": "is_a"}')
    if not isinstance(soft_delete, Mapping | bool | None):
        raise InputError('soft_delete must be True, False, or the values to set, as in {"state": "deleted"}')
    if options["rows"] not in (None, "edges", "nodes"):
        raise InputError(f'rows must be "edges" or "nodes", not {options["rows"]!r}')
    check_self_loops(options["self_loops"])

    def resolve(column: Any) -> Any:
        known = inspected.columns.get(column) if inspected is not None and isinstance(column, str) else None
        return known if known is not None else getattr(column, "expression", column)

    def name_of(column: Any) -> str:
        name = getattr(resolve(column), "name", column)
        if not isinstance(name, str):
            raise InputError(f"a column must be given by name or as a SQLAlchemy column, not {column!r}")
        return str(name)

    sources, targets = _several(source), _several(target)
    kinds = [None] * len(sources) if keys is None else _several(keys)
    if not len(sources) == len(targets) == len(kinds) > 0:
        raise InputError("source, target and keys must each have one entry for each part of a key")
    for kind in kinds:
        check_key_type(kind, (*KEY_TYPES, "bytes"))
    is_uuid = [isinstance(getattr(resolve(column), "type", None), sa.Uuid) for column in sources]
    if isinstance(declared, sa.Table):
        table, schema = declared.name, schema or declared.schema
    if isinstance(soft_delete, Mapping):
        soft_delete = {name_of(column): value for column, value in soft_delete.items()}
    return Request(
        table,
        schema_map.get(schema, schema),
        tuple(map(name_of, sources)),
        tuple(map(name_of, targets)),
        tuple(kind or ("uuid" if uuid else None) for kind, uuid in zip(kinds, is_uuid, strict=True)),
        {name_of(column): _several(values) for column, values in (where or {}).items()},
        soft_delete=soft_delete,
        declared_schema=schema,
        **options,
    )


def _several(value: Any) -> list[Any]:
    if isinstance(value, set | frozenset):
        return sorted(value, key=repr)
    return list(value) if isinstance(value, list | tuple) else [value]
