"""Procs and lambdas: their parameters, their frames, and how a call ends."""

import re
from collections.abc import Sequence
from typing import TYPE_CHECKING

from ...core.errors import IjuError, excerpt
from ...values import Value, as_list, to_text
from ...values.list_syntax import quote_element
from ..syntax.parser import parse_script
from ..syntax.tree import Literal, split_element
from .commands import ANY_NUMBER, Command, Entry
from .errors import (
    BREAK,
    CATCHABLE,
    CONTINUE,
    OK,
    Signal,
    TclError,
    pass_level,
    stray,
    tcl_error,
    too_deep,
)
from .evaluator import run_calls
from .frames import Epilogue, Frame, TailCall
from .namespaces import Namespace
from .trail import Boundary
from .variables import Var

if TYPE_CHECKING:
    from ..interp import Interp
    from .extensions import CompiledProc

_LONGEST_CHAIN = 20
_has_loop = re.compile(r"\b(?:for|foreach|while|lmap)\s").search


class Proc(Command):
    runs_proc = True
    is_presumed_sealed = False  # by a proc that was compiled while this one is
    # A guest runs in the namespace of whoever calls it: its compiled function is first given the
    # `head` of the call, whose `namespace` that is. `borrowed` names that namespace's variables.
    is_guest = False
    borrowed: Sequence[str] = ()

    def __init__(self, interp: "Interp", parameters: Value, body: str) -> None:
        super().__init__(interp)
        self.body = body
        self.source = interp.origin
        specifiers = [_specifier(each) for each in as_list(parameters)]
        self.names = [name for name, _ in specifiers]
        self.defaults = [default for _, default in specifiers]  # None where there is none
        self.variadic = self.names[-1:] == ["args"]
        self.fixed = len(self.names) - self.variadic
        required = [i for i in range(self.fixed) if self.defaults[i] is None]
        self.least = required[-1] + 1 if required else 0
        self.most = ANY_NUMBER if self.variadic else self.fixed
        self.usage = self._usage()
        self.unit: CompiledProc | None = None
        self.recompilations = 0
        self._calls = 0

    def _usage(self) -> str:
        words = [
            quote_element(name if default is None else f"?{name}?")
            for name, default in zip(self.names, self.defaults, strict=True)
        ]
        if self.variadic and self.defaults[-1] is None:
            words[-1] = "?arg ...?"
        return " ".join(words)

    def misuse(self, name: str, count: int) -> IjuError:
        return super().misuse(quote_element(name), count)

    def head(self, name: str) -> list[Value]:
        """The words of a call before its arguments."""
        return [name]

    def boundary(self, name: str) -> Boundary:
        return Boundary(f'procedure "{excerpt(name)}"', name, self.source)

    def invoke(self, name: str, arguments: Sequence[Value]) -> Value:
        if not self.least <= len(arguments) <= self.most:
            raise self.misuse(name, len(arguments))
        if self.unit is None and not self._is_hot():
            return self._interpret(name, arguments, self.namespace, self.head(name), {})
        return self.compiled().function(name)(*arguments)

    def _is_hot(self) -> bool:
        self._calls += 1
        return self._calls > self.interp.warm_up or self.interp.compiles(_has_loop(self.body))

    @property
    def has_entry(self) -> bool:  # type: ignore[override]
        return self.unit is not None

    def entry(self, name: str, count: int) -> Entry:
        return self.compiled().function(name)

    def is_sealed(self) -> bool:
        compiling = self.interp.compiling
        if self in compiling:  # a cycle of calls: if the hope fails, `compiled` will give notice
            self.is_presumed_sealed = True
            return True
        return len(compiling) < _LONGEST_CHAIN and self.compiled().sealed

    def compiled(self) -> "CompiledProc":
        unit = self.unit
        if unit is None or unit.namespace is not self.namespace:
            self.interp.compiling.append(self)
            try:
                unit = self.unit = self._compile()
            finally:
                self.interp.compiling.pop()
                was_presumed, self.is_presumed_sealed = self.is_presumed_sealed, False
                if was_presumed and not (self.unit and self.unit.sealed):
                    self.interp.commands.changed(self.tail)
        return unit

    def _compile(self) -> "CompiledProc":
        return self.interp.compiler.compile_proc(self)

    def values(self, arguments: Sequence[Value]) -> list[Value]:
        """The value of each parameter."""
        values = [*arguments[: self.fixed], *self.defaults[len(arguments) : self.fixed]]
        if self.variadic:
            values.append(list(arguments[self.fixed :]))
        return values

    def _interpret(
        self,
        name: str,
        arguments: Sequence[Value],
        namespace: Namespace,
        head: Sequence[Value],
        links: dict[str, Var],
    ) -> Value:
        interp = self.interp
        caller, depth = interp.frame, interp.depth
        if depth >= interp.deepest:
            raise too_deep()
        variables = {parameter: Var() for parameter in self.names} | links
        for parameter, value in zip(self.names[::-1], self.values(arguments)[::-1], strict=True):
            variables[parameter].value = value
        frame = Frame(namespace, variables, caller, head, arguments)
        try:
            interp.frame, interp.depth = frame, depth + 1
            result = run_calls(interp, parse_script(self.body))
            if frame.epilogue:
                raise returning(result)
            return result
        except CATCHABLE as ending:
            interp.frame, interp.depth = caller, depth
            return self.finish(name, ending, frame.epilogue)
        finally:
            interp.frame, interp.depth = caller, depth

    def finish(self, name: str, ending: Exception, epilogue: Epilogue | None = None) -> Value:
        """The outcome of a call whose body raised `ending`. Its frame must be gone."""
        if epilogue:
            for cleanup in epilogue.cleanups:
                cleanup()
            result, request = self.finish(name, ending), epilogue.tail_call
            return (
                tail_call(self.interp, request)
                if request and type(result) is not TailCall
                else result
            )
        if not isinstance(ending, Signal):
            raise tcl_error(ending, self.boundary(name)) from None
        ending.__traceback__ = None
        if ending.level:
            if ending.options and (ending.level, ending.code) == (1, OK):
                self.interp.returned = ending.value, ending.options
            return pass_level(ending)
        if ending.code in (BREAK, CONTINUE):
            raise tcl_error(stray(ending), self.boundary(name)) from None
        raise ending


