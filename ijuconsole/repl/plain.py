"""Reading commands line by line: from a pipe, or on a dumb terminal.

The lines come through Tcl's own channel, so that `gets stdin` reads what follows its command.
"""

import sys

from ..tcl.channel_input import Input
from ..tcl.parser import is_complete
from .pasting import CONTINUATION, PROMPT

_SHORT_COMMAND = 2000  # characters
_OPENERS = frozenset('{[("\\')


class PlainReader:
    def __init__(self, source: Input, prompts: bool) -> None:
        self._input = source
        self._input.eofchar = "\x1a"
        self._prompts = prompts

    def read(self, advice: str = "") -> str:
        """Whole lines that make a complete command, or the part that came before the end."""
        lines: list[str] = []
        size = parsed = depth = 0
        while (line := self._line(CONTINUATION if lines else PROMPT)) is not None:
            if not lines and _OPENERS.isdisjoint(line):
                return line + "\n"
            lines.append(line + "\n")
            size += len(line) + 1
            was_open, depth = depth > 0, depth + line.count("{") - line.count("}")
            # Parsing a long command again at every line would take quadratic time.
            if size < _SHORT_COMMAND or size > 2 * parsed or (was_open and depth <= 0):
                parsed = size
                if is_complete("".join(lines)):
                    break
        if not lines:
            raise EOFError
        return "".join(lines)

    def _line(self, prompt: str) -> str | None:
        if not self._prompts:
            return self._input.line()
        from ..jobs import status

        print(prompt, end="", file=sys.stderr, flush=True)
        try:
            line = self._input.line()
            status.line.line_is_open = line is None  # else the terminal's echo has ended it
            return line
        finally:
            status.line.end_open_line()

    def echo(self, command: str) -> None:
        print(PROMPT + command)
