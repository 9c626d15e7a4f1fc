"""Long work, off the process that holds the user's variables.

Work starts in this process, so a small call pays nothing. If it announces that it will be long
(see `work.expect`), it starts again in a worker, which Ctrl-C can end and which may run out of
memory without harm.
"""

import os
from collections.abc import Callable
from typing import Any, TypeVar

from ..core.errors import out_of_memory
from ..core.plumbing.settings import settings
from ..core.plumbing.work import LongWork, state

R = TypeVar("R")
_Job = tuple[Callable[..., Any], tuple[Any, ...]]

_may_delegate = True


def call(function: Callable[..., R], *arguments: Any) -> R:
    """Run a function that has no side effects; in a worker, if it announces long work."""
    if state.restartable or not _may_delegate:
        return function(*arguments)
    try:
        state.restartable = True
        return function(*arguments)
    except LongWork:
        pass
    finally:
        state.restartable = False
    result: R = _delegate((function, arguments))
    return result


def _delegate(job: _Job) -> Any:
    try:
        if hasattr(os, "fork"):
            return _fork(job)
        from . import spawning

        return spawning.run(_call_here, job)
    except MemoryError:
        raise out_of_memory() from None


def _fork(job: _Job) -> Any:
    from . import worker

    try:
        return worker.run(_call_here, job)
    except worker.CannotFork:
        pass
    # At the limit of processes, an answer that Ctrl-C must wait for is better than none.
    threads = settings.threads
    try:
        settings.threads = 1
        return _call_here(*job)
    finally:
        settings.threads = threads


def _call_here(function: Callable[..., R], arguments: tuple[Any, ...]) -> R:
    """Run a function, and every job that it starts, in this process."""
    global _may_delegate
    try:
        _may_delegate = False
        return function(*arguments)
    finally:
        _may_delegate = True
