"""``restrict`` gives what a plain filter on networkx's answer gives."""

import sys

import networkx as nx
import pytest
from django.core.paginator import Paginator
from django.db import connections, models
from django.db.models import Count, F, Func, IntegerField, OuterRef, Prefetch, Q, Subquery, Window
from django.db.models.expressions import RawSQL
from django.db.models.functions import Lower, Random, RowNumber
from django.db.models.sql import Query
from django.test.utils import isolate_apps

from .shop.models import Document, Folder, Pin


def within(graph, *starts):
    return set(starts).union(*(nx.descendants(graph, start) for start in starts))


def text_of(rows):
    return rows.query.get_compiler(rows.db).as_sql()[0]


class Twice(Func):
    template = "%(expressions)s * 2"


class Several(Lower):
    __module__ = Lower.__module__
    set_returning = True


# Each is what is done after restrict, and then the same with the order made total.
RACES = {
    "newest": (lambda rows: rows.order_by("-id")[:20], None),
    "offset": (lambda rows: rows.order_by("id")[15:25], None),
    "filter": (lambda rows: rows.filter(Q(size=1) | Q(folder__name__contains="3")).order_by("id")[:9], None),
    "no order": (lambda rows: rows[3:9], lambda rows: rows.order_by("id")[3:9]),
    "ties": (lambda rows: rows.order_by("-size")[5:15], lambda rows: rows.order_by("-size", "-id")[5:15]),
    "reversed": (
        lambda rows: rows.order_by("size").reverse()[:7],
        lambda rows: rows.order_by("-size", "-id")[:7],
    ),
    "related": (lambda rows: rows.select_related("folder").order_by("folder__name", "id")[:9], None),
    "expression": (lambda rows: rows.order_by(Lower("folder__name").desc(), "id").only("size")[:9], None),
    "annotation": (lambda rows: rows.annotate(n=F("size") * 2).order_by("n", "id").values("n")[:9], None),
    "repeats": (lambda rows: rows.filter(folder__children__name__gt="").order_by("id")[:9], None),
    "subquery": (lambda rows: Document.objects.filter(pk__in=rows.order_by("-id")[:9]).order_by("id"), None),
}
LISTINGS = {
    "no limit": lambda rows: rows.order_by("id")[4:],
    "distinct": lambda rows: rows.order_by("size").values("size").distinct()[:3],
    "groups": lambda rows: rows.order_by("size").values("size").annotate(n=Count("id"))[:3],
    "window": lambda rows: (
        rows.annotate(n=Window(RowNumber(), order_by="-id")).order_by("id").values("n")[:3]
    ),
    "raw": lambda rows: rows.annotate(n=RawSQL("count(*) OVER ()", [])).values("n")[:3],
    "function": lambda rows: rows.values(n=Func("id", function="count", output_field=IntegerField()))[:1],
    "own function": lambda rows: rows.order_by("id").values(n=Twice("id"))[:3],
    "set": lambda rows: rows.order_by("id").values(n=Several("folder__name"))[:3],
    "or": lambda rows: (rows | Document.objects.filter(size=0)).order_by("id")[:9],
    "locks": lambda rows: rows.select_for_update().order_by("id")[:3],
    "correlated": lambda rows: (
        Document.objects.filter(pk__lt=4)
        .order_by("id")
        .values(n=Subquery(rows.filter(size=OuterRef("size")).order_by("id").values("id")[:1]))
    ),
}


def test_every_kind_of_query_gives_the_plain_answer(folders):
    cases = RACES | {name: (shape, None) for name, shape in LISTINGS.items()}
    for starts in ([1], [40, 600]):
        kept = Folder.tree.restrict(Document.objects.all(), "folder", starts)
        plain = Document.objects.filter(folder__in=within(folders, *starts))
        for name, (shape, total) in cases.items():
            assert list(shape(kept)) == list((total or shape)(plain)), (name, starts)
            assert ("wd_race" in text_of(shape(kept))) == (name in RACES), name


def test_a_paginator_loses_and_repeats_no_row(folders):
    rows = Folder.tree.restrict(Document.objects.order_by("size"), "folder", Folder.objects.filter(pk=3))
    plain = Document.objects.filter(folder__in=within(folders, 3)).order_by("size", "id")
    assert [row for page in Paginator(rows, 60) for row in page] == list(plain)


