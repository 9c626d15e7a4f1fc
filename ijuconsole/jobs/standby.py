"""A paused copy of the interpreter, which takes its place if it dies. See `supervisor`.

A fork shares every page until one side changes it, so the copy costs milliseconds, and memory only
for what the command then changes. It has everything: kept reals, coroutines, settings, open files.
"""

import os
import select
import signal
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import NamedTuple

from ..core.plumbing import parallel
from . import supervisor
from .supervisor import COMMAND, HEIR, IS_STALE, STANDBY, board

_OOM_SCORE = "/proc/self/oom_score_adj"
_OOM_HANDICAP = 50  # thousandths of the memory
_dismissed: list[int] = []


class Death(NamedTuple):
    cause: str
    undid_command: bool


def renew(on_abandon: Callable[[], None]) -> Death | None:
    """Leave a copy of this moment in place of the last one, and return None.

    If the interpreter dies, this returns again, in the copy. If the whole console ends
    while the copy waits, the copy calls `on_abandon` and ends too.
    """
    if supervisor.summons is None:
        return None
    if not board[supervisor.IS_CONSOLE]:
        _prepare()
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, signal.valid_signals() - {signal.SIGTSTP})
    try:
        if copy := _split():
            dismiss(successor=copy)  # only now, so that no moment is without a copy
            return None
        return _stand_by(supervisor.summons, on_abandon)
    except OSError:  # with no process to spare, go on unprotected
        return None
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)


def _split() -> int:
    try:
        return parallel.split()
    except OSError:
        close()  # the last copy counts toward the limits of processes and memory
        return parallel.split()


def dismiss(successor: int = 0) -> None:
    """End the copy. It is reaped later, since freeing a large one takes as long as making it."""
    copy, board[STANDBY], board[IS_STALE] = board[STANDBY], successor, False
    _dismissed[:] = [each for each in _dismissed if not parallel.has_ended(each)]
    if copy and not parallel.has_ended(copy):
        os.kill(copy, signal.SIGKILL)
        _dismissed.append(copy)


def close() -> None:
    dismiss()
    while _dismissed:
        parallel.end(_dismissed.pop())


@contextmanager
def command() -> Iterator[None]:
    """Marks the time during which Ctrl-\\ may end the interpreter by force."""
    try:
        board[COMMAND] = time.monotonic_ns()
        yield
    finally:
        board[IS_STALE], board[COMMAND] = True, 0


def _prepare() -> None:
    import resource

    # Writing the core file of a full memory would hold up the prompt for minutes.
    resource.setrlimit(resource.RLIMIT_CORE, (0, resource.getrlimit(resource.RLIMIT_CORE)[1]))
    _attract_oom_killer(_OOM_HANDICAP)
    supervisor.announce_console()


def _stand_by(summons: int, on_abandon: Callable[[], None]) -> Death:
    _attract_oom_killer(-_OOM_HANDICAP)
    waiting = select.poll()
    waiting.register(summons, select.POLLIN)
    [(_, events)] = waiting.poll()
    if not events & select.POLLHUP and board[HEIR] != os.getpid():
        os._exit(0)  # the interpreter died between two copies, and the other one goes on
    if not (ending := os.read(summons, 1)):
        try:
            on_abandon()
        finally:
            os._exit(0)
    supervisor.hold_lifeline()
    _attract_oom_killer(_OOM_HANDICAP)
    for number in signal.sigpending() & {signal.SIGINT, signal.SIGQUIT}:
        signal.sigwait([number])  # it was meant for the command that died
    undid_command, board[COMMAND] = bool(board[COMMAND] or board[IS_STALE]), 0
    return Death(supervisor.cause_of_death(ending[0]), undid_command)


def _attract_oom_killer(change: int) -> None:
    """When memory runs out, Linux should pick the interpreter rather than its copy."""
    if sys.platform == "linux":
        with suppress(OSError, ValueError), open(_OOM_SCORE, "r+") as file:
            score = int(file.read())
            file.seek(0)
            file.write(str(min(score + change, 1000)))
