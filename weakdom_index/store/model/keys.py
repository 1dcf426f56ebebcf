"""Stored keys: an int, str, UUID, bytes or a tuple of those to the user, and text in one spelling to us."""

import json
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from decimal import Decimal
from numbers import Real
from typing import Any
from uuid import UUID

import numpy as np
import sqlalchemy as sa

from ...errors import InputError, NodeNotFound
from ..backend import Backend
from .definition import Definition, Part

KEY_TYPES = ("int", "text", "uuid")
PublicType = str | tuple[str, ...] | dict[str, str] | None
MAX_KEY_BYTES = 1000
"""Two keys must fit in one entry of a PostgreSQL index."""

_READERS: dict[str, Callable[[Any], Any]] = {"int": int, "uuid": UUID, "bytes": bytes.fromhex}


def check_key_type(key_type: str | None, allowed: Sequence[str] = KEY_TYPES) -> None:
    if key_type is not None and key_type not in allowed:
        raise InputError(f"keys must be one of {', '.join(allowed)}, not {key_type!r}")


def _kind(key: object) -> str | None:
    if isinstance(key, tuple):
        return ",".join(str(_kind(part)) for part in key)
    if isinstance(key, str | UUID | bytes):
        return "text" if isinstance(key, str) else "uuid" if isinstance(key, UUID) else "bytes"
    return "int" if isinstance(key, int | np.integer | Decimal) and not isinstance(key, bool) else None


def type_of(key: object) -> str:
    """For a graph whose edges are ours."""
    if (kind := _kind(key)) not in KEY_TYPES:
        raise InputError(f"a stored node must be an int, str or UUID, not {key!r}; convert the keys")
    return kind


def is_storable_text(text: str) -> bool:
    """Whether both databases can hold the string: valid Unicode with no NUL."""
    with suppress(UnicodeEncodeError):
        return b"\0" not in text.encode()
    return False


def to_json(values: Sequence[Any]) -> str:
    return json.dumps(values, ensure_ascii=False, separators=(",", ":"))


class _HyphenatedUuid(sa.TypeDecorator[UUID]):
    impl = sa.Text
    cache_ok = True

    def process_bind_param(self, value: UUID | None, dialect: sa.Dialect) -> str | None:
        return None if value is None else str(value)

    def process_result_value(self, value: str | None, dialect: sa.Dialect) -> UUID | None:
        return None if value is None else UUID(value)


