"""A user's database: an indexed edge table, our index on it, and the alternatives to ours."""

import re
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from functools import cache
from typing import Any

import numpy as np
import sqlalchemy as sa

import weakdom_index as wd
from tests.databases import Sandbox, postgres_sandbox, postgres_server

from ..common.graphs import numbered

KINDS = ("sqlite", "postgresql")


def walk(way: str, start: str) -> str:
    near, far = ("parent", "child") if way == "down" else ("child", "parent")
    return (
        f"WITH RECURSIVE walk(node) AS (SELECT CAST({start} AS integer) "
        f"UNION SELECT link.{far} FROM walk JOIN link ON link.{near} = node)"
    )


_DOWN, _UP = walk("down", ":source"), walk("up", ":target")
CTE = {
    "reaches": f"{_DOWN} SELECT EXISTS (SELECT 1 FROM walk WHERE node = :target)",
    "reaches upward": f"{_UP} SELECT EXISTS (SELECT 1 FROM walk WHERE node = :source)",
    "descendants": f"{_DOWN} SELECT node FROM walk WHERE node <> :source",
    "ancestors": f"{_UP} SELECT node FROM walk WHERE node <> :target",
}


def diamonds(length: int) -> wd.Graph:
    tops = 3 * np.arange(length)[:, None, None]
    return numbered(3 * length + 1, (tops + np.array([(0, 1), (0, 2), (1, 3), (2, 3)])).reshape(-1, 2))


@contextmanager
def sandbox(kind: str) -> Iterator[Sandbox]:
    if kind == "sqlite":
        with tempfile.TemporaryDirectory() as folder, Sandbox(f"sqlite:///{folder}/bench.db") as made:
            made.store.upgrade()
            yield made
    else:
        with postgres_server() as server, postgres_sandbox(server) as made:
            made.store.upgrade()
            yield made


@cache
def _for_psycopg(sql: str) -> str:
    return re.sub(r":(source|target)\b", r"%(\1)s", sql)


class Client:
    """The bare driver in autocommit mode, with prepared statements, so that times are the database's own."""

    def __init__(self, db: Sandbox) -> None:
        self.postgres = db.postgres
        self._held = db.make_engine(isolation_level="AUTOCOMMIT").raw_connection()
        self.connection: Any = self._held.driver_connection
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
        if self.postgres:
            self.run(f"CREATE TABLE {table} (parent integer NOT NULL, child integer NOT NULL)")
            with self._cursor.copy(f"COPY {table} FROM STDIN") as copy:
                for pair in pairs:
                    copy.write_row(pair)
            if indexed:
                self.run(f"ALTER TABLE {table} ADD PRIMARY KEY (parent, child)")
        else:
            rest = ", PRIMARY KEY (parent, child)) WITHOUT ROWID" if indexed else ")"
            self.run(f"CREATE TABLE {table} (parent integer NOT NULL, child integer NOT NULL{rest}")
            self.run("BEGIN")
            self._cursor.executemany(f"INSERT INTO {table} VALUES (?, ?)", pairs)
            self.run("COMMIT")
        if indexed:
            self.run(f"CREATE INDEX {table}_up ON {table} (child, parent)")
        self.run(f"{'VACUUM ' if self.postgres else ''}ANALYZE {table}")
        return self.used_bytes() - before

    def close(self) -> None:
        self._held.close()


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
