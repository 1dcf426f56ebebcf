"""What the names of columns say about the direction of edges."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

PLAIN_PAIRS = (
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("source", "destination"),
    ("src", "dest"),
    ("parent", "child"),
    ("upstream", "downstream"),
)
# A table of nodes. It comes second, since a table of edges often has an id column too.
_PLAIN_PARENTS = (("parent", "id"), ("parent", "node"))

_PARENTS = ("parent", "manager", "reportsto", "supervisor", "mgr", "boss")
_STAFF = ("employee", "emp", "staff", "subordinate")
_RANKS = (
    ("parent", "child"),
    ("ancestor", "descendant"),
    ("predecessor", "successor"),
    ("broader", "narrower"),
)
_KEY_WORDS = "id|uuid|guid|key|code|name|no|number|node"
_NOUNS = (
    f"{_KEY_WORDS}|vertex|col|column|item|entity|concept|term|class|category|type|tag|label|title|gene|protein"
    "|package|module|library|component|service|table|model|file|folder|directory|page|url|paper|job|task|step"
    "|part|product|account|unit|department|team|company|user|person|group|member|role|region|location"
)
KEY_WORD = re.compile(f"(?:{_KEY_WORDS})$")
NOUN = re.compile(f"(?:{_NOUNS})s?")
NEO4J = re.compile(r"[^:]*:(START|END)[_ ]ID(?:\((.*)\))?", re.IGNORECASE)

_DECORATION = re.compile(r"(?<=.)(?:nodeid|node|id)$")
_WORD = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[^\W\d_A-Z]+|[0-9]+")
_NAME = re.compile(r"[\w ]{1,80}|[\w .-]{1,80}[iI][dD]")
_TIME = re.compile(r"date|time|year|day|valid|ts$|dt$")
_MOST_COLUMNS = 500


class Columns(NamedTuple):
    """Places in a row, from 0."""

    source: int
    target: int


def stem(name: str) -> str:
    """A column's name without case, punctuation or an ending such as _id."""
    return _DECORATION.sub("", re.sub(r"[\s_#.:~-]+", "", name.casefold()))


def words(name: str) -> list[str]:
    return " ".join(_WORD.findall(name)).casefold().replace("reports to", "reportsto").split()


def is_parent(name: str) -> bool:
    return any(_beside(role, words(name)) is not None for role in _PARENTS)


def is_child(name: str) -> bool:
    return _beside("child", words(name)) is not None


def leads_back(first: str, second: str) -> bool:
    """Whether either name, taken alone, says that edges lead from the second column to the first."""
    if is_parent(second) and not is_parent(first):
        return True
    return any(stem(first) == end or stem(second) == start for start, end in PLAIN_PAIRS)


def apoc_ends(names: Sequence[str]) -> Columns | None:
    """The ends in an export of Neo4j's APOC, whose other columns are properties with any names."""
    folded = [name.casefold() for name in names]
    if {"_start", "_end", "_type"}.issubset(folded):
        return Columns(folded.index("_start"), folded.index("_end"))
    return None


def plain_pairs(names: Sequence[str]) -> list[Columns]:
    """The ways to read names that are hardly ever keys. Two are enough to show that a header is ambiguous."""
    if apoc := apoc_ends(names):
        return [apoc]
    places: dict[str, list[int]] = {}
    for at, name in enumerate(names):
        neo4j = NEO4J.fullmatch(name)
        places.setdefault(f":{neo4j[1].lower()}" if neo4j else stem(name), []).append(at)
    for known in ([(":start", ":end")], PLAIN_PAIRS, _PLAIN_PARENTS):
        found = [
            Columns(source, target)
            for first, second in known
            for source in places.get(first, [])[:2]
            for target in places.get(second, [])[:2]
        ]
        if found:
            return found
    return []


def usual_pairs(names: Sequence[str]) -> list[Columns]:
    """Like ``plain_pairs``, and failing those, by names that could also be keys, such as manager."""
    if found := plain_pairs(names):
        return found
    split = {
        at: words(name) for at, name in enumerate(names[:_MOST_COLUMNS]) if _NAME.fullmatch(name.strip("# "))
    }
    split = {at: parts for at, parts in split.items() if parts}
    found = list(dict.fromkeys(next(filter(None, _readings(split, len(names))), [])))
    by_id = [pair for pair in found if all("".join(split[at]).endswith("id") for at in pair)]
    return by_id or found


def _readings(split: dict[int, list[str]], width: int) -> Iterator[list[Columns]]:
    """From the surest kind of pair to the least sure."""
    whole = {at: "".join(parts) for at, parts in split.items()}

    def having(*roles: str) -> dict[int, str]:
        rests = ((at, _beside(role, parts)) for at, parts in split.items() for role in reversed(roles))
        return {at: rest for at, rest in rests if rest is not None}

    def alike(sources: dict[int, str], targets: dict[int, str]) -> list[Columns]:
        places = {rest: at for at, rest in targets.items()}
        return [Columns(at, places[rest]) for at, rest in sources.items() if places.get(rest, at) != at]

    def loose(rests: dict[int, str]) -> dict[int, str]:
        return {at: KEY_WORD.sub("", rest) for at, rest in rests.items()}

    def are_keys(pair: Columns, rest: str) -> bool:
        """Among other columns, from_date and address_1 name no nodes."""
        return not _TIME.search(rest) and (sorted(pair) == [0, 1] or bool(KEY_WORD.search(rest)))

    parents = having(*_PARENTS)
    others = {at: name for at, name in whole.items() if at not in parents}
    yield [pair for above, below in _RANKS for pair in alike(having(above), having(below))]
    yield alike(parents, having(*_STAFF))
    yield alike(parents, others)
    yield alike({at: "id" for at, rest in parents.items() if rest.endswith("id")}, others)
    yield alike(loose(parents), loose(having("child", *_STAFF)))
    yield alike({at: rest for at, rest in loose(parents).items() if rest}, loose(others))
    keys = [at for at in others if KEY_WORD.search(whole[at]) or NOUN.fullmatch(split[at][-1])]
    first = [at for at in keys[:1] if at == min(split) or width == 2]
    yield [Columns(at, key) for at, rest in loose(parents).items() if not rest for key in first]
    yield [
        pair
        for start, end in PLAIN_PAIRS
        for rests in [having(start)]
        for pair in alike(rests, having(end))
        if are_keys(pair, rests[pair.source])
    ]
    ones, twos = ({at: name[:-1] for at, name in whole.items() if split[at][1:][-1:] == [n]} for n in "12")
    yield [pair for pair in alike(ones, twos) if are_keys(pair, ones[pair.source])]


def _beside(role: str, parts: list[str]) -> str | None:
    """The rest of a name that holds a role, as parent_unit_id and PARENTUNITID both hold parent."""
    if role in parts:
        rest = "".join(part for part in parts if part != role)
        return None if len(rest) == 1 or rest.isdecimal() else rest  # parent_a and parent1 are keys
    joined = "".join(parts)
    rest = joined.removeprefix(role)
    return rest if rest != joined and (KEY_WORD.search(rest) or NOUN.fullmatch(rest)) else None
