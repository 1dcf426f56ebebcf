"""What a subject offers to ``python -m benchmarks compare commit``.

A subject's module ``cases`` has a generator ``cases(options)``, which takes command-line words and yields
Timed and Figure. It runs twice at once, under two versions of the package, and must yield the same names in
both. So it should use the public API, and leave to a job whatever an older version may lack. A case is
finished before the generator goes on.
"""

from collections.abc import Callable
from typing import NamedTuple


class Timed(NamedTuple):
    """A job to time. Both versions must return equal answers, so return None if they need not agree."""

    name: str
    job: Callable[[], object]
    calls: int = 1  # how many operations one run of the job makes
    once: bool = False  # for a job that is slow, or that would do other work the second time


class Figure(NamedTuple):
    """Something that is not a time, such as a size or a number of fips. Less is better."""

    name: str
    value: float


Case = Timed | Figure
