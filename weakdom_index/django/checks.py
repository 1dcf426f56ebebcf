"""The system check that reports a wrong declaration."""

from collections.abc import Iterator, Sequence
from typing import Any

from django.apps import apps
from django.conf import settings
from django.core import checks
from django.db import connections, router

from ..errors import InputError
from .database import VENDORS
from .declaration import Declaration
from .hierarchy import declarations
from .tenants import is_in_each_tenant


def check_hierarchies(app_configs: Sequence[Any] | None = None, **_: Any) -> list[Any]:
    return [
        checks.Error(f"{declared.label}: {message}.", obj=declared.model, id=f"weakdom.{code}")
        for declared in declarations(app_configs)
        for code, message in _problems(declared)
    ]


def _problems(declared: Declaration) -> Iterator[tuple[str, str]]:
    try:
        _ = declared.link
    except InputError as error:
        yield "E001", str(error)
    if not apps.is_installed("weakdom_index.django"):
        yield "E002", '`migrate` cannot set it up; add "weakdom_index.django" to INSTALLED_APPS'
    connection = connections[router.db_for_write(declared.model)]
    if connection.vendor not in (*VENDORS, "unknown"):  # Django's stand-in for no database is "unknown"
        yield "E003", f"its database is {connection.display_name}; keep the model on SQLite or PostgreSQL"
    if getattr(settings, "WEAKDOM_SCHEMA", None) and is_in_each_tenant(declared.model, connection):
        yield "E004", "each tenant needs an index in its own schema; remove the setting WEAKDOM_SCHEMA"
