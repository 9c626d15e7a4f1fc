"""The kinds of method: scripts, forwards, and those written in Python."""

from collections.abc import Callable, Sequence
from inspect import CO_VARARGS
from typing import TYPE_CHECKING

from ...core.errors import excerpt
from ...values import Value, to_text
from ..runtime.commands import ANY_NUMBER
from ..runtime.errors import too_deep
from ..runtime.extensions import CompiledProc
from ..runtime.procs import Proc
from ..runtime.trail import Boundary
from ..runtime.variables import Link, Var
from .dispatch import Invocation
from .model import CONSTRUCTOR, DESTRUCTOR, Definitions, Method

if TYPE_CHECKING:
    from ..interp import Interp


class Scripted(Method):
    kind = "method"

    def __init__(self, declarer: Definitions, name: str, parameters: Value, body: str) -> None:
        super().__init__(declarer, name)
        self.proc = proc = MethodProc(self, parameters, body)
        self.usage = proc.usage
        self.counts = range(proc.least, min(proc.most + 1, ANY_NUMBER))
        self.variables_changed()

    def _twin(self, declarer: Definitions) -> Method:
        return Scripted(declarer, self.name, parameters_of(self.proc), self.proc.body)

    def variables_changed(self) -> None:
        proc = self.proc
        proc.borrowed = [name for name in self.declarer.variables if name not in proc.names]
        proc.unit = None
        proc.cool()


def parameters_of(proc: Proc) -> list[Value]:
    pairs = zip(proc.names, proc.defaults, strict=True)
    return [[name] if default is None else [name, default] for name, default in pairs]


class MethodProc(Proc):
    is_guest = True

    def __init__(self, method: Scripted, parameters: Value, body: str) -> None:
        system = method.declarer.owner.system
        super().__init__(system.interp, parameters, body)
        self.method = method
        self.namespace = system.stand_in

    def boundary(self, name: str) -> Boundary:
        declarer, name = self.method.declarer, self.method.name
        is_special = name in (CONSTRUCTOR, DESTRUCTOR)
        what = name.strip("<>") if is_special else f'method "{excerpt(name)}"'
        owner = excerpt(declarer.owner.name)
        shown = f"{owner} {name.strip('<>') if is_special else name}"
        return Boundary(f'{declarer.noun} "{owner}" {what}', shown, self.source)

    def _compile(self) -> CompiledProc:
        from .units import compile_method

        return compile_method(self, self.cool)

    def cool(self) -> None:
        self.method.run = self.run_cold

    def run_cold(self, call: Invocation, *arguments: Value) -> Value:
        """Evaluate the body; or, if it is worth that, compile it for this call and later ones."""
        if self.unit is not None or self._is_hot():
            self.method.run = self.compiled().function("")
            return self.method.run(call, *arguments)
        links: dict[str, Var] = {}
        for name in self.borrowed:
            links[name] = Link()
            links[name].content = call.namespace.own_variable(name)
        return self._interpret("", arguments, call.namespace, call, links)


class Native(Method):
    """A function of the invocation and the arguments, whose signature gives their number."""

    def __init__(
        self, declarer: Definitions, name: str, function: Callable[..., Value], usage: str = ""
    ) -> None:
        super().__init__(declarer, name)
        self.kind = f'core method: "{name}"'
        self.usage = usage
        self.run = function
        code = function.__code__
        most = ANY_NUMBER if code.co_flags & CO_VARARGS else code.co_argcount
        self.counts = range(code.co_argcount - 1 - len(function.__defaults__ or ()), most)

    def _twin(self, declarer: Definitions) -> Method:
        return Native(declarer, self.name, self.run, self.usage)


class Forward(Method):
    kind = "forward"

    def __init__(self, declarer: Definitions, name: str, prefix: Sequence[Value]) -> None:
        super().__init__(declarer, name)
        self.prefix = list(prefix)
        self.run = self._relay

    def _twin(self, declarer: Definitions) -> Method:
        return Forward(declarer, self.name, self.prefix)

    def _relay(self, call: Invocation, *arguments: Value) -> Value:
        interp, name = call.target.system.interp, to_text(self.prefix[0])
        words = [*self.prefix[1:], *arguments]
        if command := interp.commands.find(call.namespace, name):
            command.origin.check_relayed(call, len(self.prefix) - 1, len(words))
        return nested(interp, interp.invoke, call.namespace, name, words)


def nested(interp: "Interp", function: Callable[..., Value], *arguments: object) -> Value:
    """Call a function one level deeper, as a method that is no script must to run a command.

    That bounds a loop of forwards, and keeps a tail call from being handed to the method.
    """
    depth = interp.depth
    if depth >= interp.deepest:
        raise too_deep()
    try:
        interp.depth = depth + 1
        return function(*arguments)
    finally:
        interp.depth = depth
