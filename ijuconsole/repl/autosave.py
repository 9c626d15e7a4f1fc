"""Keeping the console's work for `recover`, after every command.

A fork does the writing, so the prompt need not wait. At most two such writers exist: one at work,
and the latest, which waits for it.
"""

import os
import select
import signal
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any, NamedTuple

from ..core.errors import IjuError
from ..core.plumbing import parallel
from ..core.plumbing.settings import Settings, settings
from ..jobs.recovery import LAST_RESULT, Record
from ..tcl.interp import Interp
from ..tcl.runtime.environment import STANDARD_VARIABLES
from ..tcl.runtime.namespaces import Namespace
from ..tcl.runtime.variables import Array, Var
from ..values.approximation import Approximation
from ..values.compact import CompactList
from ..values.in_base import InBase
from ..values.kept import Kept
from ..values.rendering import Rendering
from ..values.text import flattened
from .report import reason_for

MOST_BYTES = 16 << 20  # of variables, in binary: about 40 million digits
_MOST_FILE_BYTES = 4 * MOST_BYTES
_MOST_BYTES_WITHOUT_FORK = 1 << 18
_ELEMENT_BYTES = 8
_MOST_SECONDS = 30
_QUICK_SECONDS = 0.05
_BEGUN, _SLOW = b".", b"slow"
_EARLIER_RESULTS = ("__", "___")


class _Writer(NamedTuple):
    process: int
    report: int  # a pipe that ends with the writer: _BEGUN, then nothing, _SLOW or why it failed


class Autosave:
    def __init__(self, interp: Interp, warn: Callable[[str], None]) -> None:
        """What the interpreter holds now, as from the start-up script, is not the user's work."""
        self._interp = interp
        self._warn: Callable[[str], None] | None = warn
        self._record: Record | None = None
        self._writers: list[_Writer] = []
        self._is_quick = True
        self._at_start = self._outline()
        self._has_work = False

    def keep(self, took_long: bool = False) -> None:
        """Results alone are no work, unless they took long: a quick sum displaces nothing."""
        self._has_work = self._has_work or took_long or self._outline() != self._at_start
        if not self._has_work:
            return
        try:
            self._record = self._record or Record.begin()
            self._collect(0)
            while len(self._writers) > 1:
                self._drop(self._writers[-1])
            if not self._start_writer(self._record):
                self._write(self._record, _MOST_BYTES_WITHOUT_FORK)
        except Exception as error:  # nothing here may end the console
            self._fail(reason_for(error))
        # Little work is on the disk before the prompt shows.
        self._collect(_QUICK_SECONDS if self._is_quick and len(self._writers) == 1 else 0)

    def close(self) -> None:
        self.keep()
        while len(self._writers) > 1:
            self._drop(self._writers[0])
        self._collect(_MOST_SECONDS)
        self.note_end()

    def note_end(self) -> None:
        if self._record:
            self._record.end()

    def _outline(self) -> tuple[str, list[str]] | None:
        """Enough of the work to tell whether it has changed, at a bounded cost."""
        with suppress(Exception):
            return _snapshot(self._interp, _MOST_BYTES_WITHOUT_FORK, with_result=False)
        return None

    def _write(self, record: Record, room: int) -> None:
        text, left_out = _snapshot(self._interp, room, with_result=True)
        work = text.encode(errors="replace")
        if len(work) > _MOST_FILE_BYTES:
            raise IjuError("it is too large")
        record.write(work, left_out)

    def _start_writer(self, record: Record) -> bool:
        if not hasattr(os, "fork"):
            return False
        reader, writer = os.pipe()

        def serve() -> None:
            _detach()
            try:
                record.become_writer()
                os.write(writer, _BEGUN)
                for earlier in self._writers:
                    _wait_for(earlier, _MOST_SECONDS)
                signal.alarm(_MOST_SECONDS)
                self._write(record, MOST_BYTES)
                os.write(writer, _SLOW if time.process_time() > _QUICK_SECONDS / 2 else b"")
            except Exception as error:
                os.write(writer, _BEGUN + reason_for(error).encode(errors="replace"))

        try:
            self._writers.append(_Writer(parallel.fork(serve), reader))
        except OSError:
            os.close(reader)
            self._collect(_MOST_SECONDS)  # or older work might be written last
            return False
        finally:
            os.close(writer)
        os.read(reader, len(_BEGUN))  # until then, what ends the console would end the writer too
        return True

    def _collect(self, seconds: float) -> None:
        while self._writers and _wait_for(self._writers[0], seconds):
            report = os.read(self._writers[0].report, select.PIPE_BUF).removeprefix(_BEGUN)
            self._drop(self._writers[0])
            self._is_quick = not report
            if report and report != _SLOW:
                self._fail(report.decode(errors="replace"))

    def _drop(self, writer: _Writer) -> None:
        self._writers.remove(writer)
        parallel.end(writer.process)
        os.close(writer.report)

    def _fail(self, reason: str) -> None:
        if self._warn:
            self._warn(f"(your work could not be kept for recover: {reason})")
            self._warn = None


