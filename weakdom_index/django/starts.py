"""What a user may give for a node, or for the starts of a listing, as keys and as Django expressions."""

# Django names its documented model API `_meta`.
# ruff: noqa: SLF001

from collections.abc import Iterable
from typing import Any

from django.core.exceptions import FieldError, ValidationError
from django.db import models, router
from django.utils.functional import Promise

from ..errors import InputError
from .columns import path_to_key, shares_keys


class Keys(models.Expression):  # type: ignore[misc]
    """Starts that are known in Python. The store spells them once the database is known."""

    def __init__(self, keys: tuple[Any, ...]) -> None:
        super().__init__(models.Field())
        self.keys = keys

    def get_group_by_cols(self) -> list[Any]:
        return []


def key_of(node: Any, key: Any) -> Any:
    """The value of the field ``key`` for an instance, or for a key in any form that the field takes."""
    label = key.model._meta.label
    if isinstance(node, models.Model):
        if not shares_keys(node._meta.model, key):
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


def settled(starts: Any) -> Any:
    """Starts in any form as a QuerySet, an expression, or a list of instances and keys."""
    if isinstance(starts, models.Manager):
        return starts.all()
    if hasattr(starts, "resolve_expression"):
        return starts
    return list(starts) if _is_many(starts) else [starts]


def hints_of(starts: Any) -> dict[str, Any]:
    """For the routers. As with a related manager, instances are looked up in the database they came from."""
    if not isinstance(starts, list):
        return dict(starts._hints) if isinstance(starts, models.QuerySet) else {}
    rows = [node for node in starts if isinstance(node, models.Model)]
    by_database = {row._state.db: row for row in rows if row._state.db is not None}
    first, *others = list(by_database.values()) or rows[:1] or [None]
    for other in others:
        if not router.allow_relation(first, other):
            raise InputError(
                f"{first!r} and {other!r} come from databases that the routers do not relate; "
                "ask about the rows of one database at a time"
            )
    return {} if first is None else {"instance": first}


def expression_of(starts: Any, key: Any) -> Any:
    """Starts that are ``settled`` as Keys, a QuerySet of one column, or an expression that gives one key."""
    if isinstance(starts, list):
        return Keys(tuple(key_of(node, key) for node in starts))
    return _one_column(starts, key) if isinstance(starts, models.QuerySet) else starts


def _is_many(starts: Any) -> bool:
    """A lazy wrapper, such as ``request.user``, looks iterable. Its ``__class__`` tells what it wraps."""
    kind = starts.__class__
    return issubclass(kind, Iterable) and not issubclass(kind, str | bytes | Promise | models.Model)


def _one_column(starts: Any, key: Any) -> Any:
    query = starts.query
    if query.has_select_fields:
        if len(query.selected or (*query.values_select, *query.annotation_select, *query.extra_select)) != 1:
            raise InputError("a QuerySet of starts must have one column; name just the key in values()")
        return _translated(starts, key)
    if not shares_keys(starts.model, key):
        raise InputError(
            f"the starts are rows of {starts.model._meta.label}, not of {key.model._meta.label}; "
            "name the column that holds the keys with values()"
        )
    return starts.values(key.name)


def _translated(starts: Any, key: Any) -> Any:
    """A column of relations or of primary keys becomes one of keys, unless that could change the rows."""
    query = starts.query
    if not query.values_select or query.combinator or query.group_by is not None:
        return starts
    try:
        path = path_to_key(starts, query.values_select[0], key)
    except FieldError:  # it ends in a transform, such as a key of a JSON field
        return starts
    return starts if path == query.values_select[0] else starts.values(path)
