"""Writes the files beside it. Run it from the root of a checkout of d845e93, the release of format 0001."""

import gzip
import json
import sqlite3
import subprocess
import sys
import tempfile
from pathlib import Path
from uuid import UUID

sys.path.insert(0, ".")
from tests.databases import BINARIES, Sandbox, postgres_sandbox, postgres_server
from tests.oracle import random_dag, random_digraph

HERE = Path(__file__).parent


def fill(db):
    """Returns what each graph holds and reports, and its statements."""
    edges = list(random_dag(0, 40, 2).edges)
    graphs = {
        "pending": db.store.create("pending", edges[3:], build={"dimensions": 3}),
        "text": db.store.create("text", [(f"0{u}", f"0{v}") for u, v in edges], build={"span_budget": 0.5}),
        "uuid": db.store.create("uuid", [(UUID(int=u), UUID(int=v)) for u, v in edges], build={}),
        "cyclic": db.store.create("cyclic", random_digraph(3, 30), build={"cycles": "condense"}),
        "unbuilt": db.store.create("unbuilt", edges),
        "attached": db.attach_links(edges[3:], "attached"),
    }
    db.run("CREATE TABLE folder (id integer PRIMARY KEY, up integer, live integer, name text)")
    db.run(*(f"INSERT INTO folder VALUES ({n}, {n // 2 or 'NULL'}, 1, 'x')" for n in range(1, 40)))
    graphs["folders"] = db.store.attach("folders", "folder", "up", "id", where={"live": 1})
    db.run("CREATE TABLE lost (s integer, t integer)", "INSERT INTO lost VALUES (1, 2), (2, 3)")
    graphs["lost"] = db.store.attach("lost", "lost", "s", "t")
    for name in ("attached", "folders", "lost"):
        graphs[name].build()
    for name in ("pending", "attached"):
        graphs[name].add_edges(edges[:3])
        graphs[name].remove_edges(edges[10:12])
    graphs["pending"].add_nodes([77])
    facts = {}
    for name, graph in graphs.items():
        loaded = graph.load().drawing._graph
        facts[name] = {
            "nodes": loaded.nodes,
            "edges": loaded.edges,
            "status": vars(graph.status()),
            "coordinates": sorted(
                db.run(f"SELECT node, x0, x1, x2 FROM weakdom_coordinates WHERE graph = '{name}'")
            ),
            "statements": {} if db.postgres else graph.sql.statements(),
        }
    db.store.create("empty")
    db.run("ALTER TABLE lost DISABLE TRIGGER USER" if db.postgres else "DROP TRIGGER weakdom_8_delete")
    db.run("DELETE FROM lost WHERE t = 3")
    return facts


def write(kind, script, facts):
    text = json.dumps({"script": script, "graphs": facts}, default=str)
    (HERE / f"0001_{kind}.json.gz").write_bytes(gzip.compress(text.encode(), mtime=0))


with tempfile.TemporaryDirectory() as folder, Sandbox(f"sqlite:///{folder}/old.db") as sandbox:
    found = fill(sandbox)
    write("sqlite", "\n".join(sqlite3.connect(f"{folder}/old.db").iterdump()), found)
with postgres_server() as server, postgres_sandbox(server) as sandbox:
    found = fill(sandbox)
    dumped = subprocess.check_output([BINARIES / "pg_dump", "--no-owner", sandbox.libpq_url], text=True)
    write("postgresql", "\n".join(line for line in dumped.split("\n") if "restrict " not in line), found)
