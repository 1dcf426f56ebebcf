"""The newest 20 documents below some folders, by `restrict`, beside both CTEs and a closure table.

It also times pages that are not full: a search with ten results, the last page, and a single row.
Every answer is checked. The column "made afresh" includes making the statement in Python.
"""

from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np
import sqlalchemy as sa

import weakdom_index as wd

from ..common.plots import new_picture, save
from ..common.tables import print_table
from .contest import Limit, NewDatabase, Result, asking, contest, databases, milliseconds, parser_of
from .database import Client, closure_pairs, walk
from .workloads import Ordinary, hierarchy, make_changes

LIMIT = Limit(2, 3)
PAGE_ROWS, DOCUMENTS_IN_A_FOLDER, SCATTERED_STARTS = 20, 10, 100
FOUND_BY_A_SEARCH = 10
# At 200,000 folders, these are 400, 5,000 and 40,000.
SHARES, OLD_SHARE, FEW = (0.002, 0.025, 0.2), 0.025, 10
TITLES = {"sqlite": "SQLite", "postgresql": "PostgreSQL"}
CURVES = {
    "ours": ("weakdom-index", "o-k"),
    "down": ("a CTE that walks down", "s--C0"),
    "up": ("a CTE that walks up", "^--C1"),
    "closure": ("a closure table", "v--C2"),
}

DOCUMENT = sa.Table(
    "document",
    sa.MetaData(),
    sa.Column("id", sa.Integer, primary_key=True),
    sa.Column("folder_id", sa.Integer),
    sa.Column("title", sa.Text),
)
NEWEST = sa.select(DOCUMENT.c.id, DOCUMENT.c.title).order_by(DOCUMENT.c.id.desc()).limit(PAGE_ROWS)


def make_documents(client: Client, folders: Sequence[int]) -> None:
    """A document in each of the folders, the oldest first."""
    rows = ((number, folder, f"Document {number}") for number, folder in enumerate(folders))
    client.make_table(
        "document", "id integer PRIMARY KEY, folder_id integer, title text", rows, "folder_id, id"
    )
    client.run("CREATE INDEX document_title ON document (title)")


class Asked(NamedTuple):
    """What a page asks for besides its folders."""

    search: str = "TRUE"
    offset: int = 0

    def newest(self, condition: str) -> str:
        rows = f"SELECT id, title FROM document WHERE {self.search} AND {condition}"
        return f"{rows} ORDER BY id DESC LIMIT {PAGE_ROWS} OFFSET {self.offset}"


FIRST_PAGE = Asked()
newest = FIRST_PAGE.newest


