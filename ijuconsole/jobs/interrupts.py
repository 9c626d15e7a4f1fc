"""When Ctrl-C may strike: while a command runs, but never inside an import.

An extension module whose import is cut short, as FLINT's may be, can never be imported again. So
Ctrl-C waits for the import to end. Between commands it is ignored, so that pressing it again and
again cannot end the console.
"""

import signal
import sys
from collections.abc import Callable
from types import FrameType
from typing import TypeVar

R = TypeVar("R")

_RETRY_SECONDS = 0.01
_HAS_TIMER = hasattr(signal, "setitimer")
_allowed = False
_missed = False


def install() -> None:
    if signal.getsignal(signal.SIGINT) is not signal.SIG_IGN:
        signal.signal(signal.SIGINT, _on_interrupt)
        sys.unraisablehook = _on_unraisable


def include_quit() -> None:
    """Make Ctrl-\\ do what Ctrl-C does."""
    if hasattr(signal, "SIGQUIT"):
        signal.signal(signal.SIGQUIT, lambda number, frame: signal.raise_signal(signal.SIGINT))


def run(action: Callable[[], R], *, allowed: bool) -> R:
    """Run an action, during which Ctrl-C either raises KeyboardInterrupt or does nothing."""
    global _allowed
    earlier = _allowed
    try:
        _allowed = allowed
        return action()
    finally:
        _allowed = earlier
        if _HAS_TIMER:
            signal.setitimer(signal.ITIMER_REAL, 0)


def take_missed() -> bool:
    """Whether a Ctrl-C has done nothing since the last call of this."""
    global _missed
    missed, _missed = _missed, False
    return missed


def _on_interrupt(number: int, frame: FrameType | None) -> None:
    global _missed
    _missed = not _allowed
    if _allowed and _HAS_TIMER and _is_importing(frame):
        _retry()
    elif _allowed:
        raise KeyboardInterrupt


def _on_unraisable(unraisable: "sys.UnraisableHookArgs") -> None:
    """Python drops an exception that strikes inside a finalizer."""
    if unraisable.exc_type is not KeyboardInterrupt:
        sys.__unraisablehook__(unraisable)
    elif _HAS_TIMER:
        _retry()


def _is_importing(frame: FrameType | None) -> bool:
    while frame and not frame.f_code.co_filename.startswith("<frozen importlib"):
        frame = frame.f_back
    return frame is not None


def _retry() -> None:
    signal.signal(signal.SIGALRM, lambda number, frame: signal.raise_signal(signal.SIGINT))
    signal.setitimer(signal.ITIMER_REAL, _RETRY_SECONDS)
