"""JSON documents, and which of the two JSON formats one is in."""

import json

from ...errors import InputError
from ..core.libraries import parsing
from ..core.options import Options
from ..core.sinks import GraphSink
from ..core.stream import Stream
from ..core.text import Text
from . import dbt, node_link


def read(stream: Stream, options: Options, sink: GraphSink) -> list[str]:
    text = Text(stream, options.encoding)
    content = text.whole()
    with parsing("JSON"):
        document = json.loads(content)
    del content
    if not isinstance(document, dict):
        raise InputError(
            "the JSON is not an object; save it as networkx node-link data, or as a CSV of edges"
        )
    is_dbt = options.format == "dbt" if options.format else dbt.is_manifest(document)
    name, direction = (dbt if is_dbt else node_link).read(document, sink)
    return [name, *text.notes, direction]
