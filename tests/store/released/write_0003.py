"""Writes the files 0003_*. Run it from the root of a checkout of 3323877, the release of format 0003."""

import sys

sys.path.insert(0, ".")
from questions import MAX_DEPTH, expressions, expressions_since_0003
from tables import ATTACHED, SINCE_0003
from writing import add_attached, add_created, add_keys, add_policies, add_reports, add_views, compiled, save

from weakdom_index.store.graph import handle_of
from weakdom_index.store.queries.printed_page import page

CREATED = {"int": "pending", "text": "built", "uuid": "unbuilt"}
WITH_VIEWS = ("own_int", "plain", "zero_root", "uuids", "filtered", "tenants", "access", "broken")
WITH_POLICIES = ("own_int", "zero_root", "filtered")
CROWD = 1000  # so many rows for each node make a page test rows one by one
NAMES = []


def fill(db):
    graphs = {f"own_{keys}": add_created(db, keys, state) for keys, state in CREATED.items()}
    db.store["own_text"].build(dimensions=3, effort="fast", cycles="condense", seed=5, span_budget=0.5)
    # Spelled as ADD COLUMN would spell it, so that SQLite's seal counts the changes of the schema.
    db.run("CREATE TABLE counted (s integer, t integer)")
    for case in ATTACHED + SINCE_0003:
        if db.postgres or not case.postgres_only:
            add_attached(db, case)
            graphs[case.name] = {"keys": case.keys}
    for name in WITH_VIEWS:
        graphs[name]["views"] = add_views(
            db, name, graphs[name]["keys"], makers=(expressions, expressions_since_0003)
        )
        graphs[name]["limited statements"] = db.store[name].sql.statements(max_depth=MAX_DEPTH)
    asked = expressions_since_0003(db.store["zero_root"].sql, int, add_keys(db, "int", "crowd", CROWD))
    db.run(f"CREATE VIEW crowded_page AS {compiled(db, asked['page']())}")
    graphs["zero_root"]["views"]["crowded_page"] = "crowded_page"
    for name in WITH_POLICIES if db.postgres else ():
        graphs[name]["policies"] = add_policies(db, name, graphs[name]["keys"])
    depend_on_coordinates(db)
    break_seal(db)
    db.store["counted"].build()  # on SQLite, that has broken its seal too
    add_reports(db, graphs)
    for name in WITH_VIEWS:
        columns = ["part_1", "part_2"] if name in ("tenants", "access") else ["part_1"]
        handle = handle_of(db.store[name])
        graphs[name]["statements"]["page"] = page(handle, f"{name}_document", None, columns, ["number"], {})
    NAMES[:] = graphs
    return graphs


def depend_on_coordinates(db):
    db.run("CREATE VIEW drawn AS SELECT * FROM weakdom_coordinates")
    if db.postgres:
        add_keys(db, "int", "drawn_only")
        db.run(
            "GRANT SELECT ON weakdom_coordinates TO PUBLIC",
            "ALTER TABLE drawn_only ENABLE ROW LEVEL SECURITY",
            "CREATE POLICY drawn ON drawn_only USING "
            "(CAST(part_1 AS text) IN (SELECT node FROM weakdom_coordinates WHERE graph = 'plain'))",
        )


def break_seal(db):
    """The labels of this graph keep an edge that its table has lost, and its triggers look sound."""
    write = "DELETE FROM broken WHERE s = 5 AND t = 10"
    if db.postgres:
        db.run("ALTER TABLE broken DISABLE TRIGGER USER", write, "ALTER TABLE broken ENABLE TRIGGER USER")
    else:
        ((name, text),) = db.run(
            "SELECT name, sql FROM sqlite_master WHERE tbl_name = 'broken' AND name GLOB 'weakdom_*_delete'"
        )
        db.run(f"DROP TRIGGER {name}", write, text)


def seal_again(db):
    """A restore breaks every seal. These mend those that were whole, as if the database had not moved."""
    for name in NAMES:
        for block in ("sealing.locate", "sealing.seal") if name != "broken" else ():
            yield handle_of(db.store[name]).statements.render(block)


save("0003", fill, seal_again)
