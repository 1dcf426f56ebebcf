"""Graphs from the files that people have, with one module for each format."""

from .reading import FORMATS, read, read_pairs

__all__ = ["FORMATS", "read", "read_pairs"]
