"""Limits on work and time. A deadline is a reading of ``time.monotonic``, or None for no limit."""

from collections.abc import Callable
from dataclasses import dataclass
from time import monotonic


class GaveUp(Exception):
    """An attempt at a proof ran out of time or work. It never leaves the package."""


class TooLarge(GaveUp):
    """The attempt would not fit in a reasonable amount of memory."""


@dataclass
class Budget:
    """The unit propagations that are left. ``tick`` is called between slices of a long search."""

    work: float
    deadline: float | None
    tick: Callable[[], None] = lambda: None

    def spend(self, work: float) -> None:
        self.work -= work
        if self.work < 0:
            raise GaveUp
        check_time(self.deadline)


def deadline_after(seconds: float | None) -> float | None:
    return None if seconds is None else monotonic() + seconds


def is_past(deadline: float | None) -> bool:
    return deadline is not None and monotonic() >= deadline


def part_way(deadline: float | None, fraction: float) -> float | None:
    """The moment at which a fraction of the remaining time has gone."""
    now = monotonic()
    return None if deadline is None else now + fraction * (deadline - now)


def check_time(deadline: float | None) -> None:
    if is_past(deadline):
        raise GaveUp
