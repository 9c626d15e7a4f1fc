"""Which files `save` may replace, and keeping the others."""

import os
import re
from functools import partial
from itertools import count

from ijuconsole.core.errors import IjuError, excerpt
from ijuconsole.core.plumbing.files import replace_file

_SAVED_WORK = re.compile(rb"# ijuconsole saved variables and procs, format")
_SAVED_NUMBERS = re.compile(rb"[-+0-9./e ]+\n?\Z")
_BLOCK_BYTES = 1 << 20

# A value has no header, so a file that holds one is known only to the console that wrote it.
_written: set[tuple[int, ...]] = set()


def save_over(name: str, content: bytes, *, is_value: bool) -> str | None:
    """Write a file. If it held anything but an earlier save of this kind, return where that is."""
    path = os.path.expanduser(name)
    try:
        backup = _back_up(name, path) if _is_foreign(path, is_value) else None
    except OSError as error:
        reason = (error.strerror or "").lower()
        raise IjuError(f'cannot keep a copy of "{excerpt(name)}": {reason}') from None
    replace_file(name, [content])
    if is_value:
        _written.add(_identity(path))
    return backup


def _identity(path: str) -> tuple[int, ...]:
    status = os.stat(path)
    return status.st_dev, status.st_ino, status.st_size, status.st_mtime_ns


def _is_foreign(path: str, is_value: bool) -> bool:
    if not (os.path.isfile(path) and os.access(path, os.W_OK)):
        return False  # nothing will be replaced
    with open(path, "rb") as file:
        start = file.read(_BLOCK_BYTES)
    if is_value:
        return bool(start) and _identity(path) not in _written and not _SAVED_NUMBERS.match(start)
    return bool(start) and not _SAVED_WORK.match(start)


def _back_up(name: str, path: str) -> str:
    """Copy to NAME.bak. An earlier file of that name is the user's too, and takes a number."""
    if os.path.lexists(path + ".bak"):
        numbered = (f"{path}.bak.{number}" for number in count(1))
        os.rename(path + ".bak", next(each for each in numbered if not os.path.lexists(each)))
    with open(path, "rb") as file:
        replace_file(name + ".bak", iter(partial(file.read, _BLOCK_BYTES), b""), like=path)
    return name + ".bak"
