"""Making a cycle a validation error on its field, where a guard would otherwise refuse the save.

A validator sees only a value, and not its row, and a model never sees the values of a many-to-many field. So
we extend ``clean_fields`` of each guarded model, and ``full_clean`` of model forms and of their formsets.
"""

# Django names its documented model API `_meta` and `_state`.
# ruff: noqa: SLF001

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import suppress
from functools import cache, wraps
from typing import Any

from django.core.exceptions import ValidationError
from django.db import router
from django.forms import BaseModelForm, BaseModelFormSet, ModelMultipleChoiceField

from ..errors import InputError
from .cycles import Change, refused
from .declaration import Declaration
from .hierarchy import declarations
from .links import ModelLink
from .starts import key_of


def validate_guarded_hierarchies() -> None:
    for model in {declared.link.model for declared in _guarded()}:
        _extend(model, "clean_fields", _clean_fields)
    if any(not declared.link.rows_are_nodes for declared in _guarded()):
        _extend(BaseModelForm, "full_clean", _clean_form)
    if _guarded():
        _extend(BaseModelFormSet, "full_clean", _clean_formset)


@cache
def _guarded() -> list[Declaration]:
    found = []
    for declared in declarations():
        with suppress(InputError):  # the system check reports it
            if declared.guard_cycles and declared.link:
                found.append(declared)
    return found


def _extend(owner: type, name: str, extension: Callable[..., None]) -> None:
    """The extension takes the original method, and then its arguments. A second call changes nothing."""
    original = getattr(owner, name)
    if getattr(original, "weakdom_extension", None) is extension:
        return

    @wraps(original)
    def method(*arguments: Any, **options: Any) -> None:
        extension(original, *arguments, **options)

    vars(method)["weakdom_extension"] = extension
    setattr(owner, name, method)


def _error() -> ValidationError:
    return ValidationError("This would make a cycle. Nothing can lie below itself.", code="cycle")


def _clean_fields(original: Callable[..., None], row: Any, exclude: Collection[str] | None = None) -> None:
    errors: dict[str, list[Any]] = {}
    try:
        original(row, exclude=exclude)
    except ValidationError as error:
        error.update_error_dict(errors)
    for declared in _guarded():
        names = _link_fields(declared.link) if isinstance(row, declared.link.model) else []
        blamed = [name for name in names if name not in (exclude or ())]
        if blamed and errors.keys().isdisjoint(names):
            for _ in refused(declared, _alias(row), [_change_of_row(row, declared.link)]):
                errors[blamed[0]] = [_error()]
    if errors:
        raise ValidationError(errors)


def _clean_form(original: Callable[..., None], form: Any) -> None:
    original(form)
    if form.is_bound:
        _check_forms([form], _changes_of_many)


def _clean_formset(original: Callable[..., None], formset: Any) -> None:
    """Forms that are each valid may close a cycle together."""
    original(formset)
    if not formset.is_bound or any(formset.errors):
        return
    kept = [form for form in formset.forms if not getattr(form, "cleaned_data", {}).get("DELETE")]
    if len(changed := [form for form in kept if form.has_changed()]) > 1:
        _check_forms(changed, _changes_of_form)


def _check_forms(forms: Sequence[Any], changes_of: Callable[..., Iterator[tuple[str, Change]]]) -> None:
    for declared in _guarded():
        by_alias = defaultdict(list)
        for form in forms:
            for name, change in changes_of(form, declared.link):
                by_alias[_alias(form.instance)].append((form, name, change))
        for alias, found in by_alias.items():
            for place in refused(declared, alias, [change for _, _, change in found]):
                form, name, _ = found[place]
                form.add_error(name, _error())


def _alias(row: Any) -> str:
    return str(router.db_for_write(type(row), instance=row))


def _link_fields(link: ModelLink) -> list[str]:
    """Those that make a row an edge, with the likeliest cause of a cycle first."""
    ends = (link.source,) if link.rows_are_nodes else (link.target, link.source)
    return [field.name for field in (*ends, *link.where)]


def _change_of_row(row: Any, link: ModelLink) -> Change:
    ends = [getattr(row, field.attname) for field in (link.source, link.target)]
    with suppress(TypeError, ValueError, ValidationError, InputError):  # such as an expression for a value
        if None not in ends and link.admits(row):
            return Change([(key_of(ends[0], link.key), key_of(ends[1], link.key))], row.pk)
    return Change([], row.pk)


def _changes_of_form(form: Any, link: ModelLink) -> Iterator[tuple[str, Change]]:
    if isinstance(form.instance, link.model):
        shown = (name for name in _link_fields(link) if name in form.changed_data)
        if name := next(shown, None):
            yield name, _change_of_row(form.instance, link)
    yield from _changes_of_many(form, link)


def _changes_of_many(form: Any, link: ModelLink) -> Iterator[tuple[str, Change]]:
    """The links that a form's many-to-many field would add. A new row has no others, and so no cycle."""
    row, name = form.instance, link.field.name
    if link.rows_are_nodes or not isinstance(row, link.field.model._meta.concrete_model) or row._state.adding:
        return
    chosen = isinstance(form.fields.get(name), ModelMultipleChoiceField) and form.cleaned_data.get(name)
    if not chosen or not link.admits(link.model()):
        return
    is_downward = link.source.name == link.field.m2m_field_name()
    near, far = (link.source, link.target) if is_downward else (link.target, link.source)
    own = key_of(row, link.key)
    present = link.model._base_manager.using(_alias(row)).filter(**{near.attname: own})
    new = {key_of(other, link.key) for other in chosen} - set(present.values_list(far.attname, flat=True))
    yield name, Change([(own, other) if is_downward else (other, own) for other in new])
