"""With django-cachalot, which patches Django and so runs in a process of its own."""

from .projects import python, start_project, write

MODELS = """
from django.db import models
from weakdom_index.django import Hierarchy

class Team(models.Model):
    parts = models.ManyToManyField("self", symmetrical=False)
    tree = Hierarchy("parts")

class Note(models.Model):
    team = models.ForeignKey(Team, on_delete=models.CASCADE)
"""
SCRIPT = """
import django
from django.core.management import call_command
from django.db import connections
from django.db.models import Exists, OuterRef
from django.test.utils import CaptureQueriesContext

django.setup()
from files.models import Note, Team

call_command("makemigrations", "files")
for alias in connections:
    call_command("migrate", database=alias)
    top, part = Team.objects.using(alias).bulk_create([Team(1), Team(2)])
    tree, notes = Team.tree.using(alias), Note.objects.using(alias)
    notes.create(team=part)

    def answers():
        below = tree.descendants(top)
        return {
            len(below.all()),
            below.count(),
            len(tree.descendants(Team.objects.filter(pk=1))),
            len(tree.restrict(notes, "team", top)[:5]),
            len(notes.filter(team__in=below)),
            len(notes.filter(Exists(below.filter(pk=OuterRef("team"))))),
            notes.count() - len(notes.exclude(team__in=below)),
            int(tree.reaches(top, part)),
        }

    top.parts.add(part)
    assert answers() == {1}
    top.parts.remove(part)
    assert answers() == {0}
    with CaptureQueriesContext(connections[alias]) as queries:
        notes.count()
    assert not queries, "other queries are still cached"
"""


def test_no_answer_outlives_a_change(sqlite, postgres, tmp_path):
    databases = {"default": sqlite.url, "postgres": postgres.url}
    start_project(tmp_path, "files", databases, 'INSTALLED_APPS += ["cachalot"]')
    write(tmp_path, {"files/models.py": MODELS})
    python(tmp_path, "-c", SCRIPT, DJANGO_SETTINGS_MODULE="settings")
