"""Questions that the database answers, and the same as SQLAlchemy expressions."""
