"""Changing edges and nodes."""
