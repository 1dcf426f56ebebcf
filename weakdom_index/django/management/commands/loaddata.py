"""``manage.py loaddata``, which lets a fixture pass through a cycle so long as it does not end in one."""

import io
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path
from typing import Any

from django.apps import apps
from django.core.management import find_commands
from django.db import IntegrityError, connections, transaction

from ....errors import CycleError
from ....store.frameworks import CYCLE_REFUSED
from ...database import graphs_in
from ...hierarchy import declarations


def _hidden_command() -> Any:
    """The one that Django would use if this app were not installed."""
    configs = list(apps.get_app_configs())
    later = configs[configs.index(apps.get_app_config("weakdom")) + 1 :]
    names = [each.name for each in later if "loaddata" in find_commands(str(Path(each.path, "management")))]
    return import_module(f"{[*names, 'django.core'][0]}.management.commands.loaddata").Command


class Command(_hidden_command()):  # type: ignore[misc]
    """Lifting a guard locks its table, so that is done only after a plain load has been refused."""

    def handle(self, *labels: str, **options: Any) -> Any:
        piped = sys.stdin.read() if "-" in labels else None
        try:
            with _input(piped):
                return super().handle(*labels, **options)
        except IntegrityError as error:
            if CYCLE_REFUSED not in str(error):
                raise
        with _input(piped), _guards_deferred(options["database"]):
            return super().handle(*labels, **options)


@contextmanager
def _input(text: str | None) -> Iterator[None]:
    original = sys.stdin
    if text is not None:
        sys.stdin = io.StringIO(text)
    try:
        yield
    finally:
        sys.stdin = original


@contextmanager
def _guards_deferred(alias: str) -> Iterator[None]:
    """It is one transaction, so no other writer ever finds a guard missing."""
    graphs = graphs_in(alias)
    found = {each: graphs.find(each.name) for each in declarations() if each.guard_cycles}
    guarded = {each: graph for each, graph in found.items() if graph is not None and graph.is_guarded}
    with transaction.atomic(alias):
        # PostgreSQL alters no table whose deferred checks have yet to run.
        connections[alias].check_constraints([declared.link.table for declared in guarded])
        lifted = {declared: graph.with_guard(False) for declared, graph in guarded.items()}
        yield
        for declared, graph in lifted.items():
            try:
                graph.with_guard(True).check_acyclic()
            except CycleError as error:
                complaint = declared.complaint_about(error.cycle)
                raise IntegrityError(f"The fixtures were rolled back. With them, {complaint}") from None
