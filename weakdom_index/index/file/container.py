"""A checked file of named arrays. This is a stored format, which docs/reference/index-file.md describes."""

import json
import math
import mmap
import os
import stat
import struct
import zlib
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...dag.arrays import CACHE_LINE, aligned
from ...errors import InputError
from ...threads import map_threads
from .replacing import replace_file

VERSION = 1

_MAGIC = b"\x89WDI\r\n\x1a\n"
_PREFIX = struct.Struct("<8sIIQ")  # the magic, the version, the header's length, the length that is summed
_BLOCK = 1 << 22
_LONGEST_HEADER = 1 << 20
_TYPES = {name: np.dtype(name).newbyteorder("<") for name in ("uint8", "int32", "uint32", "int64", "uint64")}

FilePath = str | os.PathLike[str]


class Malformed(ValueError):
    """What is wrong with a file, worded to follow its name."""


class Contents(NamedTuple):
    facts: dict[str, Any]
    arrays: Mapping[str, NDArray[Any]]


def damage(fault: str) -> Malformed:
    return Malformed(f"is damaged: {fault}; restore it from a copy, or build and save the index again")


def require(holds: object, fault: str) -> None:
    if not holds:
        raise damage(fault)


def encode(contents: Contents) -> Iterator[bytes | memoryview]:
    """The file, in pieces that share the arrays' memory."""
    listed = [
        {"name": name, "type": array.dtype.name, "shape": array.shape}
        for name, array in contents.arrays.items()
    ]
    header = json.dumps({"facts": contents.facts, "arrays": listed}, separators=(",", ":")).encode()
    pieces: list[Any] = [header]
    length = _PREFIX.size + len(header)
    for array in contents.arrays.values():
        gap = -length % CACHE_LINE
        pieces += [
            bytes(gap),
            np.ascontiguousarray(array, _TYPES[array.dtype.name]).reshape(-1).view(np.uint8),
        ]
        length += gap + array.nbytes
    sums = [0] * math.ceil(length / _BLOCK)
    done = 0
    for whole in [_PREFIX.pack(_MAGIC, VERSION, len(header), length), *pieces]:
        piece = memoryview(whole)
        while piece:
            block, used = divmod(done, _BLOCK)
            part, piece = piece[: _BLOCK - used], piece[_BLOCK - used :]
            sums[block] = zlib.crc32(part, sums[block])
            done += len(part)
            yield part
    yield struct.pack(f"<{len(sums)}I", *sums)


def decode(buffer: Any) -> Contents:
    """Read-only arrays, which lie in the buffer if that is read-only and aligned. Raises Malformed."""
    data = np.frombuffer(buffer, np.uint8)
    header_length, length = _read_prefix(data)
    if data.flags.writeable or data.ctypes.data % CACHE_LINE:
        data = aligned(data)
        data.flags.writeable = False
    blocks = [data[start : min(start + _BLOCK, length)].data for start in range(0, length, _BLOCK)]
    sums = map_threads(zlib.crc32, blocks, None)
    require(sums == data[length:].view("<u4").tolist(), "a checksum does not match")
    done = _PREFIX.size + header_length
    facts, listed = _read_header(data[_PREFIX.size : done].tobytes())
    arrays = {}
    for name, kind, shape in listed:
        start = done + -done % CACHE_LINE
        done = start + math.prod(shape) * kind.itemsize
        require(done <= length and name not in arrays, "its arrays do not fit")
        arrays[name] = data[start:done].view(kind).reshape(shape).astype(kind.name, copy=False)
    require(done == length, "its arrays do not fit")
    return Contents(facts, arrays)


def _read_prefix(data: NDArray[np.uint8]) -> tuple[int, int]:
    if not _MAGIC.startswith(data[: len(_MAGIC)].tobytes()):
        raise Malformed("is not a saved index; pass a file that Index.save wrote")
    require(len(data) >= _PREFIX.size, "it is cut short")
    _, version, header_length, length = _PREFIX.unpack_from(data.data)
    if version > VERSION:
        raise Malformed(
            f"has the format version {version}, and this release reads up to {VERSION}; upgrade weakdom-index"
        )
    size = length + 4 * -(-length // _BLOCK)
    require(len(data) >= size, f"it is cut short, at {len(data):,} bytes of {size:,}")
    require(len(data) == size, f"it has {len(data):,} bytes where there should be {size:,}")
    fits = header_length <= min(_LONGEST_HEADER, length - _PREFIX.size)
    require(version > 0 and fits, "its header cannot be read")
    return header_length, length


def _read_header(text: bytes) -> tuple[dict[str, Any], list[tuple[str, np.dtype[Any], list[int]]]]:
    try:
        header = json.loads(text)
        facts = header["facts"]
        listed = [(entry["name"], _TYPES[entry["type"]], entry["shape"]) for entry in header["arrays"]]
    except (ValueError, LookupError, TypeError, RecursionError):
        facts, listed = None, []
    sound = type(facts) is dict and all(type(name) is str and _is_shape(shape) for name, _, shape in listed)
    require(sound, "its header cannot be read")
    return facts, listed


def _is_shape(shape: object) -> bool:
    if type(shape) is not list or len(shape) not in (1, 2):
        return False
    return all(type(side) is int and 0 <= side < 2**48 for side in shape)


def write_file(path: FilePath, contents: Contents) -> None:
    """Whoever opens the path, even after a crash, finds the old file or all of the new one."""
    target = Path(os.path.realpath(_checked(path)))
    try:
        if target.exists() and not target.is_file():
            raise InputError(f"cannot save to {os.fspath(path)!r}, which is not a plain file; name one")
        replace_file(target, encode(contents))
    except OSError as error:
        raise InputError(f"cannot save to {os.fspath(path)!r}: {error.strerror}") from error


def map_file(path: FilePath) -> mmap.mmap | bytes:
    try:
        status = os.stat(_checked(path))
        if not stat.S_ISREG(status.st_mode):  # opening a pipe would wait for a writer
            raise InputError(f"cannot open {os.fspath(path)!r}, which is not a plain file; name one")
        with open(path, "rb") as file:
            return mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) if file.read(1) else b""
    except OSError as error:
        raise InputError(f"cannot open {os.fspath(path)!r}: {error.strerror}") from error


def _checked(path: FilePath) -> str:
    if not isinstance(path, str | os.PathLike) or "\0" in os.fsdecode(path):
        raise InputError(f"path must be the name of a file, not {path!r:.80}")
    return os.fsdecode(path)
