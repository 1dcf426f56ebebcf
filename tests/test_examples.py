import sqlite3
import sys
from contextlib import closing

from .databases import BINARIES
from .shell import ROOT, shell

EXAMPLES = ROOT / "examples"
INDEX_TERMS = """
    weakdom attach terms --table relation --source parent --target child --where kind=is_a >&2
    weakdom build terms >&2
"""
INFECTIONS = "2|viral myocarditis\n3|influenza\n"


def test_permissions_follow_the_transaction(db, tmp_path):
    printed = shell('"$1" "$2" "$3"', tmp_path, sys.executable, EXAMPLES / "permissions.py", db.url)
    assert printed.splitlines() == [
        "at first: ['Runbook', 'Roadmap', 'Handbook']",
        "may read the price list: False",
        "moved to sales: ['Price list', 'Handbook']",
        "after a rollback: ['Runbook', 'Roadmap', 'Handbook']",
    ]


def test_ontology_filter_from_psql(postgres, tmp_path):
    script = f"""
        "$1" -Xq -v ON_ERROR_STOP=1 -f "$2/tables.sql" "$WEAKDOM_DB"
        {INDEX_TERMS}
        "$1" -XAt -f "$2/postgresql.sql" "$WEAKDOM_DB"
    """
    assert (
        shell(script, tmp_path, BINARIES / "psql", EXAMPLES / "ontology", db=postgres.libpq_url) == INFECTIONS
    )


def test_ontology_filter_from_a_plain_sqlite_client(tmp_path):
    with closing(sqlite3.connect(tmp_path / "weakdom.db")) as connection:
        connection.executescript((EXAMPLES / "ontology/tables.sql").read_text())
    script = f'{INDEX_TERMS} weakdom sql terms descendants | "$1" "$2"'
    assert shell(script, tmp_path, sys.executable, EXAMPLES / "ontology/sqlite.py") == INFECTIONS


def test_crown_has_its_lightest_fip(tmp_path):
    printed = shell('"$1" "$2" crown.svg', tmp_path, sys.executable, EXAMPLES / "crown.py")
    assert printed == "fips: [('v2', 'v5')], of weight 1; optimal: True\n"
    assert (tmp_path / "crown.svg").stat().st_size
