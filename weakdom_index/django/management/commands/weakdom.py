"""``manage.py weakdom``: looking after the index of every Hierarchy, in every tenant."""

import json
import logging
import signal
import threading
from argparse import ArgumentParser
from collections.abc import Callable, Mapping
from dataclasses import asdict
from typing import Any, NamedTuple

from django.core.management import BaseCommand, CommandError
from django.db import connections

from ....errors import WeakdomError
from ....store.frameworks import Graph, Status, logger
from ...database import find_graph, forget_graphs
from ...inventory import Target, targets
from ...tenants import as_tenant
from ...watching import watch

# The options of StoredGraph.build, each with its type and its help.
_SETTINGS: dict[str, tuple[type, str]] = {
    "dimensions": (int, "from 1 to 8; at first 4"),
    "effort": (str, "fast, balanced (at first), thorough or exact"),
    "cycles": (str, "error (at first), or condense to allow cycles"),
    "seed": (int, "the seed of the search; at first 0"),
    "span_budget": (float, "spans allowed for each node and edge; at first 16"),
    "time_limit": (float, "stop searching after this many seconds"),
    "objective": (str, "fips (at first), or nodes for the fewest nodes in fips"),
    "threads": (int, "by default, one for each core"),
}
_SWITCHES = {
    "if_due": "build only where queries have slowed",
    "if_stale": "build only where something has changed",
    "fresh": "do not start from the previous coordinates",
}


class _Report(NamedTuple):
    words: str
    facts: dict[str, Any]
    problems: list[str]


class Command(BaseCommand):  # type: ignore[misc]
    help = "Look after the index of each Hierarchy, as in: manage.py weakdom catch-up"

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("action", choices=[*_ACTIONS, "watch"])
        parser.add_argument("labels", nargs="*", help="such as files.Folder.tree; by default, all")
        parser.add_argument("--all", action="store_true", help="the same as giving no labels")
        parser.add_argument(
            "--database", choices=tuple(connections), help="by default, where each model is written"
        )
        parser.add_argument("--json", action="store_true", help="print a list, with an object for each graph")
        parser.add_argument(
            "--verbose", action="store_const", dest="verbosity", const=2, help="let watch report each patch"
        )
        building = parser.add_argument_group("options of build")
        for name, text in _SWITCHES.items():
            building.add_argument(_flag(name), action="store_true", help=text)
        for name, (kind, text) in _SETTINGS.items():
            building.add_argument(_flag(name), *["-d"] * (name == "dimensions"), type=kind, help=text)

    def handle(self, action: str, labels: list[str], database: str | None, **options: Any) -> None:
        _check_usage(action, labels, options)
        chosen = _chosen(labels, database, with_undeclared=action == "drop")
        if action == "watch":
            self._watch(database, labels, options["verbosity"])
        else:
            self._run_once(_ACTIONS[action], chosen, options)

    def _watch(self, database: str | None, labels: list[str], verbosity: int) -> None:
        """Until Ctrl-C or SIGTERM."""
        handler, stop = logging.StreamHandler(self.stderr), threading.Event()
        handler.setFormatter(logging.Formatter("%(asctime)s %(levelname)s %(message)s"))
        logger.addHandler(handler)
        logger.setLevel([logging.WARNING, logging.INFO, logging.DEBUG][min(verbosity, 2)])
        numbers = (
            (signal.SIGINT, signal.SIGTERM) if threading.current_thread() is threading.main_thread() else ()
        )
        former = {number: signal.signal(number, lambda *_: stop.set()) for number in numbers}
        try:
            watch(database, labels, stop)
        except WeakdomError as error:
            raise CommandError(str(error)) from error
        finally:
            logger.removeHandler(handler)
            for number, action in former.items():
                signal.signal(number, action)

    def _run_once(
        self, action: Callable[..., _Report], chosen: list[Target], options: Mapping[str, Any]
    ) -> None:
        failed, objects = [], []
        for target in chosen:
            report = _run(action, target, options)
            failed += [f"{target}: {problem}" for problem in report.problems]
            place = {"name": target.name, "database": target.alias, "tenant": target.schema}
            objects.append(report.facts | place | {"problems": report.problems})
            if not report.problems and not options["json"] and options["verbosity"] >= 1:
                self.stdout.write(f"{target}: {report.words}")
        forget_graphs()
        if options["json"]:
            self.stdout.write(json.dumps(objects))
        if failed:
            raise CommandError("\n".join(failed))


def _flag(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def _check_usage(action: str, labels: list[str], options: Mapping[str, Any]) -> None:
    given = [name for name in _SWITCHES if options[name]]
    given += [name for name in _SETTINGS if options[name] is not None]
    if given and action != "build":
        raise CommandError(f"{_flag(given[0])} goes only with build; leave it out of {action}")
    if labels and options["all"]:
        raise CommandError("--all takes every hierarchy; leave out either it or the labels")
    if action == "watch" and options["json"]:
        raise CommandError("watch has no result to print; leave out --json")
    if action == "drop" and not labels:
        raise CommandError("name what to drop, as in: manage.py weakdom drop files.Folder.tree")


def _chosen(labels: list[str], alias: str | None, with_undeclared: bool) -> list[Target]:
    found = targets(alias, with_undeclared)
    known = dict.fromkeys(target.label for target in found)
    if unknown := [label for label in labels if label not in known]:
        raise CommandError(
            f"there is no hierarchy {unknown[0]}; the models have {', '.join(known) or 'none'}"
        )
    return [target for target in found if not labels or target.label in labels]


def _run(action: Callable[..., _Report], target: Target, options: Mapping[str, Any]) -> _Report:
    try:
        with as_tenant(target.alias, target.tenant):
            graph = find_graph(target.alias, target.name)
            report = action(graph, options)
    except WeakdomError as error:
        return _Report("", {}, [str(error)])
    if target.should_be_guarded and not graph.is_guarded and action is not _drop:
        report.problems.insert(0, "its guard against cycles is off; run `manage.py migrate`")
    return report


def _build(graph: Graph, options: Mapping[str, Any]) -> _Report:
    stored, phases = graph.stored, []
    if not options["if_stale"] or (status := stored.status()).stale:
        settings = {name: options[name] for name in (*_SETTINGS, "if_due", "fresh")}
        status = stored.build(progress=lambda phase, *_: phases.append(phase), **settings)
    return _of_status(status, rebuilt=bool(phases))


def _catch_up(graph: Graph, _: Mapping[str, Any]) -> _Report:
    return _of_status(graph.stored.catch_up())


def _status(graph: Graph, _: Mapping[str, Any]) -> _Report:
    return _of_status(graph.stored.status())


def _verify(graph: Graph, _: Mapping[str, Any]) -> _Report:
    problems = graph.stored.verify()
    return _Report("sound", {"ok": not problems}, problems)


def _drop(graph: Graph, _: Mapping[str, Any]) -> _Report:
    graph.drop()
    return _Report("dropped", {}, [])


def _of_status(status: Status, **more: Any) -> _Report:
    built = f"{status.nodes:,} nodes and {status.edges:,} edges indexed" if status.built else "not built"
    due = "a build is due" if status.rebuild_due else "no build is due"
    lines = [f"{built}; changes logged: {status.pending:,}; {due}", *status.advice]
    return _Report("\n  ".join(lines), asdict(status) | more, list(status.problems))


_ACTIONS = {"build": _build, "catch-up": _catch_up, "status": _status, "verify": _verify, "drop": _drop}
