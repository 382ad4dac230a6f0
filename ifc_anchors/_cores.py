"""Hands half of a long job to a forked twin of this process, which sees all that this one has read."""

import os
import pickle
import signal
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import fields, is_dataclass
from functools import cache
from operator import attrgetter
from tempfile import TemporaryFile
from typing import IO, Any, TypeVar

T = TypeVar("T")
R = TypeVar("R")

_FEWEST_BATCHES = 4
_may_fork = False


def use_second_core() -> None:
    """For a program that owns its process. Only Linux forks safely with numpy loaded."""
    global _may_fork
    _may_fork = sys.platform == "linux" and len(os.sched_getaffinity(0)) > 1


def batched(items: Sequence[T], size: int) -> list[Sequence[T]]:
    return [items[start : start + size] for start in range(0, len(items), size)]


def shared(
    work: Callable[[T], R],
    batches: Sequence[T],
    pack: Callable[[R], Any] = lambda result: result,
    unpack: Callable[[T, Any], R] = lambda _, packed: packed,
) -> Iterator[R]:
    """Like `map`. Whatever else `work` changes may be lost, and what `pack` makes of its results is pickled."""
    # A fixed split, since last digits can depend on what a process has worked out before.
    half = (len(batches) + 1) // 2 if _may_fork and len(batches) >= _FEWEST_BATCHES else len(batches)
    own, rest = batches[:half], batches[half:]
    if not rest:
        yield from map(work, own)
        return
    with _twin(lambda: [pack(work(batch)) for batch in rest]) as answer:
        yield from map(work, own)
        packed = answer()
    # What failed there is done again here, where an error can be reported.
    yield from map(work, rest) if packed is None else map(unpack, rest, packed)


@contextmanager
def _twin(job: Callable[[], R]) -> Iterator[Callable[[], R | None]]:
    """Gives a function that waits for the job's result. That is None if anything went wrong."""
    try:
        file = TemporaryFile()  # noqa: SIM115
        process = os.fork()
    except OSError:
        yield lambda: None
        return
    if process == 0:
        _serve(job, file)
    running = [process]

    def answer() -> R | None:
        with suppress(ChildProcessError):
            if os.waitpid(running.pop(), 0)[1] == 0:
                file.seek(0)
                result: R = pickle.load(file)
                return result
        return None

    with file:
        try:
            yield answer
        finally:
            if running:
                os.kill(process, signal.SIGKILL)
                os.waitpid(process, 0)


def _serve(job: Callable[[], object], file: IO[bytes]) -> None:
    code = 1
    try:
        _Pickler(file, pickle.HIGHEST_PROTOCOL).dump(job())
        file.flush()
        code = 0
    finally:
        os._exit(code)


class _Pickler(pickle.Pickler):
    def reducer_override(self, value: Any) -> Any:
        arguments = _arguments(type(value))  # type: ignore[arg-type]
        return NotImplemented if arguments is None else (type(value), arguments(value))


@cache
def _arguments(kind: type) -> Callable[[Any], Any] | None:
    """Of a plain dataclass. Pickle's own way with those that have slots is four times slower."""
    is_plain = is_dataclass(kind) and len(fields(kind)) > 1 and all(f.init and not f.kw_only for f in fields(kind))
    return attrgetter(*(field.name for field in fields(kind))) if is_plain else None
