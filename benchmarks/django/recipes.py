"""Tree order and totals as the guide gives them, each beside the plainest other way to the same rows."""

from django.db.models import Func, OuterRef
from django.db.models.expressions import RawSQL

from .models import Document, Folder

TOTAL = """
WITH RECURSIVE below(id) AS (
    SELECT bench_folder.id
    UNION ALL
    SELECT child.id FROM below JOIN bench_folder child ON child.parent_id = below.id
)
SELECT count(*) FROM below JOIN bench_document ON folder_id = below.id
"""


def fetched(count):
    return list(Folder.objects.filter(pk__lte=count).order_by("name"))


def in_tree_order(count):
    return Folder.tree.in_tree_order(Folder.objects.filter(pk__lte=count).order_by("name"))


def totals_by_listing(nodes):
    below = Folder.tree.descendants(OuterRef(OuterRef("pk")), include_self=True)
    return _totals(nodes, Document.objects.filter(folder__in=below).values(n=Func("pk", function="COUNT")))


def totals_by_cte(nodes):
    return _totals(nodes, RawSQL(TOTAL, ()))


def _totals(nodes, total):
    return list(Folder.objects.filter(pk__in=nodes).annotate(total=total).values_list("pk", "total"))