class KeyCodec:
    """``key_type`` is None for a graph that has never had a node."""

    def __init__(self, key_type: str | None, backend: Backend, parts: Sequence[Part] = (Part(),)) -> None:
        self.key_type = key_type
        self._backend = backend
        self.parts = list(zip(str(key_type).split(","), (part.form for part in parts), strict=True))

    @property
    def public_type(self) -> PublicType:
        return self.key_type if len(self.parts) == 1 else tuple(kind for kind, _ in self.parts)

    def of_part(self, place: int) -> "KeyCodec":
        kind, form = self.parts[place]
        return KeyCodec(kind, self._backend, [Part(form)])

    def of_kind(self, kind: object, node: object = None) -> "KeyCodec":
        raise InputError("the nodes of this graph have no kinds; leave out kind=")

    @property
    def sql_types(self) -> list[sa.types.TypeEngine[Any]]:
        types: dict[str, sa.types.TypeEngine[Any]] = {
            "int": sa.BigInteger(),
            "uuid": sa.Uuid(),
            "bytes": sa.LargeBinary(),
            "hyphens": _HyphenatedUuid(),
            "numeric": sa.Numeric(scale=0),
        }
        return [types.get(form or kind, sa.Text()) for kind, form in self.parts]

    def _spell(self, key: Any, kind: str, form: str) -> str | int | None:
        if kind == "int":
            with suppress(ValueError, ArithmeticError):
                if isinstance(key, int | Real | Decimal) and key == (number := int(key)):  # type: ignore[arg-type]
                    return number if form == "numeric" or -(2**63) <= number < 2**63 else None
        elif kind == "text" and isinstance(key, str) and is_storable_text(key):
            return key.rstrip(" ") if form == "char" else str.__str__(key)
        elif kind == "uuid" and isinstance(key, UUID):
            # As each database casts a UUID column of SQLAlchemy's to text.
            return str(key) if self._backend.spelling.HYPHENATES_UUIDS or form == "hyphens" else key.hex
        elif kind == "bytes" and isinstance(key, bytes):
            return key.hex()
        return None

    def encode(self, key: Any) -> str | None:
        """The key's text, or None if this graph could not hold it."""
        if len(self.parts) == 1:
            spelled = self._spell(key, *self.parts[0])
            return None if spelled is None else str(spelled)
        if not isinstance(key, tuple) or len(key) != len(self.parts):
            return None
        items = [self._spell(item, *part) for item, part in zip(key, self.parts, strict=True)]
        return None if None in items else to_json(items)

    def encode_for_writing(self, keys: Iterable[Any]) -> list[str]:
        keys = list(keys)
        if (texts := self._encode_plain(keys)) is not None:
            return texts
        texts = []
        for key in keys:
            text = self.encode(key)
            if _kind(key) != self.key_type:
                kinds = self.key_type if len(self.parts) == 1 else f"tuples of ({self.key_type})"
                raise InputError(f"the graph's keys are {kinds}, but {key!r} is not; use one type of key")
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
        short = self.parts == [("text", "")] and kinds == {str} and max(map(len, keys)) <= MAX_KEY_BYTES // 4
        return keys if short and is_storable_text("".join(keys)) else None

    def decode(self, texts: Iterable[Any]) -> list[Any]:
        readers = [_READERS.get(kind, str) for kind, _ in self.parts]
        if len(readers) == 1:
            return list(map(readers[0], texts))
        return [
            tuple(read(item) for read, item in zip(readers, items, strict=True))
            for items in json.loads(f"[{','.join(texts)}]", parse_float=str)
        ]


class _UnknownKind(InputError, NodeNotFound):
    """No node can have this kind, so it is likely to be a slip, and ``missing_ok`` does not excuse it."""

    def __init__(self, node: object, message: str) -> None:
        self.node, self.args = node, (node, message)

    def __str__(self) -> str:
        return str(self.args[1])


class KindsCodec(KeyCodec):
    """For keys that are a kind and an id. In SQL their two columns are text."""

    def __init__(self, backend: Backend, kinds: Mapping[str, tuple[str, Part]]) -> None:
        super().__init__("text,text", backend, [Part(), Part()])
        self._kinds = {kind: KeyCodec(id_type, backend, [part]) for kind, (id_type, part) in kinds.items()}

    @property
    def public_type(self) -> PublicType:
        return {kind: str(codec.key_type) for kind, codec in self._kinds.items()}

    def of_kind(self, kind: object, node: object = None) -> KeyCodec:
        if not isinstance(kind, str) or kind not in self._kinds:
            known = ", ".join(map(repr, self._kinds))
            raise _UnknownKind(node, f"the graph has no kind {kind!r}; its kinds are {known}")
        return self._kinds[kind]

    def encode(self, key: Any) -> str | None:
        if not isinstance(key, tuple) or len(key) != len(self.parts):
            return None
        codec = self.of_kind(key[0], key)
        text = codec.encode(key[1])
        return None if text is None else to_json([key[0], int(text) if codec.key_type == "int" else text])

    def encode_for_writing(self, keys: Iterable[Any]) -> list[str]:
        texts = []
        for key in keys:
            if (text := self.encode(key)) is None:
                raise InputError(
                    f"{key!r} is no key of this graph; pass (kind, id), as in {self.public_type}"
                )
            texts.append(text)
        return texts

    def decode(self, texts: Iterable[Any]) -> list[Any]:
        readers = {kind: _READERS.get(str(codec.key_type), str) for kind, codec in self._kinds.items()}
        pairs = json.loads(f"[{','.join(texts)}]", parse_float=str)
        return [(kind, readers[kind](id_)) for kind, id_ in pairs]


def codec_of(graph: Definition, backend: Backend) -> KeyCodec:
    kinds = graph.kinds
    return KindsCodec(backend, kinds) if kinds else KeyCodec(graph.key_type, backend, graph.parts)
