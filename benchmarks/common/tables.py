"""Results as Markdown tables."""

from collections.abc import Iterable, Sequence


def figure(value: float) -> str:
    """About three significant digits."""
    if 0 < value < 0.095:
        return f"{value:.2g}"
    return f"{value:,.0f}" if value >= 99.5 else f"{value:.1f}" if value >= 9.95 else f"{value:.2f}"


def print_table(heads: Sequence[str], rows: Iterable[Sequence[object]], text_columns: int = 1) -> None:
    """A Markdown table, a row at a time."""
    print(f"| {' | '.join(heads)} |")
    print("|" + "---|" * text_columns + "--:|" * (len(heads) - text_columns))
    for row in rows:
        cells = [figure(c) if isinstance(c, float) else f"{c:,}" if type(c) is int else str(c) for c in row]
        print(f"| {' | '.join(cells)} |", flush=True)
    print()
