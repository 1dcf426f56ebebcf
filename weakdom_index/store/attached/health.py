"""What is known of a graph's triggers and seal."""

from typing import NamedTuple


class Health(NamedTuple):
    lost: str | None = None  # why writes are going unlogged, or queries fail
    changed: tuple[str, ...] = ()  # the tables that are not as they were sealed

    @property
    def whole(self) -> bool:
        """Whether the log is known to have missed no write. If not, queries walk the edges."""
        return not (self.lost or self.changed)


class Whereabouts(NamedTuple):
    """Where the triggers of a link are now, which may be a table that has been renamed."""

    schema: str | None
    table: str | None
    renamed: dict[str, str]  # from the names that columns had when they were sealed to those that they have
    old_home: str | None = None  # the name that our schema had then


def lost_triggers(graph: str, table: str) -> str:
    return (
        f"the triggers of {graph!r} on the table {table!r} are gone or disabled, or that table or a column "
        "was renamed or dropped, so writes may have been missed"
    )


def trigger_name(graph_id: int, event: str, number: int) -> str:
    """Links are numbered from 1."""
    return f"weakdom_{graph_id}_{event}{suffix(number)}"


def suffix(number: int) -> str:
    return f"_{number}" if number > 1 else ""
