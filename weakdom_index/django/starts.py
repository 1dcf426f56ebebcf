"""What a user may give for a node, or for the starts of a listing, as keys and as Django expressions."""

# Django names its documented model API `_meta`.
# ruff: noqa: SLF001

from collections.abc import Iterable
from typing import Any

from django.core.exceptions import ValidationError
from django.db import models

from ..errors import InputError


class Keys(models.Expression):  # type: ignore[misc]
    """Starts that are known in Python. The store spells them once the database is known."""

    def __init__(self, keys: tuple[Any, ...]) -> None:
        super().__init__(models.Field())
        self.keys = keys

    def get_group_by_cols(self) -> list[Any]:
        return []


def shares_keys(model: Any, key: Any) -> bool:
    """Whether rows of ``model`` are nodes: it is the key's model, a proxy of that, or inherits from it."""
    return issubclass(model, key.model._meta.concrete_model)


def key_of(node: Any, key: Any) -> Any:
    """The value of the field ``key`` for an instance, or for a key in any form that the field takes."""
    label = key.model._meta.label
    if isinstance(node, models.Model):
        if not shares_keys(type(node), key):
            raise InputError(f"{node!r} is no {label}; pass an instance or a key of that model")
        if getattr(node, key.attname) is None:
            raise InputError(f"this {label} has no {key.name} yet; save it first")
        node = getattr(node, key.attname)
    try:
        if not _is_many(node) and not hasattr(node, "resolve_expression"):
            return key.get_prep_value(node)
    except (TypeError, ValueError, OverflowError, ValidationError):
        pass
    shown = "a QuerySet" if isinstance(node, models.QuerySet) else repr(node)
    raise InputError(f"{shown} is no key of {label}; pass one instance, or its {key.name}")


def expression_of(starts: Any, key: Any) -> Any:
    """Keys, a QuerySet of one column, or an expression such as OuterRef that gives one key."""
    if isinstance(starts, models.Manager):
        starts = starts.all()
    if isinstance(starts, models.QuerySet):
        return _one_column(starts, key)
    if hasattr(starts, "resolve_expression"):
        return starts
    return Keys(tuple(key_of(node, key) for node in (starts if _is_many(starts) else [starts])))


def _is_many(starts: Any) -> bool:
    return isinstance(starts, Iterable) and not isinstance(starts, str | bytes | models.Model)


def _one_column(starts: Any, key: Any) -> Any:
    query = starts.query
    if query.has_select_fields:
        if len(query.selected or (*query.values_select, *query.annotation_select, *query.extra_select)) != 1:
            raise InputError("a QuerySet of starts must have one column; name just the key in values()")
        return starts
    if not shares_keys(starts.model, key):
        raise InputError(
            f"the starts are rows of {starts.model._meta.label}, not of {key.model._meta.label}; "
            "name the column that holds the keys with values()"
        )
    return starts.values(key.name)
