"""The store for asyncio, on asyncpg, psycopg and aiosqlite. It needs the extra "async".

Every method that uses the database is awaited, and has the name and arguments of its synchronous twin.
"""

try:
    import greenlet  # type: ignore[import-untyped, unused-ignore]  # noqa: F401
except ImportError as error:
    raise ImportError('weakdom_index.aio needs greenlet; run: pip install "weakdom-index[async]"') from error

from .graph import Snapshot, StoredGraph
from .store import Store, connect

__all__ = ["Snapshot", "Store", "StoredGraph", "connect"]
