import enum
import pickle
import random
from collections import namedtuple
from decimal import Decimal
from fractions import Fraction
from uuid import UUID

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import weakdom_index as wd
from weakdom_index.dag.keys import Numbering, keys_from_arrays, keys_to_arrays

FREE = 2**32 - 1
GOLDEN = 0x9E3779B97F4A7C15
TEXTS = st.text(st.characters(exclude_categories=()), max_size=20)
INTEGERS = st.integers() | st.sampled_from(
    [s * 2**b + d for s in (1, -1) for b in (63, 127) for d in (-1, 0)]
)
VALUES = TEXTS | st.binary(max_size=20) | st.uuids() | INTEGERS
KEYS = VALUES | st.lists(VALUES, max_size=3).map(tuple)
SAMPLES = {
    "int": [-(2**63), -1, 0, 7, 2**63 - 1],
    "str": ["", "a", "a\0", "né", "\ud800", "a longer key than one word", "😀"],
    "bytes": [b"", b"\0", b"\xff" * 9],
    "uuid": [UUID(int=0), UUID(int=2**128 - 1)],
    "tagged": [1, "1", (), (1,), ("é", -(2**70), b"", UUID(int=5))],
}


def keys_of(values):
    numbering = Numbering()
    numbering.add(values)
    return numbering.finish()[0]


def reopened(keys):
    kind, arrays = keys_to_arrays(keys)
    frozen = {name: np.frombuffer(a.tobytes(), a.dtype).reshape(a.shape) for name, a in arrays.items()}
    return keys_from_arrays(kind, frozen)


def described_hash(spelling, multiplier=GOLDEN):
    state = len(spelling) * multiplier % 2**64
    for at in range(0, max(len(spelling), 1), 8):
        product = (state ^ int.from_bytes(spelling[at : at + 8], "little")) * multiplier
        state = product >> 64 ^ product % 2**64
    return state * multiplier % 2**64 >> 32


def described_arrays(spellings, multiplier=GOLDEN):
    """A second writer, made from the format's description."""
    slots = np.full((2 * len(spellings) + 1, 2), FREE, np.uint32)
    ids = [FREE] * len(slots)
    for node, spelling in enumerate(spellings):
        hashed = described_hash(spelling, multiplier)
        place = hashed * len(slots) >> 32
        while ids[place] != FREE:
            place = (place + 1) % len(slots)
        ids[place], slots[place] = node, (hashed, node)
    return {
        "data": np.frombuffer(b"".join(spellings), np.uint8),
        "offsets": np.cumsum([0, *map(len, spellings)], dtype=np.int64),
        "slots": slots,
        "multiplier": np.array([multiplier], np.uint64),
    }


def field(tag, value):
    return tag + len(value).to_bytes(4, "little") + value


@settings(max_examples=150, deadline=None, derandomize=True)
@given(st.one_of([st.lists(k) for k in (TEXTS, st.binary(), st.uuids(), INTEGERS, KEYS)]), st.lists(KEYS))
def test_reopened_keys_answer_as_a_dict(values, others):
    original = keys_of(values)
    ids = {key: node for node, key in enumerate(original.to_list())}
    keys = reopened(original)
    assert repr(keys.to_list()) == repr(original.to_list())
    asked = values + others
    assert keys.find_all(asked).tolist() == list(map(keys.find, asked)) == [ids.get(k, -1) for k in asked]


@pytest.mark.parametrize("kind", SAMPLES)
def test_equal_values_of_other_types_are_found_as_in_a_dict(kind):
    original = keys_of(SAMPLES[kind])
    assert keys_to_arrays(original)[0] == kind
    ones = [1.0, True, np.True_, np.uint8(1), Decimal(1), Fraction(1), 1 + 0j, 7.0, Decimal(7), 7.5, None]
    asked = [*ones, *((one,) for one in ones), float("nan"), float("inf"), Decimal("NaN"), 2**63, ((1,),)]
    asked += [np.str_("a"), np.bytes_(b""), memoryview(b"\0"), namedtuple("One", "a")(1), bytes(16)]
    ids = {key: node for node, key in enumerate(original.to_list())}
    for keys in (original, reopened(original), pickle.loads(pickle.dumps(reopened(original)))):
        assert keys.find_all([*asked, []]).tolist() == [*(ids.get(key, -1) for key in asked), -1]
        assert list(map(keys.find, asked)) == [ids.get(key, -1) for key in asked]


