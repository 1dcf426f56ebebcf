"""Databases that the release of format 0001 wrote; released/write_0001.py made them."""

import gzip
import json
import random
import sqlite3
from contextlib import closing
from pathlib import Path
from uuid import UUID

import networkx as nx
import pytest
import sqlalchemy as sa

import weakdom_index as wd

from ..databases import restore
from ..oracle import assert_answers, assert_pairs

KEPT = (
    "keys",
    "table",
    "built",
    "pending",
    "nodes",
    "edges",
    "dimensions",
    "fips",
    "span_budget",
    "built_at",
)


def load_old(db, before=""):
    kind = "postgresql" if db.postgres else "sqlite"
    old = json.loads(gzip.decompress((Path(__file__).parent / f"released/0001_{kind}.json.gz").read_bytes()))
    if db.postgres:
        restore(db, (before + old["script"]).encode())
    else:
        with closing(sqlite3.connect(sa.make_url(db.url).database)) as plain:
            plain.executescript(old["script"])
    return old["graphs"]


def graph_of(facts):
    key = UUID if facts["status"]["keys"] == "uuid" else lambda node: node
    graph = nx.DiGraph((key(u), key(v)) for u, v in facts["edges"])
    graph.add_nodes_from(map(key, facts["nodes"]))
    return graph


def test_every_graph_upgrades_whole(db):
    old = load_old(db)
    with pytest.raises(wd.StoreError, match="weakdom upgrade"):
        db.store["text"]
    db.store.upgrade()
    assert list(db.store) == sorted([*old, "empty"])
    for name in old.keys() - {"lost"}:
        stored, graph = db.store[name], graph_of(old[name])
        status = stored.status()
        assert {fact: getattr(status, fact) for fact in KEPT} == {
            fact: old[name]["status"][fact] for fact in KEPT
        }
        assert status.rebuild_due == (name == "unbuilt")
        rows = db.run(f"SELECT node, x0, x1, x2 FROM weakdom_coordinates WHERE graph = '{name}'")
        assert sorted(map(list, rows)) == old[name]["coordinates"]
        assert stored.verify() == []
        assert_answers(stored, graph)
        assert_pairs(stored.load(), graph)
        stored.remove_edges([edge := min(graph.edges)])
        graph.remove_edge(*edge)
        graph.remove_nodes_from([node for node in edge if name == "attached" and not graph.degree(node)])
        assert_pairs(stored, graph)
        assert not stored.build(effort="fast").stale
        assert_pairs(stored, graph)
    assert db.value("SELECT count(*) FROM folder") == 39
    assert not db.store["lost"].reaches(1, 3, missing_ok=True)
    assert db.store["empty"].add_edges([(1, 2)]) == 1


def test_printed_statements_stay_exact_through_writes_and_builds(sqlite):
    old = load_old(sqlite)
    sqlite.store.upgrade()
    rng = random.Random(0)
    with closing(sqlite3.connect(sa.make_url(sqlite.url).database)) as plain:
        for name in ("pending", "attached", "folders", "text", "cyclic"):
            stored, graph, statements = sqlite.store[name], graph_of(old[name]), old[name]["statements"]
            for step in range(4):
                for source, target in zip(graph, rng.sample(list(graph), len(graph)), strict=True):
                    answers = {
                        query: sorted(
                            row[0] for row in plain.execute(sql, {"source": source, "target": target})
                        )
                        for query, sql in statements.items()
                    }
                    assert answers == {
                        "reaches": [nx.has_path(graph, source, target)],
                        "descendants": sorted(nx.descendants(graph, source)),
                        "ancestors": sorted(nx.ancestors(graph, target)),
                    }
                if step % 2:
                    stored.build(effort="fast")
                else:
                    stored.remove_edges(gone := rng.sample(sorted(graph.edges), 4))
                    graph.remove_edges_from(gone)


def test_views_grants_and_owners_outlive_an_upgrade_by_an_administrator(postgres):
    owner = postgres.role("GRANT ALL ON SCHEMA public TO {}")
    load_old(postgres, before=f"SET ROLE {postgres.roles[0]};")
    tables = "weakdom_version, weakdom_graph, weakdom_build, weakdom_label, weakdom_change, folder"
    reader = postgres.role(f"GRANT SELECT ON {tables} TO {{}}")
    postgres.run(
        "CREATE VIEW below AS SELECT node FROM weakdom_descendants('folders', 9) WHERE "
        "weakdom_reaches('folders', 1, node)",
        "CREATE VIEW old_expression AS SELECT weakdom_7_reaches('9', '18')",
    )
    postgres.store.upgrade()
    with owner.begin() as connection:
        connection.exec_driver_sql("UPDATE folder SET up = 2 WHERE id = 18")
    assert postgres.run("SELECT * FROM below ORDER BY 1") == [(19,), (38,), (39,)]
    assert postgres.value("SELECT * FROM old_expression") is False
    assert wd.connect(reader)["folders"].ancestors(36) == {18, 2, 1}
    assert not wd.connect(reader)["folders"].reaches(9, 36)
    wd.connect(owner).repair("folders").build()
    wd.connect(owner).drop("pending")


def test_emptied_old_database_upgrades(db):
    load_old(db)
    db.run(*(f"DELETE FROM {table}" for table in sa.inspect(db.engine).get_table_names()))
    db.store.upgrade()
    assert db.store.attach("g", "link", "parent", "child").add_edges([(1, 2)]) == 1
