"""Which columns of a table hold the sources and the targets, going by the options and the header."""

from collections.abc import Callable, Sequence
from typing import Any

from ...dag.column_names import Columns, is_parent, leads_back, plain_pairs, usual_pairs
from ...errors import InputError
from ..core.options import Options, listed, option, shown
from .values import text_of, unfloated

BOTH_OPTIONS = f"{option('source')} and {option('target')}"


def describe(ends: Columns, names: Sequence[str]) -> str:
    width = f" of {len(names)}" if len(names) > 2 and not any(names) else ""
    return f"from {title(ends.source, names)} to {title(ends.target, names)}{width}"


def title(at: int, names: Sequence[str]) -> str:
    return f"column {shown(names[at]) if names[at] else at + 1}"


def wanted_names(options: Options) -> list[str]:
    """The columns that the caller chose by name rather than by number."""
    chosen = (options.source, options.target)
    return [column for column in chosen if isinstance(column, str) and not column.isdecimal()]


def is_plain_header(cells: Sequence[str], options: Options) -> bool:
    """Whether a row has the names that the caller gave, or else names that are hardly ever keys."""
    if wanted := wanted_names(options):
        return all(_places_of(name, cells) for name in wanted)
    return bool(plain_pairs(cells))


def is_header(cells: Sequence[str], options: Options) -> bool:
    return is_plain_header(cells, options) or (not wanted_names(options) and bool(usual_pairs(cells)))


def by_values(names: Sequence[str], cells: Callable[[int], list[Any]]) -> list[Columns]:
    """The only column named for a parent, with each column that has no repeats and holds most parents."""
    parents = [at for at, name in enumerate(names) if "parent" in name.casefold()]
    if len(parents) != 1:
        return []
    values = [list(filter(None, map(unfloated, map(text_of, cells(at))))) for at in range(len(names))]
    wanted = set(values[parents[0]])
    keys = [at for at, own in enumerate(values) if at != parents[0] and len(set(own)) == len(own)]
    return [Columns(parents[0], at) for at in keys if 2 * len(wanted.intersection(values[at])) > len(wanted)]


def choose(
    names: Sequence[str], options: Options, cells: Callable[[int], list[Any]] = lambda _: []
) -> Columns:
    """``names`` has an empty string for each column without one. ``cells`` gives a column's first values."""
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
    if only_two and leads_back(*(names[at] for at in only_two)):
        only_two = only_two[::-1]
    candidates = usual_pairs(names) or ([Columns(*only_two)] if only_two else by_values(names, cells))
    if source is not None or target is not None:
        both_ways = [way for pair in candidates for way in (pair, Columns(pair.target, pair.source))]
        candidates = [way for way in both_ways if way.source == source or way.target == target]
        if not candidates:
            parents = [at for at, name in enumerate(names) if is_parent(name) and at not in (source, target)]
            candidates = [
                Columns(at if source is None else source, at if target is None else target) for at in parents
            ]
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
