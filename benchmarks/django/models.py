"""One tree with its documents, as each package would have it, and as SQLAlchemy sees ours."""

import sqlalchemy as sa
from django.db import models
from sqlalchemy import orm
from tree_queries.models import TreeNode
from treebeard.mp_tree import MP_Node

from weakdom_index.django import Hierarchy


class Folder(models.Model):
    name = models.TextField()
    parent = models.ForeignKey("self", null=True, on_delete=models.CASCADE)
    tree = Hierarchy("parent")


class Document(models.Model):
    folder = models.ForeignKey(Folder, on_delete=models.CASCADE)


class WalkedFolder(TreeNode):
    name = models.TextField()


class WalkedDocument(models.Model):
    folder = models.ForeignKey(WalkedFolder, on_delete=models.CASCADE)


class PathFolder(MP_Node):
    name = models.TextField()


class PathDocument(models.Model):
    folder = models.ForeignKey(PathFolder, on_delete=models.CASCADE)


class Base(orm.DeclarativeBase):
    pass


class MappedFolder(Base):
    __tablename__ = Folder._meta.db_table  # noqa: SLF001
    id = sa.Column(sa.Integer, primary_key=True)
    name = sa.Column(sa.Text)
    parent_id = sa.Column(sa.Integer)


class MappedDocument(Base):
    __tablename__ = Document._meta.db_table  # noqa: SLF001
    id = sa.Column(sa.Integer, primary_key=True)
    folder_id = sa.Column(sa.Integer)
