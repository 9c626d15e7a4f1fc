"""Errors as the user sees them: where, what, the chain of procs, and a hint."""

import re
import sys
from contextlib import suppress
from itertools import groupby
from typing import TYPE_CHECKING

from ..core.errors import IjuError, excerpt
from .slips import hint_for
from .styles import DIM, RED, paint

if TYPE_CHECKING:
    from ..tcl.interp import Interp
    from ..tcl.runtime.trail import Place

CONSOLE_NAME = "<console>"  # the "file" of what is typed at the prompt

_LONGEST_SOURCE = 160
_LONGEST_MESSAGE = 2000
_CHAIN_ENDS = 5
_NO_ROOM = re.compile("failed to map|cannot map|cannot allocate", re.IGNORECASE)


def report(error: Exception, interp: "Interp | None") -> None:
    chain: list[Place] = getattr(error, "chain", [])
    message = _message(error)
    place = next((each for each in chain if each.file is not None), None)
    if place is None or place.file == CONSOLE_NAME:
        typed = interp is not None and (place is not None or interp.console is not None)
        lines = [paint("error:" if typed else "ijuconsole:", RED, sys.stderr) + " " + message]
    else:
        lines = [paint(f"{place.file}:{place.line}:", RED, sys.stderr) + " " + message]
    lines += [paint(line, DIM, sys.stderr) for line in _trace(chain, place)]
    if isinstance(error, IjuError):
        with suppress(ImportError, MemoryError, OSError):  # the message matters more
            hint = hint_for(message, chain[0].source_line if chain else "", interp)
            lines += [f"hint: {hint}"] if hint else []
    _write(lines)


def warn(name: str, message: str) -> None:
    _write([f"warning: {message}" if name == CONSOLE_NAME else f"{name}: warning: {message}"])


def reason_for(error: Exception) -> str:
    """The bare cause, for a note that has said what failed."""
    return _message(error).rpartition(": ")[2]


def _message(error: Exception) -> str:
    if isinstance(error, IjuError):
        return _shortened(str(error), _LONGEST_MESSAGE)
    if isinstance(error, MemoryError):
        return "out of memory"
    if isinstance(error, RecursionError):
        return "the input is nested too deeply"
    if isinstance(error, OSError) and error.strerror:
        subject = error.filename or "couldn't write the output"
        return f"{subject}: {error.strerror.lower()}"
    if isinstance(error, ModuleNotFoundError) and error.name:
        return f'the Python module "{error.name}" is not installed; install ijuconsole again'
    if isinstance(error, ImportError) and error.path:  # the system refused a compiled library
        cause = "out of memory: " if _NO_ROOM.search(str(error)) else ""
        return f"{cause}couldn't load a library: {error}"
    if sys.flags.dev_mode:
        raise error
    return f"internal error, a fault of ours: {type(error).__name__}: {excerpt(str(error))}"


def _trace(chain: "list[Place]", place: "Place | None") -> list[str]:
    """The failing line, then each proc and file on the way to it."""
    if place is None:
        return []
    if len(chain) == 1 and place.file == CONSOLE_NAME and place.line == 1:
        return []  # it stands just above
    lines = ["    " + _source(place)]
    if len(chain) > 1:
        steps = [_step(step, len(list(run))) for step, run in groupby(chain)]
        if len(steps) > 2 * _CHAIN_ENDS + 1:
            steps[_CHAIN_ENDS:-_CHAIN_ENDS] = [f"  ... {len(steps) - 2 * _CHAIN_ENDS} more"]
        lines += filter(None, steps)
    return lines


def _step(place: "Place", repeats: int) -> str:
    typed = place.file in (None, CONSOLE_NAME)
    where = f"line {place.line}" if typed else f"{place.file}:{place.line}"
    times = f", {repeats} times" if repeats > 1 else ""
    if place.procedure is not None:
        return f'  in proc "{excerpt(place.procedure)}" ({where}{times})'
    return "" if typed else f"  from {where}{times}: {_source(place)}"


def _source(place: "Place") -> str:
    return _shortened(place.source_line.strip(), _LONGEST_SOURCE)


def _shortened(text: str, longest: int) -> str:
    if len(text) > longest:
        text = f"{text[: longest * 2 // 3]} [...] {text[-longest // 5 :]}"
    # A stray control character would act on the terminal, where it should be seen.
    return re.sub("[\0-\x08\x0b-\x1f\x7f-\x9f]", lambda char: f"\\x{ord(char[0]):02x}", text)


def _write(lines: list[str]) -> None:
    with suppress(OSError):
        sys.stdout.flush()
    with suppress(OSError):
        print("\n".join(lines), file=sys.stderr, flush=True)