@pytest.mark.parametrize(
    "key", [None, 1.5, True, (1, None), ((1,),), enum.StrEnum("E", "a").a, namedtuple("One", "a")(1)]
)
def test_a_key_that_would_come_back_changed_is_refused(key):
    with pytest.raises(wd.InputError, match="cannot be saved; convert"):
        keys_to_arrays(keys_of(["b", key]))


def test_the_arrays_are_as_described():
    spellings = [bytes(range(1, length + 1)) for length in range(40)]
    tagged = [
        field(b"i", b"\xfe" + b"\xff" * 7),
        b"(" + field(b"s", b"\xc3\xa9") + field(b"b", b"") + field(b"u", bytes(15) + b"\1"),
        field(b"i", bytes(7) + b"\x80" + bytes(8)),
    ]
    for values, expected in [(spellings, spellings), ([-2, ("é", b"", UUID(int=1)), 2**63], tagged)]:
        np.testing.assert_equal(keys_to_arrays(keys_of(values))[1], described_arrays(expected))


@pytest.mark.parametrize(
    ("kind", "spellings"),
    [
        ("float", [b"a"]),
        ("bytes", [b"a", b"a"]),
        ("uuid", [bytes(15)]),
        ("str", [b"\xc3", b"\xa9"]),
        ("tagged", [b""]),
        ("tagged", [field(b"x", b"")]),
        ("tagged", [field(b"i", bytes(16))]),
        ("tagged", [field(b"i", bytes(7))]),
        ("tagged", [field(b"b", b"") * 2]),
        ("tagged", [b"(" + field(b"b", b"abc")[:-1]]),
    ],
)
def test_bad_spellings_are_refused(kind, spellings):
    with pytest.raises(ValueError, match="the keys"):
        keys_from_arrays(kind, described_arrays(spellings))


def test_text_is_accepted_exactly_when_python_decodes_it():
    rng = random.Random(0)
    edges = bytes.fromhex("41 7f 80 8f 90 9f a0 bf c0 c1 c2 df e0 e1 ed ef f0 f1 f4 f5 ff")
    for _ in range(4000):
        spelling = b"x" * rng.choice([0, 7, 8]) + bytes(rng.choices(edges, k=2)) + b"\x80" * rng.randrange(3)
        try:
            text = spelling.decode("utf-8", "surrogatepass")
        except UnicodeDecodeError:
            with pytest.raises(ValueError, match="misspelt"):
                keys_from_arrays("str", described_arrays([spelling]))
        else:
            assert keys_from_arrays("str", described_arrays([spelling])).to_list() == [text]


def test_a_table_that_would_be_slow_is_refused():
    with pytest.raises(ValueError, match="damaged table"):
        keys_from_arrays("bytes", described_arrays([b"%d" % n for n in range(1100)], multiplier=0))


def test_keys_made_to_collide_get_another_hash():
    crowded = [key for n in range(20_000) if described_hash(key := b"%d" % n) < 2**28]
    keys = reopened(keys_of(crowded))
    assert keys.multiplier != GOLDEN
    assert keys.find_all(crowded).tolist() == list(range(len(crowded)))


@pytest.mark.parametrize("kind", SAMPLES)
def test_damaged_arrays_are_refused_or_sound(kind):
    rng = random.Random(kind)
    refused = 0
    for _ in range(1500):
        arrays = {name: array.copy() for name, array in keys_to_arrays(keys_of(SAMPLES[kind]))[1].items()}
        name = rng.choice(list(arrays))
        raw = arrays[name].reshape(-1).view(np.uint8)
        raw[rng.randrange(len(raw))] = rng.choice([0, 1, 127, 128, 255, rng.randrange(256)])
        if rng.random() < 0.2:
            array = arrays.pop(name)
            reshaped = [array[:-1], array[:0], array.reshape(-1, 1), array.astype(np.int16), None]
            if (array := rng.choice(reshaped)) is not None:
                arrays[name] = array
        try:
            keys = keys_from_arrays(kind, arrays)
        except ValueError:
            refused += 1
        else:
            assert keys.find_all([*keys.to_list(), "absent"]).tolist() == [*range(len(keys)), -1]
    assert refused > 300
