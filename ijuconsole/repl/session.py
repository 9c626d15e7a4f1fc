"""An interpreter with the habits of our top level: printed results, `$_` and bare expressions."""

import re
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from io import BufferedReader
from typing import cast

from ..core.errors import IjuError
from ..tcl.channels.posix import reporting
from ..tcl.interp import Interp
from ..values import Value, to_text
from . import bare
from .pasting import PROMPT, without_prompts

_STDIN_FAILURE = "couldn't read standard input"
# What these return is about the console, and must not displace a result that took an hour.
_KEEP_LAST_RESULT = ("help", "history", "config")
# A second reference to a value would make the next of these copy it, so a script would slow down.
_UPDATES = ("lappend ", "lset ", "append ", "dict set ", "dict lappend ", "dict incr ")


class Session:
    def __init__(self, classic: bool = False, *, echo: bool = False, quiet: bool = False) -> None:
        self.interp = Interp(classic)
        self.interp.fallback = self._fallback
        # The console's way to show a result. Until there is one, the flags decide.
        self.display: Callable[[Value], None] | None = None
        self._echo = echo
        self._quiet = quiet
        self._cautions: set[str] = set()

    def _fallback(self, source: str) -> Value | None:
        if self.display and (value := bare.lone_variable(source, self.interp)) is not None:
            return value
        return bare.evaluate(source, self.interp)

    def set_arguments(self, argv0: str, argv: Sequence[str]) -> None:
        for name, value in (("argv0", argv0), ("argv", list(argv)), ("argc", len(argv))):
            self.interp.set_var(name, value)

    def run_file(self, path: str) -> None:
        from ..tcl.channels.source_text import read_script

        script = read_script(path)
        _Run(self, script, path, remembers_all=_reads_last_result(script)).run()

    def run_stdin(self) -> None:
        """Run each command as it arrives."""
        from ..tcl.channels.source_text import decode_script
        from .plain import PlainReader

        with reporting(_STDIN_FAILURE):  # refuse binary data, which may never end a line
            decode_script(cast(BufferedReader, sys.stdin.buffer).peek(), action=_STDIN_FAILURE)
        reader = PlainReader(self.interp.channels.reader("stdin"), prompts=False)
        line, owned = 1, False
        with suppress(EOFError):
            while script := reader.read():
                owned = owned or _owns_underscore(script)
                # Whether a later command will read `$_` cannot be known yet.
                command = _Run(self, script, "stdin", remembers_all=not owned)
                command.run(line)
                if not command.finished:
                    return
                line += script.count("\n")

    def run_entry(self, script: str, name: str) -> None:
        """Run what was typed or given with -c, and show its last result too."""
        remembers_all = self.display is not None or _reads_last_result(script)
        entry = _Run(self, script.replace("\r\n", "\n"), name, remembers_all)
        result = entry.run()
        if not entry.shown:
            self.remember(entry.latest, result)
            self.show(result)

    def run_verb(self, words: list[str]) -> None:
        self.announce(to_text(words))
        result = self.interp.call(words)
        self.remember(words[0], result)
        self.show(result)

    def close(self) -> None:
        self.interp.channels.flush_all()

    @property
    def echoes(self) -> bool:
        return self._echo and self.display is None

    def announce(self, source: str) -> None:
        if self.echoes:
            self.interp.write(f"{PROMPT}{source}\n")

    def show(self, result: Value) -> None:
        if self.display:
            self.display(result)
        elif not self._quiet and (text := to_text(result)):
            self.interp.write(text + "\n")

    def remember(self, source: str, result: Value) -> None:
        is_empty = type(result) is str and not result
        if not is_empty and source.partition(" ")[0] not in _KEEP_LAST_RESULT:
            with suppress(IjuError):  # the user has made it an array
                self.interp.set_var("::_", result)

    def caution(self, source: str, name: str) -> None:
        """Speak up, once for each kind, if a command is good Tcl but seldom what was meant."""
        if self.display is None and source.isascii():
            return
        from .report import warn
        from .slips import caution_for

        advice = caution_for(source, at_prompt=self.display is not None)
        if advice and advice not in self._cautions:
            self._cautions.add(advice)
            warn(name, advice)


class _Run:
    """One script, a top-level command at a time."""

    def __init__(self, session: Session, script: str, name: str, remembers_all: bool) -> None:
        self._session = session
        self._script = without_prompts(script)
        self._name = name
        self._remembers_all = remembers_all
        self.latest = ""  # command
        self.finished = True  # it ran to its end, and did not end the script with `return`
        self.shown = False  # its result has been shown

    def run(self, first_line: int = 1) -> Value:
        interp = self._session.interp
        return interp.run_script(self._script, self._name, self._before, self._after, first_line)

    def _before(self, source: str) -> None:
        self.latest = source
        self.finished = self.shown = False
        self._session.announce(source)

    def _after(self, source: str, result: Value, was_verb: bool) -> None:
        session = self._session
        self.finished = True
        if was_verb or (self._remembers_all and not source.startswith(_UPDATES)):
            session.remember(source, result)
        if was_verb or session.echoes:
            self.shown = True
            session.show(result)
        session.caution(source, self._name)


def _reads_last_result(script: str) -> bool:
    """Only then do Tcl's own commands set `$_`: a plain Tcl program must run unchanged."""
    return ("$_" in script or "${_}" in script) and not _owns_underscore(script)


def _owns_underscore(script: str) -> bool:
    return "_" in script and bool(re.search(r'(?<!\$\{)(?<=[\s{:"])_(?![^\s}(;\]"])', script))
