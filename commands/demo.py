"""`demo`: the lessons, which are ordinary commented scripts in the package `ijuconsole.demos`.

A lesson's file is named ORDER-NAME.tcl, and its first line is its title. An empty line ends a step.
A command continues on every following line that begins with a space or a closing brace.
"""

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
from ijuconsole.verbs import Kind

_LINE_END = re.compile(r"\n(?![ }])")
_VARIABLE = re.compile(r"\$([a-z]\w*)")


@cache
def _lessons() -> dict[str, str]:
    scripts = [each for each in files("ijuconsole.demos").iterdir() if each.name.endswith(".tcl")]
    return {
        script.name.removesuffix(".tcl").partition("-")[2]: script.read_text(encoding="utf-8")
        for script in sorted(scripts, key=lambda each: each.name)
    }


_Lesson = Annotated[str, Kind(to_text, "NAME", tuple(_lessons()))]


@verb("demo")
def demo(host: Host, name: _Lesson | None = None) -> Value:
    """List the lessons, or play one.

    On a terminal, each Enter takes a step, and between steps you may try commands of your own;
    q stops. Elsewhere the lesson plays straight through. Afterwards your variables, and $_, are
    as they were.

    % lindex [split [demo] \\n] 0
    tour     A first tour
    """
    lessons = _lessons()
    if name is None:
        listed = [f"{each:8} {text[2:].splitlines()[0]}" for each, text in lessons.items()]
        return "\n".join([*listed, "", "To play one: demo tour"])
    if name not in lessons:
        hint = did_you_mean(name, list(lessons))
        raise IjuError(f'no lesson "{excerpt(name)}"{hint}; the lessons are {", ".join(lessons)}')
    with _lent(host, {"::_", *_VARIABLE.findall(lessons[name])}):
        _play(host, lessons[name])
    return ""


def _play(host: Host, lesson: str) -> None:
    for number, step in enumerate(lesson.strip().split("\n\n")):
        if number:
            host.write("\n")
            if host.console and not host.console.pause():
                host.write("# The lesson is stopped.\n")
                return
        for line in _LINE_END.split(step):
            if line.startswith("#"):
                host.write(line + "\n")
            elif host.console:
                host.console.show(line)
            else:
                host.write(f"% {line}\n")
                if result := to_text(host.eval(line)):
                    host.write(result + "\n")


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
