"""A key is never compared with the values of another column, or of another database."""

import pytest
from django.db import transaction
from django.db.models import Exists, F, IntegerField, Min, OuterRef, Subquery
from django.db.models.functions import Cast

import weakdom_index as wd

from .shop.models import Desk, Document, Drive, Folder, Person


@pytest.fixture
def people(alias):
    """A boss, a worker and a stranger. The number of each is the primary key of another."""
    rows = Person.objects.bulk_create([Person(1, 2, None), Person(2, 3, 2), Person(3, 1, None)])
    Desk.objects.bulk_create(Desk(10 * row.pk, row.pk) for row in rows)
    return rows


@pytest.mark.parametrize("field", ["pk", "id", "number", "desk__person"])
def test_restrict_by_any_name_of_the_row(people, field):
    boss, worker, _ = people
    rows = Person.chart.restrict(Person.objects.order_by("pk"), field, boss)
    assert list(rows) == list(rows[:5]) == [boss, worker]


@pytest.mark.parametrize("field", ["person", "person_id", "person__pk", "person__id", "person__number"])
def test_a_foreign_key_to_the_primary_key(people, field):
    boss, worker, _ = people
    assert {desk.pk for desk in Person.chart.restrict(Desk.objects, field, boss)} == {10, 20}
    desks = Desk.objects.order_by("pk")
    for starts in (desks.filter(pk=10).values(field), desks.values_list(field, flat=True)[:1]):
        assert list(Person.chart.descendants(starts)) == [worker]


def test_starts_from_primary_keys(people):
    boss, worker, _ = people
    assert list(Person.chart.descendants(Person.objects.filter(pk=1).values("pk"))) == [worker]
    for name in ("pk", "number"):
        assert list(Person.objects.filter(Exists(Person.chart.descendants(OuterRef(name))))) == [boss]


def test_columns_that_do_hold_keys(alias):
    root = Drive.objects.create()
    leaf = Folder.objects.create(parent=root)
    Document.objects.create(size=root.pk)
    for starts in (
        Drive.objects.values("pk"),
        Folder.objects.values("parent"),
        Folder.objects.filter(pk=leaf.pk).values("parent").annotate(n=Min("pk")).values("parent"),
        Document.objects.values("size"),
    ):
        assert list(Folder.tree.descendants(starts)) == [leaf]
    assert list(Folder.tree.restrict(Drive.objects, "pk", root)) == [root]


@pytest.mark.parametrize(
    "ask",
    [
        lambda: Desk.objects.filter(Exists(Person.chart.descendants(OuterRef("person")))),
        lambda: Document.objects.filter(Exists(Folder.tree.descendants(OuterRef("pk")))),
        lambda: Person.chart.descendants(Desk.objects.values(n=F("person"))),
        lambda: Person.chart.descendants(Desk.objects.values(n=Min("person"))),
        lambda: Person.chart.descendants(Subquery(Person.objects.values("pk")[:1])),
        lambda: Person.chart.descendants(Person.objects.values("number").union(Person.objects.values("pk"))),
        lambda: Person.chart.restrict(Person.objects.annotate(n=F("pk")), "n", 2),
        lambda: Folder.tree.restrict(Document.objects, "pk", 1),
        lambda: Folder.tree.descendants(Document.objects.values("pk")),
    ],
)
def test_other_values_are_refused(alias, ask):
    with pytest.raises(wd.InputError, match="does not hold the keys"):
        list(ask())


def test_a_cast_vouches_for_a_column(people):
    starts = Person.objects.filter(pk=2).values(n=Cast("pk", IntegerField()))
    assert list(Person.chart.descendants(starts)) == [people[1]]


@pytest.fixture
def two_databases(project):
    """Folder 1 holds folder 2 in one, and folder 3 in the other."""
    with transaction.atomic("sqlite"), transaction.atomic("postgres"):
        for alias, child in (("sqlite", 2), ("postgres", 3)):
            Folder.objects.using(alias).bulk_create([Folder(1), Folder(child, parent_id=1)])
        yield {alias: Folder.objects.using(alias).get(pk=1) for alias in project}
        for alias in project:
            transaction.set_rollback(True, alias)


@pytest.mark.parametrize(("here", "there"), [("sqlite", "postgres"), ("postgres", "sqlite")])
def test_starts_from_another_database_are_refused(two_databases, here, there):
    tree, rows = Folder.tree.using(here), Folder.objects.using(there)
    for starts in (rows, rows.values("parent")):
        for asked in (tree.descendants(starts), tree.restrict(Document.objects, "folder", starts)[:5]):
            with pytest.raises(wd.InputError, match=f"the starts are in the database '{there}'"):
                list(asked)
    assert tree.descendants(rows).using(there).count() == 1
    with pytest.raises(wd.InputError, match="one database at a time"):
        Folder.tree.descendants(two_databases.values())
    with pytest.raises(wd.InputError, match="one database at a time"):
        Folder.tree.reaches(*two_databases.values())


def test_instances_and_their_managers_choose_their_own_database(two_databases):
    for alias, child in (("sqlite", 2), ("postgres", 3)):
        root = two_databases[alias]
        assert Folder.tree.descendants(iter([root])).get().pk == child
        assert Folder.tree.ancestors(root.children).get()._state.db == alias
