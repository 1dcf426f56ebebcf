"""The manual's examples run, and the manual keeps up with the code."""

import doctest
import inspect
import re
from importlib import import_module

import pytest
import typer

import weakdom_index as wd
from weakdom_index.cli.app import app

from .shell import ROOT, shell

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]
RUNNABLE = re.compile(r"^```(python|pycon|console|sql)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
LOOSELY = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
READERS_OWN_TABLES = """
    CREATE TABLE folder (id integer PRIMARY KEY, parent_id integer);
    CREATE INDEX ON folder (parent_id);
    CREATE TABLE document (id integer PRIMARY KEY, folder_id integer);
    INSERT INTO folder VALUES (1, NULL), (2, 1), (3, 2);
    INSERT INTO document VALUES (1, 1), (2, 3);
"""


def run_session(text, names):
    session = doctest.DocTestParser().get_doctest(text, names, "example", None, 0)
    assert doctest.DocTestRunner(optionflags=LOOSELY).run(session, clear_globs=False).failed == 0
    names.update(session.globs)


def run_commands(text, folder):
    for command, expected in re.findall(r"^\$ (.*)\n((?:[^$].*\n)*)", text, re.MULTILINE):
        printed = shell(f"{command} || test $? = 1", folder)
        assert doctest.OutputChecker().check_output(expected, printed, LOOSELY), f"{command}\n{printed}"


@pytest.mark.parametrize("page", [p for p in PAGES if RUNNABLE.search(p.read_text())], ids=lambda p: p.name)
def test_examples_run(page, postgres, tmp_path, monkeypatch):
    """A page's blocks share a folder and their names. SQL runs on PostgreSQL."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("DATABASE_URL", postgres.url)
    if page.name == "README.md":
        postgres.run(READERS_OWN_TABLES)
    elif page.name == "production.md":  # whose grants are on our tables
        postgres.store.upgrade()
    postgres.role()
    names = {"__name__": __name__}
    for kind, text in RUNNABLE.findall(page.read_text()):
        if kind == "python":
            exec(text, names)
        elif kind == "pycon":
            run_session(text, names)
        elif kind == "console":
            run_commands(text, tmp_path)
        else:
            postgres.run(text.replace("app_role", postgres.roles[0]))


@pytest.mark.parametrize("module", sorted({getattr(wd, name).__module__ for name in wd.__all__}))
def test_docstring_examples_run(module):
    assert doctest.testmod(import_module(module), optionflags=LOOSELY).failed == 0


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(), re.MULTILINE)
            assert anchor in [
                re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings
            ]


def test_every_public_name_has_a_docstring():
    """The reference is made from them."""
    named = {name: getattr(wd, name) for name in wd.__all__}
    for name, kind in list(named.items()):
        members = vars(kind).items() if inspect.isclass(kind) else ()
        named |= {
            f"{name}.{member}": value
            for member, value in members
            if member[0] != "_" and (inspect.isroutine(value) or isinstance(value, property))
        }
    assert [name for name, value in named.items() if not value.__doc__] == []


def test_every_command_has_an_example_and_every_option_has_help():
    for name, command in typer.main.get_command(app).commands.items():
        assert f"weakdom {name}" in command.help
        assert [option.name for option in command.params if not option.help] == [], name