class Lambda(Proc):
    def __init__(self, interp: "Interp", term: str) -> None:
        try:
            parts = as_list(term)
        except IjuError:
            parts = []
        if len(parts) not in (2, 3):
            message = f'can\'t interpret "{excerpt(term)}" as a lambda expression'
            raise TclError(message, ("TCL", "VALUE", "LAMBDA"))
        super().__init__(interp, parts[0], to_text(parts[1]))
        self.term = term
        home = to_text(parts[2]) if parts[2:] else ""
        self.namespace = interp.root.get(home if home.startswith("::") else f"::{home}")

    def misuse(self, name: str, count: int) -> IjuError:
        return Command.misuse(self, "apply lambdaExpr", count)

    def head(self, name: str) -> list[Value]:
        return [name, self.term]

    def boundary(self, name: str) -> Boundary:
        return Boundary(f'lambda term "{excerpt(self.term)}"', "apply", self.source)


def returning(result: Value) -> Signal:
    return Signal(OK, 1, result, {})


def tail_call(interp: "Interp", request: TailCall) -> Value:
    """Run a tail call. A proc that this loop calls hands its own tail call back to it."""
    if interp.trampoline == interp.depth:
        return request
    outer = interp.trampoline
    result: Value = request
    try:
        while type(result) is TailCall:
            name, namespace = to_text(result.words[0]), result.namespace
            command = interp.commands.find(namespace, name)
            interp.trampoline = interp.depth if command and command.origin.runs_proc else outer
            result = interp.invoke(namespace, name, result.words[1:])
    finally:
        interp.trampoline = outer
    return result


def _specifier(specifier: Value) -> tuple[str, Value | None]:
    """The name and the default of a parameter."""
    fields = [to_text(field) for field in as_list(specifier)]
    name = fields[0] if fields else ""
    if len(fields) > 2:
        problem = f'too many fields in argument specifier "{excerpt(to_text(specifier))}"'
    elif not name:
        problem = "argument with no name"
    elif split_element(name)[1] is not None:
        problem = f'formal parameter "{excerpt(name)}" is an array element'
    elif "::" in name:
        problem = f'formal parameter "{excerpt(name)}" is not a simple name'
    else:
        return name, Literal(fields[1]).value if fields[1:] else None
    raise TclError(problem, ("TCL", "OPERATION", "PROC", "FORMALARGUMENTFORMAT"))
