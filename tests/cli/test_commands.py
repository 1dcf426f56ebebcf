import csv
import json
import os
import pty
import re
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import pytest
import typer.main

import weakdom_index as wd
from weakdom_index.cli.app import app
from weakdom_index.cli.options import parse_where

COMMAND = [sys.executable, "-m", "weakdom_index"]


def test_main_job(weakdom, db, monkeypatch):
    monkeypatch.setenv("WEAKDOM_DB", db.url)
    built = weakdom("build", "deps", "deps.csv")
    assert (built.code, built.err) == (0, "")
    assert all(
        word in built.out for word in ("read as", "nodes", "edges", "fips", "candidate fips", "size", "time")
    )
    assert weakdom("reaches", "deps", "app", "libc") == (0, "yes\n", "")
    assert weakdom("reaches", "deps", "libc", "007") == (1, "no\n", "")
    assert "step 2" in weakdom("reaches", "deps", "app", "libc", "--explain").out
    assert weakdom("descendants", "deps", "app").out == "db\nlibc\nweb\n"
    assert json.loads(weakdom("ancestors", "deps", "web", "db", "--json").out) == ["app"]
    assert weakdom("path", "deps", "web", "libc").out == "web\nlibc\n"
    assert weakdom("path", "deps", "libc", "web")[:2] == (1, "")
    assert weakdom("list").out == "deps\n"
    status = json.loads(weakdom("status", "deps", "--json").out)
    assert (status["nodes"], status["fips"], status["optimal"]) == (5, 0, True)
    assert weakdom("verify", "deps")[:2] == (0, "ok\n")
    assert weakdom("dimension", "deps").out == "2\n"
    assert weakdom("upgrade").code == weakdom("drop", "deps").code == 0
    assert weakdom("list").out == ""


def test_changes_and_rebuilds(weakdom):
    weakdom("build", "deps", "deps.csv")
    assert weakdom("build", "deps", "--if-stale").out == "deps is up to date\n"
    assert weakdom("add-edges", "deps", "libc", "kernel", "app", "web").out == "added 1 edge\n"
    assert weakdom("remove-edges", "deps", "app", "db").out == "removed 1 edge\n"
    assert weakdom("add-nodes", "deps", "docs", "--json").out == '{"added": 1}\n'
    assert weakdom("remove-nodes", "deps", "007").out == "removed 1 node\n"
    assert "4 logged changes" in weakdom("status").out
    assert weakdom("descendants", "deps", "app").out == "kernel\nlibc\nweb\n"
    assert [
        report["rebuilt"] for report in json.loads(weakdom("build", "--all", "--if-stale", "--json").out)
    ] == [True]
    assert weakdom("add-edges", "deps", "--file", "deps.csv").out == "added 1 edge\n"


def test_build_all_goes_on_past_a_failure(weakdom):
    with wd.connect("weakdom.db") as store:
        store.create("a", [(1, 1)])
        store.create("b", [(1, 2)])
        done = weakdom("build", "--all")
        assert (done.code, "cycle" in done.err, store.status("b").built) == (2, True, True)


def test_pairs_take_the_type_of_the_graphs_keys(weakdom):
    Path("numbers.csv").write_text("1,2\n2,3\n")
    Path("pairs.csv").write_text("target;source\n3;1\n1;3\n")
    weakdom("build", "g", "numbers.csv", "--keys", "int")
    assert weakdom("reaches", "g", "--pairs", "pairs.csv") == (0, "1\t3\tyes\n3\t1\tno\n", "")
    assert weakdom("descendants", "g", "1", "--json").out == "[2, 3]\n"


UNITS = "id,parent,state\n1,0,\n2,1,NULL\n3,3,it's\n4,2,closed\n"


@pytest.mark.parametrize(
    ("conditions", "nodes", "edges"),
    [(["state=NULL"], 2, 1), (["state='NULL'"], 2, 1), (["state='it''s'", "state=closed"], 3, 1), ([], 4, 2)],
)
def test_rows_are_chosen_as_a_file_is_read(weakdom, conditions, nodes, edges):
    Path("units.csv").write_text(UNITS)
    flags = ["--no-parent", "0", "--self-loops", "ignore", *(f"--where={each}" for each in conditions)]
    status = json.loads(weakdom("build", "g", "units.csv", "--json", *flags).out)
    assert (status["nodes"], status["edges"]) == (nodes, edges)
    assert weakdom("remove-edges", "g", "--file", "units.csv", *flags).out.startswith(f"removed {edges} edge")


