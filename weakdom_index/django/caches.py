"""Keeping our queries out of django-cachalot.

It learns a query's tables from Django's objects, which do not show those that our SQL reads. So it would keep
an answer after a link has changed.
"""

from functools import cache

from django.apps import apps

from ..store.frameworks import Sql


class _Uncachable(int):
    """The cache passes over a statement with a parameter of a class that it does not know, at any depth."""


@cache
def _has_cache() -> bool:
    return bool(apps.is_installed("cachalot"))


def uncached(condition: Sql) -> Sql:
    if not _has_cache():
        return condition
    return f"({condition[0]} AND %s = 1)", (*condition[1], _Uncachable(1))
