"""What the store needs of a database. The folders sqlite and postgresql each supply it.

Each part of a backend is a module there, named as its field of ``Backend`` is. Besides these, a backend
supplies every block of SQL that shared code names and no shared file defines.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass
from datetime import datetime
from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING, Any, Protocol
from uuid import UUID

from sqlalchemy import URL, Connection, Dialect, Engine, MetaData

from ..errors import InputError

if TYPE_CHECKING:
    from .attached.description import Column as UserColumn
    from .attached.description import Table
    from .attached.health import Health, Whereabouts
    from .builds.labels import Batch, Labels, PatchedSpans
    from .connections.lending import Connections
    from .contents.bulk import Column
    from .handle import Handle
    from .model.definition import Definition, FilterValue, Part
    from .model.ways import Way
    from .rendering.spelling import KeySql
    from .rendering.statements import Fill, Statements, Step

NAMES = ("sqlite", "postgresql")


class Sessions(Protocol):
    """Engines and transactions."""

    OLDEST_VERSION: tuple[int, ...]
    CAN_CANCEL: bool  # whether a statement can be cut short, at no greater loss than its connection
    SURVIVES_FORK: bool  # whether a child process may go on using a connection of the user's
    RETRIES_QUERIES: bool  # whether a query that met a conflict is worth asking again at once
    PAUSE_FOR_WRITERS: float  # the seconds between our transactions that let a waiting writer in

    def check_schema(self, name: object) -> None:
        """Refuse a name for the schema of our objects."""

    def with_driver(self, url: URL, is_async: bool) -> URL:
        """The URL with our choice of driver, if it names none."""

    def make_engine(self, url: URL, is_async: bool) -> Engine: ...

    def lender(self, engine: Engine, owned: bool) -> Connections: ...

    def shown(self, url: URL) -> str:
        """The database's name in a message."""

    def has_begun(self, connection: Connection) -> bool:
        """Whether the database has an open transaction, whatever SQLAlchemy believes."""

    def begin(self, connection: Connection, ours: bool) -> bool:
        """Make a transaction fit for writing. Returns whether that took a BEGIN of our own."""

    def prepare_own(self, connection: Connection) -> None:
        """Called before each write through an engine that we made."""

    def reading(self, connection: Connection) -> AbstractContextManager[None]:
        """Around queries on a connection that SQLAlchemy has in no transaction. It leaves none open."""

    def with_cursors(self, connection: Connection, ours: bool) -> AbstractContextManager[None]:
        """Around reads in bulk."""

    def one_snapshot(self, connection: Connection) -> AbstractContextManager[None]:
        """A transaction of ours that only reads, and whose statements all see the same moment."""

    def giving_way(self, connection: Connection, seconds: float) -> AbstractContextManager[None]:
        """Around DDL, which raises LockNotAvailable sooner than make others queue for longer."""

    def by_index(self, connection: Connection) -> AbstractContextManager[None]:
        """Around statements that must use an index, whatever the statistics say of a table's size."""

    def recoverable(self, connection: Connection) -> AbstractContextManager[None]:
        """Around queries whose failure must leave the transaction fit for use."""


class Rows(Protocol):
    """Many rows at once."""

    def read(self, connection: Connection, sql: str, batch: int) -> Iterator[list[Any]]: ...

    def insert(self, connection: Connection, schema: str, table: str, columns: dict[str, Column]) -> None: ...

    def first_hidden(self, handle: Handle, connection: Connection) -> str | None:
        """Called before a graph is read whole. It names a table in which this role cannot see every row."""

    def after_import(self, handle: Handle, connection: Connection) -> None: ...


