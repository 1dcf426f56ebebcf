"""All that is peculiar to PostgreSQL. backend.py says what each part must do."""

from ..backend import Backend
from . import examining, routines, rows, schema, sessions, spelling, triggers

BACKEND = Backend("postgresql", sessions, rows, spelling, schema, routines, examining, triggers)
