"""Compiled methods. One unit serves every object, whose namespace it is handed at each call."""

from collections.abc import Callable

from ...values import Value
from ..compiler import links
from ..compiler.code import Val
from ..compiler.control import are_local
from ..compiler.inliners import Words, inlines, literal_texts
from ..compiler.places import Plan
from ..compiler.scripts import Compiler
from ..compiler.units import ProcUnit, Route, compile_proc
from ..runtime.namespaces import split_name
from ..runtime.procs import Proc
from .model import system_of


class MethodUnit(ProcUnit):
    on_invalid: Callable[[], None] | None = None

    def route(self, name: str, subcommand: str | None) -> Route:
        if system_of(self.interp).is_contested(name):
            return Route(name, None, None, name, frozenset({split_name(name)[1]}))
        return super().route(name, subcommand)

    def _invoke(self, route: Route, *words: Value) -> Value:
        interp = self.interp
        # With no frame, a method calls only procs that all objects see alike.
        namespace = interp.frame.namespace if self.has_frame else self.namespace
        if route.subcommand is not None:
            words = route.subcommand, *words
        entry = interp.commands.entries.get((namespace, route.name, len(words)))
        return entry(*words) if entry else interp.invoke(namespace, route.name, words)

    def compile(self, plan: Plan) -> bool:
        self.has_frame = plan.framed
        return super().compile(plan)

    def invalidate(self) -> None:
        super().invalidate()
        if self.on_invalid:
            self.on_invalid()


def compile_method(proc: Proc, on_invalid: Callable[[], None]) -> ProcUnit:
    unit = compile_proc(proc, MethodUnit)
    assert isinstance(unit, MethodUnit)
    unit.on_invalid = on_invalid
    return unit


@inlines("oo::Helpers::self")
def self_(c: Compiler, words: Words, want: bool) -> Val | None:
    if words or not isinstance(c.unit, MethodUnit):
        return None
    code = c.code
    return Val(code.attribute(code.attribute(code.name("head"), "target"), "name"), str)


@inlines("oo my")
def my_variable(c: Compiler, words: Words, want: bool) -> Val | None:
    """In a method, `my variable a b` is `variable a; variable b`, unless a script intercepts it."""
    texts = literal_texts(words)
    if not texts or texts[0] != "variable" or system_of(c.unit.interp).intercepts_variable:
        return None
    if not are_local(c, texts[1:]) or any(map(c.unit.is_traced, texts[1:])):
        return None
    for word in words[1:]:
        links.variable(c, [word], False)
    return c.code.value("")
