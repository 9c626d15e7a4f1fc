"""Traces on commands: on their renaming and deletion, and on their calls."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING

from ...core.errors import excerpt
from ...values import Value, to_text
from ..runtime.commands import Command
from ..runtime.errors import CATCHABLE, ERROR, OK, RETURN, Signal, TclError, tcl_error
from ..runtime.evaluator import NEVER
from ..runtime.namespaces import Namespace
from .trace_scripts import Trace

if TYPE_CHECKING:
    from ..interp import Interp

_STEPS = frozenset({"enterstep", "leavestep"})


def _command(interp: "Interp", name: str) -> Command:
    command = interp.commands.find(interp.frame.namespace, name)
    if command is None:
        name = excerpt(name)
        raise TclError(f'unknown command "{name}"', ("TCL", "LOOKUP", "COMMAND", name))
    return command


class CommandTraces:
    """The traces of one command, whose `invoke` it stands in for."""

    def __init__(self, command: Command) -> None:
        self._command = command
        self._interp = interp = command.interp
        self._traces: list[Trace] = []  # the newest first
        self._invoke = command.invoke
        self._is_renaming = self._is_deleted = False
        self._calls: _Calls = interp.state.setdefault("traced calls", _Calls(interp))
        command.observer = self
        vars(command)["invoke"] = self._traced_invoke
        interp.commands.changed(command.tail)

    @classmethod
    def on(cls, interp: "Interp", name: str) -> list[Trace]:
        observer = _command(interp, name).observer
        return observer._traces if isinstance(observer, cls) else []

    @classmethod
    def add(cls, interp: "Interp", name: str, trace: Trace) -> None:
        command = _command(interp, name)
        observer = command.observer if isinstance(command.observer, cls) else cls(command)
        observer._traces.insert(0, trace)
        observer._settle()

    @classmethod
    def remove(cls, interp: "Interp", name: str, trace: Trace) -> None:
        if isinstance(observer := _command(interp, name).observer, cls):
            trace.remove_from(observer._traces)
            observer._settle()

    def _stepping(self) -> list[Trace]:
        return [trace for trace in self._traces if _STEPS.intersection(trace.operations)]

    def _settle(self) -> None:
        command = self._command
        self._calls.need_steps(self, bool(self._stepping()))
        if not self._traces and command.observer is self:
            command.observer = None
            del vars(command)["invoke"]
            self._interp.commands.changed(command.tail)

    def renamed(self, old_name: str) -> None:
        if not self._is_renaming:
            self._is_renaming = True
            try:
                self._tell(list(self._traces), old_name, self._command.full_name, "rename")
            finally:
                self._is_renaming = False

    def deleting(self) -> None:
        traces, self._traces, self._is_deleted = self._traces, [], True
        self._settle()
        self._tell(traces, self._command.full_name, "", "delete")

    def _tell(self, traces: list[Trace], old_name: str, new_name: str, operation: str) -> None:
        for trace in traces:
            with suppress(*CATCHABLE):
                trace.run(self._interp, old_name, new_name, operation=operation)

    def _traced_invoke(self, name: str, arguments: Sequence[Value]) -> Value:
        def proceed() -> Value:
            interp = self._interp
            if self._is_deleted:  # by a trace, which may have put another in its place
                return interp.invoke(interp.frame.namespace, name, arguments)
            return self._calls.stepped(self._stepping(), lambda: self._invoke(name, arguments))

        return self._calls.around(self._traces, [name, *arguments], "", proceed)


class _Calls:
    """The traced calls that are under way."""

    def __init__(self, interp: "Interp") -> None:
        self._interp = interp
        self._running: set[Trace] = set()  # which are off meanwhile, as are all steps
        self._steps: list[Trace] = []  # which hear of every command now
        self._steppers: set[CommandTraces] = set()
        self._warm_up = interp.warm_up

    def need_steps(self, who: CommandTraces, is_needed: bool) -> None:
        """Only the evaluator invokes each command, so tracing steps stops all compiling."""
        interp, was_needed = self._interp, self._interp.traces_steps
        (self._steppers.add if is_needed else self._steppers.discard)(who)
        interp.traces_steps = bool(self._steppers)
        if self._steppers and not was_needed:
            self._warm_up, interp.warm_up = interp.warm_up, NEVER
            interp.commands.all_changed()
        elif was_needed and not self._steppers:
            interp.warm_up = self._warm_up

    def stepped(self, traces: list[Trace], proceed: Callable[[], Value]) -> Value:
        new = [trace for trace in traces if trace not in self._steps]
        if not new:
            return proceed()
        self._steps[:0] = new
        vars(self._interp)["invoke"] = self._step
        try:
            return proceed()
        finally:
            self._steps = [trace for trace in self._steps if trace not in new]
            if not self._steps:
                vars(self._interp).pop("invoke", None)

    def _step(self, namespace: Namespace, name: str, arguments: Sequence[Value]) -> Value:
        def proceed() -> Value:
            return type(self._interp).invoke(self._interp, namespace, name, arguments)

        if self._running:
            return proceed()
        return self.around(list(self._steps), [name, *arguments], "step", proceed)

    def around(
        self, traces: list[Trace], words: list[Value], suffix: str, proceed: Callable[[], Value]
    ) -> Value:
        """Make a call between the traces on entering and on leaving it."""
        self._tell(traces[:], f"enter{suffix}", words)
        try:
            result = proceed()
        except Signal as signal:
            code = RETURN if signal.level else signal.code
            self._tell(traces[::-1], f"leave{suffix}", words, code, signal.value)
            raise
        except CATCHABLE as failure:
            error = tcl_error(failure)
            self._tell(traces[::-1], f"leave{suffix}", words, ERROR, to_text(error))
            raise error from None
        self._tell(traces[::-1], f"leave{suffix}", words, OK, result)
        return result

    def _tell(self, traces: list[Trace], operation: str, *arguments: Value) -> None:
        for trace in traces:
            if trace not in self._running:
                self._running.add(trace)
                try:
                    trace.run(self._interp, *arguments, operation=operation)
                finally:
                    self._running.discard(trace)
