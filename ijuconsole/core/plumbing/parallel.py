"""Independent pieces of work on several cores.

Python loops, FLINT and GMP's conversion to text all hold the GIL, so `run_all` uses processes: a
forked child sees its input for free, and only the result is copied. GMP's products release the
GIL, so for them threads will do.
"""

import os
import signal
import warnings
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING, Any, BinaryIO, TypeVar

from . import transfer, work
from .settings import settings

if TYPE_CHECKING:
    from threading import Thread

T = TypeVar("T")
R = TypeVar("R")

_MOST_FLINT_THREADS = 64


def cores() -> int:
    """How many pieces `run_all` would run at once."""
    return settings.threads if hasattr(os, "fork") else 1


def flint_threads() -> int:
    """A safe value for `flint.ctx.threads`.

    FLINT refuses more than 64, and waits for ever for a thread that the system did not start.
    """
    from threading import Event

    wanted = min(settings.threads, _MOST_FLINT_THREADS)
    counted = Event()
    try:
        started = _start_threads(counted.wait, wanted - 1)
    finally:
        counted.set()
    for thread in started:
        thread.join()
    return wanted if len(started) == wanted - 1 else 1


def _start_threads(target: Callable[[], object], count: int) -> "list[Thread]":
    """As many of `count` threads as the system allows."""
    from threading import Thread

    started = []
    with suppress(RuntimeError):
        for _ in range(count):
            thread = Thread(target=target)
            thread.start()
            started.append(thread)
    return started


def run_all(function: Callable[[T], R], pieces: Sequence[T]) -> list[R]:
    """`function` of each piece, in order. Give it at most `cores()` pieces, each over 20 ms."""
    if cores() < 2 or len(pieces) < 2:
        return [function(piece) for piece in pieces]
    # Children are forked from a worker only, so that ending the worker's group ends them all.
    work.expect(float("inf"))
    threads = settings.threads
    settings.threads = max(1, threads // len(pieces))
    children: list[tuple[int, BinaryIO]] = []
    try:
        with suppress(OSError):  # with no process to spare, the rest is done here
            for piece in reversed(pieces[1:]):
                children.append(start(function, piece))
        own = [function(piece) for piece in pieces[: len(pieces) - len(children)]]
        return own + [transfer.receive(pipe) for _, pipe in reversed(children)]
    finally:
        settings.threads = threads
        for child, pipe in children:
            pipe.close()
            end(child)


def split() -> int:
    """As `os.fork`."""
    with warnings.catch_warnings():
        # Python warns if a library has started threads. Our children use none of their locks.
        warnings.simplefilter("ignore", DeprecationWarning)
        return os.fork()


def fork(main: Callable[[], None]) -> int:
    """Run `main` in a child process that then ends at once; return the child's id."""
    child = split()
    if child == 0:
        try:
            main()
        finally:
            os._exit(0)
    return child


def has_ended(child: int) -> bool:
    """Whether a child is gone. If so, it has been reaped, and its id must not be used again."""
    try:
        return os.waitpid(child, os.WNOHANG)[0] != 0
    except ChildProcessError:  # with SIGCHLD ignored, the system reaps
        return True


def end(child: int) -> None:
    """Kill a child if it still runs, and reap it."""
    if not has_ended(child):
        with suppress(ProcessLookupError, ChildProcessError):
            os.kill(child, signal.SIGKILL)
            os.waitpid(child, 0)


def start(function: Callable[[T], R], piece: T) -> tuple[int, BinaryIO]:
    """A child that works on a piece, and its pipe for `transfer.receive`. Finish with `end`."""
    reader, writer = os.pipe()

    def serve() -> None:
        os.close(reader)
        work.state.report = None
        with open(writer, "wb") as pipe:
            pipe.write(transfer.outcome_of(function, (piece,)))

    try:
        return fork(serve), open(reader, "rb")
    except OSError:
        os.close(reader)
        raise
    finally:
        os.close(writer)


def products(pairs: Sequence[tuple[Any, Any]]) -> list[Any]:
    """The product of each pair of GMP integers. Worth it from about 20,000 digits each."""
    if settings.threads < 2:
        return [a * b for a, b in pairs]
    import gmpy2

    results = [None] * len(pairs)
    waiting = list(enumerate(pairs))

    def multiply_waiting() -> None:
        with gmpy2.context(allow_release_gil=True), suppress(IndexError, MemoryError):
            while True:
                index, (a, b) = waiting.pop()
                results[index] = a * b

    helpers = _start_threads(multiply_waiting, min(len(pairs), settings.threads) - 1)
    multiply_waiting()
    for helper in helpers:
        helper.join()
    if any(result is None for result in results):
        raise MemoryError
    return results
