"""A wrong declaration is reported by ``manage.py check``, with its mend."""

import pytest
from django.apps import apps
from django.core import checks
from django.db import connections, models
from django.test.utils import isolate_apps

import weakdom_index as wd
from weakdom_index.django import Hierarchy

from .projects import python
from .shop.models import Nested


def problems(**attributes):
    with isolate_apps("tests.django.shop") as isolated:
        type("Node", (models.Model,), {"__module__": "tests.django.shop.models", **attributes})
        found = checks.run_checks(isolated.get_app_configs(), tags=["models"])
    return " ".join(f"{each.id} {each.msg}" for each in found if each.id.startswith("weakdom"))


def parent(to="self"):
    return models.ForeignKey(to, models.CASCADE)


@pytest.mark.parametrize(
    ("words", "where", "fields"),
    [
        ("symmetrical=False", None, {"up": models.ManyToManyField("self")}),
        ("has no field 'up'; its fields are id, parent", None, {"parent": parent()}),
        ("does not lead back", None, {"up": models.IntegerField()}),
        ("does not lead back", None, {"up": parent("Missing")}),
        ("errors of its own", None, {"up": models.ManyToManyField("self", symmetrical=False, through="No")}),
        ("keys must be", None, {"up": parent(), "day": models.DateField(primary_key=True)}),
        ("has no field 'kind'", {"kind": 1}, {"up": parent()}),
        ("at least one", {"id": []}, {"up": parent()}),
        ("the field can hold", {"id": "x"}, {"up": parent()}),
    ],
)
def test_a_wrong_declaration(words, where, fields):
    found = problems(tree=Hierarchy("up", where=where), **fields)
    assert found.startswith("weakdom.E001 shop.Node.tree: ") and words in found


@pytest.mark.parametrize("name", ["node_set", "node"])
def test_a_reverse_side_has_either_of_its_names(name):
    assert problems(up=models.ManyToManyField("self", symmetrical=False), tree=Hierarchy(name)) == ""
    assert problems(up=parent(), tree=Hierarchy(name)) == ""


def test_sound_declarations_pass():
    assert checks.run_checks(tags=["models"]) == []


def test_the_app_must_be_installed(monkeypatch):
    monkeypatch.setattr(apps, "is_installed", lambda name: False)
    assert "INSTALLED_APPS" in problems(up=parent(), tree=Hierarchy("up"))


def test_another_kind_of_database(monkeypatch):
    monkeypatch.setattr(connections["default"], "vendor", "mysql")
    assert "weakdom.E003" in problems(up=parent(), tree=Hierarchy("up"))


def test_bad_arguments():
    with pytest.raises(wd.InputError, match="by its name"):
        Hierarchy(parent())
    with pytest.raises(wd.InputError, match="where must map"):
        Hierarchy("up", where=models.Q(id=1))
    with pytest.raises(wd.InputError, match="not abstract"):
        Nested.chart.descendants(1)


def test_the_package_does_not_import_django(tmp_path):
    script = (
        "import sys, weakdom_index as wd; wd.connect(':memory:').create('g'); print('django' in sys.modules)"
    )
    assert python(tmp_path, "-c", script) == "False\n"
