"""A job in a forked process, which is watched until it answers and then leaves no trace.

The worker and its children form a process group, so one signal ends them all. The group's leader
is a guardian that only waits for the console to go, since a worker inside GMP can notice nothing.
"""

import errno
import io
import os
import select
import signal
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import Any

from ..core.errors import IjuError
from ..core.plumbing import parallel, transfer, work
from . import status, supervisor

_TICK_MILLISECONDS = 50
_REAPING_MILLISECONDS = 1000
_BUFFER_BYTES = 1 << 16


class CannotFork(Exception):
    """The system has no process, or no file descriptor, to spare."""


def run(function: Callable[..., Any], arguments: tuple[Any, ...]) -> Any:
    """The function's result, or its exception, from a worker."""
    worker = _Worker()
    # The handler only takes note, so no step of the start or the clean-up can be cut short.
    with _handling(signal.SIGINT, worker.interrupt), ExitStack() as cleanup:
        cleanup.enter_context(status.line.timing())
        try:
            worker.start(function, arguments, cleanup)
        except OSError as error:
            raise (MemoryError if error.errno == errno.ENOMEM else CannotFork) from error
        with _handling(signal.SIGTSTP, worker.suspend):
            result = worker.result()
    if worker.interrupted:
        raise KeyboardInterrupt
    return result


class _Worker(io.RawIOBase):
    """The console's end of a worker: a stream of its answer, which waits without blocking."""

    def __init__(self) -> None:
        self.interrupted = False
        self._answered = False
        self._exit_code: int | None = None
        self._poll = select.poll()

    def start(
        self, function: Callable[..., Any], arguments: tuple[Any, ...], cleanup: ExitStack
    ) -> None:
        lifeline, held_end = (cleanup.enter_context(end) for end in _pipe())
        self._group = parallel.fork(lambda: _guard(lifeline, held_end))
        cleanup.callback(self._end_group)
        os.setpgid(self._group, self._group)
        self._answers, answer = (cleanup.enter_context(end) for end in _pipe())
        self._reports, report = (cleanup.enter_context(end) for end in _pipe())
        os.set_blocking(report.fileno(), False)

        def serve() -> None:
            os.setpgid(0, self._group)
            held_end.close()  # only now, or the guardian might act before we have joined it
            _isolate()
            work.state.report = _reporter(report)
            with io.BufferedWriter(answer) as pipe:
                pipe.write(transfer.outcome_of(function, arguments))

        self._pid = parallel.fork(serve)
        with suppress(ProcessLookupError):
            os.setpgid(self._pid, self._group)
        answer.close()
        self._poll.register(self._answers, select.POLLIN)
        self._poll.register(self._reports, select.POLLIN)

    def result(self) -> Any:
        result = transfer.receive(io.BufferedReader(self, _BUFFER_BYTES))
        self._answered = True
        return result

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        while not self.interrupted:
            status.line.draw()
            had_ended = self._has_ended()
            ready = dict(self._poll.poll(0 if had_ended else _TICK_MILLISECONDS))
            if self._reports.fileno() in ready:
                stages = self._reports.read(_BUFFER_BYTES).decode(errors="replace")
                status.line.set_stage(stages.rpartition("\n")[2])
            if self._answers.fileno() in ready and (count := self._answers.readinto(buffer)):
                return count
            if had_ended:  # its children may hold the pipe open, so an end of file is no test
                self._check_exit()
                return 0
        raise KeyboardInterrupt

    def interrupt(self) -> None:
        self.interrupted = True

    def suspend(self) -> None:
        """Ctrl-Z stops the work along with the console."""
        os.killpg(self._group, signal.SIGSTOP)
        os.kill(self._group, signal.SIGCONT)  # the guardian stays awake
        handler = signal.signal(signal.SIGTSTP, signal.SIG_DFL)
        signal.raise_signal(signal.SIGTSTP)
        signal.signal(signal.SIGTSTP, handler)
        os.killpg(self._group, signal.SIGCONT)

    def _has_ended(self) -> bool:
        if self._exit_code is None:
            try:
                pid, wait_status = os.waitpid(self._pid, os.WNOHANG)
                self._exit_code = os.waitstatus_to_exitcode(wait_status) if pid else None
            except ChildProcessError:  # whoever started us has SIGCHLD ignored
                self._exit_code = 0
        return self._exit_code is not None

    def _check_exit(self) -> None:
        """A short answer means a lack of memory, unless some other signal ended the worker."""
        number = -(self._exit_code or 0)
        if number > 0 and number not in (signal.SIGABRT, signal.SIGKILL):
            raise IjuError(f"the calculation was stopped by a signal: {signal.strsignal(number)}")

    def _end_group(self) -> None:
        is_reaped = supervisor.reaps_orphans()
        # Only for now: a host program would be left with its other children's orphans as zombies.
        is_adopting = not (self._answered or is_reaped or supervisor.adopt_orphans())
        with suppress(ProcessLookupError, PermissionError):  # macOS's answer if all are zombies
            os.killpg(self._group, signal.SIGKILL)
        with suppress(ChildProcessError):
            while True:
                os.waitpid(-self._group, 0)
        if is_adopting:
            supervisor.adopt_orphans(False)
        with suppress(OSError):
            for _ in range(_REAPING_MILLISECONDS if is_reaped else 0):
                os.killpg(self._group, 0)
                time.sleep(0.001)


@contextmanager
def _handling(number: int, action: Callable[[], None]) -> Iterator[None]:
    """Take over a signal, unless it is ignored or this is not the main thread."""
    with ExitStack() as restore:
        if signal.getsignal(number) not in (signal.SIG_IGN, None):
            with suppress(ValueError):
                earlier = signal.signal(number, lambda number, frame: action())
                restore.callback(signal.signal, number, earlier)
        yield


def _pipe() -> tuple[io.FileIO, io.FileIO]:
    reader, writer = os.pipe()
    return io.FileIO(reader, "r"), io.FileIO(writer, "w")


def _guard(lifeline: io.FileIO, held_end: io.FileIO) -> None:
    os.setpgid(0, 0)
    held_end.close()
    lifeline.read(1)  # returns when the console is gone, however it went
    os.killpg(0, signal.SIGKILL)


def _isolate() -> None:
    """Make a lack of memory fall on this process, and silently."""
    import resource

    nowhere = os.open(os.devnull, os.O_WRONLY)
    os.dup2(nowhere, 1)
    os.dup2(nowhere, 2)
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    with suppress(OSError), open("/proc/self/oom_score_adj", "w") as score:
        score.write("1000")


def _reporter(pipe: io.FileIO) -> Callable[[str, float | None], None]:
    next_report = 0.0

    def report(stage: str, fraction: float | None) -> None:
        nonlocal next_report
        if fraction is None or time.monotonic() >= next_report:
            next_report = time.monotonic() + _TICK_MILLISECONDS / 1000
            done = "" if fraction is None else f" {fraction:.0%}"
            pipe.write(f"\n{stage}{done}".encode(errors="replace"))

    return report
