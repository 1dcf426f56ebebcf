"""The two public readers."""

import os
from collections.abc import Callable, Sequence
from dataclasses import asdict
from typing import IO, Any, TypeVar

from ..dag.graph import Graph
from ..errors import InputError
from ..progress import Progress, silent
from . import detection
from .core.options import KEY_TYPES, Options, listed, option, shown
from .core.sinks import GraphSink, PairSink, Sink
from .core.stream import opened
from .formats import frames

FORMATS = tuple(detection.BY_NAME)

File = str | os.PathLike[str] | IO[bytes] | Any
"""A path, "-" for standard input, a binary file or a pandas DataFrame."""

_Result = TypeVar("_Result")


def read(
    file: File,
    *,
    format: str | None = None,
    source: str | int | None = None,
    target: str | int | None = None,
    reverse: bool = False,
    header: bool | None = None,
    keys: str | None = None,
    delimiter: str | None = None,
    encoding: str | None = None,
    sheet: str | int | None = None,
    relations: Sequence[str] | None = None,
    progress: Progress | None = None,
) -> Graph:
    """Read a graph from a path, "-" (standard input), a binary file or a pandas DataFrame.

    The file may be gzipped. What no option settles is detected, and the graph's ``description`` says how.

    - ``format``: one of ``FORMATS``.
    - ``source``, ``target``: the columns of a table, by name or by number from 1.
    - ``reverse``: turn every edge around.
    - ``header``: whether a table has a row of names.
    - ``keys``: "text", "int" or "uuid". By default text stays text, and typed sources keep their types.
    - ``delimiter``: one character, "tab" or "space".
    - ``encoding``: that of a text file without a byte-order mark.
    - ``sheet``: a workbook's sheet, by name or by number from 1.
    - ``relations``: the OBO relations that become edges, by default only "is_a".

    Raises ``InputError`` when the file is unreadable, malformed, ambiguous or past a limit.

    >>> import io
    >>> read(io.BytesIO(b"child,parent\\ncat,animal\\n")).edges
    [('animal', 'cat')]
    """
    chosen = (relations,) if isinstance(relations, str) else tuple(relations or ())
    options = Options(format, source, target, header, delimiter, encoding, sheet, chosen or None)
    sink = GraphSink(_checked("keys", keys, KEY_TYPES), reverse)
    return _fill(file, options, sink, progress or silent, sink.finish)


def read_pairs(
    file: File,
    *,
    format: str | None = None,
    source: str | int | None = None,
    target: str | int | None = None,
    reverse: bool = False,
    header: bool | None = None,
    keys: str | None = None,
    delimiter: str | None = None,
    encoding: str | None = None,
    sheet: str | int | None = None,
    progress: Progress | None = None,
) -> tuple[list[Any], list[Any]]:
    """The sources and the targets of a table, in file order and with repeats.

    The options are those of ``read``. A row with one end empty is an error, and an empty file has no pairs.
    """
    options = Options(format, source, target, header, delimiter, encoding, sheet)
    sink = PairSink(_checked("keys", keys, KEY_TYPES), reverse)
    return _fill(file, options, sink, progress or silent, lambda notes: (sink.sources, sink.targets))


def _fill(
    file: File, options: Options, sink: Sink, progress: Progress, finish: Callable[[list[str]], _Result]
) -> _Result:
    _checked("format", options.format, FORMATS)
    if frames.is_frame(file):
        _check_options(options, "a DataFrame", ("source", "target"))
        return finish(frames.read(file, options, sink, progress))
    with opened(file, progress) as stream:
        tables_only = isinstance(sink, PairSink)
        if not stream.head and not tables_only:
            raise InputError("it is empty; check the program that wrote it")
        found = detection.detect(stream, options, tables_only)
        if tables_only and not found.is_table:
            raise InputError(f"it is {found.name}, but pairs come from a table; save them as CSV")
        _check_options(options, found.name, ("format", *found.takes))
        name, *notes = found.read(stream, options, sink) or [found.name]
        return finish([name, *(["gzipped"] if stream.gzipped else []), *notes])


def _checked(name: str, value: str | None, allowed: tuple[str, ...]) -> str | None:
    if value is not None and value not in allowed:
        raise InputError(f"{option(name)} must be one of {listed(allowed)}, not {shown(value)}")
    return value


def _check_options(options: Options, what: str, takes: tuple[str, ...]) -> None:
    for name, value in asdict(options).items():
        if value is not None and name not in takes:
            raise InputError(f"{option(name)} does not apply to {what}; leave it out")
