"""Reading commands line by line: from a pipe, or on a dumb terminal.

The lines come through Tcl's own channel, so that `gets stdin` reads what follows its command.
"""

import re
import sys

from ..tcl.channels.reading import Input
from ..tcl.syntax.parser import is_complete
from .pasting import CONTINUATION, PROMPT

_SHORT_COMMAND = 2000  # characters
_ESCAPE = re.compile(r"\\.")
_OPENERS = frozenset('{[("\\')


class _Draft:
    """The lines of a command so far.

    Parsing a long one again at every line would take quadratic time. So it is parsed when a rough
    count says that something has closed, and, in case the count is misled, when it has doubled.
    """

    def __init__(self) -> None:
        self.size = 0
        self._pieces: list[str] = []
        self._parsed = self._braces = self._brackets = self._quotes = 0
        self._continued = False

    def text(self) -> str:
        return "".join(self._pieces)

    @property
    def is_in_long_braces(self) -> bool:
        return self._braces > 0 and self.size > _SHORT_COMMAND

    def is_completed_by(self, lines: str) -> bool:
        """Take in more lines."""
        self._pieces.append(lines)
        self.size += len(lines)
        closed = self._count(lines)
        if closed or self.size < _SHORT_COMMAND or self.size > 2 * self._parsed:
            self._parsed = self.size
            return is_complete(self.text())
        return False

    def _count(self, lines: str) -> bool:
        """Whether these lines seem to close what was open."""
        plain = _ESCAPE.sub("", lines) if "\\" in lines else lines
        was_braced = self._braces > 0
        self._braces += plain.count("{") - plain.count("}")
        if was_braced and self._braces > 0:  # in there, brackets and quotes need not pair up
            return False
        was_open = self._is_open()
        self._brackets += plain.count("[") - plain.count("]")
        self._quotes += plain.count('"')
        self._continued = plain.endswith("\\\n")
        return self._braces <= 0 and (was_braced or (was_open and not self._is_open()))

    def _is_open(self) -> bool:
        return self._brackets > 0 or self._quotes % 2 == 1 or self._continued


class PlainReader:
    def __init__(self, source: Input, prompts: bool) -> None:
        self._input = source
        self._input.eofchar = "\x1a"
        self._prompts = prompts

    def read(self, advice: str = "") -> str:
        """Whole lines that make a complete command, or the part that came before the end."""
        draft = _Draft()
        while (line := self._line(CONTINUATION if draft.size else PROMPT)) is not None:
            if not draft.size and _OPENERS.isdisjoint(line):
                return line + "\n"
            in_bulk = "}" not in line and draft.is_in_long_braces and not self._prompts
            more = self._input.lines_before("}") if in_bulk else ""
            if draft.is_completed_by(f"{line}\n{more}"):
                break
        if not draft.size:
            raise EOFError
        return draft.text()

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
