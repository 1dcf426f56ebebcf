"""A Hierarchy as one model has it: what the queries, ``migrate``, the check and the command all read."""

# Django names its documented model API `_meta`.
# ruff: noqa: SLF001

import inspect
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.db import router

from ..errors import InputError
from .links import ModelLink, link_of

PREFIX = "django:"
"""The start of the name of each graph that a Hierarchy declares."""


@dataclass(frozen=True, eq=False)
class Declaration:
    """It reads the model only when asked, since the model's relations are not ready when it is made."""

    model: Any
    attribute: str
    field: str
    guard_cycles: bool
    where: Mapping[str, Any]

    def __reduce__(self) -> tuple[Any, ...]:
        """A QuerySet that holds it may be pickled, and the through model in its link may not."""
        return Declaration, (self.model, self.attribute, self.field, self.guard_cycles, self.where)

    @cached_property
    def link(self) -> ModelLink:
        return link_of(self.owner, self.field, self.where)

    @cached_property
    def owner(self) -> Any:
        """The model that has the graph. Its proxies, and models that inherit its table, share that graph."""
        original = inspect.getattr_static(self.model, self.attribute)
        for model in reversed(self.model.__mro__):
            has_table = hasattr(model, "_meta") and not model._meta.abstract
            if has_table and inspect.getattr_static(model, self.attribute, None) is original:
                return model
        raise InputError(f"{self.model.__name__} has no table; ask through a model that is not abstract")

    @cached_property
    def label(self) -> str:
        return f"{self.owner._meta.label}.{self.attribute}"

    @property
    def name(self) -> str:
        """The name of the graph in the store."""
        return PREFIX + self.label

    def complaint_about(self, cycle: Sequence[Any]) -> str:
        shown = " -> ".join(map(str, [*cycle[:12], "..." if cycle[12:] else cycle[0]]))
        return f"{self.label} has guard_cycles, but its rows hold the cycle {shown}; unlink one"

    def belongs_in(self, alias: str) -> bool:
        """Whether the routers put the model's table in this database."""
        return bool(router.allow_migrate_model(alias, self.model._meta.concrete_model))
