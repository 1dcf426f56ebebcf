"""Write animals.tsv and NOTICE, beside this script, from WordNet 3.0.

    python examples/demo/make_animals.py /usr/share/wordnet

Debian's package wordnet-base installs that folder. An edge leads from a kind of animal to a narrower kind.
A key is its synset's first word. Where several animals share one, the commonest keeps it and the others
add their WordNet sense number, as in ``bird.2``.
"""

import argparse
from pathlib import Path
from typing import NamedTuple

HERE = Path(__file__).parent
ROOT_WORD = "animal"
HYPONYM = "~"


class Synset(NamedTuple):
    word: str
    children: list[str]


def read_file(path: Path) -> tuple[str, list[list[str]]]:
    """The licence at the top of a WordNet file, and the fields of each record."""
    lines = path.read_text(encoding="utf-8").splitlines()
    licence = "".join(" ".join(line.split()[1:]) + "\n" for line in lines if line.startswith(" "))
    return licence, [line.partition("|")[0].split() for line in lines if not line.startswith(" ")]


def parse_synset(fields: list[str]) -> Synset:
    """A record has 4 fields, 2 for each word, the number of pointers, and 4 for each pointer."""
    pointers = fields[5 + 2 * int(fields[3], 16) :]
    links = zip(pointers[::4], pointers[1::4], strict=True)
    return Synset(fields[4], [offset for symbol, offset in links if symbol == HYPONYM])


def below(root: str, synsets: dict[str, Synset]) -> dict[str, Synset]:
    found, waiting = {}, [root]
    while waiting:
        offset = waiting.pop()
        if offset not in found:
            found[offset] = synsets[offset]
            waiting += synsets[offset].children
    return found


def unique_keys(synsets: dict[str, Synset], senses: dict[str, list[str]]) -> dict[str, str]:
    keys = {}
    for offset, (word, _) in synsets.items():
        meanings = senses[word.lower()]
        commonest = next(other for other in meanings if other in synsets and synsets[other].word == word)
        keys[offset] = word if offset == commonest else f"{word}.{meanings.index(offset) + 1}"
    return keys


def main() -> None:
    parser = argparse.ArgumentParser(description="Make the demo's graph from WordNet.")
    parser.add_argument("wordnet", type=Path, help="the folder that holds data.noun and index.noun")
    folder = parser.parse_args().wordnet
    licence, records = read_file(folder / "data.noun")
    _, entries = read_file(folder / "index.noun")
    senses = {fields[0]: fields[-int(fields[2]) :] for fields in entries}
    animals = below(senses[ROOT_WORD][0], {fields[0]: parse_synset(fields) for fields in records})
    keys = unique_keys(animals, senses)
    rows = sorted(
        f"{keys[parent]}\t{keys[child]}\n" for parent in animals for child in animals[parent].children
    )
    (HERE / "animals.tsv").write_text("parent\tchild\n" + "".join(rows), encoding="utf-8")
    notice = f"animals.tsv is an extract of WordNet 3.0, which comes with this notice.\n\n{licence}"
    (HERE / "NOTICE").write_text(notice, encoding="utf-8")
    print(f"{len(set(keys.values())):,} nodes and {len(rows):,} edges")


if __name__ == "__main__":
    main()
