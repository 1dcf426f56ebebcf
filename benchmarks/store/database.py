"""A user's database: an indexed edge table, our index on it, and the alternatives to ours."""

import re
import tempfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, closing, contextmanager, nullcontext
from functools import cache
from typing import Any

import numpy as np
import sqlalchemy as sa

import weakdom_index as wd
from tests.databases import Sandbox, postgres_sandbox, postgres_server

from ..common.graphs import numbered

KINDS = ("sqlite", "postgresql")
PAIR = "parent integer NOT NULL, child integer NOT NULL"


def walk(way: str, *starts: object) -> str:
    """A CTE named walk, of the starts and all that lies down or up from them in the table link."""
    near, far = ("parent", "child") if way == "down" else ("child", "parent")
    first = " UNION ALL ".join(f"SELECT CAST({start} AS integer)" for start in starts)
    return (
        f"WITH RECURSIVE walk(node) AS ({first} "
        f"UNION SELECT link.{far} FROM walk JOIN link ON link.{near} = node)"
    )


_DOWN, _UP = walk("down", ":source"), walk("up", ":target")
CTE = {
    "reaches": f"{_DOWN} SELECT EXISTS (SELECT 1 FROM walk WHERE node = :target)",
    "reaches upward": f"{_UP} SELECT EXISTS (SELECT 1 FROM walk WHERE node = :source)",
    "descendants": f"{_DOWN} SELECT node FROM walk WHERE node <> :source",
    "ancestors": f"{_UP} SELECT node FROM walk WHERE node <> :target",
}


def closure_pairs(index: wd.Index, nodes: Iterable[int]) -> Iterator[tuple[int, int]]:
    """The rows of a closure table."""
    return ((u, v) for u in nodes for v in sorted(index.descendants(u, include_self=True, missing_ok=True)))


def diamonds(length: int) -> wd.Graph:
    tops = 3 * np.arange(length)[:, None, None]
    return numbered(3 * length + 1, (tops + np.array([(0, 1), (0, 2), (1, 3), (2, 3)])).reshape(-1, 2))


@contextmanager
def sandboxes(kind: str) -> Iterator[Callable[[], AbstractContextManager[Sandbox]]]:
    """A maker of empty databases. On PostgreSQL they share one server, which is slow to start."""

    @contextmanager
    def make() -> Iterator[Sandbox]:
        with postgres_sandbox(place) if kind == "postgresql" else _sqlite_sandbox() as made:
            made.store.upgrade()
            yield made

    with postgres_server(durable=True) if kind == "postgresql" else nullcontext() as place:
        yield make


@contextmanager
def _sqlite_sandbox() -> Iterator[Sandbox]:
    with tempfile.TemporaryDirectory() as folder, Sandbox(f"sqlite:///{folder}/bench.db") as made:
        yield made


@contextmanager
def sandbox(kind: str) -> Iterator[Sandbox]:
    with sandboxes(kind) as make, make() as made:
        yield made


@cache
def _for_psycopg(sql: str) -> str:
    return re.sub(r":(source|target)\b", r"%(\1)s", sql)


