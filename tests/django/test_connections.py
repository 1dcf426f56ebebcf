"""Sharing Django's connections: transactions, threads, routers and the commands that move data."""

import copy
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import pytest
from django.core.management import CommandError, call_command
from django.core.management.sql import emit_pre_migrate_signal
from django.db import (
    DatabaseError,
    IntegrityError,
    close_old_connections,
    connections,
    migrations,
    transaction,
)
from django.utils.connection import ConnectionDoesNotExist

import weakdom_index as wd
from weakdom_index.django import connect
from weakdom_index.django.database import forget_graphs

from ..databases import Sandbox
from .shop.actions import chain, manage
from .shop.models import Document, Folder, Task


def test_uncommitted_writes_are_seen_and_rolled_back(committing, project):
    root, middle, leaf = chain(3)
    graph = Folder.tree.graph
    graph.build(effort="fast")
    with (
        suppress(ZeroDivisionError),
        transaction.atomic(committing),
        wd.connect(project[committing]) as other,
    ):
        Folder.objects.filter(pk=leaf.pk).update(parent=None)
        assert list(Folder.tree.descendants(root)) == list(Folder.tree.descendants(root)[:5]) == [middle]
        assert not Folder.tree.reaches(root, leaf) and not graph.reaches(1, 3)
        graph.move(2, 3)
        graph.build()
        assert graph.status().pending == 0 and other[graph.name].descendants(1) == {2, 3}
        raise ZeroDivisionError
    assert set(Folder.tree.descendants(root)) == {middle, leaf}
    assert Folder.tree.reaches(root, leaf) and graph.verify() == []


def test_the_graph_commits_its_own_writes_outside_atomic(committing, project):
    chain(3)
    Folder.tree.graph.move(3, 1)
    with wd.connect(project[committing]) as other:
        assert other[Folder.tree.graph.name].descendants(2) == set()


def test_a_refused_cycle_is_an_integrity_error(alias):
    root, _, leaf = chain(3)
    root.parent = leaf
    with pytest.raises(IntegrityError, match="cycle"), transaction.atomic(alias):
        root.save()
    first, second = Task.objects.create(), Task.objects.create()
    first.unblocks.add(second)
    with pytest.raises(IntegrityError, match="cycle"), transaction.atomic(alias):
        second.unblocks.add(first)
    with pytest.raises(wd.CycleError):
        Folder.tree.graph.move(1, 3)
    assert not Folder.tree.ancestors(root) and not Task.plan.reaches(second, first)


def test_the_connection_is_left_as_django_set_it_up(alias):
    """SQLAlchemy's own REGEXP takes no numbers, and it adds a notice handler to each connection it opens."""
    chain(3)
    driver = connections[alias].connection
    Folder.tree.graph.build(effort="fast")
    assert connections[alias].connection is driver
    assert Folder.objects.filter(id__regex="^[12]$").count() == 2
    assert getattr(driver, "_notice_handlers", []) == []


def test_threads_and_new_connections_use_their_own(committing):
    chain(3)
    graph = Folder.tree.graph

    def ask(_):
        try:
            return Folder.tree.descendants(1).count(), Folder.tree.reaches(1, 3), graph.status().problems
        finally:
            connections.close_all()

    with ThreadPoolExecutor(2) as pool:
        assert {ask(0), ask(0), *pool.map(ask, range(4))} == {(2, True, ())}


@pytest.mark.parametrize("routed", ["postgres"], indirect=True)
def test_a_lost_connection_is_replaced_at_the_next_request(committing, project, monkeypatch):
    connection = connections[committing]
    connection.close()
    monkeypatch.setitem(connection.settings_dict, "CONN_MAX_AGE", None)
    monkeypatch.setitem(connection.settings_dict, "CONN_HEALTH_CHECKS", True)
    chain(3)
    held = Folder.tree.graph
    with Sandbox(project[committing]) as other:
        for ask in (lambda: Folder.tree.graph.path(1, 2), lambda: held.build().edges):
            other.run(f"SELECT pg_terminate_backend({connection.connection.info.backend_pid}, 5000)")
            close_old_connections()  # as between two requests
            assert ask() in ([1, 2], 2)
    connection.close()


def test_several_databases(project):
    with transaction.atomic("sqlite"), transaction.atomic("postgres"):
        lengths = {"sqlite": 2, "postgres": 4}
        roots = {alias: chain(length, alias)[0] for alias, length in lengths.items()}
        for alias, length in lengths.items():
            tree = Folder.tree.using(alias)
            Document.objects.using(alias).create(folder_id=length)
            for rows in (tree.descendants(1), Folder.tree.descendants(1).using(alias)):
                assert rows.count() == length - 1
            assert Folder.tree.descendants(roots[alias]).count() == length - 1
            assert tree.reaches(1, 4) == Folder.tree.reaches(roots[alias], 4) == (length == 4)
            assert tree.restrict(Document.objects, "folder", 1).get().folder_id == length
            assert len(tree.graph.descendants(1)) == length - 1
            transaction.set_rollback(True, alias)


