"""``loaddata`` beside a guard, which must judge only the rows as they end up."""

import io
import json

import pytest
from django.db import IntegrityError, transaction

from .projects import python, start_project, write
from .shop.actions import chain, manage
from .shop.models import Folder, Topic


def fixture(model, field, values):
    return json.dumps([{"model": model, "pk": pk, "fields": {field: value}} for pk, value in values.items()])


def assert_guarded(alias):
    with pytest.raises(IntegrityError, match="cycle"), transaction.atomic(alias):
        Folder.objects.filter(pk=1).update(parent=1)


@pytest.mark.parametrize("mode", ["alias", "committing"])
def test_a_cycle_on_the_way_is_no_error(request, routed, mode, tmp_path):
    request.getfixturevalue(mode)
    chain(3)
    Folder.tree.graph.build(effort="fast")
    write(tmp_path, {"turned.json": fixture("shop.folder", "parent", {1: 2, 2: 3, 3: None})})
    assert "Installed 3 object(s)" in manage("loaddata", tmp_path / "turned.json", database=routed)
    assert Folder.tree.graph.path(3, 1) == [3, 2, 1] and Folder.tree.graph.verify() == []
    assert_guarded(routed)


def test_a_many_to_many_field_from_standard_input(alias, monkeypatch):
    top, bottom = Topic.objects.bulk_create([Topic(1), Topic(2)])
    bottom.parents.add(top)
    monkeypatch.setattr("sys.stdin", io.StringIO(fixture("shop.topic", "parents", {1: [2], 2: []})))
    manage("loaddata", "-", format="json", database=alias)
    assert list(Topic.tree.descendants(bottom)) == [top]


def test_a_cycle_at_the_end_loads_nothing(committing, tmp_path):
    chain(3)
    write(tmp_path, {"cycle.json": fixture("shop.folder", "parent", {1: 3})})
    with pytest.raises(IntegrityError, match=r"rolled back.*shop\.Folder\.tree.*the cycle \d -> "):
        manage("loaddata", tmp_path / "cycle.json", database=committing)
    assert Folder.objects.get(pk=1).parent is None
    assert_guarded(committing)


def test_another_apps_loaddata_still_runs(sqlite, tmp_path):
    start_project(tmp_path, "files", {"default": sqlite.url})
    command = """
from django.core.management.commands import loaddata

class Command(loaddata.Command):
    def handle(self, *labels, **options):
        return "theirs"
"""
    write(tmp_path, {"files/management/commands/loaddata.py": command})
    assert python(tmp_path, "manage.py", "loaddata", "any") == "theirs\n"
