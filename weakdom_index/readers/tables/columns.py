"""Which columns of a table hold the sources and the targets, going by their names."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ...errors import InputError
from ..core.options import Options, listed, option, shown

BOTH_OPTIONS = f"{option('source')} and {option('target')}"

_USUAL = (
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("source", "destination"),
    ("src", "dest"),
    ("parent", "child"),
    ("upstream", "downstream"),
)
# A table of nodes. It comes second, since a table of edges often has an id column too.
_LAST_RESORT = (("parent", "id"), ("parent", "node"))
_DECORATION = re.compile(r"(?<=.)(?:nodeid|node|id)$")


class Columns(NamedTuple):
    """Places in a row, from 0."""

    source: int
    target: int

    def describe(self, names: Sequence[str]) -> str:
        width = f" of {len(names)}" if len(names) > 2 and not any(names) else ""
        return f"from {title(self.source, names)} to {title(self.target, names)}{width}"


def title(at: int, names: Sequence[str]) -> str:
    return f"column {shown(names[at]) if names[at] else at + 1}"


def stem(name: str) -> str:
    """A column's name without case, punctuation or an ending such as _id."""
    return _DECORATION.sub("", re.sub(r"[\s_#.:-]+", "", name.casefold()))


def usual_pairs(names: Sequence[str]) -> list[Columns]:
    """The ways to read a header by the usual names; two are enough to show that it is ambiguous."""
    places: dict[str, list[int]] = {}
    for at, name in enumerate(names):
        places.setdefault(stem(name), []).append(at)
    for known in (_USUAL, _LAST_RESORT):
        found = [
            Columns(source, target)
            for first, second in known
            for source in places.get(first, [])[:2]
            for target in places.get(second, [])[:2]
        ]
        if found:
            return found
    return []


def wanted_names(options: Options) -> list[str]:
    """The columns that the caller chose by name rather than by number."""
    chosen = (options.source, options.target)
    return [column for column in chosen if isinstance(column, str) and not column.isdecimal()]


def is_header(cells: Sequence[str], options: Options) -> bool:
    if wanted := wanted_names(options):
        return all(_places_of(name, cells) for name in wanted)
    return bool(usual_pairs(cells))


def choose(names: Sequence[str], options: Options) -> Columns:
    """``names`` has an empty string for each column without one."""
    if len(names) < 2:
        raise InputError("there are fewer than two columns; an edge needs a source and a target")
    source, target = (
        None if column is None else find(column, names, BOTH_OPTIONS)
        for column in (options.source, options.target)
    )
    if source is not None and target is not None:
        if source == target:
            raise InputError(f"{BOTH_OPTIONS} are the same column; choose two")
        return Columns(source, target)
    named = [at for at, name in enumerate(names) if name]
    only_two = [0, 1] if len(names) == 2 else named if len(named) == 2 else None
    if only_two and any(
        stem(names[only_two[0]]) == last or stem(names[only_two[1]]) == first for first, last in _USUAL
    ):
        only_two = only_two[::-1]
    candidates = usual_pairs(names) or ([Columns(*only_two)] if only_two else [])
    if source is not None or target is not None:
        both_ways = [way for pair in candidates for way in (pair, Columns(pair.target, pair.source))]
        candidates = [way for way in both_ways if way.source == source or way.target == target]
    if len(candidates) != 1:
        among = f"the columns {listed(names)}" if named else f"{len(names)} columns"
        raise InputError(f"cannot tell which two of {among} hold the edges; choose them with {BOTH_OPTIONS}")
    return candidates[0]


def _places_of(name: str, names: Sequence[str]) -> list[int]:
    exact = [at for at, other in enumerate(names) if other == name]
    folded = name.strip().casefold()
    return exact or [at for at, other in enumerate(names) if other.strip("# ").casefold() == folded]


def find(column: str | int, names: Sequence[str], asker: str) -> int:
    """The place of a column that the option ``asker`` gives by name or by number."""
    places = _places_of(column, names) if isinstance(column, str) else []
    if len(places) == 1:
        return places[0]
    if places:
        raise InputError(f"several columns are named {shown(column)}; give {asker} a number")
    if str(column).isdecimal() and len(str(column)) < 10 and 1 <= int(column) <= len(names):
        return int(column) - 1
    by_name = f"one of {listed(names)} or " if any(names) else ""
    raise InputError(
        f"there is no column {shown(column)}; give {asker} {by_name}a number from 1 to {len(names)}"
    )
