"""A process that runs a subject's cases under one version of the package, a step at a time.

Nothing here may import the package, since ``serve`` must first choose the version.
"""

import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from importlib import import_module
from multiprocessing import get_context
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any, NamedTuple

from ..common.cases import Timed
from ..common.timing import timed


class Run(NamedTuple):
    seconds: float
    answer: object


def serve(pipe: Connection, package: Path, subject: str, options: list[str]) -> None:
    """Answers "next" with a case less its job, or None at the end, and "run" with a Run or an error."""
    sys.path.insert(0, str(package))
    sys.argv[0] = f"python -m benchmarks compare commit COMMIT {subject}"
    assert Path(import_module("weakdom_index").__path__[0]).parent == package
    with closing(import_module(f"benchmarks.{subject}.cases").cases(options)) as cases:
        for request in iter(pipe.recv, "stop"):
            if request == "next":
                case = next(cases, None)
                pipe.send(case._replace(job=None) if isinstance(case, Timed) else case)
                continue
            try:
                pipe.send(Run(*timed(case.job)))
            except Exception as error:
                pipe.send(repr(error))


class Worker:
    def __init__(self, pipe: Connection) -> None:
        self._pipe = pipe

    def ask(self, request: str) -> Any:
        try:
            self._pipe.send(request)
            return self._pipe.recv()
        except (EOFError, ConnectionError):
            sys.exit("The cases ended early.")


@contextmanager
def worker(package: Path, subject: str, options: list[str]) -> Iterator[Worker]:
    context = get_context("spawn")
    ours, theirs = context.Pipe()
    process = context.Process(target=serve, args=(theirs, package, subject, options))
    process.start()
    theirs.close()
    try:
        yield Worker(ours)
    finally:
        with suppress(ConnectionError):
            ours.send("stop")
        process.join()
