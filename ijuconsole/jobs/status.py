"""The line on standard error that shows the elapsed time and the progress of long work.

It appears only on a terminal, and is drawn with carriage returns alone, so any terminal will do.
"""

import io
import os
import signal
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

_DELAY = 1.0
_REDRAW_SECONDS = 0.1
_QUIET_SECONDS = 0.5  # while a script is printing, its output is progress enough
_STDERR = 2


class StatusLine:
    def __init__(self) -> None:
        self._started: float | None = None
        self._next_draw = 0.0
        self._width = 0  # of the text now on the screen
        self._stage = ""
        self.line_is_open = False  # the last output to the terminal did not end its line

    @contextmanager
    def timing(self) -> Iterator[None]:
        """Count the elapsed time from now, unless it is being counted already."""
        earlier = self._started
        try:
            self._started = earlier or time.monotonic()
            yield
        finally:
            self._started = earlier
            self._stage = ""
            self.erase()

    @contextmanager
    def ticking(self) -> Iterator[None]:
        """Keep the line up to date while this process computes. Needs `watch_output`."""
        if not hasattr(signal, "setitimer") or not os.isatty(_STDERR):
            yield
            return
        # This timer counts CPU time, so it never disturbs a script that waits for input.
        signal.signal(signal.SIGVTALRM, lambda number, frame: self.draw())
        with self.timing():
            try:
                signal.setitimer(signal.ITIMER_VIRTUAL, _REDRAW_SECONDS, _REDRAW_SECONDS)
                yield
            finally:
                signal.setitimer(signal.ITIMER_VIRTUAL, 0)

    def restart(self) -> None:
        self._started = time.monotonic()

    def stop(self) -> None:
        """Stop counting, since the user is about to type."""
        self._started = None
        self.erase()
        self.end_open_line()

    def end_open_line(self) -> None:
        """Make sure that what comes next starts a line of the terminal."""
        with suppress(OSError):
            sys.stdout.flush()
        if self.line_is_open:
            print(file=sys.stdout if sys.stdout.isatty() else sys.stderr, flush=True)

    def set_stage(self, stage: str) -> None:
        self._stage = stage

    def draw(self) -> None:
        now = time.monotonic()
        if self._started is None or now < max(self._started + _DELAY, self._next_draw):
            return
        self._next_draw = now + _REDRAW_SECONDS
        if not self.line_is_open and (room := _room()) > 0:
            parts = [f"working... {_clock(now - self._started)}", self._stage, "(Ctrl-C stops)"]
            text = "  ".join(filter(None, parts))[:room]
            self._width = max(self._width, len(text))
            _write("\r" + text.ljust(self._width))

    def erase(self) -> None:
        if self._width:
            # Two more, for the "^C" that the terminal may have echoed.
            _write("\r" + " " * (self._width + 2) + "\r")
            self._width = 0

    def forget(self) -> None:
        """Clear the line, whatever a process that has died may have drawn on it."""
        self._width = max(0, _room())
        self.erase()

    def make_way(self, output: bytes) -> None:
        """Step aside for output that is about to reach the terminal."""
        self._next_draw = time.monotonic() + _QUIET_SECONDS
        self.erase()
        self.line_is_open = not output.endswith(b"\n")


line = StatusLine()


class _WatchedFile(io.FileIO):
    def write(self, data: Any) -> int:
        if data:
            line.make_way(bytes(data[-1:]))
        return super().write(data)


def watch_output() -> None:
    """Make the standard streams that are terminals erase the status line before they write."""
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream.isatty() and os.name == "posix":
            file = io.BufferedWriter(_WatchedFile(stream.fileno(), "w", closefd=False))
            setattr(sys, name, io.TextIOWrapper(file, "utf-8", stream.errors, line_buffering=True))


def _room() -> int:
    """The columns that the line may fill: none, unless we are a terminal's foreground job."""
    try:
        if hasattr(os, "tcgetpgrp") and _is_background_job():
            return 0
        return (os.get_terminal_size(_STDERR).columns or 80) - 3
    except OSError:
        return 0


def _is_background_job() -> bool:
    try:
        return os.tcgetpgrp(_STDERR) != os.getpgrp()
    except OSError:  # not the controlling terminal, so there is no job control
        return False


def _clock(seconds: float) -> str:
    minutes, rest = divmod(int(seconds), 60)
    return f"{minutes} min {rest:02} s" if minutes else f"{seconds:.1f} s"


def _write(text: str) -> None:
    # Past Python's buffers, which a signal handler must not enter.
    with suppress(OSError):
        os.write(_STDERR, text.encode(errors="replace"))
