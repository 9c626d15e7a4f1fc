"""One trace, of any type."""

from typing import TYPE_CHECKING

from ...values import Value, to_text
from ..syntax.parser import parse_script
from ..syntax.tree import Literal

if TYPE_CHECKING:
    from ..interp import Interp


class Trace:
    def __init__(self, operations: tuple[str, ...], command: str, by_letter: bool = False) -> None:
        self.operations = operations  # none, once it has been removed
        self.command = command
        self.by_letter = by_letter  # made by `trace variable`, so told "w" for "write"
        # The arguments are appended to the command's text. To plain words they need not be.
        calls = parse_script(script := f"{command} x")
        words = calls[0].words if len(calls) == 1 and calls[0].end == len(script) else []
        values = [word.value for word in words if type(word) is Literal]
        self._prefix = values[:-1] if len(values) == len(words) and values[-1:] == ["x"] else None

    def run(self, interp: "Interp", *arguments: Value, operation: str) -> None:
        if operation not in self.operations or not self.command:
            return
        words = [*arguments, operation[0] if self.by_letter else operation]
        returned = interp.returned
        if self._prefix is None:
            interp.call_back(f"{self.command} {to_text(words)}")
        else:
            interp.call_back(self._prefix + words)
        interp.returned = returned

    def remove_from(self, traces: "list[Trace]") -> None:
        """Remove the first trace that is like this one, even from a round that has begun."""
        for each in traces:
            if (each.operations, each.command) == (self.operations, self.command):
                each.operations = ()
                traces.remove(each)
                return
