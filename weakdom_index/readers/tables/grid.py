"""Splitting the lines of a printed table into cells, by its rule of dashes."""

import re
import unicodedata
from collections.abc import Callable
from itertools import accumulate, pairwise

SQLITE_WRAP = 60
"""The width at which sqlite3 breaks a cell."""

_BARS = "|│║"
_CORNERS = "+┌╔╭"
_JOINT = r"[+|\u2502\u2503\u250c-\u254b\u2551-\u2570]"
_DASHES = r":?[-─═=]++:?"
RULE = re.compile(
    rf" *+(?:{_JOINT} ?)?+{_DASHES}(?:(?: ?{_JOINT} ?| {{1,4}}+){_DASHES})++(?: ?{_JOINT})?+\s*+"
)


class Grid:
    """The columns, as a rule shows them."""

    def __init__(self, rule: str) -> None:
        self._rule = rule = rule.rstrip()
        self._spans = [match.span() for match in re.finditer(_DASHES, rule)]
        self.has_bars = re.search(_JOINT, rule) is not None
        self._has_sides = re.match(_JOINT, rule.lstrip()) is not None
        self.is_boxed = rule.lstrip()[0] in _CORNERS
        self._is_markdown = "|" in rule
        padding = 2 if self.has_bars else 0
        self.may_wrap = [
            at for at, (start, end) in enumerate(self._spans) if end - start - padding == SQLITE_WRAP
        ]

    def split(self, line: str) -> list[str] | None:
        if self.has_bars:
            bar = "|" if self._rule.isascii() else "│"
            cells = (line if bar == "|" else line.replace("║", bar)).strip().split(bar)
            if self._has_sides and not (cells[0] or cells[-1]):
                cells = cells[1:-1]
            elif self._has_sides and not self._is_markdown:
                return None
            if len(cells) == len(self._spans) and not (self._is_markdown and "\\|" in line):
                return list(map(str.strip, cells))
            if self._is_markdown and "\\|" in line:
                cells = re.split(r"(?<!\\)\|", re.sub(r"^\||(?<!\\)\|$", "", line.strip()))
                if len(cells) == len(self._spans):
                    return [cell.strip().replace("\\|", "|") for cell in cells]
        # Some programs pad by the number of characters, and others by their width.
        if line.isascii() or len(line) == len(self._rule):
            return self._cut(line.__getitem__)
        return self._cut(_by_width(line)) or self._cut(line.__getitem__)

    def _cut(self, part: Callable[[slice], str]) -> list[str] | None:
        for (_, end), (start, _) in pairwise(self._spans):
            gap = part(slice(end, start)).strip()
            if gap not in (tuple(_BARS) if self.has_bars else ("",)):
                return None
        first, end = self._spans[0][0], self._spans[-1][1]
        beyond = part(slice(end, None)).strip()
        if part(slice(first)).strip(_BARS + " ") or (beyond not in _BARS if self._has_sides else beyond):
            return None
        return [part(slice(*span)).strip() for span in self._spans]

    def is_continued(self, line: str) -> bool:
        """psql puts a + in the margin of a cell that goes on in the next line."""
        if "+" not in line or not self.has_bars or self._is_markdown:
            return "↵" in line
        part = line.__getitem__ if line.isascii() else _by_width(line)
        return any(
            part(slice(end - 1, end)) == "+" and not part(slice(end, end + 1)).strip(_BARS)
            for _, end in self._spans
        )


def _by_width(line: str) -> Callable[[slice], str]:
    """Slices a line by its columns on a terminal."""
    shown_at = [""] * (2 * len(line) + 1)
    widths = [
        0 if unicodedata.category(c) in ("Mn", "Me", "Cf") else 1 + (unicodedata.east_asian_width(c) in "WF")
        for c in line
    ]
    for character, width, at in zip(line, widths, accumulate(widths, initial=0), strict=False):
        shown_at[at if width else max(at - 1, 0)] += character
    return lambda span: "".join(shown_at[span])
