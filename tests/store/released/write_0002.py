"""Writes the files 0002_*. Run it from the root of a checkout of 0806945, the release of format 0002."""

import sys

sys.path.insert(0, ".")
from questions import MAX_DEPTH
from tables import ATTACHED
from weakdom_index.store.base.statements import fill_marks
from writing import add_attached, add_created, add_policies, add_reports, add_views, save

CREATED = {"int": "pending", "text": "built", "uuid": "unbuilt"}
WITH_VIEWS = ("own_int", "own_text", "plain", "zero_root", "guarded", "uuids", "filtered", "tenants")
WITH_POLICIES = ("own_int", "zero_root", "filtered")


def fill(db):
    graphs = {f"own_{keys}": add_created(db, keys, state) for keys, state in CREATED.items()}
    db.store["own_text"].build(dimensions=3, effort="fast", cycles="condense", seed=5, span_budget=0.5)
    for case in ATTACHED:
        if db.postgres or not case.postgres_only:
            add_attached(db, case)
            graphs[case.name] = {"keys": case.keys}
    for name in WITH_VIEWS:
        graphs[name]["views"] = add_views(db, name, graphs[name]["keys"])
        graphs[name]["limited statements"] = db.store[name].sql.statements(max_depth=MAX_DEPTH)
    for name in WITH_POLICIES if db.postgres else ():
        graphs[name]["policies"] = add_policies(db, name, graphs[name]["keys"])
    add_reports(db, graphs)
    return graphs


def seal_again(db):
    """A restore ends the trust in attached tables. These give it back, as if the database had not moved."""
    yield "UPDATE public.weakdom_graph SET file_id = pg_relation_filenode(to_regclass(table_name))"
    for case in ATTACHED:
        for macro in ("triggers.locate", "triggers.seal"):
            sql = db.store[case.name]._handle.statements.render(macro)
            yield fill_marks(sql, {"digest": "trigger_digest"}.__getitem__)


save("0002", fill, seal_again)
