"""The index for Django models. Add ``"weakdom_index.django"`` to INSTALLED_APPS, and declare a Hierarchy.

tests/django/test_private_parts.py names each undocumented part of Django that this package relies on.
"""

from django.core.checks import Tags, register

from .checks import check_hierarchies
from .database import connect
from .hierarchy import Hierarchy

__all__ = ["Hierarchy", "connect"]

# This is done on import, so that the check can also report that the app is not installed.
register(check_hierarchies, Tags.models)
