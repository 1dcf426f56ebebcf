"""The project uses the SQLite file drive.db, or PostgreSQL if PGDATABASE is set."""

import os

INSTALLED_APPS = ["weakdom_index.django", "files"]
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

if name := os.environ.get("PGDATABASE"):  # PGHOST, PGUSER and the like say the rest
    DATABASES = {"default": {"ENGINE": "django.db.backends.postgresql", "NAME": name}}
else:
    DATABASES = {"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": "drive.db"}}