def _wait_for(writer: _Writer, seconds: float) -> bool:
    waiting = select.poll()
    waiting.register(writer.report, select.POLLHUP)
    return bool(waiting.poll(1000 * seconds))


def _detach() -> None:
    """Leave the terminal, so that what ends the console does not cut its last write short."""
    os.setsid()
    signal.signal(signal.SIGALRM, signal.SIG_DFL)
    nowhere = os.open(os.devnull, os.O_RDWR)
    for standard in range(3):
        os.dup2(nowhere, standard)
    settings.threads = 1
    settings.maxdigits = Settings().maxdigits


def _snapshot(interp: Interp, room: int, *, with_result: bool) -> tuple[str, list[str]]:
    """The work, less its largest variables if they pass `room` bytes; and the names of those."""
    root = interp.root
    tables = {namespace: dict(namespace.variables) for namespace in root.walk()}
    for name in (*STANDARD_VARIABLES, *_EARLIER_RESULTS):
        tables[root].pop(name, None)
    if with_result and "_" in root.variables:
        tables[root][LAST_RESULT] = root.variables["_"]
    counted: set[Any] = set()
    weighed = [
        (_weight(_content(var), room, counted), namespace, tail)
        for namespace, table in tables.items()
        for tail, var in table.items()
    ]
    left_out = []
    for weight, namespace, tail in sorted(weighed, key=lambda x: (x[2] == LAST_RESULT, x[0])):
        if weight <= room:
            room -= weight
            continue
        del tables[namespace][tail]
        if tail != LAST_RESULT:
            left_out.append(namespace.qualify(tail).removeprefix("::"))
    with _showing(tables):
        return interp.snapshot(), left_out


def _content(var: Var) -> Any:
    if type(var) is Array:
        return var.elements
    return getattr(var, "value", "") if type(var) is Var else ""


@contextmanager
def _showing(tables: dict[Namespace, dict[str, Var]]) -> Iterator[None]:
    whole = {namespace: namespace.variables for namespace in tables}
    try:
        for namespace, table in tables.items():
            namespace.variables = table
        yield
    finally:
        for namespace, table in whole.items():
            namespace.variables = table


def _weight(value: Any, most: int, counted: set[Any]) -> int:
    """About a value's size in bytes. The count stops soon after `most`, however large the value is.

    A snapshot has each node of the kept reals once, so those in `counted` are free. The value's
    own are added to them if it is not too heavy.
    """
    weight, nodes, pending = 0, set(), [value]
    while pending and weight <= most:
        part = pending.pop()
        if type(part) is str:
            weight += len(part)
        elif type(part) is int:
            weight += part.bit_length() // 8
        elif hasattr(part, "denominator"):
            weight += (part.numerator.bit_length() + part.denominator.bit_length()) // 8
        elif isinstance(part, list | dict):
            weight += _ELEMENT_BYTES * len(part)
            if weight <= most:
                pending += flattened(part)
        elif isinstance(part, Kept | InBase):
            pending.append(part.number)
        elif type(part) is Approximation:
            pending.append(part.fraction)
        elif isinstance(part, Rendering | CompactList):
            pending.append(str(part))
        elif isinstance(part, tuple):  # in a real, such as the term of a sum
            weight += _ELEMENT_BYTES * len(part)
            pending += part
        elif hasattr(part, "serial") and part not in counted and part not in nodes:
            nodes.add(part)
            pending.append(part.key)
    if weight <= most:
        counted |= nodes
    return weight
