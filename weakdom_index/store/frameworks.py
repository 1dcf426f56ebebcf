"""The one door through which a framework's layer reaches the store.

The framework lends its connections as a ``Host``. ``Graphs`` finds and attaches graphs there, and a ``Graph``
gives its questions as SQL for the framework's own query builder, with ``%s`` for each parameter.
"""

import threading
from collections.abc import Collection, Hashable, Mapping, Sequence
from copy import copy
from functools import cached_property
from typing import Any, NamedTuple

from .attached.description import schema_of
from .attached.request import Link, make_request
from .backend import backend_named
from .builds.status import Status, read_status
from .catalogue import attaching, catalogue, declared, upgrading
from .connections.hosted import Host, HostedDatabase, borrowing_engine
from .graph import StoredGraph
from .handle import Handle
from .model.definition import CYCLE_REFUSED
from .model.keys import to_json
from .model.ways import WAYS
from .queries import fills, lookups
from .queries.arguments import Arguments
from .queries.pages import ALL_ROWS
from .rendering.starts import Starts, one_start, selected_starts
from .rendering.statements import Fill
from .rendering.templates import fill_marks, mark
from .schema import formats
from .store import Store
from .watching import POLL_SECONDS, Watcher, logger

__all__ = [
    "CYCLE_REFUSED",
    "IS_LISTED",
    "NODE_COLUMN",
    "POLL_SECONDS",
    "Graph",
    "Graphs",
    "Host",
    "Link",
    "Origin",
    "Page",
    "Sql",
    "Status",
    "Store",
    "StoredGraph",
    "Watcher",
    "borrowing_engine",
    "can_nest",
    "id_column",
    "logger",
    "sliced",
]

Sql = tuple[str, Sequence[Any]]
"""Text and its parameters."""

NODE_COLUMN = "wd_key"
IS_LISTED = "{} IN (SELECT * FROM wd_wanted)"
"""The condition on a node that makes a Page's ``listed_rows``."""


class Origin(NamedTuple):
    """Where a listing starts. One of the three is given."""

    keys: Sequence[Hashable] = ()
    query: Sql | None = None  # of one column of keys, in parentheses
    expression: Sql | None = None  # for one key


class Page(NamedTuple):
    """A sliced statement of the user's, in the parts that the race of queries/pages.sql needs.

    Each of the three queries selects the ``columns``: an ``id_column`` for each part of a row's key, and then
    the NODE_COLUMN. ``identity`` is those values as a row, in terms of the statement itself.
    """

    identity: Sql
    columns: Sequence[str]
    end: int  # of the slice
    all_rows: Sql
    listed_rows: Sql
    listed_in_no_order: Sql


def id_column(place: int) -> str:
    return f"wd_id_{place}"


def can_nest(dialect: str, query: Sql) -> bool:
    """Whether the database could parse a race that holds this query."""
    return backend_named(dialect).printing.can_nest(query[0])


def sliced(query: Sql, start: int, end: int) -> Sql:
    """The ends are bound, as SQLite keeps a prepared race only by its text, and is slow to prepare one."""
    return f"{query[0]} LIMIT %s OFFSET %s", (*query[1], end - start, start)


