"""Every kind of declaration that the tests ask questions of."""

import uuid

from django.db import models

from weakdom_index.django import Hierarchy


class Folder(models.Model):
    name = models.TextField(default="")
    parent = models.ForeignKey("self", null=True, on_delete=models.CASCADE, related_name="children")
    tree = Hierarchy("parent", guard_cycles=True)


class SortedFolder(Folder):
    class Meta:
        proxy = True
        ordering = ("name",)


class Drive(Folder):
    letter = models.TextField(default="C")


class Document(models.Model):
    folder = models.ForeignKey(Folder, null=True, on_delete=models.CASCADE, related_name="documents")
    size = models.IntegerField(default=0)
    shortcuts = models.ManyToManyField(Folder, related_name="shortcuts")


class Pin(models.Model):
    pk = models.CompositePrimaryKey("document_id", "place")
    document = models.ForeignKey(Document, on_delete=models.CASCADE)
    place = models.IntegerField()


class Task(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    unblocks = models.ManyToManyField("self", symmetrical=False)
    plan = Hierarchy("unblocks", guard_cycles=True)


class Kind(models.TextChoices):
    IS_A = "100% is_a"
    PART_OF = "part_of"


class Term(models.Model):
    code = models.CharField(primary_key=True, max_length=40)
    narrower = models.ManyToManyField(
        "self", symmetrical=False, through="Relation", through_fields=("broad", "narrow")
    )
    kinds = Hierarchy("narrower", guard_cycles=True, where={"kind": Kind.IS_A, "retired": None})
    everything = Hierarchy("narrower")


class Relation(models.Model):
    narrow = models.ForeignKey(Term, on_delete=models.CASCADE, related_name="+")
    broad = models.ForeignKey(Term, on_delete=models.CASCADE, related_name="+")
    kind = models.TextField(choices=Kind, default=Kind.IS_A)
    retired = models.DateField(null=True, blank=True)


class Nested(models.Model):
    number = models.IntegerField(unique=True)
    boss = models.ForeignKey("self", to_field="number", null=True, on_delete=models.CASCADE, db_column="Boss")
    chart = Hierarchy("boss")

    class Meta:
        abstract = True


class Person(Nested):
    class Meta:
        db_table = "Shop People"


class Desk(models.Model):
    person = models.ForeignKey(Person, on_delete=models.CASCADE)


class Topic(models.Model):
    parents = models.ManyToManyField(
        "self", symmetrical=False, blank=True, related_name="children", related_query_name="child"
    )
    tree = Hierarchy("children", guard_cycles=True)


class Post(models.Model):
    """A reply that was split off starts a thread of its own."""

    answers = models.ForeignKey("self", null=True, blank=True, on_delete=models.CASCADE)
    is_split = models.BooleanField(default=False)
    thread = Hierarchy("answers", guard_cycles=True, where={"is_split": False})
