"""The in-memory index."""

import os
from collections.abc import Hashable, Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..dag.arrays import Bools
from ..dag.cycles import apply_self_loops, condense
from ..dag.graph import GraphLike, as_graph, digraph_of, keys_of
from ..dag.keys import IntegerKeys, ObjectKeys
from ..dag.keys.columns import item_of
from ..dag.spans import DEFAULT_BUDGET
from ..drawing.drawing import Drawing, parts_of
from ..drawing.layout import lay_out
from ..drawing.options import Options, check_amount, check_whole
from ..errors import NodeNotFound
from ..progress import Progress, silent
from ..threads import map_threads
from .file.container import FilePath, encode, map_file, write_file
from .file.contents import contents_of, read_contents
from .labels import Deferred, Packed, labels_for
from .lookup_cy import Lookup
from .patches.patching import Patch, apply_patch
from .queries import Explanation, paired_columns, same_key
from .walks import Walks

DEFAULT_DIMENSIONS = 4

_NO, _YES, _CANDIDATE = range(3)
_PAIRS_FOR_A_THREAD = 1 << 17
_SEARCHES_BETWEEN_SIGNALS = 1 << 10


class Index(Walks):
    """An immutable reachability index, safe to share between threads. Make one with ``Index.build``.

    >>> index = Index.build([("a", "b"), ("b", "c")])
    >>> index.reaches("a", "c"), index.path("a", "c")
    (True, ['a', 'b', 'c'])
    """

    def __init__(self, drawing: Drawing | Deferred, packed: Packed) -> None:
        self._drawing = drawing
        self._packed = packed
        self._relabel = drawing.relabel if isinstance(drawing, Deferred) else None
        self._graph = graph = drawing.graph if isinstance(drawing, Deferred) else parts_of(drawing).graph
        self._keys = keys = keys_of(graph)
        self._digraph = digraph_of(graph)
        self._keys_are_ids = isinstance(keys, IntegerKeys) and keys.are_ids
        ids = keys.ids if isinstance(keys, ObjectKeys) else None
        Lookup.__init__(self, packed, self._digraph, keys.find, ids, self._keys_are_ids)

    @staticmethod
    def build(
        graph: GraphLike,
        dimensions: int = DEFAULT_DIMENSIONS,
        effort: str = "balanced",
        cycles: str = "error",
        *,
        self_loops: str = "error",
        objective: str = "fips",
        seed: int = 0,
        span_budget: float = DEFAULT_BUDGET,
        time_limit: float | None = None,
        threads: int | None = None,
        progress: Progress | None = None,
    ) -> "Index":
        """Draw a graph and label it. ``span_budget`` is the number of spans allowed for each node and edge.

        Raises CycleError for a cycle, unless ``cycles="condense"``. With ``self_loops="ignore"``, an edge
        from a node to itself is none. The other options are those of ``draw``.
        """
        options = Options(dimensions, effort, seed, time_limit, threads, progress or silent, objective)
        check_amount("span_budget", span_budget)
        keyed = apply_self_loops(as_graph(graph), self_loops)
        condensation = condense(keyed, cycles)
        layout = lay_out(condensation.dag, options, condensation.sizes())
        return index_of(Drawing(keyed, condensation, layout), span_budget, threads)

    def save(self, path: FilePath) -> None:
        """Write the index to one file, which replaces any file of that name atomically.

        Keys must be int, str, bytes or UUID, or tuples of those. Raises InputError for any other, and if
        the file cannot be written.
        """
        write_file(path, contents_of(*self._parts()))

    @staticmethod
    def open(path: FilePath) -> "Index":
        """Map a saved index into memory, where processes share one copy of it.

        Opening runs no code from the file. Raises InputError if it is missing, damaged or not an index.
        """
        return Index(*read_contents(map_file(path), repr(os.fspath(path))))

    def _parts(self) -> tuple[Drawing, Packed]:
        return self.drawing, self._packed if self._relabel is None else self._relabel(self.drawing)

    def _patched(self, patch: Patch, span_budget: float = DEFAULT_BUDGET) -> tuple[Deferred, Packed]:
        """The parts of the changed graph's index. A query for one of the ``touched`` nodes needs a search."""
        return apply_patch(self._graph, self._packed, patch, span_budget)

    @property
    def drawing(self) -> Drawing:
        """The coordinates of the nodes, and what is known of their fips."""
        if isinstance(drawing := self._drawing, Deferred):
            self._drawing = drawing = drawing.make()
        return drawing

    @property
    def label_bytes(self) -> int:
        """The bytes of memory that the labels take. The keys and the edges take more."""
        return self._packed.nbytes

    def __len__(self) -> int:
        return len(self._keys)

    def __contains__(self, node: object) -> bool:
        return self._keys.find(node) >= 0

    def __repr__(self) -> str:
        return f"<{type(self).__name__} of {len(self):,} nodes in {self._packed.dimensions} dimensions>"

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, self._parts()

    def _reaches_missing(self, source: Hashable, target: Hashable, missing_ok: bool) -> bool:
        if not missing_ok:
            raise NodeNotFound(target if source in self else source)
        return same_key(source, target)

    def reaches_many(
        self,
        sources: Iterable[Hashable],
        targets: Iterable[Hashable],
        *,
        missing_ok: bool = False,
        threads: int | None = None,
    ) -> Bools:
        """``reaches`` for each pair of two lists, arrays or pandas columns. Large batches use all cores."""
        if threads is not None:
            check_whole("threads", threads, 1)
        left, right = paired_columns(sources, targets)
        if self._keys_are_ids and _are_id_arrays(left, right):
            answers = self._answer(np.ascontiguousarray(left), np.ascontiguousarray(right), threads)
            if answers is not None:
                return answers
        above, below = self._keys.find_all(left), self._keys.find_all(right)
        answers = self._answer(above, below, threads)
        if answers is None:
            known = (above >= 0) & (below >= 0)
            answers = np.empty(len(known), np.bool_)
            for row in np.flatnonzero(~known).tolist():
                answers[row] = self._reaches_missing(item_of(left, row), item_of(right, row), missing_ok)
            answers[known] = self._answer(above[known], below[known], threads)
        return answers

    def _answer(self, sources: NDArray[Any], targets: NDArray[Any], threads: int | None) -> Bools | None:
        """The answers for pairs of ids, or None if an id is out of range."""
        verdicts = np.empty(len(sources), np.uint8)

        def decide(rows: slice) -> int:
            return self._decide(sources[rows], targets[rows], verdicts[rows])

        def settle(rows: NDArray[np.intp]) -> None:
            settled = np.empty(len(rows), np.uint8)
            self._settle(sources[rows].astype(np.int32), targets[rows].astype(np.int32), settled)
            verdicts[rows] = settled

        if len(sources) < 2 * _PAIRS_FOR_A_THREAD or threads == 1:
            candidates = [self._decide(sources, targets, verdicts)]
        else:
            candidates = map_threads(decide, _slices(len(sources), _PAIRS_FOR_A_THREAD), threads)
        if min(candidates) < 0:
            return None
        if any(candidates):
            rows = np.flatnonzero(verdicts == _CANDIDATE)
            map_threads(
                settle, [rows[part] for part in _slices(len(rows), _SEARCHES_BETWEEN_SIGNALS)], threads
            )
        return verdicts.view(np.bool_)

    def explain(self, source: Hashable, target: Hashable, *, missing_ok: bool = False) -> Explanation:
        """Answer ``reaches``, and say which step decided."""
        above, below = self._keys.find(source), self._keys.find(target)
        if min(above, below) < 0:
            return Explanation(self._reaches_missing(source, target, missing_ok), "missing")
        if not self._dominated(above, below):
            return Explanation(False, "dominance")
        verdict = self._verdict(above, below)
        if verdict != _CANDIDATE:
            return Explanation(verdict == _YES, "spans")
        answer, searched = self._search(above, below)
        return Explanation(answer, "search", searched)


def index_of(drawing: Drawing, span_budget: float = DEFAULT_BUDGET, threads: int | None = None) -> Index:
    """A subclass is made likewise, from ``drawing`` and ``labels_for(drawing, ...)``."""
    return Index(drawing, labels_for(drawing, span_budget, threads))


def to_bytes(index: Index) -> bytes:
    """What ``save`` would write."""
    return b"".join(encode(contents_of(*index._parts())))  # noqa: SLF001


def from_buffer(buffer: Any, name: str = "the saved index") -> Index:
    """The index in anything bytes-like, checked as a file is."""
    return Index(*read_contents(buffer, name))


def _restore(drawing: Drawing, packed: Packed) -> Index:
    return Index(drawing, packed.aligned())


def _are_id_arrays(left: Any, right: Any) -> bool:
    """Whether the kernel can read both columns without converting them."""
    arrays = type(left) is np.ndarray and type(right) is np.ndarray
    return arrays and left.dtype == right.dtype and left.dtype in (np.int32, np.int64)


def _slices(length: int, step: int) -> list[slice]:
    return [slice(start, start + step) for start in range(0, length, step)]
