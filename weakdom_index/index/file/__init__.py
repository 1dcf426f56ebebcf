"""The saved form of an index."""
