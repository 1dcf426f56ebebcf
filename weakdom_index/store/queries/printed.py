"""Plain statements for any client."""

from ..base.handle import Handle

_POSTGRES_TYPES = {"int": "bigint", "text": "text", "uuid": "uuid", "bytes": "bytea"}


def statements(handle: Handle, max_depth: int | None) -> dict[str, str]:
    limit = None if max_depth is None else str(max_depth)
    return (_for_postgres if handle.database.postgres else _for_sqlite)(handle, limit)


def _for_postgres(handle: Handle, limit: str | None) -> dict[str, str]:
    is_numeric = handle.codec.parts == [("int", "numeric")]
    kind = "text" if is_numeric else _POSTGRES_TYPES.get(str(handle.codec.key_type), "jsonb")
    name = handle.statements.literal(handle.name)
    source, target = f"CAST(:source AS {kind})", f"CAST(:target AS {kind})"
    both, deepest = f"{source}, {target}", f", max_depth => {limit}" if limit else ""
    limited = f", false, {limit}" if limit else ""
    node = "decode(node, 'hex') AS node" if kind == "bytea" else f"CAST(node AS {kind})"
    return {
        "reaches": f"SELECT weakdom_reaches({name}, {both})",
        "descendants": f"SELECT node FROM weakdom_descendants({name}, {source}{limited})",
        "ancestors": f"SELECT node FROM weakdom_ancestors({name}, {target}{limited})",
        "descendant_depths": f"SELECT * FROM weakdom_descendant_depths({name}, {source}{deepest})",
        "ancestor_depths": f"SELECT * FROM weakdom_ancestor_depths({name}, {target}{deepest})",
        "distance": f"SELECT weakdom_distance({name}, {both})",
        "between": f"SELECT node FROM weakdom_between({name}, {both})",
        "common_ancestors": f"SELECT node FROM weakdom_common_ancestors({name}, ARRAY[{both}])",
        "lowest_common_ancestors": f"SELECT node FROM weakdom_lowest_common_ancestors({name}, ARRAY[{both}])",
        "roots": f"SELECT {node} FROM weakdom_roots({name})",
        "leaves": f"SELECT {node} FROM weakdom_leaves({name})",
        "closure": f"SELECT * FROM weakdom_closure({name}, ARRAY[{source}], depths => true{deepest})",
    }


def _for_sqlite(handle: Handle, limit: str | None) -> dict[str, str]:
    def render(macro: str, *arguments: object) -> str:
        return handle.statements.old.render(f"expressions.{macro}", *arguments)

    def query(macro: str, *arguments: object) -> str:
        return render(macro, False, *arguments)[1:-1].strip()

    source, target = render("parameter", ":source"), render("parameter", ":target")
    both = (f"SELECT {source} AS node UNION ALL SELECT {target}",)
    return {
        "reaches": f"SELECT {render('reaches', False, source, target)} AS reaches",
        "descendants": query("listing", "down", False, source, False, limit),
        "ancestors": query("listing", "up", False, target, False, limit),
        "descendant_depths": render("depths", "down", source, limit),
        "ancestor_depths": render("depths", "up", target, limit),
        "distance": query("distance", source, target),
        "between": query("nodes", "between", (source, target), False),
        "common_ancestors": query("nodes", "common_ancestors", both, True),
        "lowest_common_ancestors": query("nodes", "lowest_common_ancestors", both, True),
        "roots": query("nodes", "roots", (), False),
        "leaves": query("nodes", "leaves", (), False),
        "closure": query("closure", "down", render("listed_or_all", ":source"), None, True, limit),
    }