class Spelling(Protocol):
    """Names, values and keys in SQL. rendering/spelling.py explains nodes, values and parts."""

    HYPHENATES_UUIDS: bool  # whether the text of a UUID always has hyphens
    EACH: Mapping[str, Sequence[Any]]  # what else a block's heading may say that it is made for each of

    def qualifier(self, schema: str) -> str | None:
        """The schema as it stands before a table's name, unquoted, or None if it never does."""

    def literal(self, value: FilterValue) -> str:
        """For DDL and printed statements, which can take no parameter."""

    def truth(self, holds: object) -> str: ...

    def for_driver(self, sql: str) -> str:
        """A rendered statement with the driver's own placeholders."""

    def exact(self, text: str) -> str:
        """Text that is compared byte by byte."""

    def text_of(self, value: str, kind: str, part: Part) -> str: ...

    def value_of(self, text: str, kind: str, part: Part) -> str: ...

    def binary(self, digits: str) -> str:
        """A literal for the bytes with these hexadecimal digits."""

    def json_string(self, text: str) -> str: ...

    def json_item(self, array: str, place: int) -> str: ...

    def keys(self, key_type: str | None, parts: Sequence[Part], held_as_text: bool = False) -> KeySql: ...

    def names(self, graph: Definition, home: str) -> dict[str, Any]:
        """What this database's blocks may use, besides the names that rendering/statements.py lists."""

    def step(self, statements: Statements, way: Way, node: str) -> Step: ...


class Schema(Protocol):
    """Our tables, and where they lie."""

    def declare(self) -> MetaData: ...

    def search_path(self, connection: Connection, own: str | None) -> list[str]: ...


class Routines(Protocol):
    """Triggers, functions and views, and the rights to all our objects."""

    SHARED_BLOCKS: tuple[str, ...]  # the files or blocks with the routines that all graphs share

    def own_blocks(self, graph: Definition) -> list[str]:
        """The files or blocks with a graph's own functions."""

    def prefixes(self, graph: Definition) -> list[str]:
        """How the names of a graph's routines begin. The first is that of its triggers."""

    def lock(self, connection: Connection) -> None: ...

    def as_owner(
        self, statements: Statements, connection: Connection, graph_id: int = 0
    ) -> AbstractContextManager[None]: ...

    def alone_on_path(self, connection: Connection, schema: str) -> AbstractContextManager[None]:
        """Around migrations, which name no schema."""

    def make_schema(self, statements: Statements, connection: Connection) -> bool:
        """Returns whether it was missing."""

    def set_rights(
        self,
        statements: Statements,
        connection: Connection,
        created: list[str],
        is_new: bool,
        is_own_schema: bool,
    ) -> None:
        """On the tables and views just ``created``, and on the schema if that ``is_new``."""

    def exposure(self, handle: Handle, connection: Connection) -> list[str]:
        """Advice about rights to our tables that are too wide or too narrow."""

    def install_shared(self, statements: Statements, connection: Connection) -> None: ...

    def install_functions(self, handle: Handle, connection: Connection) -> None: ...

    def by_prefix(self, statements: Statements, connection: Connection) -> dict[str, list[str]]:
        """The routines of all graphs, as ``drop`` takes them."""

    def drop(self, statements: Statements, connection: Connection, routines: list[str]) -> None: ...

    def redirect_former(self, handle: Handle, connection: Connection) -> None:
        """In an upgrade, keep the routines that an older release gave a graph working."""

    def drop_former(self, statements: Statements, connection: Connection) -> None:
        """After an upgrade, drop the shared routines that only older releases had."""


class Examining(Protocol):
    """The columns of a user's table."""

    NAMES_IGNORE_CASE: bool
    VALUES_TELL_TYPES: bool  # whether a column may hold values of other types than it declares

    def index_tokens(self, sql: str | None, terms: Sequence[str]) -> tuple[list[list[str]], list[str]]:
        """The tokens of an index's terms and of its predicate, from what description.indexes gives."""

    def unwatchable(self, connection: Connection, table: Table) -> str | None:
        """Why triggers would miss some of a table's writes, if they would."""

    def check_columns(self, columns: Sequence[UserColumn]) -> None:
        """Refuse one that triggers cannot read."""

    def key_parts(
        self,
        connection: Connection,
        table: Table,
        ends: tuple[UserColumn, UserColumn],
        wanted: str | None,
        marker: Any,
    ) -> list[tuple[str | None, Part]]:
        """For each column, its type of key if that can be told, and its form. Other types are refused."""

    def stored_text(self, column: UserColumn, value: UUID | datetime) -> str:
        """As SQLAlchemy would store the value."""

    def in_type_of(self, column: UserColumn, value: str | float) -> FilterValue:
        """A value of a filter, so that its literal means the same in a query and in a trigger."""

    def can_hold(self, connection: Connection, table: Table, column: UserColumn, value: FilterValue) -> bool:
        """False for a value of a filter that the database would take, though it is none of the column's."""

    def fixed_values(
        self,
        connection: Connection,
        table: Table,
        where: dict[str, list[FilterValue]],
        before: dict[str, list[FilterValue]],
    ) -> dict[str, list[FilterValue]]:
        """The values of a filter that sessions might read differently, spelled as all read them alike."""


