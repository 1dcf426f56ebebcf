"""SQL that leaves our hands, on SQLite. Each statement is written out whole."""

import sqlite3

from sqlalchemy import Dialect
from sqlalchemy.dialects.sqlite.base import SQLiteDialect

from ..handle import Handle
from ..model.ways import DOWN, UP
from ..queries import fills
from ..queries.fills import Shown
from ..rendering.starts import one_start, selected_starts
from ..rendering.statements import Fill, Statements

DIALECT: type[Dialect] = SQLiteDialect
NAMES_THE_ID = True


def embedded(handle: Handle, name: str, fill: Fill) -> tuple[str, str | None]:
    return handle.statements.render(name, fill), None


def beside_bare_name(handle: Handle) -> Statements:
    return handle.statements


def can_nest(sql: str) -> bool:
    """Before version 3.46, SQLite's parser has no room for another query of ours inside a race."""
    return sqlite3.sqlite_version_info >= (3, 46) or "wd_in_use" not in sql


def statements(handle: Handle, limit: str | None) -> dict[str, str]:
    keys, render, shown = handle.statements.keys, handle.statements.render, Shown.of(handle, None)
    source, target = (
        keys.normal(name) if keys.width > 1 else keys.given([name]) for name in (":source", ":target")
    )
    ends = {"source": source, "target": target}
    both = selected_starts(f"SELECT {source} AS node UNION ALL SELECT {target}")
    every = selected_starts(render("shown.listed_or_all", {"array": ":source"}))
    closure = {"way": DOWN, "sources": every, "targets": None, "with_depth": True, "limit": limit}

    def question(name: str, /, **given: object) -> str:
        return render("shown.question", fills.question(name, shown, **given))

    return {
        "reaches": f"SELECT {render('reaches.query', {**ends, 'fixed': None})} AS reaches",
        "descendants": render("listings.query", fills.listing(DOWN, one_start(source), False, limit, shown)),
        "ancestors": render("listings.query", fills.listing(UP, one_start(target), False, limit, shown)),
        "descendant_depths": render("shown.depths", {"way": DOWN, "start": source, "limit": limit}),
        "ancestor_depths": render("shown.depths", {"way": UP, "start": target, "limit": limit}),
        "distance": render("distance.query", ends),
        "between": question("between", **ends),
        "common_ancestors": question("common_ancestors", starts=both),
        "lowest_common_ancestors": question("lowest", starts=both),
        "roots": question("extremes", name="roots"),
        "leaves": question("extremes", name="leaves"),
        "closure": render("shown.closure", closure),
    }