def short_pages(permitted: Sequence[int]) -> dict[str, Asked]:
    """Pages that are not full, from the ids of the permitted documents in rising order."""
    found = np.random.default_rng(3).choice(permitted, FOUND_BY_A_SEARCH)
    titles = ", ".join(f"'Document {number}'" for number in found)
    return {
        "a search": Asked(f"title IN ({titles})"),
        "a search with no index": Asked(f"title || '' IN ({titles})"),
        "the last page, by key": Asked(f"id < {permitted[PAGE_ROWS // 2]}"),
        "the last page, by offset": Asked(offset=len(permitted) - PAGE_ROWS // 2),
        "one row": Asked(f"id = {permitted[-1]}"),
    }


def cte_pages(
    client: Client, starts: Sequence[int], way: str = "down", asked: Asked = FIRST_PAGE
) -> dict[str, str]:
    """The pages that a user could write: one walk from the starts, or a walk back from each document."""
    back, listed = "up" if way == "down" else "down", ", ".join(map(str, starts))
    nodes = f"{walk(way, *starts)} SELECT node FROM walk"
    from_the_row = walk(back, "document.folder_id")
    conditions = {
        f"CTE {way}": f"folder_id IN ({nodes})",
        f"CTE {back}": f"EXISTS ({from_the_row} SELECT 1 FROM walk WHERE node IN ({listed}))",
    }
    if client.postgres:  # An array keeps the planner from guessing the size of the walk.
        conditions[f"CTE {way}, as an array"] = f"folder_id = ANY (ARRAY({nodes}))"
    return {name: asked.newest(condition) for name, condition in conditions.items()}


def closure_pages(starts: Sequence[int], asked: Asked = FIRST_PAGE) -> dict[str, str]:
    below = f"SELECT child FROM closure WHERE parent IN ({', '.join(map(str, starts))})"
    return {
        "closure, by IN": asked.newest(f"folder_id IN ({below})"),
        "closure, by EXISTS": asked.newest(f"EXISTS ({below} AND child = folder_id)"),
    }


def choose_starts(index: wd.Index) -> tuple[dict[str, list[int]], set[int]]:
    """The starts of each case, and the folders that hold only old documents."""
    nodes = len(index)
    sizes = {node: index.count_descendants(node) + 1 for node in range(min(nodes, 20_000))}

    def nearest(size: float) -> int:
        return min(sizes, key=lambda node: abs(sizes[node] - size))

    old_start = nearest(OLD_SHARE * nodes)
    old = index.descendants(old_start, include_self=True)
    sizes = {node: size for node, size in sizes.items() if node not in old}
    starts = {"a few folders": [nearest(FEW)]}
    starts |= {f"about {share:.1%}": [nearest(share * nodes)] for share in SHARES}
    starts["nearly all"] = sorted(index.descendants(0, max_depth=1))
    starts["only old documents"] = [old_start]
    scattered = np.random.default_rng(1).choice(nodes, SCATTERED_STARTS, replace=False)
    starts[f"{SCATTERED_STARTS} scattered starts"] = scattered.tolist()
    return starts, old


class Page(NamedTuple):
    """One case, with the seconds that each way took."""

    state: str
    starts: str
    folders: int
    ours: float
    afresh: float
    down: float
    up: float
    closure: float

    def cells(self) -> list[object]:
        result = Result("", self.ours, "", min(self.down, self.up), LIMIT)
        return [*self[:3], *map(milliseconds, self[3:]), result.ratio, result.verdict]


def page(
    client: Client, stored: wd.StoredGraph, starts: list[int], patience: float, asked: Asked = FIRST_PAGE
) -> list[float]:
    statement = NEWEST if asked == FIRST_PAGE else NEWEST.where(sa.text(asked.search)).offset(asked.offset)
    restrict = partial(stored.sql.restrict, statement, DOCUMENT.c.folder_id, starts)
    rivals = cte_pages(client, starts, asked=asked) | closure_pages(starts, asked)
    jobs = asking(client, {"ours": restrict(), **rivals})
    times = contest(client, jobs | {"afresh": lambda: client.rows(restrict())}, patience)
    return [
        min(time for name, time in times.items() if name.startswith(kind))
        for kind in ("ours", "afresh", "CTE down", "CTE up", "closure")
    ]


def measure(new: NewDatabase, nodes: int, patience: float, prepared: bool) -> Iterator[Page]:
    graph = hierarchy(nodes, 0.2)
    cases, old = choose_starts(wd.Index.build(graph, effort="fast"))
    folders = np.random.default_rng(2).integers(nodes, size=DOCUMENTS_IN_A_FOLDER * nodes).tolist()
    folders.sort(key=lambda folder: folder not in old)
    with new() as (db, client):
        client.make_pairs("link", graph.edges)
        make_documents(client, folders)
        stored = db.store.attach("g", "link", "parent", "child")
        stored.build()
        client.prepare(prepared)
        for state, count in ("clean", 0), ("1% changed", nodes // 100):
            make_changes(client, Ordinary(graph), count, "link")
            index = wd.Index.build(client.run("SELECT parent, child FROM link"), effort="fast")
            client.run("DROP TABLE IF EXISTS closure")
            client.make_pairs("closure", closure_pairs(index, range(nodes + count)))
            client.analyze()
            for case, starts in cases.items():
                below = index.descendants_of_any(starts, include_self=True, missing_ok=True)
                yield Page(state, case, len(below), *page(client, stored, starts, patience))
            for case in "a few folders", f"about {SHARES[1]:.1%}", "nearly all":
                below = index.descendants_of_any(cases[case], include_self=True, missing_ok=True)
                permitted = [number for number, folder in enumerate(folders) if folder in below]
                for name, asked in short_pages(permitted).items():
                    times = page(client, stored, cases[case], patience, asked)
                    yield Page(state, f"{case}: {name}", len(below), *times)


def plot(pages: dict[str, list[Page]], patience: float, path: Path) -> None:
    """The changed graph's pages for one subtree of each size. A stopped statement is drawn at the top."""
    picture = new_picture(9, 3.8)
    panels = picture.subplots(1, len(pages), sharey=True, squeeze=False)[0]
    for axes, (kind, cases) in zip(panels, pages.items(), strict=True):
        shown = [case for case in cases if case.state != "clean"][: len(SHARES) + 2]
        for field, (label, style) in CURVES.items():
            times = [1e3 * min(getattr(case, field), patience) for case in shown]
            axes.loglog([case.folders for case in shown], times, style, label=label, markersize=4)
        axes.set(title=TITLES[kind], xlabel="folders that the person may see")
        axes.grid(alpha=0.3)
    panels[0].set_ylabel(f"ms for the newest {PAGE_ROWS} documents")
    picture.legend(*panels[0].get_legend_handles_labels(), loc="outside lower center", ncols=4, frameon=False)
    save(picture, path)


def main() -> None:
    parser = parser_of(__doc__, 200_000, f"the folders, each with about {DOCUMENTS_IN_A_FOLDER} documents")
    parser.add_argument("--unprepared", action="store_true", help="have PostgreSQL plan every run anew")
    parser.add_argument("--plot", type=Path, help="where to save a plot of the times against the folders")
    arguments = parser.parse_args()
    pages: dict[str, list[Page]] = {}

    def rows() -> Iterator[list[object]]:
        for kind, new in databases(arguments.databases):
            for case in measure(new, arguments.nodes, arguments.patience, not arguments.unprepared):
                pages.setdefault(kind, []).append(case)
                yield [kind, *case.cells()]

    times = ["ours, ms", "made afresh", "CTE down", "CTE up", "closure table"]
    print_table(
        ["database", "state", "starts", "folders", *times, "x the better CTE", f"limit {LIMIT}"], rows(), 3
    )
    if arguments.plot:
        plot(pages, arguments.patience, arguments.plot)
