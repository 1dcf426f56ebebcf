"""All that is peculiar to SQLite. backend.py says what each part must do."""

from ..backend import Backend
from . import rows, sessions, spelling

BACKEND = Backend("sqlite", sessions, rows, spelling)
