"""The interactive console: read a command, run it, show its result, and survive anything."""

import os
import sys
from collections.abc import Callable
from typing import Protocol

from .. import __version__, history
from ..core.errors import IjuError
from ..core.plumbing.folders import config_folder
from ..jobs import interrupts, recovery, standby, status
from ..tcl.runtime.errors import Exit
from ..values import Value, to_text
from . import display
from .autosave import Autosave
from .checkpoints import checkpoint
from .plain import PlainReader
from .report import CONSOLE_NAME, reason_for, report
from .session import Session
from .styles import DIM, is_dumb, paint

_BANNER = f"ijuconsole {__version__}. Type help for the commands, demo for a tour, exit to leave."
_RECOVERABLE = "Type recover to restore the variables and procs of the last console."
_AS_BEFORE = "Your variables are as they were before that command."
_LONG_SECONDS = 2.0  # a result that took so much computing is worth recovering
_MOST_DEATHS = 5  # at one prompt, since a death with no command could repeat for ever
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
        self._has_checkpoint = False  # of the present state
        self._autosave: Autosave | None = None

    def _make_reader(self) -> _Reader:
        if is_dumb() or not self._on_terminal or not (sys.stdout.isatty() or sys.stderr.isatty()):
            return self._plain
        from .editor import Editor

        return Editor(self._session.interp, self._entries)

    def interact(self, first: Callable[[], None] | None) -> None:
        """Run the start-up script and `first`, then the user's commands until they leave."""
        interrupts.include_quit()
        interrupts.run(lambda: self._interact(first), allowed=False)

    def _interact(self, first: Callable[[], None] | None) -> None:
        try:
            if self._on_terminal:
                self._greet(first is None)
            if first is not None:
                self._guarded(first)
            self.attach()
            while (command := self._read(_ADVICE, on_interrupt="")) is not None:
                self._execute(command)
        finally:
            if self._autosave:
                self._autosave.close()
            standby.close()

    def _greet(self, with_banner: bool) -> None:
        if with_banner:
            self._note(_BANNER)
        if recovery.ended():
            self._note(_RECOVERABLE)
        self._guarded(self._run_startup_script)
        self._autosave = Autosave(self._session.interp, self._note)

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
        try:
            path = config_folder() / "startup.tcl"
        except OSError:
            return
        if os.path.exists(path):
            self._session.interp.call(["source", str(path)])

    def _read(self, advice: str, on_interrupt: str) -> str | None:
        """The next command, or None at the end of input."""
        status.line.stop()
        for _ in range(_MOST_DEATHS if self._on_terminal else 0):
            if not self._checkpoint():  # now, so that the command need not wait
                break
        try:
            command = self._edited(advice)
        except KeyboardInterrupt:
            return on_interrupt
        except EOFError:
            return None
        self._remember(command.rstrip("\n"))
        return command

    def _edited(self, advice: str) -> str:
        """The variables must outlive a failed editor. It may work again at the next prompt."""
        if self._reader is not self._plain:
            try:
                return self._reader.read(advice)  # it gets Ctrl-C as a key
            except EOFError:
                raise
            except Exception as error:
                self._note(f"(the line editor failed: {reason_for(error)})")
        return interrupts.run(self._plain.read, allowed=True)

    def _remember(self, command: str) -> None:
        if not command.strip() or self._entries[-1:] == [command]:
            return
        self._entries.append(command)
        try:
            if self._stores_history:
                history.append(command)
        except OSError as error:
            self._stores_history = False
            where = f": {error.filename}" if error.filename else ""
            self._note(f"(the history will not be kept: {error.strerror}{where})")

    def _execute(self, command: str) -> None:
        if command.strip():
            self._guarded(lambda: self._session.run_entry(command, CONSOLE_NAME))

    def _checkpoint(self) -> standby.Death | None:
        """None. But if the interpreter dies before the next call, a copy returns again."""
        interp = self._session.interp
        death = checkpoint(interp, self._autosave.note_end if self._autosave else lambda: None)
        self._has_checkpoint = death is None
        if death:
            status.line.forget()
            report(IjuError(death.cause), interp)
            self._note(_AS_BEFORE if death.undid_command else "Your variables are kept.")
            if self._stores_history:
                self._entries[:] = history.load()
            self._reader = self._make_reader()  # it has the latest history, and no keys read ahead
        return death

    def _guarded(self, action: Callable[[], object]) -> None:
        """Only `exit` and a closed pipe get past this."""
        interrupts.take_missed()
        if not self._has_checkpoint and self._checkpoint():
            return
        started = _processor_seconds()
        try:
            with status.line.ticking(), standby.command():
                if interrupts.take_missed():  # it struck during the fork
                    raise KeyboardInterrupt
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
        self._has_checkpoint = False  # a lesson may have made one
        if not self._on_terminal:
            standby.dismiss()
        if self._autosave:
            self._autosave.keep(took_long=_processor_seconds() - started > _LONG_SECONDS)

    def _display(self, value: Value) -> None:
        write = self._session.interp.write
        if not (self._on_terminal and sys.stdout.isatty()):
            if text := to_text(value):
                write(text + "\n")
            return
        text, beside, below = display.view(value)
        if text:
            status.line.end_open_line()
            write(text + ("  " + paint(beside, DIM, sys.stdout) if beside else "") + "\n")
            for line in below:
                write(paint(line, DIM, sys.stdout) + "\n")

    def _note(self, text: str) -> None:
        status.line.end_open_line()
        print(paint(text, DIM, sys.stderr), file=sys.stderr, flush=True)


def _processor_seconds() -> float:
    """Of this process and its workers."""
    return sum(os.times()[:4])
