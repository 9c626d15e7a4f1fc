"""The interpreter: its state, and what the console, the verbs and the built-ins may ask of it.

This is also the one place that gives the run time its built-in commands and its compiler.
"""

import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, Literal

from ..core.plumbing.limits import MAX_NESTING
from ..values import Value, to_text
from .builtins import catalog
from .channels.streams import Channels
from .runtime import reserve, stack
from .runtime.command_table import CommandTable
from .runtime.commands import Command, Entry, VerbCommand
from .runtime.environment import define_standard_variables
from .runtime.errors import (
    BREAK,
    CATCHABLE,
    CONTINUE,
    ERROR,
    FAILURES,
    OK,
    RETURN,
    Options,
    Outcome,
    Signal,
    TclError,
    pass_level,
    stray,
    tcl_error,
    too_deep,
)
from .runtime.evaluator import NEVER as NEVER
from .runtime.evaluator import run_call, run_text, value_of
from .runtime.frames import Frame
from .runtime.namespaces import Namespace
from .runtime.procs import Lambda, Proc
from .runtime.trail import Boundary, Origin, ScriptFile, Trail
from .runtime.variables import exists
from .syntax.parser import Parser, parse_substitution
from .syntax.tree import Call, literal_text

if TYPE_CHECKING:
    from ..host import Console, TopLevel
    from .runtime.extensions import Catalog, Compiler


Before = Callable[[str], None]
After = Callable[[str, Value, bool], None]


