"""Graphs in SQLite and PostgreSQL."""
