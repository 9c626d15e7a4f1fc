"""Reading a command line by line, on a dumb terminal or from a pipe."""

import sys

from .. import status
from ..core.errors import IjuError
from ..tcl.parser import is_complete
from ..tcl.source_text import decode_script
from .pasting import CONTINUATION, PROMPT


class PlainReader:
    def read(self, advice: str) -> str:
        """A complete command, or the part that came before the input ended."""
        text = self._line(PROMPT)
        if not text:
            raise EOFError
        while not is_complete(text) and (more := self._line(CONTINUATION)):
            text += more
        return text

    def _line(self, prompt: str) -> str:
        if not sys.stdin.isatty():
            return _next_line()
        print(prompt, end="", file=sys.stderr, flush=True)
        try:
            line = _next_line()
            status.line.line_is_open = not line.endswith("\n")  # the terminal's echo ended it
            return line
        finally:
            status.line.end_open_line()

    def echo(self, command: str) -> None:
        print(PROMPT + command)


def _next_line() -> str:
    data = sys.stdin.buffer.readline()
    try:
        return decode_script(data)
    except IjuError:  # stray control characters: let the command fail, not the console
        return data.decode(errors="replace")
