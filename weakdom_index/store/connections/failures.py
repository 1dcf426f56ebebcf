"""A driver's errors as ours, each with its mend."""

import re

from ...errors import ConflictError, DamagedIndexError, GraphNotFound, StoreError
from .drivers import is_busy, sql_state

_CONFLICT_STATES = ("40001", "40P01")
_LOCK_TIMEOUT = "55P03"
# Queries on a dropped graph fail by these words, or by the loss of its functions.
_GRAPH_GONE = re.compile(r"weakdom: no graph|function \S*weakdom_g[0-9a-f]{12}_build\(.* does not exist")
_OBJECT_GONE = re.compile(
    r"(no such (table|index): |(relation|function) )\S*weakdom_(\w+$|.* does not exist)"
)
_TABLE_CHANGED = re.compile(
    r'weakdom repair|(no such table: |relation ")(?!.*weakdom_)(.*" does not exist|[^"]*$)|column:? wd_edge\.'
)
_MENDS = {
    "permission denied": "grant the role what docs/how-to/production.md lists",
    "disk is full": "free some space and try again",
    "not a database": "name a SQLite file or a database URL",
    "unable to open": "check that the file's folder exists and can be written",
    "readonly database": "make the file and its folder writable; to only read from a read-only folder, "
    "connect by the file's name, or first run PRAGMA journal_mode = DELETE on it",
    "statement timeout": "raise statement_timeout for this job, "
    "such as by options=-cstatement_timeout=0 in the URL",
    "pending trigger events": "commit the transaction's writes first, or run SET CONSTRAINTS ALL IMMEDIATE",
    "subqueries nested too deep": "SQLite 3.54 refuses a statement this large, so use 3.55 or later",
    "connection": "check that the server is running, and the URL",
}


class LockNotAvailable(ConflictError):
    """PostgreSQL gave up waiting for a lock."""


def translate(error: BaseException, place: object) -> StoreError:
    cause = str(error).strip().partition("\n")[0]
    state = sql_state(error)
    if state in _CONFLICT_STATES or is_busy(error):
        return ConflictError(f"another transaction was in the way ({cause}); roll back and try again")
    if state == _LOCK_TIMEOUT:
        return LockNotAvailable(f"another transaction holds a lock that we need ({cause}); try again later")
    if _GRAPH_GONE.search(cause):
        return GraphNotFound(f"the graph has been dropped from {place}, or replaced; open it again by name")
    if _OBJECT_GONE.search(cause):
        return DamagedIndexError(f"{place}: {cause}; run `weakdom repair --all`, or store.repair_all()")
    if _TABLE_CHANGED.search(cause):
        mend = (
            "" if "repair" in cause else "; the table has changed, so run `weakdom repair`, or store.repair()"
        )
        return DamagedIndexError(f"{place}: {cause}{mend}")
    mend = next((f"; {mend}" for sign, mend in _MENDS.items() if sign in cause), "")
    return StoreError(f"{place}: {cause}{mend}")
