"""The user's tables in the stored databases, and how each is attached.

Nodes are numbers, which each table turns into its own kind of key. An edge leads to a higher number.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import UTC, datetime
from uuid import UUID

import networkx as nx
import sqlalchemy as sa

import weakdom_index as wd

NUMBERS = range(1, 21)
TREE = [(None, 1), (None, 13), *((node // 2, node) for node in range(2, 13))]
DAG = [(u, v) for u, v in TREE if u] + [(3, 4), (5, 9), (6, 11), (7, 12)]
FOR_EVER = datetime(2999, 12, 31, tzinfo=UTC)
READER = "stored_reader"  # the role that the dumps grant to

KEYS = {
    "int": (int, [sa.Integer]),
    "text": ("0{}".format, [sa.Text]),
    "uuid": (lambda number: UUID(int=number), [sa.Uuid]),
    "bytes": (lambda number: bytes([0, number]), [sa.LargeBinary]),
    "tenant": (lambda number: ("acme", number), [sa.Text, sa.Integer]),
    "typed": (lambda number: ("group" if number < 7 else "user", number), [sa.Text, sa.Integer]),
    "ids": (lambda number: number if number < 7 else f"u{number}", []),  # of groups, and then of users
    "kinds": (lambda number: ("group", number) if number < 7 else ("user", f"u{number}"), [sa.Text, sa.Text]),
}
"""For each kind of key, the key of a number and the types of its parts."""


def parts(key):
    return key if isinstance(key, tuple) else (key,)


@dataclass(frozen=True)
class Attached:
    """``removal`` is what ``remove_edges`` does to a row: "deletes", "unlinks", "marks" or "refuses"."""

    name: str
    state: str  # "built", "pending", "unbuilt", or "broken" if a write has passed its triggers by
    removal: str
    columns: Callable[[], list]
    options: dict = field(default_factory=dict)
    keys: str = "int"
    source: tuple = ("s",)
    target: tuple = ("t",)
    left_out: dict = field(default_factory=dict)  # values that take a row out of the filter
    postgres_only: bool = False
    table_options: dict = field(default_factory=dict)

    @property
    def table(self):
        return sa.Table(
            self.name, sa.MetaData(), *self.columns(), schema=self.options.get("schema"), **self.table_options
        )

    @property
    def tables(self):
        return [self.table]

    @property
    def where(self):
        given = self.options.get("where", {})
        return {name: values if isinstance(values, list) else [values] for name, values in given.items()}

    @property
    def is_tree(self):
        return self.removal == "unlinks"

    def key(self, number):
        return KEYS[self.keys][0](number)

    def attach(self, store, **more):
        source, target = (end if len(end) > 1 else end[0] for end in (self.source, self.target))
        return store.attach(self.name, self.name, source, target, **self.options, **more)

    def ends(self, source, target):
        """The values of the key columns. With None for ``source``, they are those of a root."""
        own = dict(zip(self.target, parts(self.key(target)), strict=True))
        if source is None and self.options.get("self_loops") != "ignore":
            return {self.source[-1]: self.options.get("no_parent")} | own
        return dict(zip(self.source, parts(self.key(source or target)), strict=True)) | own

    def insert(self, source, target):
        passing = {name: values[target % len(values)] for name, values in self.where.items()}
        return self.table.insert().values(self.ends(source, target) | passing)

    def link(self, source, target):
        """A statement that gives a node of the table a parent, which in a tree is its only one."""
        if not self.is_tree:
            return self.insert(source, target)
        table = self.table
        own = table.c[self.target[-1]] == parts(self.key(target))[-1]
        return table.update().where(own).values(self.ends(source, target))

    def cut(self, source, target):
        """A statement that takes an edge away: by the filter if there is one, else by its row."""
        if self.is_tree:
            return self.link(None, target)
        table = self.table
        statement = table.update().values(self.left_out) if self.left_out else table.delete()
        return statement.filter_by(**self.ends(source, target))

    def read(self, connection):
        """The graph that the table holds, on numbers."""
        table, graph = self.table, nx.DiGraph()
        numbers = {parts(self.key(number)): number for number in NUMBERS}
        passes = [sa.or_(*(table.c[name] == v for v in values)) for name, values in self.where.items()]
        for row in connection.execute(table.select().where(*passes)).mappings():
            source, target = (numbers.get(tuple(row[c] for c in end)) for end in (self.source, self.target))
            graph.add_node(target)
            if source not in (None, target):
                graph.add_edge(source, target)
        return graph


@dataclass(frozen=True)
class Linked:
    """A graph over several tables. ``place`` gives the number of the link that holds an edge."""

    name: str
    state: str
    links: tuple[Attached, ...]
    place: Callable[[int, int], int]
    options: dict = field(default_factory=dict)
    keys: str = "int"
    removal = "refuses"
    is_tree = postgres_only = False
    left_out = table_options = None

    @property
    def tables(self):
        return [link.table for link in self.links]

    def key(self, number):
        return KEYS[self.keys][0](number)

    def attach(self, store, **more):
        links = [wd.Link(link.name, "s", "t", **link.options) for link in self.links]
        return store.attach(self.name, links, **self.options, **more)

    def insert(self, source, target):
        return self.links[self.place(source, target)].insert(source, target)

    link = insert

    def cut(self, source, target):
        return self.links[self.place(source, target)].cut(source, target)

    def read(self, connection):
        return nx.compose_all(link.read(connection) for link in self.links)


def link(name, columns, keys="int", **options):
    return Attached(name, "", "refuses", columns, options, keys)


def pair(key_type=sa.Integer, **others):
    types = {"s": key_type, "t": key_type} | others
    return lambda: [sa.Column(name, kind) for name, kind in types.items()]


def numbered(**others):
    return lambda: [sa.Column("id", sa.Integer, primary_key=True), *pair(**others)()]


def unique(**others):
    return lambda: [*pair(**others)(), sa.UniqueConstraint("s", "t")]


def tree(nullable, *shared):
    return lambda: [
        *(sa.Column(name, sa.Text, primary_key=True) for name in shared),
        sa.Column("t", sa.Integer, primary_key=True, autoincrement=False),
        sa.Column("s", sa.Integer, nullable=nullable, index=True),
        sa.Column("title", sa.Text),
    ]


ATTACHED = [
    Attached("plain", "built", "deletes", pair()),
    Attached("stamped", "built", "deletes", numbered(created_at=sa.DateTime)),
    Attached("misjudged", "built", "refuses", numbered(candidate_notes=sa.Text)),
    Attached("annotated", "pending", "refuses", numbered(notes=sa.Text)),
    Attached("said_edges", "built", "deletes", numbered(notes=sa.Text), {"rows": "edges"}),
    Attached("said_nodes", "pending", "unlinks", pair(notes=sa.Text), {"rows": "nodes"}),
    Attached("parents", "unbuilt", "unlinks", tree(True)),
    Attached("zero_root", "pending", "unlinks", tree(False), {"no_parent": 0, "guard_cycles": True}),
    Attached("own_root", "built", "unlinks", tree(False), {"self_loops": "ignore"}),
    Attached("guarded", "unbuilt", "deletes", unique(), {"guard_cycles": True}),
    Attached("uuids", "pending", "deletes", unique(key_type=sa.Uuid), {"keys": "uuid"}, "uuid"),
    Attached("blobs", "built", "deletes", pair(sa.LargeBinary), keys="bytes"),
    Attached(
        "filtered",
        "pending",
        "deletes",
        pair(sa.Text, kind=sa.Text),
        {"where": {"kind": ["is_a", "it's part", None]}},
        "text",
        left_out={"kind": "other"},
    ),
    Attached(
        "flagged",
        "built",
        "refuses",
        pair(active=sa.Boolean, tier=sa.Enum("gold", "tin", name="tier")),
        {"where": {"active": True, "tier": "gold"}},
        left_out={"tier": "tin"},
    ),
    Attached(
        "hard_deleted",
        "unbuilt",
        "deletes",
        pair(valid_to=sa.DateTime(timezone=True)),
        {"where": {"valid_to": FOR_EVER}, "soft_delete": False},
        left_out={"valid_to": FOR_EVER.replace(year=2020)},
    ),
    Attached(
        "soft_deleted",
        "pending",
        "marks",
        unique(deleted_at=sa.DateTime),
        {"where": {"deleted_at": None}, "soft_delete": True},
        left_out={"deleted_at": datetime(2020, 1, 1)},
    ),
    Attached(
        "marked",
        "built",
        "marks",
        unique(state=sa.Text),
        {"where": {"state": "live"}, "soft_delete": {"state": "gone"}, "guard_cycles": True},
        left_out={"state": "gone"},
    ),
    Attached(
        "tenants",
        "pending",
        "unlinks",
        tree(False, "tenant"),
        {"no_parent": -1, "guard_cycles": True},
        "tenant",
        ("tenant", "s"),
        ("tenant", "t"),
    ),
    Attached(
        "members",
        "built",
        "deletes",
        pair(s_type=sa.Text, t_type=sa.Text),
        keys="typed",
        source=("s_type", "s"),
        target=("t_type", "t"),
    ),
    Attached("decimals", "built", "deletes", pair(sa.Numeric(12, 0)), postgres_only=True),
    Attached(
        "elsewhere",
        "pending",
        "deletes",
        pair(sa.String(8, collation="C")),
        {"schema": "app"},
        "text",
        postgres_only=True,
    ),
    Attached(
        "partitioned",
        "pending",
        "deletes",
        pair(),
        postgres_only=True,
        table_options={"postgresql_partition_by": "RANGE (t)"},
    ),
]

SINCE_0003 = [
    Attached("broken", "broken", "deletes", pair()),
    Attached("counted", "built", "deletes", pair()),
    Linked(
        "two_tables",
        "built",
        (link("to_even", pair()), link("to_odd", pair(), no_parent=0, self_loops="ignore")),
        lambda source, target: target % 2,
    ),
    Linked(
        "access",
        "pending",
        (
            link("subgroup", pair(), "ids", kinds=("group", "group")),
            link("joined", pair(t=sa.Text, how=sa.Text), "ids", kinds=("group", "user"), where={"how": "in"}),
            link("deputy", pair(sa.Text), "ids", kinds=("user", "user")),
        ),
        lambda source, target: (source >= 7) + (target >= 7),
        {"guard_cycles": True},
        "kinds",
    ),
]
