"""Labels and in-memory queries."""

from .index import Index, from_buffer, to_bytes
from .queries import Explanation

__all__ = ["Explanation", "Index", "from_buffer", "to_bytes"]
