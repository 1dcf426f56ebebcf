import os
from pathlib import Path

import pytest

import weakdom_index as wd

from .databases import Sandbox, postgres_sandbox, postgres_server


@pytest.fixture(scope="session")
def server():
    with postgres_server() as running:
        yield running


@pytest.fixture
def sqlite(tmp_path):
    with Sandbox(f"sqlite:///{tmp_path / 'test.db'}") as sandbox:
        yield sandbox


@pytest.fixture
def postgres(server):
    with postgres_sandbox(server) as sandbox:
        yield sandbox


@pytest.fixture(params=["sqlite", "postgres"])
def db(request):
    """An empty database of each kind."""
    return request.getfixturevalue(request.param)


@pytest.fixture
def store(db):
    return db.store


@pytest.fixture(scope="session")
def graphs_folder():
    assert os.environ.get("WEAKDOM_GRAPHS"), (
        "set WEAKDOM_GRAPHS to a folder of the graphs in docs/explanation/benchmarks.md"
    )
    return Path(os.environ["WEAKDOM_GRAPHS"])


@pytest.fixture(scope="session")
def real_graph(graphs_folder):
    return lambda name: wd.read(next(graphs_folder.glob(f"{name}.*")))
