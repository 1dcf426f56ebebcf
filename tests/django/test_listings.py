"""Listings and lookups, against networkx."""

import asyncio
import pickle
import random
import uuid
from datetime import date

import networkx as nx
import pytest
from asgiref.sync import async_to_sync
from django.db import connections
from django.db.models import Count, Exists, OuterRef, Q
from django.test.utils import CaptureQueriesContext
from django.utils.functional import SimpleLazyObject, lazystr

import weakdom_index as wd

from .shop.models import (
    Desk,
    Document,
    Drive,
    Folder,
    Kind,
    Person,
    Pin,
    Relation,
    SortedFolder,
    Task,
    Term,
    Topic,
)


def keys(rows):
    return set(rows.values_list("pk", flat=True))


def below(graph, *starts):
    return set().union(*(nx.descendants(graph, start) for start in starts))


def test_listings_and_lookups_agree_with_networkx(folders):
    for node in (1, 3, 40, 77, 600):
        assert keys(Folder.tree.descendants(node)) == below(folders, node)
        assert keys(Folder.tree.ancestors(node, include_self=True)) == nx.ancestors(folders, node) | {node}
        near = nx.single_source_shortest_path_length(folders, node, 2)
        assert keys(Folder.tree.descendants(node, max_depth=2)) == set(near) - {node}
        for other in (1, 3, 300, 599):
            assert Folder.tree.reaches(node, other) is nx.has_path(folders, node, other)


def test_starts_take_every_form(folders):
    one, other = Folder.objects.filter(pk__in=[9, 40]).order_by("pk")
    for starts in (one, 9, "9", [one], Folder.objects.filter(pk=9), Folder.objects.order_by("pk")[8:9]):
        assert keys(Folder.tree.descendants(starts)) == below(folders, 9)
    for starts in ([one, 40, None], {9, 40}, iter([one, other]), Folder.objects.filter(pk__in=[9, 40])):
        assert keys(Folder.tree.descendants(starts)) == below(folders, 9, 40)
    for starts in ([], None, 10**30, 9999, Folder.objects.none(), Folder.objects.filter(pk__in=[])):
        assert keys(Folder.tree.descendants(starts, include_self=True)) == set()
    assert keys(Folder.tree.descendants(one.children)) == below(folders, *folders[9])
    homes = Document.objects.filter(pk__lt=9, folder__isnull=False).values_list("folder", flat=True)
    assert keys(Folder.tree.descendants(homes)) == below(folders, *homes)
    assert keys(Folder.tree.descendants(range(1, 40_000))) == below(folders, *folders)


def test_starts_may_be_lazy_as_request_user_is(folders):
    nine = Folder.objects.get(pk=9)
    for start in (nine, [nine], Folder.objects.filter(pk=9)):
        assert keys(Folder.tree.descendants(SimpleLazyObject(lambda start=start: start))) == below(folders, 9)
    lazy = SimpleLazyObject(lambda: nine)
    assert keys(Folder.tree.descendants([lazy])) == below(folders, 9) and Folder.tree.reaches(lazy, lazy)
    assert list(Folder.tree.restrict(Folder.objects.order_by("pk"), "pk", lazy)[:1]) == [nine]
    animal, dog = Term.objects.bulk_create([Term("animal"), Term("dog")])
    animal.narrower.add(dog)
    assert list(Term.kinds.descendants(lazystr("animal"))) == [dog]


def test_a_listing_is_lazy_and_is_one_query(folders, alias):
    with CaptureQueriesContext(connections[alias]) as queries:
        rows = Folder.tree.descendants(Folder.objects.filter(pk=9)).filter(name__startswith="new")
        assert not queries
    made = Folder.objects.create(pk=1000, name="new", parent_id=9)
    with CaptureQueriesContext(connections[alias]) as queries:
        assert list(rows) == [made]
        assert Folder.tree.reaches(9, made)
    assert len(queries) == 2


def test_listings_chain_combine_and_nest(folders):
    nine, forty = Folder.tree.descendants(9), Folder.tree.descendants(40)
    assert nine.count() == len(below(folders, 9))
    assert keys(nine | forty) == keys(nine.union(forty)) == below(folders, 9, 40)
    assert keys(Folder.tree.descendants(3) & forty) == below(folders, 40)
    assert keys(Folder.objects.exclude(pk__in=nine)) == set(folders) - below(folders, 9)
    assert keys(Folder.tree.ancestors(forty)) == below(folders.reverse(), *below(folders, 40))
    assert keys(pickle.loads(pickle.dumps(nine))) == below(folders, 9)
    inside = Document.objects.filter(folder__in=below(folders, 9))
    assert keys(Document.objects.filter(Q(folder__in=nine))) == keys(inside)
    assert nine.aggregate(n=Count("documents")) == {"n": inside.count()}


def test_a_listing_can_start_at_the_outer_row(folders):
    has_n0 = Exists(Folder.tree.descendants(OuterRef("pk")).filter(name="n0"))
    expected = {node for node in range(100, 160) if any(each % 7 == 0 for each in below(folders, node))}
    assert keys(Folder.objects.filter(has_n0, pk__range=(100, 159))) == expected


def test_a_listing_can_be_updated_and_deleted(folders):
    assert Folder.tree.descendants(40).update(name="x") == len(below(folders, 40))
    Folder.tree.descendants(40).delete()
    assert keys(Folder.tree.descendants(3)) == below(folders, 3) - below(folders, 40)


