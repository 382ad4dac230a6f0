"""The second process: a forked twin as on Linux, and a new interpreter as on Windows and macOS."""

import os
import sys
import time
from math import ceil

import pytest

from ifc_anchors import _cores, check_model
from ifc_anchors.runs import run
from tests.benchmark.generate import generate

forking = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")


def meeting_at(share, monkeypatch):
    """Takes chance out of the race: the helper does this share of each job. Gives a list of how many batches."""
    taken, start, delivered = [], _cores._Helper.__init__, _cores._Helper.delivered

    def started(helper, stack, job, forks):
        start(helper, stack, job, forks=forks)
        helper.meets = hasattr(job, "args")  # that of `in_halves` has its share fixed
        if not helper.meets:
            return
        taken.append(ceil(share * len(job.args[-1])))
        deadline = time.monotonic() + 120
        while delivered(helper) < taken[-1]:
            assert time.monotonic() < deadline
            time.sleep(0.01)

    monkeypatch.setattr(_cores._Helper, "__init__", started)
    monkeypatch.setattr(_cores._Helper, "delivered", lambda helper: taken[-1] if helper.meets else delivered(helper))
    return taken


@forking
def test_the_twin_takes_the_later_batches(monkeypatch):
    monkeypatch.setattr(_cores, "_may_fork", True)
    meeting_at(0.3, monkeypatch)
    done = list(_cores.shared(lambda number: (number, os.getpid()), range(10)))
    assert [number for number, _ in done] == list(range(10))
    assert [process == os.getpid() for _, process in done] == [True] * 7 + [False] * 3


@forking
def test_what_the_twin_cannot_finish_is_done_here(monkeypatch):
    monkeypatch.setattr(_cores, "_may_fork", True)
    here = os.getpid()
    for in_twin in (lambda: os._exit(9), lambda: time.sleep(3600)):
        done = _cores.shared(lambda n, odd=in_twin: n if os.getpid() == here else odd(), range(10))
        assert list(done) == list(range(10))
    assert [each() for each in _cores.shared(lambda n: lambda: n, range(10))] == list(range(10))
    with pytest.raises(ZeroDivisionError):
        list(_cores.shared(lambda number: 1 / (number - 9), range(10)))


@pytest.mark.parametrize("forks", [False, pytest.param(True, marks=forking)])
def test_each_half_has_a_worker_of_its_own_with_one_core_or_two(monkeypatch, forks):
    monkeypatch.setattr(_cores, "_may_fork", forks)
    here = os.getpid()

    def worker():
        seen = []
        return lambda number: seen.append(number) or (sum(seen), os.getpid() != here)

    sums, elsewhere = zip(*_cores.in_halves(worker, range(6)), strict=True)
    assert sums == (0, 0 + 1, 0 + 1 + 2, 0 + 1 + 2 + 3, 4, 4 + 5)
    assert elsewhere == (False,) * 4 + (forks,) * 2
    assert [each() for each in _cores.in_halves(lambda: lambda n: lambda: n, range(6))] == list(range(6))


def test_a_new_interpreter_gives_the_result_of_one_process(tmp_path, monkeypatch):
    path = generate(tmp_path, 40)
    monkeypatch.setattr(run, "_BATCH", 5)
    alone = check_model(path).to_dict()
    monkeypatch.setattr(_cores, "_may_spawn", True)
    taken = meeting_at(0.5, monkeypatch)
    assert check_model(path).to_dict() == alone
    assert taken == [4]  # of eight batches


def test_what_a_new_interpreter_cannot_do_is_done_here(monkeypatch):
    monkeypatch.setattr(_cores, "_may_spawn", True)
    with pytest.raises(ValueError, match="x"):
        list(_cores.shared(int, "123456x", list, portable=True))
    monkeypatch.setattr(_cores.sys, "executable", os.devnull)
    assert list(_cores.shared(int, "1234567", list, portable=True)) == [1, 2, 3, 4, 5, 6, 7]
