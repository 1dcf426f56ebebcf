"""Putting rows in the order in which a tree is shown."""

# Django names its documented model API `_meta` and `_state`.
# ruff: noqa: SLF001

from collections.abc import Iterable, Sequence
from operator import attrgetter
from typing import Any

from django.db import models

from ..errors import InputError
from .columns import shares_keys
from .links import ModelLink

_KEYS_IN_A_QUERY = 30_000  # SQLite takes 32,766 parameters


def in_tree_order(given: Iterable[Any], link: ModelLink) -> list[Any]:
    """The rows, each with ``tree_depth``. One with several parents comes once, below the last of them."""
    rows = list(_with_links(given, link) if isinstance(given, models.QuerySet) else given)
    for kind in {row.__class__ for row in rows}:
        if not shares_keys(kind, link.key):
            raise InputError(
                f"in_tree_order takes instances of {link.key.model._meta.label}, not of {kind.__name__}; "
                "to fetch fewer columns, use only() in place of values()"
            )
    keys = list(map(attrgetter(link.key.attname), rows))
    parents = _own_parents(rows, link) if link.rows_are_nodes else _linked_parents(rows, keys, link)
    return _depth_first(rows, keys, parents)


def _with_links(rows: Any, link: ModelLink) -> Any:
    """Undo ``only`` and ``defer`` for the fields that we read, or each row would take a query."""
    names, are_deferred = rows.query.deferred_loading
    if not names or rows.query.combinator:
        return rows
    fields = (link.key, link.source, *link.where) if link.rows_are_nodes else (link.key,)
    needed = {field.name for field in fields}
    if not are_deferred:
        return rows.only(*names, *needed)
    return rows.defer(None).defer(*(set(names) - needed - {field.attname for field in fields}))


def _own_parents(rows: Sequence[Any], link: ModelLink) -> Iterable[tuple[int, Any]]:
    """The place of each row, with the key of its parent."""
    parents = enumerate(map(attrgetter(link.source.attname), rows))
    return (pair for pair in parents if link.admits(rows[pair[0]])) if link.where else parents


def _linked_parents(rows: Sequence[Any], keys: Sequence[Any], link: ModelLink) -> Iterable[tuple[int, Any]]:
    """The same for a many-to-many field, whose links take a query of their own."""
    parents: dict[Any, set[Any]] = {}
    for start in range(0, len(keys), _KEYS_IN_A_QUERY):
        wanted = {f"{link.target.attname}__in": keys[start : start + _KEYS_IN_A_QUERY]}
        edges = link.edges(rows[0]._state.db).filter(**wanted)
        for parent, child in edges.values_list(link.source.attname, link.target.attname):
            parents.setdefault(child, set()).add(parent)
    return ((place, parent) for place, key in enumerate(keys) for parent in parents.get(key, ()))


def _depth_first(rows: Sequence[Any], keys: Sequence[Any], parents: Iterable[tuple[int, Any]]) -> list[Any]:
    present = set(keys) - {None}
    children: dict[Any, list[int]] = {}
    awaited = [0] * len(rows)  # for each row, its parents that have not come yet
    for place, parent in parents:
        if parent in present:
            children.setdefault(parent, []).append(place)
            awaited[place] += 1
    # The stack holds the rows that await no parent and have not come yet, the next one on top.
    stack = [place for place in reversed(range(len(rows))) if not awaited[place]]
    depths, ordered = [0] * len(rows), []
    while stack:
        place = stack.pop()
        row = rows[place]
        row.tree_depth = depths[place]
        ordered.append(row)
        for child in reversed(children.pop(keys[place], ())):
            awaited[child] -= 1
            if not awaited[child]:
                depths[child] = depths[place] + 1
                stack.append(child)
    if children:
        raise InputError(
            f"the row with the key {_on_a_cycle(children, keys)!r} lies below itself, so there is no tree "
            "order; unlink it, and give the Hierarchy guard_cycles=True"
        )
    return ordered


def _on_a_cycle(children: dict[Any, list[int]], keys: Sequence[Any]) -> Any:
    """Each row that never came has a parent that never came, so going up from one leads round a cycle."""
    parent_of = {keys[child]: parent for parent, places in children.items() for child in places}
    key, seen = next(iter(children)), set()
    while key not in seen:
        seen.add(key)
        key = parent_of[key]
    return key
