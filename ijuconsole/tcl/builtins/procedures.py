"""Defining, calling and renaming commands."""

from typing import TYPE_CHECKING

from ...core.errors import excerpt
from ...values import Value, to_text
from ..errors import Signal, TailCall, TclError
from ..procs import Lambda, Proc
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
    known: dict[str, Lambda] = interp.state.setdefault("lambdas", {})
    text = to_text(term)
    function = known.get(text)
    if function is None or function.namespace.deleted:
        if len(known) > _REMEMBERED_LAMBDAS:
            known.clear()
        function = known[text] = Lambda(interp, text)
    return function.invoke("apply", arguments)


@builtin("tailcall", "command ?arg ...?")
def tailcall(interp: "Interp", *words: Value) -> Value:
    """End a proc, and call a command in its place."""
    if interp.frame.locals is None:
        message = "tailcall can only be called from a proc, lambda or method"
        raise TclError(message, ("TCL", "TAILCALL", "ILLEGAL"))
    raise TailCall(interp.frame.namespace, list(words)) if words else Signal(0, 1, "", {})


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
