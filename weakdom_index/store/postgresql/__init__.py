"""All that is peculiar to PostgreSQL. backend.py says what each part must do."""

from ..backend import Backend
from . import examining, labels, printing, routines, rows, schema, sessions, spelling, triggers, writers

BACKEND = Backend(
    "postgresql", sessions, rows, spelling, schema, routines, examining, triggers, labels, writers, printing
)
