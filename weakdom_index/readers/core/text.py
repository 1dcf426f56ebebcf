"""Bytes to lines: the one place that deals with encodings and line endings."""

import codecs
import io
import re
from collections.abc import Iterator
from itertools import chain

from ...errors import InputError
from . import limits
from .options import option, shown
from .stream import CHUNK_BYTES, Stream

# UTF-32 comes first because its little-endian mark starts with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF8, "utf-8"),
)
_XML_DECLARATION = re.compile(rb"""\s*<\?xml[^>]*encoding=["'](?!utf)([\w.-]+)""", re.IGNORECASE)

# What other code pages look like when taken for Windows-1252: runs of accents, or symbols within words.
_SYMBOLS = "¢£¤¥¦§¨©¬¯±¶¸¹³¼½¾ƒ†‡ˆ‰˜"  # noqa: RUF001
_NOT_WESTERN = re.compile(
    rf"[^\0-\x7f\xa0]{{4}}|[À-ÿ]{{3}}|[{_SYMBOLS}][^\W\d_]|[À-ÿ][{_SYMBOLS}]|[a-z][¹¥£]|[a-zà-ÿ][ŒŸ]|Ã[\xa0-¿]"
)


def _encoding_of(head: bytes, given: str | None) -> str | None:
    """The encoding that the file marks or the caller names, if any."""
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    if given is None and (declared := _XML_DECLARATION.match(head)):
        given = declared[1].decode()
    if given is not None:
        try:
            "a".encode(given)
        except (LookupError, ValueError):
            raise InputError(
                f"{shown(given)} is not a text encoding; name one such as {option('encoding', 'cp1252')}"
            ) from None
        given = codecs.lookup(given).name
        if given != "utf-16":
            return given
    even, odd = head[0:400:2].count(0), head[1:400:2].count(0)
    if given or (max(even, odd) > max(4 * min(even, odd), len(head[:400]) // 8, 1)):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def preview(stream: Stream, encoding: str | None) -> str:
    """The start of the text, decoded leniently, for telling formats apart."""
    text = stream.head.decode(_encoding_of(stream.head, encoding) or "utf-8", "replace")
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")


class Text:
    """A stream as text.

    With no mark or option it is UTF-8, or else ``fallback``, or else Windows-1252 if it looks Western.
    """

    def __init__(self, stream: Stream, encoding: str | None) -> None:
        self.stream = stream
        self.fallback: str | None = None
        known = _encoding_of(stream.head, encoding)
        self._encoding = known or "utf-8"
        self._decoder = codecs.getincrementaldecoder(self._encoding)()
        self._may_fall_back = known is None
        self._assumed = False

    @property
    def notes(self) -> list[str]:
        """What to say about the encoding, once all is read."""
        if self._assumed:
            return [f"not UTF-8, so taken as Windows-1252 unless {option('encoding')} says otherwise"]
        return [] if self._encoding == "utf-8" else [self._encoding]

    def blocks(self, longest: int = limits.LINE_CHARACTERS) -> Iterator[tuple[int, str]]:
        """Runs of whole lines, each ending in a line feed, with the number of the first."""
        line, length = 1, 0
        unfinished: list[str] = []
        for text in self._pieces(None):
            first_end = text.find("\n")
            if length + (len(text) if first_end < 0 else first_end) > longest:
                raise InputError(
                    f"line {line} is longer than the limit of {longest:,} characters; "
                    f"break it up, or name the right {option('format')}"
                )
            whole, end, rest = text.rpartition("\n")
            if end:
                yield line, "".join([*unfinished, whole, end])
                line, length, unfinished = line + text.count("\n"), 0, []
            unfinished.append(rest)
            length += len(rest)
        if length:
            yield line, "".join([*unfinished, "\n"])

    def lines(self) -> Iterator[tuple[int, str]]:
        for first, block in self.blocks():
            yield from enumerate(block[:-1].split("\n"), first)

    def whole(self) -> str:
        return "".join(self._pieces(limits.DOCUMENT_BYTES))

    def _pieces(self, limit: int | None) -> Iterator[str]:
        newlines = io.IncrementalNewlineDecoder(None, translate=True)
        line = 1
        for chunk in chain(self.stream.chunks(limit), [b""]):
            text = newlines.decode(self._decode(chunk, line), final=not chunk)
            if "\ufeff" in text:  # Files that were joined have marks in the middle too.
                text = text.replace("\ufeff", "")
            if len(chunk) < CHUNK_BYTES and "\x1a" in text[-2:]:
                text = text.rstrip("\n").removesuffix("\x1a")  # The end-of-file mark of DOS.
            if (at := text.find("\0")) >= 0:
                line += text.count("\n", 0, at)
                raise InputError(
                    f"line {line} holds a NUL character; remove it, or name the right "
                    f"{option('encoding')} or {option('format')}"
                )
            if self._assumed and not text.isascii() and (odd := _NOT_WESTERN.search(text)):
                raise self._undecodable(line + text.count("\n", 0, odd.start()))
            yield text
            line += text.count("\n")

    def _decode(self, chunk: bytes, line: int) -> str:
        try:
            text = self._decoder.decode(chunk, final=not chunk)
        except UnicodeDecodeError as error:
            before = error.object[: error.start]
            if not (self._may_fall_back and before.isascii()):
                good = before.decode(self._encoding, "replace").replace("\r\n", "\n")
                raise self._undecodable(line + good.count("\n") + good.count("\r")) from None
            self._encoding = self.fallback or "cp1252"
            self._assumed, self._may_fall_back = not self.fallback, False
            self._decoder = codecs.getincrementaldecoder(self._encoding)()
            return self._decode(error.object, line)
        except UnicodeError:
            raise self._undecodable(line) from None
        self._may_fall_back &= text.isascii()
        return text

    def _undecodable(self, line: int) -> InputError:
        tried = "UTF-8 or Western European" if self._assumed else self._encoding.upper()
        return InputError(
            f"line {line} is not {tried} text; save the file as UTF-8, "
            f"or name its encoding, such as {option('encoding', 'cp1251')}"
        )