def test_labels_can_be_the_keys(weakdom):
    Path("g.dot").write_text("digraph { n0 [label=app]; n1 [label=libc]; n0 -> n1 }")
    assert "--label label" in weakdom("build", "ids", "g.dot").out
    weakdom("build", "g", "g.dot", "--label", "label")
    assert weakdom("descendants", "g", "app").out == "libc\n"


def test_where_is_parsed_as_sql_would():
    assert parse_where(["a=NULL", "a='NULL'", "a=null", "b=", "b=x=y", "b='", "b=''", "b='it''s'"]) == {
        "a": [None, "NULL", "null"],
        "b": ["", "x=y", "'", "", "it's"],
    }


def test_attach_takes_null_in_a_filter(weakdom, sqlite):
    sqlite.run(
        "CREATE TABLE e (s integer, t integer, k text)", "INSERT INTO e VALUES (1, 2, NULL), (1, 3, 'NULL')"
    )
    for name, value, found in [("none", "NULL", "2\n"), ("word", "'NULL'", "3\n")]:
        ends = ("--table", "e", "--source", "s", "--target", "t")
        weakdom("attach", name, *ends, "--where", f"k={value}", "--db", sqlite.url)
        assert weakdom("descendants", name, "1", "--db", sqlite.url).out == found


def test_attach_verify_and_repair(weakdom, sqlite):
    sqlite.run(
        "CREATE TABLE e (s integer, t integer, kind text)", "INSERT INTO e VALUES (1, 2, 'a'), (2, 3, 'b')"
    )
    on = ("--db", sqlite.url)
    assert (
        weakdom(
            *on, "attach", "g", "--table", "e", "--source", "s", "--target", "t", "--where", "kind=a"
        ).code
        == 0
    )
    assert weakdom("descendants", "g", "1", *on).out == "2\n"
    assert sqlite.run(weakdom("sql", "g", "descendants", *on).out.replace(":source", "1")) == [(2,)]
    sqlite.run("DROP TRIGGER weakdom_1_delete")
    assert weakdom("verify", "g", *on).code == 1
    assert "weakdom repair" in weakdom("status", "g", *on).err
    assert weakdom("repair", "g", *on).code == weakdom("verify", "g", *on).code == 0


@pytest.mark.parametrize(("file", "start"), [("deps.svg", b"<?xml"), ("deps.png", b"\x89PNG")])
def test_plot(weakdom, file, start):
    weakdom("build", "deps", "deps.csv")
    assert weakdom("plot", "deps", "-o", file, "--node", "web").code == 0
    assert Path(file).read_bytes().startswith(start)


def test_dimension_of_a_file(weakdom):
    Path("chevron.csv").write_text("0,1\n0,2\n1,4\n2,5\n3,4\n3,5\n")
    assert weakdom("dimension", "chevron.csv")[:2] == (0, "3\n")
    assert weakdom("dimension", "chevron.csv", "--at-most", "2")[:2] == (1, "no\n")


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("reaches deps app nothing", "no node 'nothing'"),
        ("reaches dpes app web", "did you mean 'deps'"),
        ("reaches deps app", "two nodes"),
        ("build deps deps.csv", "already exists"),
        ("build new absent.csv", "absent.csv"),
        ("build new loop.csv", "--cycles condense"),
        ("build new deps.csv --dimensions 9", "at most 8"),
        ("build new deps.csv --effort best", "effort"),
        ("build deps --reverse", "need a FILE"),
        ("build deps --self-loops ignore", "need a FILE"),
        ("build new deps.csv --self-loops drop", "ignore"),
        ("build new deps.csv --where kind", "COLUMN=VALUE"),
        ("build new deps.csv --where kind=a", "no column 'kind'"),
        ("add-edges deps a a --self-loops ignore", "need --file"),
        ("add-edges deps libc app", "close a cycle"),
        ("status deps --db deps.csv", "not a database"),
        ("build new deps.csv --db absent/new.db", "folder"),
        ("plot deps -o absent/deps.svg", "absent"),
        ("list --db postgresql://me:hunter2@/app?host={here}", "server is running"),
    ],
)
def test_bad_input_is_one_line_and_changes_nothing(weakdom, words, cause):
    Path("loop.csv").write_text("a,b\nb,a\n")
    weakdom("build", "deps", "deps.csv")
    before = weakdom("status", "--json").out
    done = weakdom(*words.format(here=Path.cwd()).split())
    assert (done.code, done.out, done.err.count("\n")) == (2, "", 1)
    assert cause in done.err
    assert "hunter2" not in done.err
    assert weakdom("status", "--json").out == before


