"""An exact reachability index for graphs stored in SQL.

The names in ``__all__`` are the public interface. Every module below this one is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .dag.graph import Graph
from .drawing import (
    DimensionUndecided,
    Drawing,
    Module,
    dominance_dimension,
    dominance_drawing,
    draw,
    modular_decomposition,
)
from .errors import (
    ConflictError,
    CycleError,
    DamagedIndexError,
    GraphExists,
    GraphNotFound,
    InputError,
    NodeNotFound,
    StoreError,
    WeakdomError,
)
from .index import Explanation, Index
from .readers import read

if TYPE_CHECKING:
    from .store import Link, Snapshot, Status, Store, StoredGraph, connect, include_object

__all__ = [
    "ConflictError",
    "CycleError",
    "DamagedIndexError",
    "DimensionUndecided",
    "Drawing",
    "Explanation",
    "Graph",
    "GraphExists",
    "GraphNotFound",
    "Index",
    "InputError",
    "Link",
    "Module",
    "NodeNotFound",
    "Snapshot",
    "Status",
    "Store",
    "StoreError",
    "StoredGraph",
    "WeakdomError",
    "connect",
    "dominance_dimension",
    "dominance_drawing",
    "draw",
    "include_object",
    "modular_decomposition",
    "read",
]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        """The store is imported on first use, which spares in-memory programs SQLAlchemy's start-up."""
        if name in __all__:
            return getattr(import_module(".store", __name__), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
