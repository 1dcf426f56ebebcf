"""All that is peculiar to SQLite. backend.py says what each part must do."""

from ..backend import Backend
from . import examining, routines, rows, schema, sessions, spelling, triggers

BACKEND = Backend("sqlite", sessions, rows, spelling, schema, routines, examining, triggers)
