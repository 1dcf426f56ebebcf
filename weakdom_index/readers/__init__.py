"""Graphs from the files that people have."""

from .reading import FORMATS, read, read_pairs

__all__ = ["FORMATS", "read", "read_pairs"]
