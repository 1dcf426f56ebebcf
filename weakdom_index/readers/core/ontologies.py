"""What the formats of ontologies share: the choice of relations, and leaving out obsolete terms."""

from collections.abc import Collection, Iterable, Mapping, Sequence

from ...errors import InputError
from .labels import Labelled
from .options import Options, listed, option, shown


def choose_relations(options: Options, spellings: Mapping[str, Sequence[str]]) -> set[str]:
    """The relations that the caller names by any of their spellings. Messages show the first spelling."""
    known = {
        relation: [name.replace(" ", "_") for name in names]
        for relation, names in {"is_a": ["is_a"], **spellings}.items()
    }
    chosen: set[str] = set()
    for asked in options.relations or ("is_a",):
        if not (meant := [relation for relation in known if str(asked).replace(" ", "_") in known[relation]]):
            usual = sorted({names[0] for names in known.values()})
            raise InputError(
                f"it has no relation {shown(asked)}; {option('relations')} takes {listed(usual)}"
            )
        chosen.update(meant)
    return chosen


def add_edges(found: Labelled, edges: Iterable[tuple[str, str]], obsolete: Collection[str]) -> None:
    """From pairs of a parent and a child."""
    for parent, child in edges:
        if parent not in obsolete and child not in obsolete:
            found.sources.append(parent)
            found.targets.append(child)


def describe(options: Options) -> list[str]:
    return [f"{listed(options.relations or ['is_a'])} from parent to child", "without obsolete terms"]
