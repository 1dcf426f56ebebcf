"""What a monitor or a scheduled job learns from the exit code and from standard error."""

import json

import pytest


def test_status_exits_with_1_while_the_guard_is_lost(weakdom, db):
    db.attach_links([(1, 2)], guard_cycles=True)
    on = ("--db", db.url)
    assert weakdom("status", *on).code == 0
    db.run("DROP TABLE link", "CREATE TABLE link (parent integer, child integer)")
    for words in (["status"], ["status", "g"]):
        done = weakdom(*words, *on)
        assert done.code == 1
        assert "the guard against cycles may be off" in done.err
    done = weakdom("status", "g", "--json", *on)
    assert done.code == 1 and json.loads(done.out)["problems"]
    assert weakdom("repair", "--all", *on).code == weakdom("status", *on).code == 0


@pytest.mark.parametrize(("words", "code"), [("build --all", 2), ("build --all --if-due", 2), ("status", 1)])
def test_no_graph_in_reach_is_no_success(weakdom, db, words, code):
    done = weakdom(*words.split(), "--db", db.url)
    assert done.code == code
    assert "no graph is in reach" in done.err


def test_warning_is_one_plain_line(weakdom, sqlite):
    sqlite.run("CREATE TABLE e (s text, t text)", "INSERT INTO e VALUES ('[1, 2]', 'a')")
    sqlite.store.attach("g", "e", "s", "t")
    done = weakdom("build", "g", "--json", "--db", sqlite.url)
    assert done.code == 0
    (line,) = done.err.splitlines()
    assert line.startswith("warning: 'g' has the node '[1, 2]'")
