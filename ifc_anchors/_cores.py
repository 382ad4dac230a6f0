"""Shares a long job with a second process, which works from the job's end until the two meet.

On Linux that is a forked twin, which sees all that this one has read. Elsewhere a new interpreter has to start and be
sent its inputs, which pays for the longest jobs only.
"""

import gc
import os
import pickle
import signal
import subprocess
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, suppress
from dataclasses import fields, is_dataclass
from functools import cache, partial
from operator import attrgetter
from tempfile import TemporaryFile
from typing import IO, Any, TypeVar

T = TypeVar("T")
R = TypeVar("R")
Job = Callable[[], Iterator[Any]]

_FEWEST_BATCHES = 4
_FEWEST_TO_SPAWN = 6
_may_fork = _may_spawn = False


def use_second_core() -> None:
    """For a program that owns its process. Only Linux forks safely with numpy loaded."""
    global _may_fork, _may_spawn
    if sys.platform == "linux":
        _may_fork = len(os.sched_getaffinity(0)) > 1
    else:
        _may_spawn = (os.cpu_count() or 1) > 1 and not getattr(sys, "frozen", False)


def batched(items: Sequence[T], size: int) -> list[Sequence[T]]:
    return [items[start : start + size] for start in range(0, len(items), size)]


def shared(
    work: Callable[[T], R],
    batches: Sequence[T],
    pack: Callable[[R], Any] = lambda result: result,
    unpack: Callable[[T, Any], R] = lambda _, packed: packed,
    *,
    portable: bool = False,
) -> Iterator[R]:
    """Like `map`. Whatever else `work` changes may be lost, and what `pack` makes of its results is pickled.

    Where the two meet is chance, so no result may depend on the batches before it, not even through a cache.
    `portable`: `work` and `pack` can be pickled too.
    """
    forks = _may_fork and len(batches) >= _FEWEST_BATCHES
    if not forks and not (portable and _may_spawn and len(batches) >= _FEWEST_TO_SPAWN):
        yield from map(work, batches)
        return
    done = 0
    with ExitStack() as stack:
        helper = _helper(stack, partial(_from_the_end, work, pack, batches), forks=forks)
        # What the helper fails at is thus done here, where an error can be reported.
        while done + (helper.delivered() if helper else 0) < len(batches):
            yield work(batches[done])
            done += 1
        packed = helper.answers(len(batches) - done) if helper else []
    for batch in batches[done:]:
        yield unpack(batch, packed.pop())


def _from_the_end(work: Callable[[T], R], pack: Callable[[R], Any], batches: Sequence[T]) -> Iterator[Any]:
    return (pack(work(batch)) for batch in reversed(batches))


def in_halves(worker: Callable[[], Callable[[T], R]], batches: Sequence[T]) -> Iterator[R]:
    """As `shared`, for a worker whose results bear traces of its earlier batches. Each half has one, on any machine."""
    cut = len(batches) // 2 + 1 if len(batches) >= _FEWEST_BATCHES else len(batches)
    own, rest = batches[:cut], batches[cut:]
    with ExitStack() as stack:
        helper = _helper(stack, lambda: map(worker(), rest), forks=True) if _may_fork and rest else None
        yield from map(worker(), own)
        if helper:
            helper.process.wait()
        yield from helper.answers(len(rest)) if helper and helper.delivered() == len(rest) else map(worker(), rest)


def _helper(stack: ExitStack, job: Job, *, forks: bool) -> "_Helper | None":
    try:
        return _Helper(stack, job, forks=forks)
    except (OSError, pickle.PicklingError, AttributeError, TypeError):
        return None


class _Helper:
    """The second process. It writes its answers to one file, and adds a byte to a tally when each is whole."""

    def __init__(self, stack: ExitStack, job: Job, *, forks: bool) -> None:
        self._answers, self._tally = (stack.enter_context(TemporaryFile()) for _ in range(2))  # noqa: SIM115
        if not forks:
            # The tally is a new interpreter's standard input, and so begins with the job.
            _Pickler(self._tally, pickle.HIGHEST_PROTOCOL).dump(job)
        self._empty = self._tally.tell()
        self.process = _Twin(job, self._answers, self._tally) if forks else _spawned(self._answers, self._tally)
        stack.callback(self._stop)

    def delivered(self) -> int:
        return os.fstat(self._tally.fileno()).st_size - self._empty

    def answers(self, count: int) -> list[Any]:
        self._stop()
        self._answers.seek(0)
        reader = pickle.Unpickler(self._answers)
        return [reader.load() for _ in range(count)]

    def _stop(self) -> None:
        self.process.kill()
        self.process.wait()


class _Twin:
    def __init__(self, job: Job, answers: IO[bytes], tally: IO[bytes]) -> None:
        self._id = os.fork()
        if not self._id:
            _serve(job, answers, tally)

    def kill(self) -> None:
        if self._id:
            with suppress(ProcessLookupError):
                os.kill(self._id, signal.SIGKILL)

    def wait(self) -> None:
        if self._id:
            # A caller that ignores SIGCHLD leaves nothing to wait for.
            with suppress(ChildProcessError):
                os.waitpid(self._id, 0)
            self._id = 0


def _spawned(answers: IO[bytes], tally: IO[bytes]) -> subprocess.Popen[bytes]:
    tally.seek(0)
    # It must import the same code, and nothing from the user's folder.
    command = [sys.executable, "-P", "-c", f"import {__name__} as cores; cores.serve_standard_input()"]
    paths = {**os.environ, "PYTHONPATH": os.pathsep.join(filter(None, sys.path))}
    return subprocess.Popen(command, stdin=tally, stdout=answers, stderr=subprocess.DEVNULL, env=paths)


def serve_standard_input() -> None:
    gc.disable()
    _serve(pickle.loads(sys.stdin.buffer.read()), sys.stdout.buffer, sys.stdin.buffer)


def _serve(job: Job, answers: IO[bytes], tally: IO[bytes]) -> None:
    try:
        # One pickler for all, so that what the answers share is still shared when they arrive.
        pickler = _Pickler(answers, pickle.HIGHEST_PROTOCOL)
        for answer in job():
            pickler.dump(answer)
            answers.flush()
            os.write(tally.fileno(), b".")
    finally:
        os._exit(0)


class _Pickler(pickle.Pickler):
    def reducer_override(self, value: Any) -> Any:
        arguments = _arguments(type(value))  # type: ignore[arg-type]
        return NotImplemented if arguments is None else (type(value), arguments(value))


@cache
def _arguments(kind: type) -> Callable[[Any], Any] | None:
    """Of a plain dataclass. Pickle's own way with those that have slots is four times slower."""
    is_plain = is_dataclass(kind) and len(fields(kind)) > 1 and all(f.init and not f.kw_only for f in fields(kind))
    is_plain = is_plain and "__reduce__" not in vars(kind)
    return attrgetter(*(field.name for field in fields(kind))) if is_plain else None
