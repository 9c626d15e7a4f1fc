"""A paused copy of the interpreter, which takes its place if it dies. See `supervisor`.

A fork shares every page until one side changes it, so the copy costs milliseconds, and memory only
for what the command then changes. It has everything: kept reals, coroutines, settings, open files.
"""

import os
import select
import signal
import sys
from collections.abc import Callable
from contextlib import suppress

from ..core.plumbing import parallel
from . import supervisor
from .supervisor import STANDBY, board

_OOM_SCORE = "/proc/self/oom_score_adj"
_OOM_HANDICAP = 50  # thousandths of the memory


def renew(on_abandon: Callable[[], None]) -> str | None:
    """Leave a copy of this moment in place of the last one, and return None.

    If the interpreter dies, this returns again, in the copy, with the cause. If the whole console
    ends while the copy waits, the copy calls `on_abandon` and ends too.
    """
    if supervisor.summons is None:
        return None
    if not board[supervisor.IS_CONSOLE]:
        _prepare()
    dismiss()
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, signal.valid_signals() - {signal.SIGTSTP})
    try:
        if copy := parallel.split():
            board[STANDBY] = copy
            return None
        return _stand_by(supervisor.summons, on_abandon)
    except OSError:  # with no process to spare, go on unprotected
        return None
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)


def dismiss() -> None:
    copy, board[STANDBY] = board[STANDBY], 0
    if copy:
        parallel.end(copy)


def _prepare() -> None:
    import resource

    # Writing the core file of a full memory would hold up the prompt for minutes.
    resource.setrlimit(resource.RLIMIT_CORE, (0, resource.getrlimit(resource.RLIMIT_CORE)[1]))
    _attract_oom_killer(_OOM_HANDICAP)
    supervisor.announce_console()


def _stand_by(summons: int, on_abandon: Callable[[], None]) -> str:
    _attract_oom_killer(-_OOM_HANDICAP)
    waiting = select.poll()
    waiting.register(summons, select.POLLIN)
    waiting.poll()
    if not (ending := os.read(summons, 1)):
        try:
            on_abandon()
        finally:
            os._exit(0)
    supervisor.hold_lifeline()
    _attract_oom_killer(_OOM_HANDICAP)
    for number in signal.sigpending() & {signal.SIGINT, signal.SIGQUIT}:
        signal.sigwait([number])  # it was meant for the command that died
    return supervisor.cause_of_death(ending[0])


def _attract_oom_killer(change: int) -> None:
    """When memory runs out, Linux should pick the interpreter rather than its copy."""
    if sys.platform == "linux":
        with suppress(OSError, ValueError), open(_OOM_SCORE, "r+") as file:
            score = int(file.read())
            file.seek(0)
            file.write(str(min(score + change, 1000)))
