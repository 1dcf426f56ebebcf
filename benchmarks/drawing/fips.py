"""Fips, lower bound and time for each effort and number of dimensions, beside FELINE's orders."""

from collections.abc import Iterator
from functools import partial
from itertools import chain
from pathlib import Path

import weakdom_index as wd
from weakdom_index.drawing.fips.counting import count_fips

from ..common.graphs import dag_of, folder_parser, generate, read_folder
from ..common.plots import new_picture, save
from ..common.tables import figure, print_table
from ..common.timing import timed
from .feline import feline_ranks

Curves = dict[str, dict[int, float]]


def measure(
    name: str, graph: wd.Graph, dimensions: list[int], efforts: list[str], seed: int, curves: Curves
) -> Iterator[list[object]]:
    dag = dag_of(graph)
    feline = count_fips(dag, feline_ranks(dag))
    for count in dimensions:
        cells, bound = [], 0
        for effort in efforts:
            seconds, drawing = timed(partial(wd.draw, graph, count, effort, seed=seed))
            cells.append(f"{'' if drawing.fips_exact else '~'}{drawing.fips:,} ({figure(seconds)} s)")
            if effort != "thorough":  # Its bound is slow, and has a benchmark of its own.
                bound = max(bound, drawing.lower_bound)
            if effort == "balanced" and feline.value:
                curves.setdefault(name, {})[count] = drawing.fips / feline.value
        yield [
            name,
            count,
            f"{'' if feline.exact else '~'}{feline.value:,}" if count == 2 else "",
            *cells,
            bound,
        ]
        if cells[0].startswith("0 "):
            return


def plot(curves: Curves, path: Path) -> None:
    from matplotlib import colormaps

    picture = new_picture(8, 4.8)
    axes = picture.subplots()
    shown = {name: curve for name, curve in curves.items() if any(curve.values())}
    for number, (name, curve) in enumerate(sorted(shown.items(), key=lambda item: -max(item[1].values()))):
        colour, marker = colormaps["tab10"](number % 10), "os"[number // 10 % 2]
        axes.plot(list(curve), list(curve.values()), marker=marker, markersize=4, color=colour, label=name)
    axes.set_yscale("symlog", linthresh=1e-4, linscale=0.4)
    axes.set(xlabel="dimensions", ylabel="fips, as a share of FELINE's at d = 2", ylim=(-1e-5, 1))
    axes.set_xticks(sorted({count for curve in shown.values() for count in curve}))
    axes.grid(alpha=0.3)
    picture.legend(loc="outside right center", frameon=False)
    save(picture, path)


def main() -> None:
    parser = folder_parser(__doc__)
    parser.add_argument("--dimensions", type=int, nargs="+", default=[2, 3, 4, 8])
    parser.add_argument("--efforts", nargs="+", default=["fast", "balanced", "thorough"])
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--plot", type=Path, help="where to save a plot of balanced's fips against d")
    arguments = parser.parse_args()
    curves: Curves = {}
    graphs = chain(read_folder(arguments.folder, arguments.only), generate(arguments.only))
    settings = arguments.dimensions, arguments.efforts, arguments.seed
    rows = (row for name, graph in graphs for row in measure(name, graph, *settings, curves))
    print_table(["graph", "d", "FELINE", *arguments.efforts, "lower bound"], rows)
    if arguments.plot:
        plot(curves, arguments.plot)
