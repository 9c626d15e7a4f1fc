"""Work that may never end, given a fixed amount of processor time."""

import os
import signal
from collections.abc import Callable

from . import parallel


def within_budget(question: Callable[[], bool], seconds: float) -> bool | None:
    """The answer from a child process; None if its time ran out, it died, or none can be made."""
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
        os.write(writer, b"1" if question() else b"0")

    with open(reader, "rb", buffering=0) as pipe:
        try:
            child = parallel.fork(answer)
        except OSError:
            return None
        finally:
            os.close(writer)
        try:
            reply = pipe.read(1)
        finally:
            parallel.end(child)
    return reply == b"1" if reply else None
