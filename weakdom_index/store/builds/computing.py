"""The part of a build that needs no database."""

from dataclasses import dataclass, replace

import numpy as np

from ...dag.arrays import Ints
from ...dag.cycles import Condensation, condense
from ...dag.graph import Graph, digraph_of
from ...drawing.drawing import Drawing
from ...drawing.layout import Layout, lay_out
from ...drawing.options import Options
from ...drawing.search import carry_over
from ...index.index import Index, count_candidates
from ...index.labels import Packed, node_spans
from ...threads import map_threads
from ..base.tables import WAYS
from ..contents.edges import graph_digest
from ..contents.record import BuildRecord, Settings
from .labels import Labels

_SAMPLED_PAIRS = 1 << 20


@dataclass(frozen=True, eq=False)
class Previous:
    """An earlier build's ranks, with a row for each of its keys."""

    record: BuildRecord
    texts: list[str]
    ranks: Ints


@dataclass(frozen=True, eq=False)
class Computed:
    labels: Labels
    record: BuildRecord
    cyclic: bool


def can_resume(record: BuildRecord, settings: Settings) -> bool:
    """A proof does not carry over, so a graph that had one, or must have one, starts afresh."""
    same = replace(record.settings, cycles=settings.cycles, span_budget=settings.span_budget) == settings
    return same and settings.effort != "exact" and not record.optimal


def carried_layout(condensation: Condensation, texts: list[str], previous: Previous | None) -> Layout | None:
    """The previous ranks, mended to suit today's edges. None if most nodes are new."""
    if previous is None:
        return None
    dag = condensation.dag
    row_of = dict(zip(previous.texts, range(len(previous.texts)), strict=True))
    rows = np.array([row_of.get(text, -1) for text in texts], np.int64)
    known = np.flatnonzero(rows >= 0)
    if 2 * len(known) <= len(texts):
        return None
    start = np.full((dag.node_count, previous.ranks.shape[1]), -1, np.int32)
    points = known if condensation.component is None else condensation.component[known]
    start[points] = previous.ranks[rows[known]]
    return Layout.of_ranks(dag, carry_over(dag, start), condensation.sizes(), lower_bound=0)


def compute(
    graph: Graph, texts: list[str], settings: Settings, options: Options, previous: Previous | None
) -> Computed:
    condensation = condense(graph, settings.cycles)
    layout = carried_layout(condensation, texts, previous)
    searched_fips = previous.record.searched_fips if previous else 0
    # Mending adds fips, so a build searches again once they have doubled and grown by 1% of all pairs.
    mended = layout is not None and layout.fips.value <= 2 * searched_fips + len(texts) ** 2 // 100
    if layout is None or not mended:
        layout = lay_out(condensation.dag, options, condensation.sizes())
    drawing = Drawing(graph, condensation, layout)
    options.progress("finding spans", 0, 0)
    both = map_threads(
        lambda way: node_spans(condensation, settings.span_budget, way == "up"), WAYS, options.threads
    )
    labels = Labels(texts, condensation.spread(layout.ranks), dict(zip(WAYS, both, strict=True)))
    options.progress("counting fips", 0, 0)
    record = BuildRecord(
        settings=settings,
        nodes=len(texts),
        edges=digraph_of(graph).edge_count,
        fips=drawing.fips,
        searched_fips=searched_fips if mended else drawing.fips,
        fips_exact=drawing.fips_exact,
        fips_interval=drawing.fips_interval,
        lower_bound=drawing.lower_bound,
        optimal=drawing.optimal,
        k=drawing.k,
        tree_is_complete=drawing.tree_is_complete,
        candidate_share=_candidate_share(drawing, labels),
        graph_digest=graph_digest(graph, texts),
        label_digest=labels.digest(),
    )
    return Computed(labels, record, condensation.component is not None)


def _candidate_share(drawing: Drawing, labels: Labels) -> float:
    """The share of all pairs that steps 1 and 2 leave open: exactly 0, or else sampled."""
    spans = labels.spans["down"]
    if spans.complete.all():
        return 0.0
    count = min(_SAMPLED_PAIRS, 64 * len(labels.texts) ** 2)
    sources, targets = np.random.default_rng(0).integers(len(labels.texts), size=(2, count), dtype=np.int32)
    index = Index(drawing, Packed.of(labels.ranks, spans))
    return count_candidates(index, sources, targets) / count
