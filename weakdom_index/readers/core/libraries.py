"""Calling the libraries that parse formats for us."""

import importlib
from contextlib import AbstractContextManager
from typing import Any

from ...errors import InputError, reworded
from .options import damaged


def require(module: str, extra: str) -> Any:
    try:
        return importlib.import_module(module)
    except ImportError as error:
        raise InputError(
            f"this format needs the package {module.partition('.')[0]}; "
            f"install it with: pip install 'weakdom-index[{extra}]'"
        ) from error


def parsing(what: str) -> AbstractContextManager[None]:
    """Wraps calls of a parser. None of them documents what it raises on damaged input."""
    return reworded(lambda error: damaged(what, error))
