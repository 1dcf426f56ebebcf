"""Pictures of a drawing, through Matplotlib."""

from collections.abc import Mapping
from numbers import Integral
from typing import TYPE_CHECKING, Any

import numpy as np

from ..dag.arrays import Ints
from ..dag.graph import keys_of
from ..errors import InputError
from .drawn import Drawn
from .fips import bitsets
from .fips.counting import sample_fips

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Labels = bool | Mapping[Any, object] | None

MOST_LABELS = 50
MOST_FIPS = 200
MOST_EDGES = 10_000
_MOST_VECTOR_MARKS = 1000
_LABEL_LENGTH = 32

_NODE, _EDGE, _FIP, _REACHED, _QUADRANT = "#1b2a41", "#7d8896", "#d55e00", "#0072b2", "#e1eff9"
_LITERAL: dict[str, Any] = {"parse_math": False, "usetex": False}


def plot(
    drawing: Drawn,
    dimensions: tuple[int, int] = (0, 1),
    *,
    node: Any = None,
    labels: Labels = None,
    ax: "Axes | None" = None,
) -> "Axes":
    """Plot two dimensions of a drawing, with its edges and fips, and return the axes.

    ``node`` shades that node's quadrant and marks its descendants and fips. ``labels`` is True, False or a
    mapping from some nodes to their text; by default, keys are shown on up to 50 points. Past 10,000 edges
    or 200 fips, a sample is shown, and the legend says so. The nodes of a cycle share one point. The
    title gives ``drawing.fips``, which is a total weight if the nodes have weights.

    Without ``ax`` the figure is unknown to pyplot: save it with ``ax.figure.savefig(path)``. For a window,
    pass axes from ``pyplot.subplots()``.

    Raises NodeNotFound for an unknown node, and InputError for other bad arguments or without Matplotlib.
    """
    across, up = _check_dimensions(dimensions, drawing.layout.ranks.shape[1])
    points = drawing.layout.ranks[:, [across, up]]
    texts = _label_texts(drawing, labels)
    corner = None if node is None else _point_of(drawing, node)
    if ax is None:
        ax = _new_axes()
    _frame(ax, len(points), across, up)
    ax.set_title(_title(drawing))
    _mark(ax, points, _NODE, gid="nodes", among=len(points))
    _draw_edges(ax, drawing, points)
    _draw_fips(ax, drawing, points)
    if corner is not None:
        _draw_quadrant(ax, drawing, points, corner, _printable(node))
    _draw_labels(ax, points, texts)
    _draw_legend(ax)
    return ax


def _check_dimensions(dimensions: Any, count: int) -> tuple[int, int]:
    match dimensions:
        case [Integral(), Integral()] if all(0 <= dimension < count for dimension in dimensions):
            return int(dimensions[0]), int(dimensions[1])
    raise InputError(
        f"cannot plot the dimensions {dimensions!r}; "
        f"give two numbers from 0 to {count - 1}, such as (0, {min(1, count - 1)})"
    )


def _point_of(drawing: Drawn, node: object) -> int:
    row, component = keys_of(drawing.graph).id_of(node), drawing.condensation.component
    return row if component is None else int(component[row])


def _printable(key: object) -> str:
    """One short line, with control characters spelled out."""
    text = str(key)
    if len(text) > _LABEL_LENGTH:
        text = text[: _LABEL_LENGTH - 1] + "…"
    return "".join(letter if letter.isprintable() else repr(letter)[1:-1] for letter in text)


def _label_texts(drawing: Drawn, labels: Labels) -> dict[int, str]:
    if labels is None:
        labels = len(drawing.layout.ranks) <= MOST_LABELS
    if isinstance(labels, bool):
        labels = {node: node for node in drawing.graph.nodes} if labels else {}
    if not isinstance(labels, Mapping):
        raise InputError(f"labels cannot be a {type(labels).__name__}; pass True, False or a dict of texts")
    sharing: dict[int, list[object]] = {}
    for node, text in labels.items():
        sharing.setdefault(_point_of(drawing, node), []).append(text)
    return {
        point: _printable(first) + (f" and {len(others):,} more" if others else "")
        for point, (first, *others) in sharing.items()
    }


def _new_axes() -> "Axes":
    try:
        from matplotlib.figure import Figure
    except ImportError as error:
        raise InputError("plotting needs Matplotlib; run: pip install 'weakdom-index[plot]'") from error
    return Figure(figsize=(6.4, 7), dpi=150, layout="compressed").add_subplot()


