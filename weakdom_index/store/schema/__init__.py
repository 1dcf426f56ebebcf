"""Our tables: their declaration, their format, and which of our objects a schema has."""