@pytest.mark.parametrize(
    "words", ["reaches g a b", "descendants g a", "status g", "list", "build g", "drop g", "verify g"]
)
def test_only_an_import_creates_a_database_file(weakdom, words):
    weakdom(*words.split())
    assert os.listdir() == ["deps.csv"]


def test_keys_cannot_steer_the_terminal(weakdom):
    with wd.connect("weakdom.db") as store:
        store.create("g", [("a", "\x1b[2J[red]\nb")])
    assert weakdom("descendants", "g", "a").out == "\\x1b[2J[red]\\nb\n"
    assert json.loads(weakdom("descendants", "g", "a", "--json").out) == ["\x1b[2J[red]\nb"]


def unescaped(text):
    return text.encode("latin-1", "backslashreplace").decode("unicode_escape")


def test_listed_keys_can_be_read_back(weakdom):
    keys = sorted(["a\nb", "a\\nb", "C:\\", "é\\é", "東\u2028", "=1"])
    with wd.connect("weakdom.db") as store:
        store.create("g", [("root", key) for key in keys])
    lines = weakdom("descendants", "g", "root").out.splitlines()
    assert [unescaped(line) for line in lines] == keys
    assert "=1" in lines


def test_pairs_hold_no_formula_and_can_be_read_back(weakdom):
    risky = ["=1+1", "+A1", "-A1", "@SUM(A1)", '"=1"', "x,=1", "x; =1", "\uff1d1", "\\x3d1"]
    ordinary = ["-3", "a-b", "me@example.org", "it's", "Zoë, Jr."]
    with Path("pairs.csv").open("w", newline="") as file:
        csv.writer(file).writerows([("source", "target"), *(("root", key) for key in risky + ordinary)])
    weakdom("build", "g", "pairs.csv")
    printed = weakdom("reaches", "g", "--pairs", "pairs.csv").out
    cells = [line.split("\t")[1] for line in printed.splitlines()]
    assert [unescaped(cell) for cell in cells] == risky + ordinary
    assert cells[len(risky) :] == ordinary
    pieces = [piece.strip() for cell in cells[: len(risky)] for piece in re.split("[,;]", cell)]
    assert not any(piece.startswith(tuple('=+-@"\uff1d')) for piece in pieces)


@pytest.mark.parametrize("name", typer.main.get_command(app).commands)
def test_help_has_an_example(weakdom, name):
    assert f"weakdom {name} " in weakdom(name, "--help").out.partition("Example:")[2]


def test_reads_standard_input_and_pipes_into_head(weakdom):
    edges = "".join(f"root\tleaf-{number}\n" for number in range(30_000))
    subprocess.run([*COMMAND, "build", "g", "-", "--effort", "fast"], input=edges, text=True, check=True)
    with subprocess.Popen(
        [*COMMAND, "descendants", "g", "root"], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as process:
        assert process.stdout.readline() == b"leaf-0\n"
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


def test_progress_goes_to_a_terminal_on_standard_error(weakdom):
    screen, terminal = pty.openpty()
    environment = os.environ | {"TERM": "xterm"}
    with subprocess.Popen(
        [*COMMAND, "build", "g", "deps.csv", "--json"],
        stdout=subprocess.PIPE,
        stderr=terminal,
        env=environment,
    ) as process:
        os.close(terminal)
        shown = b""
        with suppress(OSError):
            while chunk := os.read(screen, 4096):
                shown += chunk
        os.close(screen)
        assert json.load(process.stdout)["nodes"] == 5
    assert b"storing labels" in shown
