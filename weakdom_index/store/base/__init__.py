"""The database and its schema, a graph's definition, and the rendering of SQL."""
