"""What the formats of ontologies share: the choice of relations, and leaving out obsolete terms."""

from collections.abc import Collection, Iterable

from ...errors import InputError
from .labels import Labelled
from .options import Options, listed, option, shown


def choose_relations(options: Options, known: Collection[str]) -> tuple[str, ...]:
    relations = options.relations or ("is_a",)
    if unknown := [relation for relation in relations if relation != "is_a" and relation not in known]:
        raise InputError(
            f"it has no relation {shown(unknown[0])}; "
            f"{option('relations')} takes {listed(sorted({'is_a', *known}))}"
        )
    return relations


def add_edges(found: Labelled, edges: Iterable[tuple[str, str]], obsolete: Collection[str]) -> None:
    """From pairs of a parent and a child."""
    for parent, child in edges:
        if parent not in obsolete and child not in obsolete:
            found.sources.append(parent)
            found.targets.append(child)


def describe(relations: Iterable[str]) -> list[str]:
    return [f"{listed(relations)} from parent to child", "without obsolete terms"]