def test_async_methods(folders):
    async def ask():
        rows = Folder.tree.descendants(40)
        answers = await asyncio.gather(Folder.tree.areaches(3, 40), Folder.tree.areaches(40, 3))
        return answers, await rows.acount(), {row.pk async for row in rows}, (await rows.afirst()).pk

    expected = below(folders, 40)
    assert async_to_sync(ask)() == ([True, False], len(expected), expected, min(expected))


@pytest.mark.parametrize("built", [False, True])
def test_many_to_many_with_uuid_keys(alias, built):
    rng = random.Random(2)
    ids = [uuid.UUID(int=rng.getrandbits(128)) for _ in range(30)]
    graph = nx.DiGraph((ids[a], ids[b]) for a, b in (sorted(rng.sample(range(29), 2)) for _ in range(45)))
    graph.add_nodes_from(ids)
    tasks = Task.objects.bulk_create(Task(id) for id in ids)
    for task in tasks:
        task.unblocks.add(*graph[task.id])
    if built:
        Task.plan.graph.build(effort="fast")
    for task in (*tasks[:3], tasks[-1]):
        expected = below(graph, task.id)
        for starts in (task, str(task.id), [task, tasks[-1]], Task.objects.filter(pk=task.pk)):
            assert keys(Task.plan.descendants(starts)) == expected
        assert [each.id for each in Task.plan.descendants(task)[:3]] == sorted(expected)[:3]
        assert {other.id for other in tasks if Task.plan.reaches(task, other)} == expected | {task.id}
    assert list(Task.plan.ancestors(tasks[-1], include_self=True)) == [tasks[-1]]


def test_a_through_model_with_a_filter_and_text_keys(alias):
    a, b, c, d = Term.objects.bulk_create(Term(code) for code in ("50%s", "it's", "007", "é :x ?"))
    a.narrower.add(b)
    b.narrower.add(c, through_defaults={"kind": Kind.PART_OF})
    b.narrower.add(d)
    for _ in ("walking", "built"):
        assert set(Term.kinds.descendants(a)) == set(Term.kinds.descendants([a, c])[:5]) == {b, d}
        assert set(Term.everything.descendants(a)) == {b, c, d}
        assert Term.kinds.reaches(a, d) and not Term.kinds.reaches(a, c)
        Term.kinds.graph.build(effort="fast")
    Relation.objects.filter(narrow=d).update(retired=date(2020, 1, 1))
    assert list(Term.kinds.descendants(a)) == [b]


def test_the_reverse_side_of_a_many_to_many_field(alias):
    science, art, optics = Topic.objects.bulk_create(Topic(number) for number in (1, 2, 3))
    optics.parents.add(science, art)
    assert set(Topic.tree.ancestors(optics)) == {science, art}
    assert list(Topic.tree.descendants(art)) == [optics] and Topic.tree.reaches(art, optics)
    assert pickle.loads(pickle.dumps(Topic.tree.descendants(art))).all().get() == optics


def test_an_inherited_declaration_with_to_field(alias):
    boss, worker, _ = Person.objects.bulk_create([Person(1, 2, None), Person(2, 3, 2), Person(3, 1, None)])
    desks = Desk.objects.bulk_create(Desk(number, number) for number in (1, 2, 3))
    for starts in (boss, 2, Person.objects.filter(pk=1)):
        assert list(Person.chart.descendants(starts)) == [worker]
    assert list(Person.chart.restrict(Desk.objects, "person", boss)[:5]) == desks[:2]


def test_proxies_and_inheriting_models_share_the_graph(alias):
    root = Folder.objects.create()
    drive = Drive.objects.create(parent=root, name="z")
    leaf = Folder.objects.create(parent=drive, name="a")
    assert Drive.tree.graph.name == SortedFolder.tree.graph.name == "django:shop.Folder.tree"
    assert list(Drive.tree.descendants(root)) == list(Drive.tree.ancestors(leaf)[:5]) == [drive]
    assert [(type(row), row.name) for row in SortedFolder.tree.descendants(root)[:5]] == [
        (SortedFolder, "a"),
        (SortedFolder, "z"),
    ]


@pytest.mark.parametrize(
    ("ask", "words"),
    [
        (lambda: Folder.tree.descendants(Folder()), "save it first"),
        (lambda: Folder.tree.descendants(Document(1)), "is no shop.Folder"),
        (lambda: Folder.tree.descendants("seven"), "no key of shop.Folder"),
        (lambda: Task.plan.reaches("x", "y"), "no key of shop.Task"),
        (lambda: Term.kinds.reaches(["a"], "b"), "pass one instance"),
        (lambda: Folder.tree.descendants(Document.objects.all()), "with values"),
        (lambda: Folder.tree.descendants(Folder.objects.values("pk", "name")), "one column"),
        (lambda: Folder.tree.descendants(1, max_depth=-1), "max_depth"),
        (lambda: Folder.tree.restrict(Document, "folder", 1), "takes a QuerySet"),
        (lambda: Folder.tree.restrict(Pin.objects, "document", 1), "leads to shop.Document"),
        (lambda: Folder.tree.restrict(Document.objects, Document.folder, 1), "name of a field"),
    ],
)
def test_bad_input_names_the_mend(ask, words):
    with pytest.raises(wd.InputError, match=words):
        ask()


def test_a_row_has_no_hierarchy_of_its_own():
    with pytest.raises(AttributeError, match=r"write Folder\.tree"):
        _ = Folder().tree
