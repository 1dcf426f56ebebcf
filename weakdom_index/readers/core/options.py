"""What the caller said about a file, and the wording that messages share."""

import json
import shlex
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import islice
from typing import Any

from ...errors import InputError

KEY_TYPES = ("text", "int", "uuid")
TABLE_OPTIONS = ("source", "target", "where", "no_parent")

_SHOWN_CHARACTERS = 60
SHOWN_ITEMS = 12

Where = Mapping[str | int, tuple[Any, ...]]
"""Columns, by name or number, and the values that each may have."""


@dataclass(frozen=True)
class Options:
    """The options of ``read`` that only some formats take. None leaves the matter to the reader."""

    format: str | None = None
    source: str | int | None = None
    target: str | int | None = None
    header: bool | None = None
    delimiter: str | None = None
    encoding: str | None = None
    sheet: str | int | None = None
    relations: tuple[str, ...] | None = None
    where: Where | None = None
    no_parent: Any = None
    label: str | None = None

    def check(self, what: str, takes: tuple[str, ...]) -> None:
        for name, value in vars(self).items():
            if value is not None and name not in takes:
                raise InputError(f"{option(name)} does not apply to {what}; leave it out")


def option(name: str, value: str | None = None) -> str:
    """An option, spelt for both Python and the command line."""
    flag = "relation" if name == "relations" else name.replace("_", "-")
    if value is None:
        return f"{name}= (--{flag})"
    value = printable(value)
    return f"{name}={json.dumps(value, ensure_ascii=False)} (--{flag} {shlex.quote(value)})"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def shown(value: object) -> str:
    """A value from a file, made short and safe to print."""
    text = repr(value)
    return text if len(text) <= _SHOWN_CHARACTERS else f"{text[:_SHOWN_CHARACTERS]}..."


def listed(values: Iterable[object]) -> str:
    first = [shown(value) for value in islice(values, SHOWN_ITEMS + 1)]
    return ", ".join(first if len(first) <= SHOWN_ITEMS else [*first[:-1], "..."])


def printable(text: str) -> str:
    return "".join(c if c.isprintable() else " " for c in text[:200]).strip()


def damaged(what: str, error: BaseException) -> InputError:
    """A library's complaint, which may quote the file, as one printable line."""
    cause = printable(str(error)) or type(error).__name__
    return InputError(
        f"not readable as {what} ({cause}); if it is damaged or cut short, fetch or save it again"
    )
