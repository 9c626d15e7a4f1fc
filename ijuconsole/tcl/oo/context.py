"""`self`, `next` and `nextto`: what a method may ask about the call that it is in."""

from typing import TYPE_CHECKING

from ...core.errors import excerpt
from ...values import Value, to_text
from ..builtins.table import builtin
from ..text.convert import pick_option, wrong_args
from .chains import SPECIAL
from .dispatch import Invocation, invocation_in
from .model import Class, Method, get_object, oo_error

if TYPE_CHECKING:
    from ..interp import Interp

_QUESTIONS = (
    "call",
    "caller",
    "class",
    "filter",
    "method",
    "namespace",
    "next",
    "object",
    "target",
)
_UNMATCHED = "UNMATCHED_CONTEXT"


def _current(interp: "Interp", command: str) -> Invocation:
    call = interp.frame.head
    if type(call) is not Invocation:
        raise oo_error(f"{command} may only be called from inside a method", "CONTEXT_REQUIRED")
    return call


def _whose(method: Method) -> list[Value]:
    return [method.declarer.owner.name, method.name]


@builtin("oo::Helpers::self", "?subcommand?")
def self_(interp: "Interp", *words: Value) -> Value:
    """Name the current object, or tell more about the call of its method."""
    call = _current(interp, "self")
    if len(words) > 1:
        raise wrong_args("self subcommand")
    steps = call.chain.steps
    filter_of = steps[call.place].filter_of
    match pick_option(words[0], _QUESTIONS, "subcommand") if words else "object":
        case "object":
            return call.target.name
        case "namespace":
            return call.namespace.name
        case "method":
            return call.method.name
        case "call":
            return [call.chain.described(), call.place]
        case "next":
            return _whose(steps[call.place + 1].method) if steps[call.place + 1 :] else ""
        case "class":
            if not isinstance(call.method.declarer, Class):
                raise oo_error("method not defined by a class", _UNMATCHED)
            return call.method.declarer.name
        case "caller":
            outer = invocation_in(interp.frame.parent())
            if outer is None:
                raise oo_error("caller is not an object", "CONTEXT_REQUIRED")
            return [outer.method.declarer.owner.name, outer.target.name, outer.method.name]
        case "filter" if filter_of:
            return [filter_of.owner.name, filter_of.noun, call.method.name]
        case "target" if filter_of:
            return _whose(next(step.method for step in steps if not step.filter_of))
    raise oo_error("not inside a filtering context", _UNMATCHED)


def _noun(call: Invocation) -> str:
    return call.method.name.strip("<>") if call.way == SPECIAL else "method"


def _following(call: Invocation) -> Invocation:
    if call.place + 1 == len(call.chain.steps):
        raise oo_error(f"no next {_noun(call)} implementation", "NOTHING_NEXT")
    call.following = Invocation(["next"], call.target, call.chain, call.way, call.place + 1)
    return call.following


@builtin("oo::Helpers::next", "?arg ...?")
def next_(interp: "Interp", *arguments: Value) -> Value:
    """Call the next method of the chain, such as the superclass's."""
    frame = interp.frame
    later = getattr(frame.head, "following", None) or _following(_current(interp, "next"))
    try:
        # Each step of a chain sees the first one's caller as its own, for `upvar` and `uplevel`.
        interp.frame = frame.caller or frame
        method, count = later.method, len(arguments)
        if later.chain.has_filters or count not in method.counts:
            return later.perform(arguments)
        return method.run(later, arguments[0]) if count == 1 else method.run(later, *arguments)
    finally:
        interp.frame = frame


@builtin("oo::Helpers::nextto", "class ?arg...?")
def nextto(interp: "Interp", *words: Value) -> Value:
    """Call the method that a class has further down the chain."""
    call = _current(interp, "nextto")
    if not words:
        raise wrong_args("nextto class ?arg...?")
    cls, shown = get_object(interp, words[0]).as_class, excerpt(to_text(words[0]))
    if cls is None:
        raise oo_error(f'"{shown}" is not a class', "CLASS_REQUIRED")
    steps = enumerate(call.chain.steps)
    places = [n for n, step in steps if step.method.declarer is cls and not step.filter_of]
    if not places:
        problem = f'{_noun(call)} has no non-filter implementation by "{shown}"'
        raise oo_error(problem, "CLASS_NOT_THERE")
    if places[0] <= call.place:
        problem = f'{_noun(call)} implementation by "{shown}" not reachable from here'
        raise oo_error(problem, "CLASS_NOT_REACHABLE")
    later = Invocation(["nextto", words[0]], call.target, call.chain, call.way, places[0])
    frame = interp.frame
    try:
        interp.frame = frame.parent()
        return later.perform(words[1:])
    finally:
        interp.frame = frame
