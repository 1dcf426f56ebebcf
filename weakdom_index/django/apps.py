"""Hooks the app into ``manage.py migrate``, and into validation."""

from django.apps import AppConfig
from django.db.models.signals import post_migrate, pre_migrate

from .migrating import after_migrate, before_migrate
from .validation import validate_guarded_hierarchies


class WeakdomConfig(AppConfig):  # type: ignore[misc]
    name = "weakdom_index.django"
    label = "weakdom"

    def ready(self) -> None:
        pre_migrate.connect(before_migrate, sender=self)
        post_migrate.connect(after_migrate, sender=self)
        validate_guarded_hierarchies()
