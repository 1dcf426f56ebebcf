"""Which columns hold a hierarchy's keys. With ``to_field``, the primary key is not one of them."""

# Django names its documented model API `_meta`.
# ruff: noqa: SLF001

from typing import Any

from django.core.exceptions import FieldError
from django.db import models
from django.db.models.expressions import Col
from django.db.models.sql import Query

from ..errors import InputError


def shares_keys(model: Any, key: Any) -> bool:
    """Whether rows of ``model`` are nodes: it is the key's model, a proxy of that, or inherits from it."""
    return issubclass(model, key.model._meta.concrete_model)


def referent(field: Any) -> Any:
    """The field whose values this one holds. The primary key of an inheriting model is itself a relation."""
    return referent(field.target_field) if field.is_relation else field


def path_to_key(rows: Any, path: str, key: Any) -> str:
    """From a path that names a node's row, by a relation or its primary key, the path to that node's key.

    Any other path is left as it is. Django spares the join where it can.
    """
    if path in rows.query.annotations:
        return path
    names = path.split("__")
    field = rows.query.names_to_path(names, rows.model._meta, fail_on_missing=True)[1]
    if field.concrete and not field.many_to_many and referent(field) == referent(key):
        return path
    if field.is_relation and shares_keys(field.related_model, key):
        return f"{path}__{key.attname}"
    if getattr(field, "primary_key", False) and shares_keys(field.model, key):
        return "__".join([*names[:-1], key.attname])
    if field.is_relation:
        raise InputError(
            f"{path!r} leads to {field.related_model._meta.label}; name a field that leads to "
            f"{key.model._meta.label}"
        )
    return path


def own_key(expression: Any, key: Any) -> Any:
    """For the primary key of a node's row, as from ``OuterRef("pk")``, the key in the same row."""
    is_primary = isinstance(expression, Col) and expression.target.primary_key
    return (
        key.get_col(expression.alias) if is_primary and expression.target.model is key.model else expression
    )


def check_holds_keys(expression: Any, key: Any) -> None:
    """Refuse a resolved expression, or a query of one column, that is known to give other values."""
    for field in _fields(expression):
        if _names_other_rows(field, key):
            raise InputError(
                f"{field} does not hold the keys of this hierarchy, which are values of {key}; name a "
                f"column that does, as in values({key.name!r}), or if this one truly does, wrap it in Cast()"
            )


def _fields(expression: Any) -> list[Any]:
    """The fields of models from which an expression takes its values, where Django can tell."""
    if isinstance(expression, Query) and expression.combined_queries:
        return [field for part in expression.combined_queries for field in _fields(part)]
    try:
        field = expression.target if isinstance(expression, Col) else expression.output_field
    except (AttributeError, FieldError):
        return []
    return [field] if hasattr(field, "model") else []


def _names_other_rows(field: Any, key: Any) -> bool:
    """A plain column may hold anything. One that identifies rows does so by its own values."""
    origin = referent(field)
    if origin == referent(key):
        return False
    is_of_nodes = shares_keys(origin.model, key) or issubclass(key.model, origin.model)
    is_counter = isinstance(origin, models.AutoField) and origin.model._meta.managed
    return bool(field.is_relation or is_counter or (is_of_nodes and origin.unique))
