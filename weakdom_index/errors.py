"""Every error that the package raises on purpose."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

_CYCLE_NODES_SHOWN = 12


class WeakdomError(Exception):
    """The base of all our errors."""


class InputError(WeakdomError, ValueError):
    """A graph, file, key or option that cannot be used as given."""


class CycleError(InputError):
    """The graph has a cycle.

    ``cycle`` lists its nodes once each: every node has an edge to the next, and the last to the first.
    ``advice`` is a mend that is known to suit this graph. It comes before that of condensing.
    """

    def __init__(
        self, cycle: Sequence[Hashable], lead: str = "the graph has a cycle", advice: str = ""
    ) -> None:
        self.cycle = list(cycle)
        self._lead, self._advice = lead, advice
        shown = [repr(node) for node in self.cycle[:_CYCLE_NODES_SHOWN]]
        if len(self.cycle) > len(shown):
            shown.append(f"... ({len(self.cycle) - len(shown):,} more)")
        super().__init__(
            f"{lead}: {' -> '.join([*shown, shown[0]])}; {advice or 'leave out one of its edges'}, "
            'or build with cycles="condense" (--cycles condense) to allow cycles'
        )

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.cycle, self._lead, self._advice)


class NodeNotFound(WeakdomError, LookupError):
    """A query named a node, kept in ``node``, that the graph does not have."""

    def __init__(self, node: object) -> None:
        self.node = node
        super().__init__(node)

    def __str__(self) -> str:
        return (
            f"the graph has no node {self.node!r}; check the key and its type, "
            "or pass missing_ok=True (--missing-ok)"
        )


class StoreError(WeakdomError):
    """The database could not be reached, or refused what was asked of it."""


class GraphNotFound(StoreError, LookupError):
    """The database holds no graph of that name."""


class GraphExists(StoreError):
    """The database already holds a graph of that name."""


class ConflictError(StoreError):
    """A concurrent build or writer came first. Nothing was changed, and the call may be repeated."""


class DamagedIndexError(StoreError):
    """The stored index cannot be trusted: its rows are damaged, or its triggers are gone."""


@contextmanager
def reworded(as_ours: Callable[[Exception], InputError]) -> Iterator[None]:
    """Turns whatever another library raises into an error of ours, unless memory ran out."""
    try:
        yield
    except (InputError, MemoryError):
        raise
    except Exception as error:
        raise as_ours(error) from error
