"""Long work, off the process that holds the user's variables."""

import os
import signal
from collections.abc import Callable
from typing import Any, TypeVar

from .core.work import LongWork, state

R = TypeVar("R")


def call(function: Callable[..., R], *arguments: Any) -> R:
    """Run a function that has no side effects; in a worker, if it announces long work."""
    if state.restartable or _in_worker:
        return function(*arguments)
    state.restartable = True
    try:
        return function(*arguments)
    except LongWork:
        pass
    finally:
        state.restartable = False
    result: R = _run_in_worker(function, arguments)
    return result


_in_worker = False


def _run_in_worker(function: Callable[..., Any], arguments: tuple[Any, ...]) -> Any:
    global _in_worker
    from .core import transfer

    reader, writer = os.pipe()
    worker = os.fork()
    if worker == 0:
        try:
            _in_worker = True
            os.setpgid(0, 0)
            with open(writer, "wb") as pipe:
                pipe.write(transfer.outcome_of(function, arguments))
        finally:
            os._exit(0)
    try:
        os.setpgid(worker, worker)
        os.close(writer)
        with open(reader, "rb") as result:
            return transfer.unpack(result.read())
    finally:
        os.killpg(worker, signal.SIGKILL)
        os.waitpid(worker, 0)
