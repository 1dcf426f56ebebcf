"""Filling in the SQL of the .sql files for one schema and graph."""
