"""Where a guard would refuse a save, validation reports the cycle first, on its field."""

import random

import networkx as nx
import pytest
from django import forms
from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction

from .shop.actions import chain
from .shop.models import Drive, Folder, Kind, Person, Post, Relation, SortedFolder, Task, Term, Topic


def errors(form):
    return {name: [error.code for error in found] for name, found in form.errors.as_data().items()}


def edit(row, **values):
    return forms.modelform_factory(type(row), fields=list(values))(values, instance=row)


def terms(*codes):
    made = Term.objects.bulk_create(map(Term, codes))
    return [Relation.objects.create(broad=one, narrow=other) for one, other in nx.utils.pairwise(made)]


def formset_data(prefix, rows, initial):
    data = {
        f"{prefix}-{place}-{name}": value for place, row in enumerate(rows) for name, value in row.items()
    }
    return data | {f"{prefix}-TOTAL_FORMS": len(rows), f"{prefix}-INITIAL_FORMS": initial}


@pytest.mark.parametrize("model", [Folder, SortedFolder, Drive])
def test_a_move_below_itself(alias, model):
    Drive.objects.create(pk=1)
    Folder.objects.bulk_create([Folder(2, parent_id=1), Folder(3, parent_id=2), Folder(4)])
    for parent in (1, 2, 3):
        assert errors(edit(model.objects.get(pk=1), parent=parent)) == {"parent": ["cycle"]}
    assert edit(model.objects.get(pk=1), parent=4).save().parent_id == 4
    assert edit(model(), parent=3).is_valid()


def test_full_clean_keeps_other_errors_and_heeds_exclude(alias):
    root, _, root.parent = chain(3)
    with pytest.raises(ValidationError) as caught:
        root.full_clean()
    assert set(caught.value.error_dict) == {"name", "parent"}
    root.full_clean(exclude=["name", "parent"])
    root.parent_id = "x"
    with pytest.raises(ValidationError, match="must be an integer"):
        root.full_clean()


def test_a_row_that_the_filter_leaves_out_may_point_anywhere(alias):
    first = Post.objects.create()
    reply = Post.objects.create(answers=first)
    edit(first, answers=reply.pk, is_split=True).save()
    assert errors(edit(first, is_split=False)) == {"is_split": ["cycle"]}


def test_without_a_guard_a_cycle_is_valid(alias):
    assert edit(Person.objects.create(number=5), boss=5).is_valid()


def test_a_many_to_many_field(alias):
    first, second, third = Task.objects.bulk_create(Task() for _ in range(3))
    first.unblocks.add(second)
    for chosen in ([third, first], [second]):
        assert errors(edit(second, unblocks=[task.pk for task in chosen])) == {"unblocks": ["cycle"]}
    assert edit(first, unblocks=[second.pk, third.pk]).is_valid()
    assert edit(Task(), unblocks=[first.pk]).is_valid()


def test_a_declared_field_whose_reverse_side_is_the_hierarchy(alias):
    class Form(forms.ModelForm):
        parents = forms.ModelMultipleChoiceField(Topic.objects.all())

        class Meta:
            model, fields = Topic, ("parents",)

    top, middle, bottom = Topic.objects.bulk_create(Topic(n) for n in (1, 2, 3))
    middle.parents.add(top)
    bottom.parents.add(middle)
    assert errors(Form({"parents": [3]}, instance=top)) == {"parents": ["cycle"]}
    assert Form({"parents": [1, 2]}, instance=bottom).is_valid() and not Form(instance=top).errors


def test_a_through_model(alias):
    first, _ = terms("a", "b", "c")
    assert errors(edit(Relation(), broad="c", narrow="a", kind=Kind.IS_A)) == {"narrow": ["cycle"]}
    assert edit(Relation(), broad="c", narrow="a", kind=Kind.PART_OF).is_valid()
    assert errors(edit(Term.objects.get(pk="c"), narrower=["a"])) == {"narrower": ["cycle"]}
    edit(first, broad="b", narrow="a").save()  # the only path back was this row's old edge


@pytest.mark.parametrize(("own", "row", "other"), [("broad", "c", "narrow"), ("narrow", "a", "broad")])
def test_an_inline(alias, own, row, other):
    terms("a", "b", "c")
    inline = forms.inlineformset_factory(Term, Relation, fk_name=own, fields=[other])
    formset = inline(formset_data("x", [{other: "b"}], 0), instance=Term.objects.get(pk=row), prefix="x")
    assert not formset.is_valid() and errors(formset[0]) == {other: ["cycle"]}


@pytest.mark.parametrize("size", [4, 12])
def test_a_formset_is_valid_only_if_it_can_be_saved(alias, size):
    rng, outcomes = random.Random(size), set()
    Folder.objects.bulk_create(Folder(n) for n in range(1, size + 1))
    editor = forms.modelformset_factory(Folder, fields=["parent"])
    for _ in range(8):
        parents = {n: rng.choice([*range(1, n), *range(n + 1, size + 1)]) for n in range(2, size + 1)}
        formset = editor(formset_data("form", [{"id": n, "parent": p} for n, p in parents.items()], size - 1))
        outcomes.add(is_valid := formset.is_valid())
        assert is_valid == nx.is_directed_acyclic_graph(nx.DiGraph(list(parents.items())))
        if not is_valid:
            assert any("parent" in found for found in formset.errors)
            with pytest.raises(IntegrityError), transaction.atomic(alias):
                Folder.objects.bulk_update([form.instance for form in formset], ["parent"])
    assert False in outcomes
