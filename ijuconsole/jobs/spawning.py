"""A job in a fresh Python, for platforms without fork.

It can be ended, and can run out of memory, like a forked worker. But it is slower to start, its
arguments are copied, and it shows only the elapsed time.
"""

import io
import os
import pickle
import subprocess
import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Any

from ..core.plumbing import transfer
from ..core.plumbing.settings import settings
from . import status

_TICK_SECONDS = 0.05
# The search path comes first, so that the child finds the modules that we found.
_CHILD = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"


def run(function: Callable[..., Any], arguments: tuple[Any, ...]) -> Any:
    """The function's result, or its exception. One that cannot be sent is run here."""
    try:
        job = transfer.dumps((vars(settings), function, arguments))
    except (pickle.PicklingError, AttributeError, TypeError):
        return function(*arguments)
    command = [sys.executable, "-c", _CHILD, *sys.path]
    pipe = subprocess.PIPE
    with (
        status.line.timing(),
        subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL) as child,
        ThreadPoolExecutor(1) as pool,
    ):
        try:
            exchange = pool.submit(child.communicate, job)
            while not wait([exchange], _TICK_SECONDS).done:
                status.line.draw()
        finally:
            child.kill()
    return transfer.receive(io.BytesIO(exchange.result()[0]))


def serve() -> None:
    """The child's side."""
    configured, function, arguments = pickle.load(sys.stdin.buffer)
    vars(settings).update(configured, threads=1)
    with open(os.dup(1), "wb") as answer:
        os.dup2(2, 1)  # FLINT complains on standard output
        answer.write(transfer.outcome_of(function, arguments))
