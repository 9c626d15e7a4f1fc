"""What a verb may ask of the interpreter that calls it."""

from collections.abc import Sequence
from typing import Literal, Protocol

from .values import Value


class Host(Protocol):
    classic: bool
    # The interactive console while one is open, else None.
    console: "Console | None"
    # What shows results and keeps `$_`; None in a bare interpreter.
    top_level: "TopLevel | None"
    # The text of the running top-level command if its result will only be printed, else "".
    # A verb that is that command may write a long result as it goes.
    printing: str

    def eval(self, script: str) -> Value:
        """Run a script in the caller's frame."""

    def call(self, words: Sequence[Value]) -> Value:
        """Invoke one command. Its words are not substituted."""

    def substitution_at(self, text: str, start: int) -> tuple[Value, int]:
        """Perform the `$variable` or `[command]` at `start`; return its value and its end."""

    def substitution_end(self, text: str, start: int) -> int:
        """Where the `$variable` or `[command]` at `start` ends. It is not performed."""

    def get_var(self, name: str) -> Value:
        """The value of a variable of the caller."""

    def set_var(self, name: str, value: Value) -> Value:
        """Set a variable of the caller."""

    def var_exists(self, name: str) -> bool:
        """Whether a variable of the caller is set."""

    def command_kind(self, name: str) -> Literal["proc", "verb", "other"] | None:
        """What a command name means in the caller's namespace."""

    @property
    def command_epoch(self) -> int:
        """A count that changes whenever a command name may have come to mean something else."""

    def read_script(self, path: str) -> str:
        """The text of a script file, in whichever encoding it was saved."""

    def write(self, text: str) -> None:
        """Write to standard output, in order with `puts`."""

    def snapshot(self) -> str:
        """A script that restores the user's variables and procs."""

    def command_help(self) -> dict[str, tuple[str, str]]:
        """The usage and the summary of each of the language's own commands, by name."""


class Console(Protocol):
    def history(self) -> list[str]:
        """The lines entered so far, oldest first."""

    def show(self, command: str) -> None:
        """Display a command as if it were typed, run it, and display its result."""

    def pause(self) -> bool:
        """Let the user try commands until an empty line (True) or a wish to stop (False)."""


class TopLevel(Protocol):
    # Whether results go to a program (--json, --csv, Python), so a verb must return them.
    wants_data: bool

    def show(self, result: Value, source: str) -> None:
        """Show the result of a command, in the form that was asked for."""

    def demonstrate(self, command: str, file: str, line: int) -> None:
        """Print a command of a file after a prompt, run it, and show its result."""
