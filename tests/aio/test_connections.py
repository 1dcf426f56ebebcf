"""The connections that we open for a URL."""

import subprocess
import sys

import pytest
import sqlalchemy as sa

from weakdom_index import aio


@pytest.mark.parametrize("driver", ["asyncpg", "psycopg"])
async def test_no_statement_stays_prepared_as_a_pooler_requires(url):
    async with aio.connect(url) as store:
        graph = await store.create("g", [(1, 2)], build={})
        for _ in range(10):
            assert await graph.reaches(1, 2)

        def prepared():
            with store._caller.database.reading() as connection:
                return connection.scalars(sa.text("SELECT statement FROM pg_prepared_statements")).all()

        assert await store._run(prepared) == []


@pytest.mark.parametrize("driver", ["aiosqlite"])
def test_a_store_that_is_never_closed_lets_the_process_end(url):
    script = (
        "import asyncio, sys; from weakdom_index import aio; store = aio.connect(sys.argv[1]); "
        "print(asyncio.run(store.create('g', [(1, 2)])).name)"
    )
    assert subprocess.check_output([sys.executable, "-c", script, str(url)], timeout=120, text=True) == "g\n"
