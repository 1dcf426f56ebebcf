"""All that is peculiar to SQLite. backend.py says what each part must do."""

from ..backend import Backend
from . import examining, labels, printing, routines, rows, schema, sessions, spelling, triggers, writers

BACKEND = Backend(
    "sqlite", sessions, rows, spelling, schema, routines, examining, triggers, labels, writers, printing
)
