"""Opening a stored database, and taking it through what follows an upgrade."""

import json
import lzma
from pathlib import Path

import networkx as nx
import sqlalchemy as sa

import weakdom_index as wd

from ...databases import restore
from .tables import ATTACHED, KEYS, NUMBERS, READER, SINCE_0003

RELEASES = ("0001_tables", "0002", "0003")
CASES = {case.name: case for case in ATTACHED + SINCE_0003}


class Upgraded:
    """A stored database after its upgrade. On PostgreSQL it belongs to a role that is no superuser.

    ``graphs`` has the facts that were recorded of each graph. ``engine`` and ``store`` are the owner's.
    The statements ``first`` are run before the upgrade.
    """

    def __init__(self, db, release, by_owner=True, first=()):
        kind = "postgresql" if db.postgres else "sqlite"
        path = Path(__file__).with_name(f"{release}_{kind}.json.xz")
        stored = json.loads(lzma.decompress(path.read_bytes()))
        self.postgres, self.graphs = db.postgres, stored["graphs"]
        database = sa.make_url(db.url).database
        if db.postgres:
            self.engine = db.role(
                "GRANT ALL ON SCHEMA public TO {}", f"GRANT CREATE ON DATABASE {database} TO {{}}"
            )
            self.reader = db.role()
            owner, reader = db.roles
            restore(db, f"SET ROLE {owner};{stored['content'].replace(READER, reader)}".encode())
        else:
            Path(database).write_bytes(stored["content"].encode("latin-1"))
            self.engine = self.reader = db.engine
        for statement in first:
            db.run(statement)
        self.store = wd.connect(self.engine)
        (self.store if by_owner else db.store).upgrade()
        self.attached = [CASES[name] for name in self.graphs if name in CASES]
        self._created = {}
        for name in self.graphs.keys() - CASES.keys():
            self._created[name] = nx.DiGraph(self.graphs[name]["edges"])
            self._created[name].add_nodes_from(self.graphs[name]["nodes"])

    def keys(self, name):
        """The key of each number."""
        return {number: KEYS[self.graphs[name]["keys"]][0](number) for number in NUMBERS}

    def expected(self, name):
        """The graph as it should now be, found without our index."""
        with self.engine.connect() as connection:
            numbered = CASES[name].read(connection) if name in CASES else self._created[name]
        return nx.relabel_nodes(numbered, self.keys(name))

    def stages(self, names):
        """Yields at once, and after each of some writes, a rebuild, more writes and a catch-up."""
        yield "upgraded"
        self._write(names, gone=(4, 9), linked=(7, 11), leaf=(8, 16))
        yield "written"
        for name in names:
            assert not self.store[name].build(effort="fast").stale
        yield "rebuilt"
        self._write(names, gone=(2, 4), linked=(3, 9), leaf=(12, 17))
        yield "written again"
        for name in names:
            status = self.store[name].catch_up()
            assert status.patched and not status.stale, name
        yield "patched"

    def _write(self, names, gone, linked, leaf):
        for name in names:
            if case := CASES.get(name):
                with self.engine.begin() as connection:
                    for statement in case.cut(*gone), case.link(*linked), case.insert(*leaf):
                        assert connection.execute(statement).rowcount
                    if case.left_out:
                        connection.execute(case.insert(leaf[1], 1).values(case.left_out))
            else:
                stored, keys = self.store[name], self.keys(name)
                stored.remove_edges([(keys[gone[0]], keys[gone[1]])])
                stored.add_edges([(keys[source], keys[target]) for source, target in (linked, leaf)])
                self._created[name].remove_edge(*gone)
                self._created[name].add_edges_from([linked, leaf])
