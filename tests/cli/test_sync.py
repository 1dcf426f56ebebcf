"""The command sync."""

import json
from pathlib import Path


def test_sync_writes_the_differences_and_keeps_isolated_nodes(weakdom):
    weakdom("build", "deps", "deps.csv")
    Path("new.csv").write_text("child;parent\nweb;app\ndb;app\nlibc;web\nzlib;db\nzlib;web\ndocs;\n")
    options = ["--source", "parent", "--target", "child"]
    assert weakdom("sync", "deps", "new.csv", *options).out == "added 2 edges and removed 1\n"
    assert json.loads(weakdom("sync", "deps", "new.csv", *options, "--json").out) == {
        "added": 0,
        "removed": 0,
    }
    assert weakdom("roots", "deps").out == "app\ndocs\n"


def test_a_file_is_read_with_the_graphs_type_of_key(weakdom):
    Path("old.csv").write_text("source,target\n1,2\n")
    Path("new.csv").write_text("source,target\n01,2\n2,3\n")
    weakdom("build", "numbers", "old.csv", "--keys", "int")
    assert weakdom("sync", "numbers", "new.csv").out == "added 1 edge and removed 0\n"


def test_a_file_that_is_empty_or_has_a_cycle_changes_nothing(weakdom):
    weakdom("build", "deps", "deps.csv")
    for text, cause in ("", "empty"), ("source,target\na,b\nb,a\n", "cycle"):
        Path("new.csv").write_text(text)
        done = weakdom("sync", "deps", "new.csv")
        assert (done.code, cause in done.err) == (2, True), done.err
    assert weakdom("build", "deps", "--if-stale").out == "deps is up to date\n"
