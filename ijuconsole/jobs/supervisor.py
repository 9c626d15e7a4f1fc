"""The process that the shell sees. It forks the interpreter, and answers for it if it dies.

GMP aborts when any allocation fails, a stack may overflow in C, and the system kills for memory;
no code inside a process survives these. So the first process only waits, passes signals on, and
ends with the interpreter's status. When the interpreter dies instead, it wakes the paused copy
that `standby` has left, or else reports the death.

All share one process group, so the shell's job control reaches them together. Only the supervisor
holds the writing ends of two pipes, so the others learn of its end however it ends.
"""

import mmap
import os
import signal
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import NoReturn

if sys.platform != "win32":
    import fcntl

_FAILED, _INTERRUPTED = 1, 130
_GRACE_SECONDS = 1.0  # for a command to stop after Ctrl-\
_POLL_SECONDS = 0.05
_FIRST_SPARE_DESCRIPTOR = 200  # Tcl names a channel by its descriptor, so the low ones stay free
_PR_SET_CHILD_SUBREAPER, _PR_GET_CHILD_SUBREAPER = 36, 37

# The board is a page of memory that all share: these numbers, and then the script's name.
# COMMAND tells one command at the prompt from the next, and is 0 between them. IS_STALE says that
# one has ended since STANDBY was forked. HEIR is the standby that was last summoned.
STANDBY, HEIR, IS_CONSOLE, COMMAND, IS_STALE, _HAS_STATUS, _STATUS, _LINE, _NAME_LENGTH = range(9)
_NAME_AT = 128
_page = mmap.mmap(-1, mmap.PAGESIZE)
board = memoryview(_page).cast("q")

summons: int | None = None  # a pipe that brings a standby the cause of death; None if unsupervised
_lifeline = -1  # a pipe that brings nothing
_script = ""


def supervise(main: Callable[[], int]) -> int:
    """Run `main` under a supervisor, if the system allows one. Only the child returns."""
    global summons, _lifeline
    if not hasattr(os, "fork"):
        return main()
    signal.signal(signal.SIGCHLD, signal.SIG_DFL)  # if it is ignored, no status can be had
    awaited = {signal.SIGCHLD, signal.SIGINT, signal.SIGQUIT, signal.SIGALRM}
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, awaited)
    ends: list[int] = []
    with suppress(OSError):
        ends += os.pipe()
        ends += os.pipe()
        if interpreter := os.fork():
            _Supervisor(interpreter, ends[1]).watch(awaited)
        summons, _lifeline = map(_copied_aside, ends[::2])
        hold_lifeline()
    for end in ends:
        os.close(end)
    signal.pthread_sigmask(signal.SIG_SETMASK, mask)
    try:
        board[_STATUS] = status = main()
    except (MemoryError, ImportError):  # there was not even the memory to report an error
        if summons is None:
            raise
        os._exit(_FAILED)
    board[_HAS_STATUS] = True
    return status


def _copied_aside(descriptor: int) -> int:
    try:
        return fcntl.fcntl(descriptor, fcntl.F_DUPFD_CLOEXEC, _FIRST_SPARE_DESCRIPTOR)
    except OSError:
        return os.dup(descriptor)


def hold_lifeline() -> None:
    """Have the system end this process when the supervisor ends, even inside a library call."""
    with suppress(OSError):
        if sys.platform == "linux":
            fcntl.fcntl(_lifeline, fcntl.F_SETSIG, signal.SIGKILL)
        else:
            signal.signal(signal.SIGIO, lambda number, frame: os._exit(_FAILED))
        fcntl.fcntl(_lifeline, fcntl.F_SETOWN, os.getpid())
        fcntl.fcntl(_lifeline, fcntl.F_SETFL, os.O_ASYNC | os.O_NONBLOCK)
        os.read(_lifeline, 1)  # fails, unless the supervisor has ended already
        os._exit(_FAILED)


def note_place(script: str, line: int) -> None:
    """Say which top-level command is about to run, for the report of a death."""
    global _script
    board[_LINE] = line
    if script != _script:
        _script = script
        name = script.encode(errors="replace")[_NAME_AT - len(_page) :]
        _page[_NAME_AT : _NAME_AT + len(name)] = name
        board[_NAME_LENGTH] = len(name)


def cause_of_death(number: int) -> str:
    """Why the interpreter ended, by its signal; 0 if none is known."""
    if number == signal.SIGQUIT:
        return "the command did not stop, so it was ended by force"
    causes: dict[int, str] = {
        signal.SIGABRT: "out of memory, or of room for a temporary file: the interpreter aborted",
        signal.SIGKILL: "the interpreter was killed, most likely because memory ran out",
        signal.SIGSEGV: "the interpreter crashed, most likely out of stack (too deep a recursion)",
        0: "the interpreter ended unexpectedly, most likely out of memory",
    }
    return causes.get(number) or f"the interpreter was ended: {signal.strsignal(number)}"


