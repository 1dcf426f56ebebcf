"""The two public readers."""

import os
from collections.abc import Callable, Mapping, Sequence
from typing import IO, Any, TypeVar

from ..dag.cycles import check_self_loops
from ..dag.graph import Graph
from ..dag.keys import as_table
from ..errors import InputError
from ..progress import Progress, silent
from . import detection
from .core.options import KEY_TYPES, TABLE_OPTIONS, Options, Where, listed, option, shown
from .core.sinks import GraphSink, PairSink, Sink
from .core.stream import opened
from .core.text import Text
from .formats import frames

FORMATS = tuple(detection.BY_NAME)

File = str | os.PathLike[str] | IO[bytes] | Any
"""A path, "-" for standard input, a binary file or a table in memory."""

_COLLECTIONS = (list, tuple, set, frozenset)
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
    where: Mapping[Any, Any] | None = None,
    no_parent: Any = None,
    self_loops: str = "error",
    label: str | None = None,
    progress: Progress | None = None,
) -> Graph:
    """Read a graph from a path, "-" (standard input), a binary file or a table in memory.

    The table may be of pandas, Polars, Arrow, DuckDB or any library that offers an Arrow stream. The file may
    be gzipped. What no option settles is detected, and the graph's ``description`` says how.

    - ``format``: one of ``FORMATS``.
    - ``source``, ``target``: the columns of a table, by name or by number from 1.
    - ``reverse``: turn every edge around.
    - ``header``: whether a table has a row of names.
    - ``keys``: "text", "int" or "uuid". By default text stays text, and typed sources keep their types.
    - ``delimiter``: one character, "tab" or "space".
    - ``encoding``: that of a text file without a byte-order mark.
    - ``sheet``: a workbook's sheet, by name or by number from 1.
    - ``relations``: the relations of an ontology or an SPDX file that become edges, instead of "is_a" or the
      dependencies.
    - ``where``: maps columns to a value, or a list of values, that a row must have. None stands for NULL,
      which is an empty cell or a null marker. Other rows are left out. The attributes of edges in GraphML,
      GML and node-link JSON count as columns.
    - ``no_parent``: the value in the source column that marks a root, whose row only declares its node.
    - ``self_loops``: "error" keeps an edge from a node to itself, as a cycle. With "ignore" it only
      declares the node.
    - ``label``: the attribute of a node to take as its key, in a format whose nodes have attributes.

    Raises ``InputError`` when the file is unreadable, malformed, ambiguous or past a limit.

    >>> import io
    >>> read(io.BytesIO(b"child,parent\\ncat,animal\\n")).edges
    [('animal', 'cat')]
    """
    chosen = (relations,) if isinstance(relations, str) else tuple(relations or ()) or None
    options = Options(
        format, source, target, header, delimiter, encoding, sheet, chosen, _filters(where), no_parent, label
    )
    check_self_loops(self_loops)
    if isinstance(no_parent, _COLLECTIONS):
        raise InputError(f"{option('no_parent')} takes one value, not {shown(no_parent)}")
    sink = GraphSink(_checked("keys", keys, KEY_TYPES), reverse, self_loops == "ignore")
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
    where: Mapping[Any, Any] | None = None,
    progress: Progress | None = None,
) -> tuple[list[Any], list[Any]]:
    """The sources and the targets of a table, in file order and with repeats.

    The options are those of ``read``. A row with one end empty is an error, and an empty file has no pairs.
    """
    options = Options(format, source, target, header, delimiter, encoding, sheet, where=_filters(where))
    sink = PairSink(_checked("keys", keys, KEY_TYPES), reverse)
    return _fill(file, options, sink, progress or silent, sink.finish)


def _fill(
    file: File, options: Options, sink: Sink, progress: Progress, finish: Callable[[list[str]], _Result]
) -> _Result:
    _checked("format", options.format, FORMATS)
    if (table := as_table(file)) is not None:
        options.check("a DataFrame", TABLE_OPTIONS)
        return finish(frames.read(table, options, sink, progress))
    with opened(file, progress) as stream:
        tables_only = isinstance(sink, PairSink)
        if not stream.head and not tables_only:
            raise InputError("it is empty; check the program that wrote it")
        found = detection.detect(stream, options, tables_only)
        if tables_only and not found.is_table:
            raise InputError(f"it is {found.name}, but pairs come from a table; save them as CSV")
        options.check(found.name, ("format", *found.takes))
        text = Text(stream, options.encoding) if "encoding" in found.takes else None
        name, *notes = found.read(text or stream, options, sink) or [found.name]
        return finish([name, *(["gzipped"] if stream.gzipped else []), *(text.notes if text else []), *notes])


def _filters(where: Mapping[Any, Any] | None) -> Where | None:
    if not isinstance(where, Mapping | None):
        raise InputError('where must map columns to values, as in where={"kind": "is_a"}')
    filters = {
        column: tuple(values) if isinstance(values, _COLLECTIONS) else (values,)
        for column, values in (where or {}).items()
    }
    for column, values in filters.items():
        if not values:
            raise InputError(f"where gives {shown(column)} no value; give it at least one")
    return filters or None


def _checked(name: str, value: str | None, allowed: tuple[str, ...]) -> str | None:
    if value is not None and value not in allowed:
        raise InputError(f"{option(name)} must be one of {listed(allowed)}, not {shown(value)}")
    return value
