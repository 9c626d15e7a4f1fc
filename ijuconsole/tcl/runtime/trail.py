"""The way that an error took out of a script, and what it tells: errorInfo, files and lines.

Unwinding only notes each command and boundary passed. Lines are worked out when asked for: a
script that is a word of a command is found in that command's text, and so on outward to a file.
"""

from collections.abc import Iterator
from typing import NamedTuple

from ...values.list_syntax import quote_element
from ..syntax.parser import CONTINUATION, join_lines
from ..syntax.tree import Call

UPLEVEL_BODY = '"uplevel" body'
_QUOTED_LENGTH = 150


class ScriptFile(NamedTuple):
    name: str
    first_line: int = 1


class Origin(NamedTuple):
    """The top-level command of a file during which a proc was defined."""

    file: ScriptFile
    call: Call


class Boundary(NamedTuple):
    """The edge of a script that a command ran."""

    label: str  # errorInfo says "(LABEL line 3)", unless this is empty
    procedure: str | None = None
    origin: Origin | None = None
    file: ScriptFile | None = None


class Place(NamedTuple):
    """Where an error passed. With no file, the line is counted in the body of the proc."""

    procedure: str | None
    file: str | None
    line: int
    source_line: str


class _Position(NamedTuple):
    source: str
    offset: int

    @property
    def line(self) -> int:
        return self.source.count("\n", 0, self.offset) + 1

    def place(self, procedure: str | None, file: ScriptFile | None) -> Place:
        start = self.source.rfind("\n", 0, self.offset) + 1
        text = self.source[start:].partition("\n")[0]
        if file is None:
            return Place(procedure, None, self.line, text)
        return Place(procedure, file.name, file.first_line + self.line - 1, text)

    def within(self, source: str, start: int, end: int) -> "_Position | None":
        """The same spot in a stretch of `source` that holds our text, if it does."""
        raw = source[start:end]
        joined = join_lines(raw)
        found = joined.find("{" + self.source + "}") + 1 or joined.find(self.source)
        if found < 0:
            return None
        offset = found + self.offset
        for match in CONTINUATION.finditer(raw):
            if match.start() < offset and not match[1]:
                offset += len(match[0]) - 1
        return _Position(source, start + offset)

    def seen_from(self, call: Call) -> "_Position | None":
        if self.source is call.source:
            return self if call.start <= self.offset < call.end else None
        return self.within(call.source, call.start, call.end)


class Trail:
    """The steps of an error, innermost first. As a value, it is the text of errorInfo."""

    def __init__(self, head: str, given: bool = False) -> None:
        self.head = head
        self.given = given  # the script supplied the head, which stands for the failed command
        self.steps: list[Call | Boundary] = []

    def copy(self) -> "Trail":
        twin = Trail(self.head, self.given)
        twin.steps = self.steps.copy()
        return twin

    def _walk(self) -> Iterator[tuple[Call | Boundary, _Position | None]]:
        position = None
        for step in self.steps:
            if isinstance(step, Call):
                position = position and position.seen_from(step)
                position = position or _Position(step.source, step.start)
            yield step, position
            if isinstance(step, Boundary) and (step.procedure is not None or step.file):
                position = None

    @property
    def line(self) -> int:
        """The line of the error in the last script that it reached."""
        positions = [position for _, position in self._walk()]
        return positions[-1].line if positions and positions[-1] else 1

    def places(self) -> list[Place]:
        """Each proc and file that the error left."""
        return [
            _place(step, position)
            for step, position in self._walk()
            if isinstance(step, Boundary) and position and (step.procedure is not None or step.file)
        ]

    def stack(self) -> list[str]:
        """The -errorstack: the failed command, and the name of each proc that the error left."""
        first = self.steps[0] if self.steps else None
        stack = ["INNER", first.text[:_QUOTED_LENGTH] if isinstance(first, Call) else ""]
        for step in self.steps:
            if isinstance(step, Boundary) and step.procedure is not None:
                stack += "CALL", quote_element(step.procedure)
        return stack

    def __str__(self) -> str:
        lines = [self.head]
        quoted = self.given
        for step, position in self._walk():
            if isinstance(step, Boundary):
                quoted = False
                if step.label:
                    lines.append(f"    ({step.label} line {position.line if position else 1})")
            elif not quoted:
                quoted = True
                first = len(lines) == 1 and not self.given
                lines.append("    while executing" if first else "    invoked from within")
                more = "..." if step.end - step.start > _QUOTED_LENGTH else ""
                lines.append(f'"{step.text[:_QUOTED_LENGTH]}{more}"')
        return "\n".join(lines)


def _place(boundary: Boundary, position: _Position) -> Place:
    if boundary.origin:
        file, call = boundary.origin
        found = position.seen_from(call) or position.within(call.source, 0, len(call.source))
        if found:
            return found.place(boundary.procedure, file)
    return position.place(boundary.procedure, boundary.file)
