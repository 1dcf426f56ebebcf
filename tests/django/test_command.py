"""``manage.py weakdom``."""

import inspect
import io
import json
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.core.management import CommandError, call_command, load_command_class
from django.db import connections

import weakdom_index as wd
from weakdom_index.django.watching import watch

from .shop.actions import chain, manage
from .shop.models import Folder, Term

TREE = "shop.Folder.tree"


def test_the_command_takes_every_hierarchy(alias):
    chain(3)
    labels = [
        "shop.Folder.tree",
        "shop.Task.plan",
        "shop.Term.kinds",
        "shop.Term.everything",
        "shop.Person.chart",
        "shop.Topic.tree",
        "shop.Post.thread",
    ]
    assert "shop.Folder.tree: 3 nodes and 2 edges indexed" in manage("weakdom", "build")
    Folder.objects.create(pk=4, parent_id=3)
    line = "shop.Folder.tree: 3 nodes and 2 edges indexed; changes logged: 1; no build is due\n"
    assert manage("weakdom", "build", labels[0], if_due=True) == line
    assert manage("weakdom", "status", labels[0], database=alias) == line
    assert manage("weakdom", "verify").splitlines() == [f"{label}: sound" for label in labels]
    with pytest.raises(CommandError, match=r"no hierarchy shop\.Folder; the models have shop\.Folder\.tree"):
        manage("weakdom", "status", "shop.Folder")


def test_one_failure_does_not_stop_the_other_builds(alias):
    one, other = Term.objects.bulk_create([Term("a"), Term("b")])
    one.narrower.add(other)
    other.narrower.add(one, through_defaults={"kind": "part_of"})
    with pytest.raises(CommandError, match=r"shop\.Term\.everything: the graph has a cycle"):
        manage("weakdom", "build", "shop.Term.everything", "shop.Term.kinds")
    assert Term.kinds.graph.status().edges == 1


def test_a_build_takes_the_options_of_the_plain_command(alias):
    chain(3)
    flags = "--effort fast -d 2 --seed 5 --cycles condense --span-budget 8 --fresh --threads 1 --json"
    (report,) = json.loads(manage("weakdom", "build", TREE, *flags.split()))
    wanted = {"effort": "fast", "dimensions": 2, "seed": 5, "cycles": "condense", "span_budget": 8}
    assert report.items() >= (wanted | {"rebuilt": True, "name": f"django:{TREE}", "database": alias}).items()
    assert not json.loads(manage("weakdom", "build", TREE, "--if-stale", "--json"))[0]["rebuilt"]
    Folder.objects.create(pk=4, parent_id=3)
    assert json.loads(manage("weakdom", "build", TREE, "--if-stale", "--json"))[0]["nodes"] == 4


def test_catching_up_patches_the_index(committing):
    chain(60)
    Folder.tree.graph.build(effort="fast")
    Folder.objects.create(pk=61, parent_id=3)
    (report,) = json.loads(manage("weakdom", "catch-up", TREE, "--json"))
    assert (report["pending"], report["patched"], report["nodes"]) == (0, True, 61)


def test_watching_outlives_a_lost_connection(committing):
    def run():
        try:
            watch(None, [TREE], stop)
        finally:
            connections.close_all()

    def await_catch_up():
        deadline = time.monotonic() + 60
        while Folder.tree.graph.status().stale:
            assert time.monotonic() < deadline and not running.done()
            time.sleep(0.02)

    stop = threading.Event()
    with ThreadPoolExecutor(1) as pool:
        running = pool.submit(run)
        try:
            chain(3)
            await_catch_up()
            if committing == "postgres":
                connections[committing].cursor().execute(
                    "SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity "
                    "WHERE datname = current_database() AND pid <> pg_backend_pid()"
                )
            Folder.objects.filter(pk=3).update(parent=1)
            await_catch_up()
        finally:
            stop.set()
    running.result()
    assert Folder.tree.graph.verify() == []


def test_watching_needs_transactions_of_its_own(alias):
    with pytest.raises(CommandError, match="cannot run in one of yours"):
        manage("weakdom", "watch")


def test_no_option_of_a_build_lacks_its_flag():
    parser = load_command_class("weakdom_index.django", "weakdom").create_parser("manage.py", "weakdom")
    options = set(inspect.signature(wd.StoredGraph.build).parameters) - {"self", "progress"}
    assert options <= set(vars(parser.parse_args(["build"])))


def test_json_has_the_failures_too(alias):
    assert [each["ok"] for each in json.loads(manage("weakdom", "verify", "--all", "--json"))] == [True] * 7
    with pytest.raises(CommandError, match="effort"):
        call_command("weakdom", "build", TREE, "--json", effort="wild", stdout=(printed := io.StringIO()))
    assert "effort" in json.loads(printed.getvalue())[0]["problems"][0]


@pytest.mark.parametrize(
    ("words", "mend"),
    [
        ("status --seed 0", "--seed goes only with build"),
        ("verify --if-due", "--if-due goes only with build"),
        (f"build {TREE} --all", "leave out either"),
        ("watch --json", "leave out --json"),
        ("drop", "name what to drop"),
    ],
)
def test_wrong_usage(words, mend):
    with pytest.raises(CommandError, match=mend):
        manage("weakdom", *words.split())
