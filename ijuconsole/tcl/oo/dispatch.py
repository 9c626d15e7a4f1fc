"""Calling methods. What a call needs is worked out once, and kept as an `Invocation`."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from ...core.errors import IjuError, excerpt
from ...values import Value, to_text
from ..runtime.commands import BuiltinCommand, Command, Entry
from ..runtime.frames import Frame, TailCall
from ..runtime.procs import tail_call
from ..text.convert import wrong_args
from .chains import PRIVATE, PUBLIC, Chain, chain_of, method_names
from .model import Object, System, no_method, system_of

if TYPE_CHECKING:
    from ..interp import Interp


class Invocation(list[Value]):
    """One step of a chain, for one object. As a list, it is the words before the arguments.

    It is the `head` of the method's frame, which is how `self` and `next` find it.
    """

    __slots__ = ("target", "namespace", "chain", "place", "method", "epoch", "way", "following")

    def __init__(
        self, words: Sequence[Value], target: Object, chain: Chain, way: str, place: int = 0
    ) -> None:
        self += words
        self.target = target
        self.namespace = target.namespace
        self.chain = chain
        self.way = way
        self.place = place
        self.method = chain.steps[place].method
        self.epoch = chain.epoch
        self.following: Invocation | None = None  # for `next`

    def perform(self, arguments: Sequence[Value]) -> Value:
        method, target = self.method, self.target
        if len(arguments) not in method.counts:
            raise wrong_args(" ".join([to_text(list(self)), method.usage]).rstrip())
        if not (self.chain.has_filters or target.is_filtering):
            return method.run(self, *arguments)
        interp = target.system.interp
        was_filtering, trampoline = target.is_filtering, interp.trampoline
        try:
            interp.trampoline = interp.depth  # a tail call is made as the caller's would be
            target.is_filtering = self.chain.skips_filters or bool(self.chain.steps[self.place][1])
            result = method.run(self, *arguments)
        finally:
            target.is_filtering, interp.trampoline = was_filtering, trampoline
        return tail_call(interp, result) if type(result) is TailCall else result


def invocation_in(frame: Frame) -> Invocation | None:
    return frame.head if type(frame.head) is Invocation else None


def send(target: Object, name: str, way: str, words: Sequence[Value]) -> Value:
    """Call a method. `name` is that of the command, and `words` begin with the method's."""
    selector = to_text(words[0]) if words else None
    known = target.calls.get(name) if way == PUBLIC else name == "my" and target.inner_calls
    if known and (ready := known.get(selector)) and ready.epoch == target.system.epoch:
        return ready.perform(words[1:])
    chain = chain_of(target, selector, way)
    if not chain.steps:
        raise unknown_method(target, name, way, words)
    if chain.is_unknown:
        return Invocation([name], target, chain, way).perform(words)
    call = Invocation((name, selector), target, chain, way)
    if not (chain.has_filters or target.is_deleted):
        if way == PUBLIC:
            target.calls.setdefault(name, {})[selector] = call
        elif name == "my":
            target.inner_calls[selector] = call
    return call.perform(words[1:])


def unknown_method(target: Object, name: str, way: str, words: Sequence[Value]) -> IjuError:
    if not words:
        return wrong_args(f"{name} method ?arg ...?")
    selector = to_text(words[0])
    names = method_names(target.cls, target.own, way)
    if not names:
        which = "visible methods" if way == PUBLIC else "methods"
        return no_method(f'object "{excerpt(target.name)}" has no {which}', selector)
    choices = " or ".join(filter(None, (", ".join(names[:-1]), names[-1])))
    return no_method(f'unknown method "{excerpt(selector)}": must be {choices}', selector)


def public_entry(target: Object, name: str, count: int) -> Entry:
    """The function for calls of an object's command with so many words, the method's included.

    The variants differ only in their parameters: passing on a tuple would double the cost.
    """
    calls, system = target.calls.setdefault(name, {}), target.system

    def with_none(word: Value) -> Value:
        call = calls.get(word) if type(word) is str else None
        if call is not None and call.epoch == system.epoch and 0 in (method := call.method).counts:
            return method.run(call)
        return send(target, name, PUBLIC, (word,))

    def with_one(word: Value, argument: Value) -> Value:
        call = calls.get(word) if type(word) is str else None
        if call is not None and call.epoch == system.epoch and 1 in (method := call.method).counts:
            return method.run(call, argument)
        return send(target, name, PUBLIC, (word, argument))

    def with_any(*words: Value) -> Value:
        call = calls.get(words[0]) if words and type(words[0]) is str else None
        if call is not None and call.epoch == system.epoch and count - 1 in call.method.counts:
            return call.method.run(call, *words[1:])
        return send(target, name, PUBLIC, words)

    return with_none if count == 1 else with_one if count == 2 else with_any


class My(Command):
    """An object's `my`, through which hidden methods can be called too."""

    runs_proc = True

    def __init__(self, target: Object) -> None:
        super().__init__(target.system.interp)
        self.target = target

    def invoke(self, name: str, arguments: Sequence[Value]) -> Value:
        if self.namespace.commands.get(self.tail) is not self:  # it has gone with its object
            return self.interp.invoke_unknown(self.namespace, name, arguments)
        return send(self.target, name, PRIVATE, arguments)


class AnyMy(BuiltinCommand):
    """The `my` of compiled methods, which finds the object by the current frame."""

    def __init__(self, interp: "Interp") -> None:
        super().__init__(interp, "oo my")

    def accepts(self, count: int) -> bool:
        return count > 0

    def is_sealed(self) -> bool:
        return False

    def invoke(self, name: str, arguments: Sequence[Value]) -> Value:
        current: Any = self.interp.frame.head
        if current.namespace.deleted:
            return self.interp.invoke(current.namespace, name, arguments)
        return send(current.target, name, PRIVATE, arguments)

    def entry(self, name: str, count: int) -> Entry:
        interp: Any = self.interp
        system = system_of(interp)

        def with_none(word: Value) -> Value:
            call = interp.frame.head.target.inner_calls.get(word) if type(word) is str else None
            if call is not None and call.epoch == system.epoch and 0 in call.method.counts:
                return call.method.run(call)
            return self.invoke(name, (word,))

        def with_one(word: Value, argument: Value) -> Value:
            call = interp.frame.head.target.inner_calls.get(word) if type(word) is str else None
            if call is not None and call.epoch == system.epoch and 1 in call.method.counts:
                return call.method.run(call, argument)
            return self.invoke(name, (word, argument))

        def with_more(word: Value, *arguments: Value) -> Value:
            call = interp.frame.head.target.inner_calls.get(word) if type(word) is str else None
            if call is not None and call.epoch == system.epoch and count - 1 in call.method.counts:
                return call.method.run(call, *arguments)
            return self.invoke(name, (word, *arguments))

        return with_none if count == 1 else with_one if count == 2 else with_more


def intercept_variable(system: System) -> None:
    """Note a filter, or a method named `variable`: compiled code must now really call that."""
    if not system.intercepts_variable:
        system.intercepts_variable = True
        system.interp.commands.define(system.stand_in, "my", AnyMy(system.interp))
