"""The interactive console: read a command, run it, show its result, and survive anything."""

import os
import sys
from collections.abc import Callable
from typing import Protocol

from platformdirs import user_config_path

from .. import __version__, history
from ..core.errors import IjuError
from ..jobs import interrupts, status
from ..tcl.runtime.errors import Exit
from ..values import Value, to_text
from . import display
from .plain import PlainReader
from .report import CONSOLE_NAME, report
from .session import Session
from .styles import DIM, is_dumb, paint

_BANNER = f"ijuconsole {__version__}. Type help for the commands, demo for a tour, exit to leave."
_ADVICE = "help: the commands   Tab: complete   Ctrl-R: search   Ctrl-D: leave"
_PAUSE_ADVICE = "Enter: next step   q: stop the lesson   or try any command"


class _Reader(Protocol):
    def read(self, advice: str) -> str: ...

    def echo(self, command: str) -> None: ...


class Console:
    """Implements `host.Console`."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self._on_terminal = sys.stdin.isatty()
        self._entries = history.load() if self._on_terminal else []
        self._stores_history = self._on_terminal
        self._plain = PlainReader(session.interp.channels.reader("stdin"), self._on_terminal)
        self._reader = self._make_reader()

    def _make_reader(self) -> _Reader:
        if is_dumb() or not self._on_terminal or not (sys.stdout.isatty() or sys.stderr.isatty()):
            return self._plain
        from .editor import Editor

        return Editor(self._session.interp, self._entries)

    def interact(self, first: Callable[[], None] | None) -> None:
        """Run the start-up script and `first`, then the user's commands until they leave."""
        interrupts.run(lambda: self._interact(first), allowed=False)

    def _interact(self, first: Callable[[], None] | None) -> None:
        if self._on_terminal:
            if first is None:
                self._note(_BANNER)
            self._guarded(self._run_startup_script)
        if first is not None:
            self._guarded(first)
        self.attach()
        while (command := self._read(_ADVICE, on_interrupt="")) is not None:
            self._execute(command)

    def attach(self) -> None:
        """From here on, results are displayed, and verbs may talk to the user."""
        self._session.display = self._display
        if self._on_terminal:
            self._session.interp.console = self
            self._session.interp.set_var("::tcl_interactive", 1)

    def history(self) -> list[str]:
        return self._entries

    def show(self, command: str) -> None:
        self._reader.echo(command)
        status.line.restart()
        try:
            self._session.run_entry(command, CONSOLE_NAME)
        except IjuError as error:
            report(error, self._session.interp)

    def pause(self) -> bool:
        while True:
            command = self._read(_PAUSE_ADVICE, on_interrupt="q")
            if command is None or command.strip() in ("q", "quit"):
                return False
            if not command.strip():
                return True
            self._execute(command)

    def _run_startup_script(self) -> None:
        path = user_config_path("ijuconsole", appauthor=False) / "startup.tcl"
        if os.path.exists(path):
            self._session.interp.call(["source", str(path)])

    def _read(self, advice: str, on_interrupt: str) -> str | None:
        """The next command, or None at the end of input."""
        status.line.stop()
        is_plain = self._reader is self._plain  # the editor gets Ctrl-C as a key
        try:
            command = interrupts.run(lambda: self._reader.read(advice), allowed=is_plain)
        except KeyboardInterrupt:
            return on_interrupt
        except EOFError:
            return None
        except Exception as error:
            if is_plain:
                raise
            report(error, self._session.interp)  # the variables must outlive a failed editor
            self._reader = self._plain
            return self._read(advice, on_interrupt)
        self._remember(command.rstrip("\n"))
        return command

    def _remember(self, command: str) -> None:
        if not command.strip() or self._entries[-1:] == [command]:
            return
        self._entries.append(command)
        try:
            if self._stores_history:
                history.append(command)
        except OSError as error:
            self._stores_history = False
            self._note(
                f"(the history will not be kept: {error.strerror}: {history.history_path()})"
            )

    def _execute(self, command: str) -> None:
        self._guarded(lambda: self._session.run_entry(command, CONSOLE_NAME))

    def _guarded(self, action: Callable[[], None]) -> None:
        """Only `exit` and a closed pipe get past this."""
        try:
            with status.line.ticking():
                interrupts.run(action, allowed=True)
            sys.stdout.flush()
        except KeyboardInterrupt:
            self._note("\rInterrupted. Your variables are kept.")
        except (BrokenPipeError, Exit):
            raise
        except Exception as error:
            status.line.end_open_line()
            report(error, self._session.interp)
        status.line.end_open_line()

    def _display(self, value: Value) -> None:
        write = self._session.interp.write
        if not (self._on_terminal and sys.stdout.isatty()):
            if text := to_text(value):
                write(text + "\n")
            return
        shown = display.shorten(value)
        if not shown.text:
            return
        beside = [f"({shown.size})"] if shown.size else []
        notes = "  ".join([*beside, *display.notes(value)])
        status.line.end_open_line()
        write(shown.text + ("  " + paint(notes, DIM, sys.stdout) if notes else "") + "\n")
        if shown.size:
            write(paint(display.HOW_TO_SEE_ALL, DIM, sys.stdout) + "\n")

    def _note(self, text: str) -> None:
        status.line.end_open_line()
        print(paint(text, DIM, sys.stderr), file=sys.stderr, flush=True)
