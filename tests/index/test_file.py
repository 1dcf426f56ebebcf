import json
import os
import pickle
import random
import struct
import subprocess
import sys
import zlib
from concurrent.futures import ThreadPoolExecutor
from uuid import UUID

import networkx as nx
import numpy as np
import pytest

import weakdom_index as wd
from weakdom_index.index import from_buffer, to_bytes
from weakdom_index.index.file import container

from ..families import crown
from ..oracle import assert_answers, assert_questions, random_dag, random_digraph
from .test_dense import with_landmarks

FACTS = (
    "dimensions",
    "fips",
    "fip_nodes",
    "fips_exact",
    "fips_interval",
    "lower_bound",
    "optimal",
    "k",
    "tree_is_complete",
)


@pytest.fixture
def path(tmp_path):
    return tmp_path / "graph.wdi"


def reopened(index, path):
    index.save(path)
    return wd.Index.open(path)


@pytest.mark.parametrize(
    "key",
    [int, str, lambda n: 7 * n - 99, lambda n: UUID(int=n), lambda n: (n % 3, f"é{n}"), lambda n: 2**70 + n],
)
def test_keys_come_back_as_they_went_in(key, path):
    graph = nx.relabel_nodes(random_dag(1, 40), key)
    assert_answers(reopened(wd.Index.build(graph, effort="fast"), path), graph)


@pytest.mark.parametrize("span_budget", [0, 0.5, 16])
@pytest.mark.parametrize("dimensions", [1, 3, 6])
def test_an_opened_index_has_everything(dimensions, span_budget, path):
    for graph in (nx.DiGraph(), random_dag(dimensions, 50, 3), random_digraph(dimensions, 50)):
        built = wd.Index.build(graph, dimensions, "fast", "condense", span_budget=span_budget)
        opened = reopened(built, path)
        assert (repr(opened), opened.label_bytes) == (repr(built), built.label_bytes)
        assert_answers(opened, graph)
        assert_questions(opened, graph, random.Random(0))
        assert to_bytes(opened) == to_bytes(pickle.loads(pickle.dumps(opened))) == path.read_bytes()
        assert opened.drawing.coordinates == built.drawing.coordinates
        assert set(opened.drawing.iter_fips()) == set(built.drawing.iter_fips())
        assert opened.drawing.fips == built.drawing.fips >= opened.drawing.lower_bound


@pytest.mark.parametrize("objective", ["fips", "nodes"])
def test_a_proof_survives(objective, path):
    built = wd.Index.build(crown(4, 1), 2, "exact", objective=objective)
    opened = reopened(built, path)
    assert opened.drawing.optimal and opened.drawing.fips > 0
    assert [getattr(opened.drawing, fact) for fact in FACTS] == [
        getattr(built.drawing, fact) for fact in FACTS
    ]


