import io

import pytest
from hypothesis import settings

from weakdom_index.errors import InputError
from weakdom_index.readers import read

seeded = settings(derandomize=True, deadline=None, max_examples=150, database=None)


def file_of(content, name=""):
    file = io.BytesIO(content.encode() if isinstance(content, str) else content)
    file.name = name
    return file


def graph_of(content, name="", **options):
    return read(file_of(content, name), **options)


def edges_of(content, name="", **options):
    return set(graph_of(content, name, **options).edges)


def frame_as(kind, frame):
    """What ``read`` takes for a DataFrame that is saved in some format."""
    if kind == "frame":
        return frame
    file = file_of(b"", f"table.{kind}")
    save = {"csv": frame.to_csv, "xlsx": frame.to_excel, "parquet": frame.to_parquet}[kind]
    save(file, index=False)
    file.seek(0)
    return file


def refusal(content, name="", **options):
    """The message with which some content is refused."""
    with pytest.raises(InputError) as caught:
        graph_of(content, name, **options)
    assert str(caught.value).isprintable()
    return str(caught.value)
