"""Writes the files 0001_tables_*. Run it from the root of a checkout of d845e93, the release of format 0001.

They hold each kind of table that this release could attach.
"""

import sys

sys.path.insert(0, ".")
from tables import ATTACHED
from writing import add_attached, add_policies, add_reports, add_views, save

TABLES = "plain stamped misjudged annotated parents uuids filtered flagged elsewhere partitioned"
QUESTIONS = (
    "reaches",
    "pairs",
    "below",
    "above",
    "descendants",
    "ancestors",
    "below_listed",
    "above_selected",
)


def fill(db):
    graphs = {}
    for case in ATTACHED:
        if case.name in TABLES.split() and (db.postgres or not case.postgres_only):
            add_attached(db, case)
            graphs[case.name] = {"keys": case.keys}
    for name in ("plain", "uuids", "filtered"):
        graphs[name]["views"] = add_views(db, name, graphs[name]["keys"], QUESTIONS)
    if db.postgres:
        graphs["filtered"]["policies"] = add_policies(db, "filtered", "text")
    add_reports(db, graphs)
    return graphs


save("0001_tables", fill)
