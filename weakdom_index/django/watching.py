"""Keeping the project's graphs caught up, in all of its databases and tenants, from one thread."""

import logging
import threading
import time
from collections import defaultdict
from collections.abc import Collection, Iterator
from contextlib import contextmanager

from django.db import Error, connections

from ..store.frameworks import POLL_SECONDS, Watcher, logger
from .database import graphs_in
from .inventory import targets

_LISTING_SECONDS = 10.0  # between looks for new tenants and graphs
# With hundreds of tenants, these keep looking and polling to a small share of the time.
_REST_AFTER_LISTING, _REST_FOR_A_POLL_SECONDS = 10, 0.003

Place = tuple[str, str | None, frozenset[str]]
"""An alias, a tenant's schema, and the names of the graphs there."""


def watch(database: str | None, labels: Collection[str], stop: threading.Event) -> None:
    """Each place has a watcher, so one that fails does not hold up the others."""
    watchers: dict[Place, Watcher] = {}
    list_at = 0.0
    while not stop.is_set():
        if (started := time.monotonic()) >= list_at:
            try:
                places = _places(database, labels)
                watchers = {place: watchers.get(place) or _watcher(place, stop) for place in places}
            except Error as error:
                logger.error("cannot list the graphs: %s", error)
            list_at = started + max(_LISTING_SECONDS, _REST_AFTER_LISTING * (time.monotonic() - started))
        for (_, schema, _), watcher in watchers.items():
            with _logging_for(schema):
                watcher.step()
        for connection in connections.all(initialized_only=True):
            if connection.errors_occurred:  # elsewhere, Django does this between requests
                connection.close_if_unusable_or_obsolete()
        stop.wait(max(POLL_SECONDS, _REST_FOR_A_POLL_SECONDS * len(watchers)))


def _places(database: str | None, labels: Collection[str]) -> list[Place]:
    names = defaultdict(set)
    for target in targets(database):
        if not labels or target.label in labels:
            names[target.alias, target.schema].add(target.name)
    return [(alias, schema, frozenset(found)) for (alias, schema), found in names.items()]


def _watcher(place: Place, stop: threading.Event) -> Watcher:
    alias, schema, names = place
    with _logging_for(schema):
        logger.info("watching %s in the database %r", ", ".join(sorted(names)), alias)
    return graphs_in(alias, schema).watcher(names, stop)


@contextmanager
def _logging_for(schema: str | None) -> Iterator[None]:
    """All tenants' graphs have the same names, so each message says whose it is."""

    def name_tenant(record: logging.LogRecord) -> bool:
        if schema is not None:
            record.msg, record.args = f"{schema}: {record.getMessage()}", ()
        return True

    logger.addFilter(name_tenant)
    try:
        yield
    finally:
        logger.removeFilter(name_tenant)
