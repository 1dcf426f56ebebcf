"""The same calls through each package, written as its manual advises. A node is a loaded instance."""

import sqlalchemy as sa
from sqlalchemy import orm

import weakdom_index as wd

from .models import (
    Document,
    Folder,
    MappedDocument,
    MappedFolder,
    PathDocument,
    PathFolder,
    WalkedDocument,
    WalkedFolder,
)

PAGE = 20


class Parented:
    """For models with a parent column."""

    def load(self, parents):
        self.folders.objects.bulk_create(
            self.folders(id=node, name="", parent_id=parent) for node, parent in parents.items()
        )

    def insert(self, parent):
        self.folders.objects.create(name="", parent=parent)

    def move(self, node, parent):
        node.parent = parent
        node.save()


class Ours(Parented):
    name, folders, documents = "Hierarchy", Folder, Document

    def listing(self, node):
        return list(Folder.tree.descendants(node))

    def ancestors(self, node):
        return list(Folder.tree.ancestors(node))

    def lookup(self, source, target):
        return Folder.tree.reaches(source, target)

    def page(self, node):
        return list(Folder.tree.restrict(Document.objects.order_by("-id"), "folder", node)[:PAGE])


class Alchemy:
    """Our graph again, on a Session's connection. It only reads."""

    name, folders = "SQLAlchemy", Folder

    def __init__(self, connection):
        self.session = orm.Session(connection)
        self.graph = wd.connect(connection)[Folder.tree.graph.name]

    def _rows(self, statement):
        return self.session.scalars(statement).all()

    def listing(self, node):
        return self._rows(
            sa.select(MappedFolder).where(MappedFolder.id.in_(self.graph.sql.descendants(node.pk)))
        )

    def ancestors(self, node):
        return self._rows(
            sa.select(MappedFolder).where(MappedFolder.id.in_(self.graph.sql.ancestors(node.pk)))
        )

    def lookup(self, source, target):
        return self.graph.reaches(source.pk, target.pk)

    def page(self, node):
        newest = sa.select(MappedDocument).order_by(MappedDocument.id.desc()).limit(PAGE)
        return self._rows(self.graph.sql.restrict(newest, MappedDocument.folder_id, node.pk))


class TreeQueries(Parented):
    name, folders, documents = "tree-queries", WalkedFolder, WalkedDocument

    def listing(self, node):
        return list(node.descendants())

    def ancestors(self, node):
        return list(node.ancestors())

    def lookup(self, source, target):
        return source.descendants(include_self=True).filter(pk=target.pk).exists()

    def page(self, node):
        below = node.descendants(include_self=True).values("pk")
        return list(WalkedDocument.objects.filter(folder__in=below).order_by("-id")[:PAGE])


class Treebeard:
    """Materialized paths. Its lookup compares two loaded paths, and asks the database nothing."""

    name, folders, documents = "treebeard", PathFolder, PathDocument

    def load(self, parents):
        rows = {None: PathFolder(path="", depth=0)}
        for node, parent in parents.items():
            above = rows[parent]
            above.numchild += 1
            path = PathFolder._get_path(above.path, above.depth + 1, above.numchild)  # noqa: SLF001
            rows[node] = PathFolder(id=node, name="", path=path, depth=above.depth + 1)
        PathFolder.objects.bulk_create(rows[node] for node in parents)

    def listing(self, node):
        return list(PathFolder.objects.get_descendants(node))

    def ancestors(self, node):
        return list(PathFolder.objects.get_ancestors(node))

    def lookup(self, source, target):
        return target.is_descendant_of(source)

    def page(self, node):
        return list(PathDocument.objects.filter(folder__path__startswith=node.path).order_by("-id")[:PAGE])

    def insert(self, parent):
        PathFolder.objects.add_child(parent, {"name": ""})

    def move(self, node, parent):
        PathFolder.objects.move(node, parent, "last-child")
