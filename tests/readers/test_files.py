import bz2
import gzip
import io
import subprocess
import sys
import zipfile

import pytest

from weakdom_index.errors import InputError
from weakdom_index.readers import read
from weakdom_index.readers.core import limits

from .support import edges_of, file_of, refusal

PACKED = gzip.compress(b"a,b\n" * 50)

CAPPED = """
import resource, sys
from weakdom_index.errors import InputError
from weakdom_index.readers import read

used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + (300 << 20),) * 2)
try:
    read(sys.argv[1])
except InputError as error:
    print(error)
"""


def python(code, *arguments, stdin=b""):
    done = subprocess.run(
        [sys.executable, "-c", code, *arguments], input=stdin, capture_output=True, check=True
    )
    return done.stdout.decode().strip()


def test_standard_input_is_read_without_any_heavy_import():
    code = (
        "import sys; from weakdom_index.readers import read; "
        "print(read('-').edges, {'networkx', 'pandas', 'pyarrow', 'openpyxl', 'obonet'} & set(sys.modules))"
    )
    assert python(code, stdin=PACKED) == "[('a', 'b')] set()"


def test_a_file_that_gives_one_byte_at_a_time_is_read_and_left_open():
    class Trickle(io.BytesIO):
        def read(self, size):
            return super().read(min(size, 1))

    file = Trickle(PACKED)
    assert read(file).edges == [("a", "b")]
    assert not file.closed


def test_progress_ends_at_the_size_of_the_file(tmp_path):
    (tmp_path / "g").write_bytes(PACKED)
    calls = []
    read(tmp_path / "g", progress=lambda *call: calls.append(call))
    assert calls[-1] == ("reading", len(PACKED), len(PACKED))


def test_what_is_not_a_readable_file_is_explained(tmp_path):
    for file, words in [
        (tmp_path / "absent.csv", "absent.csv: no such file"),
        (tmp_path, "directory"),
        (io.StringIO("a,b"), "text mode"),
        ([("a", "b")], "cannot read a list"),
    ]:
        with pytest.raises(InputError, match=words):
            read(file)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "empty"),
        (b"# only this\n", "empty"),
        (PACKED[:-9], "gzip"),
        (PACKED[:-8] + bytes(8), "gzip"),
        (bz2.compress(b"a,b\n"), "decompress it first"),
        (b"\xd0\xcf\x11\xe0", "save it as plain .xlsx"),
    ],
    ids=range(6),
)
def test_damaged_and_foreign_files_are_explained(content, words):
    assert words in refusal(content)


def test_the_key_limit_counts_bytes():
    assert edges_of(f"a,{'é' * 500}\n") == {("a", "é" * 500)}
    assert "limit of 1,000 bytes" in refusal(f"a,{'é' * 500}x\n")


@pytest.mark.parametrize(
    ("limit", "content"),
    [("NODES", "a,b\nc,d\n"), ("FILE_BYTES", "a,b\n"), ("DOCUMENT_BYTES", '{"edges": []}')],
)
def test_large_limits_are_enforced(monkeypatch, limit, content):
    monkeypatch.setattr(limits, limit, 3)
    assert "limit of 3" in refusal(content)


def swollen(start, filler):
    """A gzip file of two gigabytes, made of repeated members."""
    return gzip.compress(start) + gzip.compress(filler * ((1 << 20) // len(filler))) * 2048


def swollen_workbook():
    file = file_of(b"")
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(40 << 20))
    return file.getvalue()


NUMBERS = b" ".join(b"%d" % number for number in range(50_000))
OVERSIZED = {
    "claimed nodes": (lambda: b"graph_for_greach\n2000000000\n0: #\n", "limit of 100,000,000"),
    "absent nodes": (lambda: b"graph_for_greach\n99999999\n0: #\n", "promises 99,999,999"),
    "endless line": (lambda: swollen(b"a,b\n", b"x"), "line 2 is longer"),
    "endless quote": (lambda: swollen(b'a,b\nb,"', b"x\n"), "line 2: a cell is longer"),
    "endless blanks": (lambda: swollen(b"a,b\n" * 300, b"\n"), "compressed size"),
    "endless json": (lambda: swollen(b'{"nodes": [', b"1,"), "compressed size"),
    "endless dot": (lambda: swollen(b"digraph {", b"a->b\n"), "compressed size"),
    "endless gml": (lambda: swollen(b"graph [", b"a 1\n"), "compressed size"),
    "endless records": (lambda: swollen(b"", b'{"from": 1, "to": 2}\n'), "compressed size"),
    "endless print": (lambda: swollen(b"from | to\n-----+---\n", b"a    | b\n"), "compressed size"),
    "endless dump": (lambda: swollen(b"", b"2\t|\t1\t|\tgenus\t|\n"), "compressed size"),
    "repeated key": (
        lambda: b"digraph {" + b"x" * 100_000 + b" -> {" + NUMBERS + b"}}",
        "limit of 1,000 bytes",
    ),
    "workbook": (swollen_workbook, "compressed size"),
}


@pytest.mark.skipif(sys.platform != "linux", reason="the cap is set through Linux's /proc and RLIMIT_AS")
@pytest.mark.parametrize("case", OVERSIZED)
def test_an_oversized_file_is_refused_under_a_memory_cap(tmp_path, case):
    make, words = OVERSIZED[case]
    (tmp_path / "graph").write_bytes(make())
    assert words in python(CAPPED, str(tmp_path / "graph"))
