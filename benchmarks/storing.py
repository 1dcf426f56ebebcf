"""From a file to a stored index with ``weakdom build --effort fast``, and back into memory."""

import subprocess
import sys
from collections.abc import Iterator
from contextlib import closing
from functools import partial
from pathlib import Path

import weakdom_index as wd

from .database import KINDS, Client, sandbox
from .support import folder_parser, in_new_process, peak_megabytes, print_table, timed

GRAPHS = ["go-full", "git-commits", "uniprot-1600k"]


def rebuild(url: str) -> tuple[float, int]:
    with wd.connect(url) as store:
        return timed(partial(store["g"].build, fresh=True))[0], peak_megabytes()


def rows(folder: Path, names: list[str]) -> Iterator[list[object]]:
    for kind in KINDS:
        for name in names:
            file = next(folder.glob(f"{name}.*"))
            with sandbox(kind) as db, closing(Client(db)) as client:
                command = [sys.executable, "-m", "weakdom_index", "build", "g", file, "--effort", "fast"]
                seconds, _ = timed(
                    partial(subprocess.run, [*command, "--db", db.url], check=True, capture_output=True)
                )
                size, graph = client.used_bytes() / 1e6, db.store["g"]
                loading, _ = timed(graph.load)
                yield [
                    kind,
                    name,
                    graph.status().nodes,
                    seconds,
                    size,
                    loading,
                    *in_new_process(rebuild, db.url),
                ]


def main() -> None:
    arguments = folder_parser(__doc__).parse_args()
    heads = ["nodes", "file to index, s", "MB with edges", "load, s", "build, s", "its peak MB"]
    print_table(["database", "graph", *heads], rows(arguments.folder, arguments.only or GRAPHS), 2)


if __name__ == "__main__":
    main()
