"""`coroutine`, `yield` and `yieldto`. Each coroutine has a stack of its own, a greenlet.

Python acts on Ctrl-C only at a call or a backward jump. So no call lies between noting who resumed
a coroutine and the switch, and a coroutine is always suspended, running or dead.
"""

import threading
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from greenlet import error as SwitchError
from greenlet import getcurrent, greenlet

from ...core.errors import IjuError, excerpt
from ...values import Value, to_text
from ..runtime.commands import Command, Entry
from ..runtime.errors import TclError, too_deep
from ..runtime.namespaces import Namespace
from ..text.convert import wrong_args
from .table import builtin

if TYPE_CHECKING:
    from ..interp import Interp

_thread = threading.local()


class _Handover(NamedTuple):
    """What a coroutine hands back, other than a yielded value: its result, or a `yieldto`."""

    value: Any
    namespace: Namespace | None = None  # in which to look up the command that `value` is


class _Unwind(BaseException):
    """Ends a deleted coroutine. As in tclsh, no `catch` or `finally` sees it."""


class _Stack(greenlet):
    __slots__ = ("command", "interp", "resumer", "callbacks", "is_deleted", "takes_list")

    def __init__(self, command: "Coroutine", namespace: Namespace, words: Sequence[Value]) -> None:
        super().__init__(lambda: self._body(namespace, words))
        self.command = command
        self.interp = command.interp
        self.resumer: Any = None  # the greenlet that waits for this one, while it is running
        self.callbacks = 0  # of the interpreter, when it was resumed
        self.is_deleted = False
        self.takes_list = False  # it is suspended in `yieldto`

    def _body(self, namespace: Namespace, words: Sequence[Value]) -> Value:
        interp = self.interp
        try:
            # A greenlet ends into its parent. None is another's parent for long, lest they loop.
            self.parent = _thread.main
            interp.frame, interp.depth, interp.trampoline = interp.global_frame, 0, -1
            return _Handover(interp.invoke(namespace, to_text(words[0]), words[1:]))
        except _Unwind as unwind:
            return unwind.args[0]
        finally:
            self.parent = self.resumer


def _launch(stack: _Stack) -> Any:
    """Start a greenlet, and wait for what it hands back.

    A greenlet's stack begins where it is started. So all start from one shallow place, or else
    each coroutine that makes its successor would leave that less room.
    """
    launcher = getattr(_thread, "launcher", None)
    if not launcher:
        _thread.main = getcurrent()
        while _thread.main.parent is not None:
            _thread.main = _thread.main.parent
        launcher = _thread.launcher = greenlet(_launch_each)
    launcher.parent = stack.resumer
    return launcher.switch(stack)


def _launch_each(stack: _Stack) -> None:
    while True:
        stack = stack.switch()


class Coroutine(Command):
    def __init__(self, interp: "Interp", namespace: Namespace, words: Sequence[Value]) -> None:
        super().__init__(interp)
        self.stack = _Stack(self, namespace, words)
        self._switch: Any = lambda _: self._start()

    def _start(self) -> Any:
        self._switch = self.stack.switch
        return _launch(self.stack)

    def invoke(self, name: str, arguments: Sequence[Value]) -> Value:
        return self.resume(self._message(name, arguments))

    def entry(self, name: str, count: int) -> Entry:
        return self.resume if count < 2 else super().entry(name, count)

    def _message(self, name: str, arguments: Sequence[Value]) -> Value:
        """The arguments as they cross over: one as itself, and any other number as a tuple."""
        if len(arguments) > 1 and not self.stack.takes_list and self.stack.resumer is None:
            raise wrong_args(f"{name} ?arg?")
        return arguments[0] if len(arguments) == 1 else tuple(arguments)

    def resume(self, message: Value = (), settles: bool = True) -> Value:
        stack, interp = self.stack, self.interp
        if stack.resumer is not None:
            problem = f'coroutine "{excerpt(self.full_name)}" is already running'
            raise TclError(problem, ("TCL", "COROUTINE", "BUSY"))
        frame, depth, trampoline = interp.frame, interp.depth, interp.trampoline
        stack.callbacks = interp.callbacks
        try:
            stack.resumer = getcurrent()
            try:
                result = self._switch(message)
            finally:
                stack.resumer = None
                interp.frame, interp.depth, interp.trampoline = frame, depth, trampoline
        except SwitchError:
            raise IjuError("a coroutine runs only in the thread that made it") from None
        except BaseException:
            self._remove_if_ended()
            raise
        if type(result) is _Handover and settles:
            return self._settle(result)
        return result

    def _remove_if_ended(self) -> None:
        if not self.stack and not self.stack.is_deleted:
            self.interp.commands.delete(self)

    def _settle(self, result: Value) -> Value:
        """Carry out each `yieldto`, in a loop: coroutines may pass control round without end."""
        interp, last = self.interp, self
        while type(result) is _Handover:
            last._remove_if_ended()
            if result.namespace is None:
                return result.value
            name, arguments = to_text(result.value[0]), result.value[1:]
            target = interp.commands.find(result.namespace, name)
            if not isinstance(target, Coroutine):
                return interp.invoke(result.namespace, name, arguments)
            last, result = target, target.resume(target._message(name, arguments), settles=False)
        return result

    def deleting(self) -> None:
        stack, interp = self.stack, self.interp
        was_deleted, stack.is_deleted = stack.is_deleted, True
        if stack and stack.resumer is None and not was_deleted:
            source = interp.origin, interp.script_name
            self._switch = stack.throw
            try:
                self.resume(_Unwind(""))
            finally:
                interp.origin, interp.script_name = source


