"""The declaration on a model, and the questions that it answers."""

# Django names its documented model API `_meta`, and `_default_manager`.
# ruff: noqa: SLF001

import copy
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, Self

from asgiref.sync import sync_to_async
from django.apps import apps
from django.db import connections, models, router

from ..errors import InputError
from ..index.queries import checked_depth
from ..store.frameworks import StoredGraph
from .columns import path_to_key
from .conditions import Question, Reached
from .database import check_alias, find_graph, known_graph
from .declaration import Declaration
from .ordering import in_tree_order
from .pages import allow_pages
from .starts import expression_of, hints_of, key_of, settled


class Hierarchy:
    """An index of what leads to what, along a model's foreign key or many-to-many field to itself.

    A foreign key leads from the parent to the row. A many-to-many field leads from the row to those in the
    field, and so does its reverse side, which is named by its ``related_name``.

    ``guard_cycles`` makes a write that would close a cycle raise IntegrityError. ``where`` maps fields to a
    value, or a list of values, that a row must have to be an edge; for a many-to-many field they are fields
    of the through model.

    It is no field and no manager, so it adds no column and no migration. ``manage.py migrate`` sets it up.
    """

    _attribute: str
    _declared: Declaration

    def __init__(
        self, field: str, *, guard_cycles: bool = False, where: Mapping[str, Any] | None = None
    ) -> None:
        if not isinstance(field, str):
            raise InputError(f'give the field by its name, as in Hierarchy("parent"), not as {field!r}')
        if not isinstance(where, Mapping | None):
            raise InputError('where must map fields to values, as in where={"kind": "is_a"}')
        self._field, self._guard_cycles, self._where = field, bool(guard_cycles), dict(where or {})
        self._alias: str | None = None
        self._copies: dict[type, Self] = {}

    def __set_name__(self, model: type, attribute: str) -> None:
        self._attribute = attribute

    def __get__(self, instance: object, model: type) -> Self:
        """A copy for each model, since proxies and the children of an abstract model inherit the original."""
        if instance is not None:
            raise AttributeError(
                f"a Hierarchy belongs to the model; write {model.__name__}.{self._attribute}, and pass a row"
            )
        if model not in self._copies:
            bound = copy.copy(self)
            bound._declared = Declaration(
                model, self._attribute, self._field, self._guard_cycles, self._where
            )
            self._copies[model] = bound
        return self._copies[model]

    def __repr__(self) -> str:
        return f"<Hierarchy along {self._field!r}>"

    def using(self, alias: str | None) -> Self:
        """The same hierarchy in another of the DATABASES. By default the routers choose."""
        if alias is not None:
            check_alias(alias)
        moved = copy.copy(self)
        moved._alias = alias
        return moved

    @property
    def graph(self) -> StoredGraph:
        """The StoredGraph, on Django's connection to the database that the model is written to."""
        alias = self._alias or router.db_for_write(self._declared.model)
        return find_graph(alias, self._declared.name).stored

    def descendants(self, starts: Any, *, max_depth: int | None = None, include_self: bool = False) -> Any:
        """A lazy QuerySet of the rows that ``starts`` lead to, within ``max_depth`` edges if that is given.

        ``starts`` is an instance, a key, a list of either, a QuerySet, or an expression such as OuterRef.
        """
        return self._listing(starts, False, include_self, max_depth)

    def ancestors(self, starts: Any, *, max_depth: int | None = None, include_self: bool = False) -> Any:
        """Like ``descendants``, for the rows that lead to ``starts``."""
        return self._listing(starts, True, include_self, max_depth)

    def reaches(self, source: Any, target: Any) -> bool:
        """Whether a path leads from ``source`` to ``target``, each an instance or a key.

        A row reaches itself, even if it has no link.
        """
        keys = key_of(source, self._declared.link.key), key_of(target, self._declared.link.key)
        if None in keys:
            return False
        alias = self._alias or router.db_for_read(self._declared.model, **hints_of([source, target]))
        return known_graph(connections[alias], self._declared.name).reaches(*keys)

    async def areaches(self, source: Any, target: Any) -> bool:
        """``reaches`` for async code."""
        return await sync_to_async(self.reaches)(source, target)

    def restrict(
        self, queryset: Any, field: str, starts: Any, upward: bool = False, include_self: bool = True
    ) -> Any:
        """Keep only those rows of a QuerySet whose ``field`` holds a node that one of the ``starts`` reaches.

        With ``upward``, it holds a node that reaches one of them. ``field`` may follow relations, as in
        ``"document__folder"``. A slice of the result is quick however many nodes the starts reach, and rows
        that tie in its order follow their primary key.
        """
        if not isinstance(queryset, models.QuerySet | models.Manager):
            raise InputError(f"restrict takes a QuerySet, such as Document.objects.all(), not {queryset!r}")
        if not isinstance(field, str):
            raise InputError(f'restrict takes the name of a field, such as "folder", not {field!r}')
        rows = queryset.all() if self._alias is None else queryset.using(self._alias)
        low, high = rows.query.low_mark, rows.query.high_mark
        rows.query.clear_limits()
        question = Question(self._declared, bool(upward), bool(include_self), None)
        rows = self._kept(rows, path_to_key(rows, field, self._declared.link.key), settled(starts), question)
        rows.query.set_limits(low, high)
        return rows

    def in_tree_order(self, queryset: Any) -> list[Any]:
        """A list of a QuerySet's rows, each before its children, with siblings in the QuerySet's order.

        Each has ``tree_depth``, which is 0 for a row whose parent is not among them. Along a foreign key it
        takes no query but the QuerySet's own, and along a many-to-many field one more. There, a row with
        several parents comes once, below the last of them. Raises InputError if the rows hold a cycle.
        """
        if isinstance(queryset, models.Manager):
            queryset = queryset.all()
        if isinstance(queryset, models.QuerySet) and self._alias is not None:
            queryset = queryset.using(self._alias)
        if not isinstance(queryset, Iterable):
            raise InputError(f"in_tree_order takes a QuerySet or a list of instances, not {queryset!r}")
        return in_tree_order(queryset, self._declared.link)

    def _listing(self, starts: Any, upward: bool, include_self: bool, max_depth: int | None) -> Any:
        column = self._declared.link.key.attname
        starts = settled(starts)
        rows = self._declared.model._default_manager.db_manager(self._alias, hints_of(starts)).all()
        question = Question(self._declared, upward, bool(include_self), checked_depth(max_depth))
        return self._kept(rows, column, starts, question)

    def _kept(self, rows: Any, column: str, starts: Any, question: Question) -> Any:
        rows = rows.filter(
            Reached(models.F(column), expression_of(starts, self._declared.link.key), question)
        )
        allow_pages(rows.query)
        return rows


def declarations(configs: Iterable[Any] | None = None) -> Iterator[Declaration]:
    """Each Hierarchy of these apps, or of all, once."""
    for config in apps.get_app_configs() if configs is None else configs:
        for model in config.get_models():
            found = {name: value for base in reversed(model.__mro__) for name, value in vars(base).items()}
            for name, value in found.items():
                if (
                    isinstance(value, Hierarchy)
                    and (declared := getattr(model, name)._declared).owner is model
                ):
                    yield declared
