import subprocess
import sys
import threading

import pytest

from weakdom_index.threads import map_threads


def printed_by(program, *arguments):
    command = [sys.executable, "-c", program, *arguments]
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def test_jobs_run_side_by_side_and_keep_their_order():
    meeting = threading.Barrier(3)

    def job(number):
        meeting.wait(60)
        return -number

    assert map_threads(job, range(9), 3) == [-number for number in range(9)]


@pytest.mark.parametrize(
    ("errors", "expected"),
    [([IndexError, KeyError], IndexError), ([KeyError, KeyboardInterrupt], KeyboardInterrupt)],
)
def test_the_earliest_error_or_an_interrupt_is_raised_and_no_more_jobs_start(errors, expected):
    meeting, started = threading.Barrier(2), []

    def job(number):
        started.append(number)
        meeting.wait(60)
        raise errors[number]

    with pytest.raises(expected):
        map_threads(job, range(9), 2)
    assert sorted(started) == [0, 1]


def test_the_work_is_done_when_no_thread_can_start(monkeypatch):
    def refuse(_):
        raise RuntimeError("can't start new thread")

    monkeypatch.setattr(threading.Thread, "start", refuse)
    assert map_threads(abs, [-1, -2, -3], 3) == [1, 2, 3]


def test_a_thread_that_outlives_the_main_one_gets_answers(tmp_path):
    program = """
import sys, threading, numpy as np

def late():
    threading.main_thread().join()
    import weakdom_index as wd
    chain = np.arange(140_000)
    wd.Index.build(np.column_stack([chain, chain + 1]), effort="fast", threads=2).save(sys.argv[1])
    print(wd.Index.open(sys.argv[1]).reaches_many(chain.repeat(2), chain.repeat(2) + 1, threads=2).sum())

threading.Thread(target=late).start()
"""
    assert printed_by(program, tmp_path / "chain.wdi") == "280000\n"


def test_a_fork_during_the_first_arrow_query_of_another_thread_gets_answers():
    program = """
import os, signal, threading, pyarrow as pa, weakdom_index as wd
from weakdom_index.dag.keys import objects

index, column = wd.Index.build([("a", "b")]), pa.array(["a"])
pack, packing, forked = objects.pack_objects, threading.Event(), threading.Event()

def pack_slowly(values):
    objects.pack_objects = pack
    packing.set()
    forked.wait()
    return pack(values)

objects.pack_objects = pack_slowly
threading.Thread(target=index.reaches_many, args=(column, column)).start()
assert packing.wait(60)
if os.fork() == 0:
    signal.alarm(60)
    print(index.reaches_many(column, column).tolist(), flush=True)
    os._exit(0)
forked.set()
os.wait()
"""
    assert printed_by(program) == "[True]\n"
