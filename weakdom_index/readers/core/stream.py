"""The bytes of a path, standard input or a file object: decompressed, counted and limited."""

import gzip
import io
import os
import sys
import zlib
from collections import deque
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import IO, Any

from ...errors import InputError
from ...progress import Progress
from . import limits
from .options import damaged

CHUNK_BYTES = 1 << 18

_GZIP = b"\x1f\x8b"


class _Counted:
    """Counts the bytes taken from a file, and can look at its start even when it is a pipe."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file = file
        self._ahead = b""
        self.count = 0
        self._ahead = self.start = self.read(len(_GZIP))
        self.count = 0

    def read(self, size: int) -> bytes:
        data, self._ahead = self._ahead[:size], self._ahead[size:]
        parts, missing = [data], size - len(data)
        while missing and (part := self._file.read(missing)):
            if isinstance(part, str):
                raise InputError('the file is open in text mode; open it with "rb", or pass its path')
            parts.append(part)
            missing -= len(part)
        self.count += size - missing
        return b"".join(parts)


class Stream:
    """A file's content, to be read once. ``head`` is its start, for telling what it is."""

    def __init__(self, file: IO[bytes], name: str, size: int, progress: Progress) -> None:
        """``size`` is 0 unless the file is a regular one that we opened."""
        limits.check_size(size, limits.FILE_BYTES)
        self.name = name
        self._file, self._size, self._progress = file, size, progress
        self._raw = _Counted(file)
        self.gzipped = self._raw.start == _GZIP
        self._content: Any = gzip.open(self._raw) if self.gzipped else self._raw  # type: ignore[call-overload]  # noqa: SIM115
        self._delivered = 0
        self._ahead: deque[bytes] = deque()
        self.head = self._next()

    def _next(self) -> bytes:
        if not self._ahead:
            self._ahead.append(self._read())
            # Content that swells too fast meets its limit here, before time goes into parsing it.
            while self._ahead[-1] and self._delivered > limits.EXPANSION * self._raw.count:
                self._ahead.append(self._read())
        return self._ahead.popleft()

    def _read(self) -> bytes:
        try:
            chunk: bytes = self._content.read(CHUNK_BYTES)
        except (EOFError, zlib.error, gzip.BadGzipFile) as error:
            raise damaged("gzip", error) from error
        self._delivered += len(chunk)
        limits.check_size(self._delivered, limits.FILE_BYTES)
        limits.check_expansion(self._raw.count, self._delivered)
        self._progress("reading", self._raw.count, self._size)
        return chunk

    def chunks(self, limit: int | None = None) -> Iterator[bytes]:
        chunk = self.head
        while chunk:
            if limit is not None:
                limits.check_size(max(self._size, self._delivered), limit)
            yield chunk
            chunk = self._next()

    def seekable(self) -> IO[bytes]:
        """The content for a format that keeps its directory at the end."""
        if self._size and not self.gzipped:
            self._file.seek(0)
            return self._file
        copy = io.BytesIO()
        copy.writelines(self.chunks(limits.DOCUMENT_BYTES))
        copy.seek(0)
        return copy


@contextmanager
def opened(file: Any, progress: Progress) -> Iterator[Stream]:
    """Open a file, and put its name before every complaint about it. Only what we opened is closed."""
    is_path = isinstance(file, str | os.PathLike)
    if not is_path and not hasattr(file, "read"):
        raise InputError(
            f'cannot read a {type(file).__name__}; pass a path, "-", a binary file or a data frame'
        )
    name = os.fsdecode(file) if is_path else getattr(file, "name", "")
    name = name if isinstance(name, str) else ""
    label = "standard input" if file == "-" else (name or "the file") if name.isprintable() else repr(name)
    try:
        with ExitStack() as stack:
            size = 0
            if file == "-":
                if sys.stdin is None:
                    raise InputError("it is closed; pipe a file in, or pass a path")
                file = sys.stdin.buffer
            elif is_path:
                if "\0" in name:
                    raise FileNotFoundError
                if os.path.isdir(name):
                    raise InputError("it is a directory; pass one of the files in it")
                file = stack.enter_context(open(name, "rb"))
                size = os.path.getsize(name) if os.path.isfile(name) else 0
            elif isinstance(file, io.TextIOBase):
                raise InputError('it is open in text mode; open it with "rb", or pass its path')
            elif getattr(file, "closed", False):
                raise InputError("it is closed; pass an open file or a path")
            yield Stream(file, name, size, progress)
    except InputError as error:
        raise InputError(f"{label}: {error}") from error.__cause__
    except FileNotFoundError:
        raise InputError(f"{label}: no such file; check the path") from None
    except (OSError, EOFError, zlib.error) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"{label}: cannot be read ({cause}); check the file and its permissions") from error
    except MemoryError:
        raise InputError(
            f"{label}: too large for the memory available; free some or split the graph"
        ) from None
