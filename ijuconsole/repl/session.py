"""An interpreter with the habits of our top level: printed results, `$_` and bare expressions."""

import re
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from io import BufferedReader
from typing import cast

from ..jobs import supervisor
from ..tcl.channels.posix import reporting
from ..tcl.interp import Interp
from ..values import Value, to_text
from ..values.compact import CompactList
from . import bare
from .lines import write_line
from .pasting import PROMPT, without_prompts
from .results import Results, owns_last, reads_last

_STDIN_FAILURE = "couldn't read standard input"
_QUIT = re.compile(r"quit(?: +([0-9]+))?|(?:quit|exit)\(([0-9]*)\)")
# A second reference to a value would make the next of these copy it, so a script would slow down.
_UPDATES = (
    *("lappend ", "lset ", "append "),
    *("dict set ", "dict unset ", "dict append ", "dict lappend ", "dict incr "),
)


class Session:
    """Implements `host.TopLevel`. `data` is "json" or "csv", for results in that form."""

    def __init__(
        self, classic: bool = False, *, echo: bool = False, quiet: bool = False, data: str = ""
    ) -> None:
        self.interp = Interp(classic)
        self.interp.fallback = self._fallback
        self.interp.top_level = self
        self.results = Results(self.interp)
        self.wants_data = bool(data)
        # The console's way to show a result. Until there is one, the flags decide.
        self.display: Callable[[Value], None] | None = None
        self._data_writer = None
        if data:
            from .data_output import DataWriter

            self._data_writer = DataWriter(data)
        self._echo = echo
        self._quiet = quiet
        self._cautions: set[str] = set()

    def _fallback(self, source: str) -> Value | None:
        if self.display and (value := bare.lone_variable(source, self.interp)) is not None:
            return value
        if leaving := _QUIT.fullmatch(source):
            return self.interp.call(["::exit", *filter(None, leaving.groups())])
        return bare.evaluate(source, self.interp)

    def set_arguments(self, argv0: str, argv: Sequence[str]) -> None:
        for name, value in (("argv0", argv0), ("argv", list(argv)), ("argc", len(argv))):
            self.interp.set_var(name, value)

    def run_file(self, path: str) -> None:
        from ..tcl.channels.source_text import read_script

        script = read_script(path)
        self.results.expect(script)
        _Run(self, script, path, remembers_all=reads_last(script)).run()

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
                owned = owned or owns_last(script)
                self.results.expect(script)
                # Whether a later command will read `$_` cannot be known yet.
                command = _Run(self, script, "stdin", remembers_all=not owned)
                command.run(line)
                if not command.finished:
                    return
                line += script.count("\n")

    def run_entry(self, script: str, name: str, is_typed: bool = False) -> Value:
        """Run what was typed or given with -c, and show its last result too."""
        is_typed = is_typed or self.display is not None
        self.results.expect(script, is_typed)
        script = script.replace("\r\n", "\n")
        return _Run(self, script, name, is_typed or reads_last(script)).show_last()

    def demonstrate(self, command: str, file: str, line: int) -> None:
        if not (self.echoes or self.wants_data):
            self.interp.write(f"{PROMPT}{command}\n")
        self.results.expect(command, is_typed=True)
        was_quiet = self._quiet
        try:
            self._quiet = False  # a lesson is there to be seen
            _Run(self, command, file, remembers_all=True).show_last(line)
        finally:
            self._quiet = was_quiet

    def run_verb(self, words: Sequence[Value]) -> Value:
        """Run one command, whose words are not substituted."""
        source = to_text(list(words)) if self.only_prints or self.echoes else ""
        self.announce(source, is_kept=False)
        result = self.interp.call(words)
        name = " ".join(word for word in words[:2] if type(word) is str)
        self.results.remember(name, result)
        self.show(result, name)
        return result

    def close(self) -> None:
        self.interp.channels.flush_all()

    @property
    def echoes(self) -> bool:
        return self._echo and self.display is None

    @property
    def only_prints(self) -> bool:
        return not (self.display or self._quiet or self.wants_data)

    def announce(self, source: str, is_kept: bool) -> None:
        """Called before each command. A verb may write out a result that nobody will keep."""
        self.interp.printing = source if self.only_prints and not is_kept else ""
        if self.echoes:
            self.interp.write(f"{PROMPT}{source}\n")

    def show(self, result: Value, source: str) -> None:
        if self._data_writer:
            if type(result) is not str or result:
                self.interp.write(self._data_writer.lines(result, source.split(None, 2)))
        elif self.display:
            self.display(result)
        elif not self._quiet and type(result) is CompactList and result.is_packed:
            for piece in result.unpacked():
                self.interp.write(piece)
            self.interp.write("\n")
        elif not self._quiet and (text := to_text(result)):
            write_line(text, self.interp.write)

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
        self._latest = ""  # command
        self._line = self._counted = 0  # the line that it begins, and where it begins
        self._shown = self._remembered = False  # its result
        self.finished = True  # it ran to its end, and did not end the script with `return`

    def run(self, first_line: int = 1) -> Value:
        self._line = first_line
        interp = self._session.interp
        return interp.run_script(self._script, self._name, self._before, self._after, first_line)

    def show_last(self, first_line: int = 1) -> Value:
        """Run the script, and show its last result even if that is no verb's."""
        result = self.run(first_line)
        if not self._remembered:
            self._session.results.remember(self._latest, result)
        if not self._shown:
            self._session.show(result, self._latest)
        return result

    def _before(self, source: str) -> None:
        if origin := self._session.interp.origin:
            self._line += self._script.count("\n", self._counted, origin.call.start)
            self._counted = origin.call.start
            supervisor.note_place(self._name, self._line)
        self._latest = source
        self.finished = self._shown = self._remembered = False
        self._session.announce(source, self._remembers_all)

    def _after(self, source: str, result: Value, was_verb: bool) -> None:
        session = self._session
        self.finished = True
        self._remembered = was_verb or (self._remembers_all and not source.startswith(_UPDATES))
        if self._remembered:
            session.results.remember(source, result, was_verb)
        if was_verb or session.echoes:
            self._shown = True
            session.show(result, source)
        session.caution(source, self._name)
