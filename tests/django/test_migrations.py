"""A project's life: each release rewrites models.py and runs in a new process, on both databases."""

import pytest

import weakdom_index as wd

from .projects import python, start_project, write

MODELS = """
from django.db import models
from weakdom_index.django import Hierarchy

class {model}(models.Model):
    parent = models.ForeignKey("self", null=True, on_delete=models.CASCADE)
    {body}
"""
RELEASE = """
import io, os, sys
import django
from django.core.management import CommandError, call_command
from django.db import IntegrityError

os.environ["DJANGO_SETTINGS_MODULE"] = "settings"
django.setup()
from files.models import *

def migrate(*target):
    call_command("migrate", *target, database=alias, stdout=(printed := io.StringIO()))
    return printed.getvalue()

def refusal(job):
    try:
        job()
    except (CommandError, IntegrityError) as error:
        return str(error)
    return ""

sys.stdin = io.StringIO("y\\n")  # It is asked whether a model was renamed.
call_command("makemigrations", "files")
for alias in ("default", "postgres"):
"""
BY_HAND = """
from django.db import migrations, models

class Migration(migrations.Migration):
    dependencies = [("files", "0001_initial")]
    operations = [
        migrations.AddField("Folder", "size", models.IntegerField(default=0)),
        migrations.RunSQL(
            "UPDATE files_folder SET parent_id = 3 WHERE id = 1", migrations.RunSQL.noop
        ),
    ]
"""
ATTACHING = """
from django.db import migrations, models
from weakdom_index import Link
from weakdom_index.django import connect

def attach(apps, editor):
    link = Link("files_folder", "parent_id", "id", kinds=("folder", "folder"))
    connect(editor.connection.alias).attach("own", [link])

class Migration(migrations.Migration):
    dependencies = [("files", "0001_initial")]
    operations = [migrations.RunPython(attach)]
"""
GUARDED = 'tree = Hierarchy("parent", guard_cycles=True)'
FIRST_ROWS = """
    assert "Attached the hierarchy files.Folder.tree" in migrate()
    Folder.objects.using(alias).bulk_create(Folder(n, n - 1 or None) for n in (1, 2, 3))
    Folder.tree.using(alias).graph.build()
"""


@pytest.fixture
def release(sqlite, postgres, tmp_path):
    start_project(tmp_path, "files", {"default": sqlite.url, "postgres": postgres.url})

    def run(body, script, model="Folder"):
        write(tmp_path, {"files/models.py": MODELS.format(model=model, body=body)})
        python(tmp_path, "-c", RELEASE + script)

    return run


def test_migrate_follows_the_models(release, sqlite, postgres, tmp_path):
    databases = (sqlite, postgres)
    release('tree = Hierarchy("parent")', FIRST_ROWS)
    assert "weakdom" not in (tmp_path / "files/migrations/0001_initial.py").read_text()
    for db in databases:
        db.store.create("mine", [(1, 2)])
    workers = [db.store["django:files.Folder.tree"] for db in databases]

    script = """
    assert "Updated the hierarchy" in migrate() and "hierarchy" not in migrate()
    assert "cycle" in refusal(lambda: Folder.objects.using(alias).filter(pk=1).update(parent=3))
    assert not Folder.tree.using(alias).graph.status().stale
    """
    release(GUARDED, script)
    assert [worker.descendants(1) for worker in workers] == [{2, 3}] * 2
    assert len(list(tmp_path.glob("files/migrations/0*.py"))) == 1

    # SQLite adds this column by rebuilding the table, which takes the triggers away.
    sized = "size = models.IntegerField(default=0)\n    "
    script = """
    migrate()
    Folder.objects.using(alias).create(pk=4, parent_id=3, size=1)
    assert "cycle" in refusal(lambda: Folder.objects.using(alias).filter(pk=1).update(parent=4))
    assert Folder.tree.using(alias).graph.verify() == []
    """
    release(sized + GUARDED, script)
    assert [worker.descendants(1) for worker in workers] == [{2, 3, 4}] * 2

    # A rollback to code without the hierarchy, whose migration rebuilds the table once more.
    script = """
    assert "manage.py weakdom drop files.Folder.tree" in migrate()
    assert "cycle" in refusal(lambda: Folder.objects.using(alias).filter(pk=1).update(parent=4))
    """
    release("size = models.BigIntegerField(default=0)", script)
    assert [worker.descendants(1) for worker in workers] == [{2, 3, 4}] * 2

    script = """
    assert "Updated the hierarchy" in migrate()
    assert Folder.tree.using(alias).descendants(1).count() == 2
    """
    release(sized + 'tree = Hierarchy("parent", where={"size": 0})', script)

    script = """
    assert "Dropped the hierarchy files.Folder.tree" in migrate()
    assert Box.tree.using(alias).descendants(1).count() == 3
    """
    release(sized + GUARDED, script, model="Box")
    assert [list(db.store) for db in databases] == [["django:files.Box.tree", "mine"]] * 2

    script = """
    assert "Moved the hierarchy" in migrate()
    assert Box.tree.using(alias).descendants(1).count() == 3
    assert "Dropped the hierarchy files.Box.tree" in migrate("files", "0001")
    assert "Attached the hierarchy files.Box.tree" in migrate()
    assert Box.tree.using(alias).descendants(1).count() == 3
    """
    release(f'{sized}{GUARDED}\n    class Meta:\n        db_table = "boxes"', script, model="Box")

    script = """
    assert "Kept the hierarchy files.Box.tree" in migrate()
    call_command("weakdom", "drop", "files.Box.tree", database=alias)
    assert "hierarchy" not in migrate()
    Box.objects.using(alias).filter(pk=1).update(parent=3)
    migrate("files", "zero")
    """
    release(f'{sized}class Meta:\n        db_table = "boxes"', script, model="Box")
    assert [list(db.store) for db in databases] == [["mine"]] * 2


