"""A stored graph's figures and health."""

import random
from dataclasses import asdict, dataclass
from math import ceil
from typing import Any

import numpy as np
from sqlalchemy import Connection

from ...errors import DamagedIndexError
from ..attached import triggers
from ..contents import log
from ..contents.record import BuildRecord, in_service, kept_ways
from ..handle import Handle
from ..model.keys import PublicType
from ..schema import inventory
from ..schema.formats import table_names
from .advice import advice_for
from .wear import is_worn

# A clean lookup costs about one step of a walk, and it takes this many to set one up.
_STEPS_TO_START = 4
_FEW_CHANGES = 256
_SAMPLES, _MOST_STEPS = 8, 1000


@dataclass(frozen=True, kw_only=True)
class Status:
    """The state of a stored graph.

    ``pending`` counts the changes since the last build or catch-up, and ``stale`` is true after any.
    ``lag_seconds`` is the age of the oldest, or 0. ``touched_share`` is the share of nodes for which lookups
    must follow edges, and ``rebuild_due`` says whether a build would now pay. ``problems`` says what is
    damaged, and ``advice`` what could be better.

    The fields from ``nodes`` on describe the build that queries use, and are None before the first one. Once
    a catch-up has changed a label, it is ``patched``. Then ``edges`` and ``fips`` are estimates, ``optimal``
    is false, and the bounds and the figures of the modules are those that hold for any graph, or None.
    """

    name: str
    keys: PublicType
    table: str | None
    built: bool
    pending: int
    stale: bool
    rebuild_due: bool
    problems: tuple[str, ...]
    advice: tuple[str, ...]
    rows: str | None = None
    touched_share: float = 1.0
    lag_seconds: float = 0.0
    patched: bool = False
    nodes: int | None = None
    edges: int | None = None
    dimensions: int | None = None
    effort: str | None = None
    cycles: str | None = None
    seed: int | None = None
    span_budget: float | None = None
    time_limit: float | None = None
    objective: str | None = None
    fips: int | None = None
    fips_exact: bool | None = None
    fips_interval: tuple[int, int] | None = None
    lower_bound: int | None = None
    optimal: bool | None = None
    k: int | None = None
    tree_is_complete: bool | None = None
    candidate_share: float | None = None
    size_bytes: int | None = None
    seconds: float | None = None
    built_at: str | None = None


def read_status(handle: Handle) -> Status:
    facts, build, record = {}, None, None
    with handle.database.reading() as connection:
        handle = handle.current(connection)
        health = triggers.health(handle, connection)
        problems = [problem] if (problem := triggers.problem(handle, health)) else []
        has_tables = not health.lost or table_names().isdisjoint(inventory.missing(connection, handle.schema))
        try:
            build, record = in_service(handle, connection) if has_tables else (None, None)
            if record is not None:
                facts = _figures(record)
        except DamagedIndexError as error:
            problems.append(str(error))
        pending, added, resets, marked, lag = (
            handle.run(connection, "status.counts").one() if has_tables else (0, 0, 0, False, 0)
        )
        is_whole = health.whole and log.is_visible(handle, connection)
        share, due = 1.0, True
        if build is not None and record is not None and is_whole and marked and not problems:
            nodes = record.nodes
            touched = (
                [count + added for count in _touched_nodes(handle, connection, build, record)]
                if pending
                else [0]
            )
            # A lookup can use either way, but a listing or a page needs its own.
            share, worst = (min(1.0, count / max(nodes + added, 1)) for count in (min(touched), max(touched)))
            due = is_worn(record) or (
                max(*touched, pending) > _FEW_CHANGES
                and (pending > nodes or _slowdown(handle, connection, worst, added) > 1)
            )
        advice = [] if problems else advice_for(handle, connection, health)
    attachment = handle.definition.attachment
    return Status(
        name=handle.name,
        keys=handle.codec.public_type,
        table=", ".join(dict.fromkeys(link.table for link in handle.definition.attachments)) or None,
        built=bool(facts),
        pending=pending,
        stale=bool(pending or resets or problems or not facts or not is_whole),
        rebuild_due=due,
        problems=tuple(problems),
        advice=tuple(advice),
        rows="links" if handle.definition.is_read_only else attachment.shape.rows if attachment else "edges",
        touched_share=share,
        lag_seconds=max(float(lag), 0.0),
        **{name: value for name, value in facts.items() if name in Status.__dataclass_fields__},
    )


def _figures(record: BuildRecord) -> dict[str, Any]:
    figures = asdict(record) | asdict(record.settings)
    if record.wear.is_patched:
        figures |= {
            "patched": True,
            "fips_exact": False,
            "optimal": False,
            "lower_bound": 0,
            "k": None,
            "tree_is_complete": False,
        }
        figures["fips_interval"] = (0, max(record.fips, record.nodes * (record.nodes - 1) // 2))
    return figures


def _touched_nodes(handle: Handle, connection: Connection, build: int, record: BuildRecord) -> list[int]:
    """About how many there are in each way that is kept."""
    ranges = np.array(handle.run(connection, "status.ranges", build=build).all(), np.int64).reshape(-1, 3)
    counts = []
    for way in kept_ways(handle, connection, build):
        low, high = np.minimum(ranges[ranges[:, 0] == way.number, 1:], record.free.get(way, record.nodes)).T
        covered_before = np.maximum.accumulate(np.append(0, high))[:-1]
        counts.append(ceil(np.maximum(high - np.maximum(low, covered_before), 0).sum() / record.spacing))
    return counts or [record.nodes]


def _slowdown(handle: Handle, connection: Connection, share: float, added: int) -> float:
    """The time that walks add to a mean lookup, as a multiple of a clean one. Their length is sampled."""
    places = random.Random(0).sample(range(added), min(added, _SAMPLES))
    edges = [edge for place in places for edge in handle.run(connection, "status.additions", place=place)]
    steps = [
        handle.run(
            connection, "lookups.search_length", source=one.source, target=other.target, most=_MOST_STEPS
        ).scalar()
        or 0
        for one, other in zip(edges, [*edges[1:], *edges[:1]], strict=True)
    ]
    return share * (_STEPS_TO_START + sum(steps) / max(len(steps), 1))
