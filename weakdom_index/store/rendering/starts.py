"""The nodes at which a listing begins, in SQL: the templates' ``starts``."""

from typing import NamedTuple


class Starts(NamedTuple):
    """``table`` defines the table wd_keys in a WITH clause, and ``node`` is the node of one of its rows.

    They are kept apart so that the user's SELECT can stand first in a listing, nested as little as possible.
    """

    table: str
    node: str
    single: str | None = None  # the node, if there is known to be just one

    @property
    def many(self) -> bool:
        return self.single is None

    @property
    def query(self) -> str:
        """A query for the column node."""
        return f"WITH {self.table} SELECT {self.node} AS node FROM wd_keys"

    @property
    def array(self) -> str:
        """PostgreSQL: an array of the nodes."""
        return f"ARRAY({self.query})" if self.many else f"ARRAY[{self.single}]"


def one_start(node: str) -> Starts:
    return Starts(f"wd_keys(node) AS (SELECT {node})", "wd_keys.node", node)


def selected_starts(query: str) -> Starts:
    """From a query that has the column node."""
    return Starts(f"wd_keys AS ({query})", "wd_keys.node")
