"""``in_tree_order``."""

from datetime import date

import pytest
from django.db import connections
from django.test.utils import CaptureQueriesContext

import weakdom_index as wd

from .shop.models import Document, Folder, Kind, Person, Post, Term, Topic


def shown(rows):
    return [(row.pk, row.tree_depth) for row in rows]


def by_recursion(graph, keys):
    def branch(node, depth):
        yield node, depth
        for child in sorted(present.intersection(graph[node]), key=keys.index):
            yield from branch(child, depth + 1)

    present = set(keys)
    return [pair for key in keys if present.isdisjoint(graph.pred[key]) for pair in branch(key, 0)]


def test_any_rows_come_in_tree_order_with_one_query(folders, alias):
    rows = Folder.objects.order_by("name", "-id")
    for chosen in (
        rows,
        rows.exclude(name="n3"),
        rows[50:400],
        rows.only("name"),
        rows.defer("parent", "name"),
        rows.defer("parent_id"),
        Folder.tree.descendants(3).order_by("-name", "id"),
    ):
        expected = by_recursion(folders, [row.pk for row in chosen.all()])
        with CaptureQueriesContext(connections[alias]) as queries:
            assert shown(Folder.tree.in_tree_order(chosen)) == expected
        assert len(queries) == 1


def test_breadcrumbs_of_any_depth(alias):
    Person.objects.bulk_create(Person(n, -n, -n - 1 if n < 1500 else None) for n in range(1, 1501))
    crumbs = Person.chart.in_tree_order(Person.chart.ancestors(-1, include_self=True))
    assert shown(crumbs) == [(1500 - depth, depth) for depth in range(1500)]


def test_a_manager_a_list_no_rows_and_repeated_rows(alias):
    leaf, root = Folder.objects.bulk_create([Folder(1, parent_id=2), Folder(2)])
    Document.objects.bulk_create(Document(folder=each) for each in (root, root, leaf))
    for rows in (Folder.objects, [leaf, root]):
        assert shown(Folder.tree.in_tree_order(rows)) == [(2, 0), (1, 1)]
    assert Folder.tree.in_tree_order(Folder.objects.none()) == Topic.tree.in_tree_order([]) == []
    repeated = Folder.objects.filter(documents__size=0)
    assert shown(Folder.tree.in_tree_order(repeated)) == [(2, 0), (1, 1), (2, 0)]


def test_a_row_that_the_filter_leaves_out_has_no_parent(alias):
    Post.objects.bulk_create([Post(1), Post(2, 1, True), Post(3, 1), Post(4, 2)])
    assert shown(Post.thread.in_tree_order(Post.objects.order_by("id"))) == [(1, 0), (3, 1), (2, 0), (4, 1)]


def test_a_row_with_several_parents_comes_below_the_last(alias):
    a, b, c, d, e = Term.objects.bulk_create(map(Term, "abcde"))
    a.narrower.add(b, d)
    d.narrower.add(b)
    a.narrower.add(c, through_defaults={"kind": Kind.PART_OF})
    a.narrower.add(e, through_defaults={"retired": date(2020, 1, 1)})
    with CaptureQueriesContext(connections[alias]) as queries:
        rows = Term.kinds.in_tree_order(Term.objects.order_by("code"))
    assert shown(rows) == [("a", 0), ("d", 1), ("b", 2), ("c", 0), ("e", 0)] and len(queries) == 2


def test_a_cycle_and_other_rows_are_refused(alias):
    Person.objects.bulk_create([Person(1, 1, 2), Person(2, 2, 3), Person(3, 3, 3), Person(4, 4, 1)])
    with pytest.raises(wd.InputError, match="the key 3 lies below itself"):
        Person.chart.in_tree_order(Person.objects.order_by("-pk"))
    with pytest.raises(wd.InputError, match=r"only\(\) in place of values"):
        Person.chart.in_tree_order(Person.objects.values("pk"))
    with pytest.raises(wd.InputError, match="takes a QuerySet"):
        Person.chart.in_tree_order(Person)
