"""A subject's cases under an earlier commit and under the working tree, in turns.

Example: python -m benchmarks compare commit 0806945 store --databases sqlite

Times are the least of several rounds. It exits with 1 if answers differ or the working tree fails a case.
On a busy machine, hold the whole run to one core with `taskset -c 0`, or each version may get its own.
"""

import argparse
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from ..common.cases import Figure, Timed
from ..common.tables import print_table
from .installing import REPOSITORY, installed
from .worker import Run, Worker, worker

SUBJECTS = sorted(path.parent.name for path in Path(__file__).parents[1].glob("*/cases.py"))
# Rounds go on until both versions together have used SECONDS.
LEAST_ROUNDS, MOST_ROUNDS, SECONDS = 2, 15, 0.3


class Outcome(NamedTuple):
    name: str
    before: float | None
    now: float | None
    fault: str = ""


def take_turns(case: Timed, old: Worker, new: Worker) -> Outcome:
    name = f"{case.name}, ms"
    first = {side: side.ask("run") for side in (old, new)}
    if not isinstance(first[new], Run):
        return Outcome(name, None, None, f"FAILS: {first[new][:200]}")
    times = {side: [run.seconds] for side, run in first.items() if isinstance(run, Run)}
    for done in range(1, 1 if case.once else MOST_ROUNDS):
        if done >= LEAST_ROUNDS and sum(map(sum, times.values())) > SECONDS:
            break
        for side, spent in times.items():
            if not isinstance(run := side.ask("run"), Run):
                return Outcome(name, None, None, f"FAILS in a later round: {run[:200]}")
            spent.append(run.seconds)
    least = {side: 1e3 * min(spent) / case.calls for side, spent in times.items()}
    if old not in least:
        print(f"The commit cannot run {case.name!r}: {first[old][:100]}", file=sys.stderr)
        return Outcome(name, None, least[new])
    return Outcome(name, least[old], least[new], "ANSWERS DIFFER" * (first[old].answer != first[new].answer))


def outcomes(old: Worker, new: Worker) -> Iterator[Outcome]:
    while (before := old.ask("next")) is not None:
        now = new.ask("next")
        assert now.name == before.name, f"the versions disagree on the next case: {before.name}, {now.name}"
        if isinstance(now, Figure):
            yield Outcome(now.name, before.value, now.value)
        else:
            yield take_turns(now, old, new)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument(
        "--limit",
        nargs=2,
        type=float,
        metavar=("RATIO", "MS"),
        help="mark the cases that take over RATIO times the commit's time plus MS",
    )
    parser.add_argument("commit")
    parser.add_argument("subject", choices=SUBJECTS)
    parser.add_argument("options", nargs=argparse.REMAINDER, help="the subject's own; try --help there")
    arguments = parser.parse_args()
    faults: list[Outcome] = []

    def row(outcome: Outcome) -> list[object]:
        name, before, now, note = outcome
        if note:
            faults.append(outcome)
        if not before or now is None:
            return [name, "" if before is None else before, "" if now is None else now, "", note]
        if arguments.limit and not note:
            ratio, slack = arguments.limit
            note = "OVER" * (now > ratio * before + slack * name.endswith(", ms"))
        return [name, before, now, now / before, note]

    with (
        worker(installed(arguments.commit), arguments.subject, arguments.options) as old,
        worker(REPOSITORY, arguments.subject, arguments.options) as new,
    ):
        print_table(["case", arguments.commit, "working tree", "ratio", ""], map(row, outcomes(old, new)))
    sys.exit(bool(faults))
