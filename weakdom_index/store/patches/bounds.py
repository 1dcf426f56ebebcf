"""Sets of positions. Each is an array of rising bounds: a low one, the high one of that span, and so on."""

import re
from collections.abc import Iterable

import numpy as np

from ...dag.arrays import Longs

END = 2**31 - 1
"""No position is as high as this."""
NONE: Longs = np.empty(0, np.int64)
ALL: Longs = np.array([0, END], np.int64)

_NUMBER = re.compile(r"\d+")


def block(low: int, length: int) -> Longs:
    return np.array([low, low + length], np.int64)


def union(sets: Iterable[Longs]) -> Longs:
    """The sets may also be spans in no order, which overlap."""
    low, high = np.concatenate([NONE, *sets]).reshape(-1, 2).T
    if not len(low):
        return NONE
    order = np.argsort(low)
    low, high = low[order], np.maximum.accumulate(high[order])
    gaps = low[1:] > high[:-1]
    return np.column_stack([low[np.append(True, gaps)], high[np.append(gaps, True)]]).ravel()


def minus(kept: Longs, taken: Longs) -> Longs:
    if not len(kept) or not len(taken):
        return kept
    points = np.union1d(kept, taken)
    # A position is in a set if an odd number of its bounds are no higher.
    inside = np.searchsorted(kept, points, "right") % 2 > np.searchsorted(taken, points, "right") % 2
    return points[np.diff(inside, prepend=False)]


def common(one: Longs, other: Longs) -> Longs:
    return minus(one, minus(one, other))


def length(bounds: Longs) -> int:
    return int((bounds[1::2] - bounds[::2]).sum())


def from_text(text: str | None) -> Longs:
    """From the two bounds of each span, in digits, with anything between them."""
    return union([np.array(_NUMBER.findall(text or ""), np.int64)])
