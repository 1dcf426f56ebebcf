"""A graph's status in words."""

from dataclasses import asdict
from typing import TYPE_CHECKING, Any

from .output import emit_table, warn

if TYPE_CHECKING:
    from ..store import Status


_ROWS = {
    "edges": "edges",
    "nodes": "nodes, which are unlinked and never deleted",
    None: "in doubt, so no edge can be removed; attach with --rows and --exist-ok",
}


def as_json(status: "Status", **more: Any) -> dict[str, Any]:
    return asdict(status) | more


def _fips(status: "Status") -> str:
    if status.patched:
        return f"about {status.fips:,} (as of the last build; labels have been patched since)"
    if status.optimal:
        return f"{status.fips:,} (proved optimal)"
    if status.fips_exact or status.fips_interval is None:
        return f"{status.fips:,} (not proved optimal; lower bound {status.lower_bound:,})"
    low, high = status.fips_interval
    interval = f"95% interval {low:,} to {high:,}"
    return f"about {status.fips:,} (estimate; {interval}; lower bound {status.lower_bound:,})"


def _size(size: float) -> str:
    return f"{size / 1e6:,.1f} MB" if size >= 1e6 else f"{max(size / 1e3, 1):,.0f} kB"


def _currency(status: "Status") -> str:
    counted = f"{status.pending:,} logged change{'s' if status.pending != 1 else ''}"
    if status.rebuild_due:
        return f"{counted}; a build is due (`weakdom build`)"
    return (
        f"{counted}, touching {status.touched_share:.1%} of the nodes, for {status.lag_seconds:,.0f} s; "
        "no build is due yet"
        if status.stale
        else "nothing"
    )


def print_status(status: "Status", read_as: str = "") -> None:
    place = f", edges in the table {status.table}" if status.table else ""
    if isinstance(status.keys, dict):
        keys = ", ".join(f"{kind}: {id_type}" for kind, id_type in status.keys.items())
    else:
        keys = f"({', '.join(status.keys)})" if isinstance(status.keys, tuple) else status.keys or "no"
    rows = [("graph", f"{status.name} ({keys} keys{place})")]
    if status.table and status.rows != "links":
        rows.append(("rows", _ROWS[status.rows]))
    if read_as:
        rows.append(("read as", read_as))
    if status.built:
        share = status.candidate_share
        aim = "" if status.objective == "fips" else ", fewest nodes in fips"
        partial = "" if status.tree_is_complete else " (of a partial tree)"
        rows += [
            ("nodes", f"{status.nodes:,}"),
            ("edges", f"{'about ' * status.patched}{status.edges:,}"),
            ("drawing", f"{status.dimensions} dimensions, effort {status.effort}, seed {status.seed}{aim}"),
            ("fips", _fips(status)),
            ("k", "not computed" if status.k is None else f"{status.k:,}{partial}"),
            ("candidate fips", f"about {share:.2%} of pairs (estimate)" if share else "0% of pairs"),
            ("size", f"about {_size(status.size_bytes or 0)}"),
            ("time", f"{status.seconds:.1f} s, at {status.built_at}"),
        ]
    else:
        rows.append(("index", "not built"))
    emit_table([*rows, ("pending", _currency(status))])
    for problem in status.problems:
        warn("problem", problem)
    for advice in status.advice:
        warn("advice", advice)
