"""What adding or removing an edge does to the rows of a table, by its shape."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from sqlalchemy import Connection

from ...errors import InputError, StoreError
from ..handle import Handle
from ..model.definition import Attachment
from ..model.keys import to_json
from ..rendering.spelling import quote
from . import assignments
from .assignments import Assignments

Pair = tuple[str, str]


class _Refused(InputError, StoreError):
    """The table cannot take this edge. Its own constraint would have said so with a StoreError."""


def select(handle: Handle, connection: Connection, pairs: Sequence[Pair], present: bool) -> list[Pair]:
    """The distinct pairs that are edges, or that are not."""
    places = handle.run(connection, "writes.places", {"present": present}, pairs=to_json(pairs))
    return [pairs[place] for place in places.scalars()]


def _write(handle: Handle, connection: Connection, name: str, pairs: list[Pair], what: Assignments) -> None:
    if not pairs:
        return
    attachment = handle.definition.attachment
    for column in attachment.shape.generated if attachment else ():
        if quote(column) in dict(what):
            raise _Refused(
                f"the column {column!r} of {handle.statements.links[0].name!r} is generated, so we "
                "cannot write it; write the columns that it is computed from instead"
            )
    handle.run(connection, name, {"assignments": what}, pairs=to_json(pairs))


def add(handle: Handle, connection: Connection, pairs: list[Pair], moving: bool = False) -> None:
    """Write edges that are not there. A row that is a node may lose its link to one only if ``moving``."""
    attachment = handle.definition.attachment
    linking: list[Pair] = []
    if attachment is not None:
        _check_ends(handle, attachment, pairs)
        if attachment.shape.rows == "nodes":
            if not moving:
                _check_unlinked(handle, connection, attachment, pairs)
            have_rows = set(handle.run(connection, "writes.with_rows", pairs=to_json(pairs)).scalars())
            linking = [pair for place, pair in enumerate(pairs) if place in have_rows]
            pairs = [pair for place, pair in enumerate(pairs) if place not in have_rows]
        if attachment.shape.soft_columns and attachment.shape.collides:
            pairs = _restore(handle, connection, attachment, pairs)
    _write(handle, connection, "writes.insert", pairs, assignments.new_row(handle))
    # Last, since a foreign key may need a row that was just inserted.
    if linking:
        _write(handle, connection, "writes.link", linking, assignments.linked(handle))


def _restore(handle: Handle, connection: Connection, attachment: Attachment, pairs: list[Pair]) -> list[Pair]:
    """Bring back the pairs' soft-deleted rows, and return the pairs that have none."""
    if attachment.shape.soft_delete:
        _write(handle, connection, "writes.restore", pairs, assignments.restored(handle))
        return select(handle, connection, pairs, present=False)
    place = handle.run(connection, "writes.first_soft_deleted", pairs=to_json(pairs)).scalar()
    if place is not None:
        raise _Refused(
            f"the edge {_shown(handle, pairs[place])} would collide with a soft-deleted row of "
            f"{attachment.table!r}; restore that row, or attach with soft_delete=True (--soft-delete) "
            "and exist_ok=True to have such rows restored"
        )
    return pairs


def _shown(handle: Handle, pair: Pair) -> str:
    return " -> ".join(map(repr, handle.codec.decode(pair)))


def _check_ends(handle: Handle, attachment: Attachment, pairs: list[Pair]) -> None:
    width, unshared = len(attachment.source), attachment.unshared
    if len(unshared) == width and attachment.no_parent is None:
        return
    for pair in pairs:
        ends: list[Any] = [key if width > 1 else (key,) for key in handle.codec.decode(pair)]
        for place in set(range(width)).difference(unshared):
            if ends[0][place] != ends[1][place]:
                raise InputError(
                    f"the edge {_shown(handle, pair)} cannot be a row of {attachment.table!r}, "
                    "where both ends "
                    f"share {attachment.source[place]!r}; give them the same value"
                )
        linked = ends[attachment.shape.link == "target"][unshared[-1]]
        if handle.codec.of_part(unshared[-1]).encode(linked) == attachment.no_parent:
            raise InputError(
                f"{linked!r} marks a root in {attachment.table!r}, and is no node; use move(node, None)"
            )


def _check_unlinked(
    handle: Handle, connection: Connection, attachment: Attachment, pairs: list[Pair]
) -> None:
    side = int(attachment.shape.own == "target")
    counts = Counter(pair[side] for pair in pairs)
    place = handle.run(connection, "writes.first_linked", pairs=to_json(pairs)).scalar()
    pair = next((pair for pair in pairs if counts[pair[side]] > 1), None) if place is None else pairs[place]
    if pair is not None:
        raise _Refused(
            f"a row of {attachment.table!r} holds one edge, and {_shown(handle, pair)} would be its second; "
            "use move(), or remove the other first"
        )


def remove(handle: Handle, connection: Connection, pairs: list[Pair]) -> None:
    """A row is deleted only if it is known to be nothing but an edge."""
    attachment = handle.definition.attachment
    if not pairs:
        return
    changes: Assignments = ()
    if attachment is not None:
        shape, table = attachment.shape, repr(attachment.table)
        again = "attach again with exist_ok=True (--exist-ok) and"
        if shape.rows is None:
            raise in_doubt(attachment)
        if shape.rows == "nodes" and shape.root is None:
            raise _Refused(
                f"the rows of {table} are nodes, and {attachment.ends(shape.link)[-1]!r} cannot be "
                "NULL; drop the "
                'graph and attach it with no_parent= or self_loops="ignore" to say what marks a '
                "root, or if its "
                f'rows are edges, {again} rows="edges"'
            )
        if shape.rows == "nodes":
            changes = assignments.unlinked(handle)
        elif shape.soft_delete:
            changes = assignments.soft_deleted(handle)
        elif shape.soft_columns and shape.soft_delete is None:
            raise InputError(
                f"{shape.soft_columns[0]!r} seems to mark deleted rows in {table}, so none was "
                f"deleted; {again} "
                "soft_delete=True (--soft-delete) to mark them, or soft_delete=False "
                "(--hard-delete) to delete them"
            )
    _write(handle, connection, "writes.update" if changes else "writes.delete", pairs, changes)


def in_doubt(attachment: Attachment) -> InputError:
    return InputError(
        f"a row of {attachment.table!r} may be more than an edge, so none was changed; attach again with "
        'exist_ok=True (--exist-ok) and rows="edges" (--rows edges) to have such rows deleted, or '
        'rows="nodes" '
        "to have them unlinked"
    )
