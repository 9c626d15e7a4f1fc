"""Traces on variables.

A `Frame` reports each access by name, once there is a tracer. Compiled code goes round the frame,
so it must ask `may_watch` about each name, and is told when an answer may have changed.
"""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING

from ...core.errors import excerpt
from ...values import to_text
from ..runtime.command_table import TRACES
from ..runtime.errors import CATCHABLE, Signal, TclError, tcl_error
from ..runtime.frames import Frame
from ..runtime.namespaces import Namespace, split_name
from ..runtime.trail import Boundary
from ..runtime.variables import Array, Element, Var, make_array, refusal, resolved
from ..syntax.tree import split_element
from .trace_scripts import Trace

if TYPE_CHECKING:
    from ..interp import Interp

Spot = tuple[Var, str | None]  # a whole variable, or an element of it
_ACTIONS = {"read": "read", "write": "set", "array": "trace array"}


def _spot(frame: Frame, name: str, key: str | None) -> Spot:
    var = resolved(frame.variable(name))
    if type(var) is Element and key is None:
        return resolved(var.content[0]), var.content[1]
    return var, key


class VariableTraces:
    def __init__(self, interp: "Interp") -> None:
        self._interp = interp
        self._traces: dict[Var, dict[str | None, list[Trace]]] = {}  # by key; the newest first
        self._running: set[Spot] = set()  # whose traces are off meanwhile
        self._names: set[str] = set()  # by which a traced variable may be known

    # The command

    @classmethod
    def on(cls, interp: "Interp", name: str) -> list[Trace]:
        tracer = interp.root.tracer
        var, key = _spot(interp.frame, *split_element(name))
        return tracer._traces.get(var, {}).get(key, []) if isinstance(tracer, cls) else []

    @classmethod
    def remove(cls, interp: "Interp", name: str, trace: Trace) -> None:
        trace.remove_from(cls.on(interp, name))

    @classmethod
    def add(cls, interp: "Interp", name: str, trace: Trace) -> None:
        array, key = split_element(name)
        var = interp.frame.variable(array, "trace")
        if key is not None and not make_array(var):
            raise refusal("trace", excerpt(name), "variable isn't array")
        if not isinstance(tracer := interp.root.tracer, cls):
            tracer = interp.root.tracer = cls(interp)
        var, key = _spot(interp.frame, array, key)
        if var not in tracer._traces:
            tracer._adopt(var, split_name(array)[1])
        tracer._traces[var].setdefault(key, []).insert(0, trace)

    def _adopt(self, var: Var, tail: str) -> None:
        interp = self._interp
        self._traces[var] = {}
        if owner := interp.frame.owner(var):
            frame, tail = owner
            frame.ending().cleanups.append(partial(self._drop, var, tail))
        elif tail in interp.root.aliases:
            tables = (namespace.variables.items() for namespace in interp.root.walk())
            tail = next((name for table in tables for name, each in table if each is var), tail)
        # Links that are older than the trace may be in frames that we cannot see.
        self.watch_names({tail, *interp.root.aliases})

    # The `Tracer` protocol

    def may_watch(self, name: str) -> bool:
        return split_name(name)[1] in self._names

    def watch_names(self, tails: set[str]) -> None:
        if not tails <= self._names:
            self._names |= tails
            self._interp.commands.changed(TRACES)

    def reaches(self, var: Var) -> bool:
        if type(var) is not Var and type(var := resolved(var)) is Element:
            var = resolved(var.content[0])
        return var in self._traces

    def watches(self, var: Var) -> bool:
        return any(self._traces.get(var, {}).values())

    def report(self, frame: Frame, name: str, key: str | None, operation: str) -> None:
        var, element = spot = _spot(frame, name, key)
        table = self._traces.get(var)
        if table is None or spot in self._running or (key is not None and type(var) is not Array):
            return
        traces = [*self._of_array(var, key), *table.get(element, ())]
        self._running.add(spot)
        try:
            for trace in traces:
                trace.run(self._interp, name, key or "", operation=operation)
        except CATCHABLE as ending:
            raise _failure(ending, name if key is None else f"{name}({key})", operation) from None
        finally:
            self._running.discard(spot)

    def _of_array(self, var: Var, key: str | None) -> list[Trace]:
        """The traces of a whole array that the naming of an element sets off."""
        is_off = key is None or (var, None) in self._running
        return [] if is_off else self._traces[var].get(None, [])

    def before_unset(self, frame: Frame, name: str, key: str | None) -> Callable[[], None] | None:
        var, element = _spot(frame, name, key)
        table = self._traces.get(var)
        if table is None:
            return None
        if element is None:
            return partial(self._tell_unset, name, self._take_all(var))
        own = table.pop(element, [])
        shared = self._of_array(var, key) if own or element in var.elements else []
        return partial(self._tell_unset, name, [(key, [*shared, *_retired(own)])])

    def namespace_deleted(self, namespace: Namespace) -> None:
        for tail, var in list(namespace.variables.items()):
            self._drop(var, namespace.qualify(tail))

    def _drop(self, var: Var, name: str) -> None:
        if var in self._traces:
            self._tell_unset(name, self._take_all(var))

    def _take_all(self, var: Var) -> list[tuple[str | None, list[Trace]]]:
        table = self._traces.pop(var)
        keys = sorted(table, key=lambda key: key is not None)
        return [(key, _retired(table[key])) for key in keys]

    def _tell_unset(self, name: str, groups: list[tuple[str | None, list[Trace]]]) -> None:
        for key, traces in groups:
            for trace in traces:
                with suppress(*CATCHABLE):
                    trace.run(self._interp, name, key or "", operation="unset")


def _retired(traces: list[Trace]) -> list[Trace]:
    """Leave the traces of a variable that is going nothing to hear but that."""
    for trace in traces:
        trace.operations = ("unset",) * ("unset" in trace.operations)
    return traces


def _failure(ending: Exception, name: str, operation: str) -> TclError:
    name = excerpt(name)
    cause = TclError(to_text(ending.value)) if isinstance(ending, Signal) else tcl_error(ending)
    code = ("TCL", "READ" if operation == "read" else "WRITE", "VARNAME")
    error = refusal(_ACTIONS[operation], name, str(cause), code)
    error.trail = cause.trail
    return tcl_error(error, Boundary(f'{operation} trace on "{name}"'))