def _frame(ax: "Axes", count: int, across: int, up: int) -> None:
    from matplotlib.ticker import MaxNLocator

    margin = max(0.6, 0.02 * count)
    limits = (-margin, max(count - 1, 0) + margin)
    ax.set(xlim=limits, ylim=limits, aspect="equal", xlabel=f"dimension {across}", ylabel=f"dimension {up}")
    for axis in (ax.xaxis, ax.yaxis):
        axis.set_major_locator(MaxNLocator(6, integer=True, steps=[1, 2, 5, 10], min_n_ticks=1))
        axis.set_major_formatter("{x:,.0f}")
    ax.spines[["top", "right"]].set_visible(False)


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def _title(drawing: Drawn) -> str:
    fips = ("" if drawing.layout.fips.exact else "about ") + _counted(drawing.layout.fips.value, "fip")
    nodes = _counted(len(keys_of(drawing.graph)), "node")
    return f"{nodes}, {fips} in {_counted(drawing.layout.ranks.shape[1], 'dimension')}"


def _mark(ax: "Axes", points: Ints, colour: str, *, among: int, **style: Any) -> None:
    """Draw dots of a size that suits a picture of ``among`` points."""
    diameter = float(np.clip(90 / np.sqrt(among + 1), 0.7, 7))
    style = {"markersize": diameter, "markeredgewidth": 0, "zorder": 3, **style}
    ax.plot(*points.T, "o", color=colour, rasterized=among > _MOST_VECTOR_MARKS, **style)


def _join(ax: "Axes", ends: Ints, colour: str, *, clear_up_to: int, **style: Any) -> None:
    """Draw lines, fainter and thinner the further their number exceeds ``clear_up_to``."""
    from matplotlib.collections import LineCollection

    if len(ends):
        strength = min(1.0, float(np.sqrt(clear_up_to / len(ends))))
        lines = LineCollection(list(ends), color=colour, alpha=strength, linewidth=0.4 + strength, **style)
        lines.set_rasterized(len(ends) > _MOST_VECTOR_MARKS)
        ax.add_collection(lines, autolim=False)


def _draw_edges(ax: "Axes", drawing: Drawn, points: Ints) -> None:
    edges, label = np.column_stack(drawing.condensation.dag.down.pairs()), "edge"
    if len(edges) > MOST_EDGES:
        label = f"edge (a sample of {MOST_EDGES:,})"
        edges = np.random.default_rng(0).choice(edges, MOST_EDGES, replace=False)
    _join(ax, points[edges], _EDGE, clear_up_to=60, label=label, gid="edges", zorder=1)


def _draw_fips(ax: "Axes", drawing: Drawn, points: Ints) -> None:
    if drawing.layout.fips.exact and drawing.layout.fips.value == 0:
        return
    fips, complete = sample_fips(drawing.condensation.dag, drawing.layout.ranks, MOST_FIPS)
    label = "fip" if complete else f"fip (a sample of {len(fips):,})"
    _join(ax, points[fips], _FIP, clear_up_to=20, label=label, gid="fips", zorder=2, linestyle="dashed")


def _draw_quadrant(ax: "Axes", drawing: Drawn, points: Ints, corner: int, name: str) -> None:
    """Points left plain in the quadrant are below the node in a dimension that is not shown."""
    (left, bottom), far = points[corner], ax.get_xlim()[1]
    outline = [left, far, far, left], [bottom, bottom, far, far]
    ax.fill(*outline, color=_QUADRANT, label=f"quadrant of {name}", gid="quadrant", zorder=0)
    ranks, closure = drawing.layout.ranks, bitsets.Closure(drawing.condensation.dag)
    closure.mark(np.array([corner], np.int32))
    reached = closure.table.any(axis=1)
    fips = (ranks > ranks[corner]).all(axis=1) & ~reached
    for chosen, colour, noun in [(reached, _REACHED, "descendant"), (fips, _FIP, "fip")]:
        if count := int(chosen.sum()):
            label = f"its {_counted(count, noun)}"
            _mark(ax, points[chosen], colour, among=count, label=label, gid=f"quadrant-{noun}s")
    ring = {"markersize": 13, "markerfacecolor": "none", "markeredgewidth": 1.5}
    _mark(ax, points[[corner]], _REACHED, among=1, gid="corner", **ring)


def _draw_labels(ax: "Axes", points: Ints, texts: dict[int, str]) -> None:
    # Lines run from lower left to upper right, so a label goes on the other diagonal, towards the middle.
    for point, text in texts.items():
        across, up = points[point].tolist()
        side = 1 if 2 * across < len(points) else -1
        ax.annotate(
            text,
            (across, up),
            xytext=(8 * side, -4 * side),
            textcoords="offset points",
            horizontalalignment="left" if side > 0 else "right",
            verticalalignment="center",
            fontsize=9 if len(texts) <= MOST_LABELS // 2 else 7,
            bbox={"facecolor": "white", "alpha": 0.7, "linewidth": 0, "pad": 0.5},
            zorder=4,
            **_LITERAL,
        )


def _draw_legend(ax: "Axes") -> None:
    if not ax.get_legend_handles_labels()[0]:
        return
    legend = ax.legend(loc="upper center", bbox_to_anchor=(0.5, -0.09), ncols=2, frameon=False, fontsize=9)
    for text in legend.get_texts():
        text.set(**_LITERAL)
    for line in legend.get_lines():
        line.set(alpha=1, linewidth=1.4, markersize=6)
