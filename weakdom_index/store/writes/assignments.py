"""What each kind of write puts into which columns, as SQL in terms of wd_pair and the row wd_edge."""

from ..handle import Handle
from ..model.definition import ENDS, NOW
from ..rendering.links import AttachedLinkSql
from ..rendering.spelling import quote

Assignments = tuple[tuple[str, str], ...]


def _attached(handle: Handle) -> AttachedLinkSql:
    (link,) = handle.statements.links
    assert isinstance(link, AttachedLinkSql)
    return link


def new_row(handle: Handle) -> Assignments:
    (link,), attachment = handle.statements.links, handle.definition.attachment
    written: dict[str, str] = {}
    for end in ENDS:
        written = dict(zip(link.columns(end), link.keys.values(f"wd_pair.{end}"), strict=True)) | written
    if attachment is None:
        return (*written.items(), ("graph_id", str(handle.definition.id)))
    for name, values in attachment.filter_values.items():
        written.setdefault(quote(name), handle.statements.literal(values[0]))
    return tuple(written.items())


def linked(handle: Handle) -> Assignments:
    """For a row that is a node, and holds its one edge in the columns of its other end."""
    link = _attached(handle)
    end = link.attachment.shape.link
    columns, values = link.columns(end), link.keys.values(f"wd_pair.{end}")
    return tuple((columns[place], values[place]) for place in link.attachment.unshared)


def unlinked(handle: Handle) -> Assignments:
    """For such a row to become a root."""
    link = _attached(handle)
    shape, unshared = link.attachment.shape, link.attachment.unshared
    columns, own = link.columns(shape.link), link.values(shape.own)
    if shape.root == "marker":
        return ((columns[unshared[-1]], link.marker()),)
    return tuple((columns[place], own[place] if shape.root == "self" else "NULL") for place in unshared)


def soft_deleted(handle: Handle) -> Assignments:
    marks = _attached(handle).attachment.shape.soft_delete or {}
    return tuple(
        (quote(name), "CURRENT_TIMESTAMP" if value == NOW else handle.statements.literal(value))
        for name, value in marks.items()
    )


def restored(handle: Handle) -> Assignments:
    attachment = _attached(handle).attachment
    live = (
        (quote(name), handle.statements.literal(attachment.filter_values[name][0]))
        for name in attachment.shape.soft_columns
    )
    return (*live, *linked(handle))