def test_a_file_of_several_blocks(path):
    nodes = np.arange(200_000)
    index = wd.Index.build(np.column_stack([nodes[1:] // 2, nodes[1:]]), effort="fast")
    assert reopened(index, path).count_descendants(0) == 199_999
    data = bytearray(path.read_bytes())
    data[9_000_000] ^= 1
    with pytest.raises(wd.InputError, match="checksum"):
        from_buffer(data)


def test_a_buffer_may_lie_anywhere_and_change_later():
    data = to_bytes(wd.Index.build([("a", "b")]))
    for shift in range(64):
        assert from_buffer(memoryview(bytes(shift) + data)[shift:]).reaches("a", "b")
        room = bytearray(shift) + data
        index = from_buffer(memoryview(room)[shift:])
        room[:] = b"\xff" * len(room)
        assert index.descendants("a") == {"b"}


def test_saving_over_an_open_file_leaves_its_readers_alone(path):
    old = reopened(wd.Index.build([(1, 2)]), path)
    path.chmod(0o640)
    new = reopened(wd.Index.build([(2, 1)]), path)
    assert (old.reaches(1, 2), new.reaches(1, 2), path.stat().st_mode & 0o777) == (True, False, 0o640)


def test_readers_never_see_half_a_file(path):
    indexes = [wd.Index.build([(0, last)]) for last in (1, 2)]
    indexes[0].save(path)
    with ThreadPoolExecutor(2) as pool:
        saves = pool.map(lambda turn: indexes[turn % 2].save(path), range(40))
        assert all(wd.Index.open(path).descendants(0) in ({1}, {2}) for _ in range(100))
        list(saves)


def test_a_failed_save_keeps_the_old_file_and_leaves_no_other(path, monkeypatch):
    def full_disk(_):
        raise OSError(28, "No space left on device")

    wd.Index.build([(1, 2)]).save(path)
    with pytest.raises(wd.InputError, match="cannot be saved"):
        wd.Index.build([(frozenset(), 2)]).save(path)
    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(wd.InputError, match="No space left"):
        wd.Index.build([(2, 1)]).save(path)
    assert wd.Index.open(path).reaches(1, 2)
    assert list(path.parent.iterdir()) == [path]


def test_saving_keeps_the_group_of_the_file(path):
    """Root may give a file to any group, and another user to one of their own."""
    wd.Index.build([(1, 2)]).save(path)
    group = 4321 if os.geteuid() == 0 else max([os.getegid(), *os.getgroups()])
    os.chown(path, -1, group)
    path.chmod(0o640)
    wd.Index.build([(2, 1)]).save(path)
    assert (path.stat().st_gid, path.stat().st_mode & 0o777) == (group, 0o640)


def test_saving_goes_on_where_owners_and_locks_are_refused(path, monkeypatch):
    def refuse(*_):
        raise PermissionError(1, "Operation not permitted")

    wd.Index.build([(1, 2)]).save(path)
    monkeypatch.setattr(os, "chown", refuse)
    monkeypatch.setattr("fcntl.flock", refuse)
    assert reopened(wd.Index.build([(2, 1)]), path).reaches(2, 1)


def test_the_next_save_removes_the_draft_of_a_killed_one_but_not_of_a_running_one(path):
    program = """
import os, sys, weakdom_index as wd
os.fsync = lambda _: (print(flush=True), sys.stdin.read())
wd.Index.build([(1, 2)]).save(sys.argv[1])
"""
    index, other = wd.Index.build([(2, 1)]), path.with_name(".weakdom-notes.tmp")
    other.touch()
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", program, path], **pipes) as saving:
        saving.stdout.readline()
        index.save(path)
        assert len(list(path.parent.iterdir())) == 3
        saving.kill()
    index.save(path)
    assert set(path.parent.iterdir()) == {path, other}


def test_saving_follows_a_link(path):
    link = path.with_name("link")
    link.symlink_to(path)
    wd.Index.build([(1, 2)]).save(link)
    assert link.is_symlink() and 1 in wd.Index.open(path)


def test_paths_that_name_no_plain_file(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    for bad in (tmp_path, tmp_path / "pipe", tmp_path / "no" / "folder", "a\0b", 3, None):
        for use in (wd.Index.open, wd.Index.build([]).save):
            with pytest.raises(wd.InputError, match=r"cannot (open|save)|path must be"):
                use(bad)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda data: b"", "cut short"),
        (lambda data: data[:-1], "cut short"),
        (lambda data: data + b"\n", "where there should be"),
        (lambda data: pickle.dumps([]), "not a saved index"),
        (lambda data: data[:8] + b"\2" + data[9:], "version 2.*upgrade"),
    ],
)
def test_the_error_names_the_file_and_the_cause(change, message, path):
    path.write_bytes(change(to_bytes(wd.Index.build([(1, 2)]))))
    with pytest.raises(wd.InputError, match=f"graph.wdi.*{message}"):
        wd.Index.open(path)


def test_every_cut_and_every_changed_byte_is_noticed():
    data, rng = to_bytes(wd.Index.build([("a", "b"), ("a", "c"), ("d", "c")], 5)), random.Random(0)
    for place in range(len(data)):
        changed = bytearray(data)
        changed[place] ^= rng.randrange(1, 256)
        for damaged in (data[:place], changed):
            with pytest.raises(wd.InputError):
                from_buffer(damaged)


def use_or_refuse(data):
    """Whether the file was refused. Anything but an answer or an InputError fails the test."""
    try:
        index = from_buffer(data)
        nodes = index._keys.to_list()
        index.reaches_many(nodes * len(nodes), [node for node in nodes for _ in nodes])
        for source, target in zip(nodes, reversed(nodes), strict=True):
            for ask in (index.path, index.between, index.explain):
                ask(source, target)
            for ask in (index.descendants, index.count_descendants, index.ancestor_depths):
                ask(source)
            for ask in (index.descendants_of_any, index.lowest_common_ancestors):
                ask([source, target])
        index.roots(), index.leaves(), list(index.drawing.iter_fips())
        [getattr(index.drawing, fact) for fact in FACTS]
    except wd.InputError:
        return True
    return False


def sample_files():
    cyclic = nx.relabel_nodes(random_digraph(3, 14), str)
    yield to_bytes(wd.Index.build(cyclic, 2, "fast", "condense", span_budget=0.4))
    yield to_bytes(wd.Index.build(random_dag(3, 16, 2), 5, "fast"))
    yield to_bytes(with_landmarks(random_dag(4, 16, 2), 3))


@pytest.mark.parametrize("seed", range(2))
def test_ill_made_arrays_with_right_checksums(seed):
    rng, refused = random.Random(seed), []
    for data in sample_files():
        facts, sound = container.decode(data)
        for _ in range(200):
            arrays = {name: array.copy() for name, array in sound.items()}
            name = rng.choice([name for name in arrays if arrays[name].size])
            array, cells = arrays[name], arrays[name].reshape(-1)
            place, other = rng.randrange(len(cells)), rng.randrange(len(cells))
            match rng.randrange(6):
                case 0:
                    cells[[place, other]] = cells[[other, place]]
                case 1:
                    cells[place] = np.array(rng.choice([-1, -(2**31), 2**31 - 1, 2**30])).astype(cells.dtype)
                case 2:
                    arrays[name] = rng.choice(
                        [array[1:], array[:-1], array[:0], cells, array.astype(np.int64)]
                    )
                case 3:
                    del arrays[name]
                case _:
                    cells[place] = rng.randrange(20)
            refused.append(use_or_refuse(b"".join(container.encode(container.Contents(facts, arrays)))))
    assert 0.5 < np.mean(refused) < 1


def with_header(data, text):
    """The file with another header and right checksums."""
    length, total = struct.unpack_from("<IQ", data, 12)
    rest = text + bytes(-(24 + len(text)) % 64) + data[24 + length + -(24 + length) % 64 : total]
    body = data[:12] + struct.pack("<IQ", len(text), 24 + len(rest)) + rest
    return body + struct.pack("<I", zlib.crc32(body))


def test_ill_made_headers_with_right_checksums():
    data = next(sample_files())
    text = data[24 : 24 + struct.unpack_from("<I", data, 12)[0]]
    assert not use_or_refuse(with_header(data, text))
    for bad in (b"", b"[]", b"\xff", b"[" * 100_000, b"1" * 10_000, b'{"facts":{},"arrays":[]}'):
        assert use_or_refuse(with_header(data, bad))
    values = [
        None,
        True,
        -1,
        0,
        7,
        2**70,
        1.5,
        "object",
        [],
        [[]],
        [-1],
        [0, 2**47],
        [2**47] * 2,
        [1, 2, 3],
        {},
    ]
    owners = [
        lambda top: top,
        lambda top: top["facts"],
        *(lambda top, n=n: top["arrays"][n] for n in (0, -2, -1)),
    ]
    for owner in owners:
        for name in owner(json.loads(text)):
            for value in [*values, ...]:
                header = json.loads(text)
                owner(header)[name] = value
                if value is ...:
                    del owner(header)[name]
                refused = use_or_refuse(with_header(data, json.dumps(header).encode()))
                assert refused or value is not ...


def test_arrays_and_facts_of_a_later_release_are_ignored():
    facts, arrays = container.decode(to_bytes(wd.Index.build([(1, 2)])))
    later = container.Contents(facts | {"new": 1}, arrays | {"new": np.arange(3)})
    assert from_buffer(b"".join(container.encode(later))).reaches(1, 2)
