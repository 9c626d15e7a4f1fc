"""Moments that the console returns to if its interpreter dies."""

import os
import sys
from collections.abc import Callable
from contextlib import suppress

from ..core.errors import IjuError
from ..jobs import standby
from ..tcl.interp import Interp


def checkpoint(interp: Interp, on_abandon: Callable[[], None]) -> standby.Death | None:
    """None; and later, if the interpreter dies, its death. See `standby.renew`.

    What the two processes share must be put back by hand: places in files, and the terminal's mode.
    """
    with suppress(IjuError, OSError):  # or the copy would write the same again
        interp.channels.flush_all()
    offsets = _read_offsets(interp)
    restore_terminal = _terminal_restorer()
    death = standby.renew(on_abandon)
    if death:
        for descriptor, offset in offsets.items():
            os.lseek(descriptor, offset, os.SEEK_SET)
        restore_terminal()
    return death


def _read_offsets(interp: Interp) -> dict[int, int]:
    offsets = {}
    for channel in interp.channels.by_name.values():
        with suppress(OSError, ValueError):
            if channel.readable:
                descriptor = channel.stream.fileno()
                offsets[descriptor] = os.lseek(descriptor, 0, os.SEEK_CUR)
    return offsets


def _terminal_restorer() -> Callable[[], None]:
    """A way back to the present mode, since the line editor may die with the terminal raw."""
    if sys.platform == "win32":
        return lambda: None
    import termios

    mode = None
    with suppress(termios.error):
        mode = termios.tcgetattr(0)

    def restore() -> None:
        with suppress(termios.error):
            if mode:
                termios.tcsetattr(0, termios.TCSANOW, mode)

    return restore
