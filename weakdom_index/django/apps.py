"""Hooks the app into ``manage.py migrate``."""

from django.apps import AppConfig
from django.db.models.signals import post_migrate, pre_migrate

from .migrating import after_migrate, before_migrate


class WeakdomConfig(AppConfig):  # type: ignore[misc]
    name = "weakdom_index.django"
    label = "weakdom"

    def ready(self) -> None:
        pre_migrate.connect(before_migrate, sender=self)
        post_migrate.connect(after_migrate, sender=self)
