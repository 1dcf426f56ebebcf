"""The asyncio interface keeps step with the synchronous one, and says what to write in its place."""

import inspect
import subprocess
import sys

import pytest
import sqlalchemy as sa
from sqlalchemy.ext.asyncio import AsyncSession, create_async_engine

import weakdom_index as wd
from weakdom_index import aio

OPERATORS = {
    "Store": {"open": "__getitem__", "contains": "__contains__", "names": "__iter__"},
    "StoredGraph": {"contains": "__contains__"},
    "Snapshot": {},
}


def public(kind):
    return {name for name in dir(kind) if not name.startswith("_")}


def parameters(function):
    return list(inspect.signature(function).parameters.values())


@pytest.mark.parametrize("name", OPERATORS)
def test_the_two_interfaces_do_not_drift_apart(name):
    plain, awaited, operators = getattr(wd, name), getattr(aio, name), OPERATORS[name]
    assert public(awaited) == public(plain) | set(operators)
    for member in public(awaited) - (public(wd.Index) if name == "Snapshot" else set()):
        ours, theirs = getattr(awaited, member), getattr(plain, operators.get(member, member))
        if isinstance(theirs, property):
            assert isinstance(ours, property), member
        else:
            assert inspect.iscoroutinefunction(ours), member
            assert parameters(ours) == parameters(theirs), member


def test_connect_takes_the_same_options():
    assert parameters(aio.connect)[1:] == parameters(wd.connect)[1:]


def test_the_synchronous_store_needs_no_package_of_the_extra():
    script = """if True:
        import sys
        sys.modules.update(greenlet=None, asyncpg=None, aiosqlite=None)
        import weakdom_index as wd
        assert wd.connect(":memory:").create("g", [(1, 2)], build={}).reaches(1, 2)
        from weakdom_index import aio
    """
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.stderr.endswith('pip install "weakdom-index[async]"\n')


async def test_an_operator_names_the_method_to_await():
    async with aio.connect(":memory:") as store:
        graph = await store.create("g", [(1, 2)])
        for use, mend in [
            (lambda: store["g"], "store.open"),
            (lambda: "g" in store, "store.contains"),
            (lambda: list(store), "store.names"),
            (lambda: 1 in graph, "graph.contains"),
        ]:
            with pytest.raises(TypeError, match=f"await {mend}"):
                use()


def test_what_cannot_be_connected_to_is_refused_with_the_mend():
    engine = create_async_engine("sqlite+aiosqlite://")
    for connect, target, mend in [
        (aio.connect, sa.create_engine("sqlite://"), "use weakdom_index.connect"),
        (aio.connect, "postgresql+psycopg2:///app", "connect with postgresql://"),
        (aio.connect, engine.connect(), "await it"),
        (aio.connect, AsyncSession(), "session.connection"),
        (wd.connect, engine, "aio.connect"),
        (wd.connect, engine.url, "aio.connect"),
    ]:
        with pytest.raises(wd.InputError, match=mend):
            connect(target)


@pytest.mark.parametrize("driver", ["asyncpg", "psycopg"])
async def test_a_server_that_is_not_running_is_a_store_error(driver, tmp_path):
    async with aio.connect(f"postgresql+{driver}:///app?host={tmp_path}") as store:
        with pytest.raises(wd.StoreError, match="check that the server is running"):
            await store.names()


async def test_a_file_that_is_no_database_is_a_store_error(tmp_path):
    (tmp_path / "notes").write_text("Some notes. " * 100)
    async with aio.connect(tmp_path / "notes") as store:
        with pytest.raises(wd.StoreError, match="name a SQLite file"):
            await store.names()
