"""`demo`: lessons, which are ordinary commented scripts. Ours are in `ijuconsole.demos`.

There a file is named NUMBER-NAME.tcl, and its first line is its title. In any lesson, an empty line
between commands ends a step.
"""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from importlib.resources import files
from typing import Annotated

from ijuconsole.core.errors import IjuError, did_you_mean, excerpt
from ijuconsole.host import Host
from ijuconsole.registry import verb
from ijuconsole.values import Value, to_text
from ijuconsole.values.rendering import Rendering
from ijuconsole.verbs import Kind

_VARIABLE = re.compile(r"\$([a-z]\w*)|^([a-z]\w*) = ", re.MULTILINE)
_RESULTS = ("::_", "::__", "::___")


@cache
def _lessons() -> dict[str, str]:
    numbered = [
        (int(found[1]), found[2], script.read_text(encoding="utf-8"))
        for script in files("ijuconsole.demos").iterdir()
        if (found := re.fullmatch(r"([0-9]+)-(.+)\.tcl", script.name))
    ]
    return {name: text for _, name, text in sorted(numbered)}


_Lesson = Annotated[str, Kind(to_text, "NAME", tuple(_lessons()), is_file=True)]


@verb("demo", usage="?NAME|FILE?")
def demo(host: Host, name: _Lesson | None = None) -> Value:
    """List the lessons, or play one, or play a script of your own as a lesson.

    On a terminal, each Enter takes a step, and between steps you may try commands of your own;
    q stops. Elsewhere the lesson plays straight through. After one of these lessons your
    variables, and $_, are as they were.

    In FILE, comments are shown, each command is shown and run, and an empty line ends a step. Its
    variables and procs stay, as after source.

    % lindex [split [demo] \\n] end
    To play one: demo tour
    """
    lessons = _lessons()
    if name is None:
        titles = {each: text[2:].splitlines()[0] for each, text in lessons.items()}
        width = max(map(len, titles))
        listed = [f"{each:{width}}  {title}" for each, title in titles.items()]
        records = [{"name": each, "title": title} for each, title in titles.items()]
        return Rendering("\n".join([*listed, "", "To play one: demo tour"]), records)
    if name in lessons:
        used = ("".join(found) for found in _VARIABLE.findall(lessons[name]))
        with _lent(host, {*_RESULTS, *used}):
            return _play(host, name, lessons[name])
    if not os.path.exists(os.path.expanduser(name)):
        hint = did_you_mean(name, list(lessons))
        raise IjuError(
            f'no lesson or file "{excerpt(name)}"{hint}; the lessons are {", ".join(lessons)}'
        )
    return _play(host, name, host.read_script(name))


def _play(host: Host, file: str, lesson: str) -> str:
    top_level = host.top_level
    narrate = (lambda text: None) if top_level and top_level.wants_data else host.write
    for line, piece in _pieces(host, lesson):
        if not piece or piece.lstrip().startswith("#"):
            narrate(piece + "\n")
            if not piece and host.console and not host.console.pause():
                narrate("# The lesson is stopped.\n")
                break
        elif host.console:
            host.console.show(piece)
        elif top_level:
            top_level.demonstrate(piece, file, line)
        else:
            host.write(f"% {piece}\n")
            if result := to_text(host.eval(piece)):
                host.write(result + "\n")
    return ""


def _pieces(host: Host, lesson: str) -> Iterator[tuple[int, str]]:
    """Each comment and each whole command with its line's number, and "" between two steps."""
    lines = enumerate(lesson.rstrip().split("\n"), 1)
    is_in_step = False
    for number, piece in lines:
        if not piece.strip():
            if is_in_step:
                yield number, ""
            is_in_step = False
        elif number > 1 or not piece.startswith("#!"):
            while not host.call(["::info", "complete", piece + "\n"]) and (
                more := next(lines, None)
            ):
                piece += "\n" + more[1]
            yield number, piece.removeprefix("% ")
            is_in_step = True


@contextmanager
def _lent(host: Host, names: set[str]) -> Iterator[None]:
    """Clear some variables for a while, and then put back what they held."""
    restorers: list[list[Value]] = []
    for name in names:
        if host.call(["::array", "exists", name]):
            restorers.append(["::array", "set", name, host.call(["::array", "get", name])])
        elif host.call(["::info", "exists", name]):
            restorers.append(["::set", name, host.get_var(name)])
    clear: list[Value] = ["::unset", "-nocomplain", *names]
    try:
        host.call(clear)
        yield
    finally:
        for command in (clear, *restorers):
            host.call(command)
