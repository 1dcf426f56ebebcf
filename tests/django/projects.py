"""Django projects in folders of their own, run as a user would run them."""

import os
import subprocess
import sys

import sqlalchemy as sa

from ..shell import ROOT

MANAGE = """
import os
from django.core.management import execute_from_command_line

os.environ["DJANGO_SETTINGS_MODULE"] = "settings"
execute_from_command_line()
"""


def database_settings(url):
    """An entry of DATABASES."""
    url = sa.make_url(url)
    if url.get_backend_name() == "sqlite":
        return {"ENGINE": "django.db.backends.sqlite3", "NAME": url.database}
    return {
        "ENGINE": "django.db.backends.postgresql",
        "NAME": url.database,
        "USER": url.username or "",
        "PASSWORD": url.password or "",
        "HOST": url.query.get("host") or url.host or "",
        "PORT": url.query.get("port") or url.port or "",
    }


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)


def start_project(folder, app, databases, more=""):
    settings = f"""
SECRET_KEY = "test"
DEFAULT_AUTO_FIELD = "django.db.models.AutoField"
INSTALLED_APPS = ["weakdom_index.django", {app!r}]
DATABASES = { ({alias: database_settings(url) for alias, url in databases.items()})!r}
{more}
"""
    files = {"manage.py": MANAGE, "settings.py": settings}
    write(folder, files | {f"{app}/__init__.py": "", f"{app}/migrations/__init__.py": ""})


def python(folder, *arguments, **variables):
    """What a Python process prints. Any failure fails the test."""
    # A file that is rewritten within a second could otherwise be run from its old bytecode.
    variables |= {"PYTHONPATH": str(ROOT), "PYTHONDONTWRITEBYTECODE": "1"}
    done = subprocess.run(
        [sys.executable, *arguments], cwd=folder, env=os.environ | variables, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout
