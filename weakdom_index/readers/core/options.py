"""What the caller said about a file, and the wording that messages share."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import islice

from ...errors import InputError

KEY_TYPES = ("text", "int", "uuid")

_SHOWN_CHARACTERS = 60
_SHOWN_ITEMS = 12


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


def option(name: str, value: str | None = None) -> str:
    """An option, spelt for both Python and the command line."""
    flag = "relation" if name == "relations" else name
    return f"{name}= (--{flag})" if value is None else f'{name}="{value}" (--{flag} {value})'


def shown(value: object) -> str:
    """A value from a file, made short and safe to print."""
    text = repr(value)
    return text if len(text) <= _SHOWN_CHARACTERS else f"{text[:_SHOWN_CHARACTERS]}..."


def listed(values: Iterable[object]) -> str:
    first = [shown(value) for value in islice(values, _SHOWN_ITEMS + 1)]
    return ", ".join(first if len(first) <= _SHOWN_ITEMS else [*first[:-1], "..."])


def damaged(what: str, error: BaseException) -> InputError:
    """A library's complaint, which may quote the file, as one printable line."""
    cause = "".join(c if c.isprintable() else " " for c in str(error)[:200]).strip() or type(error).__name__
    return InputError(
        f"not readable as {what} ({cause}); if it is damaged or cut short, fetch or save it again"
    )
