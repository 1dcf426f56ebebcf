"""SQLite: conditions that find the rows which a REPLACE would delete from a table."""

import re
from itertools import groupby

from sqlalchemy import Connection

from ..base.statements import Statements, quote

_TOKEN = re.compile(
    r"""--[^\n]*|/\*.*?(?:\*/|\Z)|[xX]?'(?:[^']|'')*'|"(?:[^"]|"")*"|`(?:[^`]|``)*`|\[[^\]]*]|\w+|\s+|.""",
    re.DOTALL,
)


def conflicts(statements: Statements, connection: Connection, table: str) -> list[str]:
    """One condition for each unique key, on the table as ``wd_e`` and a trigger's NEW row."""
    columns = [row[0] for row in statements.run(connection, "inspection.columns", table=table, schema=None)]
    found = []
    if statements.run(connection, "inspection.has_rowid", table=table).scalar():
        taken = {column.lower() for column in columns}
        rowid = next((alias for alias in ("rowid", "_rowid_", "oid") if alias not in taken), "rowid")
        found.append(f"wd_e.{rowid} = NEW.{rowid}")
    keys = statements.run(connection, "inspection.unique_keys", table=table).all()
    for (_, sql, partial), parts in groupby(keys, lambda row: row[:3]):
        terms, predicate = _parse_index(sql) if sql else ([], [])
        conditions = []
        for place, (*_, column, collation) in enumerate(parts):
            if column is None:
                old, new = "".join(terms[place]), _on_new_row(terms[place], columns)
            else:
                old, new = f"wd_e.{quote(column)}", f"NEW.{quote(column)}"
            conditions.append(f"({old}) COLLATE {quote(collation)} = {new}")
        if partial:
            conditions += [f"({''.join(predicate)})", _on_new_row(predicate, columns)]
        found.append(" AND ".join(conditions))
    return found


def _parse_index(sql: str) -> tuple[list[list[str]], list[str]]:
    """The tokens of each indexed expression, and of the WHERE clause, of a CREATE INDEX statement."""
    tokens = [" " if token.startswith(("--", "/*")) else token for token in _TOKEN.findall(sql)]
    rest = iter(tokens[tokens.index("(") + 1 :])
    terms: list[list[str]] = [[]]
    depth = 0
    for token in rest:
        depth += (token == "(") - (token == ")")
        if depth < 0:
            break
        if depth == 0 and token == ",":
            terms.append([])
        elif depth > 0 or token.upper() not in ("ASC", "DESC"):
            terms[-1].append(token)
    predicate: list[str] = []
    for token in rest:
        if token == "." and predicate and not predicate[-1][0].isdigit() and _is_name(predicate[-1]):
            predicate.pop()  # the table's name, which the trigger knows by an alias
        elif predicate or token.strip():
            predicate.append(token)
    return terms, predicate[1:]


def _is_name(token: str) -> bool:
    return token[0] in '"`[_' or token[0].isalpha()


def _on_new_row(tokens: list[str], columns: list[str]) -> str:
    names = {
        (token[1:-1].replace(token[0] * 2, token[0]) if token[0] in '"`[' else token).lower()
        for token in tokens
    }
    row = [f"NEW.{quote(column)} AS {quote(column)}" for column in columns if column.lower() in names]
    return f"(SELECT {''.join(tokens)} FROM (SELECT {', '.join(row) or 1}))"
