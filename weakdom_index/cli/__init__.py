"""The `weakdom` command: thin commands over the public API."""

from .app import main

__all__ = ["main"]
