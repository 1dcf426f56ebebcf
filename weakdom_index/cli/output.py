"""Printing: results on standard output, and progress and warnings on standard error."""

import json
import re
import sys
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from ..progress import Progress, silent
from .keys import word

NO_GRAPHS = (
    "no graph is in reach; check the database (--db), on PostgreSQL also the schema and the search path, "
    "or attach or import a graph"
)

# Control characters, line separators, surrogates, and the marks that reorder the text around them.
_CONTROLS = "\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff"
_UNSAFE = re.compile(f"[{_CONTROLS}]")
_UNSAFE_IN_KEY = re.compile(rf"[\\{_CONTROLS}]")
# A spreadsheet may also split at commas and semicolons, trim spaces and take off quotes.
_FORMULA_START = re.compile(r"""((?:^|[,;])\s*+)([=+\-@"\uff1d\uff0b\uff0d\uff20])""")
_NEGATIVE_NUMBER = re.compile(r"-[0-9]+(?:\.[0-9]+)?")


def plain(value: object) -> str:
    """Text that takes one line and cannot steer a terminal."""
    return _UNSAFE.sub(_escape, str(value))


def escaped(key: object) -> str:
    """Like ``plain``, with backslashes doubled, so that no two keys print alike."""
    return _UNSAFE_IN_KEY.sub(_escape, word(key))


def cell(key: object) -> str:
    """Like ``escaped``, and with nothing that would start a formula in a spreadsheet."""
    text = escaped(key)
    if _FORMULA_START.search(text) is None or _NEGATIVE_NUMBER.fullmatch(text):
        return text
    return _FORMULA_START.sub(lambda match: match[1] + _by_code(match[2]), text)


def _escape(match: re.Match[str]) -> str:
    return repr(match[0])[1:-1]


def _by_code(character: str) -> str:
    return f"\\x{ord(character):02x}" if character.isascii() else f"\\u{ord(character):04x}"


def emit(lines: Iterable[str]) -> None:
    encoding = sys.stdout.encoding or "utf-8"
    sys.stdout.writelines(f"{line}\n".encode(encoding, "backslashreplace").decode(encoding) for line in lines)
    sys.stdout.flush()


def emit_json(value: Any) -> None:
    emit([json.dumps(value, default=word)])


def emit_keys(keys: Iterable[Any], as_json: bool) -> None:
    if as_json:
        emit_json(list(keys))
    else:
        emit(map(escaped, keys))


def emit_table(rows: list[tuple[str, str]]) -> None:
    width = max(len(label) for label, _ in rows)
    emit(f"{label:<{width}}  {plain(text)}" for label, text in rows)


def warn(kind: str, message: str) -> None:
    print(f"{kind}: {plain(message)}", file=sys.stderr)


def words_of(warning: Warning | str) -> str:
    return str(warning).removeprefix("weakdom: ")


@contextmanager
def plain_warnings() -> Iterator[None]:
    """Print each warning on one line, without the place in our code that raised it."""
    with warnings.catch_warnings():
        warnings.filterwarnings("always", "weakdom: ")
        warnings.showwarning = lambda message, *_, **__: warn("warning", words_of(message))
        yield


@contextmanager
def progress_bar() -> Iterator[Progress]:
    """A bar for the current phase, if standard error is a terminal."""
    if not sys.stderr.isatty():
        yield silent
        return
    from rich import console, progress

    columns = (
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.TaskProgressColumn(),
        progress.TimeElapsedColumn(),
    )
    with progress.Progress(*columns, console=console.Console(stderr=True), transient=True) as bar:

        def report(phase: str, done: int, total: int) -> None:
            if not bar.tasks or bar.tasks[0].description != phase:
                for task in bar.task_ids:
                    bar.remove_task(task)
                bar.add_task(phase, total=total or None)
            bar.update(bar.task_ids[0], completed=done, total=total or None)

        yield report