def _running(interp: "Interp") -> _Stack | None:
    stack = getcurrent()
    return stack if type(stack) is _Stack and stack.interp is interp else None


@builtin("coroutine", "name cmd ?arg ...?")
def coroutine(interp: "Interp", name: Value, command: Value, *arguments: Value) -> Value:
    """Run a command until it yields, and define a command that resumes it."""
    here = interp.frame.namespace
    holder, tail = here.holder(to_text(name))
    if holder is None:
        problem = f'can\'t create procedure "{excerpt(to_text(name))}": unknown namespace'
        raise TclError(problem, ("TCL", "LOOKUP", "NAMESPACE"))
    nesting, outer = 1, getcurrent()
    while type(outer) is _Stack:
        nesting, outer = nesting + 1, outer.resumer
    if nesting >= interp.deepest:
        raise too_deep()
    made = Coroutine(interp, here, (command, *arguments))
    interp.commands.define(holder, tail, made)
    return made.resume()


@builtin("yield", "?returnValue?")
def yield_(interp: "Interp", value: Value = "") -> Value:
    """Suspend the current coroutine with a result, and return what it is resumed with."""
    stack: Any = getcurrent()
    if type(stack) is not _Stack or stack.interp is not interp:
        raise _outside("yield")
    if stack.callbacks != interp.callbacks:  # whoever called back may be in the middle of a change
        raise TclError("cannot yield: C stack busy", ("TCL", "COROUTINE", "CANT_YIELD"))
    if stack.is_deleted:
        raise _Unwind(value)
    frame, depth, trampoline = interp.frame, interp.depth, interp.trampoline
    try:
        value = stack.resumer.switch(value)
    finally:
        interp.frame, interp.depth, interp.trampoline = frame, depth, trampoline
    return "" if type(value) is tuple and not stack.takes_list else value


@builtin("yieldto", "command ?arg ...?")
def yieldto(interp: "Interp", command: Value, *arguments: Value) -> Value:
    """Suspend the current coroutine, and call a command in place of the call that resumed it."""
    stack, here = _running(interp), interp.frame.namespace
    if stack is None:
        raise _outside("yieldto")
    if here.deleted:
        code = ("TCL", "COROUTINE", "YIELDTO_IN_DELETED")
        raise TclError("yieldto called in deleted namespace", code)
    try:
        stack.takes_list = True
        message = yield_(interp, _Handover((command, *arguments), here))
        return list(message) if type(message) is tuple else [message]
    finally:
        stack.takes_list = False


def _outside(command: str) -> TclError:
    problem = f"{command} can only be called in a coroutine"
    return TclError(problem, ("TCL", "COROUTINE", "ILLEGAL_YIELD"))


@builtin("info coroutine")
def current(interp: "Interp") -> Value:
    """Name the current coroutine, if there is one."""
    stack = _running(interp)
    return "" if stack is None or stack.is_deleted else stack.command.full_name
