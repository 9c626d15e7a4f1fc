"""How much room standard output has. Ask before starting a job: a worker has no terminal."""

import sys
from shutil import get_terminal_size

_PAGE_COLUMNS = 79
_LEAST_COLUMNS = 39


def columns() -> int | None:
    """The terminal's width, short of the last column. None for a file or a pipe."""
    return max(_LEAST_COLUMNS, get_terminal_size().columns - 1) if sys.stdout.isatty() else None


def page_width(room: int | None, most: int = _PAGE_COLUMNS) -> int:
    """The width to fill. Files and pipes get the same on every machine."""
    return _PAGE_COLUMNS if room is None else min(room, most)
