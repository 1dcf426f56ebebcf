"""Kernels over a table that has a row for each node and, in each row, a bit for each source of a block."""

import cython
import numpy as np

Word = cython.typedef(cython.ulonglong)

WORDS = cython.declare(cython.const[cython.int], 8)


def row_words() -> int:
    return WORDS


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def set_bit(row: cython.pointer[Word], bit: cython.Py_ssize_t) -> cython.void:
    row[bit >> 6] |= cython.cast(Word, 1) << (bit & 63)


def keep_dominated(
    order: cython.const[cython.int][::1],
    source_ranks: cython.const[cython.int][::1],
    rising: cython.const[cython.Py_ssize_t][::1],
    table: cython.ulonglong[:, ::1],
) -> None:
    """In each node's row, keep only the sources that come before it in ``order``.

    ``rising`` sorts ``source_ranks``, which are the sources' places in that order.
    """
    passed = cython.declare(Word[8])
    begin: cython.Py_ssize_t = 0
    turn: cython.Py_ssize_t
    step: cython.Py_ssize_t
    word: cython.int
    with cython.nogil:
        for word in range(WORDS):
            passed[word] = 0
        for turn in range(rising.shape[0] + 1):
            end: cython.Py_ssize_t = order.shape[0]
            if turn < rising.shape[0]:
                end = source_ranks[rising[turn]] + 1
            for step in range(begin, end):
                row: cython.pointer[Word] = cython.address(table[order[step], 0])
                for word in range(WORDS):
                    row[word] &= passed[word]
            if turn < rising.shape[0]:
                set_bit(passed, rising[turn])
            begin = end


def mark_reached(
    start: cython.const[cython.int][::1],
    children: cython.const[cython.int][::1],
    order: cython.const[cython.int][::1],
    place: cython.const[cython.int][::1],
    sources: cython.const[cython.int][::1],
    table: cython.ulonglong[:, ::1],
    reached: cython.int[::1],
) -> int:
    """Set each source's bit in its descendants' rows. ``table`` comes zeroed.

    ``place`` is the inverse of the topological ``order``. Lists the rows written in ``reached``, and returns
    their number.
    """
    waiting: cython.ulonglong[::1] = np.zeros(order.shape[0] // 64 + 1, np.uint64)
    above = cython.declare(Word[8])
    count: cython.int = 0
    bit: cython.Py_ssize_t
    group: cython.Py_ssize_t
    edge: cython.int
    word: cython.int
    with cython.nogil:
        for bit in range(sources.shape[0]):
            set_bit(cython.address(table[sources[bit], 0]), bit)
            set_bit(cython.address(waiting[0]), place[sources[bit]])
        for group in range(waiting.shape[0]):
            while waiting[group]:
                lower_bits: Word = ~waiting[group] & (waiting[group] - 1)
                node: cython.int = order[64 * group + count_bits(lower_bits)]
                waiting[group] &= waiting[group] - 1
                reached[count] = node
                count += 1
                for word in range(WORDS):
                    above[word] = table[node, word]
                for edge in range(start[node], start[node + 1]):
                    row: cython.pointer[Word] = cython.address(table[children[edge], 0])
                    for word in range(WORDS):
                        row[word] |= above[word]
                    set_bit(cython.address(waiting[0]), place[children[edge]])
        for bit in range(sources.shape[0]):
            table[sources[bit], bit >> 6] ^= cython.cast(Word, 1) << (bit & 63)
    return count


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def count_bits(bits: Word) -> cython.longlong:
    # Portable builds cannot assume a popcount instruction.
    byte_ones: Word = ~cython.cast(Word, 0) // 255
    bits -= (bits >> 1) & (byte_ones * 0x55)
    bits = (bits & (byte_ones * 0x33)) + ((bits >> 2) & (byte_ones * 0x33))
    return (((bits + (bits >> 4)) & (byte_ones * 0x0F)) * byte_ones) >> 56


def count_sources(
    table: cython.const[cython.ulonglong][:, ::1],
    targets: cython.const[cython.int][::1],
    totals: cython.longlong[::1],
) -> None:
    """Add to each target's total the number of bits in its row."""
    row: cython.Py_ssize_t
    word: cython.int
    with cython.nogil:
        for row in range(targets.shape[0]):
            below: cython.longlong = 0
            for word in range(WORDS):
                below += count_bits(table[targets[row], word])
            totals[targets[row]] += below


def weigh_sources(
    table: cython.const[cython.ulonglong][:, ::1],
    sources: cython.const[cython.int][::1],
    targets: cython.const[cython.int][::1],
    weights: cython.const[cython.longlong][::1],
    totals: cython.longlong[::1],
) -> None:
    """Add to each target's total the weight of the sources in its row, looked up a byte at a time."""
    sums: cython.ulonglong[:, ::1] = np.zeros((8 * WORDS, 256), np.uint64)
    bit: cython.Py_ssize_t
    value: cython.int
    row: cython.Py_ssize_t
    word: cython.int
    byte: cython.int
    with cython.nogil:
        for bit in range(sources.shape[0]):
            top: cython.int = 1 << (bit & 7)
            for value in range(top):
                sums[bit >> 3, top + value] = sums[bit >> 3, value] + weights[sources[bit]]
        for row in range(targets.shape[0]):
            below: Word = 0
            for word in range(WORDS):
                bits: Word = table[targets[row], word]
                if bits:
                    for byte in range(8):
                        below += sums[8 * word + byte, (bits >> (8 * byte)) & 255]
            totals[targets[row]] += below
