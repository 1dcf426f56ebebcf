"""Tables in JSON: an array or lines of objects or of arrays, and what pandas' ``to_json`` writes."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial
from itertools import chain, islice
from typing import Any

from ...dag.column_names import usual_pairs
from ...errors import InputError
from ..core.keys import UNUSABLE, Place, numbered
from ..core.libraries import parsing
from ..core.options import Options, listed, option, shown
from ..core.sinks import PairSink, Sink
from ..tables import columns
from ..tables.batches import BATCH_ROWS, Batch, column_of
from ..tables.headers import Row
from ..tables.layout import SAMPLE_ROWS, shape_of
from ..tables.rows import Rows
from ..tables.values import text_of

_Part = tuple[list[Any], Place]
_APOC_FIELDS = {"type", "id", "labels", "label", "properties", "start", "end"}


def read(document: Any, options: Options, sink: Sink) -> list[str]:
    records, notes = _records_in(document, options)
    parts = (
        (records[start : start + BATCH_ROWS], numbered("record", start))
        for start in range(0, len(records), BATCH_ROWS)
    )
    return notes + _add(parts, records, options, sink)


def read_lines(blocks: Iterator[tuple[int, str]], options: Options, sink: Sink) -> list[str]:
    parts = (_parse_lines(first, block) for first, block in blocks if not block.isspace())
    first = list(islice(parts, 4))
    return _add(chain(first, parts), [record for records, _ in first for record in records], options, sink)


def _records_in(document: Any, options: Options) -> tuple[list[Any], list[str]]:
    if isinstance(document, list):
        return document, []
    if not isinstance(document, dict):
        raise InputError("the JSON is a single value; write a list of objects with a source and a target")
    if "@context" in document:
        raise InputError("it is RDF as JSON-LD; query the edges into a CSV file")
    names, rows = document.get("columns"), document.get("data")
    if (
        isinstance(names, list)
        and isinstance(rows, list)
        and all(isinstance(row, list) and len(row) == len(names) for row in rows)
    ):
        return [dict(zip(map(str, names), row, strict=True)) for row in rows], []
    values = list(document.values())
    lists = [name for name, value in document.items() if _is_records(value)]
    nested = [
        name
        for name, value in _inner(document).items()
        if _is_records(value) and list in map(type, value[0].values())
    ]
    if (
        nested
        and options.source is options.target is None
        and not any(usual_pairs(list(document[name][0])) for name in lists)
    ):
        raise InputError(
            f"its edges may be nested in the lists of {listed(nested)}; save them as CSV, as with jq"
        )
    if len(lists) == 1 and not usual_pairs(list(document)):
        return document[lists[0]], [f"under {shown(lists[0])}"]
    if usual_pairs(list(document)) and all(
        isinstance(value, dict) and value.keys() == values[0].keys() for value in values
    ):
        return [{name: column[row] for name, column in document.items()} for row in values[0]], []
    if values and not any(isinstance(value, dict | list) for value in values):
        return [document], []
    raise InputError(
        f"the JSON object, with {listed(document) or 'no names'}, is in no format that we read; "
        "write a list of objects with a source and a target, or networkx's node-link data"
    )


def _is_records(value: Any) -> bool:
    return isinstance(value, list) and bool(value) and isinstance(value[0], dict)


def _parse_lines(first: int, block: str) -> _Part:
    lines = block.split("\n")
    numbers = [number for number, line in enumerate(lines, first) if line.strip()]
    decode, records = json.JSONDecoder().decode, []
    try:
        with parsing("JSON"):
            for number in numbers:
                records.append(decode(lines[number - first].strip()))
    except InputError as error:
        raise InputError(f"line {numbers[len(records)]}: {error}") from None
    return records, lambda row: f"line {numbers[row]}"


def _add(parts: Iterable[_Part], first: list[Any], options: Options, sink: Sink) -> list[str]:
    """``first`` holds the records that show the columns."""
    if not first:
        if isinstance(sink, PairSink):
            return []
        raise InputError("it is an empty list; check the program that wrote it")
    if options.source is None and options.target is None and _is_apoc(first[0]):
        parts = ((list(map(_flattened, records)), place) for records, place in parts)
        first = [dict.fromkeys(("start", "end", "label"))]
        options = replace(options, source="start", target="end")
    add = _add_arrays if isinstance(first[0], list) else _add_objects
    return add(parts, first, options, sink)


def _is_apoc(record: Any) -> bool:
    """Whether a record is a node or an edge as Neo4j's APOC exports them."""
    if not isinstance(record, dict) or record.get("type") not in ("node", "relationship"):
        return False
    ends = [record[end] for end in ("start", "end") if end in record]
    return record.keys() <= _APOC_FIELDS and all(isinstance(end, dict) and "id" in end for end in ends)


