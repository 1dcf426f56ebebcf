"""Times us beside rivals, any of which may be hopelessly slow, and holds the result to a limit."""

import argparse
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import AbstractContextManager, closing, contextmanager
from functools import partial
from itertools import pairwise
from math import inf
from threading import Event, Thread
from typing import Any, NamedTuple

import sqlalchemy as sa

from tests.databases import Sandbox

from ..common.tables import figure, print_table
from ..common.timing import timed
from .database import KINDS, Client, sandboxes

# PostgreSQL changes to a generic plan after five runs of a statement, so the later half comes after that.
ROUNDS = 14
# A job sits out once it has used this much, so that it leaves no cold caches to the quick ones.
SECONDS_FOR_A_JOB = 1.0
PATIENCE = 10.0

_JOIN = re.compile(r"JOIN (\w+) ON ([\w.]+ = [\w.]+)")
_LATERAL_JOIN = r"CROSS JOIN LATERAL (SELECT * FROM \1 WHERE \2 OFFSET 0) \1"

Job = Callable[[], object]
Times = dict[str, float]
NewDatabase = Callable[[], AbstractContextManager[tuple[Sandbox, Client]]]


class Limit(NamedTuple):
    """We may take ``ratio`` times the rival's time, plus ``milliseconds``."""

    ratio: float
    milliseconds: float = 0.0

    def used(self, ours: float, rival: float) -> float:
        """The share of the allowed time that we took."""
        return inf if ours == inf else ours / (self.ratio * rival + self.milliseconds / 1e3)

    def __str__(self) -> str:
        return f"{self.ratio:g} x" + (f" + {self.milliseconds:g} ms" if self.milliseconds else "")


class Result(NamedTuple):
    """Two times in seconds. A job that was stopped took forever."""

    case: str
    ours: float
    rival_name: str
    rival: float
    limit: Limit | None = None

    @property
    def ratio(self) -> object:
        return "" if inf in (self.ours, self.rival) else self.ours / self.rival

    @property
    def verdict(self) -> str:
        return "OVER" if self.limit and self.limit.used(self.ours, self.rival) > 1 else ""


def beside_best(case: str, times: Times, limit: Limit | None = None, calls: int = 1) -> Result:
    """Our time beside the quickest of the others, for jobs that each make ``calls`` operations."""
    best = min((name for name in times if name != "ours"), key=times.__getitem__)
    return Result(case, times["ours"] / calls, best, times[best] / calls, limit)


def milliseconds(seconds: float) -> str:
    return "stopped" if seconds == inf else figure(1e3 * seconds)


def within(client: Client, patience: float, job: Job) -> tuple[float, object]:
    """A job's time and answer. After ``patience`` seconds its SQL is interrupted and the time is infinite."""
    done, stopped = Event(), Event()

    def watch() -> None:
        # An interrupt that falls between two statements is lost, so it is repeated.
        while not done.wait(0.1 if stopped.is_set() else patience):
            stopped.set()
            client.interrupt()

    watcher = Thread(target=watch)
    watcher.start()
    try:
        return timed(job)
    except Exception:
        if not stopped.is_set():
            raise
        return inf, None
    finally:
        done.set()
        watcher.join()
        if stopped.is_set():
            client.connection.rollback()


def contest(client: Client, jobs: Mapping[str, Job], patience: float = PATIENCE) -> Times:
    """Each job's least time in the later half of its rounds. The jobs take turns, and must agree."""
    first = {name: within(client, patience, job) for name, job in jobs.items()}
    answers = {name: answer for name, (seconds, answer) in first.items() if seconds < inf}
    assert all(a == b for a, b in pairwise(answers.values())), f"the answers differ: {str(answers)[:1000]}"
    spent = {name: [seconds] for name, (seconds, _) in first.items()}
    for _ in range(ROUNDS - 1):
        for name, job in jobs.items():
            if sum(spent[name]) < SECONDS_FOR_A_JOB or (len(spent[name]) == 1 and name in answers):
                spent[name].append(within(client, patience, job)[0])
    return {name: min(times[len(times) // 2 :]) for name, times in spent.items()}


def in_each_form(client: Client, statements: Mapping[str, Any]) -> dict[str, Any]:
    """The statements, and on PostgreSQL each CTE again with joins that must look up one node at a time.

    Left to itself, the planner may read the whole table at every step, which no competent user would accept.
    """
    forms = dict(statements)
    for name, sql in statements.items():
        if client.postgres and isinstance(sql, str) and _JOIN.search(sql):
            forms[f"{name}, lateral"] = _JOIN.sub(_LATERAL_JOIN, sql)
    return forms


def asking(client: Client, statements: Mapping[str, str | sa.Executable]) -> dict[str, Job]:
    """A job for each statement. All go through SQLAlchemy, so that all pay for it alike."""
    return {
        name: partial(client.rows, sa.text(sql) if isinstance(sql, str) else sql)
        for name, sql in in_each_form(client, statements).items()
    }


def parser_of(description: str | None, nodes: int, nodes_help: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--databases", nargs="+", choices=KINDS, default=KINDS)
    parser.add_argument("--nodes", type=int, default=nodes, help=f"{nodes_help} (default: {nodes})")
    parser.add_argument(
        "--patience", type=float, default=PATIENCE, help="stop a statement after this many seconds"
    )
    return parser


def databases(kinds: Iterable[str]) -> Iterator[tuple[str, NewDatabase]]:
    """Each kind of database, with a maker of empty ones that come with a client."""

    @contextmanager
    def with_client(make: Callable[[], AbstractContextManager[Sandbox]]) -> Iterator[tuple[Sandbox, Client]]:
        with make() as db, closing(Client(db)) as client:
            yield db, client

    for kind in kinds:
        with sandboxes(kind) as make:
            yield kind, partial(with_client, make)


def print_results(results: Iterable[tuple[str, Result]]) -> None:
    """A table of results, each with its kind of database."""

    def row(kind: str, result: Result) -> list[object]:
        times = map(milliseconds, (result.ours, result.rival))
        return [
            kind,
            result.case,
            result.rival_name,
            *times,
            result.ratio,
            result.limit or "",
            result.verdict,
        ]

    rows = (row(*each) for each in results)
    print_table(["database", "case", "beside", "ours, ms", "that, ms", "ratio", "limit", ""], rows, 3)
