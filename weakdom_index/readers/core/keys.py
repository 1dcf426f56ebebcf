"""Cells to keys: conversion, and the checks that every format shares."""

import math
import re
from collections.abc import Callable
from contextlib import suppress
from decimal import Decimal
from numbers import Integral, Real
from typing import Any
from uuid import UUID

import numpy as np

from ...errors import InputError
from . import limits
from .options import option, printable, shown

Place = Callable[[int], str]
"""Says where in the file a row of a batch is, such as "line 7"."""

UNUSABLE = "\0\0"
"""Starts a cell that cannot be a key, before the reason. It does no harm where it is not read."""

_INTEGER = re.compile(r"([+-]?[0-9]{1,40})(?:\.0*)?")  # pandas writes 1.0 in a column with gaps
_SCIENTIFIC = re.compile(r"[+-]?[0-9.]+[eE]\+[0-9]+")
_INT64 = range(-(2**63), 2**63)
_EXACT_FLOATS = 2**53
_AS_TEXT = option("keys", "text")


def to_keys(cells: list[Any], kind: str | None, place: Place) -> tuple[list[Any], bool]:
    """The key in each cell, with None for an empty one, and whether any may be empty."""
    if (keys := _all_at_once(cells, kind)) is not None:
        return keys, False
    keys = []
    for row, cell in enumerate(cells):
        try:
            keys.append(_key(cell, kind))
        except InputError as error:
            raise InputError(f"{place(row)}: {error}") from None
    return keys, True


def _all_at_once(cells: list[Any], kind: str | None) -> list[Any] | None:
    """What ``_key`` gives for each cell, when that is plain without a loop in Python."""
    types = set(map(type, cells))
    if types == {int} and kind in (None, "int"):
        return cells if min(cells) in _INT64 and max(cells) in _INT64 else None
    if types != {str} or sum(map(len, cells)) > len(cells) * limits.KEY_BYTES:
        return None
    with suppress(ValueError):
        joined = "\0".join(["", *cells, ""]).encode()
        sizes = np.diff(np.flatnonzero(np.frombuffer(joined, np.uint8) == 0)) - 1
        if len(sizes) != len(cells) or not 0 < sizes.min() <= sizes.max() <= limits.KEY_BYTES:
            return None
        if kind == "int":
            return (
                _all_at_once(list(map(int, cells)), kind) if joined.translate(None, b"\0").isdigit() else None
            )
        return list(map(UUID, cells)) if kind == "uuid" else cells
    return None


def _key(cell: Any, kind: str | None) -> Any:
    key = _plain(cell, kind)
    if key is None or key == "":
        return None
    if isinstance(key, str) and key.startswith(UNUSABLE):
        raise InputError(printable(key.removeprefix(UNUSABLE)))
    if kind == "text":
        key = str(key)
    elif kind == "int" and not isinstance(key, int):
        if not (number := _INTEGER.fullmatch(str(key))):
            what = (
                "a float, which may have lost digits" if _SCIENTIFIC.fullmatch(str(key)) else "not an integer"
            )
            raise InputError(f"{shown(key)} is {what}; mend it, or use {_AS_TEXT}")
        if "." in number[0] and abs(int(number[1])) >= _EXACT_FLOATS:
            raise InputError(
                f"{shown(key)} is a float, and too large to be exact; export the keys as integers"
            )
        key = int(number[1])
    elif kind == "uuid":
        try:
            key = UUID(str(key))
        except ValueError:
            raise InputError(f"{shown(key)} is not a UUID; mend it, or use {_AS_TEXT}") from None
    if isinstance(key, int) and key not in _INT64:
        raise InputError(f"{shown(key)} does not fit in 64 bits; use {_AS_TEXT}")
    if isinstance(key, str):
        _check_text(key)
    return key


def _plain(cell: Any, kind: str | None) -> str | int | UUID | None:
    if cell is None or type(cell) in (str, int, UUID):
        return cell  # type: ignore[no-any-return]
    if isinstance(cell, str):
        return str(cell)
    if isinstance(cell, bytes) and kind == "uuid" and len(cell) == 16:
        return UUID(bytes=cell)
    if isinstance(cell, bytes) and kind == "text":
        with suppress(UnicodeDecodeError):
            return cell.decode()
    number: Any = cell
    if isinstance(cell, Real | Decimal) and not isinstance(cell, bool):
        if math.isnan(number):
            return None
        exact = isinstance(cell, Integral | Decimal) or abs(number) < _EXACT_FLOATS
        if exact and math.isfinite(number) and number == int(number):
            return int(number)
        raise InputError(f"{shown(cell)} is not an exact integer; store the keys as integers or as text")
    mend = f"name its type with {option('keys')}" if isinstance(cell, bytes) else "convert it"
    raise InputError(f"a key must be text, an integer or a UUID, not {shown(cell)}; {mend}")


def _check_text(key: str) -> None:
    try:
        size = len(key.encode())
    except UnicodeEncodeError:
        raise InputError(f"the key {shown(key)} is not valid Unicode; mend it") from None
    if size > limits.KEY_BYTES:
        raise InputError(
            f"the key {shown(key)} is longer than the limit of {limits.KEY_BYTES:,} bytes; shorten it"
        )
    if "\0" in key:
        raise InputError(f"the key {shown(key)} holds a NUL character; remove it")


def numbered(unit: str, done: int = 0) -> Place:
    """Places in a file without lines, for a batch that follows ``done`` others of the unit."""
    return lambda row: f"{unit} {done + row + 1}"
