import sys
from collections import namedtuple

import pytest

from weakdom_index.cli import main

Done = namedtuple("Done", "code out err")


@pytest.fixture
def weakdom(monkeypatch, capsys, tmp_path):
    """Run the command in an empty folder that holds deps.csv."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("WEAKDOM_DB", raising=False)
    (tmp_path / "deps.csv").write_text("source,target\napp,web\napp,db\nweb,libc\ndb,libc\n007,\n")

    def run(*words):
        monkeypatch.setattr(sys, "argv", ["weakdom", *map(str, words)])
        with pytest.raises(SystemExit) as stop:
            main()
        return Done(stop.value.code, *capsys.readouterr())

    return run
