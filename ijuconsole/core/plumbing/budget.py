"""Work that may never end, given a fixed amount of processor time."""

import os
import pickle
import select
import signal
from collections.abc import Callable
from typing import TypeVar

from . import parallel

T = TypeVar("T")


def within_budget(question: Callable[[], T], seconds: float) -> T | None:
    """A short answer from a child process; None if its time ran out, it died, or there is none."""
    if not hasattr(os, "fork"):
        return None
    try:
        reader, writer = os.pipe()
    except OSError:
        return None

    def answer() -> None:
        # The timer ends the child even inside a library, and even if its parent has gone.
        signal.signal(signal.SIGPROF, signal.SIG_DFL)
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        signal.setitimer(signal.ITIMER_PROF, seconds)
        silence = os.open(os.devnull, os.O_WRONLY)
        for stream in (1, 2):
            os.dup2(silence, stream)
        reply = pickle.dumps(question())
        if len(reply) <= select.PIPE_BUF:  # so that it comes whole, or not at all
            os.write(writer, reply)

    with open(reader, "rb", buffering=0) as pipe:
        try:
            child = parallel.fork(answer)
        except OSError:
            return None
        finally:
            os.close(writer)
        try:
            reply = pipe.read(select.PIPE_BUF)
        finally:
            parallel.end(child)
    return pickle.loads(reply) if reply else None
