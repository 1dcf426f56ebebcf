"""Where a model's field keeps its edges: a table, two columns and a filter."""

# Django names its documented model API `_meta`, and `_base_manager`.
# ruff: noqa: SLF001

from collections.abc import Mapping
from enum import Enum
from typing import Any, NamedTuple

from django.core.exceptions import FieldDoesNotExist, ValidationError
from django.db import models

from ..errors import InputError
from ..store.frameworks import Link
from .columns import referent

_KEY_FIELDS = (models.IntegerField, models.UUIDField, models.CharField, models.TextField)


class ModelLink(NamedTuple):
    """Each row of ``model`` is an edge from its ``source`` field to its ``target`` field."""

    model: Any
    source: Any
    target: Any
    key: Any  # the field of the hierarchy's own model that both ends refer to
    where: dict[Any, list[Any]]
    field: Any  # the ForeignKey or ManyToManyField

    @property
    def columns(self) -> set[str]:
        return {field.column for field in (self.source, self.target, *self.where)}

    def admits(self, row: Any) -> bool:
        """Whether an instance of ``model`` passes the filter."""
        return all(
            field.get_prep_value(getattr(row, field.attname)) in values
            for field, values in self.where.items()
        )

    def edges(self, alias: str | None) -> Any:
        """A QuerySet of the rows that pass the filter."""
        rows = self.model._base_manager.using(alias).order_by()
        for field, values in self.where.items():
            is_null = models.Q(**{field.attname: None}) if None in values else models.Q()
            rows = rows.filter(models.Q(**{f"{field.attname}__in": values}) | is_null)
        return rows

    def for_store(self, connection: Any) -> Link:
        """What the store needs in order to attach the table."""
        where = {
            field.column: [field.get_db_prep_value(value, connection, prepared=True) for value in values]
            for field, values in self.where.items()
        }
        keys = "uuid" if isinstance(referent(self.key), models.UUIDField) else None
        return Link(self.table, self.source.column, self.target.column, where=where, keys=keys)

    @property
    def rows_are_nodes(self) -> bool:
        """True of a foreign key, and false of a many-to-many field."""
        return self.target is self.key

    @property
    def table(self) -> str:
        return str(self.model._meta.db_table.strip('"'))


def link_of(model: Any, name: str, where: Mapping[str, Any]) -> ModelLink:
    """Raises InputError, with the mend, if the field cannot make a hierarchy."""
    named = _reverse_sides(model).get(name) or _field(model, name)
    field = named.field if isinstance(named, models.ForeignObjectRel) else named
    if not isinstance(field, models.ForeignKey | models.ManyToManyField) or not _is_to_self(field):
        raise InputError(
            f'{field} does not lead back to its own model; name a ForeignKey or ManyToManyField to "self"'
        )
    if isinstance(field, models.ForeignKey):
        rows, source, target, key = field.model, field, field.target_field, field.target_field
        if key.model._meta.concrete_model is not rows._meta.concrete_model:
            raise InputError(f"{field} refers to {key}, which is in another table; leave out its to_field")
    else:
        rows, source, target = _through(field)
        key = source.target_field
        if named is not field:
            source, target = target, source
    if not isinstance(referent(key), _KEY_FIELDS):
        raise InputError(f"{key} is a {type(referent(key)).__name__}; keys must be integers, UUIDs or text")
    if '"."' in rows._meta.db_table:
        raise InputError(
            f"the db_table of {rows._meta.label} names a schema; give the bare name, and set search_path"
        )
    return ModelLink(rows, source, target, key, dict(_filter(rows, *item) for item in where.items()), field)


def _reverse_sides(model: Any) -> dict[str, Any]:
    """By the names that instances have for them. ``get_field`` knows only the names that queries use."""
    return {side.get_accessor_name(): side for side in model._meta.related_objects}


def _field(model: Any, name: str) -> Any:
    try:
        return model._meta.get_field(name)
    except FieldDoesNotExist:
        known = ", ".join(field.name for field in (*model._meta.fields, *model._meta.many_to_many))
        raise InputError(f"{model._meta.label} has no field {name!r}; its fields are {known}") from None


def _is_to_self(field: Any) -> bool:
    other = field.related_model
    return not isinstance(other, str) and other._meta.concrete_model is field.model._meta.concrete_model


def _through(field: Any) -> tuple[Any, Any, Any]:
    """A many-to-many field's through model, and its foreign keys to the row and to those in the field."""
    if field.remote_field.symmetrical:
        raise InputError(f"{field} is symmetrical, so every link would be a cycle; give it symmetrical=False")
    through = field.remote_field.through
    if isinstance(through, str) or any(error.is_serious() for error in field.check(from_model=field.model)):
        raise InputError(f"{field} has errors of its own; mend those that `manage.py check` shows for it")
    source, target = map(through._meta.get_field, (field.m2m_field_name(), field.m2m_reverse_field_name()))
    if source.target_field != target.target_field:
        raise InputError(f"{source} and {target} refer to different fields; give them the same to_field")
    return source.model, source, target


def _filter(model: Any, name: str, given: Any) -> tuple[Any, list[Any]]:
    field = _field(model, name)
    if field not in model._meta.concrete_model._meta.local_concrete_fields:
        raise InputError(f"where can name only columns of the table {model._meta.db_table!r}, not {name!r}")
    if isinstance(given, set | frozenset):
        given = sorted(given, key=repr)
    values = given if isinstance(given, list | tuple) else [given]
    if not values:
        raise InputError(f"where gives {name!r} no value; give it at least one")
    try:
        return field, [field.get_prep_value(v.value if isinstance(v, Enum) else v) for v in values]
    except (TypeError, ValueError, ValidationError):
        raise InputError(f"where gives {name!r} {given!r}; give it values that the field can hold") from None
