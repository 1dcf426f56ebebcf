"""How long jobs report their progress."""

from collections.abc import Callable

Progress = Callable[[str, int, int], None]
"""Called with the name of a phase, the work done in it, and its total (0 when unknown)."""


def silent(phase: str, done: int, total: int) -> None:
    """Report nothing."""