def test_a_guard_does_not_keep_its_column_from_being_removed(release):
    where = 'tree = Hierarchy("parent", guard_cycles=True, where={"size": 0})'
    release(f"size = models.IntegerField(default=0)\n    {where}", "    migrate()")
    release("", '    assert "Dropped the hierarchy files.Folder.tree" in migrate()')


def test_a_graph_that_a_migration_attaches_outlives_later_ones(release, tmp_path):
    release("", "    pass")
    write(tmp_path, {"files/migrations/0002_attach.py": ATTACHING})
    script = """
    migrate()
    call_command("weakdom", "verify", "own", database=alias)
    """
    release("size = models.IntegerField(default=0)", script)


def test_a_cycle_that_a_migration_makes_is_reported(release, tmp_path):
    """PostgreSQL's guard refuses it. SQLite's is absent during the migration."""
    release(GUARDED, FIRST_ROWS)
    write(tmp_path, {"files/migrations/0002_cycle.py": BY_HAND})
    script = """
    assert "cycle" in refusal(migrate) and "cycle" in refusal(migrate)
    if alias == "default":
        Folder.objects.filter(pk=1).update(parent=None)
        migrate()
        call_command("weakdom", "verify")
    assert "Dropped the hierarchy" in migrate("files", "zero")
    """
    release(f"size = models.IntegerField(default=0)\n    {GUARDED}", script)


TESTS = """
from django.test import TestCase, TransactionTestCase
from .models import Folder

class Checks:
    databases = "__all__"

    def test_one(self):
        for alias in ("default", "postgres"):
            tree = Folder.tree.using(alias)
            self.assertFalse(tree.reaches(1, 2))
            Folder.objects.using(alias).bulk_create([Folder(1), Folder(2, 1)])
            tree.graph.build()
            self.assertEqual(tree.descendants(1).get().pk, 2)

    test_two = test_one

class RolledBack(Checks, TestCase):
    pass

class Flushed(Checks, TransactionTestCase):
    available_apps = ["weakdom_index.django", "files"]
"""
ROUTING = """
WEAKDOM_SCHEMA = "private"
DATABASES["postgres"]["TEST"] = {"DEPENDENCIES": []}
DATABASE_ROUTERS = ["routers.Router"]
"""
ROUTER = """
class Router:
    def allow_migrate(self, db, app_label, **hints):
        return db != "logs"
"""


def test_parallel_tests_a_router_and_a_schema_of_our_own(sqlite, postgres, tmp_path):
    logs = f"sqlite:///{tmp_path / 'logs.db'}"
    start_project(tmp_path, "files", {"default": sqlite.url, "postgres": postgres.url, "logs": logs}, ROUTING)
    models = MODELS.format(model="Folder", body=GUARDED)
    write(tmp_path, {"files/models.py": models, "files/tests.py": TESTS, "routers.py": ROUTER})
    python(tmp_path, "-c", RELEASE.replace('"default", "postgres"', '"postgres", "logs"') + "    migrate()")
    assert list(postgres.store) == [] and b"weakdom" not in (tmp_path / "logs.db").read_bytes()
    with wd.connect(postgres.url, schema="private") as store:
        assert list(store) == ["django:files.Folder.tree"]
    python(tmp_path, "manage.py", "test", "--parallel", "2", "--noinput")
