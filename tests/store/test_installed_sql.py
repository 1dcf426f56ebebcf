"""The SQL that is installed and printed is kept in installed/, so that a review shows what a change does.

`make sql` writes those files again.
"""

import os
import re
import textwrap
from pathlib import Path

import pytest
import sqlalchemy as sa

import weakdom_index as wd

FOLDER = Path(__file__).parent / "installed"
ROUTINE = re.compile(r"CREATE (OR REPLACE )?(FUNCTION|TRIGGER|VIEW)|ALTER TABLE .* TRIGGER")
TABLES = (
    "CREATE TABLE folder (id integer PRIMARY KEY, parent_id integer, name text)",
    "CREATE INDEX folder_parent ON folder (parent_id)",
    "CREATE TABLE part (tenant text, whole integer, piece integer, kind text, "
    "PRIMARY KEY (tenant, whole, piece))",
    "CREATE INDEX part_piece ON part (tenant, piece, kind)",
)
GRAPHS = {
    "simple_keys": {"table": "folder", "source": "parent_id", "target": "id"},
    "composite_keys": {
        "table": "part",
        "source": ("tenant", "whole"),
        "target": ("tenant", "piece"),
        "where": {"kind": "is_in"},
        "guard_cycles": True,
    },
}


def laid_out(statements):
    lines = ";\n\n".join(statements).splitlines()
    wrapped = (
        textwrap.fill(line, 110, subsequent_indent=re.match(" *", line)[0] + "    ", break_on_hyphens=False)
        for line in lines
    )
    return "\n".join(wrapped) + ";\n"


@pytest.mark.parametrize("name", ["shared", *GRAPHS])
def test_the_kept_copy_is_current(db, name):
    db.run(*TABLES)
    engine, statements = db.make_engine(), []
    store = wd.connect(engine)

    @sa.event.listens_for(engine, "before_cursor_execute")
    def record(connection, cursor, statement, *_):
        if ROUTINE.match(statement.strip()):
            statements.append(statement.strip())

    store.upgrade()
    if name in GRAPHS:
        statements.clear()
        printed = store.attach(name, **GRAPHS[name]).sql.statements()
        statements += [f"-- Printed as {question}\n{sql}" for question, sql in printed.items()]
    file = FOLDER / engine.dialect.name / f"{name}.sql"
    if os.environ.get("WEAKDOM_REWRITE_SQL"):
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(laid_out(statements))
    is_current = file.read_text() == laid_out(statements)
    assert is_current, f"{file.name} is out of date; run `make sql`, and read the difference"
