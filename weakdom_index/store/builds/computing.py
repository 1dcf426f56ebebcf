"""The part of a build that needs no database."""

from dataclasses import dataclass, replace

import numpy as np

from ...dag.arrays import Ints
from ...dag.cycles import Condensation
from ...dag.graph import Graph, digraph_of
from ...dag.spans import Spans
from ...drawing import redraw
from ...drawing.drawing import Drawing
from ...drawing.layout import Layout, lay_out
from ...drawing.options import Options
from ...index.labels import node_spans
from ...threads import map_threads
from ..contents.edges import graph_digest
from ..contents.record import BuildRecord, Settings
from ..model.ways import WAYS
from .labels import Labels, covers, sizes

_SAMPLED_PAIRS = 1 << 18
# A way's spans are stored if a walk that way would visit this many nodes for each span that a node has.
_WALK_WORTH_A_SPAN = 16


@dataclass(frozen=True, eq=False)
class Previous:
    """An earlier build's ranks, with a row for each of today's nodes, which is -1 for a new one."""

    record: BuildRecord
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


def carried_layout(condensation: Condensation, previous: Previous | None, options: Options) -> Layout | None:
    """The previous ranks, mended to suit today's edges. None if most nodes are new."""
    if previous is None:
        return None
    known = np.flatnonzero(previous.ranks.min(axis=1) >= 0)
    if 2 * len(known) <= len(previous.ranks):
        return None
    start = np.full((condensation.dag.node_count, previous.ranks.shape[1]), -1, np.int32)
    start[known if condensation.component is None else condensation.component[known]] = previous.ranks[known]
    return redraw(condensation.dag, start, options, condensation.sizes())


def compute(
    condensation: Condensation,
    graph: Graph,
    texts: list[str],
    settings: Settings,
    options: Options,
    previous: Previous | None,
) -> Computed:
    layout = carried_layout(condensation, previous, options)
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
    labels = Labels(
        texts, condensation.spread(layout.ranks), _worth_keeping(dict(zip(WAYS, both, strict=True)))
    )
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
        candidate_share=_candidate_share(labels),
        graph_digest=graph_digest(graph, texts),
        label_digest=labels.digest(),
    )
    return Computed(labels, record, condensation.component is not None)


def _worth_keeping(both: dict[str, Spans]) -> dict[str, Spans]:
    """The way with the longer walks, and the other unless its walks are known to be short."""

    def walk(spans: Spans) -> float:
        """The nodes in a walk from the end of a random path, which weights the long ones as queries do."""
        size = sizes(spans).astype(float)
        return float((size * size).sum() / max(size.sum(), 1))

    walks = {way: walk(spans) for way, spans in both.items()}
    longer = max(walks, key=walks.__getitem__)
    return {
        way: spans
        for way, spans in both.items()
        if way == longer
        or not both[longer].complete.all()
        or walks[way] * len(spans.count) > _WALK_WORTH_A_SPAN * spans.count.sum()
    }


def _candidate_share(labels: Labels) -> float:
    """The share of all pairs that steps 1 and 2 leave open: exactly 0, or else sampled."""
    if any(spans.complete.all() for spans in labels.spans.values()):
        return 0.0
    count = min(_SAMPLED_PAIRS, 64 * len(labels.texts) ** 2)
    sources, targets = np.random.default_rng(0).integers(len(labels.texts), size=(2, count), dtype=np.int32)
    is_open = (labels.ranks[sources] < labels.ranks[targets]).all(axis=1)
    for way, spans in labels.spans.items():
        owners, others = (sources, targets) if way == "down" else (targets, sources)
        is_open &= ~spans.complete[owners] & ~covers(spans, owners, others)
    return float(is_open.mean())