def adopt_orphans(adopts: bool = True) -> bool:
    """On Linux, inherit the children of a child that dies: a container may have no init to reap.

    Returns the earlier setting.
    """
    if sys.platform == "linux":
        with suppress(ImportError, OSError):
            import ctypes

            prctl, earlier = ctypes.CDLL(None).prctl, ctypes.c_int()
            prctl(_PR_GET_CHILD_SUBREAPER, ctypes.byref(earlier), 0, 0, 0)
            prctl(_PR_SET_CHILD_SUBREAPER, int(adopts), 0, 0, 0)
            return bool(earlier.value)
    return False


def reaps_orphans() -> bool:
    return summons is not None and bool(board[IS_CONSOLE])


def announce_console() -> None:
    """Tell the supervisor that there will be standbys to adopt, and that Ctrl-\\ is no exit."""
    board[IS_CONSOLE] = True
    if summons is not None:
        os.kill(os.getppid(), signal.SIGCHLD)


class _Supervisor:
    def __init__(self, interpreter: int, summons: int) -> None:
        self._interpreter = interpreter
        self._summons = summons
        self._adopts = False
        self._is_own_child = True
        self._stuck = 0  # the command that Ctrl-\ has asked to stop
        self._forced = False

    def watch(self, awaited: set[signal.Signals]) -> NoReturn:
        status = _FAILED
        try:
            status = self._exit_status(awaited)
        finally:
            os._exit(status)

    def _exit_status(self, awaited: set[signal.Signals]) -> int:
        while True:
            number, has_reached_all = _next_signal(awaited)
            if board[IS_CONSOLE] and not self._adopts:
                self._adopts = True
                adopt_orphans()
            if number == signal.SIGQUIT:
                self._quit()
            if number in (signal.SIGINT, signal.SIGQUIT) and not has_reached_all:
                self._send(number)
            if number == signal.SIGALRM:
                self._force()
            while (ending := self._ending()) is not None:
                if (status := self._after(ending)) is not None:
                    return status
            if not self._is_own_child and not self._stuck:
                signal.setitimer(signal.ITIMER_REAL, _POLL_SECONDS)

    def _send(self, number: int) -> None:
        with suppress(ProcessLookupError):
            os.kill(self._interpreter, number)

    def _quit(self) -> None:
        if not board[IS_CONSOLE]:
            _end_by(signal.SIGQUIT)
        elif board[COMMAND] != self._stuck:
            self._stuck = board[COMMAND]
            signal.setitimer(signal.ITIMER_REAL, _GRACE_SECONDS)

    def _force(self) -> None:
        if self._stuck and self._stuck == board[COMMAND] and board[STANDBY]:
            self._forced = True
            self._send(signal.SIGKILL)
        self._stuck = 0

    def _ending(self) -> int | None:
        """None while the interpreter lives; then the signal that ended it, or 0."""
        with suppress(ChildProcessError):
            while (reaped := os.waitpid(-1, os.WNOHANG))[0]:
                if reaped[0] == self._interpreter:
                    return os.WTERMSIG(reaped[1]) if os.WIFSIGNALED(reaped[1]) else 0
        # A standby that could not be adopted sends no SIGCHLD.
        return None if self._is_own_child or _is_alive(self._interpreter) else 0

    def _after(self, ending: int) -> int | None:
        """The exit status, or None if a standby goes on."""
        if board[_HAS_STATUS]:
            return board[_STATUS]
        if ending in (signal.SIGHUP, signal.SIGTERM):  # someone asked for this
            _end_by(ending)
        if ending == signal.SIGINT:
            return _INTERRUPTED
        if self._forced:
            ending, self._forced = signal.SIGQUIT, False
        if not board[STANDBY]:
            _report(ending)
            return _FAILED
        self._interpreter, board[STANDBY] = board[STANDBY], 0
        board[HEIR] = self._interpreter
        self._is_own_child = _is_living_child(self._interpreter)
        os.write(self._summons, bytes([ending]))
        return None


def _next_signal(awaited: set[signal.Signals]) -> tuple[int, bool]:
    """A signal, and whether it came from the terminal, which sends to the whole group."""
    if not hasattr(signal, "sigwaitinfo"):
        return signal.sigwait(awaited), False
    received = signal.sigwaitinfo(awaited)
    return received.si_signo, received.si_code > 0


def _is_living_child(process: int) -> bool:
    with suppress(ChildProcessError):
        return os.waitpid(process, os.WNOHANG)[0] == 0
    return False


def _is_alive(process: int) -> bool:
    """A zombie still takes signals, and whoever adopted it may never reap it."""
    with suppress(OSError), open(f"/proc/{process}/stat", "rb") as status:
        return not status.read().rpartition(b") ")[2].startswith((b"Z", b"X"))
    with suppress(OSError):
        os.kill(process, 0)
        return True
    return False


def _end_by(number: int) -> None:
    signal.pthread_sigmask(signal.SIG_UNBLOCK, [number])
    signal.raise_signal(number)


def _report(ending: int) -> None:
    name = _page[_NAME_AT : _NAME_AT + board[_NAME_LENGTH]].decode(errors="replace")
    place = f"{name}:{board[_LINE]}" if name and not board[IS_CONSOLE] else "ijuconsole"
    with suppress(OSError):
        fresh_line = "\r\x1b[K" if os.isatty(2) and os.environ.get("TERM") != "dumb" else ""
        os.write(2, f"{fresh_line}{place}: {cause_of_death(ending)}\n".encode())
