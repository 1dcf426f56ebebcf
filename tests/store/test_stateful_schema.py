"""Random migrations among writes and builds, with the sessions and accidents of stateful.py.

Each answer equals a recursive CTE's, or is an error that names the mend.
"""

import random
import sqlite3
from contextlib import closing
from dataclasses import dataclass

import pytest
import sqlalchemy as sa

from ..databases import dump, restore
from .stateful import LiveModel

NODES = 14


@dataclass
class Shape:
    columns: str
    options: dict
    is_nodes: bool = False
    root: str = "NULL"
    live: str = "1 = 1"


SHAPES = {
    "edges": Shape("s integer, t integer", {}),
    "nodes": Shape("s integer, t integer PRIMARY KEY", {}, is_nodes=True),
    "marked roots": Shape(
        "s integer NOT NULL, t integer PRIMARY KEY", {"no_parent": 0}, is_nodes=True, root="0"
    ),
    "soft deletes": Shape(
        "s integer, t integer, gone_at timestamp, PRIMARY KEY (s, t)",
        {"where": {"gone_at": None}, "soft_delete": True},
        live="gone_at IS NULL",
    ),
}


class Model(LiveModel):
    """``edges`` is what the table should hold. Its name and that of its source column change."""

    def __init__(self, db, shape, rng):
        super().__init__(db, rng)
        self.shape, self.table, self.source, self.extras, self.partitions = shape, "e", "s", [], []
        self.edges = {(rng.randint(max(1, t - 3), t - 1), t) for t in range(2, NODES)}
        self.create("e")
        db.insert("e (s, t)", [*self.edges, *[(shape.root, 1)] * shape.is_nodes])
        self.stored = self.attach()

    def attach(self):
        rows = "nodes" if self.shape.is_nodes else "edges"
        return self.db.store.attach(
            "g", self.table, self.source, "t", rows=rows, exist_ok=True, **self.shape.options
        )

    def create(self, table):
        columns = self.shape.columns.replace("s integer", f"{self.source} integer", 1).replace(
            "(s,", f"({self.source},"
        )
        split = self.db.postgres and self.rng.random() < 0.5
        self.partitions, self.extras = [self.name(), self.name()] if split else [], []
        self.db.run(f"CREATE TABLE {table} ({columns}){' PARTITION BY HASH (t)' * split}")
        for rest, part in enumerate(self.partitions):
            self.db.run(
                f"CREATE TABLE {part} PARTITION OF {table} FOR VALUES WITH (MODULUS 2, REMAINDER {rest})"
            )

    def read_edges(self):
        rows = self.db.run(
            f"SELECT {self.source}, t FROM {self.table} WHERE {self.shape.live} AND {self.source} > 0"
        )
        return set(rows)

    def move_by_api(self):
        node = self.rng.choice(sorted(self.edges))[1]
        parent = self.rng.choice([s for s, _ in self.edges if s < node])
        count = self.db.value(f"SELECT count(*) FROM {self.table}")
        self.patiently(lambda: self.stored.move(node, parent))
        self.edges = {edge for edge in self.edges if edge[1] != node} | {(parent, node)}
        assert not self.shape.options or self.db.value(f"SELECT count(*) FROM {self.table}") >= count

    def move_by_sql(self):
        source, node = self.rng.choice(sorted(self.edges))
        parent = self.rng.randrange(1, node)
        if not self.db.run(f"SELECT 1 FROM {self.table} WHERE {self.source} = {parent} AND t = {node}"):
            self.write(
                f"UPDATE {self.table} SET {self.source} = {parent} WHERE {self.source} = {source} "
                f"AND t = {node}"
            )
            self.edges = self.edges - {(source, node)} | {(parent, node)}

    def recreate(self):
        columns = f"{self.source}, t{', gone_at' * ('gone_at' in self.shape.columns)}"
        self.create(copy := self.name())
        self.db.run(
            f"INSERT INTO {copy} ({columns}) SELECT {columns} FROM {self.table}",
            f"DROP TABLE {self.table}",
            f"ALTER TABLE {copy} RENAME TO {self.table}",
        )
        self.move_by_sql()

    def rename_table(self):
        self.repair()  # a table that has lost our triggers cannot be followed
        self.db.run(f"ALTER TABLE {self.table} RENAME TO {(name := self.name())}")
        self.table = name
        self.move_by_sql()

    def rename_column(self):
        self.repair()
        self.db.run(f"ALTER TABLE {self.table} RENAME {self.source} TO {(name := self.name())}")
        self.source = name
        self.move_by_sql()

    def swap_column(self):
        """No write touches a column that the graph reads. A column of the primary key cannot be dropped."""
        if "(s, t)" not in self.shape.columns:
            name, node = self.name(), self.rng.randrange(2, NODES)
            self.db.run(
                f"ALTER TABLE {self.table} ADD {name} integer",
                f"UPDATE {self.table} SET {name} = CASE t WHEN {node} THEN 1 ELSE {self.source} END",
                f"ALTER TABLE {self.table} DROP COLUMN {self.source}",
                f"ALTER TABLE {self.table} RENAME {name} TO {self.source}",
            )
            self.edges = self.read_edges()

    def add_column_and_index(self):
        self.extras.append(name := self.name())
        self.db.run(
            f"ALTER TABLE {self.table} ADD {name} integer",
            f"CREATE UNIQUE INDEX i{name} ON {self.table} ({name}, t)",
        )

    def drop_index_and_column(self):
        if self.extras:
            name = self.extras.pop()
            self.db.run(f"DROP INDEX i{name}", f"ALTER TABLE {self.table} DROP COLUMN {name}")

    def change_a_detached_partition(self):
        if self.partitions:
            part = self.partitions[0]
            self.db.run(
                f"ALTER TABLE {self.table} DETACH PARTITION {part}",
                f"UPDATE {part} SET {self.source} = 1 WHERE t = (SELECT t FROM {part} GROUP BY t "
                "HAVING count(*) = 1 ORDER BY t DESC LIMIT 1)",
                f"ALTER TABLE {self.table} ATTACH PARTITION {part} FOR VALUES WITH (MODULUS 2, REMAINDER 0)",
            )
            self.edges = self.read_edges()

    def dump_and_restore(self):
        if self.db.postgres:
            restore(self.db, b"DROP SCHEMA public CASCADE; CREATE SCHEMA public;" + dump(self.db))
            return
        with closing(sqlite3.connect(sa.make_url(self.db.url).database)) as plain:
            script = "\n".join(plain.iterdump())
            objects = plain.execute(
                "SELECT type, name FROM sqlite_master WHERE type IN ('table', 'view') AND name NOT "
                "LIKE 'sqlite%'"
            )
            plain.executescript("".join(f"DROP {kind} {name};" for kind, name in objects.fetchall()) + script)

    def check(self):
        assert self.read_edges() == self.edges
        start = self.rng.randrange(1, NODES // 2)
        below = {
            node
            for (node,) in self.db.run(
                f"WITH RECURSIVE w(n) AS (SELECT {start} UNION SELECT t FROM w JOIN {self.table} ON "
                f"{self.source} = n "
                f"WHERE {self.shape.live}) SELECT n FROM w"
            )
        }
        nodes = list(range(1, NODES))
        reached = self.patiently(
            lambda: self.reader().reaches_many([start] * len(nodes), nodes, missing_ok=True)
        )
        assert reached.tolist() == [node in below for node in nodes]
        listed = self.patiently(lambda: self.db.column(self.stored.sql.descendants(start, include_self=True)))
        assert set(listed) == below


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("seed", [0, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(1, 8))])
def test_answers_stay_exact_through_migrations(db, shape, seed):
    rng = random.Random(f"{shape} {seed}")
    model = Model(db, SHAPES[shape], rng)
    migrations = [
        model.recreate,
        model.rename_table,
        model.rename_column,
        model.swap_column,
        model.add_column_and_index,
        model.drop_index_and_column,
        model.change_a_detached_partition,
        model.dump_and_restore,
    ]
    steps = [*migrations, *rng.sample(migrations, 3), *model.live_steps()]
    steps += [model.build] * 6 + [model.move_by_sql, model.move_by_api] * 4
    for step in [model.build, *rng.sample(steps, len(steps))]:
        step()
        model.check()
