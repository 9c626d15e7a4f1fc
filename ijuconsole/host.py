"""What a verb may ask of the interpreter that calls it."""

from collections.abc import Sequence
from typing import Protocol

from .values import Value


class Host(Protocol):
    classic: bool
    # The interactive console while one is open, else None.
    console: "Console | None"

    def eval(self, script: str) -> Value:
        """Run a script in the caller's frame."""

    def call(self, words: Sequence[Value]) -> Value:
        """Invoke one command. Its words are not substituted."""

    def substitution_at(self, text: str, start: int) -> tuple[Value, int]:
        """Perform the `$variable` or `[command]` at `start`; return its value and its end."""

    def get_var(self, name: str) -> Value:
        """The value of a variable of the caller."""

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
