"""Coroutines. `stacks` gives each a greenlet, and `generators` saves most of its switches."""

import re
from functools import partial
from typing import TYPE_CHECKING

from greenlet import getcurrent

from ...core.errors import excerpt
from ...values import Value, to_text
from ..builtins.procedures import lambda_of
from ..builtins.table import builtin
from ..runtime.commands import BuiltinCommand
from ..runtime.errors import TclError, too_deep
from ..runtime.procs import Proc
from .stacks import Coroutine, Handover, Stack, outside, running, suspend

if TYPE_CHECKING:
    from ..interp import Interp

_DEEPEST = 3000  # running coroutines, whatever the recursion limit: counting them is a walk
_loops_and_yields = re.compile(r"(?s)(?>.*?\b(?:for|foreach|while|lmap)\s).*?\byield\b").match

builtin("yield", "?returnValue?")(suspend)


@builtin("coroutine", "name cmd ?arg ...?")
def coroutine(interp: "Interp", name: Value, command: Value, *arguments: Value) -> Value:
    """Run a command until it yields, and define a command that resumes it."""
    here = interp.frame.namespace
    holder, tail = here.holder(to_text(name))
    if holder is None:
        problem = f'can\'t create procedure "{excerpt(to_text(name))}": unknown namespace'
        raise TclError(problem, ("TCL", "LOOKUP", "NAMESPACE"))
    nesting, outer = 1, getcurrent()
    while type(outer) is Stack:
        nesting, outer = nesting + 1, outer.resumer
    if nesting >= min(interp.deepest, _DEEPEST):
        raise too_deep()
    made = _as_generator(interp, to_text(command), arguments) or Coroutine(
        interp, partial(interp.invoke, here, to_text(command), arguments)
    )
    interp.commands.define(holder, tail, made)
    return made.resume()


def _as_generator(interp: "Interp", name: str, arguments: tuple[Value, ...]) -> Coroutine | None:
    """A coroutine that runs a proc or a lambda with a loop that may yield."""
    command = interp.commands.find(interp.frame.namespace, name, verbs=False)
    if command is None or command.observer or command.origin.observer:
        return None
    proc = command.origin
    if isinstance(proc, BuiltinCommand) and proc.key == "apply" and arguments:
        proc, name, arguments = lambda_of(interp, arguments[0]), "apply", arguments[1:]
    if not isinstance(proc, Proc) or not proc.accepts(len(arguments)):
        return None
    if not interp.compiles(_loops_and_yields(proc.body)):
        return None
    from .generators import Generator

    return Generator(proc, name, arguments)


@builtin("yieldto", "command ?arg ...?")
def yieldto(interp: "Interp", command: Value, *arguments: Value) -> Value:
    """Suspend the current coroutine, and call a command in place of the call that resumed it."""
    stack, here = running(interp), interp.frame.namespace
    if stack is None:
        raise outside("yieldto")
    if here.deleted:
        code = ("TCL", "COROUTINE", "YIELDTO_IN_DELETED")
        raise TclError("yieldto called in deleted namespace", code)
    try:
        stack.takes_list = True
        message = suspend(interp, Handover((command, *arguments), here))
        return list(message) if type(message) is tuple else [message]
    finally:
        stack.takes_list = False


@builtin("info coroutine")
def current(interp: "Interp") -> Value:
    """Name the current coroutine, if there is one."""
    stack = running(interp)
    return "" if stack is None or stack.is_deleted else stack.command.full_name
