"""File names on their way to the operating system, and its errors on their way back."""

import errno
import os
from collections.abc import Iterator
from contextlib import contextmanager

from ...core.errors import IjuError, excerpt

_LONGEST_QUOTED_PATH = 300
# Where Tcl's words differ from the C library's.
_REASONS = {
    errno.EISDIR: "illegal operation on a directory",
    errno.EEXIST: "file already exists",
    errno.EPERM: "not owner",
    errno.ESPIPE: "invalid seek",
    errno.EBADF: "bad file number",
    errno.EBUSY: "file busy",
    errno.EIO: "I/O error",
    errno.EXDEV: "cross-domain link",
}


def posix_error(action: str, number: int | None) -> IjuError:
    """The error "ACTION: no such file or directory" and its kind, with Tcl's errorCode."""
    number = number or errno.EINVAL
    reason = _REASONS.get(number) or os.strerror(number).lower()
    return IjuError(f"{action}: {reason}", ("POSIX", errno.errorcode.get(number, "?"), reason))


@contextmanager
def reporting(action: str) -> Iterator[None]:
    """Turn a failed system call into an error whose message begins with `action`."""
    try:
        yield
    except OSError as error:
        raise posix_error(action, error.errno) from None


def quoted(path: str) -> str:
    """A file name for a message: whole, unless it is absurd."""
    return f'"{path if len(path) <= _LONGEST_QUOTED_PATH else excerpt(path)}"'


def native_path(name: str) -> str:
    """A file name with a leading ~ expanded. A name that no file can have is an OSError."""
    try:
        if b"\0" in os.fsencode(name):
            raise OSError(errno.EINVAL, name)
    except UnicodeEncodeError:
        raise OSError(errno.EINVAL, name) from None
    if not name.startswith("~"):
        return name
    path = os.path.expanduser(name)
    if path.startswith("~"):
        user = excerpt(name[1:].partition("/")[0])
        raise IjuError(f'user "{user}" doesn\'t exist', ("TCL", "LOOKUP", "USER", user))
    return path
