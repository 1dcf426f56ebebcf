"""Labels and in-memory queries."""

from .index import Index
from .queries import Explanation

__all__ = ["Explanation", "Index"]
