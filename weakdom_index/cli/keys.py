"""Keys as words on the command line: binary as hexadecimal, and a tuple as a JSON array."""

import json
from collections.abc import Iterable
from contextlib import suppress
from typing import Any
from uuid import UUID

KeyType = str | tuple[str, ...] | dict[str, str] | None


def parse_key(text: str, key_type: KeyType) -> Any:
    """A word that does not parse stays text, and so names no node.

    A tuple's parts, or a kind and an id, may also stand between commas.
    """
    with suppress(ValueError):
        if isinstance(key_type, dict):
            kind, id_ = json.loads(text) if text.startswith("[") else text.split(",", 1)
            return kind, parse_key(str(id_), key_type.get(str(kind)))
        if isinstance(key_type, tuple):
            parts = json.loads(text) if text.startswith("[") else text.split(",")
            return tuple(parse_key(str(part), kind) for part, kind in zip(parts, key_type, strict=True))
        readers: dict[str | None, Any] = {"int": int, "uuid": UUID, "bytes": bytes.fromhex}
        return readers.get(key_type, str)(text)
    return text


def parse_keys(texts: Iterable[str], key_type: KeyType) -> list[Any]:
    return [parse_key(text, key_type) for text in texts]


def in_files(key_type: KeyType) -> str | None:
    """The type to read a file's keys as. Those that it gives as "text" then go through ``parse_key``."""
    return "text" if isinstance(key_type, tuple | dict) or key_type == "bytes" else key_type


def word(key: object) -> str:
    if isinstance(key, tuple):
        return json.dumps(key, default=word, ensure_ascii=False, separators=(",", ":"))
    return key.hex() if isinstance(key, bytes) else str(key)


def in_order(keys: Iterable[Any]) -> list[Any]:
    """A word that is no key of the graph's type can come back as its own descendant, and comes last."""
    return sorted(keys, key=lambda key: (isinstance(key, str), key))
