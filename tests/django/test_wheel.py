"""The example runs where only the wheel and its extra "django" are installed."""

import os
import shutil
import sys

import pytest

from ..shell import ROOT
from ..test_packaging import run, source, wheel  # noqa: F401

pytestmark = pytest.mark.slow


def test_the_example_runs_from_a_wheel(wheel, tmp_path, monkeypatch):  # noqa: F811
    monkeypatch.delenv("PGDATABASE", raising=False)
    run(sys.executable, "-m", "venv", "venv", cwd=tmp_path)
    python = tmp_path / "venv" / ("Scripts" if os.name == "nt" else "bin") / "python"
    run(python, "-m", "pip", "install", "--no-compile", f"{wheel}[django]", cwd=tmp_path)
    folder = shutil.copytree(ROOT / "examples/django", tmp_path / "example")
    run(python, "manage.py", "migrate", cwd=folder)
    assert run(python, "manage.py", "tour", cwd=folder).startswith("at first: ['Roadmap']")
