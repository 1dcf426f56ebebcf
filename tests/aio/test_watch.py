import asyncio

import pytest

from weakdom_index import aio


async def test_a_watcher_runs_beside_other_calls_until_it_is_cancelled(engine):
    store = aio.connect(engine)
    graph = await store.create("g", [(1, 2), (2, 3)], build={})
    await graph.add_edges([(3, 4)])
    assert (await graph.catch_up()).patched
    watcher = asyncio.create_task(store.watch())
    await graph.add_edges([(2, 5)])
    async with asyncio.timeout(60):
        while (await graph.status()).stale:
            await asyncio.sleep(0.02)
    watcher.cancel()
    with pytest.raises(asyncio.CancelledError):
        await watcher
    assert await graph.descendants(2) == {3, 4, 5}
    assert await graph.verify() == []
