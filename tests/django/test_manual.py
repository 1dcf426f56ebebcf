"""The how-to page and the example run as they are written."""

import doctest
import re
import shutil

import pytest

from ..shell import ROOT
from .projects import database_settings, python, start_project, write

BLOCK = re.compile(r'^```(\w+) title="(.*?)"\n(.*?)^```$', re.MULTILINE | re.DOTALL)
LOOSELY = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
# One process does all, since each takes a second to start. It marks where each command's output ends.
COMMAND = "execute_from_command_line({!r}.split()[1:]); print('<end>')\n"
SESSION = """
session = doctest.DocTestParser().get_doctest({!r}, names, "page", None, 0)
assert doctest.DocTestRunner(optionflags={}).run(session, clear_globs=False).failed == 0
names = session.globs
"""
# Django falls back on psycopg2 where it cannot import psycopg.
WITH_PSYCOPG2 = "import sys; sys.modules['psycopg'] = None"
ADMIN = """
import re
import django
from django.core.management import call_command
from django.test import Client
from django.test.utils import setup_test_environment

django.setup()
setup_test_environment()
from django.contrib import admin
from django.contrib.auth.models import User
from files.models import Folder

call_command("makemigrations", check_changes=True, dry_run=True)
client, keys = Client(), dict(Folder.objects.values_list("name", "pk"))
client.force_login(User.objects.create(username="root", is_staff=True, is_superuser=True))

def tree(query=""):
    page = client.get(f"/admin/files/folder/{query}").text
    return [" ".join(row) for row in re.findall(r'left: (\\d+)em">(\\w+)<.*?within">(\\d+)<', page)]

def move(name, parent):
    return client.post(f"/admin/files/folder/{keys[name]}/change/", {"name": name, "parent": keys[parent]})

assert tree() == ["0 company 3", "2 product 1", "2 sales 1"], tree()
assert move("product", "sales").status_code == 302
assert tree() == ["0 company 3", "2 sales 2", "4 product 1"]
refused = move("company", "product")
assert refused.status_code == 200 and "cycle" in refused.context["adminform"].errors["parent"][0]
assert "company / sales / product" in client.get(f"/admin/files/folder/{keys['product']}/change/").text
assert client.get("/admin/files/folder/add/").status_code == 200
admin.site.get_model_admin(Folder).list_per_page = 2
assert tree("?p=2") == ["4 product 1"]
"""


def test_the_page(db, tmp_path):
    page = (ROOT / "docs/how-to/django.md").read_text()
    blocks = BLOCK.findall(page)
    assert len(blocks) == page.count("```") // 2
    files = {title: text for kind, title, text in blocks if kind == "python"}
    start_project(
        tmp_path, "files", {"default": db.url}, 'INSTALLED_APPS = ["files"]\n' + files.pop("settings.py")
    )
    write(tmp_path, files)
    script = "import doctest\nfrom django.core.management import execute_from_command_line\nnames = {}\n"
    expected = []
    for kind, _, text in blocks:
        if kind == "pycon":
            script += SESSION.format(text, LOOSELY)
        for command, output in re.findall(r"^\$ (.*)\n((?:[^$].*\n)*)", text, re.MULTILINE):
            script += COMMAND.format(command)
            expected.append(output)
    *outputs, _ = python(tmp_path, "-c", script, DJANGO_SETTINGS_MODULE="settings").split("<end>\n")
    for wanted, printed in zip(expected, outputs, strict=True):
        assert doctest.OutputChecker().check_output(wanted, printed, LOOSELY), printed


@pytest.mark.parametrize(
    ("db", "settings"),
    [("sqlite", ""), ("postgres", ""), ("postgres", WITH_PSYCOPG2)],
    ids=["sqlite", "psycopg", "psycopg2"],
    indirect=["db"],
)
def test_the_example(db, settings, tmp_path):
    folder = shutil.copytree(ROOT / "examples/django", tmp_path / "example")
    write(folder, {"settings.py": (folder / "settings.py").read_text() + settings})
    given = database_settings(db.url) if db.postgres else {"NAME": ""}
    variables = {"PGDATABASE": given.pop("NAME")}
    variables |= {f"PG{name}": str(value) for name, value in given.items() if value and name != "ENGINE"}
    python(folder, "manage.py", "migrate", **variables)
    assert python(folder, "manage.py", "tour", **variables).splitlines() == [
        "at first: ['Roadmap']",
        "with sales under product: ['Price list', 'Roadmap']",
        "after a rollback: ['Roadmap']",
        "the company cannot go under product",
    ]
    if not settings:
        python(folder, "-c", ADMIN, DJANGO_SETTINGS_MODULE="settings", **variables)