@isolate_apps("tests.django.shop")
def test_a_view_whose_primary_key_repeats(folders):
    class Filed(models.Model):
        size = models.IntegerField(primary_key=True)
        number = models.IntegerField(db_column="id")
        folder_id = models.IntegerField()

        class Meta:
            app_label, db_table, managed = "shop", Document._meta.db_table, False

    for start in 1, 3, 40:
        rows = Folder.tree.restrict(
            Filed.objects.using(Document.objects.db).order_by("size"), "folder_id", start
        )
        plain = Document.objects.filter(folder__in=within(folders, start))
        paged = [row.number for page in Paginator(rows, len(plain) // 5 + 1) for row in page]
        assert sorted(paged) == sorted(row.id for row in plain)


def test_a_sliced_prefetch(folders, alias):
    def fetched(relation, rows):
        owners = Folder.objects.filter(pk__lt=60).order_by("pk")
        return [
            each.some for each in owners.prefetch_related(Prefetch(relation, rows.using(alias)[1:3], "some"))
        ]

    inside, order = within(folders, 3), ("folder__name", "-id")
    plain = fetched("documents", Document.objects.filter(folder__in=inside).order_by(*order))
    assert fetched("documents", Folder.tree.restrict(Document.objects.order_by(*order), "folder", 3)) == plain
    children = fetched("children", Folder.objects.filter(pk__in=inside - {3}).order_by("id"))
    assert fetched("children", Folder.tree.descendants(3).order_by("id")) == children
    assert any(plain) and any(children)


def test_the_largest_slice(folders):
    rows = Document.objects.order_by("id")
    plain = rows.filter(folder__in=within(folders, 3))
    assert list(Folder.tree.restrict(rows, "folder", 3)[5:][: sys.maxsize]) == list(plain[5:])


def test_the_text_is_the_same_for_any_starts_and_page(folders):
    rows = Document.objects.order_by("-id")
    assert text_of(Folder.tree.restrict(rows, "folder", 1)[:20]) == text_of(
        Folder.tree.restrict(rows, "folder", 2)[40:70]
    )
    assert text_of(Folder.tree.descendants([1, 2])) == text_of(Folder.tree.descendants([3, 4, 5]))


def test_options_and_an_earlier_slice(folders):
    rows = Document.objects.order_by("-id")
    above = Folder.tree.restrict(rows[1:4], "folder_id", [599, 600], upward=True, include_self=False)
    assert list(above) == list(
        rows.filter(folder__in=nx.ancestors(folders, 599) | nx.ancestors(folders, 600))[1:4]
    )


def test_methods_that_slice_for_themselves(folders):
    rows = Folder.tree.restrict(Document.objects, "folder", 40)
    plain = Document.objects.filter(folder__in=within(folders, 40))
    assert (rows.first(), rows.last(), rows.latest("id")) == (plain.first(), plain.last(), plain.last())
    assert rows.get(pk=plain[0].pk) == plain[0]
    assert rows.exists() and not rows.filter(size=9).exists() and not rows.filter(pk__in=[])[:3]
    assert rows[:3].count() == 3 and not rows[3:3] and rows[:3].explain()
    assert len(list(rows[:5].iterator())) == 5
    assert len(rows.order_by("?")[:5]) == len(rows.order_by(Random())[:5]) == 5


def test_a_path_of_relations_and_a_composite_primary_key(folders):
    Pin.objects.bulk_create(Pin(document_id=number // 2, place=number % 2) for number in range(2, 400))
    plain = Pin.objects.filter(document__folder__in=within(folders, 3)).order_by("place", "document")
    assert list(Folder.tree.restrict(Pin.objects.order_by("place"), "document__folder", 3)[2:9]) == list(
        plain[2:9]
    )


def test_a_many_to_many_field_and_two_restrictions(folders):
    links = Document.shortcuts.through
    links.objects.bulk_create(links(document_id=1 + n // 2, folder_id=1 + n * 7 % 600) for n in range(900))
    rows = Folder.tree.restrict(Folder.tree.restrict(Document.objects, "shortcuts", 3), "folder", 3)
    plain = Document.objects.filter(shortcuts__in=within(folders, 3), folder__in=within(folders, 3))
    assert list(rows[:30]) == list(plain.order_by("id")[:30])


class OtherQuery(Query):
    pass


def test_a_query_of_another_class_keeps_it(folders):
    rows = Document.objects.order_by("id")
    rows.query.__class__ = OtherQuery
    kept = Folder.tree.restrict(rows, "folder", 40)[:5]
    assert type(kept.query) is OtherQuery
    assert list(kept) == list(rows.filter(folder__in=within(folders, 40))[:5])


@pytest.mark.parametrize("routed", ["postgres"], indirect=True)
def test_parameters_bound_by_the_server(committing, monkeypatch):
    connection = connections[committing]
    connection.close()
    monkeypatch.setitem(connection.settings_dict, "OPTIONS", {"server_side_binding": True})
    try:
        root, leaf = Folder.objects.bulk_create([Folder(1), Folder(2, parent_id=1)])
        Folder.tree.graph.build(effort="fast")
        assert list(Folder.tree.descendants(root)[:5]) == list(Folder.tree.descendants([1, 2], max_depth=1))
        assert Folder.tree.reaches(root, leaf)
    finally:
        connection.close()


def test_a_page_whose_starts_and_filter_are_listings(folders):
    """SQLite's parser has a limit on how deeply a statement nests."""
    starts = Folder.tree.ancestors(Folder.objects.filter(pk=600), max_depth=3)
    rows = Document.objects.filter(folder__in=Folder.tree.descendants([1, 2])).order_by("id")
    above = set(nx.single_source_shortest_path_length(folders.reverse(), 600, 3)) - {600}
    plain = rows.filter(folder__in=within(folders, *above))
    assert plain and list(Folder.tree.restrict(rows, "folder", starts)[:9]) == list(plain[:9])
