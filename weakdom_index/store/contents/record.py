"""What is remembered of a build."""

import json
import time
from contextlib import suppress
from dataclasses import asdict, dataclass, field, replace
from typing import Any

from sqlalchemy import Connection

from ...dag.cycles import check_policy
from ...dag.spans import DEFAULT_BUDGET
from ...drawing.options import Options, check_amount
from ...errors import DamagedIndexError, InputError
from ...index.index import DEFAULT_DIMENSIONS
from ...progress import Progress, silent
from ..handle import Handle
from ..model.ways import WAYS, Way
from ..schema.tables import MAX_DIMENSIONS


@dataclass(frozen=True)
class Settings:
    """The options that a rebuild keeps."""

    dimensions: int = DEFAULT_DIMENSIONS
    effort: str = "balanced"
    cycles: str = "error"
    seed: int = 0
    span_budget: float = DEFAULT_BUDGET
    time_limit: float | None = None
    objective: str = "fips"

    def options(self, threads: int | None = None, progress: Progress = silent) -> Options:
        return Options(
            self.dimensions, self.effort, self.seed, self.time_limit, threads, progress, self.objective
        )

    def updated(self, changes: dict[str, Any]) -> "Settings":
        """Take over the values that are not None. A time limit goes with the effort that it was set for."""
        given = {name: value for name, value in changes.items() if value is not None}
        if unknown := given.keys() - asdict(self).keys():
            raise InputError(f"{min(unknown)!r} is no build option; use {', '.join(asdict(self))}")
        if "effort" in given:
            given.setdefault("time_limit", None)
        settings = replace(self, **given)
        settings.options()
        check_policy(settings.cycles)
        check_amount("span_budget", settings.span_budget)
        if settings.dimensions > MAX_DIMENSIONS:
            raise InputError(f"a stored index has at most {MAX_DIMENSIONS} dimensions; ask for fewer")
        return settings


@dataclass(frozen=True)
class Wear:
    """What catch-ups have done to a build."""

    absorbed: int = 0  # the rows of the log
    is_patched: bool = False  # whether any label has changed
    moved: int = 0  # the nodes that were given coordinates which no search chose
    added_spans: int = 0
    given_up: str | None = None  # a way whose spans are no longer kept up
    given_up_at: float = 0.0  # in seconds since 1970


@dataclass(frozen=True)
class BuildRecord:
    settings: Settings
    nodes: int
    edges: int
    fips: int
    searched_fips: int  # those of the last build that searched, and did not just mend its predecessor
    fips_exact: bool
    fips_interval: tuple[int, int]
    lower_bound: int
    optimal: bool
    k: int | None
    tree_is_complete: bool
    candidate_share: float
    graph_digest: str
    label_digest: str
    size_bytes: int = 0
    seconds: float = 0.0
    built_at: str = ""
    spacing: int = 1  # labels hold each rank and position times this, which leaves room for new nodes
    spans: int = 0
    free: dict[str, int] = field(default_factory=dict)  # for each way, the first position that nothing owns
    wear: Wear = Wear()

    def to_json(self) -> str:
        return json.dumps(asdict(self), default=lambda number: number.item())  # NumPy's scalars

    @staticmethod
    def from_json(text: str) -> "BuildRecord":
        fields = json.loads(text)
        fields["settings"] = Settings().updated(fields["settings"])
        fields["fips_interval"] = tuple(fields["fips_interval"])
        fields["wear"] = Wear(**fields.get("wear", {}))
        return BuildRecord(**fields)


def damaged(handle: Handle, cause: str) -> DamagedIndexError:
    return DamagedIndexError(
        f"the index of {handle.name!r} is damaged: {cause}; mend it with `weakdom build`"
    )


def parse_record(handle: Handle, build: int | None, text: str | None) -> BuildRecord | None:
    if build is None:
        return None
    try:
        return BuildRecord.from_json(text or "")
    except (ValueError, TypeError, KeyError, AttributeError):
        raise damaged(handle, "the record of its build cannot be read") from None


def last_build(handle: Handle, connection: Connection) -> tuple[int | None, BuildRecord | None]:
    """Like ``in_service``, but passing over damage, for which a build is the mend."""
    build, text, _ = handle.one(connection, "record.in_service")
    with suppress(DamagedIndexError):
        return build, parse_record(handle, build, text)
    return build, None


def in_service(handle: Handle, connection: Connection) -> tuple[int | None, BuildRecord | None]:
    """The id and the record of the build that queries use."""
    build, text, _ = handle.one(connection, "record.in_service")
    return build, parse_record(handle, build, text)


def kept_ways(handle: Handle, connection: Connection, build: int) -> list[Way]:
    """Those in which the build's labels have spans."""
    kept = handle.run(connection, "record.ways", build=build).scalar()
    return [way for way in WAYS if kept in (way, "both")]


def edition_of(handle: Handle, connection: Connection) -> int:
    return int(handle.one(connection, "record.in_service").edition)


def next_edition(edition: int) -> int:
    """It follows the clock, so that the number of an edition that was rolled back is never used again."""
    return max(edition + 1, time.time_ns() // 1000)
