"""Stored keys: int, str or UUID to the user, and text in one spelling in our tables."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from numbers import Real
from typing import Any
from uuid import UUID

import numpy as np
import sqlalchemy as sa

from ...errors import InputError

KEY_TYPES = ("int", "text", "uuid")
MAX_KEY_BYTES = 1000
"""Two keys must fit in one entry of a PostgreSQL index."""


def check_key_type(key_type: str | None) -> None:
    if key_type is not None and key_type not in KEY_TYPES:
        raise InputError(f"keys must be one of {', '.join(KEY_TYPES)}, not {key_type!r}")


def type_of(key: object) -> str:
    if isinstance(key, str):
        return "text"
    if isinstance(key, UUID):
        return "uuid"
    if isinstance(key, int | np.integer) and not isinstance(key, bool):
        return "int"
    raise InputError(f"a stored node must be an int, str or UUID, not {key!r}; convert the keys")


def is_storable_text(text: str) -> bool:
    """Whether both databases can hold the string: valid Unicode with no NUL."""
    with suppress(UnicodeEncodeError):
        return b"\0" not in text.encode()
    return False


@dataclass(frozen=True)
class KeyCodec:
    """``key_type`` is None for a graph that has never had a node."""

    key_type: str | None
    postgres: bool

    @property
    def sql_type(self) -> sa.types.TypeEngine[Any]:
        types: dict[str | None, sa.types.TypeEngine[Any]] = {"int": sa.BigInteger(), "uuid": sa.Uuid()}
        return types.get(self.key_type, sa.Text())

    def encode(self, key: Any) -> str | None:
        """The key's text, or None if this graph could not hold it."""
        if self.key_type == "text":
            return str.__str__(key) if isinstance(key, str) and is_storable_text(key) else None
        if self.key_type == "int" and isinstance(key, int | Real) and key % 1 == 0:
            number = int(key)  # type: ignore[arg-type]
            return str(number) if -(2**63) <= number < 2**63 else None
        if self.key_type == "uuid" and isinstance(key, UUID):
            # As each database casts a UUID column of SQLAlchemy's to text.
            return str(key) if self.postgres else key.hex
        return None

    def encode_for_writing(self, keys: Iterable[Any]) -> list[str]:
        keys = list(keys)
        if (texts := self._encode_plain(keys)) is not None:
            return texts
        texts = []
        for key in keys:
            text = self.encode(key)
            if type_of(key) != self.key_type:
                raise InputError(
                    f"the graph's keys are {self.key_type}, but {key!r} is not; use one type of key"
                )
            if text is None or (len(text) > MAX_KEY_BYTES // 4 and len(text.encode()) > MAX_KEY_BYTES):
                raise InputError(
                    f"the key {repr(key)[:60]} cannot be stored; integers must fit in 64 bits, "
                    f"and text must be valid Unicode of at most {MAX_KEY_BYTES:,} bytes with no NUL"
                )
            texts.append(text)
        return texts

    def _encode_plain(self, keys: list[Any]) -> list[str] | None:
        """All at once, if all are plain integers or short strings that need no closer look."""
        kinds = set(map(type, keys))
        if self.key_type == "int" and kinds == {int} and min(keys) >= -(2**63) and max(keys) < 2**63:
            return list(map(str, keys))
        short = self.key_type == "text" and kinds == {str} and max(map(len, keys)) <= MAX_KEY_BYTES // 4
        return keys if short and is_storable_text("".join(keys)) else None

    def decode(self, texts: Sequence[str]) -> list[Any]:
        if self.key_type == "int":
            return list(map(int, texts))
        return list(map(UUID, texts)) if self.key_type == "uuid" else list(texts)
