"""A graph over three tables, with random writes, truncations and migrations on each.

Each answer equals that of a plain walk of the tables, or is an error that names the mend.
"""

import random
from dataclasses import dataclass

import networkx as nx
import pytest
import sqlalchemy as sa

import weakdom_index as wd

from .stateful import LiveModel

IDS = range(1, 6)
TYPES = {"team": "integer", "role": "text"}


def key(kind, number):
    return kind, number if kind == "team" else f"r{number}"


NODES = [key(kind, number) for kind in TYPES for number in IDS]


@dataclass
class Table:
    name: str
    kinds: tuple[str, str]
    source: str = "s"

    def columns(self):
        return f"{self.source} {TYPES[self.kinds[0]]}, t {TYPES[self.kinds[1]]}"

    def row(self, source, target):
        return repr((key(self.kinds[0], source)[1], key(self.kinds[1], target)[1]))


class Model(LiveModel):
    """Teams hold teams and have roles, and roles hold roles. An edge leads to a higher number."""

    def __init__(self, db, rng, guard_cycles):
        super().__init__(db, rng)
        self.guard_cycles = guard_cycles
        self.tables = [
            Table("subteam", ("team", "team")),
            Table("team_role", ("team", "role")),
            Table("subrole", ("role", "role")),
        ]
        for table in self.tables:
            db.run(f"CREATE TABLE {table.name} ({table.columns()})", self.insertion(table, 4))
        self.stored = self.attach()

    def attach(self):
        links = [wd.Link(table.name, table.source, "t", kinds=table.kinds) for table in self.tables]
        return self.db.store.attach("g", links, guard_cycles=self.guard_cycles, exist_ok=True)

    def insertion(self, table, count):
        rows = ", ".join(table.row(*sorted(self.rng.sample(IDS, 2))) for _ in range(count))
        return f"INSERT INTO {table.name} ({table.source}, t) VALUES {rows}"

    def any_row(self, table):
        """A condition for some rows, if the table has any."""
        targets = sorted(self.db.run(f"SELECT t FROM {table.name}"))
        return f"t = {self.rng.choice(targets)[0]!r}" if targets else "1 = 0"

    def insert(self, table):
        self.write(self.insertion(table, 2))

    def delete(self, table):
        self.write(f"DELETE FROM {table.name} WHERE {self.any_row(table)}")

    def update(self, table):
        first = key(table.kinds[0], IDS[0])[1]
        self.write(f"UPDATE {table.name} SET {table.source} = {first!r} WHERE {self.any_row(table)}")

    def move_by_sql(self):
        self.rng.choice([self.insert, self.delete, self.update])(self.rng.choice(self.tables))

    def truncate(self, table):
        self.db.run(f"{'TRUNCATE' if self.db.postgres else 'DELETE FROM'} {table.name}")
        self.check()
        self.write(self.insertion(table, 4))

    def recreate(self, table):
        self.db.run(
            f"DROP TABLE {table.name}",
            f"CREATE TABLE {table.name} ({table.columns()})",
            self.insertion(table, 4),
        )
        assert table.name in "".join(self.db.store.status("g").problems)

    def rename_table(self, table):
        self.repair()  # a table that has lost our triggers cannot be followed
        self.db.run(f"ALTER TABLE {table.name} RENAME TO {(name := self.name())}")
        table.name = name
        self.insert(table)

    def rename_column(self, table):
        self.repair()
        self.db.run(f"ALTER TABLE {table.name} RENAME {table.source} TO {(name := self.name())}")
        table.source = name
        self.delete(table)

    def swap_column(self, table):
        kind, first = key(table.kinds[0], IDS[0])
        self.db.run(
            f"ALTER TABLE {table.name} RENAME {table.source} TO {self.name()}",
            f"ALTER TABLE {table.name} ADD {table.source} {TYPES[kind]} DEFAULT {first!r}",
        )

    def graph(self):
        graph = nx.empty_graph(NODES, nx.DiGraph)
        for table in self.tables:
            for row in self.db.run(f"SELECT {table.source}, t FROM {table.name}"):
                graph.add_edge(*zip(table.kinds, row, strict=True))
        return graph

    def check_guard(self):
        """A loop is refused, unless status has a problem to report."""
        table = self.rng.choice(self.tables[::2])
        with self.db.engine.connect() as connection:
            try:
                connection.exec_driver_sql(
                    f"INSERT INTO {table.name} ({table.source}, t) VALUES {table.row(2, 2)}"
                )
            except sa.exc.DBAPIError as error:
                assert "weakdom" in str(error)
                return
        assert self.db.store.status("g").problems

    def check(self):
        if self.guard_cycles:
            self.check_guard()
        graph, start = self.graph(), self.rng.choice(NODES[:3])
        sources, targets = zip(*((u, v) for u in NODES for v in NODES), strict=True)
        reached = self.patiently(lambda: self.reader().reaches_many(sources, targets, missing_ok=True))
        assert reached.tolist() == [nx.has_path(graph, *pair) for pair in zip(sources, targets, strict=True)]
        roles = self.patiently(lambda: self.db.column(self.stored.sql.descendants(start, kind="role")))
        assert sorted(roles) == sorted(name for kind, name in nx.descendants(graph, start) if kind == "role")


@pytest.mark.parametrize("guard_cycles", [False, True])
@pytest.mark.parametrize("seed", [0, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(1, 8))])
def test_answers_over_three_tables_stay_exact(db, guard_cycles, seed):
    rng = random.Random(f"{guard_cycles} {seed}")
    model = Model(db, rng, guard_cycles)
    writes = [model.insert, model.delete, model.update, model.truncate]
    migrations = [model.recreate, model.rename_table, model.rename_column, model.swap_column]
    steps = [(write, table) for write in writes for table in model.tables]
    steps += zip(rng.sample(migrations, len(migrations)), model.tables * 2, strict=False)
    steps += [(step,) for step in [*model.live_steps(), *[model.build] * 7]]
    for step, *table in [(model.build,), *rng.sample(steps, len(steps))]:
        step(*table)
        model.check()
