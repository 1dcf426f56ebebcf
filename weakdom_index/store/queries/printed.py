"""Plain statements for any client."""

from ..handle import Handle
from ..model.ways import DOWN, UP
from ..rendering.spelling import quote
from ..rendering.starts import one_start, selected_starts
from . import texts
from .texts import Shown

_POSTGRES_TYPES = {"int": "bigint", "text": "text", "uuid": "uuid", "bytes": "bytea"}


def statements(handle: Handle, max_depth: int | None) -> dict[str, str]:
    limit = None if max_depth is None else str(max_depth)
    return (_for_postgres if handle.database.postgres else _for_sqlite)(handle, limit)


def _for_postgres(handle: Handle, limit: str | None) -> dict[str, str]:
    is_numeric = handle.codec.parts == [("int", "numeric")]
    kind = "text" if is_numeric else _POSTGRES_TYPES.get(str(handle.codec.key_type), "jsonb")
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


def _for_sqlite(handle: Handle, limit: str | None) -> dict[str, str]:
    keys, render, shown = handle.statements.keys, handle.statements.render, Shown.of(handle, None)
    source, target = (
        keys.normal(name) if keys.width > 1 else keys.given([name]) for name in (":source", ":target")
    )
    ends = {"source": source, "target": target}
    both = selected_starts(f"SELECT {source} AS node UNION ALL SELECT {target}")
    every = selected_starts(render("shown.listed_or_all", {"array": ":source"}))
    closure = {"way": DOWN, "sources": every, "targets": None, "with_depth": True, "limit": limit}

    def question(name: str, /, **given: object) -> str:
        return render("shown.question", texts.question(name, shown, **given))

    return {
        "reaches": f"SELECT {render('ask.reaches', {**ends, 'fixed': None})} AS reaches",
        "descendants": render("ask.listing", texts.listing(DOWN, one_start(source), False, limit, shown)),
        "ancestors": render("ask.listing", texts.listing(UP, one_start(target), False, limit, shown)),
        "descendant_depths": render("shown.depths", {"way": DOWN, "start": source, "limit": limit}),
        "ancestor_depths": render("shown.depths", {"way": UP, "start": target, "limit": limit}),
        "distance": render("ask.distance", ends),
        "between": question("between", **ends),
        "common_ancestors": question("common_ancestors", starts=both),
        "lowest_common_ancestors": question("lowest_common_ancestors", starts=both),
        "roots": question("extremes", name="roots"),
        "leaves": question("extremes", name="leaves"),
        "closure": render("shown.closure", closure),
    }