class Triggers(Protocol):
    """The triggers on a graph's tables, and its seal."""

    KEEP_ID: bool  # whether a graph keeps its id when it is defined again on renamed tables or columns

    def install(self, handle: Handle, connection: Connection, thorough: bool) -> None:
        """Put the triggers on the tables and seal them.

        The caller must log a reset if writes may have been missed. Unless ``thorough``, triggers that are
        sound may be left as they are.
        """

    def abandon(self, handle: Handle, connection: Connection) -> None:
        """For a graph of an older format that is past repair, whose tables must stay writable."""

    def health(self, handle: Handle, connection: Connection) -> Health: ...

    def whereabouts(self, handle: Handle, connection: Connection, number: int) -> Whereabouts: ...

    def ordered_for_guard(self, handle: Handle, pairs: list[tuple[str, str]]) -> list[tuple[str, str]]:
        """New edges in an order in which the guard against cycles checks them quickly."""


class LabelRows(Protocol):
    """The rows that hold labels."""

    WIDEST_SPACING: int  # between a build's positions, and between its coordinates
    SPAN_COLUMNS: tuple[str, ...]  # the integers in a label, for each way, that repeat a part of its spans
    SWEPT: tuple[tuple[str, str], ...]  # each table and column by whose index a build's rows are deleted

    def row_count(self, labels: Labels) -> int:
        """A measure of the work of writing them."""

    def batches(self, labels: Labels, build: int, integer_keys: bool) -> Iterator[Batch]:
        """In the order of the main index."""

    def write(self, handle: Handle, connection: Connection, batch: Batch) -> int:
        """Returns about how many bytes the rows take."""

    def tidy(self, handle: Handle) -> None:
        """After a build has deleted the rows of the last, or catch-ups have left many dead rows."""

    def patch_spans(
        self, handle: Handle, connection: Connection, build: int, way: str, patched: list[PatchedSpans]
    ) -> list[dict[str, Any]]:
        """Write what of these spans lies outside the labels' own rows, and give the columns for the rest."""


class Writers(Protocol):
    """Transactions that write to the log beside ours."""

    OVERLAP: bool  # whether any can be open while one of ours writes

    def still_open(self, handle: Handle) -> set[str]: ...

    def stand_in(
        self, handle: Handle, connection: Connection, build: int, nodes: list[Any], edition: int
    ) -> None:
        """Mark new nodes on behalf of writers that saw no label for them in this ``edition``."""

    def set_horizon(self, handle: Handle, connection: Connection) -> None:
        """Tell queries which writers they must still look out for, after a build has gone into service."""


class Printing(Protocol):
    """SQL that becomes a part of the user's."""

    DIALECT: type[Dialect]
    NAMES_THE_ID: bool  # whether such SQL fails once its graph has been dropped and attached again

    def statements(self, handle: Handle, limit: str | None) -> dict[str, str]:
        """A plain statement for each question, for any client. ``limit`` is the greatest depth."""

    def embedded(self, handle: Handle, name: str, fill: Fill) -> tuple[str, str | None]:
        """A block for a SQLAlchemy expression, and any other form for a ``schema_translate_map``."""

    def beside_bare_name(self, handle: Handle) -> Statements:
        """For a framework that names the graph's table with no schema. They fail if that is another table."""

    def can_nest(self, sql: str) -> bool:
        """Whether this query of the user's can stand inside the race of a page."""


@dataclass(frozen=True, eq=False)
class Backend:
    name: str  # as SQLAlchemy calls the dialect
    sessions: Sessions
    rows: Rows
    spelling: Spelling
    schema: Schema
    routines: Routines
    examining: Examining
    triggers: Triggers
    labels: LabelRows
    writers: Writers
    printing: Printing


@cache
def backend_named(name: str) -> Backend:
    """It is imported by name, since a backend is made of the very modules that ask for it."""
    if name not in NAMES:
        raise InputError(f"{name} databases are not supported; use SQLite or PostgreSQL")
    backend: Backend = import_module(f"{__package__}.{name}").BACKEND
    return backend


def backend_of(connection: Connection) -> Backend:
    return backend_named(connection.dialect.name)
