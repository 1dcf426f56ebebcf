"""With django-tenants, which has a backend of its own and so runs in a process of its own."""

import pytest

from .projects import python, start_project, write

SETTINGS = """
DATABASES["default"]["ENGINE"] = "django_tenants.postgresql_backend"
DATABASE_ROUTERS = ["django_tenants.routers.TenantSyncRouter"]
SHARED_APPS = ["django_tenants", "django.contrib.contenttypes", "weakdom_index.django", "customers"]
TENANT_APPS = ["files"]
INSTALLED_APPS = SHARED_APPS + TENANT_APPS
TENANT_MODEL, TENANT_DOMAIN_MODEL = "customers.Customer", "customers.Domain"
"""
TREE = """
from django.db import models
from weakdom_index.django import Hierarchy

class {}(models.Model):
    parent = models.ForeignKey("self", null=True, on_delete=models.CASCADE)
    tree = Hierarchy("parent", guard_cycles=True)
"""
CUSTOMERS = """
from django_tenants.models import DomainMixin, TenantMixin

class Customer(TenantMixin):
    pass

class Domain(DomainMixin):
    pass
"""
START = """
import io
import django
from django.conf import settings
from django.core.management import call_command, execute_from_command_line
from django.db import IntegrityError, connection, transaction

django.setup()
from django_tenants.utils import schema_context, schema_rename
from customers.models import Customer, Region
from files.models import Folder

def manage(*words):
    call_command(*words, stdout=(printed := io.StringIO()))
    return printed.getvalue()

def refusal(job):
    try:
        job()
    except Exception as error:
        return str(error)
    return ""

def fill(child):
    Folder.objects.all().delete()
    Folder.objects.bulk_create(Folder(n, 1 if n == child else None) for n in (1, 2, 3))

def check(schema, child):
    with schema_context(schema):
        below = Folder.tree.descendants(1)
        assert [row.pk for row in below] == [row.pk for row in below.all()[:5]] == [child], schema
        assert [n for n in (2, 3) if Folder.tree.reaches(1, n)] == [child]
        assert Folder.tree.graph.descendants(1) == {child} and Folder.tree.graph.verify() == []
        assert "cycle" in refusal(lambda: Folder.objects.filter(pk=1).update(parent=child))

def add_tenant(schema, child):
    with Customer.objects.create(schema_name=schema):
        fill(child)

manage("makemigrations", "customers", "files")
manage("migrate_schemas", "--shared")
"""


@pytest.fixture
def run(postgres, tmp_path):
    def run(settings, script):
        start_project(tmp_path, "files", {"default": postgres.url}, SETTINGS + settings)
        customers = {"__init__": "", "migrations/__init__": "", "models": TREE.format("Region") + CUSTOMERS}
        write(tmp_path, {f"customers/{name}.py": text for name, text in customers.items()})
        write(tmp_path, {"files/models.py": TREE.format("Folder")})
        return python(tmp_path, "-c", START + script, DJANGO_SETTINGS_MODULE="settings")

    return run


def test_each_tenant_has_its_own_graph_and_shares_the_public_one(run):
    script = """
Region.objects.bulk_create([Region(1), Region(2, 1)])
add_tenant("one", 2)
add_tenant("two", 3)
manage("migrate_schemas")
for _ in range(2):
    for schema, child in [("two", 3), ("one", 2), ("two", 3)]:
        check(schema, child)
        with schema_context(schema):
            assert Region.tree.descendants(1).get().pk == 2
    built = [line.partition(":")[0] for line in manage("weakdom", "build").splitlines()]
    assert built == ["customers.Region.tree", "files.Folder.tree of one", "files.Folder.tree of two"], built
with schema_context("two"):
    assert manage("weakdom", "verify") == "files.Folder.tree of two: sound\\n"
execute_from_command_line("manage.py tenant_command weakdom verify --schema=one".split())
with transaction.atomic():
    for schema, child in [("one", 2), ("two", 3)]:
        with schema_context(schema):
            assert Folder.tree.descendants(1).get().pk == child
"""
    printed = run("", script)
    assert printed.endswith("\nfiles.Folder.tree of one: sound\n")
    assert "Kept" not in printed and "Dropped" not in printed


def test_an_app_in_both_places_and_tenants_that_are_copied_or_renamed(run):
    script = """
fill(3)
add_tenant("base", 2)
manage("weakdom", "build")
settings.TENANT_CREATION_FAKES_MIGRATIONS, settings.TENANT_BASE_SCHEMA = True, "base"
add_tenant("copied", 3)
check("copied", 3)
schema_rename(Customer.objects.get(schema_name="copied"), "renamed")
manage("migrate_schemas")
for schema, child in [("public", 3), ("base", 2), ("renamed", 3)]:
    check(schema, child)

with schema_context("base"):
    manage("weakdom", "drop", "files.Folder.tree")
    assert "has no graph" in refusal(lambda: Folder.tree.reaches(1, 3))
check("public", 3)
"""
    run('SHARED_APPS += ["files"]\nTENANT_LIMIT_SET_CALLS = True', script)


def test_watch_and_catch_up_cover_every_tenant_and_those_that_come(run):
    script = """
import os, signal, threading, time
from weakdom_index.django import watching

def is_stale(schema):
    with schema_context(schema):
        return Folder.tree.graph.status().stale

def work():
    try:
        with schema_context("one"):
            fill(3)
        add_tenant("two", 2)
        deadline = time.monotonic() + 60
        while (is_stale("one") or is_stale("two")) and time.monotonic() < deadline:
            time.sleep(0.02)
    finally:
        os.kill(os.getpid(), signal.SIGTERM)

class Log(io.StringIO):
    def write(self, text):
        if "one: watching" in text:
            threading.Thread(target=work).start()
        return super().write(text)

add_tenant("one", 2)
manage("weakdom", "catch-up")
assert not is_stale("one")
watching._LISTING_SECONDS = 0.1
call_command("weakdom", "watch", "--verbose", stderr=(log := Log()))
assert "two: 'django:files.Folder.tree': building" in log.getvalue(), log.getvalue()
assert not is_stale("one") and not is_stale("two")
check("one", 3)
check("two", 2)
"""
    run("", script)


def test_one_schema_for_the_indexes_of_all_tenants_is_refused(run):
    script = """
found = refusal(lambda: manage("check"))
assert "(weakdom.E004) files.Folder.tree" in found and "Region" not in found
add_tenant("one", 2)
assert "tenant's own schema" in refusal(lambda: add_tenant("two", 3))
check("one", 2)
"""
    run('WEAKDOM_SCHEMA = "private"', script)
