"""Commands for attached tables, and the questions that a closure table answers."""

import json

import pytest
import sqlalchemy as sa

import weakdom_index as wd


@pytest.mark.parametrize(
    ("command", "printed"),
    [
        ("descendants deps app --max-depth 1", "db\nweb\n"),
        ("ancestor-depths deps libc --include-self", "libc\t0\ndb\t1\nweb\t1\napp\t2\n"),
        ("descendant-depths deps web --json", '[{"node": "libc", "depth": 1}]\n'),
        ("distance deps app libc", "2\n"),
        ("between deps web libc", "libc\nweb\n"),
        ("common-ancestors deps web libc", "app\nweb\n"),
        ("lowest-common-ancestors deps web db", "app\n"),
        ("roots deps", "007\napp\n"),
        ("leaves deps", "007\nlibc\n"),
        ("closure deps --target web --depth", "app\tweb\t1\nweb\tweb\t0\n"),
        ("closure deps --source app --source db --target libc", "app\tlibc\ndb\tlibc\n"),
        ("closure deps --max-depth 0", "".join(f"{n}\t{n}\n" for n in ("007", "app", "db", "libc", "web"))),
    ],
)
def test_questions(weakdom, command, printed):
    weakdom("build", "deps", "deps.csv", "--effort", "fast")
    assert weakdom(*command.split())[:2] == (0, printed)


def test_no_distance_is_exit_code_1(weakdom):
    weakdom("build", "deps", "deps.csv", "--effort", "fast")
    assert weakdom("distance", "deps", "web", "db")[:2] == (1, "")


def test_tenants_with_soft_deletes(weakdom, db, monkeypatch, tmp_path):
    monkeypatch.setenv("WEAKDOM_DB", db.url)
    db.run(
        "CREATE TABLE unit (tenant text, id integer, up integer NOT NULL, deleted_at timestamp, "
        "PRIMARY KEY (tenant, id))",
        "INSERT INTO unit VALUES ('a', 1, 0, NULL), ('a', 2, 1, NULL), ('a', 3, 1, NULL), ('a', 4, "
        "1, '2024-01-01')",
    )
    attach = (
        "attach org --table unit --source tenant --source up --target tenant --target id "
        "--where deleted_at=NULL"
    )
    for _ in range(2):
        done = weakdom(*attach.split(), "--no-parent", "0", "--guard-cycles", "--soft-delete", "--exist-ok")
        assert (done.code, "(text, int) keys" in done.out, "nodes, which are unlinked" in done.out) == (
            0,
            True,
            True,
        )
    assert json.loads(weakdom("build", "org", "--if-due", "--json").out)["rebuilt"]
    assert weakdom("move", "org", "a,3", '["a",2]').code == 0
    assert weakdom("descendant-depths", "org", "a,1").out == '["a",2]\t1\n["a",3]\t2\n'
    assert weakdom("build", "org", "--if-due").out == "org needs no build yet\n"
    assert "cycle" in weakdom("move", "org", "a,1", "a,3").err
    assert weakdom("move", "org", "a,2", "--root").code == 0
    assert json.loads(weakdom("roots", "org", "--json").out) == [["a", 1], ["a", 2]]
    (tmp_path / "pairs.tsv").write_text("source\ttarget\na,2\ta,3\n")
    assert weakdom("reaches", "org", "--pairs", "pairs.tsv").out == '["a",2]\t["a",3]\tyes\n'
    assert weakdom("repair", "--all").out == "nothing was repaired\n"
    weakdom("save", "org", "-o", "org.wdx")
    assert wd.Index.open("org.wdx").ancestors(("a", 3)) == {("a", 2)}


def test_objective_is_kept_by_a_rebuild(weakdom):
    weakdom("build", "deps", "deps.csv", "--objective", "nodes")
    assert json.loads(weakdom("build", "deps", "--json").out)["objective"] == "nodes"


def test_several_tables(weakdom, db):
    db.run(
        "CREATE TABLE flow (dataset integer, job text, way text)",
        "INSERT INTO flow VALUES (1, 'a, b', 'in'), (2, 'a, b', 'out')",
    )
    links = ["--link", "flow data:dataset job:job way=in", "--link", "flow job:job data:dataset way=out"]
    assert "data: int, job: text" in weakdom("attach", "g", *links, "--db", db.url).out
    assert weakdom("descendants", "g", "data,1", "--db", db.url).out == '["data",2]\n["job","a, b"]\n'
    assert weakdom("ancestors", "g", '["job", "a, b"]', "--kind", "data", "--db", db.url).out == "1\n"
    for words, message in (["--link", "flow dataset"], "TABLE SOURCE TARGET"), ([], "give --table"):
        assert message in weakdom("attach", "h", *words, "--db", db.url).err


def test_a_printed_page(weakdom, db):
    db.attach_links([(node // 2, node) for node in range(2, 1200)]).build(effort="fast")
    db.run('CREATE TABLE doc (id integer PRIMARY KEY, "in" integer, state text)')
    db.insert("doc", [(node, node, "'it''s 100%'" if node % 2 else None) for node in range(1200)])
    options = ["--table", "doc", "--column", "in", "--order", "id desc", "--where", "state=it's 100%"]
    statement = json.loads(weakdom("sql", "g", "page", *options, "--json", "--db", db.url).out)["page"]
    with db.engine.connect() as connection:
        for starts, ids in ("[1]", [1197, 1195]), ("[3, 200]", [1021, 1019]), ("[599]", [599]):
            values = {"starts": starts, "limit": 2, "offset": 1}
            assert connection.scalars(sa.text(statement), values).all() == ids
    assert "has no column 'out'" in weakdom("sql", "g", "page", *options[:3], "out", "--db", db.url).err
    assert "takes --table and --column" in weakdom("sql", "g", "page", "--db", db.url).err


def test_a_schema_of_our_own(weakdom, postgres, monkeypatch):
    where = ["--db", postgres.url]
    assert weakdom("build", "deps", "deps.csv", *where, "--db-schema", "ours").code == 0
    assert sa.inspect(postgres.engine).get_table_names() == []
    assert (weakdom("list", *where).out, weakdom("--db-schema", "ours", "list", *where).out) == ("", "deps\n")
    monkeypatch.setenv("WEAKDOM_SCHEMA", "ours")
    statement = json.loads(weakdom("sql", "deps", "reaches", "--json", *where).out)["reaches"]
    with postgres.engine.connect() as connection:
        assert connection.scalar(sa.text(statement), {"source": "app", "target": "libc"})
    assert "on SQLite leave out" in weakdom("list").err
