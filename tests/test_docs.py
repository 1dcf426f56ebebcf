"""The manual's examples run, and the manual keeps up with the code."""

import doctest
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
    """A page's blocks share a folder and their names. SQL runs on PostgreSQL, beside the README's graph."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("DATABASE_URL", postgres.url)
    postgres.store.create("deps", [("app", "web"), ("web", "libc")])
    postgres.run("CREATE TABLE advisory (package text, title text)")
    postgres.role()
    names = {}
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


def test_every_public_name_is_documented():
    manual = (ROOT / "docs/reference/python.md").read_text() + (ROOT / "docs/explanation/method.md").read_text()
    classes = wd.Drawing, wd.Index, wd.Module, wd.Snapshot, wd.Status, wd.Store, wd.StoredGraph
    members = {name for kind in classes for name in [*dir(kind), *kind.__annotations__] if name[0] != "_"}
    assert [name for name in [*wd.__all__, *members] if not re.search(rf"[`.]{name}\b", manual)] == []


def test_every_command_and_option_is_documented():
    manual = (ROOT / "docs/reference/cli.md").read_text() + (ROOT / "docs/reference/formats.md").read_text()
    commands = typer.main.get_command(app).commands
    flags = {flag for command in commands.values() for option in command.params for flag in option.opts}
    wanted = [*(f"`{name}" for name in commands), *(flag for flag in flags if flag.startswith("--"))]
    assert [word for word in wanted if word not in manual] == []
