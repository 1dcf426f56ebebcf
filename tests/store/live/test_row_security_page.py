"""The policy that the manual gives keeps people to their folders."""

import re

import pytest
import sqlalchemy as sa

from ...shell import ROOT
from .support import run

PAGE = ROOT / "docs/how-to/row-security.md"
FOLDERS, TITLES = "SELECT id FROM folder ORDER BY 1", "SELECT title FROM document"


@pytest.fixture
def page(postgres, monkeypatch):
    """Runs the page as an owner that is no superuser. Gives that owner, and a way to run SQL as a person."""
    app = postgres.role()
    owner = postgres.role("GRANT CREATE ON SCHEMA public TO {}")
    url = sa.make_url(postgres.url).update_query_dict({"options": f"-c role={postgres.roles[1]}"})
    monkeypatch.setenv("DATABASE_URL", url.render_as_string(hide_password=False))
    for kind, text in re.findall(r"^```(python|sql)\n(.*?)^```$", PAGE.read_text(), re.MULTILINE | re.DOTALL):
        if kind == "python":
            exec(text, {})
        else:
            run(owner, text.replace("app_role", postgres.roles[0]))
    return owner, lambda person, statement: run(app, f"SET LOCAL app.person = '{person}'", statement)


def test_people_see_and_write_only_what_is_shared(postgres, page):
    owner, act = page
    assert (act("ann", FOLDERS), act("ann", TITLES)) == ([(2,), (3,)], [("Spring offer",)])
    assert act("bob", FOLDERS) == act("bob", TITLES) == []
    assert act("ann", "INSERT INTO folder VALUES (5, 3, 'drafts') RETURNING id") == [(5,)]
    for statement, refusal in [
        ("INSERT INTO folder VALUES (6, 4, 'mine')", "row-level security"),
        ("UPDATE folder SET parent_id = 5 WHERE id = 3", "would close a cycle"),
        ("SELECT * FROM weakdom_label", "permission denied"),
        ("SELECT weakdom_reaches('folders', 1, 4)", "permission denied"),
    ]:
        with pytest.raises(sa.exc.DBAPIError, match=refusal):
            act("ann", statement)
    run(owner, "UPDATE folder SET parent_id = 4 WHERE id = 3")
    assert (act("ann", FOLDERS), act("ann", TITLES)) == ([(2,)], [])
    assert postgres.store.status("folders").advice == ()


def test_forced_row_security_works_for_an_owner_that_bypasses_it(postgres, page):
    postgres.run("ALTER TABLE folder FORCE ROW LEVEL SECURITY", f"ALTER ROLE {postgres.roles[1]} BYPASSRLS")
    assert page[1]("ann", FOLDERS) == [(2,), (3,)]
