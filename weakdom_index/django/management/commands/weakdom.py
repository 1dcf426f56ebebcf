"""``manage.py weakdom``: building and checking the index of every Hierarchy."""

from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand, CommandError
from django.db import connections, router

from ....errors import WeakdomError
from ....store.frameworks import Status
from ...database import find_graph, forget_graphs
from ...declaration import Declaration
from ...hierarchy import declarations


class Command(BaseCommand):  # type: ignore[misc]
    help = "Build, show or verify the index of each Hierarchy, as in: manage.py weakdom build --if-due"

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("action", choices=["build", "status", "verify"])
        parser.add_argument("labels", nargs="*", help="such as files.Folder.tree; by default, all")
        parser.add_argument("--if-due", action="store_true", help="build only where queries have slowed")
        parser.add_argument(
            "--database", choices=tuple(connections), help="by default, where each model is written"
        )

    def handle(
        self, action: str, labels: list[str], if_due: bool, database: str | None, **options: Any
    ) -> None:
        if if_due and action != "build":
            raise CommandError(f"--if-due goes only with build; leave it out of {action}")
        failed = []
        for declared in _chosen(labels, database):
            try:
                report, problems = _run(declared, database, action, if_due)
            except WeakdomError as error:
                report, problems = "", [str(error)]
            if problems:
                failed += [f"{declared.label}: {problem}" for problem in problems]
            elif options["verbosity"] >= 1:
                self.stdout.write(f"{declared.label}: {report}")
        forget_graphs()
        if failed:
            raise CommandError("\n".join(failed))


def _chosen(labels: list[str], alias: str | None) -> list[Declaration]:
    known = {each.label: each for each in declarations() if alias is None or each.belongs_in(alias)}
    if unknown := [label for label in labels if label not in known]:
        raise CommandError(
            f"there is no hierarchy {unknown[0]}; the models have {', '.join(known) or 'none'}"
        )
    return [known[label] for label in labels or known]


def _run(declared: Declaration, alias: str | None, action: str, if_due: bool) -> tuple[str, list[str]]:
    """A report, and what is wrong."""
    found = find_graph(alias or router.db_for_write(declared.model), declared.name)
    graph, problems = found.stored, []
    if declared.guard_cycles and not found.is_guarded:
        problems.append("its guard against cycles is off; run `manage.py migrate`")
    if action == "verify":
        return "sound", problems + graph.verify()
    status = graph.build(if_due=if_due) if action == "build" else graph.status()
    return _in_words(status), [*problems, *status.problems]


def _in_words(status: Status) -> str:
    built = f"{status.nodes:,} nodes and {status.edges:,} edges indexed" if status.built else "not built"
    due = "a build is due" if status.rebuild_due else "no build is due"
    lines = [f"{built}; changes logged: {status.pending:,}; {due}", *status.advice]
    return "\n  ".join(lines)
