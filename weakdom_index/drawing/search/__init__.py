"""The heuristic for prime nodes that are too large to solve exactly."""

from .carry import carry_over
from .plan import search

__all__ = ["carry_over", "search"]
