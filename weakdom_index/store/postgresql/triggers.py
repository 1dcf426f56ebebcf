"""A graph's triggers and seal on PostgreSQL. attached/triggers.sql explains the triggers."""

import json
from itertools import zip_longest
from typing import NamedTuple

from sqlalchemy import Connection

from ...errors import StoreError
from ..attached.health import Health, Whereabouts, lost_triggers, trigger_name
from ..handle import Handle
from ..rendering.links import LinkSql

KEEP_ID = True

_STATEMENTS = ("insert", "update", "delete")
_EACH_ROW = "write"
# By pg_trigger.tgenabled, the sessions in which a trigger fires: ordinary ones, those of replication, or all.
_MODES = {"O": "", "R": "REPLICA", "A": "ALWAYS"}
_FIRING = ("O", "A")


class _Member(NamedTuple):
    """A link's table, or one of its partitions."""

    name: str
    is_owned: bool
    is_partitioned: bool
    has_parent: bool
    has_heirs: bool
    triggers: dict[str, str]
    columns: list[str]


def _family(handle: Handle, connection: Connection, link: LinkSql) -> list[_Member]:
    rows = handle.run(connection, "sealing.family", {"table": link.table})
    return [_Member(*row[:5], json.loads(row.triggers), row.columns) for row in rows]  # type: ignore[call-arg]


def install(handle: Handle, connection: Connection, thorough: bool) -> None:
    wanted: set[tuple[str, str]] = set()
    if handle.definition.attachments:
        for number, link in enumerate(handle.statements.links, 1):
            wanted |= _watch(handle, connection, link, number, thorough)
    if thorough:  # those on a table that was renamed or detached
        for table, name in set(map(tuple, handle.run(connection, "triggers.placed"))) - wanted:
            handle.statements.define(connection, "triggers.drop", {"table": table, "name": name})
    handle.run(connection, "sealing.locate")
    handle.run(connection, "sealing.seal")


def _watch(
    handle: Handle, connection: Connection, link: LinkSql, number: int, thorough: bool
) -> set[tuple[str, str]]:
    """Make the triggers of one link that are missing or set wrongly. Returns the tables and names of all."""
    family = _family(handle, connection, link)
    is_alone = family[0].is_partitioned
    # A write through a parent fires only the trigger for each row, and the guard must check it too.
    rows_mode = "A" if is_alone or handle.definition.guard_cycles or family[0].has_parent else "R"
    modes = {**dict.fromkeys(() if is_alone else _STATEMENTS, "O"), "truncate": "A", _EACH_ROW: rows_mode}
    wanted = set()
    for event, mode in modes.items():
        name = trigger_name(handle.definition.id, event, number)
        # Partitions are given the trigger for each row by their parent.
        is_replaced = False
        for member in family:
            fill = {"table": member.name, "name": name}
            wanted.add((member.name, name))
            state = "O" if is_replaced else member.triggers.get(name)
            if not (event == _EACH_ROW and member is not family[0]) and (
                thorough or state is None or (state == "D" and not member.is_owned)
            ):
                _check_isolation(handle, connection)
                handle.statements.define(
                    connection,
                    "triggers.create",
                    fill | {"event": event, "number": number, "is_alone": is_alone},
                )
                state, is_replaced = "O", event == _EACH_ROW
            if state != mode and member.is_owned:
                _check_isolation(handle, connection)
                handle.statements.define(connection, "triggers.enable", fill | {"mode": _MODES[mode]})
    return wanted


def _check_isolation(handle: Handle, connection: Connection) -> None:
    """A build in a transaction of a higher level would miss commits between its snapshot and the triggers."""
    if handle.run(connection, "sealing.isolation").scalar() not in ("read committed", "read uncommitted"):
        raise StoreError("triggers must be installed at READ COMMITTED; use a transaction at that level")


def health(handle: Handle, connection: Connection) -> Health:
    row = handle.one(connection, "sealing.health")
    if not row.is_at_home and row.sealed is not None:
        return Health(f"the schema that holds {handle.name!r} was renamed")
    if row.is_sealed:
        return Health()
    if handle.definition.attachments:
        for number, link in enumerate(handle.statements.links, 1):
            family = _family(handle, connection, link)
            if not _is_watched(handle, family, link, number):
                return Health(lost_triggers(handle.name, link.name))
            if handle.definition.guard_cycles and family[0].has_heirs:
                return Health(f"other tables inherit from {link.name!r}, and writes to them are not watched")
    seals = zip_longest(handle.statements.tables, row.sealed or (), row.present or ())
    return Health(
        None, tuple({table.name: None for table, then, now in seals if then is None or then != now})
    )


def _is_watched(handle: Handle, family: list[_Member], link: LinkSql, number: int) -> bool:
    def fires(member: _Member, event: str) -> bool:
        return member.triggers.get(trigger_name(handle.definition.id, event, number)) in _FIRING

    def is_watched(member: _Member) -> bool:
        return fires(member, _EACH_ROW) or all(fires(member, event) for event in _STATEMENTS)

    # The seal notices a partition that has no triggers yet, but the guard must see its writes.
    needed = family if handle.definition.guard_cycles else family[:1]
    return bool(family) and set(link.column_names) <= set(family[0].columns) and all(map(is_watched, needed))


def whereabouts(handle: Handle, connection: Connection, number: int) -> Whereabouts:
    trigger = trigger_name(handle.definition.id, _EACH_ROW, number)
    row = handle.run(connection, "sealing.whereabouts", number=number, trigger=trigger).one()
    return Whereabouts(row.schema_name, row.table_name, json.loads(row.renamed or "{}"), row.home)


def abandon(handle: Handle, connection: Connection) -> None:
    """The old triggers call this release's function, and so do no harm."""


def ordered_for_guard(handle: Handle, pairs: list[tuple[str, str]]) -> list[tuple[str, str]]:
    """The guard checks a statement's edges together."""
    return pairs
