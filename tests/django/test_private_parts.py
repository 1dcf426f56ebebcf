"""Every part of Django that the package uses and Django does not document. Start here after a new release."""

import ast
import inspect

import pytest
from django.core.exceptions import ValidationError
from django.core.management import find_commands
from django.db import connections
from django.db.models import F, Lookup, OrderBy, Value
from django.db.models.expressions import Col
from django.db.models.sql import Query
from django.db.models.sql.where import AND, WhereNode
from django.forms import BaseModelForm, BaseModelFormSet

from ..shell import ROOT
from .shop.models import Folder, Task

# For each kind of object, our uses of it. A method has the arguments that we give it, with `_` for one that
# goes by its place. An attribute has the type that it must have in `examples` below.
PRIVATE = {
    "QuerySet": {"query": Query, "_db": str, "_hints": dict},
    "Query": {
        "_db": str,  # once a QuerySet has been resolved as a subquery
        "annotation_select": dict,
        "annotations": dict,
        "clear_limits": "",
        "clear_ordering": "force",
        "clear_select_clause": "",
        "clone": "",
        "combinator": None,
        "combined_queries": tuple,
        "default_ordering": bool,
        "deferred_loading": tuple,
        "distinct": bool,
        "explain_info": None,
        "extra": dict,
        "extra_order_by": tuple,
        "extra_select": dict,
        "get_compiler": "using connection elide_empty",
        "get_external_cols": "",
        "get_meta": "",
        "group_by": None,
        "has_select_fields": bool,
        "high_mark": int,
        "low_mark": int,
        "names_to_path": "_ _ fail_on_missing",
        "order_by": tuple,
        "resolve_ref": "_",
        "select_for_update": bool,
        "selected": dict,
        "set_annotation_mask": "_",
        "set_limits": "_ _",
        "subquery": bool,
        "values_select": tuple,
        "where": WhereNode,
    },
    "WhereNode": {"children": list, "connector": type(AND), "leaves": "", "negated": bool},
    "SQLCompiler": {
        "__init__": "_ _ _ _",
        "as_sql": "with_limits with_col_aliases",
        "compile": "_",
        "connection": object,
        "get_order_by": "",
        "query": Query,
        "select": list,
        "using": str,
    },
    "Lookup": {"identity": tuple, "prepare_rhs": bool},
    "Expression": {"flatten": ""},
    "Col": {"alias": str, "target": object},
    "OrderBy": {"descending": bool},
    "Options": {"concrete_model": type, "local_concrete_fields": tuple, "related_objects": tuple},
    "Field": {"attname": str, "column": str, "get_col": "_"},
    "ForeignKey": {"target_field": object},
    "ManyToManyField": {"check": "from_model", "m2m_field_name": "", "m2m_reverse_field_name": ""},
    "ManyToManyRel": {"field": object, "get_accessor_name": "", "symmetrical": bool, "through": type},
    "DatabaseWrapper": {
        "Database": object,
        "check_constraints": "_",
        "close_if_unusable_or_obsolete": "",
        "connection": object,
        "display_name": str,
        "ensure_connection": "",
        "errors_occurred": bool,
        "get_autocommit": "",
        "in_atomic_block": bool,
        "settings_dict": dict,
        "validate_no_broken_transaction": "",
    },
    "DatabaseIntrospection": {"get_table_description": "_ _", "table_names": "_ include_views"},
    "ValidationError": {"update_error_dict": "_"},
    # These two we replace with wrappers.
    "BaseModelForm": {"full_clean": "_"},
    "BaseModelFormSet": {"full_clean": "_"},
    "management": {"find_commands": "_"},
}
DOCUMENTED = {"_base_manager", "_default_manager", "_meta", "_state", "model", "output_field"}
# Names of other things, which one of Django's SQL classes happens to share.
NAMESAKES = {"add", "copy", "join", "max_depth"}


def examples():
    rows = Folder.objects.using("sqlite").filter(name="x").values("pk")[:5]
    query = rows.resolve_expression(Folder.objects.all().query)
    compiler = Folder.objects.all().query.get_compiler("sqlite")
    compiler.as_sql()
    many = Task._meta.get_field("unblocks")
    return {
        "QuerySet": rows,
        "Query": query,
        "WhereNode": query.where,
        "SQLCompiler": compiler,
        "Lookup": Lookup(Value(1), Value(2)),
        "Expression": Value(1),
        "Col": Col("table", Folder._meta.pk),
        "OrderBy": OrderBy(F("pk")),
        "Options": Folder._meta,
        "Field": Folder._meta.pk,
        "ForeignKey": Folder._meta.get_field("parent"),
        "ManyToManyField": many,
        "ManyToManyRel": many.remote_field,
        "DatabaseWrapper": connections["sqlite"],
        "DatabaseIntrospection": connections["sqlite"].introspection,
        "ValidationError": ValidationError("x"),
        "BaseModelForm": BaseModelForm,
        "BaseModelFormSet": BaseModelFormSet,
        "management": inspect.getmodule(find_commands),
    }


@pytest.mark.parametrize("kind", PRIVATE)
def test_each_part_is_as_we_expect(project, kind):
    example = examples()[kind]
    for name, expected in PRIVATE[kind].items():
        found = getattr(example, name)
        if isinstance(expected, str):
            words = expected.split()
            inspect.signature(found).bind(*[0] * words.count("_"), **dict.fromkeys(set(words) - {"_"}))
        else:
            assert isinstance(found, expected or type(None)), name


def test_the_methods_that_we_override_have_gained_no_argument():
    found = examples()
    for kind, name in [("Query", "get_compiler"), ("SQLCompiler", "as_sql"), ("SQLCompiler", "get_order_by")]:
        assert list(inspect.signature(getattr(found[kind], name)).parameters) == PRIVATE[kind][name].split()


def test_the_list_has_each_use_of_djangos_sql_classes_and_of_an_underscore():
    sources = [ast.parse(path.read_text()) for path in ROOT.glob("weakdom_index/django/**/*.py")]
    nodes = [node for source in sources for node in ast.walk(source)]
    attributes = [node for node in nodes if isinstance(node, ast.Attribute)]
    used = {node.attr for node in attributes}
    ours = {node.attr for node in attributes if isinstance(node.ctx, ast.Store)}
    ours |= {node.name for node in nodes if isinstance(node, ast.FunctionDef)}
    hidden = {name for name in used - ours if name.startswith("_") and not name.startswith("__")}
    found = examples()
    of_sql = {name for kind in ("Query", "WhereNode", "SQLCompiler") for name in dir(found[kind])}
    hidden |= {name for name in used & of_sql if not name.startswith("__")}
    assert hidden - {name for names in PRIVATE.values() for name in names} <= DOCUMENTED | NAMESAKES
