"""What several files of tests do."""

import io

from django.core.management import call_command

from .models import Folder


def chain(length, using=None):
    return Folder.objects.using(using).bulk_create(
        Folder(n, parent_id=n - 1 or None) for n in range(1, length + 1)
    )


def manage(*words, **options):
    call_command(*words, stdout=(printed := io.StringIO()), **options)
    return printed.getvalue()
