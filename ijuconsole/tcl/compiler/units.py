"""Compiled scripts and procs, and what ties them to the commands that they were compiled for."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

from ...values import Value, to_text
from ..runtime import reserve
from ..runtime.arithmetic import zero_division
from ..runtime.command_table import NAMESPACES, TRACES
from ..runtime.commands import Command, Entry, Imported
from ..runtime.ensembles import Ensemble
from ..runtime.errors import CATCHABLE, FAILURES, Outcome, tcl_error
from ..runtime.frames import Epilogue, Frame, TailCall
from ..runtime.namespaces import Namespace, split_name
from ..runtime.procs import Proc, tail_call
from ..runtime.variables import FAULTS, Var, access_error
from ..syntax.tree import Call, Word
from . import expressions
from .code import Code, Node, Val
from .functions import proc_function, script_function
from .places import Plan
from .scripts import Compiler, NeedsFrame

if TYPE_CHECKING:
    from ..interp import Interp

_TYPED_PASSES = 4
_RECOMPILATIONS = 3


class Route(NamedTuple):
    """How a name, and the subcommand after it if that is skipped, lead to a command."""

    name: str
    subcommand: str | None
    command: Command | None
    shown: str  # the name under which the command is invoked
    tails: frozenset[str]  # of all names on the way

    @property
    def skipped(self) -> bool:
        return self.subcommand is not None

    @property
    def words(self) -> list[str]:
        return [self.name] if self.subcommand is None else [self.name, self.subcommand]


class Unit:
    proc: Proc | None = None
    # Directly inside `namespace eval`, what a variable's name means may change at any time.
    in_namespace = False

    def __init__(self, interp: "Interp", namespace: Namespace) -> None:
        self.interp = interp
        self.namespace = namespace
        self.code = Code()
        self.valid = self.code.globals["valid"] = True
        self._relied: dict[tuple[str, str | None], Route] = {}
        self._holders: set[Namespace] = set()  # of the variables that the code holds
        self._splicing: dict[str, bool] = {}
        self.reliances = 0
        self._slots: dict[tuple[str, str | None, int], str] = {}
        self._bound: dict[str, tuple[Route, int]] = {}  # by slot
        self._untraced: set[str] = set()  # the names of variables that the code uses directly
        interp.commands.watch(TRACES, self)

    def home(self) -> Node:
        """The code for the namespace in which the unit runs."""
        if self.proc and self.proc.is_guest:
            return self.code.attribute(self.code.name("head"), "namespace")
        return self.code.node(self.namespace)

    def route(self, name: str, subcommand: str | None) -> Route:
        tails = {split_name(name)[1]}
        command = self._follow(self.interp.commands.find(self.namespace, name), tails)
        if isinstance(command, Ensemble) and subcommand is not None and not command.parameters:
            picked = command.pick(subcommand)
            if picked and len(picked[1]) == 1:
                shown = to_text(picked[1][0])
                tails.add(split_name(shown)[1])
                target = self._follow(self.interp.commands.find(command.home, shown, False), tails)
                # A command that is defined later may make a prefix ambiguous.
                if target and (picked[0] == subcommand or command.map):
                    return Route(name, subcommand, target, shown, frozenset(tails))
        return Route(name, None, command, name, frozenset(tails))

    @staticmethod
    def _follow(command: Command | None, tails: set[str]) -> Command | None:
        """The command itself; or None if it is traced, so that only `invoke` may call it."""
        while isinstance(command, Imported) and not command.observer:
            command = command.target
            tails.add(command.tail)
        return None if command and command.observer else command

    def is_traced(self, name: str) -> bool:
        """Whether a variable may have traces. If not, the code is right only while that holds."""
        tracer = self.interp.root.tracer
        if tracer and tracer.may_watch(name):
            return True
        self._untraced.add(name)
        self.reliances += 1
        return False

    def _watch(self, route: Route) -> None:
        for tail in route.tails:
            self.interp.commands.watch(tail, self)

    def rely(self, route: Route) -> None:
        """The code is right only as long as this route stays as it is."""
        self._relied[route.name, route.subcommand] = route
        self.reliances += 1
        self._watch(route)

    def splices(self, name: str) -> bool:
        """Whether a name leads to a verb. The code is right only as long as that stays so."""
        tails: set[str] = set()
        answer = self._splicing[name] = self.interp.commands.leads_to_verb(
            self.namespace, name, tails
        )
        self.reliances += 1
        for tail in tails:
            self.interp.commands.watch(tail, self)
        return answer

    def site(self, route: Route, count: int) -> str:
        """The global that holds the function for a call. It is looked up when first called."""
        key = route.name, route.subcommand, count
        if key not in self._slots:
            self._slots[key] = self.code.new_global(None)
            self._unbind(self._slots[key], route, count)
        return self._slots[key]

    def _unbind(self, slot: str, route: Route, count: int) -> None:
        self.code.globals[slot] = lambda *words: self._bind(slot, route, count)(*words)

    def _bind(self, slot: str, wanted: Route, count: int) -> Entry:
        route = self.route(wanted.name, wanted.subcommand)
        command = route.command
        function: Entry = partial(self._invoke, wanted)
        if command and route.subcommand == wanted.subcommand and command.accepts(count):
            if not command.has_entry:  # a proc, which is compiled only if it is called often
                return function
            function = command.entry(route.shown, count)
        self._bound[slot] = wanted._replace(tails=route.tails), count
        self._watch(route)
        self.code.globals[slot] = function  # last, in case of Ctrl-C
        return function

    def _invoke(self, route: Route, *words: Value) -> Value:
        return self.interp.invoke(self.namespace, route.name, [*route.words[1:], *words])

    def notice(self, tail: str) -> None:
        if tail == TRACES:
            if self.interp.traces_steps or any(map(self.is_traced, list(self._untraced))):
                self.invalidate()
            else:
                self.interp.commands.watch(TRACES, self)
        elif tail == NAMESPACES and any(holder.deleted for holder in self._holders):
            self.invalidate()
        elif tail == NAMESPACES:
            self.interp.commands.watch(NAMESPACES, self)
        for slot, (route, count) in list(self._bound.items()):
            if tail in route.tails:
                self._unbind(slot, route, count)
                del self._bound[slot]
        if any(self.splices(name) != answer for name, answer in list(self._splicing.items())):
            self.invalidate()
        for route in self._relied.values() if self.valid else ():
            if tail in route.tails:
                # A proc that is still there has given notice because its own unit is void.
                if isinstance(route.command, Proc) or self.route(*route[:2]) != route:
                    self.invalidate()
                    return
                self._watch(route)

    def invalidate(self) -> None:
        self.valid = self.code.globals["valid"] = False

    def fixed_variable(self, name: str) -> Var | None:
        """The variable of a qualified name, if it will be that as long as its namespace lasts."""
        holder, tail = self.namespace.holder(name)
        if holder is None or (self.namespace.parent and not name.startswith("::")):
            return None
        self._holders.add(holder)
        holder.is_held = True
        self.reliances += 1
        self.interp.commands.watch(NAMESPACES, self)
        return holder.own_variable(tail)

    def explained(self, error: Exception) -> Exception:
        """An exception that the compiled code has just caught, as Tcl would have raised it."""
        if type(error) is MemoryError:
            reserve.release()  # at once: CPython spins if a handler, too, finds no memory
        traceback = error.__traceback__
        if traceback is None:  # there was no memory for one
            return tcl_error(error)
        site = self.code.sites[traceback.tb_lineno]
        if site.access and isinstance(error, FAULTS):
            error = access_error(*site.access, error)
        elif isinstance(error, ZeroDivisionError) and traceback.tb_next is None:
            error = zero_division()
        return tcl_error(error, *site.calls) if isinstance(error, FAILURES) else error

    def caught(self, error: Exception) -> Outcome:
        error = self.explained(error)
        if not isinstance(error, CATCHABLE):
            raise error
        return self.interp.caught(error)


class ScriptUnit(Unit):
    """A script that runs in the frame of whoever asks for it."""

    def __init__(self, interp: "Interp", frame: Frame, make: Callable[[Compiler], Val]) -> None:
        super().__init__(interp, frame.namespace)
        self.in_namespace = frame.locals is None and frame.namespace.parent is not None
        c = Compiler(self, Plan(True))
        self.run: Callable[[Frame], Value] = script_function(
            c, partial(make, c), frame.locals is None
        )


class ProcUnit(Unit):
    proc: Proc

    def __init__(self, proc: Proc) -> None:
        super().__init__(proc.interp, proc.namespace)
        self.proc = proc
        self.sealed = False
        self._has_tail_call = False
        self._make: Any = None
        self._functions: dict[str, Entry] = {}

    def compile(self, plan: Plan) -> bool:
        """Make one pass, and say whether the plan held."""
        compiler = Compiler(self, plan)
        plan.stale = False
        try:
            self._make = proc_function(compiler, self.proc)
        except NeedsFrame:
            plan.framed = plan.stale = True
        self.sealed = not plan.framed and not compiler.reaches_caller
        self._has_tail_call = compiler.has_tail_call
        return not plan.stale

    def function(self, name: str) -> Entry:
        """The proc as it is called under a name, which its errors and `info level` show."""
        if name not in self._functions:
            function = self._make(name, self.proc.head(name))
            self._functions[name] = (
                self._with_tail_calls(function) if self._has_tail_call else function
            )
        return self._functions[name]

    def _with_tail_calls(self, function: Entry) -> Entry:
        def wrapper(*arguments: Value) -> Value:
            result = function(*arguments)
            return tail_call(self.interp, result) if type(result) is TailCall else result

        return wrapper

    def invalidate(self) -> None:
        super().invalidate()
        if self.proc.unit is self:
            self.proc.unit = None
            self.proc.recompilations += 1
            self.interp.commands.changed(self.proc.tail)

    def finish(self, name: str, error: Exception, epilogue: Epilogue | None = None) -> Value:
        error = self.explained(error)
        if not isinstance(error, CATCHABLE):
            raise error
        return self.proc.finish(name, error, epilogue)


def compile_script(interp: "Interp", frame: Frame, calls: Sequence[Call]) -> ScriptUnit:
    return ScriptUnit(interp, frame, lambda c: c.script(calls, True))


def compile_expression(interp: "Interp", frame: Frame, text: str) -> ScriptUnit:
    return ScriptUnit(interp, frame, lambda c: expressions.whole(c, text))


def compile_template(interp: "Interp", frame: Frame, parts: Sequence[Word]) -> ScriptUnit:
    from .texts import substituted

    return ScriptUnit(interp, frame, lambda c: substituted(c, parts))


def compile_proc(proc: Proc, kind: type[ProcUnit] = ProcUnit) -> ProcUnit:
    # With a frame, a proc does not depend on those that it calls, which may change often.
    is_restless = proc.recompilations > _RECOMPILATIONS
    plan = Plan(framed=is_restless or len(set(proc.names)) < len(proc.names))
    passes = 0
    while not (unit := kind(proc)).compile(plan):
        passes += 1
        plan.typed = passes < _TYPED_PASSES
    return unit
