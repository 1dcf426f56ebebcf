"""All that we know of django-tenants. Each tenant has a schema, and in it graphs of its own."""

# Django names its documented model API `_meta`.
# ruff: noqa: SLF001

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.conf import settings
from django.db import connections


def current_schema(connection: Any) -> str | None:
    """The schema of the active tenant, or the public one. It is None where there are no tenants."""
    return getattr(connection, "schema_name", None)


def _has_tenants(connection: Any) -> bool:
    return hasattr(connection, "set_tenant") and hasattr(settings, "TENANT_MODEL")


def is_in_each_tenant(model: Any, connection: Any) -> bool:
    if not _has_tenants(connection):
        return False
    from django_tenants import routers, utils

    if utils.has_multi_type_tenants():
        kinds = utils.get_tenant_types().items()
        names = [
            app for name, kind in kinds if name != utils.get_public_schema_name() for app in kind["APPS"]
        ]
    else:
        names = settings.TENANT_APPS
    return bool(routers.TenantSyncRouter().app_in_list(model._meta.app_label, names))


def covered_tenants(alias: str) -> list[Any]:
    """Those for which a command works. None stands for the connection as it is.

    From the public schema, a command covers that and every tenant. From a tenant's, it covers only that.
    """
    connection = connections[alias]
    if not _has_tenants(connection):
        return [None]
    from django_tenants import utils

    public = utils.get_public_schema_name()
    if connection.schema_name != public:
        return [connection.tenant]
    tenants = utils.get_tenant_model()._base_manager.exclude(schema_name=public).order_by("schema_name")
    return [None, *(tenant for tenant in tenants if utils.schema_exists(tenant.schema_name, alias))]


@contextmanager
def as_tenant(alias: str, tenant: Any) -> Iterator[None]:
    if tenant is None:
        yield
        return
    from django_tenants.utils import tenant_context

    with tenant_context(tenant, database=alias):
        yield
