"""Installs the package as users do. These tests compile every kernel and need a package index."""

import os
import re
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

pytestmark = pytest.mark.slow

ROOT = Path(__file__).parents[1]


def run(*command, cwd, status=0):
    ambient = ("GIT_", "PYTHONPATH", "WEAKDOM_")
    environment = {name: value for name, value in os.environ.items() if not name.startswith(ambient)}
    result = subprocess.run(command, cwd=cwd, env=environment, capture_output=True, text=True)
    assert result.returncode == status, result.stdout + result.stderr
    return result.stdout


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    """A copy of the working tree without anything built."""
    built = shutil.ignore_patterns(".*", "build", "dist", "__pycache__", "*.egg-info", "*.so", "*.pyd")
    return shutil.copytree(ROOT, tmp_path_factory.mktemp("packaging") / "source", ignore=built)


@pytest.fixture(scope="module")
def wheel(source, tmp_path_factory):
    """Given no choice of format, ``build`` makes the sdist and then the wheel from it."""
    folder = tmp_path_factory.mktemp("dist")
    run(sys.executable, "-m", "build", "--outdir", folder, source, cwd=folder)
    (path,) = folder.glob("*.whl")
    return path


def install(requirement, folder):
    """The folder of scripts of a new environment, which holds only the requirement and what that needs."""
    run(sys.executable, "-m", "venv", "venv", cwd=folder)
    scripts = folder / "venv" / ("Scripts" if os.name == "nt" else "bin")
    run(scripts / "python", "-m", "pip", "install", "--no-compile", requirement, cwd=folder)
    return scripts


def check_main_job(scripts, folder):
    (folder / "edges.csv").write_text("source,target\na,b\nb,c\nd,c\n")
    run(scripts / "weakdom", "build", "g", "edges.csv", cwd=folder)
    assert run(scripts / "weakdom", "reaches", "g", "a", "c", cwd=folder) == "yes\n"
    assert run(scripts / "weakdom", "reaches", "g", "a", "d", cwd=folder, status=1) == "no\n"


def test_the_wheel_holds_what_runs_and_no_c(source, wheel):
    with zipfile.ZipFile(wheel) as archive:
        names = set(archive.namelist())

    def files(pattern):
        found = {path.relative_to(source).as_posix() for path in source.glob(pattern)}
        assert found, pattern
        return found

    assert files("weakdom_index/**/*.py") | files("weakdom_index/**/*.sql") <= names
    assert {f"weakdom_index/{name}" for name in files("migrations/**/*.*")} <= names
    assert "weakdom_index/py.typed" in names
    compiled = {name.split(".")[0] + ".py" for name in names if name.endswith((".so", ".pyd"))}
    assert files("weakdom_index/**/*_cy.py") <= compiled
    assert not [name for name in names if name.endswith(".c")]
    assert all(name.startswith("weakdom_index") for name in names)


def test_a_wheel_from_the_sdist_runs_the_main_job_and_the_quickstart(wheel, tmp_path):
    scripts = install(wheel, tmp_path)
    check_main_job(scripts, tmp_path)
    (folder := tmp_path / "empty").mkdir()
    page = (ROOT / "docs/quickstart.md").read_text()
    code = "\n".join(re.findall(r"^```python\n(.*?)^```$", page, re.MULTILINE | re.DOTALL))
    assert run(scripts / "python", "-c", f"{code}\nprint(type(page).__name__)", cwd=folder) == "Select\n"
    ((arguments, printed),) = re.findall(r"^\$ weakdom (.*)\n(.*\n)", page, re.MULTILINE)
    assert run(scripts / "weakdom", *arguments.split(), cwd=folder) == printed


def test_the_django_example_runs_from_a_wheel(wheel, tmp_path, monkeypatch):
    monkeypatch.delenv("PGDATABASE", raising=False)
    python = install(f"{wheel}[django]", tmp_path) / "python"
    folder = shutil.copytree(ROOT / "examples/django", tmp_path / "example")
    run(python, "manage.py", "migrate", cwd=folder)
    assert run(python, "manage.py", "tour", cwd=folder).startswith("at first: ['Roadmap']")


def test_the_async_example_runs_from_a_wheel(wheel, tmp_path):
    python = install(f"{wheel}[async]", tmp_path) / "python"
    printed = run(python, ROOT / "examples/async_permissions.py", cwd=tmp_path)
    assert printed.startswith("engineers may read: ['Engineering', 'Runbooks']")


def test_an_install_from_git_runs_the_main_job(source, tmp_path):
    repository = shutil.copytree(source, tmp_path / "repository")
    shutil.copy(ROOT / ".gitignore", repository)
    settings = ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"]
    for command in [["init"], ["add", "."], [*settings, "commit", "--message", "Import"]]:
        run("git", *command, cwd=repository)
    check_main_job(install(f"git+{repository.as_uri()}", tmp_path), tmp_path)
