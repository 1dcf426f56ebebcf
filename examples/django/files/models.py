from django.db import models

from weakdom_index.django import Hierarchy


class Folder(models.Model):
    name = models.TextField()
    parent = models.ForeignKey("self", null=True, blank=True, on_delete=models.CASCADE)
    tree = Hierarchy("parent", guard_cycles=True)

    def __str__(self):
        return self.name


class Document(models.Model):
    title = models.TextField()
    folder = models.ForeignKey(Folder, on_delete=models.CASCADE)


class Grant(models.Model):
    user = models.TextField(db_index=True)
    folder = models.ForeignKey(Folder, on_delete=models.CASCADE)


def readable_by(user):
    """The documents at or below any folder that the user was granted, newest first."""
    granted = Folder.objects.filter(grant__user=user)
    return Folder.tree.restrict(Document.objects.order_by("-id"), "folder", granted)
