"""Coroutines as commands, each with a stack of its own: a greenlet.

Python acts on Ctrl-C only at a call or a backward jump. So no call lies between noting who resumed
a coroutine and the switch, and a coroutine is always suspended, running or dead.
"""

import threading
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from greenlet import error as SwitchError
from greenlet import getcurrent, greenlet

from ...core.errors import IjuError, excerpt
from ...values import Value, to_text
from ..runtime.commands import Command, Entry
from ..runtime.errors import TclError
from ..runtime.frames import Frame
from ..runtime.namespaces import Namespace
from ..text.convert import wrong_args

if TYPE_CHECKING:
    from ..interp import Interp

NOTHING = ()  # the message of a call with no argument
_thread = threading.local()


class Handover(NamedTuple):
    """What a coroutine hands back, other than a yielded value: its result, or a `yieldto`."""

    value: Any
    namespace: Namespace | None = None  # in which to look up the command that `value` is


class _Unwind(BaseException):
    """Ends a deleted coroutine. As in tclsh, no `catch` or `finally` sees it."""


class Stack(greenlet):
    __slots__ = ("command", "interp", "resumer", "callbacks", "is_deleted", "takes_list")

    def __init__(self, command: "Coroutine", work: Callable[[], Value]) -> None:
        super().__init__(lambda: self._body(work))
        self.command = command
        self.interp = command.interp
        self.resumer: Any = None  # the greenlet that waits for this one, while it is running
        self.callbacks = 0  # of the interpreter, when it was resumed
        self.is_deleted = False
        self.takes_list = False  # it is suspended in `yieldto`

    def _body(self, work: Callable[[], Value]) -> Value:
        interp = self.interp
        try:
            # A greenlet ends into its parent. None is another's parent for long, lest they loop.
            self.parent = _thread.main
            interp.frame, interp.depth, interp.trampoline = interp.global_frame, 0, -1
            return Handover(work())
        except _Unwind as unwind:
            return unwind.args[0]
        finally:
            self.parent = self.resumer


def _launch(stack: Stack) -> Any:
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


def _launch_each(stack: Stack) -> None:
    while True:
        stack = stack.switch()


class Coroutine(Command):
    def __init__(self, interp: "Interp", work: Callable[[], Value]) -> None:
        super().__init__(interp)
        self.stack = Stack(self, work)
        self._called = ""  # the name that was last used for it
        self._switch: Any = lambda _: self._start()

    def _start(self) -> Any:
        self._switch = self.stack.switch
        return _launch(self.stack)

    def invoke(self, name: str, arguments: Sequence[Value]) -> Value:
        return self.resume(self._message(name, arguments))

    def entry(self, name: str, count: int) -> Entry:
        self._called = name
        return self.resume if count < 2 else super().entry(name, count)

    def _message(self, name: str, arguments: Sequence[Value]) -> Value:
        """The arguments as they cross over: one as itself, and any other number as a tuple."""
        self._called = name
        if len(arguments) > 1 and not self.stack.takes_list and self.stack.resumer is None:
            raise wrong_args(f"{name} ?arg?")
        return arguments[0] if len(arguments) == 1 else tuple(arguments) or NOTHING

    def resume(self, message: Value = NOTHING, settles: bool = True) -> Value:
        stack, interp = self.stack, self.interp
        if stack.resumer is not None:
            problem = f'coroutine "{excerpt(self._called)}" is already running'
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
        if type(result) is Handover and settles:
            return self._settle(result)
        return result

    def _remove_if_ended(self) -> None:
        if not self.stack and not self.stack.is_deleted:
            self.interp.commands.delete(self)

    def _settle(self, result: Value) -> Value:
        """Carry out each `yieldto`, in a loop: coroutines may pass control round without end."""
        interp, last = self.interp, self
        while type(result) is Handover:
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
        is_ours = stack.parent is getattr(_thread, "main", None)  # else it cannot be unwound
        if stack and stack.resumer is None and is_ours and not was_deleted:
            source = interp.origin, interp.script_name
            self._switch = stack.throw
            try:
                Coroutine.resume(self, _Unwind(""))
            finally:
                self._switch = stack.switch
                interp.origin, interp.script_name = source


def running(interp: "Interp") -> Stack | None:
    stack = getcurrent()
    return stack if type(stack) is Stack and stack.interp is interp else None


def suspend(interp: "Interp", value: Value = "") -> Value:
    """Suspend the current coroutine with a result, and return what it is resumed with."""
    stack: Any = getcurrent()
    if type(stack) is not Stack or stack.interp is not interp:
        raise outside("yield")
    if stack.callbacks != interp.callbacks:  # whoever called back may be in the middle of a change
        raise TclError("cannot yield: C stack busy", ("TCL", "COROUTINE", "CANT_YIELD"))
    frame, depth, trampoline = interp.frame, interp.depth, interp.trampoline
    try:
        if stack.is_deleted:
            raise _Unwind(value)
        value = stack.resumer.switch(value)
    except _Unwind:
        _clean_up(interp, frame)
        raise
    finally:
        interp.frame, interp.depth, interp.trampoline = frame, depth, trampoline
    return "" if type(value) is tuple and not stack.takes_list else value


def _clean_up(interp: "Interp", frame: Frame) -> None:
    """The variables of abandoned frames go, and their traces learn of it."""
    while frame.caller:
        interp.frame = frame.caller
        for cleanup in frame.epilogue.cleanups if frame.epilogue else ():
            cleanup()
        frame = frame.caller


def outside(command: str) -> TclError:
    problem = f"{command} can only be called in a coroutine"
    return TclError(problem, ("TCL", "COROUTINE", "ILLEGAL_YIELD"))
