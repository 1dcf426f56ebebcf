"""Tables, builds, the change log and SQLAlchemy expressions."""

from .graph import StoredGraph
from .schema import include_object
from .snapshot import Snapshot
from .status import Status
from .store import Store, connect

__all__ = ["Snapshot", "Status", "Store", "StoredGraph", "connect", "include_object"]
