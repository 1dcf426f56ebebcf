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
    filled = [each for each in sets if len(each)]
    return _merged(np.concatenate(filled)) if len(filled) > 1 else filled[0] if filled else NONE


def _merged(spans: Longs) -> Longs:
    """The set of some spans, which may overlap and come in any order."""
    # Sorted each by themselves, the lows and the highs still show where no span is open.
    low, high = np.sort(spans[::2]), np.sort(spans[1::2])
    merged, is_bound = np.empty_like(spans), np.ones(len(spans), bool)
    merged[::2], merged[1::2] = low, high
    is_bound[1:-1:2] = is_bound[2::2] = low[1:] > high[:-1]
    return merged[is_bound]


def minus(kept: Longs, taken: Longs) -> Longs:
    if not len(kept) or not len(taken):
        return kept
    points = np.sort(np.concatenate([kept, taken]))
    # A position is in a set if an odd number of its bounds are no higher.
    inside = np.zeros(len(points) + 1, bool)
    inside[1:] = kept.searchsorted(points, "right") & 1 > taken.searchsorted(points, "right") & 1
    return points[np.flatnonzero(inside[1:] != inside[:-1])]


def common(one: Longs, other: Longs) -> Longs:
    return minus(one, minus(one, other)) if len(other) else NONE


def length(bounds: Longs) -> int:
    return int((bounds[1::2] - bounds[::2]).sum())


def from_text(text: str | None) -> Longs:
    """From the two bounds of each span, in digits, with anything between them."""
    return _merged(np.array(_NUMBER.findall(text or ""), np.int64))