def test_dumpdata_flush_and_loaddata(committing, tmp_path):
    chain(4)
    Folder.tree.graph.build(effort="fast")
    call_command("dumpdata", database=committing, output=tmp_path / "all.json", verbosity=0)
    assert "weakdom" not in (tmp_path / "all.json").read_text()
    call_command("flush", database=committing, interactive=False, verbosity=0)
    assert not Folder.tree.reaches(1, 4)
    call_command("loaddata", tmp_path / "all.json", database=committing, verbosity=0)
    assert Folder.tree.descendants(1).count() == 3 and Folder.tree.graph.verify() == []


def test_a_missing_graph_asks_for_migrate(committing, project):
    with wd.connect(project[committing]) as store:
        store.drop(Task.plan.graph.name)
    forget_graphs()
    with pytest.raises(wd.GraphNotFound, match=r"manage\.py migrate"):
        Task.plan.descendants([]).count()
    assert "Attached the hierarchy shop.Task.plan" in manage("migrate", database=committing)
    assert "hierarchy" not in manage("migrate", database=committing)
    assert Task.plan.descendants([]).count() == 0


@pytest.mark.parametrize("routed", ["sqlite"], indirect=True)
def test_a_guard_that_a_failed_migration_left_off_is_reported(committing):
    migration = migrations.Migration("0002_rename", "shop")
    migration.operations = [migrations.RenameModel("Desk", "Table")]
    emit_pre_migrate_signal(0, False, committing, plan=[(migration, False)])
    with pytest.raises(CommandError, match="guard against cycles is off"):
        manage("weakdom", "status")
    manage("migrate", database=committing)
    manage("weakdom", "status")


def test_a_running_process_finds_a_graph_that_was_attached_again(committing, project):
    chain(3)

    def answers():
        below = Folder.tree.descendants(1)
        return Folder.tree.reaches(1, 3), below.count(), len(below[:5])

    assert answers() == (True, 2, 2)
    with wd.connect(project[committing]) as other:
        other.drop(name := Folder.tree.graph.name)
        other.attach(name, "shop_folder", "parent_id", "id", guard_cycles=True, rows="nodes")
    with transaction.atomic(committing):
        assert answers() == (True, 2, 2)


@pytest.mark.parametrize("routed", ["postgres"], indirect=True)
def test_a_search_path_that_is_switched_by_hand_gets_no_other_schemas_answers(alias):
    chain(3)
    asks = (
        lambda: Folder.tree.reaches(1, 3),
        lambda: Folder.tree.descendants(1).count(),
        lambda: list(Folder.tree.descendants(1)[:5]),
        lambda: Folder.tree.graph,
    )
    assert all(ask() for ask in asks)
    with connections[alias].cursor() as cursor:
        cursor.execute("CREATE SCHEMA other; CREATE TABLE other.shop_folder AS TABLE shop_folder")
        cursor.execute("SET LOCAL search_path = other, public")
    for ask in asks:
        refusal = pytest.raises((DatabaseError, wd.WeakdomError), match=r"is not attached to|has no graph")
        with refusal, transaction.atomic(alias):
            ask()


def test_a_graph_over_several_models_on_djangos_connection(alias):
    links = [
        wd.Link("shop_folder", "parent_id", "id", kinds=("folder", "folder")),
        wd.Link("shop_document", "folder_id", "id", kinds=("folder", "document")),
    ]
    graph = connect(alias).attach("contents", links)
    chain(3)
    Document.objects.create(pk=7, folder_id=2)
    assert graph.path(("folder", 1), ("document", 7)) == [("folder", 1), ("folder", 2), ("document", 7)]
    assert "contents: 4 nodes and 3 edges" in manage("weakdom", "build", "contents")
    with pytest.raises(ConnectionDoesNotExist, match="name one of the DATABASES"):
        connect("missing")


def test_migrate_repairs_a_graph_on_a_models_table(committing):
    store = connect(committing)
    store.attach("filing", [wd.Link("shop_document", "folder_id", "id", kinds=("folder", "document"))])
    old = Document._meta.get_field("folder")
    (new := copy.copy(old)).null = False
    with connections[committing].schema_editor() as editor:
        editor.alter_field(Document, old, new)
        editor.alter_field(Document, new, old)
    assert "Repaired the graph filing" in manage("migrate", database=committing)
    assert store.verify("filing") == []
    assert manage("weakdom", "drop", "filing") == "filing: dropped\n" and "filing" not in store
