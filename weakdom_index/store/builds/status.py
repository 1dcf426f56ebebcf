"""A stored graph's figures and health."""

from dataclasses import asdict, dataclass

from ...errors import DamagedIndexError
from ..attached import inspection, triggers
from ..base.handle import Handle
from ..base.statements import MOST_TO_HOP
from ..contents.record import in_service


@dataclass(frozen=True, kw_only=True)
class Status:
    """The fields from ``nodes`` on describe the build in service, and are None before the first one."""

    name: str
    keys: str | None
    table: str | None
    built: bool
    pending: int
    stale: bool
    rebuild_due: bool
    problems: tuple[str, ...]
    advice: tuple[str, ...]
    nodes: int | None = None
    edges: int | None = None
    dimensions: int | None = None
    effort: str | None = None
    cycles: str | None = None
    seed: int | None = None
    span_budget: float | None = None
    time_limit: float | None = None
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
    attachment = handle.definition.attachment
    problems, advice, facts = [], [], {}
    with handle.database.reading() as connection:
        handle = handle.settled(connection)
        try:
            triggers.check(handle, connection)
        except DamagedIndexError as error:
            problems.append(str(error))
        try:
            if record := in_service(handle, connection)[1]:
                facts = asdict(record) | asdict(record.settings)
        except DamagedIndexError as error:
            problems.append(str(error))
        logged, resets = handle.run(connection, "edges.count_changes").one()
        if attachment is not None and not problems:
            advice = [
                f"no index of {attachment.table!r} starts with {getattr(attachment, end)!r}; "
                "create one and run `weakdom repair`, or queries will scan it while changes are pending"
                for end in inspection.unindexed_ends(handle.statements, connection, attachment)
            ]
    return Status(
        name=handle.name,
        keys=handle.codec.key_type,
        table=attachment.table if attachment else None,
        built=bool(facts),
        pending=logged - resets,
        stale=bool(logged or problems or not facts),
        rebuild_due=bool(resets or problems or not facts or logged > MOST_TO_HOP),
        problems=tuple(problems),
        advice=tuple(advice),
        **{name: value for name, value in facts.items() if name in Status.__dataclass_fields__},
    )
