from django.contrib import admin
from django.contrib.admin.views.main import ChangeList
from django.db.models import Func, OuterRef
from django.utils.html import format_html

from .models import Document, Folder, Grant


class TreeList(ChangeList):
    """Shows each page in tree order. A sort by a column orders the siblings."""

    def get_results(self, request):
        super().get_results(request)
        rows = Folder.tree.in_tree_order(self.queryset)
        if self.multi_page and not (self.show_all and self.can_show_all):
            rows = rows[(self.page_num - 1) * self.list_per_page :][: self.list_per_page]
        totals = document_totals([folder.pk for folder in rows])
        for folder in rows:
            folder.total = totals.get(folder.pk)
        self.result_list = rows


def document_totals(keys):
    """For each of these folders, the number of documents at or below it."""
    below = Folder.tree.descendants(OuterRef(OuterRef("pk")), include_self=True)
    total = Document.objects.filter(folder__in=below).values(count=Func("pk", function="COUNT"))
    return dict(Folder.objects.filter(pk__in=keys).annotate(total=total).values_list("pk", "total"))


@admin.register(Folder)
class FolderAdmin(admin.ModelAdmin):
    """To move a folder, open it and choose another parent. The form refuses one that lies below it."""

    list_display = ("indented_name", "documents_within")
    ordering = ("name",)
    search_fields = ("name",)
    autocomplete_fields = ("parent",)
    readonly_fields = ("breadcrumbs",)

    def get_changelist(self, request, **options):
        return TreeList

    @admin.display(description="name", ordering="name")
    def indented_name(self, folder):
        return format_html('<span style="margin-left: {}em">{}</span>', 2 * folder.tree_depth, folder.name)

    def documents_within(self, folder):
        return folder.total

    def breadcrumbs(self, folder):
        above = Folder.tree.ancestors(folder.pk, include_self=True)
        return " / ".join(row.name for row in Folder.tree.in_tree_order(above))


admin.site.register([Document, Grant])
