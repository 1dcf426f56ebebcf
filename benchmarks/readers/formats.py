"""How long reading takes, by format and size.

The files are generated in a temporary folder. Each is read in a new process, for a true peak of memory.
"""

import argparse
import gzip
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import numpy as np

from weakdom_index.dag.arrays import Longs
from weakdom_index.readers import read

from ..common.tables import print_table
from ..common.timing import in_new_process, peak_megabytes, timed

EDGES_PER_NODE = 5
BATCH = 100_000


def random_edges(count: int) -> tuple[Longs, Longs]:
    """Edges in no order, which is the hard case for looking keys up."""
    ends = np.random.default_rng(0).integers(0, max(count // EDGES_PER_NODE, 1), (2, count))
    return ends.min(axis=0), ends.max(axis=0) + 1


def rows(template: str, sources: Longs, targets: Longs) -> Iterator[str]:
    for start in range(0, len(sources), BATCH):
        batch = slice(start, start + BATCH)
        yield "".join(map(template.format, sources[batch].tolist(), targets[batch].tolist()))


def write_text(header: str, template: str, path: Path, count: int, footer: str = "") -> None:
    with gzip.open(path, "wt", compresslevel=1) if path.suffix == ".gz" else path.open("w") as file:
        file.write(header)
        file.writelines(rows(template, *random_edges(count)))
        file.write(footer)


def write_tree(header: str, template: str, path: Path, count: int) -> None:
    """A row for each node, whose parent is an earlier one."""
    nodes = np.arange(2, count + 2)
    with path.open("w") as file:
        file.write(header)
        file.writelines(rows(template, np.random.default_rng(0).integers(1, nodes), nodes))


def write_gml(path: Path, count: int) -> None:
    nodes = "".join(f"node [ id {node} ]\n" for node in range(count // EDGES_PER_NODE + 2))
    write_text(f"graph [\ndirected 1\n{nodes}", "edge [\n source {}\n target {}\n]\n", path, count, "]\n")


def write_json(start: str, template: str, end: str, path: Path, count: int) -> None:
    items = "".join(rows(template + ",", *random_edges(count)))
    path.write_text(start + items[:-1] + end)


def write_gra(path: Path, count: int) -> None:
    sources, targets = random_edges(count)
    nodes = int(targets.max()) + 1
    lists = np.split(targets[np.argsort(sources)], np.cumsum(np.bincount(sources, minlength=nodes))[:-1])
    with path.open("w") as file:
        file.write(f"graph_for_greach\n{nodes}\n")
        file.writelines(f"{node}: {' '.join(map(str, own.tolist()))} #\n" for node, own in enumerate(lists))


def write_parquet(path: Path, count: int) -> None:
    import pyarrow.parquet

    sources, targets = random_edges(count)
    pyarrow.parquet.write_table(pyarrow.table({"source": sources, "target": targets}), path)


NODE_TABLE = "id,name,parent_id\n1,root,\n"
PSQL = " parent    | child\n-----------+-----------\n"
RF2 = "id\teffectiveTime\tactive\tsourceId\tdestinationId\ttypeId\n"
CYCLONEDX = '{"bomFormat": "CycloneDX", "dependencies": [', '{{"ref": "n{}", "dependsOn": ["n{}"]}}', "]}"
SPDX = (
    '{"spdxVersion": "SPDX-2.3", "relationships": [',
    '{{"spdxElementId": "n{}", "relationshipType": "DEPENDS_ON", "relatedSpdxElement": "n{}"}}',
    "]}",
)
OBO_GRAPHS = '{"graphs": [{"edges": [', '{{"obj": "X:{}", "pred": "is_a", "sub": "X:{}"}}', "]}]}"

CASES: list[tuple[str, str, Callable[[Path, int], None], str | None]] = [
    ("CSV, text keys", "g.csv", partial(write_text, "source,target\n", "n{},n{}\n"), None),
    ("CSV, quoted", "g.csv", partial(write_text, "source,target\n", '"n{}","n{}"\n'), None),
    ("TSV, gzipped", "g.tsv.gz", partial(write_text, "", "n{}\tn{}\n"), None),
    ("white space, `--keys int`", "g.txt", partial(write_text, "# edges\n", "{} {}\n"), "int"),
    (".gra", "g.gra", write_gra, None),
    ("Parquet, integer keys", "g.parquet", write_parquet, None),
    ("CSV, relation types", "g.csv", partial(write_text, "from,to,type\n", "n{},n{},is_a\n"), None),
    ("CSV, a row for each node", "g.csv", partial(write_tree, NODE_TABLE, "{1},unit {1},{0}\n"), None),
    ("CSV, pandas' floats", "g.csv", partial(write_tree, NODE_TABLE, "{1},unit {1},{0}.0\n"), None),
    ("psql's table", "g.txt", partial(write_text, PSQL, " n{:<8} | n{}\n"), None),
    ("SNOMED RF2", "g.txt", partial(write_tree, RF2, "{1}\t20200131\t1\t{1}\t{0}\t116680003\n"), None),
    ("nodes.dmp", "nodes.dmp", partial(write_tree, "", "{1}\t|\t{0}\t|\tgenus\t|\t\t|\t0\t|\n"), None),
    ("DOT", "g.dot", partial(write_text, "digraph {\n", '  "n{}" -> "n{}";\n', footer="}\n"), None),
    ("GML", "g.gml", write_gml, None),
    ("JSON lines", "g.jsonl", partial(write_text, "", '{{"from": "n{}", "to": "n{}"}}\n'), None),
    ("JSON array", "g.json", partial(write_json, "[", '{{"from": "n{}", "to": "n{}"}}', "]"), None),
    ("CycloneDX", "g.json", partial(write_json, *CYCLONEDX), None),
    ("SPDX", "g.json", partial(write_json, *SPDX), None),
    ("OBO Graphs", "g.json", partial(write_json, *OBO_GRAPHS), None),
]


def measure(path: Path, keys: str | None) -> tuple[float, int]:
    """The seconds that reading takes, and the peak of memory."""
    return timed(partial(read, path, keys=keys))[0], peak_megabytes()


def results(sizes: list[int], only: str) -> Iterator[list[object]]:
    with tempfile.TemporaryDirectory() as folder:
        for label, name, write, keys in CASES:
            for count in sizes if only.lower() in label.lower() else []:
                path = Path(folder, name)
                in_new_process(write, path, count)
                yield [label, count, path.stat().st_size / 1e6, *in_new_process(measure, path, keys)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--edges", type=int, nargs="+", default=[100_000, 1_000_000], help="the sizes")
    parser.add_argument("--only", default="", help="run the cases whose name holds this text")
    arguments = parser.parse_args()
    print_table(["file", "edges", "MB", "seconds", "peak MB"], results(arguments.edges, arguments.only))
