"""Just enough reading of SQL to find the columns in an index or a trigger."""

import re
from collections.abc import Iterable

_TOKEN = re.compile(
    r"""--[^\n]*|/\*.*?(?:\*/|\Z)|[xX]?'(?:[^']|'')*'|"(?:[^"]|"")*"|`(?:[^`]|``)*`|\[[^\]]*]|\w+|\s+|.""",
    re.DOTALL,
)


def split(sql: str) -> list[str]:
    return [" " if token.startswith(("--", "/*")) else token for token in _TOKEN.findall(sql)]


def unquoted(token: str) -> str:
    return token[1:-1].replace(token[0] * 2, token[0]) if token[0] in '"`[' else token


def columns_in(tokens: Iterable[str], columns: Iterable[str]) -> list[str]:
    names = {unquoted(token).lower() for token in tokens}
    return [column for column in columns if column.lower() in names]


def parse_index(sql: str) -> tuple[list[list[str]], list[str]]:
    """The tokens of each indexed expression, and of the WHERE clause, of SQLite's CREATE INDEX."""
    tokens = split(sql)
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