class Interp:
    # How often a script or a proc with no loop is run before it is compiled; or NEVER.
    warm_up = 16
    catalog: "Catalog" = catalog

    def __init__(self, classic: bool = False) -> None:
        sys.setrecursionlimit(max(sys.getrecursionlimit(), stack.PYTHON_FRAMES))
        self.classic = classic
        self.console: Console | None = None
        self.top_level: TopLevel | None = None
        self.printing = ""  # the top-level command that is running, if its result is only printed
        self.fallback: Callable[[str], Value | None] | None = None
        self.channels = Channels()
        self.root = Namespace()
        self.commands = CommandTable(self)
        self.frame = self.global_frame = Frame(self.root)
        self.depth = 0  # of proc calls
        self.deepest = MAX_NESTING  # `interp recursionlimit`
        self.returned: tuple[Value, Options] | None = None  # by the last `return` with options
        self.last_error: Trail | None = None
        self.callbacks = 0  # how many calls of `call` are under way
        self.compiling: list[Command] = []
        self.traces_steps = False
        self.trampoline = -1  # the depth at which a loop waits for tail calls
        self.origin: Origin | None = None  # the top-level command that is running
        self.script_name: Value = ""  # for `info script`
        self.lambdas: dict[str | int, tuple[Lambda, Value]] = {}  # by text, and by a list's id
        self.state: dict[str, Any] = {}  # what each family of built-ins keeps
        define_standard_variables(self.global_frame)

    @property
    def compiler(self) -> "Compiler":
        from .compiler import units

        return units

    def compiles(self, has_loop: object) -> bool:
        """Whether to compile something the first time that it runs."""
        return bool(has_loop) and self.warm_up != NEVER

    # Running scripts and commands

    def run(self, script: Value) -> Value:
        """Run a script in the current frame, and let `break` and its kin through."""
        if type(script) is str:
            return run_text(self, script)
        return self.run_words(script) if type(script) is list else run_text(self, to_text(script))

    def run_in(self, frame: Frame, script: Value, label: str) -> Value:
        """Run a script in a frame. `label` names the script in errorInfo."""
        current = self.frame
        try:
            self.frame = frame
            if type(script) is not str:
                return self.run_words(script) if type(script) is list else self.run(script)
            note = frame.namespace.scripts.get((script, frame.locals is None), 0)
            return (
                run_text(self, script) if type(note) is int or not note.valid else note.run(frame)
            )
        except FAILURES as failure:
            raise tcl_error(failure, Boundary(label)) from None
        finally:
            self.frame = current

    def call(self, words: Sequence[Value]) -> Value:
        """Invoke one command. Its words are not substituted."""
        return self.call_back(list(words))

    @contextmanager
    def calling_back(self) -> Iterator[None]:
        """Around many calls of `run_words`, where `call` would be used for one."""
        if self.callbacks >= stack.MOST_CALLBACKS:
            raise too_deep()
        callbacks = self.callbacks
        try:
            self.callbacks += 1
            yield
        finally:
            self.callbacks = callbacks

    def call_back(self, script: Value) -> Value:
        """Run a script for code that is no command of Tcl's own kind, such as a sort or a trace."""
        callbacks = self.callbacks
        if callbacks >= stack.MOST_CALLBACKS:
            raise too_deep()
        try:
            self.callbacks += 1
            return self.run(script)
        finally:
            self.callbacks = callbacks

    def run_words(self, words: Sequence[Value]) -> Value:
        if not words:
            return ""
        namespace, (name, *arguments) = self.frame.namespace, words
        if type(name) is not str:
            name = to_text(name)
        entry = self.commands.entries.get((namespace, name, len(arguments)))
        return entry(*arguments) if entry else self.invoke(namespace, name, arguments)

    def invoker(self, namespace: Namespace, name: str) -> Entry:
        return lambda *arguments: self.invoke(namespace, name, arguments)

    def invoke(self, namespace: Namespace, name: str, arguments: Sequence[Value]) -> Value:
        key = namespace, name, len(arguments)
        if entry := self.commands.entries.get(key):
            return entry(*arguments)
        command = self.commands.find(namespace, name)
        if command is None:
            return self.invoke_unknown(namespace, name, arguments)
        is_watched = command.observer or self.traces_steps  # and an entry would go round us
        if command.has_entry and not is_watched and command.accepts(len(arguments)):
            self.commands.remember(key, command)
        return command.invoke(name, arguments)

    def invoke_unknown(self, namespace: Namespace, name: str, arguments: Sequence[Value]) -> Value:
        head, *leading = namespace.unknown or self.root.unknown or ["::unknown"]
        handler = self.commands.find(namespace, to_text(head), verbs=False)
        if handler is None:
            raise self.catalog.unknown_command(name)
        return handler.invoke(to_text(head), [*leading, name, *arguments])

    def eval(self, script: str) -> Value:
        """Run a script to its end or its `return`. Whatever else ends it is a `TclError`."""
        with self._sheltered():
            try:
                return self.run(script)
            except Signal as signal:
                return _outermost(signal)

    def run_script(
        self,
        text: str,
        filename: str,
        before: Before | None = None,
        after: After | None = None,
        first_line: int = 1,
    ) -> Value:
        """As `eval`, but for a file, and with a report before and after each of its commands."""
        result: Value = ""
        with self._sheltered(), self.reading(text, ScriptFile(filename, first_line)) as calls:
            for call in calls:
                result = ""  # held any longer, a list could not be changed in place
                if before:
                    before(call.text.rstrip())
                try:
                    result, was_verb = self._run_top_level(call)
                except Signal as signal:
                    return _outermost(signal, call)
                if after:
                    after(call.text.rstrip(), result, was_verb)
        return result

    def _run_top_level(self, call: Call) -> tuple[Value, bool]:
        command = self.commands.find(self.frame.namespace, call.name) if call.name else None
        if self.fallback and (command is None or _may_be_arithmetic(call)):
            try:
                result = self.fallback(call.text.rstrip())
            except FAILURES as failure:
                raise tcl_error(failure, call) from None
            if result is not None:
                return result, True
        return run_call(self, call), isinstance(command, VerbCommand)

    @contextmanager
    def reading(self, text: str, file: ScriptFile) -> Iterator[Iterator[Call]]:
        """The commands of a file, which procs and errors will know as their source."""

        def calls() -> Iterator[Call]:
            for call in Parser(text).script():
                self.origin = Origin(file, call)
                yield call

        saved = self.origin, self.script_name
        try:
            self.script_name = file.name
            yield calls()
        except FAILURES as failure:
            raise tcl_error(failure, Boundary(f'file "{file.name}"', file=file)) from None
        finally:
            self.origin, self.script_name = saved

    @contextmanager
    def _sheltered(self) -> Iterator[None]:
        """Leave the interpreter sound, wherever Ctrl-C or an error struck."""
        saved = self.frame, self.depth, self.trampoline
        reserve.hold()
        try:
            yield
        except FAILURES as failure:
            raise self._publish(tcl_error(failure)) from None
        finally:
            self.frame, self.depth, self.trampoline = saved

    def attempt(self, script: Value) -> Outcome:
        """Run a script, and stop whatever `catch` stops."""
        self.returned = None
        try:
            return self.ended_well(self.run(script))
        except CATCHABLE as ending:
            return self.caught(ending)

    def ended_well(self, result: Value) -> Outcome:
        outcome = Outcome(OK, result)
        if returned := self.returned:
            self.returned = None
            if returned[0] is result:
                outcome.extras = returned[1]
        return outcome

    def caught(self, ending: Exception) -> Outcome:
        if isinstance(ending, Signal):
            ending.__traceback__ = None
            return Outcome(RETURN if ending.level else ending.code, ending.value, ending)
        error = self._publish(tcl_error(ending))
        return Outcome(ERROR, str(error), error)

    def _publish(self, error: TclError) -> TclError:
        """Set errorInfo and errorCode, now that an error has been stopped."""
        self.last_error = error.trail.copy()
        for name, value in (("errorInfo", self.last_error), ("errorCode", error.error_code)):
            var = self.root.own_variable(name)
            if hasattr(var, "value") or not exists(var):
                var.value = value
        return error

    def active_namespaces(self) -> set[Namespace]:
        namespaces = set()
        frame: Frame | None = self.frame
        while frame:
            namespaces.add(frame.namespace)
            frame = frame.caller
        return namespaces

    # Variables and commands, as seen from the current frame

    def get_var(self, name: str) -> Value:
        return self.frame.get(name)

    def set_var(self, name: str, value: Value) -> Value:
        return self.frame.set(name, value)

    def unset_var(self, name: str) -> None:
        self.frame.unset(name)

    def var_exists(self, name: str) -> bool:
        return self.frame.exists(name)

    def variable_names(self) -> list[str]:
        frame = self.frame
        variables = frame.namespace.variables if frame.locals is None else frame.locals
        return [name for name, var in variables.items() if exists(var)]

    def command_names(self) -> list[str]:
        """The commands that need no qualifier here, verbs included."""
        here = self.frame.namespace
        names = [name for each in (here, *here.path, self.root) for name in each.commands]
        return list(dict.fromkeys(names + self.commands.verb_names()))

    def has_command(self, name: str) -> bool:
        return self.commands.find(self.frame.namespace, name) is not None

    def is_verb(self, name: str) -> bool:
        return isinstance(self.commands.find(self.frame.namespace, name), VerbCommand)

    def splices(self, name: Value) -> bool:
        """Whether a command takes a word of text and substitutions as a `Spliced`."""
        return self.commands.leads_to_verb(self.frame.namespace, to_text(name))

    # The rest of `Host`

    @property
    def command_epoch(self) -> int:
        return self.commands.epoch

    def command_kind(self, name: str) -> Literal["proc", "verb", "other"] | None:
        command = self.commands.find(self.frame.namespace, name)
        if command is None:
            return None
        return (
            "proc"
            if isinstance(command.origin, Proc)
            else "verb"
            if self.splices(name)
            else "other"
        )

    def substitution_at(self, text: str, start: int) -> tuple[Value, int]:
        word, end = parse_substitution(text, start)
        return value_of(self, word), end

    def substitution_end(self, text: str, start: int) -> int:
        return parse_substitution(text, start)[1]

    def read_script(self, path: str) -> str:
        from .channels.source_text import read_script

        return read_script(path)

    def write(self, text: str) -> None:
        self.channels.write(text)

    def snapshot(self) -> str:
        from .snapshot import snapshot

        return snapshot(self)

    def command_help(self) -> dict[str, tuple[str, str]]:
        return self.catalog.command_help()


def _may_be_arithmetic(call: Call) -> bool:
    """Whether an operator follows a command's name, as in `clock = 16MHz`."""
    second = literal_text(call.words[1]) if call.words[1:] else None
    return bool(second and not second.strip("=+-*/^%<>&|"))


def _outermost(signal: Signal, *steps: Call) -> Value:
    """The outcome of a signal that has no proc or loop left to end."""
    try:
        if signal.level == 1 and signal.code not in (BREAK, CONTINUE):
            return pass_level(signal)
    except Signal as remaining:
        signal = remaining
    except TclError as error:
        raise tcl_error(error, *steps) from None
    raise tcl_error(stray(signal), *steps) from None
