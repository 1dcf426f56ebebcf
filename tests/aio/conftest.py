import asyncio
import inspect
from contextlib import AsyncExitStack

import pytest
import sqlalchemy as sa
from sqlalchemy.ext.asyncio import create_async_engine

DRIVERS = {
    "aiosqlite": "sqlite+aiosqlite",
    "asyncpg": "postgresql+asyncpg",
    "psycopg": "postgresql+psycopg",
}


@pytest.fixture(params=DRIVERS)
def driver(request):
    return request.param


@pytest.fixture
def db(driver, request):
    """An empty database. Its synchronous engine and store serve as a second client."""
    return request.getfixturevalue("sqlite" if driver == "aiosqlite" else "postgres")


@pytest.fixture
def url(db, driver):
    return sa.make_url(db.url).set(drivername=DRIVERS[driver])


@pytest.fixture
def engine(url):
    return create_async_engine(url)


@pytest.hookimpl(tryfirst=True)
def pytest_pyfunc_call(pyfuncitem):
    """Run an async test on a loop of its own, which is also where its engine must be closed."""
    if not inspect.iscoroutinefunction(test := pyfuncitem.obj):
        return None
    fixtures = pyfuncitem.funcargs

    async def run():
        async with AsyncExitStack() as stack:
            if "engine" in fixtures:
                stack.push_async_callback(fixtures["engine"].dispose)
            await test(**{name: fixtures[name] for name in inspect.signature(test).parameters})

    asyncio.run(run())
    return True