class Graph:
    """A graph as it was when it was found. Only one that is on a single table can be asked questions here."""

    def __init__(self, handle: Handle, host: Host) -> None:
        self._handle, self._host = handle, host
        self._templates: dict[Hashable, list[str]] = {}
        self.name, self.home = handle.name, handle.schema
        self.is_guarded = handle.definition.guard_cycles
        self.tables = [(link.schema, link.table) for link in handle.definition.attachments]

    @cached_property
    def _asking(self) -> Handle:
        """The handle, with statements that never answer for another table than the framework means."""
        handle = copy(self._handle)
        handle.statements = handle.backend.printing.beside_bare_name(handle)
        return handle

    def is_outdated(self) -> bool:
        """Whether it must be found again before it is asked, as after it was dropped and attached again."""
        if not self._handle.backend.printing.NAMES_THE_ID:
            return False
        return not self._host.has_row(self._handle.statements.get("handle.definition").bare)

    @property
    def stored(self) -> StoredGraph:
        return StoredGraph(self._handle)

    def reaches(self, source: Hashable, target: Hashable) -> bool:
        return lookups.reaches(self._asking, source, target, missing_ok=True)

    def is_listed(
        self, key: Sql, origin: Origin, upward: bool, include_self: bool, max_depth: int | None
    ) -> Sql:
        """The condition that the origin leads to ``key``."""
        starts, given = self._starts(origin)
        limit = None if max_depth is None else mark("limit")
        fill = fills.listing(WAYS[upward], starts, include_self, limit, fills.Shown.of(self._handle, None))
        holes = {"starts": given, "limit": ("CAST(%s AS integer)", [max_depth])}
        return self._among(key, "listings.query", fill, holes)

    def is_on_page(self, page: Page, origin: Origin, upward: bool, include_self: bool) -> Sql:
        """Like ``is_listed``, but it may be false for rows that come after the page."""
        starts, given = self._starts(origin)
        fill = fills.race(WAYS[upward], starts, include_self, fills.Shown.of(self._handle, None))
        holes = {
            "starts": given,
            "columns": (", ".join(page.columns), ()),
            "wanted": ("CAST(%s AS bigint)", [min(page.end, ALL_ROWS)]),
            "all_rows": page.all_rows,
            "listed_rows": page.listed_rows,
            "listed_in_no_order": page.listed_in_no_order,
        }
        return self._among(page.identity, "pages.race", fill, holes)

    def _starts(self, origin: Origin) -> tuple[Starts, Sql]:
        """The starts with a mark, and what fills it. The text does not depend on the keys or their number."""
        handle, hole = self._handle, mark("starts")
        if origin.query is not None:
            return Arguments(handle).selected(hole), origin.query
        if origin.expression is not None:
            return one_start(handle.statements.keys.given([hole])), origin.expression
        spelled = [text for text in map(handle.codec.encode, origin.keys) if text is not None]
        if len(spelled) == 1:
            return one_start(handle.statements.keys.unspelled(hole)), ("%s", spelled)
        nodes = handle.statements.render("json_keys.nodes", {"array": hole})
        return selected_starts(nodes), ("%s", [to_json(spelled)])

    def _among(self, left: Sql, block: str, fill: Fill, holes: Mapping[str, Sql]) -> Sql:
        pieces, parameters = self._template(block, fill).copy(), list(left[1])
        for place in range(1, len(pieces), 2):
            pieces[place], more = holes[pieces[place]]
            parameters += more
        return f"{left[0]} IN ({''.join(pieces)})", tuple(parameters)

    def _template(self, block: str, fill: Fill) -> list[str]:
        """By turns, the escaped text between two marks and the name of a mark."""
        key = (block, *fill.items())
        if key not in self._templates:
            text = self._asking.statements.render(block, fill)
            escaped = fill_marks(text, "\0{}\0".format, lambda part: part.replace("%", "%%"))
            self._templates[key] = escaped.split("\0")
        return self._templates[key]

    def is_damaged(self) -> bool:
        return bool(read_status(self._handle).problems)

    def has_its_columns(self) -> bool:
        return declared.has_its_columns(self._handle)

    def repair(self) -> bool:
        """Returns whether it had need of that. Raises InputError if it is past repair."""
        if is_in_need := attaching.is_in_need(self._handle):
            attaching.repair(self._handle)
        return is_in_need

    def check_acyclic(self) -> None:
        """Raises CycleError."""
        declared.check_acyclic(self._handle)

    def with_guard(self, is_on: bool) -> "Graph":
        """Switch the guard against cycles on or off. It does not look at the rows that there are."""
        return Graph(declared.set_guard(self._handle, is_on), self._host)

    def drop(self) -> None:
        catalogue.drop(self._handle)


class Graphs:
    """The graphs in one of a framework's databases. ``schema`` is as for ``connect``."""

    def __init__(self, host: Host, schema: str | None) -> None:
        self._host, self._database = host, HostedDatabase(host, schema)
        self.store = Store(self._database)

    def has_tables(self) -> bool:
        """Whether ours are there, in any format."""
        with self._database.reading() as connection:
            return bool(formats.by_schema(connection, self._database.schema))

    def upgrade(self) -> None:
        upgrading.upgrade(self._database)

    def find(self, name: str) -> Graph | None:
        """The graph of this name, unless another schema's table now goes by the bare name of its table."""
        if (handle := catalogue.find(self._database, name)) is None:
            return None
        with self._database.reading() as connection:
            for link in handle.definition.attachments:
                if schema_of(connection, link.table) not in (link.schema, None):
                    return None
        return Graph(handle, self._host)

    def all(self) -> list[Graph]:
        return [Graph(catalogue.get(self._database, name), self._host) for name in self.store]

    def watcher(self, names: Collection[str], stop: threading.Event) -> Watcher:
        return Watcher(self._database, names, stop)

    def fit(self, name: str, link: Link, guard_cycles: bool, rows: str | None) -> tuple[Graph, str | None]:
        """Make the graph of this name be as declared. Also returns what was done, as in "attached"."""
        handle, deed = declared.fit(self._database, name, make_request(link, {}, guard_cycles, rows))
        return Graph(handle, self._host), deed
