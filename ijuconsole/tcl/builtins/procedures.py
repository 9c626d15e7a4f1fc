"""Defining, calling and renaming commands."""

from typing import TYPE_CHECKING

from ...core.errors import excerpt
from ...values import Value, to_text
from ..runtime.commands import Entry
from ..runtime.errors import OK, Signal, TclError
from ..runtime.frames import TailCall
from ..runtime.procs import Lambda, Proc
from .table import builtin

if TYPE_CHECKING:
    from ..interp import Interp

_REMEMBERED_LAMBDAS = 500


@builtin("proc", "name args body")
def proc(interp: "Interp", name: Value, parameters: Value, body: Value) -> Value:
    """Define a command."""
    namespace, tail = interp.frame.namespace.holder(to_text(name))
    if namespace is None:
        message = f'can\'t create procedure "{excerpt(to_text(name))}": unknown namespace'
        raise TclError(message, ("TCL", "VALUE", "COMMAND"))
    interp.commands.define(namespace, tail, Proc(interp, parameters, to_text(body)))
    return ""


@builtin("apply", "lambdaExpr ?arg ...?")
def apply(interp: "Interp", term: Value, *arguments: Value) -> Value:
    """Call a function that has no name: {parameters body ?namespace?}."""
    entry = type(term) is str and interp.commands.entries.get((None, term, len(arguments)))
    return (entry or applier(interp, term, len(arguments)))(*arguments)


def applier(interp: "Interp", term: Value, count: int) -> Entry:
    """The function that applies a lambda term to so many arguments."""
    known = interp.lambdas.get(term if type(term) is str else id(term))
    if known is None or known[0].namespace.deleted:
        known = lambda_of(interp, term), term
        if type(term) is not str:  # holding it keeps its id its own, and keeps it unchanged
            interp.lambdas[id(term)] = known
    function = known[0]
    if function.unit is None or not function.accepts(count):
        return lambda *arguments: function.invoke("apply", arguments)
    if type(term) is str and function.namespace is interp.root:
        interp.commands.keep((None, term, count), function.tail, function.unit.function("apply"))
    return function.unit.function("apply")


def lambda_of(interp: "Interp", term: Value) -> Lambda:
    text = to_text(term)
    known = interp.lambdas.get(text)
    if known is None or known[0].namespace.deleted:
        known = Lambda(interp, text), text
    if len(interp.lambdas) > _REMEMBERED_LAMBDAS:
        interp.lambdas.clear()
        interp.commands.changed(known[0].tail)
    interp.lambdas[text] = known
    return known[0]


@builtin("tailcall", "command ?arg ...?")
def tailcall(interp: "Interp", *words: Value) -> Value:
    """End a proc, and call a command in its place."""
    if interp.frame.locals is None:
        message = "tailcall can only be called from a proc, lambda or method"
        raise TclError(message, ("TCL", "TAILCALL", "ILLEGAL"))
    # It waits for the end of that frame's proc, which `catch` or `uplevel` may put off.
    frame = interp.frame
    frame.ending().tail_call = TailCall(frame.namespace, list(words)) if words else None
    raise Signal(OK, 1, "", {})


@builtin("rename", "oldName newName")
def rename(interp: "Interp", old: Value, new: Value) -> Value:
    """Give a command another name, or delete it if that name is empty."""
    namespace, new_name = interp.frame.namespace, to_text(new)
    command = interp.commands.find(namespace, to_text(old))
    if command is None:
        name = excerpt(to_text(old))
        message = f"can't {'rename' if new_name else 'delete'} \"{name}\": command doesn't exist"
        raise TclError(message, ("TCL", "LOOKUP", "COMMAND", name))
    if new_name:
        interp.commands.rename(command, namespace, new_name)
    else:
        interp.commands.delete(command)
    return ""
