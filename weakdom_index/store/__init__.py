"""Tables, builds, the change log and SQLAlchemy expressions."""

from .attached.request import Link
from .builds.snapshot import Snapshot
from .builds.status import Status
from .graph import StoredGraph
from .schema.formats import include_object
from .store import Store, connect

__all__ = ["Link", "Snapshot", "Status", "Store", "StoredGraph", "connect", "include_object"]
