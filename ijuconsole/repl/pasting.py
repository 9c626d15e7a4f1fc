"""Text that was copied from a console or a manual, with its prompts."""

import re
from collections.abc import Callable

from ..tcl.syntax.parser import Parser, is_complete

PROMPT = "% "
CONTINUATION = "> "
_PROMPTED = re.compile(r"^[ \t]*%[ \u00a0]", re.MULTILINE)


def without_prompts(script: str) -> str:
    """Remove each prompt that stands where a command begins. Lines keep their numbers."""
    if "%" not in script or not _PROMPTED.search(script):
        return script
    pieces = []
    start = 0
    for call in Parser(script).script():
        if script.startswith(("% ", "%\u00a0"), call.start):
            pieces.append(script[start : call.start])
            start = call.start + len(PROMPT)
    return "".join([*pieces, script[start:]])


def clean_paste(text: str, has_command: Callable[[str], bool]) -> str:
    """A paste that begins with a prompt is a transcript: keep its commands, not their output."""
    if not _PROMPTED.match(text.lstrip("\n")):
        return text
    commands: list[str] = []
    for line in text.split("\n"):
        if commands and not is_complete(commands[-1] + "\n"):
            commands[-1] += "\n" + line.removeprefix(CONTINUATION)
        elif prompt := _PROMPTED.match(line):
            commands.append(line[prompt.end() :])
        elif line.split() and has_command(line.split()[0]):
            commands.append(line)
    return "\n".join(commands)
