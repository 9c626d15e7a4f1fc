"""A coroutine's own proc, compiled as a Python generator.

A switch between greenlets costs several times tclsh's whole `yield`, and resuming a generator
almost nothing. But a generator can yield only from its own body. So it runs on the stack of whoever
resumes it, until it is about to make an open call, which might yield too. It then asks to be
moved to the coroutine's greenlet, and stays there until it next yields.
"""

import ast
from collections.abc import Sequence
from functools import partial
from types import GeneratorType
from typing import Any

from ...values import Value
from ..compiler.code import Node, Val
from ..compiler.functions import proc_function
from ..compiler.inliners import Words, inlines
from ..compiler.places import Plan
from ..compiler.scripts import Compiler
from ..compiler.units import ProcUnit, compile_proc
from ..runtime.commands import Command, Entry
from ..runtime.frames import Epilogue, TailCall
from ..runtime.procs import Proc, tail_call
from ..syntax.tree import Call
from .stacks import NOTHING, Coroutine, suspend

_REMEMBERED_UNITS = 500
_MOVE = object()  # what the generator yields to be moved


class _Head(list[Value]):
    """The words of the call before its arguments, and where the generator is running."""

    __slots__ = ("on_greenlet",)
    on_greenlet: bool


class _Compiler(Compiler):
    def _on_greenlet(self, then: object) -> Node:
        code = self.code
        is_there = code.attribute(code.name("head"), "on_greenlet")
        moved = code.either(is_there, code.list_of([ast.Yield(code.node(_MOVE), **code.at)]))
        return code.all_of([moved, code.node(then)])

    def open_call(self, function: object, *arguments: object) -> Val:
        code, call = self.code, super().open_call(self._on_greenlet(function), *arguments)
        if arguments:
            return call
        pulled, note = code.noted(code.call(_pull, function))
        return Val(code.choice([code.compare(pulled, "is", _MOVE)], call, note))

    def interpreted(self, calls: Sequence[Call]) -> Val:
        return Val(self._on_greenlet(super().interpreted(calls)))

    def _is_sealed(self, command: Command) -> bool:
        return command.is_sealed()

    def yielding(self, value: Val, want: bool) -> Val:
        """A statement of its own, so that no yield comes between a move and its call."""
        super().open_call(None)  # anything may change while it is suspended
        resumed = Val(ast.Yield(value.node, **self.code.at))
        if want:
            return self.code.spill(resumed)
        self.code.evaluate(resumed)
        return self.code.value("")


@inlines("yield")
def _yield(c: Compiler, words: Words, want: bool) -> Val | None:
    if not isinstance(c, _Compiler):
        return None
    return c.yielding(c.word(words[0]) if words else c.code.value(""), want)


class _Unit(ProcUnit):
    def compile(self, plan: Plan) -> bool:
        plan.framed, plan.stale = True, False
        self._make = proc_function(_Compiler(self, plan), self.proc)
        return not plan.stale

    def start(self, name: str, head: _Head, arguments: Sequence[Value]) -> Any:
        return self._make(name, head)(*arguments)

    def finish(self, name: str, error: Exception, epilogue: Epilogue | None = None) -> Value:
        """This may run scripts, so it is left for the greenlet."""
        return partial(super().finish, name, error, epilogue)


class Generator(Coroutine):
    def __init__(self, proc: Proc, name: str, arguments: Sequence[Value]) -> None:
        super().__init__(proc.interp, partial(self._drive, name, arguments))
        units = proc.interp.state.setdefault("generators", {})
        unit = units.get(proc)
        if unit is None or not unit.valid or unit.namespace is not proc.namespace:
            if len(units) > _REMEMBERED_UNITS:
                units.clear()
            unit = units[proc] = compile_proc(proc, _Unit)
        self._unit: _Unit = unit
        self._head = _Head(proc.head(name))
        self._is_idle = False  # suspended by a yield of the generator itself
        self._ending: StopIteration | None = None  # if that came while it was off the greenlet

    def _drive(self, name: str, arguments: Sequence[Value]) -> Value:
        """What the greenlet does: relay each yield, until the generator ends."""
        interp, head = self.interp, self._head
        head.on_greenlet = True
        result = generator = self._unit.start(name, head, arguments)
        if isinstance(generator, GeneratorType):
            self._send, message = generator.send, None
            try:
                while self._ending is None:
                    message = self._send(message)
                    self._frame, self._is_idle, head.on_greenlet = interp.frame, True, False
                    message = suspend(interp, message)
                    self._is_idle, head.on_greenlet = False, True
                interp.frame, interp.depth = interp.global_frame, 0
                result = self._ending.value
            except StopIteration as ending:
                result = ending.value
            finally:
                self._is_idle = False
                generator.close()  # now, and not whenever it is collected: it resets the frame
        result = result() if type(result) is partial else result
        return tail_call(interp, result) if type(result) is TailCall else result

    def resume(self, message: Value = NOTHING, settles: bool = True, moves: bool = True) -> Value:
        """Unless it `moves`, stop short with `_MOVE`; the next call then goes on from there."""
        if self._is_idle and self._unit.valid:
            interp = self.interp
            frame, depth = interp.frame, interp.depth
            try:
                interp.frame, self._is_idle = self._frame, False
                result = self._send("" if message is NOTHING else message)
                if result is not _MOVE:
                    self._is_idle = True
                    return result
            except StopIteration as ending:
                self._ending = ending
            except BaseException:  # Ctrl-C
                interp.commands.delete(self)
                raise
            finally:
                interp.frame, interp.depth = frame, depth
        return Coroutine.resume(self, message, settles) if moves else _MOVE


def _pull(entry: Entry) -> Value:
    """A call with no argument, if it needs no greenlet: one stream may so draw on another."""
    target = getattr(entry, "__self__", None)
    return target.resume(NOTHING, True, False) if type(target) is Generator else _MOVE