def _flattened(record: Any) -> Any:
    if not _is_apoc(record):
        return record
    if record["type"] == "node":
        return {"start": None, "end": record.get("id")}
    return record | {end: record[end]["id"] for end in ("start", "end") if end in record}


def _check_types(records: list[Any], kind: type, place: Place) -> None:
    if set(map(type, records)) - {kind}:
        row = next(row for row, record in enumerate(records) if not isinstance(record, kind))
        what = "an array" if kind is list else "an object"
        raise InputError(f"{place(row)}: {shown(records[row])} is not {what}; write one for each edge")


def _add_objects(parts: Iterable[_Part], first: list[Any], options: Options, sink: Sink) -> list[str]:
    names = list(dict.fromkeys(chain.from_iterable(record for record in first if isinstance(record, dict))))
    inner = list(dict.fromkeys(chain.from_iterable(map(_inner, first[:SAMPLE_ROWS]))))
    if names and not usual_pairs(names) and options.source is None and options.target is None:
        # The names of an object have no order that could give the direction.
        raise InputError(
            f"cannot tell which two of the fields {listed(names + inner)} hold the edges; "
            f"choose them with {option('source')} and {option('target')}"
        )
    if chosen := [name for name in inner if name in (options.source, options.target, *(options.where or ()))]:
        names += [name for name in chosen if name not in names]
        parts = (
            ([_inner(each) | each if type(each) is dict else each for each in some], at) for some, at in parts
        )
    if not names:
        _check_types(first, dict, numbered("record"))
    rows = Rows(names, columns.choose(names, options), options, sink)
    # Writers leave out a null parent, but a record without another end is something else.
    needed = [at for at in rows.ends if at != rows.hierarchy.parent_column]
    for records, place in parts:
        _check_types(records, dict, place)
        rows.add(Batch(partial(_field, records, names, needed), place))
    return rows.close()


def _inner(record: Any) -> dict[str, Any]:
    """The fields of the objects within a record, under names such as ``fields.parent``."""
    held = [pair for pair in record.items() if isinstance(pair[1], dict)] if isinstance(record, dict) else []
    return {f"{outer}.{name}": value for outer, fields in held for name, value in fields.items()}


def _field(records: list[dict[str, Any]], names: list[str], needed: list[int], at: int) -> list[Any]:
    name = names[at]
    absent = f"{UNUSABLE}the record has no {shown(name)}; add it, or choose records with {option('where')}"
    missing = absent if at in needed else None
    return [record.get(name, missing) for record in records]


def _add_arrays(parts: Iterable[_Part], first: list[Any], options: Options, sink: Sink) -> list[str]:
    arrays = [record for record in first[:SAMPLE_ROWS] if isinstance(record, list)]
    # An object after the ends holds attributes, as in networkx's lists of edges.
    sample = [
        Row(n, ["" if isinstance(c, dict) else text_of(c) for c in cells])
        for n, cells in enumerate(arrays, 1)
    ]
    layout = shape_of(sample, None, options, "record")
    rows = Rows(layout.header.cells if layout.header else [""] * layout.width, layout.ends, options, sink)
    skipped = max(layout.first - 1, 0)
    for records, place in parts:
        _check_types(records, list, place)
        batch = Batch(partial(column_of, records), place)
        if wrong := [
            row for row, record in enumerate(records) if len(record) != layout.width and row >= skipped
        ]:
            raise InputError(
                f"{place(wrong[0])}: expected {layout.width} values but found {len(records[wrong[0]])}; "
                "write null for a missing one"
            )
        rows.add(batch.only([row >= skipped for row in range(len(records))]) if skipped else batch)
        skipped = max(skipped - len(records), 0)
    return [f"header in record {layout.header.number}" if layout.header else "no header", *rows.close()]
