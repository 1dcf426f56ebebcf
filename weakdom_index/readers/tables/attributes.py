"""The attributes of a graph's edges, taken as the columns of a table."""

from itertools import chain
from typing import Any

from ...dag.column_names import Columns
from ..core.keys import numbered
from ..core.labels import Labelled
from ..core.options import Options
from ..core.sinks import GraphSink
from .batches import Batch
from .filters import Filter
from .relations import Relations, relation_columns


def deliver_chosen(
    found: Labelled, edges: list[dict[str, Any]], options: Options, sink: GraphSink, /, **defaults: str
) -> list[str]:
    """Deliver the edges that ``where`` chooses. ``edges`` has the attributes of each edge of ``found``."""
    names = list(dict.fromkeys(chain(("source", "target"), defaults, chain.from_iterable(edges))))
    ends, chosen = (found.sources, found.targets), Filter(names, options.where or {})

    def column(at: int) -> list[Any]:
        return ends[at] if at < 2 else [edge.get(names[at], defaults.get(names[at])) for edge in edges]

    batch = chosen.apply(Batch(column, numbered("edge")))
    found.sources, found.targets = batch.column(0), batch.column(1)
    notes = ["from source to target", *chosen.notes, *found.deliver(sink, batch.place)]
    for at in relation_columns(names, Columns(0, 1))[:1]:
        relations = Relations(names, at, at in chosen.columns)
        relations.watch(batch)
        notes += relations.close(sink.edges)
        sink.advise = relations.advice
    return notes
