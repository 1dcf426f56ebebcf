"""SQL that leaves our hands, on PostgreSQL. It calls our functions."""

from sqlalchemy import Dialect
from sqlalchemy.dialects.postgresql.base import PGDialect

from ..handle import Handle
from ..rendering.spelling import quote
from ..rendering.statements import Fill, Statements
from ..rendering.templates import mark

DIALECT: type[Dialect] = PGDialect
NAMES_THE_ID = False

_TYPES = {"int": "bigint", "text": "text", "uuid": "uuid", "bytes": "bytea"}


def embedded(handle: Handle, name: str, fill: Fill) -> tuple[str, str | None]:
    """It does not name the graph's id, so it serves any graph of this name, as in a copy."""
    attachment = handle.definition.attachment
    if attachment is None or attachment.schema == handle.schema:
        mapped = {"home": mark("schema")}
    else:  # our tables stay where they are, and so the graph's table must
        row = f"CAST(NULL AS {mark('schema')}.{quote(attachment.table)})"
        check = f"{quote(handle.schema)}.weakdom_check_map({handle.statements.literal(handle.name)}, {row})"
        mapped = {"ready_if": f" WHERE {check}"}
    sql, by_name = (
        handle.statements.variant(expected_id="", **more).render(name, fill) for more in ({}, mapped)
    )
    return sql, by_name


def beside_bare_name(handle: Handle) -> Statements:
    """The planner compares the two tables, so the check costs nothing while they are the same."""
    link, literal = handle.definition.attachments[0], handle.statements.literal
    bare = quote(link.table)
    names = (bare, f"{quote(link.schema)}.{bare}")
    is_same = " = ".join(f"CAST({literal(name)} AS regclass)" for name in names)
    check = f"{quote(handle.schema)}.weakdom_check_map({literal(handle.name)}, CAST(NULL AS {bare}))"
    ready_if = f" WHERE CASE WHEN {is_same} THEN TRUE ELSE {check} END"
    return handle.statements.variant(expected_id="", ready_if=ready_if)


def can_nest(sql: str) -> bool:
    return True


def statements(handle: Handle, limit: str | None) -> dict[str, str]:
    is_numeric = handle.codec.parts == [("int", "numeric")]
    kind = "text" if is_numeric else _TYPES.get(str(handle.codec.key_type), "jsonb")
    name = handle.statements.literal(handle.name)
    # A schema of our own is seldom on the search path.
    home = "" if handle.database.schema is None else f"{quote(handle.schema)}."
    source, target = f"CAST(:source AS {kind})", f"CAST(:target AS {kind})"
    both, deepest = f"{source}, {target}", f", max_depth => {limit}" if limit else ""
    limited = f", false, {limit}" if limit else ""
    node = "decode(node, 'hex') AS node" if kind == "bytea" else f"CAST(node AS {kind})"
    return {
        "reaches": f"SELECT {home}weakdom_reaches({name}, {both})",
        "descendants": f"SELECT node FROM {home}weakdom_descendants({name}, {source}{limited})",
        "ancestors": f"SELECT node FROM {home}weakdom_ancestors({name}, {target}{limited})",
        "descendant_depths": f"SELECT * FROM {home}weakdom_descendant_depths({name}, {source}{deepest})",
        "ancestor_depths": f"SELECT * FROM {home}weakdom_ancestor_depths({name}, {target}{deepest})",
        "distance": f"SELECT {home}weakdom_distance({name}, {both})",
        "between": f"SELECT node FROM {home}weakdom_between({name}, {both})",
        "common_ancestors": f"SELECT node FROM {home}weakdom_common_ancestors({name}, ARRAY[{both}])",
        "lowest_common_ancestors": (
            f"SELECT node FROM {home}weakdom_lowest_common_ancestors({name}, ARRAY[{both}])"
        ),
        "roots": f"SELECT {node} FROM {home}weakdom_roots({name})",
        "leaves": f"SELECT {node} FROM {home}weakdom_leaves({name})",
        "closure": f"SELECT * FROM {home}weakdom_closure({name}, ARRAY[{source}], depths => true{deepest})",
    }
