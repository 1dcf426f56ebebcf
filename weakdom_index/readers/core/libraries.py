"""Calling the libraries that parse formats for us."""

import importlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from ...errors import InputError
from .options import damaged


def require(module: str, extra: str) -> Any:
    try:
        return importlib.import_module(module)
    except ImportError as error:
        raise InputError(
            f"this format needs the package {module.partition('.')[0]}; "
            f"install it with: pip install 'weakdom-index[{extra}]'"
        ) from error


@contextmanager
def parsing(what: str) -> Iterator[None]:
    """Wraps calls of a parser. None of them documents what it raises on damaged input."""
    try:
        yield
    except (InputError, MemoryError):
        raise
    except Exception as error:
        raise damaged(what, error) from error