class Client:
    """The bare driver in autocommit mode, with prepared statements, so that times are the database's own."""

    def __init__(self, db: Sandbox) -> None:
        self.postgres = db.postgres
        self.alchemy = db.make_engine(isolation_level="AUTOCOMMIT").connect()
        self.connection: Any = self.alchemy.connection.driver_connection
        self._cursor = self.connection.cursor()
        if self.postgres:
            self.connection.prepare_threshold = 0
            self.connection.prepared_max = 1000
            self.run("SET jit = off")  # it would only slow the CTEs
        else:
            self.run("PRAGMA busy_timeout = 60000")
            self.run("PRAGMA cache_size = -131072")  # PostgreSQL's default 128 MB

    def prepare(self, wanted: bool) -> None:
        if self.postgres:
            self.connection.prepare_threshold = 0 if wanted else None

    def run(self, sql: str) -> Any:
        self._cursor.execute(sql)
        return self._cursor.fetchall() if self._cursor.description else None

    def each(self, sql: str, rows: Iterable[dict[str, int]]) -> list[Any]:
        """Run a statement once for each set of parameters, and return the first row of each."""
        sql = _for_psycopg(sql) if self.postgres else sql
        cursor = self._cursor
        if sql.startswith(("INSERT", "DELETE", "UPDATE")):
            return [cursor.execute(sql, row).rowcount for row in rows]
        return [cursor.execute(sql, row).fetchone() for row in rows]

    def rows(self, statement: sa.Executable) -> list[tuple[Any, ...]]:
        """Run a statement through SQLAlchemy, on the same connection."""
        return list(map(tuple, self.alchemy.execute(statement)))

    @contextmanager
    def transaction(self, begin: str = "BEGIN") -> Iterator[None]:
        self.run(begin)
        try:
            yield
        except Exception:
            self.connection.rollback()
            raise
        self.run("COMMIT")

    @contextmanager
    def old_snapshot(self) -> Iterator[None]:
        """Keep seeing the database as it is now, as a backup does, so that no old row can be cleared away."""
        if not self.postgres:
            self.run("PRAGMA journal_mode = WAL")  # In the other modes, a reader shuts writers out.
        with self.transaction("BEGIN ISOLATION LEVEL REPEATABLE READ" if self.postgres else "BEGIN"):
            self.run("SELECT 1" if self.postgres else "SELECT count(*) FROM sqlite_master")
            yield

    def interrupt(self) -> None:
        """Stop the running statement, from another thread."""
        (self.connection.cancel_safe if self.postgres else self.connection.interrupt)()

    def analyze(self) -> None:
        self.run("VACUUM ANALYZE" if self.postgres else "ANALYZE")

    def stop_autovacuum(self) -> None:
        """Keep the statistics of the tables that exist from being renewed in the background."""
        tables = "SELECT relid::regclass::text FROM pg_stat_user_tables"
        for (table,) in self.run(tables) if self.postgres else ():
            self.run(f"ALTER TABLE {table} SET (autovacuum_enabled = false)")

    def load(self, table: str, rows: Iterable[Sequence[object]]) -> None:
        """Add rows in the driver's quickest way. On SQLite, call it within a transaction."""
        if self.postgres:
            with self._cursor.copy(f"COPY {table} FROM STDIN") as copy:
                for row in rows:
                    copy.write_row(row)
        else:
            marks = ", ".join("?" for _ in self.run(f"PRAGMA table_info({table})"))
            self._cursor.executemany(f"INSERT INTO {table} VALUES ({marks})", rows)

    def make_table(self, table: str, columns: str, rows: Iterable[Sequence[object]], *indexes: str) -> None:
        """Fill a new table. Each of ``indexes`` lists the columns of one index."""
        self.run(f"CREATE TABLE {table} ({columns})")
        with self.transaction():
            self.load(table, rows)
        for number, indexed in enumerate(indexes):
            self.run(f"CREATE INDEX {table}_{number} ON {table} ({indexed})")
        self.run(f"{'VACUUM ' if self.postgres else ''}ANALYZE {table}")

    def used_bytes(self) -> int:
        if self.postgres:
            return int(self.run("SELECT sum(pg_total_relation_size(relid)) FROM pg_stat_user_tables")[0][0])
        pages, free, size = (
            self.run(f"PRAGMA {x}")[0][0] for x in ("page_count", "freelist_count", "page_size")
        )
        return int((pages - free) * size)

    def make_pairs(self, table: str, pairs: Iterable[Sequence[int]], indexed: bool = True) -> int:
        """Fill a new table (parent, child), indexed both ways, and return its bytes."""
        before = self.used_bytes()
        clustered = indexed and not self.postgres
        rest = ", PRIMARY KEY (parent, child)) WITHOUT ROWID" if clustered else ")"
        self.run(f"CREATE TABLE {table} ({PAIR}{rest}")
        with self.transaction():
            self.load(table, pairs)
        if indexed and self.postgres:
            self.run(f"ALTER TABLE {table} ADD PRIMARY KEY (parent, child)")
        if indexed:
            self.run(f"CREATE INDEX {table}_up ON {table} (child, parent)")
        self.run(f"{'VACUUM ' if self.postgres else ''}ANALYZE {table}")
        return self.used_bytes() - before

    def close(self) -> None:
        self.alchemy.close()


@contextmanager
def attached(kind: str, graph: wd.Graph) -> Iterator[tuple[Sandbox, Client, wd.StoredGraph, int]]:
    """The graph as the table link, attached but not built, and the table's bytes."""
    with sandbox(kind) as db, closing(Client(db)) as client:
        size = client.make_pairs("link", graph.edges)
        yield db, client, db.store.attach("g", "link", "parent", "child"), size


def literal_sql(clause: sa.ClauseElement, engine: sa.Engine) -> str:
    return str(clause.compile(engine, compile_kwargs={"literal_binds": True}))


def parameters(pairs: Iterable[Sequence[int]]) -> list[dict[str, int]]:
    return [{"source": int(source), "target": int(target)} for source, target in pairs]
